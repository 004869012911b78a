using Reproduce.Common;
using Reproduce.Common.Yaml;
using Reproduce.Datasets;
using Reproduce.Model.Results;
using Reproduce.Runner.Energy;
using Reproduce.Runner.Planning;
using Reproduce.Runner.Tracking;
using Reproduce.Runner.Workers;

namespace Reproduce.Runner.Running;

/// <summary>
/// Carries out a plan in a run's folder, and measures only the rounds that the folder does not already hold. The caller
/// must have locked the folder.
/// </summary>
internal sealed class ExperimentRun(GraphStore graphs, Plan plan, RunFolder folder, IExecutor executor)
{
    private IProgressSink Progress => graphs.Cache.Progress;

    /// <summary>The manifest names only an executor that runs the points elsewhere.</summary>
    private string? ManifestExecutor => executor.IsLocal ? null : executor.Name;

    /// <summary>Returns the status of every point that was attempted.</summary>
    /// <param name="fresh">Moves an earlier run aside instead of resuming it.</param>
    /// <param name="command">The command line, which the manifest records.</param>
    public IReadOnlyList<string> Execute(bool fresh, IReadOnlyList<string> command)
    {
        if (executor.IsLocal)
        {
            Pinning.Check(plan.Spec.Pin);
        }

        LoadedInput[] inputs = LoadedInput.LoadAll(plan, graphs, plan.Spec.OptimumBudget);
        PointJob[] all = PointJob.AllOf(inputs);
        Manifest? resumed = ResumeOrMoveAside(fresh, all);
        var sources = new SourceCopies(plan, Progress);
        var ledger = new RunLedger(
            plan,
            folder,
            CreateManifest(inputs, resumed, command) with
            {
                Sources = sources.List,
            }
        );
        sources.WriteTo(folder);

        PointJob[] pending = [.. all.Where(job => ledger.RemainingRounds(job).Count > 0)];
        int stored = all.Length - pending.Length;
        string alreadyStored = stored > 0 ? $", {stored} already stored" : "";
        Progress.Note($"{plan.Title}: {Wording.Count(pending.Length, "point")} to run{alreadyStored}");

        void Measure(IReadOnlyList<PointJob> jobs) => executor.Run(plan, jobs, ledger, graphs.Cache);
        Measure(pending);
        PrecisionLoop.Run(plan.Spec.Timing, all, ledger, Progress, Measure);
        return ledger.AttemptedStatuses;
    }

    /// <summary>Returns the manifest of the run to resume. Any other run in the folder is moved aside.</summary>
    private Manifest? ResumeOrMoveAside(bool fresh, PointJob[] jobs)
    {
        if (!HoldsAnything())
        {
            return null;
        }

        Manifest? earlier = ReadManifest(toleratesDamage: fresh);
        string? reason = fresh ? "--fresh was given" : WhyNotResumable(earlier);
        reason ??= WhyRowsAreUnusable() ?? WhyRowsWouldMix(jobs);
        if (reason is null)
        {
            return earlier;
        }

        foreach (IExecutor any in Executors.All)
        {
            any.Abandon(folder);
        }

        string aside = PathAside(earlier?.RunId);
        Directory.Move(folder.Path, aside);
        Progress.Note($"The earlier run is kept in {aside}, because {reason}.");
        return null;
    }

    /// <summary>A file whose writing was interrupted does not count.</summary>
    private bool HoldsAnything() =>
        Directory.Exists(folder.Path)
        && Directory
            .EnumerateFileSystemEntries(folder.Path)
            .Any(entry => !entry.EndsWith(".partial", StringComparison.Ordinal));

    private Manifest? ReadManifest(bool toleratesDamage)
    {
        try
        {
            return File.Exists(folder.Manifest) ? Manifest.Read(folder.Manifest) : null;
        }
        catch (InputException) when (toleratesDamage)
        {
            return null;
        }
    }

    private string? WhyNotResumable(Manifest? earlier)
    {
        if (earlier is null)
        {
            return "it has no manifest";
        }

        if (earlier.CodeHash != plan.Registry.CodeHash)
        {
            return "other code made it";
        }

        if (earlier.Executor != ManifestExecutor)
        {
            return "another executor made it";
        }

        if (earlier.Pin != plan.Spec.Pin?.ToString())
        {
            return "its workers were pinned in another way";
        }

        bool isOtherMachine = executor.IsLocal && earlier.Machine with { Gpu = null } != Machine.Class;
        return isOtherMachine ? "another class of machine made it" : null;
    }

    /// <summary>Resuming writes the rows again, which would erase whatever could not be read.</summary>
    private string? WhyRowsAreUnusable()
    {
        try
        {
            StoredPoint.RequireEverySampleClaimed(folder);
            return null;
        }
        catch (InputException damage)
        {
            string cause = damage.Detail.Split(". Restore")[0];
            return $"its {Path.GetFileName(damage.Location.File)} cannot be used: {cause}";
        }
    }

    /// <summary>A stored point may share its identity with a planned one, and yet have run in another way.</summary>
    private string? WhyRowsWouldMix(PointJob[] jobs)
    {
        var planned = jobs.ToDictionary(job => job.Id, job => job.Point.GivenCells);
        IEnumerable<string> reasons =
            from stored in StoredPoint.ReadAll(folder)
            let row = stored.Point
            where row.IsOk && planned.ContainsKey(row[Columns.PointId])
            from cell in planned[row[Columns.PointId]]
            where row[cell.Key] != cell.Value
            select $"it ran {row[Columns.Backend]} with {cell.Key} = {row[cell.Key]}";
        return reasons.FirstOrDefault();
    }

    /// <summary>An unused path beside the folder. It ends in the earlier run's id, if that is safe in a name.</summary>
    private string PathAside(string? earlierRunId)
    {
        string beforeNow = $"before-{Manifest.NewRunId()}";
        bool isSafe = earlierRunId is not null && earlierRunId.All(c => char.IsAsciiLetterOrDigit(c) || c == '-');
        string path = $"{folder.Path}.{(isSafe ? earlierRunId : beforeNow)}";
        return Directory.Exists(path) ? $"{path}.{beforeNow}" : path;
    }

    /// <summary>On a cluster, the ledger later replaces the machine with that of the nodes.</summary>
    private Manifest CreateManifest(LoadedInput[] inputs, Manifest? resumed, IReadOnlyList<string> command)
    {
        MachineClass machine = resumed?.Machine ?? Machine.Class;
        var code = CodeVersion.Of(plan);
        return new()
        {
            RunId = resumed?.RunId ?? Manifest.NewRunId(),
            Scale = plan.Spec.Scale,
            Command = command,
            CodeHash = plan.Registry.CodeHash,
            Commit = code.Commit,
            Version = code.Version,
            Machine = machine,
            Executor = ManifestExecutor,
            Pin = plan.Spec.Pin?.ToString(),
            Tools = executor.IsLocal ? Machine.Versions(plan.Tools) : new Dictionary<string, string>(),
            Seed = plan.Spec.Seed,
            Tdp = Processors.For(plan.Spec.Tdp, machine),
            Spec = YamlJson.ToJson(plan.Spec.Tree)!,
            Backends = plan.Registry.Declarations(plan.Problems),
            Graphs = [.. inputs.Where(input => input.Planned.Graph is not null).Select(input => input.Record)],
            Plan = [.. inputs.SelectMany(input => input.Jobs).Select(job => job.PlanEntry)],
            Warnings = plan.Warnings,
        };
    }
}
