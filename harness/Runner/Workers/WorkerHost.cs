using System.Collections.Concurrent;
using System.Diagnostics;
using Reproduce.Common;
using Reproduce.Datasets.Storage;
using Reproduce.Model.Results;
using Reproduce.Problems;
using Reproduce.Runner.Energy;

namespace Reproduce.Runner.Workers;

/// <summary>The worker's side: measures the points that arrive on standard input, and dies the moment that closes.</summary>
public sealed class WorkerHost(Registry registry) : IProgressSink
{
    private SectionFile? _view;

    public void Serve()
    {
        ProcessGroup.Lead();
        using var requests = new BlockingCollection<PointRequest>();
        new Thread(() => Listen(requests)) { IsBackground = true }.Start();
        foreach (PointRequest request in requests.GetConsumingEnumerable())
        {
            Send(new(Outcome: Attempt(request)));
        }
    }

    public void Status(string activity, double? fraction = null) => Send(new(activity, fraction));

    public void Note(string message) => Status(message);

    public void Warn(string message) => Send(new(Warning: message));

    /// <summary>The pipe closes however the runner ends, even by kill -9.</summary>
    private static void Listen(BlockingCollection<PointRequest> requests)
    {
        while (Console.In.ReadLine() is { } line)
        {
            if (Protocol.Decode<PointRequest>(line) is { } request)
            {
                requests.Add(request);
            }
        }

        ProcessGroup.Kill(Environment.ProcessId);
        Environment.Exit(0);
    }

    private static void Send(WorkerMessage message) => Console.Out.Write(Protocol.Encode(message));

    private PointOutcome Attempt(PointRequest request)
    {
        try
        {
            return request.CodeHash == registry.CodeHash
                ? Measure(request)
                : new(Statuses.Failed, "the program was rebuilt during the run, and results of different code are never mixed. Run the command again.");
        }
        catch (Exception error)
        {
            Exception cause = error is AggregateException ? error.GetBaseException() : error;
            return new(cause is UnavailableException ? Statuses.Unavailable : Statuses.Failed, Wording.OneLine(cause.Message));
        }
    }

    private PointOutcome Measure(PointRequest request)
    {
        IProblem problem = registry.Problem(new(request.Problem, default));
        IBackend backend = registry.Backend(problem, new(request.Backend, default));
        var context = new BackendContext(new(request.CacheRoot), this);
        if (backend is IGraphlessBackend examiner)
        {
            Send(new(Started: true));
            Findings found = examiner.Examine(request.Values, context);
            return new(Statuses.Ok, found.Message) { Device = found.Device, Cells = found.Cells };
        }

        _view ??= SectionFile.TryOpen(request.ViewPath) ?? throw new IOException($"{request.ViewPath} was removed or damaged during the run. Run the command again.");
        IInput input = problem.Open(_view);
        backend.Build(request.Values, context);
        IVerifier verifier = input.CreateVerifier(backend, request.Values, request.Optimum, new SectionCache(context.Cache, this));

        Send(new(Started: true));
        Status("preparing");
        var clock = Stopwatch.StartNew();
        using ISolver solver = backend.Prepare(input, request.Values, context);
        double prepareSeconds = clock.Elapsed.TotalSeconds;
        DeviceRun? device = (solver as ISimulatedSolver)?.Simulate(this);

        Verification verdict = Verification.Wrong("no answer was given");
        int finished = 0;
        IReadOnlyList<double> seconds = TimedLoop.Run(request.Repetitions, solver.Reset, solver.Solve, () =>
        {
            verdict = verifier.Verify(solver.Answer());
            Status("timing", ++finished / (request.Repetitions + (double)TimedLoop.WarmUps));
            return verdict.Fault is null;
        });
        if (verdict.Fault is { } fault)
        {
            return new(Statuses.Wrong, fault);
        }

        if (request.AnswerPath is { } path)
        {
            using StreamWriter output = File.CreateText(path);
            input.Write(solver.Answer(), output);
        }

        SolveCounts counts = solver.Counts();
        int threads = request.Values.Has(CommonParameters.Threads) ? request.Values.Whole(CommonParameters.Threads) : 1;
        return new(Statuses.Ok)
        {
            PrepareSeconds = prepareSeconds,
            HostSeconds = seconds,
            Simulation = device,
            Device = solver.Device?.Label,
            Objective = verdict.Objective,
            IsOptimal = verdict.IsOptimal,
            Counts = counts with { Totals = counts.Totals.Concat(verdict.Totals).Concat(input.Totals).ToDictionary() },
            Power = device is null ? EnergyWindow.Measure(solver) : device.Power,
            BusyCores = solver.Device is null ? Math.Min(threads, Machine.Class.Cores) : solver.Device.IsHost ? Machine.Class.Cores : null,
        };
    }
}
