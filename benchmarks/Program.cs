using Reproduce.Benchmarks;

Dictionary<string, Action<Trial>> benchmarks = new()
{
    ["matching"] = MatchingBenchmarks.Cpu,
    ["accelerator"] = MatchingBenchmarks.Accelerator,
    ["exact"] = MatchingBenchmarks.Exact,
    ["bipartite"] = BipartiteBenchmarks.Cpu,
    ["moms"] = AcceleratorBenchmarks.MomsPe,
    ["moms-full"] = AcceleratorBenchmarks.MomsFullSize,
    ["traversal"] = AcceleratorBenchmarks.Traversal,
    ["fig10"] = MatchingBenchmarks.Fig10,
    ["specs"] = MatchingBenchmarks.Specs,
    ["loading"] = LoadingBenchmarks.Run,
};
if (args.Length is < 2 or > 3 || !benchmarks.TryGetValue(args[1], out Action<Trial>? benchmark))
{
    Console.Error.WriteLine($"Usage: benchmarks/run.sh {string.Join('|', benchmarks.Keys)} [PEER]");
    return 2;
}

using var trial = new Trial(args[0], args.ElementAtOrDefault(2));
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
