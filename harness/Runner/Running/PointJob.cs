using Reproduce.Common;
using Reproduce.Model.Results;
using Reproduce.Problems;
using Reproduce.Problems.Declared;
using Reproduce.Runner.Planning;
using Reproduce.Runner.Workers;

namespace Reproduce.Runner.Running;

/// <summary>A planned point whose input is loaded, so that it has an identity and can be sent to a worker.</summary>
internal sealed record PointJob(LoadedInput Input, PlannedPoint Point)
{
    private const int IdLength = 16;

    /// <summary>The hashes of the user's program, and of the files that the point's parameters name.</summary>
    public IReadOnlyList<string> UsersHashes { get; } = UsersHashesOf(Point);

    /// <summary>The value of <c>point_id</c>. It changes with every version of a user's program or file.</summary>
    public string Id { get; } = IdOf(SeriesIdOf(Input, Point), UsersHashesOf(Point));

    /// <summary>
    /// Like <see cref="Id"/>, but the same for every version of a program, so that a history follows it.
    /// </summary>
    public string SeriesId => SeriesIdOf(Input, Point);

    /// <summary>Whether the point reads a graph. Only such points are timed.</summary>
    public bool IsTimed => Input.Planned.Graph is not null;

    /// <summary>
    /// How far the weights that this point's backend sees are from the file's. It is null without weights.
    /// </summary>
    public WeightRounding? Rounding =>
        Input.Rounding is not null && Point.Backend.Info.ReadsFileWeights ? new(LargestError: 0) : Input.Rounding;

    /// <summary>
    /// The outcome if no machine could run the point, because its graph, its weights or its program will not do.
    /// </summary>
    public PointOutcome? KnownOutcome =>
        (Input.Planned.Graph?.WhyUnavailable ?? Rounding?.WhyUnusable) is { } reason
            ? new(Statuses.Unavailable, reason)
            : Point.Program?.BuildFailure;

    /// <summary>The point's entry in the manifest's plan.</summary>
    public PlanEntry PlanEntry =>
        new(Id, Input.Record.Name, Input.Planned.Part, Input.Optimum?.Value, KindOf(Input.Optimum))
        {
            Cases = Point.Cases.Count > 0 ? Point.Cases : null,
            OnlyAssumed = Point.OnlyAssumed,
        };

    /// <summary>Lists each distinct point of these inputs once.</summary>
    public static PointJob[] AllOf(IEnumerable<LoadedInput> inputs) =>
        [.. inputs.SelectMany(input => input.Jobs).DistinctBy(job => job.Id)];

    /// <param name="runId">The run whose rounds share a simulation, or null if there is only one round.</param>
    /// <param name="logFolder">The folder that keeps an external program's standard error, if any.</param>
    public PointRequest ToRequest(Registry registry, CacheFolder cache, string? runId, string? logFolder)
    {
        string? logPath = logFolder is null ? null : Path.GetFullPath(Path.Combine(logFolder, $"{Id}.txt"));
        return new(
            registry.CodeHash,
            cache.Root,
            Input.Record.Problem,
            Point.Backend.Info.Name,
            Input.ViewPath,
            Point.Values,
            Input.Optimum
        )
        {
            External = Point.Program?.ToRequest(logPath),
            SavedSimulation = runId is null ? null : new(cache.PathOf("simulations", $"{Id}.bin"), runId),
        };
    }

    private static string IdOf(string series, string[] usersHashes) =>
        usersHashes.Length > 0 ? ContentHash.Of([series, .. usersHashes])[..IdLength] : series;

    private static string[] UsersHashesOf(PlannedPoint point)
    {
        IEnumerable<string> ofFiles = point.Files.Select(DeclaredFiles.HashOf);
        return point.Program is { } program ? [program.Hash, .. ofFiles] : [.. ofFiles];
    }

    private static string SeriesIdOf(LoadedInput input, PlannedPoint point)
    {
        GraphRecord graph = input.Record;
        string hash = ContentHash.Of(
            graph.Problem,
            point.Backend.Info.Name,
            $"{point.IdentifyingValues}",
            graph.Hash,
            $"{graph.Seed}"
        );
        return hash[..IdLength];
    }

    private static string? KindOf(Optimum? optimum) =>
        optimum switch
        {
            null => null,
            { Exact: true } => OptimumKinds.Exact,
            _ => OptimumKinds.Bound,
        };
}
