namespace Reproduce.Model;

/// <summary>What is known of one quantity of a point, or of a ratio of such quantities.</summary>
/// <param name="Rounds">
/// The value in each round, from the first on. It is null if the quantity was not measured in several rounds.
/// </param>
internal sealed record Measurement(Estimate Estimate, IReadOnlyList<double>? Rounds = null)
{
    /// <summary>The estimate is the median with its 95% interval, or with the whole range below six rounds.</summary>
    public static Measurement OfRounds(IReadOnlyList<double> rounds) => new(Estimate.OfMedian(rounds), rounds);

    /// <summary>
    /// Divides by another measurement of the same run. The two are divided round by round if both have rounds, so that
    /// whatever slowed a whole round cancels. Rounds that only one of them has are left out.
    /// </summary>
    public Measurement Over(Measurement other)
    {
        if (Rounds is null || other.Rounds is null || other.Rounds.Contains(0))
        {
            return new(Estimate.Over(other.Estimate));
        }

        return OfRounds([.. Rounds.Zip(other.Rounds, (numerator, denominator) => numerator / denominator)]);
    }
}

/// <summary>A positive value with an interval around it.</summary>
internal readonly record struct Estimate(double Value, double Low, double High)
{
    /// <summary>False if nothing is known of how far the truth may lie from the value.</summary>
    public bool HasInterval => double.IsFinite(High);

    /// <summary>A value that varies and was seen only once. The truth may be anywhere.</summary>
    public static Estimate WithoutInterval(double value) => new(value, 0, double.PositiveInfinity);

    /// <summary>The median and its 95% interval. With too few values for that, the interval is their range.</summary>
    public static Estimate OfMedian(IReadOnlyList<double> values)
    {
        (double low, double high) = Statistics.MedianInterval(values) ?? (values.Min(), values.Max());
        return new(Statistics.Median(values), low, high);
    }

    /// <summary>
    /// A statistic of several estimates. It must rise with every value, so that it lies between the statistic of the
    /// intervals' lower ends and that of their upper ends.
    /// </summary>
    public static Estimate Pool(IReadOnlyList<Estimate> estimates, Func<IEnumerable<double>, double> statistic) =>
        new(
            statistic(estimates.Select(estimate => estimate.Value)),
            statistic(estimates.Select(estimate => estimate.Low)),
            statistic(estimates.Select(estimate => estimate.High))
        );

    /// <summary>
    /// Divides by another estimate, with the widest interval that the two allow. Zero over zero counts as 1.
    /// </summary>
    public Estimate Over(Estimate other) =>
        High == 0 && other.High == 0 ? new(1, 1, 1) : new(Value / other.Value, Low / other.High, High / other.Low);
}
