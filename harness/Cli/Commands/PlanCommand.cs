using System.CommandLine;
using Reproduce.Common;
using Reproduce.Datasets.Catalogue;
using Reproduce.Problems;
using Reproduce.Reports;
using Reproduce.Runner;
using Reproduce.Runner.Planning;

namespace Reproduce.Cli.Commands;

internal sealed class PlanCommand : Command
{
    private readonly SpecOptions _specs = new(runsSpecs: false);

    public PlanCommand(CommandContext context)
        : base(
            "plan",
            "Checks specs, and lists their points with the estimated time, memory and disk. It runs nothing."
        )
    {
        _specs.AddTo(this);
        SetAction(parsed => Execute(parsed, context));
    }

    private void Execute(ParseResult parsed, CommandContext context)
    {
        foreach (Plan plan in _specs.Plans(parsed, context))
        {
            var estimate = new PlanEstimate(plan);
            PrintPoints(plan, estimate, context.Terminal);
            PrintDownloads(plan, context.Terminal);
            PrintEstimate(plan, estimate, context.Terminal);
            WarnOfUnavailableBackends(plan, context.Terminal);
        }
    }

    private static void PrintPoints(Plan plan, PlanEstimate estimate, Terminal terminal)
    {
        List<string[]> rows = [];
        foreach (PlannedInput input in plan.Inputs)
        {
            string graph = input.Graph?.Source.Name ?? "";
            foreach (PlannedPoint point in input.Points)
            {
                rows.Add([
                    graph,
                    point.Backend.Info.Name,
                    Wording.Duration(estimate.SecondsOf(point)),
                    $"{point.IdentifyingValues}",
                ]);
            }
        }

        string count = Wording.Count(plan.Spec.Timing.Repetitions, "repetition");
        string repetitions = plan.Graphs.Any()
            ? $", {count} each, in {Wording.Count(plan.Spec.Timing.Rounds, "round")}"
            : "";
        terminal.Print($"{plan.Title}: {Wording.Count(rows.Count, "point")}{repetitions}\n");
        terminal.Print($"{new SummaryTable(["graph", "backend", "estimate", "parameters"], rows)}\n");
    }

    private static void PrintDownloads(Plan plan, Terminal terminal)
    {
        Dataset[] missing = [.. plan.MissingDatasets];
        terminal.Print(missing.Length == 0 ? "Downloads: none." : "Downloads, which only --download makes:");
        foreach (Dataset dataset in missing)
        {
            terminal.Print($"  {dataset.Name}: {dataset.Url?.ToString() ?? "no known source"}");
        }
    }

    private static void PrintEstimate(Plan plan, PlanEstimate estimate, Terminal terminal)
    {
        terminal.Print(
            $"Rough estimates, from an empty cache: {Wording.Duration(estimate.Seconds)}, "
                + $"{Wording.Bytes(estimate.MemoryBytes)} of memory, {Wording.Bytes(estimate.DiskBytes)} of disk."
        );

        string memory = Wording.Bytes(Machine.MemoryBytes);
        string[][] outOfReach = [.. estimate.SimulationsOutOfReach().Select(CellsOf)];
        if (outOfReach.Length > 0)
        {
            string timeout = Wording.Duration(plan.Spec.Timeout.TotalSeconds);
            var table = new SummaryTable(
                ["graph", "longest point", "all its simulations", "memory", "short of"],
                outOfReach
            );
            terminal.Print($"\nBeyond simulation on this machine, which has {memory} and gives a point {timeout}:\n");
            terminal.Print($"{table}\n");
        }

        if (estimate.MemoryBytes > Machine.MemoryBytes)
        {
            terminal.Warn($"this machine has {memory} of memory. Use a smaller scale.");
        }
    }

    private static string[] CellsOf(SimulationCost cost) =>
        [
            cost.Graph,
            Wording.Duration(cost.LongestSeconds),
            Wording.Duration(cost.TotalSeconds),
            Wording.Bytes(cost.MemoryBytes),
            string.Join(" and ", cost.ShortOf),
        ];

    private static void WarnOfUnavailableBackends(Plan plan, Terminal terminal)
    {
        foreach (IBackend backend in plan.Backends)
        {
            if (backend.WhyUnavailable() is { } reason)
            {
                terminal.Warn($"{backend.Info.Name} is unavailable: {reason}");
            }
        }
    }
}
