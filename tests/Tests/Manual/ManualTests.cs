using System.Text.RegularExpressions;

namespace Reproduce.Tests.Manual;

/// <summary>Checks the README and the pages in docs/ against the stored runs and against each other.</summary>
public sealed partial class ManualTests
{
    private const string UpdateVariable = "REPRODUCE_UPDATE_MANUAL";

    private static string[] Pages =>
        [Path.Combine(Places.Root, "README.md"), .. Directory.GetFiles(Path.Combine(Places.Root, "docs"), "*.md")];

    [Fact]
    public void EveryGeneratedTableIsWhatTheStoredRowsGive()
    {
        Dictionary<string, string> tables = new()
        {
            ["headline-speeds"] = SpeedTables.Headlines(),
            ["beside-peers"] = SpeedTables.BesidePeers("peers"),
            ["beside-gap"] = SpeedTables.BesideGap("gap"),
            ["beside-peers-unseen"] = SpeedTables.BesidePeers("peers-unseen"),
            ["beside-gap-unseen"] = SpeedTables.BesideGap("gap-unseen"),
            ["between-settings"] = SpeedTables.BetweenSettings(),
            ["on-a-gpu"] = SpeedTables.OnAGpu(),
            ["verdict-counts"] = VerdictTables.Counts(ReferenceRuns.All),
            ["verdicts-substream"] = VerdictTables.Of(ReferenceRuns.All, "substream"),
            ["verdicts-bipartite"] = VerdictTables.Of(ReferenceRuns.All, "bipartite"),
            ["verdicts-moms"] = VerdictTables.Of(ReferenceRuns.All, "moms"),
            ["verdicts-traversal"] = VerdictTables.Of(ReferenceRuns.All, "traversal"),
        };
        List<string> used = [];
        string Regenerate(Match block)
        {
            string name = block.Groups["name"].Value;
            used.Add(name);
            return $"<!-- generated: {name} -->\n\n{tables[name]}\n\n<!-- end -->";
        }

        foreach (string page in Pages)
        {
            string current = GeneratedBlock().Replace(File.ReadAllText(page), Regenerate);
            if (Environment.GetEnvironmentVariable(UpdateVariable) == "1")
            {
                File.WriteAllText(page, current);
            }

            Assert.True(
                File.ReadAllText(page) == current,
                $"{Path.GetFileName(page)} is out of date. Run '{UpdateVariable}=1 ./test.sh ManualTests'."
            );
        }

        Assert.Equal(tables.Keys.Order(), used.Order());
    }

    [Fact]
    public void EveryLinkLeadsToAFileAndAHeadingThatExist()
    {
        IEnumerable<string> broken =
            from page in Pages
            from link in LocalLink().Matches(File.ReadAllText(page))
            let file = link.Groups["file"].Value
            let target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, file)
            let anchor = link.Groups["anchor"].Value
            where !Path.Exists(target) || (anchor.Length > 0 && !AnchorsOf(target).Contains(anchor))
            select $"{Path.GetFileName(page)}: {link.Value}";
        Assert.Empty(broken);
    }

    /// <summary>GitHub lowers a heading's case, drops its punctuation, and joins its words with hyphens.</summary>
    private static IEnumerable<string> AnchorsOf(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        let words = line.TrimStart('#').Trim().ToLowerInvariant()
        select Regex.Replace(words, @"[^\w\- ]", "").Replace(' ', '-');

    [GeneratedRegex("<!-- generated: (?<name>[a-z-]+) -->.*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex GeneratedBlock();

    [GeneratedRegex(@"\]\((?<file>[^:#)\s]*)(#(?<anchor>[^)\s]+))?\)")]
    private static partial Regex LocalLink();
}
