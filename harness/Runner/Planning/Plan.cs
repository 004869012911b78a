using Reproduce.Common;
using Reproduce.Datasets;
using Reproduce.Datasets.Catalogue;
using Reproduce.Datasets.Graphs;
using Reproduce.Model.Results;
using Reproduce.Model.Specs;
using Reproduce.Problems;
using Reproduce.Problems.Declared;
using Reproduce.Runner.Measuring;
using Reproduce.Runner.Workers;

namespace Reproduce.Runner.Planning;

/// <summary>The distinct points of a checked spec, grouped by the view of a graph that they read.</summary>
/// <param name="Registry">The built-in backends, and the programs that the spec declares.</param>
internal sealed record Plan(
    Spec Spec,
    Registry Registry,
    IReadOnlyList<PlannedInput> Inputs,
    IReadOnlyList<string> Warnings,
    Tdp? Tdp
)
{
    /// <summary>The most simulations or syntheses that run at once. Null gives each core one.</summary>
    public int? Jobs { get; init; }

    /// <summary>Names the plan in messages, as in "fig10 at quick scale".</summary>
    public string Title => $"{Spec.Name} at {Spec.Scale} scale";

    public IEnumerable<IProblem> Problems => Inputs.Select(input => input.Problem).Distinct();

    public IEnumerable<PlannedGraph> Graphs => Inputs.Select(input => input.Graph).OfType<PlannedGraph>();

    public IEnumerable<Dataset> MissingDatasets =>
        Graphs.Where(graph => graph.IsMissingDataset).Select(graph => graph.Source.Dataset!).Distinct();

    public IEnumerable<PlannedPoint> Points => Inputs.SelectMany(input => input.Points);

    public IEnumerable<IBackend> Backends => Points.Select(point => point.Backend).Distinct();

    /// <summary>The names of the parameters that take more than one value.</summary>
    public IReadOnlyList<string> VaryingParameters => field ??= FindVaryingParameters();

    public IEnumerable<UserProgram> Programs => Points.Select(point => point.Program).OfType<UserProgram>().Distinct();

    public IEnumerable<ExternalTool> Tools => Points.SelectMany(point => point.Tools).Distinct();

    /// <summary>The plan without the points that only test a claim's assumptions.</summary>
    public Plan Swept()
    {
        static PlannedInput SweptOf(PlannedInput input) =>
            input with
            {
                Points = [.. input.Points.Where(point => !point.OnlyAssumed)],
            };
        return new(Spec, Registry, [.. Inputs.Select(SweptOf).Where(input => input.Points.Count > 0)], Warnings, Tdp)
        {
            Jobs = Jobs,
        };
    }

    /// <summary>How many of an input's points run at once. Timed points have the machine to themselves.</summary>
    public int ParallelismOf(PlannedInput input) =>
        input.Graph is null ? Math.Min(input.Points.Count, Machine.Parallelism(input.PointBytes, Jobs)) : 1;

    /// <summary>The files of the spec and of the specs that it extends.</summary>
    public IEnumerable<string> SpecFiles =>
        Spec
            .Tree.Entries.Select(entry => entry.Value.Location.File)
            .Concat(Declarations.Select(declared => declared.Declaration.Location.File))
            .Prepend(Spec.Tree.Location.File)
            .Distinct();

    /// <summary>The full paths of the user's files that the plan's backends and problems name.</summary>
    public IEnumerable<string> SourceFiles =>
        Declarations
            .SelectMany(declared => declared.Sources.Select(name => Path.GetFullPath(name, declared.Folder)))
            .Distinct();

    /// <summary>The backends and problems that the spec declares, if they have points.</summary>
    public IEnumerable<IDeclaration> Declarations =>
        [.. Backends.OfType<IDeclaration>(), .. Problems.OfType<IDeclaration>()];

    /// <summary>The files of the specs, of the user's code, and of the graphs.</summary>
    public IEnumerable<string> InputFiles(GraphStore graphs) =>
        SpecFiles
            .Concat(SourceFiles)
            .Concat(Points.SelectMany(point => point.Files))
            .Concat(Graphs.SelectMany(graph => graphs.FilesOf(graph.Source)))
            .Distinct();

    private string[] FindVaryingParameters()
    {
        var settings = Points.SelectMany(point => point.Values.ByName).Distinct();
        var valueCounts = settings.CountBy(setting => setting.Key);
        return [.. valueCounts.Where(count => count.Value > 1).Select(count => count.Key)];
    }
}

/// <summary>The points that read one view of one graph.</summary>
/// <param name="Graph">Null if the problem reads no graph.</param>
internal sealed record PlannedInput(
    string Part,
    IProblem Problem,
    PlannedGraph? Graph,
    IReadOnlyList<PlannedPoint> Points
)
{
    /// <summary>The estimated memory of the largest point, without the view.</summary>
    public long PointBytes => Points.Max(point => point.Cost.MemoryBytes);
}

/// <summary>A graph, and how its problem will view it.</summary>
/// <param name="WhyUnavailable">How to get the dataset or the library that the graph lacks, if it lacks one.</param>
internal sealed record PlannedGraph(GraphSource Source, GraphFacts Facts, IInputPlan View, string? WhyUnavailable)
{
    public bool IsMissingDataset { get; init; }
}

/// <summary>One backend with one value for each of its parameters.</summary>
/// <param name="Values">Exactly the parameters that change the backend or its input, with their defaults.</param>
internal sealed record PlannedPoint(IBackend Backend, ParameterValues Values, CostEstimate Cost)
{
    /// <summary>What talking to the worker and storing the rows adds to every round of a point.</summary>
    private const double OverheadSeconds = 0.1;

    /// <summary>The labels of the assumed cases that are judged on this point.</summary>
    public IReadOnlyList<string> Cases { get; init; } = [];

    /// <summary>The spec's sweeps do not have the point. It runs only for its <see cref="Cases"/>.</summary>
    public bool OnlyAssumed { get; init; }

    /// <summary>The values that tell this point, and its series in a history, from others.</summary>
    public ParameterValues IdentifyingValues =>
        Values.Without(
            Backend.Info.Parameters.Where(parameter =>
                parameter.KeepsIdentityAtDefault && Values.Text(parameter) == parameter.Default
            )
        );

    public IMeasurer Measurer => Measurers.For(Backend);

    /// <summary>The user's program or RTL. It is null for a backend that is built in.</summary>
    public UserProgram? Program => Backend is IDeclaredBackend declared ? new(declared) : null;

    /// <summary>
    /// One simulation serves all the rounds. A user's own simulator runs in each, as any program does.
    /// </summary>
    public bool SimulatesOnce => Backend.Info.Simulated && Backend is not IExternalBackend;

    public IReadOnlyList<ExternalTool> Tools => Backend.ToolsFor(Values);

    /// <summary>
    /// The cells that say whether each parameter of <see cref="BackendInfo.MattersIfGiven"/> was given.
    /// </summary>
    public IReadOnlyDictionary<string, string> GivenCells =>
        Backend.Info.MattersIfGiven.ToDictionary(
            parameter => BackendInfo.GivenColumn(parameter).Name,
            parameter => Values.IsGiven(parameter) ? "true" : "false"
        );

    /// <summary>The files that the point's parameters name, such as a bitstream.</summary>
    public IEnumerable<string> Files =>
        from parameter in Backend.Info.Parameters
        where Values.Has(parameter) && parameter.IsPath(Values.Text(parameter))
        select Values.Text(parameter);

    /// <param name="rounds">The repetitions of each round that is to run.</param>
    /// <param name="hasSimulated">Any simulation that the point needs has already run.</param>
    public double EstimatedSeconds(IReadOnlyList<int> rounds, bool hasSimulated)
    {
        if (!Backend.Info.Problem.ReadsGraph())
        {
            return OverheadSeconds + Cost.OnceSeconds;
        }

        // Every round prepares again, but a simulation runs once, and is most of a simulated point's cost.
        int simulations = hasSimulated ? 0 : 1;
        int setUps = SimulatesOnce ? simulations : rounds.Count;
        double secondsPerRound = OverheadSeconds + (TimedLoop.WarmUps * Cost.RepetitionSeconds);
        double secondsPerRepetition = Math.Max(
            Cost.RepetitionSeconds,
            PointRequest.ShortestRepetitionOfRun.TotalSeconds
        );
        return (setUps * Cost.OnceSeconds) + (rounds.Count * secondsPerRound) + (rounds.Sum() * secondsPerRepetition);
    }
}
