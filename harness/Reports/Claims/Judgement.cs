using Reproduce.Model.Results;
using Reproduce.Model.Specs;

namespace Reproduce.Reports.Claims;

internal static class Verdicts
{
    public const string Reproduced = "reproduced";
    public const string NotReproduced = "not-reproduced";
    public const string Differs = "differs";
    public const string Inconclusive = "inconclusive";
    public const string NotTestable = "not-testable";
    public const string Calibration = "calibration";

    /// <summary>Every verdict, in the order in which reports list them.</summary>
    public static readonly string[] Order =
    [
        Reproduced,
        NotReproduced,
        Differs,
        Inconclusive,
        Calibration,
        NotTestable,
    ];

    /// <summary>A verdict's place in a report.</summary>
    public static int RankOf(string verdict) => Array.IndexOf(Order, verdict);
}

/// <summary>The verdict on one claim, which is a row of claims.csv.</summary>
/// <param name="OurValue">What the run found, to set beside <see cref="PaperValue"/>.</param>
/// <param name="Basis">What the verdict rests on, or what is missing.</param>
internal sealed record Judgement(ClaimSpec Claim, string OurValue, string Verdict, string Basis)
{
    private static readonly string[] Header =
    [
        "id",
        "claim",
        "paper_value",
        "our_value",
        "tolerance",
        "verdict",
        "basis",
        "section",
        "tolerance_reason",
        "conditions",
        "role",
    ];

    /// <summary>How the test departs from the paper, by the spec, its scale and the claim together.</summary>
    public IReadOnlyList<string> Departures { get; init; } = [];

    /// <summary>What the run lacks, as a sentence, if the claim is not testable.</summary>
    public string? Lack { get; init; }

    /// <summary>The verdict is inconclusive because an assumed value changes it.</summary>
    public bool TurnsOnAssumption { get; init; }

    /// <summary>Why the claim has its verdict, in one sentence. <see cref="Basis"/> has the details.</summary>
    public string Reason => Lack ?? $"This run gives {OurValue}, {AgainstExpectation()}.";

    /// <summary>It is empty if the paper prints no such value.</summary>
    public string PaperValue => Claim.IsOurExpectation ? "" : Expected;

    public string Expected =>
        Claim.Kind switch
        {
            ClaimSpec.Value or ClaimSpec.Ratio => ExpectedNumber(),
            ClaimSpec.Equal => "equal",
            _ => string.Join(" > ", Claim.Expect.Select(value => value.Value)),
        };

    public static CsvTable ToCsv(IEnumerable<Judgement> judgements) =>
        new(Header, [.. judgements.Select(judgement => judgement.ToRow())]);

    /// <summary>Counts the verdicts, as in "3 reproduced, 1 differs; self-checks: 2 reproduced".</summary>
    public static string Tally(IEnumerable<Judgement> judgements)
    {
        ILookup<bool, Judgement> bySelfCheck = judgements.ToLookup(judgement => judgement.Claim.IsSelfCheck);
        string claims = CountVerdicts(bySelfCheck[false]);
        string selfChecks = bySelfCheck.Contains(true) ? $"self-checks: {CountVerdicts(bySelfCheck[true])}" : "";
        return string.Join("; ", new[] { claims, selfChecks }.Where(count => count.Length > 0));
    }

    public static string CountVerdicts(IEnumerable<Judgement> judgements)
    {
        IEnumerable<string> counts = judgements
            .CountBy(judgement => judgement.Verdict)
            .OrderBy(verdict => Verdicts.RankOf(verdict.Key))
            .Select(verdict => $"{verdict.Value} {verdict.Key}");
        return string.Join(", ", counts);
    }

    public Row ToRow()
    {
        string[] cells =
        [
            Claim.Id,
            Claim.Says,
            PaperValue,
            OurValue,
            $"{Claim.Tolerance}",
            Verdict,
            Basis,
            Claim.Section,
            Claim.Reason,
            Departures.Count > 0 ? "other" : "paper",
            Claim.IsSelfCheck ? "self-check" : "claim",
        ];
        return new(Header.Zip(cells, KeyValuePair.Create));
    }

    private string AgainstExpectation()
    {
        bool isOurs = Claim.IsOurExpectation || Claim.IsSelfCheck;
        string expected = $"{(isOurs ? "what we expect" : "the paper")} ({Expected})";
        string tolerance = Claim.Tolerance > 0 ? $" at a tolerance of {Claim.Tolerance * 100:0.#}%" : "";
        string misses = $"which misses {expected}{tolerance}";
        return Verdict switch
        {
            Verdicts.Reproduced => $"which agrees with {expected}{tolerance}",
            Verdicts.NotReproduced when Claim.IsSelfCheck => $"{misses}, and that is a bug here",
            Verdicts.NotReproduced => $"{misses}, under the paper's own conditions",
            Verdicts.Differs when Departures.Count > 0 =>
                $"{misses}, but the test departs from the paper: {Departures[0].TrimEnd('.')}",
            Verdicts.Differs => $"{misses}, but the paper prints no such number",
            Verdicts.Calibration => $"but our model was fitted to {expected}, so this is no test of it",
            _ when TurnsOnAssumption =>
                $"but whether that agrees with {expected} turns on a value that we had to assume",
            _ => $"which is too uncertain to agree or disagree with {expected}",
        };
    }

    /// <summary>The expected number with its qualifiers, as in "at least 3× in geometric mean".</summary>
    private string ExpectedNumber()
    {
        string bound = Claim.Compare switch
        {
            ClaimSpec.AtLeast => "at least ",
            ClaimSpec.AtMost => "at most ",
            _ => "",
        };
        string unit = Claim.Kind == ClaimSpec.Ratio ? "×" : "";
        string number = $"{bound}{ClaimJudge.Show(Claim.Number)}{unit}";
        if (Claim.Share is { } share)
        {
            return $"{number} for {share * 100:0}% of the points";
        }

        return Claim.Pick switch
        {
            ClaimSpec.GeometricMean => $"{number} in geometric mean",
            ClaimSpec.Mean => $"{number} on average",
            _ => number,
        };
    }
}
