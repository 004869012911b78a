using Reproduce.Common;
using Reproduce.Common.Yaml;
using Reproduce.Datasets;
using Reproduce.Model.Results;
using Reproduce.Problems;
using Reproduce.Runner.Planning;

namespace Reproduce.Runner.Running;

/// <summary>Carries out a plan in a run's folder, which the caller has locked, doing only what the folder does not already hold.</summary>
public sealed class ExperimentRun(Registry registry, GraphStore graphs, Plan plan, RunFolder folder)
{
    private static readonly string[] Derived =
    [
        Columns.Experiment, Columns.Part, Columns.Time, Columns.TimeLow, Columns.TimeHigh, Columns.HostTime, Columns.EdgesPerSecond, Columns.EdgesPerByte,
        Columns.Optimum, Columns.OptimumKind, Columns.ApproxRatio, Columns.Energy, Columns.EnergyPerEdge,
    ];

    private IProgressSink Progress => graphs.Cache.Progress;

    /// <summary>Returns the status of every point that it attempted.</summary>
    public IReadOnlyList<string> Execute(bool fresh, IReadOnlyList<string> command)
    {
        LoadedInput[] inputs = [.. plan.Inputs.Select(input => LoadedInput.Load(input, graphs, plan.Spec.OptimumBudget))];
        Manifest manifest = Describe(inputs, ResumeOrMoveAside(fresh), command);
        manifest.Write(folder.Manifest);
        var store = new PointStore(folder, Columns.Summary(manifest.Backends).Except(Derived));

        PendingPoint[] all = PendingPoint.Of(plan, inputs), pending = [.. all.Where(point => store[point.Id]?.IsComplete(plan.Spec.Repetitions) != true)];
        Progress.Note($"{plan.Spec.Name} at {plan.Spec.Scale} scale: {Wording.Count(pending.Length, "point")} to run{(all.Length > pending.Length ? $", {all.Length - pending.Length} already stored" : "")}");
        List<string> statuses = [];
        new PointLoop(registry, graphs.Cache, plan).Run(pending, (point, measure) =>
        {
            StoredPoint? earlier = store[point.Id];
            StoredPoint result = measure(earlier?.Samples ?? []);
            lock (statuses)
            {
                store.Commit(Keep(earlier, result, point.Point.Backend.Info));
                statuses.Add(result.Point[Columns.Status]);
            }

            return result.Summarise(plan.Spec.Name, point.Input.EntryOf(point.Point), plan.Tdp);
        });
        return statuses;
    }

    /// <summary>
    /// A top-up adds times, and leaves the counters with the series that they belong to. One that does not finish leaves the
    /// point as it was, and one that finds a wrong answer discredits it.
    /// </summary>
    private static StoredPoint Keep(StoredPoint? earlier, StoredPoint result, BackendInfo backend) =>
        earlier is not { Point.IsOk: true } || result.Point[Columns.Status] == Statuses.Wrong ? result
        : result.Point.IsOk ? new(result.Point.SetAll(earlier.Point.Cells.IntersectBy(backend.Counters, cell => cell.Key)), result.Samples) { Series = earlier.Series }
        : earlier with { Point = earlier.Point.Copy().Set(Columns.Message, $"more repetitions were not added: {result.Point[Columns.Message]}") };

    /// <summary>Returns the id of the run to write.</summary>
    private string ResumeOrMoveAside(bool fresh)
    {
        string newId = Manifest.NewRunId();
        if (!Directory.Exists(folder.Path) || Directory.EnumerateFileSystemEntries(folder.Path).All(entry => entry.EndsWith(".partial", StringComparison.Ordinal)))
        {
            return newId;
        }

        Manifest? earlier = null;
        try
        {
            earlier = File.Exists(folder.Manifest) ? Manifest.Read(folder.Manifest) : null;
        }
        catch (InputException) when (fresh)
        {
            // It is moved aside unread.
        }

        string? reason = fresh ? "--fresh was given"
            : earlier is null ? "it has no manifest"
            : earlier.CodeHash != registry.CodeHash ? "other code made it"
            : earlier.Machine != Machine.Class ? "another class of machine made it"
            : null;
        if (reason is null)
        {
            return earlier!.RunId;
        }

        string aside = $"{folder.Path}.{(earlier?.RunId is { } id && id.All(c => char.IsAsciiLetterOrDigit(c) || c == '-') ? id : $"before-{newId}")}";
        aside = Directory.Exists(aside) ? $"{aside}.before-{newId}" : aside;
        Directory.Move(folder.Path, aside);
        Progress.Note($"The earlier run is kept in {aside}, because {reason}.");
        return newId;
    }

    private Manifest Describe(LoadedInput[] inputs, string runId, IReadOnlyList<string> command) => new()
    {
        RunId = runId,
        Scale = plan.Spec.Scale,
        Command = command,
        CodeHash = registry.CodeHash,
        Commit = Machine.Commit(),
        Machine = Machine.Class,
        Tools = Machine.Versions(plan.Tools),
        Seed = plan.Spec.Seed,
        Tdp = plan.Tdp,
        Spec = YamlJson.ToJson(plan.Spec.Tree)!,
        Backends = registry.Declarations(plan.Problems),
        Graphs = [.. inputs.Where(input => input.Planned.Graph is not null).Select(input => input.Record)],
        Plan = [.. inputs.SelectMany(input => input.Planned.Points.Select(input.EntryOf))],
        Warnings = plan.Warnings,
    };
}
