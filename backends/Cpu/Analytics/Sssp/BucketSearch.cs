using System.Numerics;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// The search of <see cref="DeltaStepping"/>, which describes the algorithm, at one width of distance.
/// </summary>
internal sealed unsafe class BucketSearch<T, TLengths>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TLengths : struct, IArcLengths<T>
{
    /// <summary>A bucket with fewer arcs costs less to relax than sharing its distances among the cores does.</summary>
    private const int MinParallelArcs = 512;

    /// <summary>About how many arcs a thread takes at a time.</summary>
    private const int ArcsPerBlock = 8192;

    /// <summary>A bucket's arcs are estimated from the degrees of about this many of its entries.</summary>
    private const int SampledEntries = 16;

    private readonly Adjacency _arcs;
    private readonly (int Source, NativeArray<T> Distances)[] _runs;
    private readonly TLengths _lengths;
    private readonly ThreadTeam _team;
    private readonly Relaxer<T, TLengths>[] _relaxers;

    /// <summary>The entries of the current bucket, followed by room for reading ahead.</summary>
    private readonly NativeList<Entry<T>> _frontier;

    public BucketSearch(Digraph graph, int[] sources, TLengths lengths, int ringSize, ThreadTeam team, Arena memory)
    {
        Relaxer<T, TLengths> NewRelaxer(int member) => new(graph.Out, lengths, new(ringSize, memory), memory);
        _arcs = graph.Out;
        _runs = [.. sources.Select(source => (source, memory.Allocate<T>(graph.Count)))];
        _lengths = lengths;
        _team = team;
        _relaxers = [.. Enumerable.Range(0, team.Size).Select(NewRelaxer)];
        _frontier = memory.Own(new NativeList<Entry<T>>());
    }

    /// <summary>
    /// Searches from every source. Returns false, and gives up, if a distance might not fit the type.
    /// </summary>
    public bool Run() => _runs.All(run => Search(run.Source, run.Distances));

    /// <param name="convert">Is given the largest value of the type for an unreached vertex.</param>
    public TValue[][] Read<TValue>(Converter<T, TValue> convert) =>
        [.. _runs.Select(run => Array.ConvertAll(run.Distances.Span().ToArray(), convert))];

    private bool Search(int source, NativeArray<T> distances)
    {
        _team.ForEach((int)distances.Length, 1 << 16, (first, end) =>
            distances.Span(first, end - first).Fill(T.MaxValue)
        );
        Array.ForEach(_relaxers, relaxer => relaxer.Buckets.Clear());
        distances[source] = T.Zero;
        _relaxers[0].Buckets.Add(0, new(source, T.Zero));
        for (long bucket = 0; bucket != Buckets<T>.None; bucket = FirstBucket())
        {
            if (!_lengths.CanExtend(bucket))
            {
                return false;
            }

            RelaxBucket(bucket, distances.Start);
        }

        return true;
    }

    private long FirstBucket()
    {
        long first = Buckets<T>.None;
        foreach (Relaxer<T, TLengths> relaxer in _relaxers)
        {
            first = relaxer.Buckets.FirstBefore(first);
        }

        return first;
    }

    private void RelaxBucket(long bucket, T* distances)
    {
        _frontier.Clear();
        foreach (Relaxer<T, TLengths> relaxer in _relaxers)
        {
            relaxer.Buckets.Take(bucket, _frontier);
        }

        int count = checked((int)_frontier.Count);
        _frontier.Extend(2 * Relaxer<T, TLengths>.Ahead).Clear();
        Entry<T>* entries = _frontier.Items.Start;
        long arcs = _team.Size > 1 ? EstimateArcs(entries, count) : 0;
        if (arcs < MinParallelArcs)
        {
            _relaxers[0].Relax(entries, entries + count, distances, atomically: false);
        }
        else
        {
            // A small bucket is cut into one block for each thread, so that a thread tends to keep its part of the
            // graph.
            long blocks = Math.Max(_team.Size, arcs / ArcsPerBlock);
            RelaxInParallel(bucket, count, distances, blockSize: (int)((count + blocks - 1) / blocks));
        }
    }

    private long EstimateArcs(Entry<T>* entries, int count)
    {
        int stride = 1 + (count / SampledEntries);
        long sampled = 0;
        for (int i = 0; i < count; i += stride)
        {
            sampled += _arcs.Degree(entries[i].Vertex);
        }

        return sampled * stride;
    }

    /// <summary>This is a method of its own so that a serial step does not allocate the closure.</summary>
    private void RelaxInParallel(long bucket, int count, T* distances, int blockSize) =>
        _team.ForEach(count, blockSize, (member, first, end) =>
        {
            Entry<T>* entries = _frontier.Items.Start;
            _relaxers[member].Relax(entries + first, entries + end, distances, atomically: true);
            _relaxers[member].Fuse(bucket, distances);
        });
}
