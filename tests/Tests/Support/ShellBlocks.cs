using System.Text.RegularExpressions;

namespace Reproduce.Tests.Support;

internal static partial class ShellBlocks
{
    /// <summary>The text of each block of shell commands in a page of the manual.</summary>
    public static IEnumerable<string> Of(string page) =>
        Block().Matches(File.ReadAllText(Path.Combine(Places.Root, page))).Select(block => block.Groups[1].Value);

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
