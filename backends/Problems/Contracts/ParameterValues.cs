using System.Collections.Immutable;

namespace Reproduce.Problems;

/// <summary>The checked values of parameters by name, each in its canonical spelling.</summary>
public sealed record ParameterValues(ImmutableSortedDictionary<string, string> ByName)
{
    public static ParameterValues Empty { get; } =
        new(ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal));

    /// <summary>The names whose values <see cref="For"/> filled in. They are no part of a point's identity.</summary>
    public ImmutableHashSet<string> Defaulted { get; init; } = [];

    public bool Has(Parameter parameter) => ByName.ContainsKey(parameter.Name);

    /// <summary>Whether the user gave the parameter a value, even if that value is its default.</summary>
    public bool IsGiven(Parameter parameter) => Has(parameter) && !Defaulted.Contains(parameter.Name);

    public string Text(Parameter parameter) =>
        ByName.GetValueOrDefault(parameter.Name)
        ?? parameter.Default
        ?? throw new InvalidOperationException($"{parameter.Name} has no value.");

    public int Whole(Parameter parameter) => int.Parse(Text(parameter));

    public double Real(Parameter parameter) => double.Parse(Text(parameter));

    public ParameterValues With(string name, object value) =>
        new(ByName.SetItem(name, value.ToString()!)) { Defaulted = Defaulted.Remove(name) };

    public ParameterValues With(Parameter parameter, object value) => With(parameter.Name, value);

    public ParameterValues Without(params IEnumerable<Parameter> parameters) =>
        this with
        {
            ByName = ByName.RemoveRange(parameters.Select(parameter => parameter.Name)),
        };

    public bool Flag(Parameter parameter) => bool.Parse(Text(parameter));

    /// <summary>These values, overridden by the others.</summary>
    public ParameterValues With(ParameterValues others) =>
        new(ByName.SetItems(others.ByName))
        {
            Defaulted = Defaulted.Except(others.ByName.Keys).Union(others.Defaulted),
        };

    /// <summary>The values of the given parameters alone, with their defaults filled in.</summary>
    public ParameterValues For(IEnumerable<Parameter> parameters)
    {
        ParameterValues values = Empty;
        List<string> defaulted = [];
        foreach (Parameter parameter in parameters.Where(parameter => Has(parameter) || parameter.Default is not null))
        {
            values = values.With(parameter, Text(parameter));
            if (!IsGiven(parameter))
            {
                defaulted.Add(parameter.Name);
            }
        }

        return values with
        {
            Defaulted = [.. defaulted],
        };
    }

    public bool Equals(ParameterValues? other) => other is not null && ToString() == other.ToString();

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    public override string ToString() =>
        string.Join(
            ' ',
            ByName.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => $"{pair.Key}={pair.Value}")
        );
}
