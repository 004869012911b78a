using BenchmarkDotNet.Attributes;
using Reproduce.Cpu.Matching;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Matching;

namespace Reproduce.KernelBenchmarks;

/// <summary>Single loops over the stream of edges. Copy this class to time another loop.</summary>
[DisassemblyDiagnoser(maxDepth: 2)]
public class StreamLoops : IDisposable
{
    private const int BatchSize = 4096;

    private readonly Arena _memory = new();
    private MatchingGraph _graph = null!;
    private Candidates _candidates = null!;
    private RowSource<PortableLanes, byte> _rows = null!;

    [Params("kronecker:16", "mesh:18")]
    public string Graph { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        var view = View.Of(WeightedMatching.Problem, Graph, ParameterValues.Empty, _memory);
        _graph = (MatchingGraph)view.Input;
        _candidates = new(_memory);
        _rows = new(_graph, new(_graph.Vertices, WeightedMatching.LimitsOf(view.Values), _memory), new(_memory));
    }

    /// <summary>The first filter of cs-simd in its worst case, in which every edge passes.</summary>
    [Benchmark]
    public long FilterRows()
    {
        long row = 0;
        for (long first = 0; first < _graph.Edges; first += BatchSize)
        {
            row = _rows.Collect(row, first, Math.Min(first + BatchSize, _graph.Edges), _candidates);
        }

        return row;
    }

    [Benchmark]
    public void BuildBlockedOrder()
    {
        using var memory = new Arena();
        BlockedStream.Of(_graph, k: 32, memory);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _memory.Dispose();
        GC.SuppressFinalize(this);
    }
}
