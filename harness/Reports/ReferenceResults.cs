using Reproduce.Common;
using Reproduce.Model.Results;
using Reproduce.Model.Specs;

namespace Reproduce.Reports;

/// <summary>The stored runs that come with the program.</summary>
internal static class ReferenceResults
{
    /// <summary>Reads the reference run of the same spec at the same scale.</summary>
    /// <param name="askedAt">Where to report that there is none.</param>
    public static RunResults Matching(RunResults run, SourceLocation askedAt)
    {
        string name = run.Spec.Name;
        RunFolder FolderAt(string scale) => RunFolder.For(Installation.Reference, name, scale);
        string[] storedScales = [.. SpecFile.Scales.Where(scale => File.Exists(FolderAt(scale).Manifest))];
        if (storedScales.Length == 0)
        {
            throw askedAt.Error($"the reference results have no spec called {Wording.Quote(name)}. Name a second run.");
        }

        if (!storedScales.Contains(run.Manifest.Scale))
        {
            throw askedAt.Error(
                $"the reference results have {name} only at these scales: {string.Join(", ", storedScales)}. "
                    + "Run it at one of them, or name a second run."
            );
        }

        return RunResults.Read(FolderAt(run.Manifest.Scale));
    }
}
