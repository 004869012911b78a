namespace Reproduce.Datasets.Graphs;

/// <summary>What one stored entry (i, j) stands for.</summary>
public enum Symmetry
{
    /// <summary>Only the arc from i to j.</summary>
    General,

    /// <summary>Its mirror (j, i) too, with the same weight.</summary>
    Symmetric,

    /// <summary>Its mirror too, with the weight negated.</summary>
    Skew,
}

public enum WeightKind
{
    None,
    Whole,
    Real,
}

/// <summary>What is known of a graph without looking at its entries.</summary>
public sealed record GraphFacts
{
    public required string Format { get; init; }

    public required long Rows { get; init; }

    public required long Columns { get; init; }

    /// <summary>Entries as stored: with loops and repeats, and without implied mirrors.</summary>
    public required long Entries { get; init; }

    /// <summary>Rows and columns are different vertices; the columns are numbered after the rows.</summary>
    public bool Bipartite { get; init; }

    public Symmetry Symmetry { get; init; }

    public WeightKind Weights { get; init; }

    /// <summary>The largest weight of an edge that is not a loop, or 0 if none is positive.</summary>
    public double MaxWeight { get; init; }

    /// <summary>What the reader concluded that the file does not state outright.</summary>
    public IReadOnlyList<string> Decisions { get; init; } = [];

    /// <summary>The conclusions that could well be wrong. Every command warns of them.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>How long its reordering took when it was made, if it has had one.</summary>
    public double? ReorderSeconds { get; init; }

    public long Vertices => Bipartite ? Rows + Columns : Rows;

    /// <summary>As a matrix, it has more entries than are stored.</summary>
    public bool HasMirrors => !Bipartite && Symmetry != Symmetry.General;
}
