using System.Collections.Concurrent;
using Reproduce.Datasets;
using Reproduce.Datasets.Storage;
using Reproduce.Model.Results;
using Reproduce.Runner.Planning;
using Reproduce.Runner.Workers;

namespace Reproduce.Runner.Running;

/// <summary>
/// Measures points on this machine in randomised multiple interleaved trials (Abedi and Brecht, 2017). Each round
/// starts fresh workers, and visits each graph's points in a new order. A slow spell of the machine, or a process that
/// is unlucky in its memory layout, then costs many points one round each, and no point all of its rounds.
/// </summary>
/// <param name="logFolder">The folder that keeps external programs' standard error, if any.</param>
internal sealed class PointLoop(SectionCache cache, Plan plan, Ledger ledger, string? logFolder = null)
{
    /// <summary>Runs every round that the ledger says these points need.</summary>
    public void Run(IReadOnlyList<PointJob> jobs)
    {
        double estimatedSeconds = jobs.Sum(job =>
            job.Point.EstimatedSeconds(ledger.RemainingRounds(job), hasSimulated: ledger.FinishedRounds(job) > 0)
        );
        var progress = new RunProgress(cache.Progress, jobs.Count, estimatedSeconds);
        var simulations = new SimulationPhase(plan, ledger, progress);
        simulations.Run(jobs, RequestFor);

        var context = new RoundContext(simulations, progress);
        while (jobs.Where(job => ledger.RemainingRounds(job).Count > 0).ToArray() is { Length: > 0 } waiting)
        {
            // After an interruption, the points that missed a round catch up before any point goes further.
            int round = waiting.Min(ledger.FinishedRounds) + 1;
            int lastRound = waiting.Max(job => ledger.FinishedRounds(job) + ledger.RemainingRounds(job).Count);
            progress.BeginRound(round, lastRound);
            RunRound(round, [.. waiting.Where(job => ledger.FinishedRounds(job) < round)], context);
            ledger.Flush();
        }
    }

    /// <summary>
    /// The order depends only on the seed, the round and the graph's points, so a resumed round keeps it.
    /// </summary>
    private IEnumerable<PointJob> InOrderOfRound(IGrouping<LoadedInput, PointJob> sameInput, int round)
    {
        PointJob[] shuffled = [.. sameInput.Key.Jobs];
        new SeededRandom(plan.Spec.Seed, RandomPurpose.PointOrder, (ulong)round - 1).Shuffle(shuffled.AsSpan());
        return shuffled.IntersectBy(sameInput.Select(job => job.Id), job => job.Id);
    }

    private void RunRound(int round, PointJob[] jobs, RoundContext context)
    {
        // The first lane keeps its workers for the whole round. Only untimed points ever have further lanes.
        using WorkerPool mainPool = NewPool();
        IEnumerable<PointJob> runnable = jobs.Where(job => job.KnownOutcome is null);
        mainPool.StartFor(runnable.Select(job => (job.Point.Backend, RequestFor(job))));
        foreach (IGrouping<LoadedInput, PointJob> sameInput in jobs.GroupBy(job => job.Input))
        {
            var queue = new ConcurrentQueue<PointJob>(InOrderOfRound(sameInput, round));
            Parallel.For(0, plan.ParallelismOf(sameInput.Key.Planned), lane =>
            {
                using WorkerPool? extraPool = lane == 0 ? null : NewPool();
                while (queue.TryDequeue(out PointJob? job))
                {
                    Visit(job, round, extraPool ?? mainPool, context);
                }
            });
        }
    }

    private PointRequest RequestFor(PointJob job) =>
        job.ToRequest(plan.Registry, cache.Folder, ledger.RunId, logFolder);

    private WorkerPool NewPool() => new(plan.Spec.Timeout, plan.Spec.Pin?.Cores);

    /// <summary>Measures one round of one point, and commits it.</summary>
    private void Visit(PointJob job, int round, WorkerPool pool, RoundContext context)
    {
        (SimulationPhase simulations, RunProgress progress) = context;
        IReadOnlyList<int> remaining = ledger.RemainingRounds(job);
        PointRequest request = RequestFor(job).ForRound(round, remaining);
        bool hasSimulated = round > 1 || simulations.HasSimulated(job);
        double estimate = job.Point.EstimatedSeconds([remaining[0]], hasSimulated);
        string label = PointText.Label(plan, job);

        PointOutcome outcome = job.KnownOutcome
            ?? pool.Measure(job.Point.Backend, request, progress.Begin(label, estimate));
        Row summary = ledger.Commit(job, simulations.AddCost(job, outcome), Machine.Class);
        progress.Finish(estimate);
        if (ledger.RemainingRounds(job).Count == 0)
        {
            progress.NoteResult(label, PointText.Outcome(summary));
        }
    }

    /// <summary>What all the rounds of one call share.</summary>
    private sealed record RoundContext(SimulationPhase Simulations, RunProgress Progress);
}
