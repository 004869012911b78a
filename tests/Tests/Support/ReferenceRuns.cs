using Reproduce.Common;
using Reproduce.Model.Results;

namespace Reproduce.Tests.Support;

/// <summary>The runs that are stored in results/reference.</summary>
internal static class ReferenceRuns
{
    private static readonly Lazy<RunResults[]> Loaded = new(ReadAll);

    public static IReadOnlyList<RunResults> All => Loaded.Value;

    public static RunResults Of(string spec, string scale) =>
        All.Single(run => run.Spec.Name == spec && run.Manifest.Scale == scale);

    private static RunResults[] ReadAll() =>
        [
            .. Directory
                .GetDirectories(Installation.Reference)
                .SelectMany(Directory.GetDirectories)
                .Order(StringComparer.Ordinal)
                .Select(path => RunResults.Read(new RunFolder(path))),
        ];
}
