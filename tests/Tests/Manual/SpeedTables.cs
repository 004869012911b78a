using System.Globalization;
using Reproduce.Model.Results;
using Reproduce.Reports.Numbers;

namespace Reproduce.Tests.Manual;

/// <summary>
/// Writes the manual's tables of speed-ups from the named numbers of the stored runs of opencl, peers, gap and their
/// twins on unseen graphs.
/// </summary>
internal static class SpeedTables
{
    private const string Generated = "quick";
    private const string Real = "real";

    public static string BesidePeers(string spec) =>
        WithIntervals(
            spec,
            ["Ours", "Peer"],
            ("simd", ["`cs-simd`", "The C++ loop of `examples/substream.cpp`"]),
            ("simdTotal", ["`cs-simd`, total", "The same"]),
            ("suitor", ["`suitor`", "NetworKit"]),
            ("exact", ["`exact`, total", "LEMON"]),
            ("libraries", ["Bipartite `cpu`, total", "The fastest of SuiteSparse, SciPy and igraph"]),
            ("matchMaker", ["The same", "MatchMaker"]),
            ("graft", ["The same", "MS-BFS-Graft"]),
            ("meshes", ["Bipartite `cpu`, on meshes", "The faster of our `hk` and `pfp`, with the cheap matching"]),
            ("igraph", ["`cpu` on BFS, SSSP and components, total", "igraph"]),
            ("graphBlas", ["`cpu` on those and PageRank, total", "GraphBLAS"])
        );

    public static string BesideGap(string spec) =>
        WithIntervals(
            spec,
            ["Problem", "GAP's program"],
            ("bfs", ["`bfs`", "`bfs`"]),
            ("sssp", ["`sssp`", "`sssp`, with the best Δ that we tried"]),
            ("pageRank", ["`pagerank`", "`pr_spmv`"]),
            ("minLabel", ["`min-label`", "`cc`"]),
            ("total", ["All four, total", ""])
        );

    /// <summary>The ratios between two settings of one of our own backends.</summary>
    public static string BetweenSettings()
    {
        (string Title, string Spec, string Number)[] rows =
        [
            ("The speed of `cs-simd` with `simd_threads` = 2, over that with 1", "peers", "simdThreads"),
            ("Its speed at L = 512, over that at L = 64", "peers", "simdWide"),
            ("The time of SSSP with one edge of length 2e9, over that without: the mean", "gap", "outlier"),
            ("The same, on the worst graph", "gap", "outlierWorst"),
        ];
        return MarkdownTable.Of(
            ["Ratio", "Generated", "Real", "Unseen, generated", "Unseen, real"],
            rows.Select(row => (string[])[row.Title, .. InEveryRun(row.Spec, row.Number).Select(Cell)])
        );
    }

    public static string OnAGpu()
    {
        (string Part, string Number, string Title)[] rows =
        [
            ("substream", "substream", "`cs-opencl` against `cs-simd`"),
            ("bfs", "bfs", "`bfs`"),
            ("sssp", "sssp", "`sssp`"),
            ("pagerank", "pageRank", "`pagerank`"),
            ("min-label", "minLabel", "`min-label`"),
        ];
        static string OnGraph(FoundNumber found) => $"{found.Text}, `{found.Point![Columns.Graph]}`";
        string[] At(string scale, string number) =>
            [OnGraph(Find("opencl", scale, $"{number}Best")), OnGraph(Find("opencl", scale, $"{number}Worst"))];
        return MarkdownTable.Of(
            ["Problem", "Generated: best", "Worst", "Real: best", "Worst", "Power"],
            rows.Select(row =>
                (string[])[row.Title, .. At(Generated, row.Number), .. At(Real, row.Number), GpuPower(row.Part)]
            )
        );
    }

    public static string Headlines() =>
        MarkdownTable.Of(
            ["Our backend", "Compared with", "Mean, real graphs", "Mean, generated graphs", "Worst of all graphs"],
            [
                ["`cs-simd` (streaming matching)", "A C++ loop on machine words", .. Headline("peers", "simdTotal")],
                [
                    "`suitor` (approximate matching), without its preparation",
                    "NetworKit",
                    .. Headline("peers", "suitor"),
                ],
                ["`exact` (optimal matching)", "LEMON", .. Headline("peers", "exact")],
                [
                    "`cpu` (bipartite matching)",
                    "MatchMaker, the fastest of five peers",
                    .. Headline("peers", "matchMaker"),
                ],
                ["`cpu` (BFS, SSSP, PageRank and components)", "The GAP Benchmark Suite", .. Headline("gap", "total")],
            ]
        );

    private static string WithIntervals(string spec, string[] headings, params (string Number, string[] Titles)[] rows)
    {
        string[] At(string scale, string number) =>
            [Cell(Find(spec, scale, number)), Cell(Find(spec, scale, $"{number}Worst"))];
        return MarkdownTable.Of(
            [.. headings, "Generated: mean", "Worst graph", "Real: mean", "Worst graph"],
            rows.Select(row => (string[])[.. row.Titles, .. At(Generated, row.Number), .. At(Real, row.Number)])
        );
    }

    private static string[] Headline(string spec, string number)
    {
        static string WithoutInterval(FoundNumber found) => found.Text!.Split(' ')[0];
        string UnseenMean(string scale) => WithoutInterval(Find(UnseenTwinOf(spec), scale, number));
        string worst = InEveryRun(spec, $"{number}Worst").Select(WithoutInterval).MinBy(double.Parse)!;
        return [UnseenMean(Real), UnseenMean(Generated), worst];
    }

    private static string GpuPower(string part)
    {
        double[] watts =
        [
            .. from scale in new[] { Generated, Real }
            from point in ReferenceRuns.Of("opencl", scale).Points
            where point.Summary["part"] == part && point.Summary["power_source"] == "measured"
            select double.Parse(point.Summary["power_w"], CultureInfo.InvariantCulture),
        ];
        return $"{watts.Min():0} to {watts.Max():0} W";
    }

    private static string UnseenTwinOf(string spec) => $"{spec}-unseen";

    private static FoundNumber[] InEveryRun(string spec, string name) =>
        [
            Find(spec, Generated, name),
            Find(spec, Real, name),
            Find(UnseenTwinOf(spec), Generated, name),
            Find(UnseenTwinOf(spec), Real, name),
        ];

    private static FoundNumber Find(string spec, string scale, string name)
    {
        RunResults run = ReferenceRuns.Of(spec, scale);
        FoundNumber found = NamedNumber.ReadAll(run.Spec).Single(number => number.Name == name).FindIn(run);
        Assert.True(found.Text is not null, $"{spec} at {scale} has no {name}, because {found.Basis}.");
        return found;
    }

    private static string Cell(FoundNumber number)
    {
        if (number.Point is not { } point)
        {
            return number.Text!;
        }

        string problem = point[Columns.Problem].EndsWith("matching", StringComparison.Ordinal)
            ? ""
            : $"{point[Columns.Problem]} on ";
        string permuted = point["matrix"] == "permuted" ? " permuted" : "";
        return $"{number.Text}, {problem}`{point[Columns.Graph]}`{permuted}";
    }
}
