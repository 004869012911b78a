using Reproduce.Common;
using Reproduce.Model;
using Reproduce.Model.Histories;
using Reproduce.Model.Results;
using Reproduce.Runner.Planning;
using Reproduce.Runner.Running;

namespace Reproduce.Runner.Tracking;

/// <summary>
/// Keeps one night's rounds in memory, and appends each point to a history as soon as it has them all.
/// </summary>
/// <param name="points">The number of points that the night has.</param>
internal sealed class NightLedger(Plan plan, int points, string historyPath, IProgressSink progress) : Ledger(plan)
{
    private readonly CodeVersion _code = CodeVersion.Of(plan);
    private readonly Dictionary<string, StoredPoint> _points = [];
    private readonly HashSet<string> _appended = [];

    public override string RunId { get; } = Manifest.NewRunId();

    public override StoredPoint? Find(PointJob job)
    {
        lock (_points)
        {
            return _points.GetValueOrDefault(job.Id);
        }
    }

    /// <summary>Appends a point as it stands, unless the history already has it.</summary>
    public void Append(PointJob job)
    {
        if (_appended.Add(job.Id))
        {
            Row row = RowOf(job, Find(job)!);
            IEnumerable<string> tracked = History.TrackedIn(row).Select(column => column.Name);
            string[] ofUsers = _code.Version is null ? [] : [History.Version, History.ProgramHash];
            string[] ofReports = tracked.Any() ? [History.Tracked, .. tracked] : [];
            History.Append(historyPath, [row], progress, [.. ofUsers, .. ofReports]);
        }
    }

    protected override void Store(PointJob job, StoredPoint point)
    {
        lock (_points)
        {
            _points[job.Id] = point;
        }

        if (RemainingRounds(job).Count == 0 && !LacksPrecision(job))
        {
            Append(job);
        }
    }

    private Row RowOf(PointJob job, StoredPoint point)
    {
        string codeHash = Plan.Registry.CodeHash;
        Row row = point
            .Summarise(Plan.Spec.Name, job.PlanEntry, Tdp)
            .Set(History.Kind, History.Measurement)
            .Set(History.Time, History.Now)
            .Set(History.Job, RunId)
            .Set(History.JobPoints, points)
            .Set(History.Commit, _code.Commit)
            .Set(History.Version, _code.Version)
            .Set(History.CodeHash, codeHash)
            .Set(History.Cpu, Machine.Class.Cpu)
            .Set(History.Series, ContentHash.Of(job.SeriesId, Machine.Class.Cpu, $"{Machine.Class.Cores}")[..16])
            .Set(History.Settings, History.Pairs(job.Point.IdentifyingValues.ByName))
            .Set(History.Reference, Statistics.Median(point.Values(Columns.ReferenceTime)))
            .Set(History.Tools, DescribeTools(point.Point));

        // Whether a simulated design's size is known depends on the cache. A synthesis point tracks it instead.
        if (row.IsSimulated && row.Has(ConventionalColumns.RtlHash))
        {
            row.Set(History.Luts, "");
        }

        // In a history, a new version of a user's program or bitstream is new code for the same point. So is an
        // uncommitted edit, which may be to a file that the spec does not name.
        if (job.UsersHashes.Count > 0)
        {
            string[] edits = _code.ChangesHash is { } hash ? [hash] : [];
            row.Set(Columns.PointId, job.SeriesId)
                .Set(History.CodeHash, ContentHash.Of([codeHash, .. job.UsersHashes, .. edits]));
        }

        if (job.Point.Program is { } program)
        {
            row.Set(History.ProgramHash, program.Backend.ProgramHash)
                .Set(History.Tracked, History.Describe(program.TrackedColumns));
        }

        return row;
    }

    /// <summary>The pinned cores are listed with the tools, so that a finding can say when they changed.</summary>
    private static string DescribeTools(Row stored)
    {
        string pinning = stored.Has(Columns.PinnedCores) ? $"The pinning={stored[Columns.PinnedCores]}" : "";
        return ToolVersions.Union(stored[Columns.ToolVersions], pinning);
    }
}
