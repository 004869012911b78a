using System.Text.RegularExpressions;
using Reproduce.Common;
using Reproduce.Model.Results;
using Reproduce.Model.Specs;
using Reproduce.Reports.Claims;

namespace Reproduce.Tests.Manual;

/// <summary>Writes the manual's tables of verdicts, by judging the stored rows again.</summary>
internal static class VerdictTables
{
    /// <summary>Each paper's page in docs/, and its entry in the README.</summary>
    private static readonly (string Page, string Entry)[] Papers =
    [
        ("substream", "Besta et al., [substream matching on an FPGA](docs/substream.md)"),
        ("bipartite", "Deveci et al., [bipartite matching on a GPU](docs/bipartite.md)"),
        ("moms", "Asiatici and Ienne, [miss-optimised memory](docs/moms.md)"),
        ("traversal", "Wang et al., [processor-assisted traversal](docs/traversal.md)"),
    ];

    public static string Counts(IEnumerable<RunResults> runs)
    {
        string[] RowOf((string Page, string Entry) paper)
        {
            ILookup<bool, JudgedClaim> bySelfCheck = ClaimsOf(runs, paper.Page).ToLookup(claim => claim.IsSelfCheck);
            string Count(string verdict) => $"{bySelfCheck[false].Count(claim => claim.Overall == verdict)}";
            return [paper.Entry, .. Verdicts.Order.Select(Count), SelfChecksThatHold([.. bySelfCheck[true]])];
        }

        return MarkdownTable.Of(
            ["Paper", .. Verdicts.Order.Select(verdict => $"`{verdict}`"), "Self-checks that hold"],
            Papers.Select(RowOf)
        );
    }

    public static string Of(IEnumerable<RunResults> runs, string page)
    {
        ILookup<bool, JudgedClaim> bySelfCheck = ClaimsOf(runs, page).ToLookup(claim => claim.IsSelfCheck);
        JudgedClaim[] tested = [.. bySelfCheck[false].Where(claim => claim.Overall != Verdicts.NotTestable)];
        string[] scales = [.. SpecFile.Scales.Where(scale => tested.Any(claim => claim.ByScale.ContainsKey(scale)))];
        string[] RowOf(JudgedClaim claim)
        {
            Judgement any = claim.ByScale.Values.First();
            string expected = any.Claim.IsOurExpectation ? $"{any.Expected} (ours)" : any.Expected;
            string spec = $"`{claim.Spec.Replace($"{page}-", "")}`";
            return [spec, any.Claim.Section, any.Claim.Says, expected, .. scales.Select(claim.CellAt)];
        }

        string table = MarkdownTable.Of(
            ["Spec", "§", "Claim", "Expected", .. scales.Select(scale => $"At `{scale}`")],
            tested.Select(RowOf)
        );
        string untested = Wording.Count(bySelfCheck[false].Count() - tested.Length, "further claim");
        string selfChecks = bySelfCheck.Contains(true)
            ? $" Self-checks are counted apart, and {SelfChecksThatHold([.. bySelfCheck[true]])} hold."
            : "";
        return $"{table}\n\nThese runs cannot test {untested}.{selfChecks}";
    }

    private static string SelfChecksThatHold(JudgedClaim[] checks) =>
        checks.Length == 0 ? "" : $"{checks.Count(check => check.Overall == Verdicts.Reproduced)} of {checks.Length}";

    private static IEnumerable<JudgedClaim> ClaimsOf(IEnumerable<RunResults> runs, string page) =>
        from run in runs.OrderBy(run => WithPaddedNumbers(run.Spec.Name), StringComparer.Ordinal)
        where PageOf(run.Spec.Name) == page
        from judgement in ClaimJudge.JudgeAll(run)
        group KeyValuePair.Create(run.Manifest.Scale, judgement) by (run.Spec.Name, judgement.Claim.Id) into claim
        select new JudgedClaim(claim.Key.Name, claim.ToDictionary());

    /// <summary>Makes fig6 sort before fig10. NumericOrdering does nothing without a culture's data.</summary>
    private static string WithPaddedNumbers(string name) =>
        Regex.Replace(name, @"\d+", number => number.Value.PadLeft(3, '0'));

    /// <summary>The specs of the substream paper are the ones whose names have no prefix.</summary>
    private static string? PageOf(string spec) =>
        spec.Split('-')[0] switch
        {
            "peers" or "gap" or "opencl" => null,
            ("bipartite" or "moms" or "traversal") and string prefix => prefix,
            _ => "substream",
        };

    /// <summary>One claim of one spec, with its verdict in each stored run.</summary>
    private sealed record JudgedClaim(string Spec, Dictionary<string, Judgement> ByScale)
    {
        public bool IsSelfCheck => ByScale.Values.First().Claim.IsSelfCheck;

        /// <summary>The verdict at the largest scale that tests the claim, unless any scale refutes it.</summary>
        public string Overall
        {
            get
            {
                string[] verdicts =
                [
                    .. SpecFile.Scales.Where(ByScale.ContainsKey).Select(scale => ByScale[scale].Verdict),
                ];
                return verdicts.Contains(Verdicts.NotReproduced)
                    ? Verdicts.NotReproduced
                    : verdicts.LastOrDefault(verdict => verdict != Verdicts.NotTestable, Verdicts.NotTestable);
            }
        }

        public string CellAt(string scale) =>
            ByScale.GetValueOrDefault(scale) is { Verdict: not Verdicts.NotTestable } judgement
                ? $"`{judgement.Verdict}`: {judgement.OurValue}"
                : "";
    }
}
