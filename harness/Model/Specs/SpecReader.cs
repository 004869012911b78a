using System.Text.RegularExpressions;
using Reproduce.Common;
using Reproduce.Common.Yaml;

namespace Reproduce.Model.Specs;

/// <summary>
/// Reads a resolved tree, which has no <c>extends</c> or <c>scales</c> left, as a <see cref="Spec"/>.
/// </summary>
internal static partial class SpecReader
{
    public const int Version = 1;

    private const double ShortestSeconds = 0.001;
    private const double LongestSeconds = 480 * 3600;

    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromMinutes(30);
    private static readonly TimeSpan DefaultOptimumBudget = TimeSpan.FromMinutes(1);

    public static IReadOnlyList<string> PartKeys { get; } =
    ["problem", "graphs", "backends", "sweep", "tie", "exclude"];

    /// <summary>The keys that say only how results are shown. The reports read them.</summary>
    public static IReadOnlyList<string> PresentationKeys { get; } = ["paper", "figures", "style", "numbers"];

    /// <summary>The keys that a scale may change.</summary>
    public static IReadOnlyList<string> ScalableKeys { get; } =
    [
        "title",
        .. PartKeys,
        "parts",
        .. RoundSpec.Keys,
        "pin",
        "timeout",
        "optimum",
        "seed",
        .. TdpSpec.Keys,
        "slurm",
        .. PresentationKeys,
        "claims",
        Departures.Key,
    ];

    public static Spec Read(YamlMap tree, string scale)
    {
        tree.Only(["version", "name", .. ScalableKeys]);
        string name = tree.Require("name", "mine").AsFileName("name");
        IReadOnlyList<ClaimSpec> claims = ReadClaims(tree);
        return new(
            name,
            tree["title"]?.AsText("title") ?? name,
            scale,
            [.. PartsOf(tree).Select(part => ReadPart(part.Key, (YamlMap)part.Value))],
            RoundSpec.Read(tree),
            tree["timeout"] is { } timeout ? ReadDuration(timeout, "timeout") : DefaultTimeout,
            ReadOptimumBudget(tree["optimum"]),
            (ulong)(tree["seed"]?.AsInteger("seed", 0, long.MaxValue) ?? 1),
            TdpSpec.Read(tree),
            Items(tree, "figures"),
            claims,
            tree
        );
    }

    /// <summary>
    /// Each part, laid over the keys that stand outside <c>parts</c>. A spec without <c>parts</c> has one part, with no
    /// name.
    /// </summary>
    public static IReadOnlyList<YamlEntry> PartsOf(YamlMap tree)
    {
        YamlMap shared = tree.Where(PartKeys.Contains);
        if (tree["parts"] is not { } written)
        {
            return [new("", tree.Location, shared)];
        }

        List<YamlEntry> parts = [];
        foreach (YamlEntry part in NamedParts(written))
        {
            YamlMap own = part.Value.AsMap("a part").Only(PartKeys);
            YamlMap merged = shared.Merge(own) with { Location = own.Location };
            parts.Add(part with { Value = merged });
        }

        return parts;
    }

    /// <summary>Reads a list that may be empty or left out.</summary>
    public static IReadOnlyList<YamlValue> Items(YamlMap map, string key) =>
        map[key] is null or YamlList { Items.Count: 0 } ? [] : map[key]!.AsItems(key);

    /// <summary>The key by which an item of <c>backends</c> declares the user's code, or null if it has none.</summary>
    public static YamlEntry? CodeOf(YamlMap backend) =>
        backend.Entries.FirstOrDefault(entry => entry.Key is "command" or "rtl");

    /// <summary>Reads the name of a <c>problem</c>, which is a name or a map.</summary>
    public static Located<string> ProblemName(YamlValue problem) =>
        (problem is YamlMap declared ? declared.Require("name", "triangles") : problem).AsLocated("problem");

    /// <summary>Reads the name of an item of <c>backends</c>, which is a name or a map.</summary>
    public static Located<string> BackendName(YamlValue entry)
    {
        if (entry is not YamlMap map)
        {
            return entry.AsLocated("a backend");
        }

        // A user's backend has more keys, which its own reader checks.
        if (CodeOf(map) is null)
        {
            map.Only("name", "sweep", "command", "rtl");
        }

        return map.Require("name", "cs-par").AsLocated("a backend");
    }

    /// <summary>
    /// Parts are a map by name, so that a scale can change one part, or else a list, which is numbered from 1.
    /// </summary>
    private static IEnumerable<YamlEntry> NamedParts(YamlValue parts)
    {
        if (parts is YamlMap { Entries.Count: > 0 } named)
        {
            YamlEntry[] kept = [.. named.Entries.Where(part => part.Value is not YamlScalar { Text: "none" })];
            return kept.Length > 0 ? kept : throw named.Location.Error("every part is 'none'. Keep at least one.");
        }

        return parts.AsItems("parts").Select((part, index) => new YamlEntry($"{index + 1}", part.Location, part));
    }

    private static ClaimSpec[] ReadClaims(YamlMap tree)
    {
        ClaimSpec[] claims = [.. Items(tree, "claims").Select(ClaimSpec.Read)];
        if (claims.GroupBy(claim => claim.Id).FirstOrDefault(group => group.Count() > 1) is { } duplicates)
        {
            throw duplicates.Last().Location.Error($"two claims have the id '{duplicates.Key}'. Give one another.");
        }

        return claims;
    }

    private static SpecPart ReadPart(string name, YamlMap part) =>
        new(
            name,
            ProblemName(part.Require("problem", "weighted-matching")),
            part["graphs"]?.AsItems("graphs") ?? [],
            [.. part.Require("backends", "[cs-simd]").AsItems("backends").Select(ReadBackend)],
            Axis.ReadAll(part["sweep"], "sweep"),
            ReadGroups(part, "tie"),
            ReadGroups(part, "exclude"),
            part.Location
        )
        {
            DeclaredProblem = part["problem"] as YamlMap,
        };

    private static BackendEntry ReadBackend(YamlValue entry)
    {
        var map = entry as YamlMap;
        bool isExternal = map is not null && CodeOf(map) is not null;
        return new(BackendName(entry), Axis.ReadAll(map?["sweep"], "sweep"), isExternal ? map : null);
    }

    private static IReadOnlyList<IReadOnlyList<Axis>> ReadGroups(YamlMap part, string key) =>
        [.. Items(part, key).Select(group => Axis.ReadAll(group, $"an item of '{key}'"))];

    private static TimeSpan? ReadOptimumBudget(YamlValue? budget)
    {
        if (budget is null)
        {
            return DefaultOptimumBudget;
        }

        return budget.AsText("optimum") == "none" ? null : ReadDuration(budget, "optimum");
    }

    public static TimeSpan ReadDuration(YamlValue value, string what)
    {
        string text = value.AsText(what);
        Match match = DurationPattern().Match(text);
        if (match.Success)
        {
            double seconds = double.Parse(match.Groups[1].Value) * SecondsIn(match.Groups[2].Value);
            if (seconds is >= ShortestSeconds and <= LongestSeconds)
            {
                return TimeSpan.FromSeconds(seconds);
            }
        }

        throw value.Error($"{what} is {Wording.Quote(text)}. Use a time from 1ms to 480h, such as 90s, 30m or 2h.");
    }

    private static double SecondsIn(string unit) =>
        unit switch
        {
            "ms" => 0.001,
            "m" or "min" => 60,
            "h" => 3600,
            _ => 1,
        };

    [GeneratedRegex(@"^([0-9]+(?:\.[0-9]+)?) ?(ms|s|m|min|h)?\z")]
    private static partial Regex DurationPattern();
}
