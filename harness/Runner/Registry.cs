using System.Runtime.InteropServices;
using Reproduce.Common;
using Reproduce.Datasets;
using Reproduce.Model.Results;
using Reproduce.Problems;

namespace Reproduce.Runner;

/// <summary>The backends that a program offers, and through them its problems.</summary>
public sealed class Registry(IReadOnlyList<IBackend> backends)
{
    public IReadOnlyList<IBackend> Backends { get; } = backends;

    public IEnumerable<IProblem> Problems => Backends.Select(backend => backend.Info.Problem).Distinct();

    /// <summary>Covers the runtime and every assembly that can change a result, with the kernels and RTL inside them. Drawing is left out.</summary>
    public string CodeHash => ContentHash.Of(
        Backends.Select(backend => backend.GetType()).Concat([typeof(Registry), typeof(IBackend), typeof(GraphStore), typeof(ContentHash)])
            .Select(ContentHash.OfCode).Distinct().Order(StringComparer.Ordinal).Append(RuntimeInformation.FrameworkDescription));

    /// <summary>A backend's own parameters, then those of its problem that it does not declare itself.</summary>
    public static IEnumerable<Parameter> ParametersOf(IBackend backend) =>
        backend.Info.Parameters.UnionBy(backend.Info.Problem.Parameters, parameter => parameter.Name);

    public IProblem Problem(Located<string> name) =>
        Problems.FirstOrDefault(problem => problem.Name == name.Value)
        ?? throw name.Location.Error(Wording.Unknown("problem", name.Value, Problems.Select(problem => problem.Name)));

    public IEnumerable<IBackend> BackendsOf(IProblem problem) => Backends.Where(backend => backend.Info.Problem == problem);

    public IBackend Backend(IProblem problem, Located<string> name) =>
        BackendsOf(problem).FirstOrDefault(backend => backend.Info.Name == name.Value)
        ?? throw name.Location.Error(Wording.Unknown("backend", name.Value, BackendsOf(problem).Select(backend => backend.Info.Name)));

    /// <summary>
    /// The declarations of all the backends of these problems. Results carry them all, so that their columns do not
    /// depend on which backends were chosen.
    /// </summary>
    public IReadOnlyList<BackendDeclaration> Declarations(IEnumerable<IProblem> problems) =>
    [
        .. Backends.Index().Where(entry => problems.Contains(entry.Item.Info.Problem)).Select(entry => new BackendDeclaration(
            entry.Item.Info.Name,
            entry.Item.Info.Problem.Name,
            entry.Item.Info.Description,
            entry.Item.Info.Guarantee.Text,
            entry.Item.Info.Simulated,
            entry.Index,
            [.. ParametersOf(entry.Item).Select(parameter => new ParameterDeclaration(parameter.Name, parameter.Range, parameter.Default, parameter.Description))],
            [.. entry.Item.Info.Problem.Counters, .. entry.Item.Info.Counters])),
    ];
}
