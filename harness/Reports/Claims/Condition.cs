using Reproduce.Model;

namespace Reproduce.Reports.Claims;

/// <summary>An estimate, and the range that a claim needs the estimate to lie in.</summary>
/// <param name="Subject">Names the point, or the pair of points, that was measured.</param>
internal sealed record Condition(string Subject, Estimate Found, double Least, double Most)
{
    /// <summary>The estimate sets a simulated time against a measured time.</summary>
    public bool MixesTimeSources { get; init; }

    /// <summary>The estimate is part of the value that the verdict reports.</summary>
    public bool IsShown { get; init; } = true;

    /// <summary>The estimate's whole interval lies inside the range.</summary>
    public bool Holds => Found.Low >= Least && Found.High <= Most;

    /// <summary>The estimate's whole interval lies outside the range.</summary>
    public bool Fails => Found.High < Least || Found.Low > Most;

    /// <summary>Makes one condition on the <see cref="Estimate.Pool"/> of several estimates.</summary>
    public static Condition Pool(Condition[] conditions, Func<IEnumerable<double>, double> statistic)
    {
        var found = Estimate.Pool([.. conditions.Select(condition => condition.Found)], statistic);

        // An extreme keeps the subject of the condition that it came from.
        Condition source = conditions.FirstOrDefault(condition => condition.Found.Value == found.Value, conditions[0]);
        return source with
        {
            Found = found,
            MixesTimeSources = conditions.Any(condition => condition.MixesTimeSources),
        };
    }

    /// <summary>
    /// Makes one condition on the share of the conditions that are met. That share is at least the share that surely
    /// holds, and at most the share that does not surely fail.
    /// </summary>
    public static Condition ShareOf(Condition[] conditions, double leastShare)
    {
        double Share(Func<Condition, bool> isMet) => (double)conditions.Count(isMet) / conditions.Length;
        Estimate found = new(
            Share(condition => condition.Found.Value >= condition.Least && condition.Found.Value <= condition.Most),
            Share(condition => condition.Holds),
            Share(condition => !condition.Fails)
        );
        return new("the share of points", found, leastShare, double.PositiveInfinity)
        {
            MixesTimeSources = conditions.Any(condition => condition.MixesTimeSources),
        };
    }
}
