using System.Diagnostics;
using Reproduce.Common;
using Reproduce.Datasets;
using Reproduce.Datasets.Storage;
using Reproduce.Model.Results;

namespace Reproduce.Tests.Support;

/// <summary>
/// A temporary folder, with spaces in its path, in which the built program runs as a user would run it.
/// </summary>
public sealed class Sandbox : IDisposable
{
    /// <summary>These commands start workers, so a test of them takes seconds.</summary>
    private static readonly string[] MeasuringCommands = ["run", "solve", "track", "bisect", "doctor", "--rerun"];

    public Sandbox()
    {
        Cache = new(PathOf("the cache"));
        Variables["SANDBOX"] = Folder;
        Variables[Runner.Energy.RaplMeter.Variable] = PathOf("no meter");

        foreach (string role in new[] { "AUTHOR", "COMMITTER" })
        {
            Variables[$"GIT_{role}_NAME"] = "test";
            Variables[$"GIT_{role}_EMAIL"] = "test@example.invalid";
        }

        // No test judges a speed, and the program starts in half the time if it optimises only its hot methods.
        Variables["DOTNET_TieredCompilation"] = "1";
        Variables["DOTNET_TieredPGO"] = "0";
        Variables[Runner.Workers.WorkerRuntime.QuickStartVariable] = "1";
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("reproduce test ").FullName;

    public CacheFolder Cache { get; set; }

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Runs the program that has the faulty backend too.</summary>
    public bool Faulty { get; set; }

    /// <summary>Lets a test measure through the built program even under <c>./test.sh --fast</c>.</summary>
    public bool MeasuresInFastRuns { get; set; }

    public GraphStore Graphs(IProgressSink? progress = null) =>
        new(new SectionCache(Cache, progress ?? SilentProgress.Instance));

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    /// <summary>Writes a shell script that can be run.</summary>
    public string Script(string name, string commands)
    {
        File.SetUnixFileMode(Write(name, $"#!/bin/sh\n{commands}\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return PathOf(name);
    }

    /// <summary>Writes s.yaml, whose run is results/s/quick, with these lines after the name and the problem.</summary>
    public string Spec(params string[] lines) =>
        Write("s.yaml", string.Join('\n', ["name: s", "problem: weighted-matching", .. lines, ""]));

    internal IReadOnlyList<Row> Table(string file = "summary.csv", string run = "results/s/quick") =>
        CsvTable.Read(PathOf($"{run}/{file}")).Rows;

    public string[] Program =>
        ["dotnet", Path.Combine(Places.Program, Faulty ? "Reproduce.Faulty.dll" : "reproduce.dll")];

    public Outcome Run(params string[] arguments) => Execute([.. Program, .. arguments]);

    public Outcome Execute(params string[] command) => Outcome.Of(Start(command));

    /// <summary>Runs git in the folder, and returns what it printed.</summary>
    public string Git(params string[] arguments) => Execute(["git", .. arguments]).Expect(0).Output.Trim();

    public Process Start(params string[] command)
    {
        if (!MeasuresInFastRuns && command.Intersect(MeasuringCommands).Any())
        {
            Places.RequireSlow();
        }

        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment[CacheFolder.Variable] = Cache.Root;
        foreach ((string name, string value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    /// <summary>The command lines of the live processes that this sandbox started, directly or not.</summary>
    public IReadOnlyList<string> Processes() =>
        [.. Directory.GetDirectories("/proc").Select(CommandLineIfOurs).OfType<string>()];

    public static void WaitUntil(Func<bool> condition, string what)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), $"waited in vain until {what}");
            Thread.Sleep(10);
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    /// <summary>Every process that descends from this sandbox's inherits its variable.</summary>
    private string? CommandLineIfOurs(string processFolder)
    {
        try
        {
            string environment = File.ReadAllText($"{processFolder}/environ");
            bool isOurs = environment.Contains($"SANDBOX={Folder}\0", StringComparison.Ordinal);
            return isOurs ? File.ReadAllText($"{processFolder}/cmdline") : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

/// <summary>How a program ended, and what it printed.</summary>
public sealed record Outcome(int Code, string Output, string Errors)
{
    public static Outcome Of(Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(8)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("the program did not end");
            }

            // No failure may show the user a stack trace.
            Assert.DoesNotContain("   at ", errors.Result);
            return new(process.ExitCode, output.Result, errors.Result);
        }
    }

    /// <summary>Asserts the exit code, and that standard error contains each of these texts.</summary>
    public Outcome Expect(int code, params string[] said)
    {
        Assert.True(Code == code, $"exit code {Code}, not {code}:\n{Errors}\n{Output}");
        Assert.All(said, text => Assert.Contains(text, Errors));
        return this;
    }
}
