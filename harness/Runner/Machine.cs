using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Reproduce.Common;
using Reproduce.Model.Results;
using Reproduce.Problems;

namespace Reproduce.Runner;

/// <summary>The facts about this machine that a run records or plans with.</summary>
internal static class Machine
{
    /// <summary>Asking a tool starts it, so each is asked once.</summary>
    private static readonly ConcurrentDictionary<ExternalTool, string> KnownVersions = [];

    public static ExternalTool Git { get; } = new("git", "REPRODUCE_GIT", ["git"], "git");

    public static MachineClass Class { get; } = new(CpuModel(), Environment.ProcessorCount);

    public static long MemoryBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The versions of the runtime, the operating system and these tools, by name.</summary>
    public static IReadOnlyDictionary<string, string> Versions(IEnumerable<ExternalTool> tools)
    {
        var versions = new Dictionary<string, string>
        {
            ["Runtime"] = RuntimeInformation.FrameworkDescription,
            ["Operating system"] = RuntimeInformation.OSDescription,
        };
        foreach (ExternalTool tool in tools)
        {
            versions.Add(tool.Title, KnownVersions.GetOrAdd(tool, _ => tool.Version() ?? "missing"));
        }

        return versions;
    }

    /// <summary>How many untimed jobs may run at once, if each needs this much memory.</summary>
    /// <param name="most">The user's limit. By default, each core gets one job.</param>
    public static int Parallelism(long bytesPerJob, int? most = null)
    {
        long fitInMemory = MemoryBytes / Math.Max(bytesPerJob, 1);
        return (int)Math.Clamp(fitInMemory, 1, most ?? Class.Cores);
    }

    /// <summary>The threads that a point asks for. A backend without such a parameter has one.</summary>
    public static int ThreadsOf(ParameterValues values)
    {
        Parameter[] counts = [CommonParameters.Threads, CommonParameters.SimdThreads];
        return counts.Where(values.Has).Select(values.Whole).FirstOrDefault(1);
    }

    /// <summary>The cores of this machine that a point's threads can keep busy.</summary>
    public static int CoresUsedBy(ParameterValues values) => Math.Min(ThreadsOf(values), Class.Cores);

    /// <summary>
    /// A virtual machine often hides the model's name, so the numbers that identify the core are added.
    /// </summary>
    private static string CpuModel()
    {
        Dictionary<string, string> facts = ReadCpuInfo();
        string name = facts.GetValueOrDefault("model name") ?? RuntimeInformation.ProcessArchitecture.ToString();
        (string Key, string Label)[] identifiers =
        [
            ("cpu family", "family"),
            ("model", "model"),
            ("CPU implementer", "implementer"),
            ("CPU part", "part"),
        ];
        string[] numbers =
        [
            .. identifiers.Where(id => facts.ContainsKey(id.Key)).Select(id => $"{id.Label} {facts[id.Key]}"),
        ];
        return Wording.OneLine(numbers.Length == 0 ? name : $"{name} ({string.Join(", ", numbers)})");
    }

    /// <summary>Reads what Linux says of the first core.</summary>
    private static Dictionary<string, string> ReadCpuInfo()
    {
        const string path = "/proc/cpuinfo";
        Dictionary<string, string> facts = [];
        foreach (string line in File.Exists(path) ? File.ReadLines(path) : [])
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is [string key, string value])
            {
                facts.TryAdd(key, value);
            }
        }

        return facts;
    }
}
