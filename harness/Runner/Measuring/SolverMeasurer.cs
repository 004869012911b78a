using System.Diagnostics;
using Reproduce.Common;
using Reproduce.Model.Results;
using Reproduce.Problems;
using Reproduce.Runner.Energy;
using Reproduce.Runner.Workers;

namespace Reproduce.Runner.Measuring;

/// <summary>
/// Measures one round of a backend that runs inside the worker: prepares its solver, simulates or runs its device if
/// it has one, and times the repetitions. The first round then measures the power.
/// </summary>
internal sealed class SolverMeasurer(IBackend backend) : IMeasurer
{
    /// <summary>Compiling is only a small part of a preparation that takes this many seconds.</summary>
    private const double LongPreparation = 0.2;

    public string TimeSource => backend.Info.Simulated ? Sources.Simulated : Sources.Measured;

    public PointOutcome Measure(PointRequest request, WorkerContext worker)
    {
        IInput input = backend.Info.Problem.Open(worker.OpenView());
        backend.Build(request.Values, worker.BackendContext);
        var check = new AnswerCheck(backend, input, request, worker);

        worker.StartTimeout();
        worker.Progress.Status("preparing");
        PeakMemory.Reset();
        using ISolver solver = Prepare(input, request, worker, out double prepareSeconds);
        if (request.OnlySimulates)
        {
            return SimulateAhead(solver, request, worker);
        }

        Simulation? simulation = solver is ISimulatedSolver simulated
            ? SharedSimulation.Run(simulated, request, worker)
            : null;
        HardwareRun? hardware = (solver as IHardwareSolver)?.RunDevice(worker.Progress);
        DeviceRun? deviceRun = hardware?.Run ?? simulation?.Run;

        // A solver that cannot save its simulation would have to repeat it, so one round takes all the repetitions.
        bool isSingleRound = solver is ISimulatedSolver and not IRestorableSolver;
        int count = isSingleRound ? request.Repetitions + request.LaterRepetitions : request.Repetitions;
        (List<Repetition> repetitions, double? referenceSeconds) = TimeRepetitions(
            solver,
            check,
            count,
            request,
            worker
        );
        if (check.Rejection is { } rejection)
        {
            return rejection;
        }

        // The host's speed says nothing of a GPU's. Beside a simulation, it is the host's part that is timed.
        bool isTimedOnHost = simulation is not null || solver.Device is null or { IsHost: true };
        var outcome = new PointOutcome(Statuses.Ok, hardware?.Note ?? "")
        {
            PrepareSeconds = prepareSeconds,
            Repetitions = repetitions,
            ReferenceSeconds = isTimedOnHost ? referenceSeconds : null,
            IsSingleRound = isSingleRound,
            PeakBytes = PeakMemory.Of(Environment.ProcessId),
            DeviceRun = deviceRun,
            IsEmulated = hardware is { IsEmulated: true },
            Device = solver.Device?.Label,
            Counts = CountsOf(solver, simulation),
            Power = request.Round == 1 ? PowerOf(solver, deviceRun) : null,
            BusyCores = BusyCores(solver.Device, request.Values),
        };
        return check.AddFindings(outcome);
    }

    private ISolver Prepare(IInput input, PointRequest request, WorkerContext worker, out double seconds)
    {
        var clock = Stopwatch.StartNew();
        ISolver solver = backend.Prepare(input, request.Values, worker.BackendContext);
        if (backend.Info.WarmsUpPreparation && clock.Elapsed.TotalSeconds < LongPreparation)
        {
            solver.Dispose();
            clock.Restart();
            solver = backend.Prepare(input, request.Values, worker.BackendContext);
        }

        seconds = clock.Elapsed.TotalSeconds;
        return solver;
    }

    private static PointOutcome SimulateAhead(ISolver solver, PointRequest request, WorkerContext worker)
    {
        if (solver is IRestorableSolver restorable)
        {
            SharedSimulation.Run(restorable, request, worker);
        }

        return new(Statuses.Ok) { PeakBytes = PeakMemory.Of(Environment.ProcessId) };
    }

    /// <summary>A restored solver lacks the counters that simulating fills, so they come from the simulation.</summary>
    private static SolveCounts CountsOf(ISolver solver, Simulation? simulation)
    {
        SolveCounts own = solver.Counts();
        SolveCounts simulated = simulation?.Counts ?? new();
        return new()
        {
            Totals = own.Totals.UnionBy(simulated.Totals, total => total.Key).ToDictionary(),
            Series = own.Series.UnionBy(simulated.Series, series => series.Key).ToDictionary(),
        };
    }

    private static (List<Repetition> Repetitions, double? ReferenceSeconds) TimeRepetitions(
        ISolver solver,
        AnswerCheck check,
        int count,
        PointRequest request,
        WorkerContext worker
    )
    {
        Func<double>? endReference = null;
        var loop = new TimedLoop(solver.Reset, solver.Solve, () => check.Accepts(solver.Answer()))
        {
            ShortestRepetition = request.ShortestRepetition,
            AfterWarmUp = () => endReference = worker.Reference?.Begin(),
        };
        worker.Progress.Status("timing");
        List<Repetition> repetitions = [];
        foreach (Repetition repetition in loop.Run(count))
        {
            repetitions.Add(repetition);
            worker.Progress.Status("timing", (double)repetitions.Count / count);
        }

        return (repetitions, endReference?.Invoke());
    }

    private static Power? PowerOf(ISolver solver, DeviceRun? deviceRun) =>
        deviceRun is null ? EnergyWindow.Measure(solver) : deviceRun.Power;

    /// <summary>The host's cores that the solver can keep busy, or null if it runs on another device.</summary>
    private static int? BusyCores(SolverDevice? device, ParameterValues values)
    {
        if (device is null)
        {
            return Machine.CoresUsedBy(values);
        }

        // A driver for the host's own processor uses every core.
        return device.IsHost ? Machine.Class.Cores : null;
    }
}
