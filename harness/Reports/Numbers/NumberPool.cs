using Reproduce.Model;
using Reproduce.Model.Specs;

namespace Reproduce.Reports.Numbers;

/// <summary>Makes one estimate of the measurements that a named number selects.</summary>
internal static class NumberPool
{
    private static readonly OrderedDictionary<string, Func<IEnumerable<double>, double>> Statistic = new()
    {
        [ClaimSpec.GeometricMean] = Statistics.GeometricMean,
        [ClaimSpec.Mean] = Enumerable.Average,
        ["median"] = values => Statistics.Median([.. values]),
        [ClaimSpec.Min] = Enumerable.Min,
        [ClaimSpec.Max] = Enumerable.Max,
    };

    public static IReadOnlyList<string> Picks => [.. Statistic.Keys];

    public static bool IsExtreme(string pick) => pick is ClaimSpec.Min or ClaimSpec.Max;

    /// <summary>
    /// The value is the statistic of the values. An extreme has the interval of the measurement that it came from.
    /// </summary>
    /// <param name="shareRounds">The measurements' rounds, if they have any, are those of one run.</param>
    public static Estimate Of(IReadOnlyList<Measurement> measurements, string pick, bool shareRounds)
    {
        Func<IEnumerable<double>, double> statistic = Statistic[pick];
        Estimate[] estimates = [.. measurements.Select(measurement => measurement.Estimate)];
        var ofEnds = Estimate.Pool(estimates, statistic);
        double value = ofEnds.Value;
        if (IsExtreme(pick))
        {
            return estimates.First(estimate => estimate.Value.Equals(value));
        }

        if (!shareRounds || measurements.Any(measurement => measurement.Rounds is null))
        {
            return ofEnds;
        }

        // The points' noise partly cancels within a round, so this interval is narrower than that of their own ends.
        double InRound(int round) => statistic(measurements.Select(measurement => measurement.Rounds![round]));
        int rounds = measurements.Min(measurement => measurement.Rounds!.Count);
        var ofRounds = Estimate.OfMedian([.. Enumerable.Range(0, rounds).Select(InRound)]);
        return new(value, Math.Min(value, ofRounds.Low), Math.Max(value, ofRounds.High));
    }
}
