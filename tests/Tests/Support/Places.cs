using Reproduce.Common;

namespace Reproduce.Tests.Support;

/// <summary>Where the tests find their files and tools.</summary>
internal static class Places
{
    public static string Root { get; } =
        Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    /// <summary>
    /// The folder of the built program. For the whole suite, test.sh names a copy that starts sooner.
    /// </summary>
    public static string Program { get; } =
        Environment.GetEnvironmentVariable("REPRODUCE_TEST_PROGRAM") ?? AppContext.BaseDirectory;

    /// <summary>Compiled designs are shared by all tests. The space in the name is on purpose.</summary>
    public static CacheFolder SharedCache { get; } = new(Path.Combine(Root, "artifacts", "test cache"));

    public static ExternalTool Python { get; } = new("Python", "", ["python3"], "python3");

    /// <summary>Whether this is a run of <c>./test.sh --fast</c>.</summary>
    public static bool IsFastRun { get; } =
        Environment.GetEnvironmentVariable("REPRODUCE_FAST_TESTS") is { Length: > 0 };

    public static string Fixture(string name) => Path.Combine(Root, "tests", "Fixtures", name);

    /// <summary>
    /// A file of the optional folder of public graphs. The test is skipped where that folder is absent, and in a fast
    /// run.
    /// </summary>
    public static string Public(string name)
    {
        RequireSlow();
        string folder = Environment.GetEnvironmentVariable("REPRODUCE_TEST_DATA") ?? Path.Combine(Root, "..", "shared");
        Assert.SkipUnless(Directory.Exists(Path.Combine(folder, "graphs")), "the folder of public graphs is absent");
        return Path.Combine(folder, name);
    }

    /// <summary>Skips the test without the tool, except in CI, where it fails.</summary>
    public static void Require(params ExternalTool[] tools) =>
        Require(tools.FirstOrDefault(tool => tool.Find() is null)?.Remedy);

    /// <summary>
    /// Marks a test that takes long, as one does that needs a simulator or a browser. A fast run skips it.
    /// </summary>
    public static void RequireSlow(params ExternalTool[] tools)
    {
        Assert.SkipWhen(IsFastRun, "--fast leaves out the slow tests");
        Require(tools);
    }

    public static void Require(string? remedy)
    {
        if (remedy is not null)
        {
            Assert.False(Environment.GetEnvironmentVariable("CI") is { Length: > 0 }, remedy);
            Assert.Skip(remedy);
        }
    }
}
