using Reproduce.Benchmarks;
using Reproduce.Cli;

// A benchmark may start this program again as the command line, which in turn starts it as its hidden commands.
if (args is ["run" or ['_', '_', ..], ..])
{
    return App.Run(args, RepeatabilityBenchmark.BackendsWithCopies);
}

// run.sh passes the root of the checkout, and then the benchmark's name.
Dictionary<string, Action<Trial>> benchmarks = new()
{
    ["matching"] = MatchingBenchmarks.Cpu,
    ["accelerator"] = MatchingBenchmarks.Accelerator,
    ["predictions"] = PredictionBenchmark.Run,
    ["moms"] = AcceleratorBenchmarks.MomsPe,
    ["moms-full"] = AcceleratorBenchmarks.MomsFullSize,
    ["traversal"] = AcceleratorBenchmarks.Traversal,
    ["scheduler"] = SchedulerBenchmark.Run,
    ["harness"] = HarnessBenchmarks.Overhead,
    ["repeatability"] = RepeatabilityBenchmark.Run,
    ["scaling"] = ScalingBenchmarks.Run,
    ["fig10"] = HarnessBenchmarks.Fig10,
    ["specs"] = HarnessBenchmarks.Specs,
    ["loading"] = LoadingBenchmarks.Run,
};
if (args.Length != 2 || !benchmarks.TryGetValue(args[1], out Action<Trial>? benchmark))
{
    Console.Error.WriteLine($"Usage: benchmarks/run.sh kernels|{string.Join('|', benchmarks.Keys)}");
    return 2;
}

using var trial = new Trial(args[0]);
try
{
    benchmark(trial);
    return trial.Missed ? 1 : 0;
}
catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
