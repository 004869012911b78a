using Reproduce.Datasets;
using Reproduce.Datasets.Graphs;
using Reproduce.Datasets.Storage;

namespace Reproduce.Problems.Analytics;

/// <summary>
/// A graph's arcs, listed by tail and by head. An undirected edge is two arcs, and a loop is one. A repeated arc counts
/// once, with its lightest weight.
/// </summary>
public sealed record Digraph(DigraphProblem Problem, Adjacency Out, Adjacency In) : IInput
{
    public int Count => Out.Count;

    public long Vertices => Count;

    public long Edges => Out.Neighbours.Length;

    /// <summary>The weight of each arc of <see cref="Out"/>. It is empty if the problem has no weights.</summary>
    public NativeArray<uint> Weights { get; init; }

    /// <summary>The file's own weight of each arc. It is empty unless <see cref="Weights"/> are rounded.</summary>
    public NativeArray<double> FileWeights { get; init; }

    public double WeightScale { get; init; } = 1;

    public uint MaxWeight { get; init; } = 1;

    public VertexLabels Labels { get; init; } = new(0);

    /// <summary>The graph's seed, from which sources are drawn.</summary>
    public ulong Seed { get; init; } = GraphSource.DefaultSeed;

    public IReadOnlyDictionary<string, double> Totals { get; init; } = new Dictionary<string, double>();

    /// <summary>The graph is undirected, so one set of lists serves both directions.</summary>
    public unsafe bool IsSymmetric => Out.Offsets.Start == In.Offsets.Start;

    public static Digraph Open(DigraphProblem problem, SectionFile file)
    {
        Shape shape = file.Metadata<Shape>();
        Dictionary<string, double> totals = [];
        if (shape.ReorderSeconds is { } seconds)
        {
            totals[DigraphProblem.ReorderSeconds] = seconds;
        }

        return new(problem, Adjacency.Open(file, "out"), Adjacency.Open(file, shape.Symmetric ? "out" : "in"))
        {
            Weights = file.Section<uint>("weights"),
            FileWeights = file.Section<double>("file-weights"),
            WeightScale = shape.WeightScale,
            MaxWeight = shape.MaxWeight,
            Labels = VertexLabels.Open(file),
            Seed = shape.Seed,
            Totals = totals,
        };
    }

    /// <summary>Writes a graph's view, and returns its metadata.</summary>
    /// <param name="rule">Where the weights come from, or null for a view without weights.</param>
    public static object Write(Graph graph, GraphSource source, WeightRule? rule, SectionWriter writer) =>
        Write(graph, source, rule, oneLength: null, writer);

    /// <param name="oneLength">The value of <see cref="Traversal.OneLength"/>, if it has one.</param>
    internal static object Write(
        Graph graph,
        GraphSource source,
        WeightRule? rule,
        uint? oneLength,
        SectionWriter writer
    )
    {
        using var memory = new Arena();
        var listing = new ByTail(graph.Facts.Vertices, graph.Facts.Bipartite || graph.Facts.HasMirrors);
        var lists = CompressedLists.Of(graph, listing, withWeights: rule == WeightRule.File, memory);
        var arcs = new Adjacency(lists.Offsets, lists.Targets.As<int>());
        ArcWeights weights = rule is null
            ? new(default, 1, 1)
            : ArcWeights.Of(graph, source, rule.Value, lists, listing.Mirrors, memory);
        weights = oneLength is { } length ? weights.WithOneEdgeOf(length, arcs, listing.Mirrors, source) : weights;
        arcs.Write(writer, "out");
        Adjacency incoming = listing.Mirrors ? default : arcs.Transposed(arcs.Count, memory);
        incoming.Write(writer, "in");
        writer.Add("weights", weights.Values);
        if (weights.AreRounded)
        {
            // Even an empty section would change the view's hash, and with it the identity of its points.
            writer.Add("file-weights", WithFreeLoops(arcs, lists.Weights));
        }

        graph.Labels.Write(writer);
        return new Shape(listing.Mirrors, weights.Scale, weights.Max, source.Seed, graph.Facts.ReorderSeconds);
    }

    /// <summary>A vertex's place in the order of the file's ids, whatever has reordered the graph since.</summary>
    public uint RankOf(int vertex) => Labels.OriginOf(vertex);

    /// <summary>The vertices in the order of the file's ids.</summary>
    public int[] InFileOrder()
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        if (!Labels.Origins.IsEmpty)
        {
            Array.Sort(Labels.Origins.Span().ToArray(), order);
        }

        return order;
    }

    /// <summary>Copies the lists into huge pages, which a mapped file does not get.</summary>
    public Digraph CopyTo(Arena memory)
    {
        Adjacency arcs = Out.CopyTo(memory);
        return this with { Out = arcs, In = IsSymmetric ? arcs : In.CopyTo(memory) };
    }

    public IVerifier CreateVerifier(IBackend backend, ParameterValues values, Optimum? optimum, SectionCache cache)
    {
        IVerifier verifier = Problem.CreateVerifier(this, values);
        bool needsFileUnits = backend.Info.ReadsFileWeights && !FileWeights.IsEmpty;
        return needsFileUnits && verifier is DistanceVerifier distances ? distances.InFileUnitsOnly() : verifier;
    }

    public WeightRounding? MeasureRounding()
    {
        if (!Problem.Weighted)
        {
            return null;
        }

        return WeightRounding.Of(FileWeights, Weights, WeightScale) with
        {
            WhyUnusable = DescribeLostLength(),
        };
    }

    public void Write(IAnswer answer, TextWriter output)
    {
        foreach (int vertex in InFileOrder())
        {
            if (((IVertexAnswer)answer).Text(this, vertex) is { } value)
            {
                output.Write($"{Labels.Field(vertex)} {value}\n");
            }
        }
    }

    /// <summary>Sets the weights of loops to 0, as they are for kernels. No shortest path takes a loop.</summary>
    private static NativeArray<double> WithFreeLoops(Adjacency arcs, NativeArray<double> weights)
    {
        for (int vertex = 0; vertex < arcs.Count; vertex++)
        {
            int loop = arcs[vertex].IndexOf(vertex);
            if (loop >= 0)
            {
                weights[arcs.Offsets[vertex] + loop] = 0;
            }
        }

        return weights;
    }

    /// <summary>
    /// An arc that is free of charge changes which paths are shortest, however fine the other lengths are.
    /// </summary>
    private string? DescribeLostLength()
    {
        for (long arc = 0; arc < FileWeights.Length; arc++)
        {
            if (Weights[arc] == 0 && FileWeights[arc] > 0)
            {
                return "this backend's lengths have 32 bits, and rounding to those turns the length "
                    + $"{FileWeights[arc]} into 0. "
                    + "Use cpu, or lengths that span fewer orders of magnitude.";
            }
        }

        return null;
    }

    private sealed record Shape(bool Symmetric, double WeightScale, uint MaxWeight, ulong Seed, double? ReorderSeconds);

    private readonly record struct ByTail(long Lists, bool Mirrors) : IListing
    {
        public double Quantile(double share) => Lists * share;

        public bool Place(uint source, uint target, out uint list, out uint item)
        {
            list = source;
            item = target;
            return true;
        }

        public double Merge(double first, double second) => Math.Min(first, second);
    }
}

/// <summary>An answer that gives vertices a value.</summary>
public interface IVertexAnswer : IAnswer
{
    /// <summary>The value in the file's own ids and units, or null if the vertex has none.</summary>
    string? Text(Digraph graph, int vertex);
}
