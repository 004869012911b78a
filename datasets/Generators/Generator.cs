using Reproduce.Common;
using Reproduce.Datasets.Graphs;

namespace Reproduce.Datasets.Generators;

/// <summary>A family of graphs with 2^scale vertices.</summary>
public interface IGenerator
{
    string Name { get; }

    /// <summary>
    /// The default number of entries for each vertex. It is null if the user cannot choose that number.
    /// </summary>
    int? DefaultFactor { get; }

    Symmetry Symmetry { get; }

    double EntriesPerVertex(GeneratedGraph recipe) => recipe.Factor;

    Graph Generate(GeneratedGraph recipe, ulong seed);
}

/// <summary>A generator with its size, written <c>name:scale</c> or <c>name:scale:factor</c>.</summary>
public sealed record GeneratedGraph(IGenerator Generator, int Scale, int Factor)
{
    public const int MaxScale = 30;
    public const int MaxFactor = 1024;

    private static readonly IGenerator[] All =
    [
        RecursiveMatrix.Kronecker,
        RecursiveMatrix.Rmat,
        Lattice.Mesh,
        Lattice.Road,
        new RandomGeometric(),
        new Windmill(),
    ];

    public static IEnumerable<string> Names => All.Select(generator => generator.Name);

    /// <summary>The facts before generation, in which the number of entries may be an estimate.</summary>
    public GraphFacts Facts =>
        new()
        {
            Format = "generated",
            Rows = 1L << Scale,
            Columns = 1L << Scale,
            Entries = (long)(Generator.EntriesPerVertex(this) * (1L << Scale)),
            Symmetry = Generator.Symmetry,
        };

    /// <summary>
    /// Parses a generator's name and size. Returns null unless the text starts with a name and a colon.
    /// </summary>
    public static GeneratedGraph? Parse(string text, SourceLocation location)
    {
        string[] fields = text.Split(':');
        IGenerator? generator = All.FirstOrDefault(candidate => candidate.Name == fields[0]);
        if (generator is null || fields.Length < 2)
        {
            return null;
        }

        bool takesFactor = generator.DefaultFactor is not null;
        int maxFields = takesFactor ? 3 : 2;
        int? scale = ParseUpTo(fields[1], MaxScale);
        int defaultFactor = generator.DefaultFactor ?? 1;
        int? factor = fields.Length == 2 ? defaultFactor : ParseUpTo(fields[2], MaxFactor);
        if (fields.Length > maxFields || scale is null || factor is null)
        {
            string withFactor = takesFactor
                ? $", or {generator.Name}:SCALE:FACTOR, with FACTOR from 1 to {MaxFactor}"
                : "";
            throw location.Error(
                $"{Wording.Quote(text)} is not a valid size. "
                    + $"Write {generator.Name}:SCALE, with SCALE from 1 to {MaxScale}{withFactor}."
            );
        }

        return new(generator, scale.Value, factor.Value);
    }

    public Graph Generate(ulong seed) => Generator.Generate(this, seed);

    public override string ToString() => $"{Generator.Name}:{Scale}:{Factor}";

    /// <summary>Returns a whole number from 1 to the maximum, or null for any other text.</summary>
    private static int? ParseUpTo(string text, int max) =>
        int.TryParse(text, out int value) && value >= 1 && value <= max ? value : null;
}
