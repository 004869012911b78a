using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reproduce.Datasets;
using Reproduce.Datasets.Formats;
using Reproduce.External;
using Reproduce.Fpga.Kernels;
using Reproduce.Model.Specs;
using Reproduce.Problems;
using Reproduce.Reports.Figures;
using Reproduce.Reports.Figures.Styling;
using Reproduce.Reports.Numbers;
using Reproduce.Runner;

namespace Reproduce.Cli;

/// <summary>
/// A JSON Schema (draft 7) for specs, from the readers' keys and the backends' declarations. The schema accepts every
/// valid spec. It cannot see across <c>extends</c>, so it requires no key that a spec could inherit, and it allows
/// names that an external backend could declare.
/// </summary>
internal sealed class SpecSchema(Registry registry)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly Dictionary<string, string> Descriptions = new()
    {
        ["name"] = "Names the run's folder, or this item.",
        ["extends"] = "Another spec to start from: a path, or the name of a shipped one.",
        ["graphs"] = "Files, datasets or generators.",
        ["backends"] = "Names, or maps. One with a command or with rtl is your own.",
        ["sweep"] = "A value or a list for each parameter. The points are their product.",
        ["tie"] = "Alternative sweeps, for parameters that move together.",
        ["exclude"] = "Drops each point that matches all of one rule.",
        ["repetitions"] = "How many times each point is timed, over all its rounds.",
        ["rounds"] = "How many rounds of fresh processes share the repetitions. By default one for each, up to 10.",
        ["precision"] = "Adds rounds until each interval is at most this wide, such as 2%.",
        ["precision_budget"] = "How long precision may add rounds. By default 10m.",
        ["pin"] = "true, or a list of cores, keeps the workers on fixed cores.",
        ["timeout"] = "For one round of one point, such as 90s, 30m or 2h.",
        ["optimum"] = "How long to seek each graph's optimum, or none.",
        ["scales"] = "Changes that are laid over the body, which is the paper scale.",
        ["parts"] = "Several sweeps in one run, as a list or a map by name.",
        ["slurm"] = "What each task asks for, with --executor slurm.",
        ["command"] = "The program and its arguments, with placeholders such as {graph}, {output} and {repetitions}.",
        ["build"] = "A command that is run first. {build} is a folder for what it makes.",
        ["rtl"] = "A Vitis kernel of your own, which runs in Verilator.",
        ["arguments"] = "The offset of each argument's register.",
        ["counters"] = "The offset of each register that becomes a column.",
        ["reports"] = "The numbers that the program prints as 'NAME VALUE', besides its times.",
        ["simulated"] = "The program's times come from a simulation.",
        ["check"] = "The program that exits with 0 and prints 'objective N' for a right answer, or exits with 1.",
        ["folder"] = "Where the paths start and the commands run, if not in the spec's folder.",
        ["style"] = "How the figures look. Changing it reruns nothing.",
        ["caption"] = "Opens the figure's caption.",
        ["numbers"] = "Values for a paper's text, each of which becomes a macro in numbers.tex.",
        ["where"] = "The points that this is about.",
        ["departures"] = "How the test departs from the paper, in words. A miss is then 'differs'.",
        ["expect_from"] = "Whether the paper prints what is expected, or you chose it for the paper's words.",
        ["self_check"] = "The claim holds by construction, or tests the code and not the paper.",
        ["assumes"] = "The plausible values of each assumed parameter. The claim is judged at all of them.",
    };

    public override string ToString()
    {
        JsonObject root = Map(["version", "name", "extends", "scales", .. SpecReader.ScalableKeys]);
        root.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        root.Insert(1, "title", "A spec of Reproduce");
        root["definitions"] = new JsonObject
        {
            ["sweep"] = Sweep(),
            ["part"] = Map(SpecReader.PartKeys),
            ["scale"] = Map(SpecReader.ScalableKeys),
            ["graph"] = AnyOf(Type("string", "number"), Map(GraphSource.Keys, required: "path")),
            ["backend"] = AnyOf(
                Choice(registry.Backends.Select(backend => backend.Info.Name).Distinct()),
                Type("string"),
                Map(ExternalDeclaration.Keys, required: "name"),
                Map(RtlDeclaration.Keys, required: ["name", RtlDeclaration.Key])
            ),
            ["style"] = Style(),
            ["figure"] = AnyKind(FigureKinds.All.Select(kind => (kind.Name, Figure(kind)))),
            ["claim"] = AnyKind(ClaimSpec.Kinds.Select(kind => (kind, Claim(kind)))),
        };
        return root.ToJsonString(Json);
    }

    private static JsonArray List(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonObject Type(params string[] types) =>
        new() { ["type"] = types.Length == 1 ? types[0] : List(types) };

    private static JsonObject Scalar() => Type("string", "number", "boolean");

    private static JsonObject AnyOf(params JsonNode[] forms) => new() { ["anyOf"] = new JsonArray(forms) };

    /// <summary>
    /// Refers to a definition. Draft 7 ignores what stands beside a reference, so the reference is wrapped.
    /// </summary>
    private static JsonObject Defined(string name) =>
        new() { ["allOf"] = new JsonArray(new JsonObject { ["$ref"] = $"#/definitions/{name}" }) };

    private static JsonObject Choice(IEnumerable<string> choices) =>
        new() { ["enum"] = new JsonArray([.. choices.SelectMany(AsAnEditorReads)]) };

    /// <summary>Reproduce reads true and 4 as text, but an editor reads them as a truth value and a number.</summary>
    private static JsonNode[] AsAnEditorReads(string text)
    {
        if (bool.TryParse(text, out bool truth))
        {
            return [truth, text];
        }

        return long.TryParse(text, out long number) ? [number] : [text];
    }

    private static JsonObject Range(string type, double min, double max) =>
        new()
        {
            ["type"] = type,
            ["minimum"] = min,
            ["maximum"] = max,
        };

    private static JsonObject ListOf(JsonNode item) => new() { ["type"] = "array", ["items"] = item };

    /// <summary>A map with any keys, whose values all have this form.</summary>
    private static JsonObject MapOf(JsonNode value) => new() { ["type"] = "object", ["additionalProperties"] = value };

    private static JsonObject OneOrMore(JsonObject item) => AnyOf(item, ListOf(item.DeepClone()));

    private static JsonObject CommandLine() =>
        new()
        {
            ["type"] = "array",
            ["minItems"] = 1,
            ["items"] = Scalar(),
        };

    private static JsonObject Described(JsonObject schema, string? description)
    {
        if (description is not null)
        {
            schema["description"] = description;
        }

        return schema;
    }

    /// <summary>A map with only these keys.</summary>
    private static JsonObject Map(IEnumerable<string> keys, Func<string, JsonObject> valueOf, params string[] required)
    {
        JsonObject properties = [];
        foreach (string key in keys)
        {
            properties.Add(key, valueOf(key));
        }

        var map = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["additionalProperties"] = false,
        };
        if (required.Length > 0)
        {
            map["required"] = List(required);
        }

        return map;
    }

    /// <summary>
    /// A map whose key <c>kind</c> decides its other keys. Kinds that have the same form share one alternative.
    /// </summary>
    private static JsonObject AnyKind(IEnumerable<(string Name, JsonObject Form)> kinds)
    {
        List<JsonNode> alternatives = [];
        foreach (var alike in kinds.GroupBy(kind => kind.Form.ToJsonString()))
        {
            JsonObject form = alike.First().Form;
            form["properties"]!["kind"] = Choice(alike.Select(kind => kind.Name));
            alternatives.Add(form);
        }

        return AnyOf([.. alternatives]);
    }

    private static JsonObject Slurm()
    {
        var meanings = SlurmSpec.Settings.ToDictionary(setting => setting.Key, setting => setting.Meaning);
        JsonObject FormOf(string key) => key == SlurmSpec.FurtherOptions ? OneOrMore(Type("string")) : Scalar();
        return Map(meanings.Keys, key => Described(FormOf(key), meanings[key]));
    }

    private static JsonObject Style() => Map(StyleReader.Keys, key => key switch
            {
                "legend" => Choice(LegendPlaces.All),
                "labels" or "colors" or "order" => Type("object"),
                "x_range" or "y_range" => ListOf(Type("number", "string")),
                _ => Scalar(),
            });

    /// <summary>One value of a parameter, which may be whatever any backend allows under that name.</summary>
    private static JsonObject ParameterValue(Parameter[] declarations)
    {
        ParameterKind kind = declarations[0].Kind;
        if (declarations.Any(parameter => parameter.Kind != kind))
        {
            return Type("string", "number");
        }

        double min = declarations.Min(parameter => parameter.Min);
        double max = declarations.Max(parameter => parameter.Max);
        return kind switch
        {
            ParameterKind.Choice => Choice(declarations.SelectMany(parameter => parameter.Choices).Distinct()),
            ParameterKind.Whole => Range("integer", min, max),
            ParameterKind.Real => Range("number", min, max),
            _ => Type("string", "number"),
        };
    }

    private JsonObject Map(IEnumerable<string> keys, params string[] required) => Map(keys, ValueOf, required);

    private JsonObject Figure(FigureKind kind) =>
        Map(kind.Keys, key => kind.SchemaOf(key) ?? ValueOf(key), required: "kind");

    private JsonObject Number() => Map(NamedNumber.Keys, key => key switch
            {
                "pick" => Choice(NumberPool.Picks),
                "inverse" or "interval" => Type("boolean"),
                "format" => Scalar(),
                _ => ValueOf(key),
            });

    private JsonObject Claim(string kind) => Map(ClaimSpec.KeysOf(kind), required: ["kind", "id", "says", "of"]);

    private JsonObject Sweep()
    {
        ILookup<string, Parameter> parametersByName = registry
            .Backends.SelectMany(Registry.ParametersOf)
            .ToLookup(parameter => parameter.Name);
        JsonObject ValuesOf(string name)
        {
            Parameter[] declarations = [.. parametersByName[Axis.Canonical(name)]];
            return Described(OneOrMore(ParameterValue(declarations)), declarations[0].Description);
        }

        JsonObject sweep = Map([.. parametersByName.Select(name => name.Key), "ε"], ValuesOf);

        // An external backend may declare parameters of its own.
        sweep["additionalProperties"] = true;
        return sweep;
    }

    private JsonObject ValueOf(string key) => Described(FormOf(key), Descriptions.GetValueOrDefault(key));

    /// <summary>
    /// The form of a key's value, wherever in a spec the key stands. An empty schema allows anything.
    /// </summary>
    private JsonObject FormOf(string key) =>
        key switch
        {
            "version" => Range("integer", 1, SpecReader.Version),
            "problem" => AnyOf(Choice(registry.Problems.Select(problem => problem.Name)), Map(CheckedProblem.Keys)),
            "view" => Choice(CheckedProblem.Views),
            RtlDeclaration.Key => Map(RtlDeclaration.RtlKeys, required: ["sources", "top"]),
            "arguments" => MapOf(AnyOf(Scalar(), Map(KernelInterface.ArgumentKeys, required: "at"))),
            "counters" => MapOf(AnyOf(Scalar(), Map(KernelInterface.CounterKeys, required: "at"))),
            "power_source" => Choice(ProgramReports.PowerSources),
            "better" => Choice(["lower", "higher"]),
            "repetitions" or "rounds" => Range("integer", 1, RoundSpec.MaxRepetitions),
            "pin" => AnyOf(Type("boolean", "string"), ListOf(Range("integer", 0, PinSpec.MaxCore))),
            "graphs" => OneOrMore(Defined("graph")),
            "backends" => OneOrMore(Defined("backend")),
            "figures" => OneOrMore(Defined("figure")),
            "claims" => OneOrMore(Defined("claim")),
            "sweep" or "assumes" => Defined("sweep"),
            "tie" => OneOrMore(Defined("sweep")),
            "exclude" => OneOrMore(Type("object")),
            "where" or "versus" or "env" => Type("object"),
            "parts" => AnyOf(ListOf(Defined("part")), MapOf(AnyOf(Defined("part"), Choice(["none"])))),
            "scales" => Map(SpecFile.Scales, _ => Defined("scale")),
            "scale" => Choice(SpecFile.Scales),
            "slurm" => Slurm(),
            "style" => Defined("style"),
            "numbers" => MapOf(Number()),
            "requires" => Map(Requirements.Keys),
            "command" or "build" or "check" => CommandLine(),
            "input" => Choice(GraphFiles.Formats),
            "parameters" => MapOf(AnyOf(Scalar(), Map(ExternalDeclaration.ParameterKeys, required: "default"))),
            "format" => Choice(FormatNames.All),
            "comments" => Choice(["all", "spaced", "none"]),
            "weights" => Choice(["file", "unit", "uniform"]),
            "compare" => Choice([ClaimSpec.About, ClaimSpec.AtLeast, ClaimSpec.AtMost]),
            "pick" => Choice(ClaimSpec.Picks),
            "expect_from" => Choice([ClaimSpec.FromPaper, ClaimSpec.FromUs]),
            Departures.Key => OneOrMore(Type("string")),
            _ => [],
        };
}
