using System.Text.RegularExpressions;
using Reproduce.Common;
using Reproduce.Model.Results;
using Reproduce.Model.Specs;
using Reproduce.Reports.Bundles;
using Reproduce.Reports.Figures;

namespace Reproduce.Tests.Harness;

/// <summary>Checks the runs that are stored in results/reference.</summary>
public sealed class ReferenceTests : IDisposable
{
    private const int PaletteSize = 7;
    private const long MostBytes = 15_000_000;

    private readonly Sandbox _box = new();

    /// <summary>Some of the reference results of release 0.1, which have format 1.</summary>
    private static string Released => Places.Fixture("release-0.1/results");

    [Fact]
    public void EveryShippedSpecButNightlyHasAStoredRunAndNoOtherSpecHas()
    {
        IEnumerable<string> storedAtQuick = SpecsStoredAt("quick");
        Assert.Equal(ShippedSpecs.All.Keys.Except(["nightly"]).Order(), storedAtQuick.Order());
        Assert.All(ReferenceRuns.All, run => Assert.Equal(run.Spec.Name, Directory.GetParent(run.Folder.Path)!.Name));
        Assert.All(ReferenceRuns.All, run => Assert.Contains(run.Spec.Name, storedAtQuick));
    }

    [Fact]
    public void EverySpecWithRealGraphsHasAStoredRunOnThem()
    {
        IEnumerable<string> withGraphs = ReferenceRuns
            .All.Where(run => run.Manifest.Scale == "quick" && run.Spec.Parts.Any(part => part.Graphs.Count > 0))
            .Select(run => run.Spec.Name);
        IEnumerable<string> storedAtReal = SpecsStoredAt("real");
        Assert.Equal(withGraphs, storedAtReal);
    }

    [Fact]
    public void ThreeFiguresOfTheSubstreamPaperAreStoredAtItsOwnScale()
    {
        IEnumerable<string> storedAtPaper = SpecsStoredAt("paper");
        Assert.Equivalent((string[])["fig6", "fig9", "fig10"], storedAtPaper, strict: true);
    }

    [Fact]
    public void TheStoredRunsStaySmallEnoughToShip()
    {
        // Git ignores the other files that a run writes.
        static bool IsPublished(FileInfo file) =>
            file.Extension is ".csv" or ".json"
            || Regex.IsMatch(file.FullName, @"/reference/fig\d+/paper/figures/[^/]+\.svg$");
        FileInfo[] files = new DirectoryInfo(Installation.Reference).GetFiles("*", SearchOption.AllDirectories);
        Assert.InRange(files.Where(IsPublished).Sum(file => file.Length), 1, MostBytes);
    }

    [Fact]
    public void EveryPublishedSummaryVerdictAndPlottedNumberFollowsFromTheStoredRows() =>
        AssertRecomputed(Installation.Reference);

    [Fact]
    public void TheReleasedRunsKeepTheirSummariesVerdictsAndPlottedNumbers() => AssertRecomputed(Released);

    [Fact]
    public void OneRunIsComparedWithTheReferenceAndTodaysCodeGivesItsAnswers()
    {
        _box.Write("s.yaml", "extends: fig10\nname: fig10\nfigures: []\n");
        _box.Run("run", "s.yaml", "--backend", "cs-simd", "--set", "K=32").Expect(0);
        string comparison = _box.Run("compare", "results/fig10/quick").Expect(0).Output;
        Assert.Matches("reference/fig10/quick(?s:.*)kronecker:15 +cs-simd", comparison);

        _box.Run("run", "s.yaml", "--backend", "g-seq", "--scale", "smoke").Expect(0);
        _box.Run("compare", "results/fig10/smoke").Expect(2, "only at these scales: quick, real, paper.");
    }

    [Fact]
    public void AFigureOfUpToSevenBackendsGivesEachItsOwnColour()
    {
        foreach (RunResults run in ReferenceRuns.All)
        {
            foreach (Plot plot in FigureKinds.Read(run.Spec).OfType<Plot>())
            {
                IEnumerable<SeriesStyle> styles = plot.DataOf(run).AllSeries.Select(series => series.Style);
                SeriesStyle[] ofBackends = [.. styles.DistinctBy(style => style.Colour)];
                int hues = ofBackends.DistinctBy(style => style.Hue % PaletteSize).Count();
                Assert.Equal(Math.Min(PaletteSize, ofBackends.Length), hues);
            }
        }
    }

    [Fact]
    public void ATableOfCountersSaysThatTheyAreSimulated()
    {
        var run = RunResults.Read(RunFolder.For(Released, "traversal-baseline", "quick"));
        Assert.Contains("Simulated on the platform harp1: Elastic pipeline.", run.TableData(1).Notes);
    }

    public void Dispose() => _box.Dispose();

    private static IEnumerable<string> SpecsStoredAt(string scale) =>
        ReferenceRuns.All.Where(run => run.Manifest.Scale == scale).Select(run => run.Spec.Name);

    private static void AssertRecomputed(string root)
    {
        var stored = new BundleFile();
        string[] files = Directory.GetFiles(root, "*", SearchOption.AllDirectories);
        foreach (string file in files.Where(file => Path.GetExtension(file) is ".csv" or ".json"))
        {
            stored.Files[Path.GetRelativePath(root, file)] = File.ReadAllBytes(file);
        }

        string[] folders = [.. Directory.GetDirectories(root).SelectMany(Directory.GetDirectories)];
        Assert.NotEmpty(folders);
        Assert.All(folders, folder =>
        {
            var recomputed = Recomputation.Of(stored, Path.GetRelativePath(root, folder));
            Assert.Empty(recomputed.Faults);
            RunResults run = recomputed.Run!;
            Assert.Equal(run.Manifest.Plan.Count, run.Points.Count(point => point.Summary.IsOk));
        });
    }
}
