using Reproduce.Common;
using Reproduce.Common.Yaml;
using Reproduce.Datasets;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;

namespace Reproduce.KernelBenchmarks;

/// <summary>A problem's view of a graph, from the user's cache folder.</summary>
/// <param name="Values">The given values, with those that the problem has worked out.</param>
internal sealed record View(IInput Input, ParameterValues Values, SectionCache Cache)
{
    public static View Of(IProblem problem, string graph, ParameterValues values, Arena memory)
    {
        var cache = new SectionCache(CacheFolder.FromEnvironment(), SilentProgress.Instance);
        var graphs = new GraphStore(cache);
        var source = GraphSource.FromYaml(YamlScalar.Of(graph, new("benchmark")));
        IInputPlan plan = problem.PlanInput(source, graphs.Describe(source), values);
        return new(problem.Open(memory.Own(plan.Build(graphs))), values.With(plan.Resolved), cache);
    }
}
