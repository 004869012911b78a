using CsCheck;
using Reproduce.Common;
using Reproduce.Model.Results;
using Reproduce.Reports.Figures.Pictures;
using Reproduce.Reports.Numbers;

namespace Reproduce.Tests.Figures;

/// <summary>Stacked bars, Pareto frontiers, and the numbers for a paper's text.</summary>
public sealed class BreakdownTests : IDisposable
{
    private static readonly string[] Points = ["cs-seq a 4 12", "cs-seq b 4 6", "sc-opt a 4 6", "sc-opt b 4 0.75"];

    private readonly Sandbox _box = new();

    [Theory]
    [InlineData("false", "value", "30 10 90 0", "Time (sim.) [cycles]")]
    [InlineData("true", "share", "0.25 1 0.75 0", "Share (sim.)")]
    public void AStackHasAPartForEachColumn(string share, string column, string values, string title)
    {
        RunResults run = MadeUpRun.Of(
            $"figures: [{{kind: stacked, x: graph, y: [stall_read, stall_drain], share: {share}}}]",
            Points[2..]
        );
        run.Points[0].Summary.Set("stall_read", 30).Set("stall_drain", 90);
        run.Points[1].Summary.Set("stall_read", 10).Set("stall_drain", 0);

        Assert.Equal(values, string.Join(' ', run.Drawing().Csv.Rows.Select(row => row[column])));
        Chart picture = run.Picture();
        Assert.Equal(["Stalls for the read channel", "Stalls while the pipeline drains"], picture.Legend());
        Assert.Equal(("relative", title), ($"{picture.Layout()["barmode"]}", picture.Titles()[1]));
        Assert.InRange((double)picture.Layout()["yaxis"]!["range"]![1]!, share == "true" ? 1 : 120, 140);
    }

    [Fact]
    public void AStackGivesEachBackendAPanelOrMarksItsSimulatedBars()
    {
        Chart byGraph = MadeUpRun.Of("figures: [{kind: stacked, x: graph, y: [time_s, total_s]}]", Points).Picture();
        Assert.Equal(["CS-SEQ", "SC-OPT"], byGraph.Titles()[2..]);
        Chart byBackend = MadeUpRun
            .Of("figures: [{kind: stacked, x: backend, y: time_s, where: {graph: a}}]", Points)
            .Picture();
        Assert.Equal(["CS-SEQ", "SC-OPT (sim.)"], byBackend.Layout()["xaxis"]!["ticktext"].Texts());
    }

    [Theory]
    [InlineData("figures: [{kind: stacked, x: graph, y: [time_s, power_w]}]", "power_w is in W, and time_s in s")]
    [InlineData("numbers: {top10: {of: time_s}}", "cannot name a LaTeX macro")]
    [InlineData("numbers: {best: {of: tim_s}}", "Did you mean 'time_s'")]
    [InlineData("numbers: {best: {of: time_s, format: '%.1f'}}", "or a pattern in quotes")]
    [InlineData("numbers: {best: {of: time_s, versus: {backend: hk}}}", "no point of the spec")]
    public void AMistakeIsFoundBeforeAnythingRuns(string line, string remedy)
    {
        string spec = _box.Spec("graphs: ['rmat:4']", "backends: [cs-seq]", line);
        string message = Assert.Throws<InputException>(() => InventedRun.Of(spec, "quick", _box)).Message;
        Assert.All(["s.yaml:5:", remedy], text => Assert.Contains(text, message));
    }

    [Fact]
    public void TheFrontierIsThePointsThatNoOtherDominates() =>
        Gen.Select(Gen.Int[1, 6], Gen.Int[1, 6])
            .Array[1, 12]
            .Check(60, cases =>
            {
                // Less time is better, and so is less of a ratio, which falls as the objective rises.
                RunResults run = MadeUpRun.Of(
                    "figures: [{kind: scatter, x: approx_ratio, y: edges_per_s, pareto: true}]",
                    [.. cases.Select((point, index) => $"cs-seq a {index + 1} {point.Item1} {point.Item2}")]
                );
                bool IsBeaten((int Time, int Weight) point) =>
                    cases.Any(other => other != point && other.Item1 <= point.Time && other.Item2 >= point.Weight);
                Assert.Equal(
                    cases.Select(point => IsBeaten(point) ? "false" : "true"),
                    run.Drawing().Csv.Rows.Select(row => row["pareto"])
                );
            });

    [Theory]
    [InlineData("of: edges_per_s, where: {backend: sc-opt, graph: b}", "1,600")]
    [InlineData("of: edges_per_s, where: {backend: sc-opt}, pick: max, format: si", @"1.6\,k")]
    [InlineData(
        "of: edges_per_s, where: {backend: sc-opt}, versus: {backend: cs-seq}, pick: geomean, format: '0.0×'",
        @"4.0$\times$"
    )]
    [InlineData("of: time_s, where: {backend: sc-opt, graph: a}, versus: {backend: cs-seq}, format: '0%'", @"50\%")]
    [InlineData("of: time_s, pick: median", "6")]
    public void ANumberBecomesAMacroThatSaysWhereItComesFrom(string keys, string value)
    {
        Assert.Empty(NumbersFile.Write(WithNumber(keys, Points)));
        string macro = File.ReadAllLines(_box.PathOf("numbers.tex"))[1];
        Assert.StartsWith($@"\newcommand{{\best}}{{{value}}}% ", macro);
        Assert.Contains("simulated", macro);
    }

    /// <summary>
    /// The speed-ups of the rounds are 1, 4 and 2 on graph a, and 16, 4 and 32 on graph b. Their geometric means within
    /// the rounds are 4, 4 and 8.
    /// </summary>
    [Theory]
    [InlineData("geomean", "5.66 (4–8)", null)]
    [InlineData("min", "2 (1–4)", "a")]
    [InlineData("max", "16 (4–32)", "b")]
    public void ASpeedUpHasTheIntervalOfItsRoundsAndAnExtremeNamesItsPoint(string pick, string text, string? graph)
    {
        const string SpeedUp = "of: time_s, where: {backend: g-seq}, versus: {backend: cs-seq}, inverse: true";
        string keys = $"numbers: {{n: {{{SpeedUp}, interval: true, pick: {pick}}}}}";
        string[] onB = ["cs-seq b 4 16,8,32", "g-seq b 4 1,2,1"];
        FoundNumber Find(RunResults run) => NamedNumber.ReadAll(run.Spec)[0].FindIn(run);

        FoundNumber found = Find(MadeUpRun.InRounds(keys, ["cs-seq a 4 3,8,2", "g-seq a 4 3,2,1", .. onB]));
        Assert.Equal((text, graph), (found.Text, found.Point?["graph"]));
        Assert.EndsWith(graph is null ? "measured" : $"is at {graph}", found.Basis);
        Assert.Contains("no interval", Find(MadeUpRun.InRounds(keys, "cs-seq a 4 3", "g-seq a 4 3")).Basis);
    }

    [Theory]
    [InlineData("of: time_s", "it selects 2 points")]
    [InlineData("of: time_s, where: {graph: '*'}, pick: min", "a point of sc-opt is timeout")]
    [InlineData("of: time_s, where: {graph: c}", "no point of this run has graph = c")]
    public void ANumberWithNoValueIsAWarningAndNeverAStaleOrPartialOne(string keys, string reason)
    {
        string[] points =
        [
            .. Points[..2],
            .. reason.Contains("timeout") ? ["sc-opt a 4 timeout"] : Array.Empty<string>(),
        ];
        Assert.Contains(reason, Assert.Single(NumbersFile.Write(WithNumber(keys, points))));
        Assert.Contains(@"{\best}{\textbf{??}}", File.ReadAllText(_box.PathOf("numbers.tex")));

        RunResults without = MadeUpRun.Of("", Points) with { Folder = new(_box.Folder) };
        NumbersFile.Write(without);
        Assert.False(File.Exists(_box.PathOf("numbers.tex")));
        _box.Write("numbers.tex", "mine");
        NumbersFile.Write(without);
        Assert.Equal("mine", File.ReadAllText(_box.PathOf("numbers.tex")));
    }

    public void Dispose() => _box.Dispose();

    private RunResults WithNumber(string keys, string[] points) =>
        MadeUpRun.Of($"numbers: {{best: {{{keys}}}}}", points) with
        {
            Folder = new(_box.Folder),
        };
}
