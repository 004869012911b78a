using System.Collections.Concurrent;
using Reproduce.Common;
using Reproduce.Runner.Planning;
using Reproduce.Runner.Workers;

namespace Reproduce.Runner.Running;

/// <summary>
/// Runs the simulations before any round is timed. Their cycles do not depend on the machine, so several can run at
/// once, and no long simulation then separates the points of the first round.
/// </summary>
internal sealed class SimulationPhase(Plan plan, Ledger ledger, RunProgress progress)
{
    private readonly ConcurrentDictionary<string, PointOutcome> _outcomes = [];

    /// <summary>A point whose simulation fails is committed as failed, and gets no rounds.</summary>
    public void Run(IEnumerable<PointJob> jobs, Func<PointJob, PointRequest> requestFor)
    {
        var queue = new ConcurrentQueue<PointJob>(jobs.Where(NeedsSimulation));
        if (queue.Count < 2)
        {
            return;
        }

        long bytesPerLane = queue.Max(job => job.Point.Cost.MemoryBytes + job.Input.Planned.Graph!.View.Bytes);
        Parallel.For(0, Machine.Parallelism(bytesPerLane, plan.Jobs), _ =>
        {
            using var workers = new WorkerPool(plan.Spec.Timeout, pin: null);
            while (queue.TryDequeue(out PointJob? job))
            {
                Simulate(job, requestFor(job) with { OnlySimulates = true }, workers);
            }
        });
    }

    public bool HasSimulated(PointJob job) => _outcomes.ContainsKey(job.Id);

    /// <summary>
    /// Adds the time and the memory that a point's simulation took to the outcome of its first round.
    /// </summary>
    public PointOutcome AddCost(PointJob job, PointOutcome round)
    {
        if (!_outcomes.TryRemove(job.Id, out PointOutcome? simulation) || !round.IsOk)
        {
            return round;
        }

        return round with
        {
            WallSeconds = Math.Round(round.WallSeconds!.Value + simulation.WallSeconds!.Value, 3),
            PeakBytes = new[] { round.PeakBytes, simulation.PeakBytes }.Max(),
        };
    }

    private bool NeedsSimulation(PointJob job) =>
        job.Point.SimulatesOnce && job.IsTimed && job.KnownOutcome is null && ledger.FinishedRounds(job) == 0;

    private void Simulate(PointJob job, PointRequest request, WorkerPool workers)
    {
        string label = PointText.Label(plan, job);
        double estimate = job.Point.Cost.OnceSeconds;
        IProgressSink pointProgress = progress.Begin(label, estimate);
        PointOutcome outcome = workers.Measure(job.Point.Backend, request, pointProgress);
        progress.Finish(estimate);
        if (outcome.IsOk)
        {
            _outcomes[job.Id] = outcome;
            pointProgress.Note($"ready to be timed after {Wording.Duration(outcome.WallSeconds!.Value)}");
        }
        else
        {
            progress.NoteResult(label, PointText.Outcome(ledger.Commit(job, outcome, Machine.Class)));
        }
    }
}
