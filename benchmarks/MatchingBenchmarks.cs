using Reproduce.Datasets.Storage;
using Reproduce.Model;
using Reproduce.Problems;
using Reproduce.Problems.Matching;

namespace Reproduce.Benchmarks;

internal static class MatchingBenchmarks
{
    private const int Rounds = 3;

    /// <summary>The programs take turns, and each ratio is taken within a round, because a shared machine's speed drifts.</summary>
    public static void Cpu(Trial trial)
    {
        Measured Solve(string backend, int repetitions) =>
            trial.Reproduce("solve", "weighted-matching", "kronecker:20", "--backend", backend, "--set", "L=64", "--repetitions", $"{repetitions}", "--json");

        List<(Measured Simd, double Peer, Measured Seq)> rounds = [];
        for (int round = 0; round < Rounds; round++)
        {
            rounds.Add((Solve("cs-simd", 7), trial.Peer is null ? double.NaN : double.Parse(trial.Run(trial.Peer, "20").Output), Solve("cs-seq", 3)));
            Console.WriteLine($"M edges/s, measured: cs-simd {rounds[^1].Simd["edges_per_s"] / 1e6:0}, peer {rounds[^1].Peer / 1e6:0}, cs-seq {rounds[^1].Seq["edges_per_s"] / 1e6:0.0}");
        }

        trial.AtLeast("cs-simd over cs-seq", Statistics.Median([.. rounds.Select(round => round.Simd["edges_per_s"] / round.Seq["edges_per_s"])]), 20);
        if (trial.Peer is not null)
        {
            trial.AtLeast("cs-simd over the peer", Statistics.Median([.. rounds.Select(round => round.Simd["edges_per_s"] / round.Peer)]), 1);
        }

        trial.Under("GB for cs-simd, generation included", rounds[0].Simd.PeakBytes / 1e9, 3);
    }

    public static void Accelerator(Trial trial)
    {
        Measured run = trial.Reproduce("solve", "weighted-matching", "kronecker:20", "--backend", "sc-opt", "--set", "K=256", "--set", "L=128", "--json");
        Console.WriteLine($"{run.Output}The whole command took {run.Seconds:0} s.");
        trial.AtLeast("edges a cycle, simulated", run["edges"] / run["cycles"], 0.8);
    }

    /// <summary>The peer takes a file of "u v weight" lines, numbered from 0, and prints its seconds and its matching's weight.</summary>
    public static void Exact(Trial trial)
    {
        Measured Solve(string backend, string budget) => trial.Reproduce("solve", "weighted-matching", "kronecker:16", "--backend", backend, "--optimum", budget, "--json");
        double bound = Solve("cs-simd", "1ms")["optimum"];
        Measured exact = Solve("exact", "none");
        Console.WriteLine($"exact takes {exact["time_s"]:0.000} s, measured, and finds {exact["objective"]}.");
        trial.Under("the bound over the optimum", bound / exact["objective"], 1.1);
        if (trial.Peer is not null)
        {
            string path = Path.Combine(trial.Folder, "edges.txt");
            using SectionFile view = trial.View(WeightedMatching.Problem, "kronecker:16", ParameterValues.Empty);
            var graph = MatchingGraph.Open(view);
            File.WriteAllLines(path, from u in Enumerable.Range(0, (int)graph.Vertices)
                                     from e in Enumerable.Range((int)graph.Offsets[u], (int)(graph.Offsets[u + 1] - graph.Offsets[u]))
                                     select $"{u} {graph.Targets[e]} {graph.Weights[e]}");
            double[] peer = [.. trial.Run(trial.Peer, path).Output.Split(' ').Select(double.Parse)];
            Console.WriteLine($"The peer takes {peer[0]:0.000} s, measured, and finds {peer[1]}.");
            trial.Under("the difference between the two weights", Math.Abs(peer[1] - exact["objective"]), 1);
            trial.Under("exact's time over the peer's", exact["time_s"] / peer[0], 2);
        }
    }

    /// <summary>One ./run-all.sh, which is left in artifacts/specs to look at. A spec's time runs from the page before to its own.</summary>
    public static void Specs(Trial trial)
    {
        (string root, DateTime previous) = (trial.InProject("artifacts/specs"), DateTime.UtcNow);
        Console.WriteLine($"All specs took {trial.Run(trial.InProject("run-all.sh"), "--out", root, "--fresh").Seconds:0} s.");
        foreach (FileInfo page in Directory.GetDirectories(root).Select(run => new FileInfo(Path.Combine(run, "quick", "report.html"))).OrderBy(page => page.LastWriteTimeUtc))
        {
            bool synthesises = Model.Results.Manifest.Read(Path.Combine(page.DirectoryName!, "manifest.json")).Tools.ContainsKey("Yosys");
            string name = page.Directory!.Parent!.Name;
            int limit = synthesises || name.StartsWith("moms-", StringComparison.Ordinal) ? 900 : name.StartsWith("traversal-", StringComparison.Ordinal) ? 600 : 480;
            trial.Under($"seconds for {name} at quick", (page.LastWriteTimeUtc - previous).TotalSeconds, limit);
            previous = page.LastWriteTimeUtc;
        }
    }

    public static void Fig10(Trial trial)
    {
        double Seconds(string scale) => trial.Reproduce("run", trial.InProject("experiments/fig10.yaml"), "--scale", scale).Seconds;
        trial.Under("seconds at smoke, from an empty cache", Seconds("smoke"), 120);
        trial.EmptyCache();
        trial.Under("seconds at quick, from an empty cache", Seconds("quick"), 480);
        trial.Under("seconds to repeat it", Seconds("quick"), 15);
    }
}
