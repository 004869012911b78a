using System.IO.Compression;
using System.Text.RegularExpressions;
using Reproduce.Fpga.Simulation;

namespace Reproduce.Tests.Manual;

public sealed class ReadmeTests : IDisposable
{
    private readonly Sandbox _box = new() { Cache = Places.SharedCache };

    /// <summary>
    /// The commands run as they stand, through the real run-all.sh. Only two things stand in: the launcher, which would
    /// build the program again and here asks for the smallest scale, and test.sh, which is what runs this test.
    /// </summary>
    [Fact]
    public void EveryCommandOfTheReadmeWorks()
    {
        Places.RequireSlow(VerilatorBuild.Verilator, Reports.Browser.Chromium);
        string[] copied = ["run-all.sh", "scripts", "experiments"];
        _box.Execute(["cp", "-r", .. copied.Select(name => Path.Combine(Places.Root, name)), "."]).Expect(0);
        _box.Script("test.sh", "test $# = 0");
        _box.Script(
            "reproduce",
            $"""
            case $1 in run | track) set -- "$@" --scale smoke ;; esac
            exec dotnet "{_box.Program[1]}" "$@"
            """
        );

        string commands = string.Concat(ShellBlocks.Of("README.md"));
        string withoutInstalling = Regex.Replace(
            commands,
            @"^\./run-all\.sh",
            "$& --no-install",
            RegexOptions.Multiline
        );
        _box.Execute("sh", "-ec", withoutInstalling).Expect(0);

        Assert.Contains(">SC-OPT (sim.)<", File.ReadAllText(_box.PathOf("results/fig10/smoke/figures/fig10.svg")));
        Assert.Equal(["mine", "sc-opt"], _box.Table("history.csv", run: ".").Select(row => row["backend"]).Order());
        using ZipArchive bundle = ZipFile.OpenRead(_box.PathOf("artifact.zip"));
        Assert.NotNull(bundle.GetEntry("results/mine/smoke/summary.csv"));
    }

    public void Dispose() => _box.Dispose();
}
