using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Reproduce.Common;
using Reproduce.Datasets.Transforms;
using Reproduce.Problems;
using Reproduce.Runner.Energy;

namespace Reproduce.Runner;

/// <summary>What <c>doctor</c> found about one part of this machine.</summary>
/// <param name="Finding">What was found. If something is missing, this gives the remedy.</param>
internal sealed record MachineCheck(bool IsOk, string Part, string Finding);

/// <summary>Checks that this machine has what the backends and the reports need.</summary>
internal static class MachineChecks
{
    private const long LowDiskBytes = 1L << 30;

    /// <param name="otherTools">Programs that are needed, though by no backend.</param>
    public static IReadOnlyList<MachineCheck> Run(
        Registry registry,
        CacheFolder cache,
        IEnumerable<ExternalTool> otherTools
    )
    {
        IEnumerable<ExternalTool> tools = registry.Backends.SelectMany(backend => backend.Tools).Union(otherTools);
        IEnumerable<IBackend> solvers = registry
            .Backends.Where(backend => backend.Info.Problem.ReadsGraph())
            .DistinctBy(backend => backend.Info.Name);
        return
        [
            Fact("Runtime", $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.OSDescription}"),
            Fact("Processor", DescribeProcessor()),
            Fact("Memory", Wording.Bytes(Machine.MemoryBytes)),
            CheckCache(cache),
            Fact("CPU power", DescribeCpuPower()),
            .. tools.Select(CheckTool),
            Availability("METIS", Metis.WhyUnavailable),
            .. solvers.Select(backend => Availability(backend.Info.Name, backend.WhyUnavailable())),
        ];
    }

    private static MachineCheck Fact(string part, string finding) => new(IsOk: true, part, finding);

    private static MachineCheck Missing(string part, string remedy) => new(IsOk: false, part, remedy);

    private static MachineCheck Availability(string part, string? whyUnavailable) =>
        whyUnavailable is null ? Fact(part, "available") : Missing(part, whyUnavailable);

    private static string DescribeProcessor()
    {
        string vectors = (Avx512F.IsSupported, Avx2.IsSupported) switch
        {
            (true, _) => "AVX-512",
            (_, true) => "AVX2",
            _ => "portable vectors",
        };
        return $"{Machine.Class.Cpu}, {Wording.Count(Machine.Class.Cores, "core")}, {vectors}";
    }

    /// <summary>Power is optional, so the lack of a meter is a fact and not a fault.</summary>
    private static string DescribeCpuPower()
    {
        try
        {
            using var meter = RaplMeter.Open(RaplMeter.Root);
            return $"measured by {meter.Method}";
        }
        catch (UnavailableException missing)
        {
            string model = Processors.Of(Machine.Class) is { } tdp
                ? $"modelled from a TDP of {tdp.Watts} W"
                : "modelled only if a spec gives tdp_w or tdp_fallback";
            return $"{model}, because {missing.Message}";
        }
    }

    private static MachineCheck CheckTool(ExternalTool tool)
    {
        if (tool.Version() is { } version)
        {
            return Fact(tool.Title, version);
        }

        return Missing(tool.Title, tool.Find() is { } path ? $"{path} does not run. Install it again." : tool.Remedy);
    }

    private static MachineCheck CheckCache(CacheFolder cache)
    {
        const string part = "Cache";
        try
        {
            Directory.CreateDirectory(cache.Root);
            File.Create(Path.Combine(cache.Root, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
            long freeBytes = new DriveInfo(cache.Root).AvailableFreeSpace;
            string space = $"{cache.Root}, {Wording.Bytes(freeBytes)} free";
            return freeBytes >= LowDiskBytes
                ? Fact(part, space)
                : Missing(part, $"{space}. Free some space, or set {CacheFolder.Variable}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Missing(part, $"{cache.Root} cannot be written. Set {CacheFolder.Variable} to a folder that can.");
        }
    }
}
