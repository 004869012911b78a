using Reproduce.Common;
using Reproduce.Common.Yaml;
using Reproduce.Model;
using Reproduce.Model.Results;
using Reproduce.Model.Specs;

namespace Reproduce.Reports.Numbers;

/// <summary>What a run makes of a named number.</summary>
/// <param name="Text">The formatted value, or null if the run has none.</param>
/// <param name="Basis">Where the value comes from, or why there is none.</param>
internal sealed record FoundNumber(string Name, string? Text, string Basis)
{
    /// <summary>For a least or a greatest value, the point that has it.</summary>
    public Row? Point { get; init; }
}

/// <summary>
/// An item of a spec's <c>numbers</c>: one value of the results, under a name that a paper's text can use.
/// </summary>
internal sealed class NamedNumber
{
    private const string WithPrefix = "si";

    private readonly Located<string> _name;
    private readonly Located<string> _of;
    private readonly Filter _where;
    private readonly Filter _versus;
    private readonly string? _pick;
    private readonly string? _format;
    private readonly bool _isInverse;
    private readonly bool _showsInterval;

    private NamedNumber(YamlEntry entry)
    {
        _name = new(entry.Key, entry.KeyLocation);
        if (entry.Key.Length == 0 || !entry.Key.All(char.IsAsciiLetter))
        {
            throw entry.KeyLocation.Error(
                $"{Wording.Quote(entry.Key)} cannot name a LaTeX macro. Use only letters, as in bestSpeedup."
            );
        }

        YamlMap map = entry.Value.AsMap("a number").Only(Keys);
        _of = Axis.ReadName(map.Require("of", Columns.EdgesPerSecond));
        _where = Filter.Read(map["where"], "where");
        _versus = Filter.Read(map["versus"], "versus");
        _pick = map["pick"]?.AsChoice("pick", NumberPool.Picks);
        _isInverse = map["inverse"]?.AsBoolean("inverse") ?? false;
        _showsInterval = map["interval"]?.AsBoolean("interval") ?? false;
        if (_isInverse && !IsRatio)
        {
            throw map["inverse"]!.Error("inverse turns a ratio over, but this number is no ratio. Add 'versus'.");
        }

        _format = map["format"]?.AsText("format");
        if (_format is not (null or WithPrefix) && !_format.Contains('0'))
        {
            throw map["format"]!.Error(
                $"format is {Wording.Quote(_format)}. Use {WithPrefix}, "
                    + "or a pattern in quotes, such as \"0.0×\", \"0%\" or \"#,0\"."
            );
        }
    }

    public static IReadOnlyList<string> Keys { get; } =
    ["of", "where", "versus", "inverse", "pick", "interval", "format"];

    public string Name => _name.Value;

    private bool IsRatio => _versus.Axes.Count > 0;

    public static IReadOnlyList<NamedNumber> ReadAll(Spec spec) =>
        [.. spec.Tree["numbers"]?.AsMap("numbers").Entries.Select(entry => new NamedNumber(entry)) ?? []];

    public void Check(PlanOutline plan)
    {
        plan.RequireColumns([_of, .. _where.Columns]);
        plan.RequireSettings(_versus.Columns);
        plan.RequireNumeric(_of);
        plan.RequireMatch(_where, _name.Location);
        plan.RequireMatch(_where.With(_versus), _name.Location);
    }

    /// <summary>A statistic of only some of the points would mislead, so one missing point leaves no value.</summary>
    public FoundNumber FindIn(RunResults run)
    {
        PointResult[] points = Select(run, _where);
        PointIndex baselines = run.IndexApartFrom([.. Select(run, _where.With(_versus)).FastestFirst()], _versus.Names);
        PointResult? BaselineOf(PointResult point) =>
            IsRatio ? baselines.AlikeTo(point.Summary).FirstOrDefault() : null;

        Measurement?[] found = [.. points.Select(point => MeasurementOf(point, BaselineOf(point)))];
        double?[] values = [.. found.Select(measurement => measurement?.Estimate.Value)];
        if (WhyNoValue(run, points, values) is { } reason)
        {
            return new(Name, null, reason);
        }

        string pick = _pick ?? ClaimSpec.Max;
        bool isOneRun = !points.Vary(Columns.Run);
        Estimate pooled = NumberPool.Of([.. found.OfType<Measurement>()], pick, shareRounds: isOneRun);
        if (!double.IsFinite(pooled.Value))
        {
            return new(Name, null, $"its values have no {_pick}");
        }

        if (_showsInterval && !pooled.HasInterval)
        {
            return new(Name, null, "a point was timed in only one round, and so has no interval");
        }

        Row[] rows = [.. points.Concat(points.Select(BaselineOf).OfType<PointResult>()).Select(point => point.Summary)];
        string basis = $"{_of.Value} of {Wording.Count(points.Length, "point")}: {SourcesOf(rows, run)}";
        if (points.Length == 1 || _pick is null || !NumberPool.IsExtreme(_pick))
        {
            return new(Name, Format(pooled), basis);
        }

        Row extreme = points[Array.IndexOf(values, pooled.Value)].Summary;
        IEnumerable<string> settings = run.Settings()
            .Where(setting => extreme.Has(setting) && points.Vary(setting))
            .Select(setting => run.Catalogue.SettingOf(extreme, setting));
        return new(Name, Format(pooled), $"{basis}; the {_pick} is at {string.Join(", ", settings)}")
        {
            Point = extreme,
        };
    }

    private static PointResult[] Select(RunResults run, Filter filter) =>
        [.. run.Points.Where(point => filter.Matches(point.Summary))];

    private Measurement? MeasurementOf(PointResult point, PointResult? baseline)
    {
        if (!IsRatio)
        {
            return point.Measure(_of.Value);
        }

        return _isInverse ? baseline?.RelativeTo(point, _of.Value) : point.RelativeTo(baseline, _of.Value);
    }

    private string? WhyNoValue(RunResults run, PointResult[] points, double?[] values)
    {
        if (run.Points.Count < run.Manifest.Plan.Count)
        {
            return "the run is not finished";
        }

        if (points.Length == 0)
        {
            return $"no point of this run has {_where}";
        }

        if (Array.IndexOf(values, null) is >= 0 and int missing)
        {
            Row row = points[missing].Summary;
            string lack = IsRatio
                ? $"has no {_of.Value}, or no baseline with {_versus} that has one"
                : $"has no {_of.Value}";
            return $"a point of {row[Columns.Backend]} {(row.IsOk ? lack : $"is {row[Columns.Status]}")}";
        }

        if (_pick is null && values.Distinct().Count() > 1)
        {
            return $"it selects {points.Length:N0} points. Narrow its 'where', or add 'pick'";
        }

        bool poolsMachines = !IsRatio && run.Catalogue.DependsOnClock(_of.Value) && run.SpansMachines(points);
        return poolsMachines ? "it would pool the times of different machines. Name one run in its 'where'" : null;
    }

    private string SourcesOf(Row[] rows, RunResults run)
    {
        if (run.Catalogue.IsHostTime(_of.Value))
        {
            return Sources.Measured;
        }

        Func<Row[], string> describe = Columns.Powered.Contains(_of.Value)
            ? Provenance.OfRowsAndPower
            : Provenance.OfRows;
        string[] sources = [.. rows.Select(row => describe([row])).Distinct()];

        // "measured" adds nothing beside "measured, timing only".
        bool IsImplied(string source) =>
            sources.Any(other => other.StartsWith($"{source}, ", StringComparison.Ordinal));
        return string.Join(" and ", sources.Where(source => !IsImplied(source)));
    }

    private string Format(Estimate estimate) =>
        _showsInterval
            ? $"{Format(estimate.Value)} ({Format(estimate.Low)}–{Format(estimate.High)})"
            : Format(estimate.Value);

    private string Format(double value) =>
        _format switch
        {
            null => NumberFormat.ThreeDigits(value),
            WithPrefix => Wording.Metric(value).Trim(),
            _ => value.ToString(_format),
        };
}
