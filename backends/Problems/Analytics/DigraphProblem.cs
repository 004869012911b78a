using Reproduce.Common;
using Reproduce.Datasets;
using Reproduce.Datasets.Graphs;
using Reproduce.Datasets.Storage;
using Reproduce.Datasets.Transforms;

namespace Reproduce.Problems.Analytics;

/// <summary>
/// A problem that gives each vertex of a <see cref="Digraph"/> a value. The problems without weights share one cached
/// view.
/// </summary>
public abstract class DigraphProblem(string name, bool weighted, params Parameter[] parameters) : IProblem
{
    /// <summary>The column for the number of arcs that throughput counts.</summary>
    public const string TraversedEdges = "traversed_edges";

    /// <summary>The column for the time that reordering the graph took when its cached copy was made.</summary>
    public const string ReorderSeconds = "reorder_s";

    private static readonly Parameter Reorder = Parameter.Choice(
        "reorder",
        ["none", .. Reordering.Kinds],
        "none",
        "renumbers the vertices first, through METIS"
    );

    private static readonly Parameter ReorderPart = Parameter.PowerOfTwo(
        "reorder_part",
        Reordering.Line,
        1 << 24,
        null,
        $"the vertices of a sub-graph in that; {Reordering.DefaultPart} by default"
    );

    public string Name => name;

    public string DefaultBackend => "cpu";

    public bool Weighted => weighted;

    public IReadOnlyList<Parameter> Parameters => [.. parameters, Reorder, ReorderPart];

    public virtual IReadOnlyList<ColumnInfo> Columns =>
        [ColumnInfo.Count(TraversedEdges, "Traversed edges"), ColumnInfo.Time(ReorderSeconds, "Reordering")];

    public virtual IReadOnlyList<string> Counters => [.. Columns.Select(column => column.Name)];

    /// <summary>The guarantee to which the problem's verifier holds every backend.</summary>
    public abstract Guarantee Guarantee { get; }

    /// <summary>By default, an external program runs once and writes a distance for each vertex.</summary>
    public virtual IExchangeFormat? ExchangeFormat => new DistanceExchangeFormat(this);

    public IInputPlan PlanInput(GraphSource source, GraphFacts facts, ParameterValues values)
    {
        WeightRule? rule = weighted ? source.WeightsFor(facts) : null;
        if (ReorderingOf(values) is { } reordering)
        {
            source = source with { Transforms = source.Transforms.Then($"{reordering}") };
            values = values.With(ReorderPart, reordering.Part);
        }
        else
        {
            values = values.Without(ReorderPart);
        }

        if (source.MaxWeight is not null && rule is not (null or WeightRule.Uniform))
        {
            throw source.Location.Error(
                $"max_weight would have no effect on the weights of {source.Name}. "
                    + "Add 'weights: uniform', or remove it."
            );
        }

        return new Plan(this, source, facts, rule, Resolve(values.For(Parameters)));
    }

    public IInput Open(SectionFile file) => Digraph.Open(this, file);

    public abstract IVerifier CreateVerifier(Digraph graph, ParameterValues values);

    /// <summary>Fills in the values that depend on other parameters.</summary>
    protected virtual ParameterValues Resolve(ParameterValues values) => values;

    /// <summary>Refuses values that this graph cannot take.</summary>
    protected virtual void Check(Digraph graph, GraphSource source, ParameterValues values) { }

    private static Reordering? ReorderingOf(ParameterValues values)
    {
        string kind = values.Text(Reorder);
        return Reordering.Parse(values.Has(ReorderPart) ? $"{kind}:{values.Text(ReorderPart)}" : kind);
    }

    private sealed record Plan(
        DigraphProblem Problem,
        GraphSource Source,
        GraphFacts Facts,
        WeightRule? Rule,
        ParameterValues Resolved
    ) : IInputPlan
    {
        public string Key => $"{Resolved}";

        public IReadOnlyList<Parameter> ShapedBy => Problem.Parameters;

        public IReadOnlyList<string> Warnings => [];

        public long Bytes => (24 * Facts.Vertices) + ((Rule is null ? 8 : 16) * Facts.Entries);

        public SectionFile Build(GraphStore graphs)
        {
            uint? oneLength = Resolved.Has(Traversal.OneLength) ? (uint)Resolved.Real(Traversal.OneLength) : null;
            SectionFile file = graphs.Cache.GetOrBuild(
                "views",
                [
                    "arcs",
                    graphs.KeyOf(Source),
                    $"{Source.Seed}",
                    Rule is null ? "" : $"{Rule} {Source.MaxWeight} {oneLength}",
                ],
                typeof(Plan),
                writer =>
                {
                    using Graph graph = graphs.Load(Source);
                    graphs.Cache.Progress.Status($"sorting the arcs of {Source.Name}");
                    return Digraph.Write(graph, Source, Rule, oneLength, writer);
                }
            );
            try
            {
                Problem.Check(Digraph.Open(Problem, file), Source, Resolved);
                return file;
            }
            catch
            {
                file.Dispose();
                throw;
            }
        }
    }
}
