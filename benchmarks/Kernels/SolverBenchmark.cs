using BenchmarkDotNet.Attributes;
using Reproduce.Common;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;

namespace Reproduce.KernelBenchmarks;

/// <summary>Times a backend's solver on one graph. Its answer is verified once, before anything is timed.</summary>
public abstract class SolverBenchmark : IDisposable
{
    private readonly Arena _memory = new();
    private ISolver _solver = null!;

    [Params("kronecker:16", "mesh:18")]
    public string Graph { get; set; } = "";

    protected abstract IBackend Backend { get; }

    protected virtual ParameterValues Values => ParameterValues.Empty;

    [GlobalSetup]
    public void Prepare()
    {
        var view = View.Of(Backend.Info.Problem, Graph, Values, _memory);
        _solver = _memory.Own(
            Backend.Prepare(view.Input, view.Values, new(view.Cache.Folder, SilentProgress.Instance))
        );
        Solve();
        IVerifier verifier = view.Input.CreateVerifier(Backend, view.Values, optimum: null, view.Cache);
        if (verifier.Verify(_solver.Answer()).Fault is { } fault)
        {
            throw new InvalidOperationException($"The answer is wrong: {fault}.");
        }
    }

    /// <summary>Unlike a run, this times the clearing of the solver's state too.</summary>
    [Benchmark]
    public void Solve()
    {
        _solver.Reset();
        _solver.Solve();
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _memory.Dispose();
        GC.SuppressFinalize(this);
    }
}
