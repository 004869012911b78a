using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Reproduce.Common;
using Reproduce.Datasets;

namespace Reproduce.Problems.Analytics;

/// <summary>
/// The distance of every vertex from each of several sources, counted in arcs or by weight. One solve handles all the
/// sources, one after another. As in Graph500, throughput counts the arcs that leave the vertices reached.
/// </summary>
public sealed class Traversal : DigraphProblem
{
    /// <summary>
    /// The sources belong to the question, and finding them reads every vertex. The verifier finds them first, so no
    /// backend's preparation is charged for that, as no external program's is.
    /// </summary>
    private static readonly ConditionalWeakTable<Digraph, ConcurrentDictionary<ParameterValues, int[]>> KnownSources =
    [];

    private Traversal(string name, bool weighted)
        : base(name, weighted, weighted ? [Source, Sources, OneLength] : [Source, Sources]) { }

    public static Parameter Source { get; } =
        new(
            "source",
            ParameterKind.Text,
            "the file's id of the one vertex to start from; by default, sources are drawn",
            null
        );

    public static Parameter Sources { get; } =
        Parameter.Whole(
            "sources",
            1,
            1024,
            4,
            "how many sources to draw, by the graph's seed, from the vertices that have an arc to another"
        );

    public static Parameter OneLength { get; } =
        Parameter.Whole(
            "one_length",
            1,
            uint.MaxValue - 1,
            null,
            "gives one edge this length, to test an outlier; by default, no edge is changed"
        ) with
        {
            Column = ColumnInfo.Count("one_length", "Length of one edge"),
        };

    public static Traversal Bfs { get; } = new("bfs", weighted: false);

    public static Traversal Sssp { get; } = new("sssp", weighted: true);

    public override Guarantee Guarantee { get; } = new ExactGuarantee("the exact distances");

    public override IExchangeFormat ExchangeFormat => new TraversalExchangeFormat(this);

    /// <summary>
    /// Returns a point's sources. They are the same vertices of the file however the graph has been reordered. A graph
    /// without arcs starts from its first vertex.
    /// </summary>
    public static int[] SourcesOf(Digraph graph, ParameterValues values)
    {
        var known = KnownSources.GetOrCreateValue(graph);
        return [.. known.GetOrAdd(values.For([Source, Sources]), choice => FindSources(graph, choice))];
    }

    public override IVerifier CreateVerifier(Digraph graph, ParameterValues values) =>
        new DistanceVerifier(graph, SourcesOf(graph, values));

    protected override ParameterValues Resolve(ParameterValues values) =>
        values.Has(Source) ? values.With(Sources, 1) : values;

    protected override void Check(Digraph graph, GraphSource source, ParameterValues values)
    {
        if (!values.Has(Source) || Named(graph, values.Text(Source)).Any())
        {
            return;
        }

        string remedy =
            graph.Count > 0
                ? $"Use one of the file's own ids, such as {Wording.Quote(graph.Labels[0])}."
                : "It has none.";
        throw source.Location.Error(
            $"source is {Wording.Quote(values.Text(Source))}, which is not a vertex of {source.Name}. {remedy}"
        );
    }

    private static int[] FindSources(Digraph graph, ParameterValues values)
    {
        if (values.Has(Source))
        {
            return [.. Named(graph, values.Text(Source)).Take(1)];
        }

        int[] all = graph.InFileOrder();
        int[] candidates = [.. all.Where(vertex => graph.Out[vertex].ContainsAnyExcept(vertex))];

        // The first steps of a Fisher-Yates shuffle draw the sources without repeats.
        var random = new SeededRandom(graph.Seed, RandomPurpose.Sources);
        int count = Math.Min(values.Whole(Sources), candidates.Length);
        for (int i = 0; i < count; i++)
        {
            int other = i + (int)random.Below((ulong)(candidates.Length - i));
            (candidates[i], candidates[other]) = (candidates[other], candidates[i]);
        }

        return count > 0 ? candidates[..count] : [.. all.Take(1)];
    }

    /// <summary>The vertices with an id. Where a row and a column share the id, the row comes first.</summary>
    private static IEnumerable<int> Named(Digraph graph, string id) =>
        Enumerable.Range(0, graph.Count).Where(vertex => graph.Labels[vertex] == id);
}
