using System.Runtime.CompilerServices;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Matching;

namespace Reproduce.Cpu.Matching;

/// <summary>The solver of <see cref="CsSimd"/>, which describes the algorithm.</summary>
/// <typeparam name="TLanes">The vector instructions.</typeparam>
/// <typeparam name="TWords">As for <see cref="MatchingBits{TWords}"/>.</typeparam>
internal sealed unsafe class CsSimdSolver<TLanes, TWords> : MergingSolver
    where TLanes : struct, ILanes
    where TWords : unmanaged
{
    /// <summary>
    /// The edges that one thread filters and then decides. Their candidates stay in the nearest cache.
    /// </summary>
    private const int BatchSize = 4096;

    /// <summary>How many edges ahead the end of a substream's list is prefetched.</summary>
    private const int ListAhead = 16;

    /// <summary>Raising the bars pays if there are more than this many edges for each one that wins.</summary>
    private const int EdgesPerWinToFilter = 8;

    /// <summary>The edges on which the filter is tried, to see whether it pays.</summary>
    private const int TrialEdges = 4 * BatchSize;

    /// <summary>The edges that go unfiltered after a trial in which the filter did not pay.</summary>
    private const int UnfilteredEdges = 15 * TrialEdges;

    /// <summary>
    /// The filter does not pay if more of a trial's edges than this pass and have their v near. Only the filtered way
    /// prefetches the bits of a v that is far.
    /// </summary>
    private const int MostNearPasses = TrialEdges / 2;

    private readonly MatchingGraph _graph;
    private readonly TLanes _lanes;
    private readonly MatchingBits<TWords> _bits;
    private readonly IEdgeSource _source;
    private readonly SubstreamLists _lists;
    private readonly EligibleMasks _masks;
    private readonly Candidates _candidates;
    private readonly FilterPipeline? _pipeline;

    /// <summary>Null where the filter is always used.</summary>
    private readonly UnfilteredRows? _unfiltered;

    /// <summary>
    /// Whether a filter reads the table of bars. Reading the view in place works each u's bar out anew.
    /// </summary>
    private readonly bool _needsBars;
    private volatile bool _fewWin;
    private long _recentEdges;
    private long _recentWins;

    /// <param name="blocked">The stream in its blocked order, or null to read the view in place.</param>
    public CsSimdSolver(MatchingGraph graph, BlockedStream? blocked, TLanes lanes, ParameterValues values, Arena memory)
        : base(graph, memory)
    {
        uint[] limits = WeightedMatching.LimitsOf(values);
        int threads = values.Whole(CommonParameters.SimdThreads);
        _graph = graph;
        _lanes = lanes;
        _bits = new(graph.Vertices, limits, memory);
        _source = blocked is null
            ? new RowSource<TLanes, TWords>(graph, _bits, lanes)
            : new EpochSource<TLanes, TWords>(blocked, _bits, lanes);
        _lists = new(limits.Length, memory);
        _masks = new(limits, sizeof(TWords), memory);
        _candidates = new(memory);
        _needsBars = blocked is not null || HasFilterByV;
        _pipeline = threads > 1 ? new(threads, memory) : null;
        _unfiltered = _needsBars ? null : new(graph, _bits.Words, _masks, memory);
    }

    /// <summary>With one word for each vertex, reading v's bits costs no more than reading its bar.</summary>
    private static bool HasFilterByV => sizeof(TWords) > 1;

    /// <summary>Clearing the state is part of the timed solve.</summary>
    public override void Reset() { }

    public override void Solve()
    {
        MergeClock.StartSolve();
        Merge.Reset();
        _bits.Clear();
        _lists.Clear();
        (_fewWin, _recentEdges, _recentWins) = (false, 0, 0);
        if (_pipeline is null)
        {
            RunOnOneThread();
        }
        else
        {
            _pipeline.Run(_graph, Filter, Decide);
        }

        MergeClock.StartMerge();
        _lists.MergeInto(Merge);
        MergeClock.Stop();
    }

    private void RunOnOneThread()
    {
        long row = 0;
        long edge = 0;
        while (edge < _graph.Edges)
        {
            long nearPasses = 0;
            for (long end = Math.Min(edge + TrialEdges, _graph.Edges); edge < end; edge += BatchSize)
            {
                row = Filter(row, edge, Math.Min(edge + BatchSize, end), _candidates);
                nearPasses += _candidates.EstimateNear();
                Decide(_candidates, BatchSize);
            }

            if (_unfiltered is null || nearPasses <= MostNearPasses)
            {
                continue;
            }

            for (long end = Math.Min(edge + UnfilteredEdges, _graph.Edges); edge < end; edge += BatchSize)
            {
                row = _unfiltered.Decide(row, edge, Math.Min(edge + BatchSize, end), _candidates);
                Record(_candidates);
            }
        }
    }

    private long Filter(long row, long firstEdge, long endEdge, Candidates candidates)
    {
        long lastRow = _source.Collect(row, firstEdge, endEdge, candidates);
        if (HasFilterByV && _fewWin)
        {
            candidates.FilterByV(_lanes, _bits.Bars);
        }

        return lastRow;
    }

    /// <summary>Offers the candidates in order, and appends each winner to the list of its highest substream.</summary>
    /// <param name="edges">The number of edges from which the candidates were filtered.</param>
    private void Decide(Candidates candidates, long edges)
    {
        _masks.FindRows(candidates.Weights, candidates.Weights);
        if (_needsBars && _fewWin)
        {
            OfferRaisingBars(candidates);
        }
        else
        {
            OfferLeavingBars(candidates);
        }

        candidates.DropZeros(_lanes);
        Record(candidates);
        _recentWins += candidates.Weights.Length;
        _recentEdges += edges;
        if (_recentEdges >= Candidates.Capacity)
        {
            _fewWin = _recentWins * EdgesPerWinToFilter < _recentEdges;
            (_recentEdges, _recentWins) = (0, 0);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void OfferRaisingBars(Candidates candidates) => Offer(candidates, raisesBars: true);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void OfferLeavingBars(Candidates candidates) => Offer(candidates, raisesBars: false);

    /// <summary>
    /// Replaces each candidate's row of masks with one more than the highest substream that it wins, or with 0. Each
    /// caller passes a constant, and so holds the code of only one variant.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(Candidates candidates, bool raisesBars)
    {
        MatchingBits<TWords> bits = _bits;
        ulong* masks = _masks.Start;
        for (int place = 0; place < Candidates.Ahead; place++)
        {
            bits.PrefetchBits(candidates.Start[Candidates.ToV + place]);
        }

        for (uint* edge = candidates.Start, end = candidates.End; edge < end; edge++)
        {
            bits.PrefetchBits(edge[Candidates.ToV + Candidates.Ahead]);
            nuint firstWord = (nuint)edge[Candidates.ToWeight] * (nuint)sizeof(TWords);
            edge[Candidates.ToWeight] = (uint)bits.Offer(*edge, edge[Candidates.ToV], masks, firstWord, raisesBars);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Record(Candidates winners)
    {
        SubstreamLists lists = _lists;
        for (uint* edge = winners.Start, end = winners.End; edge < end; edge++)
        {
            // The processor cannot follow so many lists by itself.
            NativeList<Pair> list = lists[(int)edge[Candidates.ToWeight] - 1];
            Cache.Prefetch(list.Items.Start + list.Count + ListAhead);
            list.Add(new(*edge, edge[Candidates.ToV]));
        }
    }
}
