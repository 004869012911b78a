using Reproduce.Common.Yaml;
using Reproduce.Datasets;
using Reproduce.Model.Specs;
using Reproduce.Problems;
using Reproduce.Runner.Planning;

namespace Reproduce.Runner.Tracking;

/// <summary>Writes a planned point as the arguments of <c>solve</c>, which every released commit understands.</summary>
internal sealed class SolveArguments(Spec spec, GraphSource graph, PlannedPoint point, int repetitions)
{
    /// <summary>Sets every parameter of the point, unless setting it would change how the point runs.</summary>
    public string[] Complete => With(Settable.Where(parameter => !MattersIfGiven(parameter) || IsNeeded(parameter)));

    /// <summary>Sets only the parameters that the point cannot do without.</summary>
    public string[] WithoutDefaults => With(Settable.Where(IsNeeded));

    /// <summary>A value with a comma is left out, because <c>--set</c> would read it as a list.</summary>
    private IEnumerable<Parameter> Settable =>
        Registry
            .ParametersOf(point.Backend)
            .Where(parameter => point.IdentifyingValues.Has(parameter) && !point.Values.Text(parameter).Contains(','));

    private bool MattersIfGiven(Parameter parameter) => point.Backend.Info.MattersIfGiven.Contains(parameter);

    private bool IsNeeded(Parameter parameter) =>
        MattersIfGiven(parameter) ? point.Values.IsGiven(parameter) : point.Values.Text(parameter) != parameter.Default;

    private string[] With(IEnumerable<Parameter> parameters)
    {
        BackendInfo backend = point.Backend.Info;
        List<string> arguments = ["solve", backend.Problem.Name, GraphArgument()];
        arguments.AddRange("--backend", backend.Name);
        arguments.AddRange("--repetitions", $"{repetitions}");
        arguments.AddRange("--optimum", "none", "--json", "--each-line");
        foreach (Parameter parameter in parameters)
        {
            arguments.AddRange("--set", $"{parameter.Name}={point.Values.Text(parameter)}");
        }

        return [.. arguments];
    }

    /// <summary>The graph's item of the spec as JSON, with its path made absolute.</summary>
    private string GraphArgument()
    {
        // The planner may have renamed the graph.
        bool IsOfGraph(YamlValue entry) => GraphSource.FromYaml(entry) with { Name = graph.Name } == graph;
        YamlValue entry = spec.Parts.SelectMany(part => part.Graphs).First(IsOfGraph);
        YamlValue absolute = GraphSource.WithPath(entry, path =>
            graph.Path is null ? path : Path.GetFullPath(graph.Path)
        );
        return YamlJson.ToJson(absolute)!.ToJsonString();
    }
}
