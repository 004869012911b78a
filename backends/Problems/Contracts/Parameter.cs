using System.Globalization;
using Reproduce.Common;

namespace Reproduce.Problems;

public enum ParameterKind
{
    Whole,
    Real,
    Choice,
    Text,
}

/// <summary>A setting that a problem or a backend declares. Checks, help and listings all come from it.</summary>
/// <param name="Default">Null if the default is worked out for each point, as the description then says.</param>
public sealed record Parameter(string Name, ParameterKind Kind, string Description, string? Default)
{
    public double Min { get; init; }

    public double Max { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>How reports show the parameter's column. Null shows it by its name.</summary>
    public ColumnInfo? Column { get; init; }

    /// <summary>
    /// At its default, the parameter is no part of a point's identity. Set this when you add a parameter to a backend
    /// that has results already, so that their points and histories go on.
    /// </summary>
    public bool KeepsIdentityAtDefault { get; init; }

    /// <summary>
    /// A value that is not among <see cref="Choices"/> is a file's path, whose content is part of a point's identity.
    /// </summary>
    internal bool NamesFile { get; init; }

    public string Range =>
        Kind switch
        {
            ParameterKind.Whole => $"a whole number from {Min} to {Max}",
            ParameterKind.Real => $"a number from {Min} to {Max}",
            ParameterKind.Text when NamesFile => string.Join(" or ", Choices.Append("a file's path")),
            ParameterKind.Text => "any text",
            _ => $"one of {string.Join(", ", Choices)}",
        };

    public static Parameter Whole(string name, long min, long max, long? preset, string description) =>
        new(name, ParameterKind.Whole, description, preset?.ToString(CultureInfo.InvariantCulture))
        {
            Min = min,
            Max = max,
        };

    public static Parameter Real(string name, double min, double max, double? preset, string description) =>
        new(name, ParameterKind.Real, description, preset?.ToString(CultureInfo.InvariantCulture))
        {
            Min = min,
            Max = max,
        };

    public static Parameter Choice(string name, IReadOnlyList<string> choices, string? preset, string description) =>
        new(name, ParameterKind.Choice, description, preset) { Choices = choices };

    public static Parameter Switch(string name, bool preset, string description) =>
        Choice(name, ["true", "false"], preset ? "true" : "false", description);

    /// <summary>Declares a choice among the powers of two in a range.</summary>
    /// <param name="min">If this is 0, then 0 is a choice too.</param>
    public static Parameter PowerOfTwo(string name, int min, int max, int? preset, string description)
    {
        int[] sizes = [0, .. Enumerable.Range(0, 31).Select(exponent => 1 << exponent)];
        string[] choices = [.. sizes.Where(size => size >= min && size <= max).Select(size => $"{size}")];
        return Choice(name, choices, preset?.ToString(), description);
    }

    /// <summary>Checks a value and returns its canonical spelling, so that 0.10 and 1e-1 name the same point.</summary>
    /// <param name="owner">The backend or problem that declares the parameter, for the message.</param>
    public string Parse(Located<string> value, string owner) =>
        Kind switch
        {
            ParameterKind.Text => IsPath(value.Value) ? ParsePath(value) : value.Value,
            ParameterKind.Choice => ParseChoice(value),
            _ => ParseNumber(value, owner),
        };

    internal bool IsPath(string value) => NamesFile && !Choices.Contains(value);

    private string ParsePath(Located<string> value) =>
        value.Value.Length > 0
            ? Path.GetFullPath(value.Location.Resolve(value.Value))
            : throw value.Location.Error($"{Name} is empty. Give {Range}.");

    private string ParseChoice(Located<string> value) =>
        Choices.Contains(value.Value)
            ? value.Value
            : throw value.Location.Error(Wording.Unknown(Name, value.Value, Choices));

    private string ParseNumber(Located<string> value, string owner)
    {
        bool isNumber = double.TryParse(
            value.Value,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        );
        bool isInRange = number >= Min && number <= Max;
        bool isOfKind = Kind == ParameterKind.Real || double.IsInteger(number);
        if (isNumber && isInRange && isOfKind)
        {
            // Adding zero turns -0 into 0.
            return (number + 0.0).ToString();
        }

        string hint = value.Value.Contains(',') ? ", with a point as its decimal mark" : "";
        throw value.Location.Error(
            $"{Name} is {Wording.Quote(value.Value)}, which {owner} does not take. Use {Range}{hint}."
        );
    }
}
