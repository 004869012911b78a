namespace Reproduce.Tests.Manual;

internal static class MarkdownTable
{
    public static string Of(string[] headings, IEnumerable<string[]> rows)
    {
        static string Line(IEnumerable<string> cells) =>
            $"|{string.Concat(cells.Select(cell => cell.Length == 0 ? " |" : $" {cell.Replace("|", @"\|")} |"))}";
        return string.Join('\n', [Line(headings), Line(headings.Select(_ => "---")), .. rows.Select(Line)]);
    }
}
