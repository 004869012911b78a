using Reproduce.Common;

namespace Reproduce.Problems;

/// <summary>
/// One way to solve one problem. Apart from its own file, only the command line's list of backends names a backend.
/// </summary>
public interface IBackend
{
    BackendInfo Info { get; }

    /// <summary>The programs that the backend needs, which <c>doctor</c> checks and the manifest records.</summary>
    IReadOnlyList<ExternalTool> Tools => [];

    /// <summary>The programs that one point needs, where that depends on its parameters.</summary>
    IReadOnlyList<ExternalTool> ToolsFor(ParameterValues values) => Tools;

    /// <summary>
    /// The versions of the libraries that the backend calls, by name, so that a history can say when one changed.
    /// </summary>
    IReadOnlyDictionary<string, string> Drivers(ParameterValues values) => new Dictionary<string, string>();

    /// <summary>Says why the backend cannot run here, and gives the remedy. Returns null if it can run.</summary>
    string? WhyUnavailable() => Tools.FirstOrDefault(tool => tool.Find() is null)?.Remedy;

    /// <summary>Fills in the defaults that depend on other parameters.</summary>
    ParameterValues Resolve(ParameterValues values) => values;

    /// <summary>A rough cost, for plans and for the time remaining. It never enters a result.</summary>
    CostEstimate Estimate(long vertices, long edges, ParameterValues values);

    /// <summary>Compiles what the point needs. This counts towards neither a reported time nor the time-out.</summary>
    void Build(ParameterValues values, BackendContext context) { }

    /// <summary>
    /// Makes the solver of one point. This may lay the input out and copy it, but does none of the algorithm's work.
    /// Its time is reported as <c>prepare_s</c>.
    /// </summary>
    ISolver Prepare(IInput input, ParameterValues values, BackendContext context);
}

/// <summary>What a backend declares about itself.</summary>
public sealed record BackendInfo(
    string Name,
    IProblem Problem,
    string Description,
    Guarantee Guarantee,
    IReadOnlyList<Parameter> Parameters
)
{
    /// <summary>Some part of the backend's time is simulated.</summary>
    public bool Simulated { get; init; }

    /// <summary>
    /// The backend solves the problem at the file's own weights, and is verified at them. Any other backend sees
    /// weights that are rounded to 32 bits, and its rows say by how much.
    /// </summary>
    public bool ReadsFileWeights { get; init; }

    /// <summary>
    /// A short preparation runs twice and the second is timed, because the first is mostly the compiling of its code.
    /// </summary>
    public bool WarmsUpPreparation { get; init; }

    /// <summary>
    /// The parameters whose default the backend treats differently if <see cref="ParameterValues.IsGiven"/>. The
    /// point's identity is the same either way, so its row says which it was, in the column <see cref="GivenColumn"/>.
    /// </summary>
    public IReadOnlyList<Parameter> MattersIfGiven { get; init; } = [];

    /// <summary>The backend's own columns, such as those that <see cref="DeviceRun.Counters"/> fill.</summary>
    public IReadOnlyList<ColumnInfo> Columns { get; init; } = [];

    /// <summary>The names of <see cref="Columns"/>. Setting this declares columns that have only a name.</summary>
    public IReadOnlyList<string> Counters
    {
        get => [.. Columns.Select(column => column.Name)];
        init => Columns = [.. value.Select(ColumnNamed)];
    }

    /// <summary>The names of the counters that have a value for each phase or iteration.</summary>
    public IReadOnlyList<string> Series { get; init; } = [];

    public static ColumnInfo GivenColumn(Parameter parameter) =>
        ColumnInfo.Text($"{parameter.Name}_given", $"{parameter.Name} was given");

    private ColumnInfo ColumnNamed(string name) =>
        Columns.FirstOrDefault(column => column.Name == name) ?? ColumnInfo.Undeclared(name);
}

public sealed record BackendContext(CacheFolder Cache, IProgressSink Progress)
{
    /// <summary>The waveform that a simulation of RTL should record, or null for none.</summary>
    public Waveform? Waveform { get; init; }
}

/// <summary>An FST file for the signals of a range of cycles. The first cycle after reset is number 0.</summary>
public sealed record Waveform(string Path, long FirstCycle, long LastCycle);

/// <param name="OnceSeconds">The time of the work that a point does only once: preparing and simulating.</param>
/// <param name="Build">What the backend compiles. Only the first point that needs that name pays for it.</param>
public sealed record CostEstimate(
    double OnceSeconds,
    double RepetitionSeconds,
    long MemoryBytes,
    (string Name, double Seconds)? Build = null
);
