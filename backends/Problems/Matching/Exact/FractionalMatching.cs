using System.Numerics;
using System.Runtime.InteropServices;
using Reproduce.Datasets;
using Reproduce.Datasets.Storage;
using static Reproduce.Problems.Matching.Exact.BlossomConstants;

namespace Reproduce.Problems.Matching.Exact;

/// <summary>
/// A maximum weight fractional matching, in which the edges of an odd cycle may each be taken by half, with its dual
/// values. The duals count in halves of a weight.
/// <para>
/// It is found by the Hungarian method. A search grows an alternating tree from one free vertex, as Dijkstra's
/// algorithm does, while the duals of its even vertices fall and those of its odd vertices rise. Where Edmonds's method
/// would shrink a blossom and go on, this search ends with a half cycle, so its trees stay small.
/// </para>
/// </summary>
/// <typeparam name="T">The type of a dual value.</typeparam>
/// <typeparam name="TWeights">The source of the weights.</typeparam>
internal sealed class FractionalMatching<T, TWeights>(SymmetricRows rows, TWeights weights, Arena memory)
    where T : unmanaged, IBinaryInteger<T>, ISignedNumber<T>, IMinMaxValue<T>
    where TWeights : struct, IWeights<T>
{
    /// <summary>The state of a vertex that ends any search that reaches it: it is free, or on a half cycle.</summary>
    private const int Open = 2;

    /// <summary>A vertex of at least this degree is a hub.</summary>
    private const int HubDegree = 255;

    private readonly NativeArray<Vertex> _vertices = AllFree(rows, weights, memory);

    /// <summary>For each odd vertex, the even vertex from which the tree reached it.</summary>
    private readonly NativeArray<int> _parents = memory.Allocate<int>(rows.Vertices);
    private readonly EventQueue<(int From, int To), T> _events = new();
    private readonly List<int> _tree = [];
    private readonly List<int> _firstPath = [];
    private readonly List<int> _secondPath = [];

    /// <summary>
    /// The earliest known end of the search. Either the dual of the even vertex From reaches zero and To is None, or
    /// the edge from it to an open or even vertex To becomes tight.
    /// </summary>
    private (T Time, int From, int To) _end;

    public T Dual(int vertex) => _vertices[vertex].Dual;

    public void Solve(CancellationToken stop)
    {
        foreach (List<int> roots in VerticesByDegree())
        {
            foreach (int root in roots)
            {
                // An optimal solution leaves a vertex free only if its dual is zero.
                if (_vertices[root].Next == None && Dual(root) > T.Zero && !stop.IsCancellationRequested)
                {
                    Search(root);
                }
            }
        }
    }

    /// <summary>Rounds each half cycle to a matching that leaves one vertex free, and returns all mates.</summary>
    public int[] Round()
    {
        int[] mates = new int[rows.Vertices];
        for (int vertex = 0; vertex < mates.Length; vertex++)
        {
            if (_vertices[vertex].State == Open)
            {
                Release(vertex);
            }

            mates[vertex] = _vertices[vertex].Next;
        }

        return mates;
    }

    /// <summary>At first, each vertex is free and pays for half of its heaviest edge.</summary>
    private static NativeArray<Vertex> AllFree(SymmetricRows rows, TWeights weights, Arena memory)
    {
        NativeArray<Vertex> vertices = memory.Allocate<Vertex>(rows.Vertices);
        for (int u = 0; u < vertices.Length; u++)
        {
            T heaviest = T.Zero;
            foreach (Neighbour neighbour in rows[u])
            {
                heaviest = T.Max(heaviest, weights.Of(neighbour.Weight));
            }

            vertices[u] = new()
            {
                Dual = heaviest,
                Next = None,
                State = Open,
            };
        }

        return vertices;
    }

    /// <summary>
    /// The order of the searches. Vertices of low degree go first, because they have the fewest choices. In a graph
    /// with hubs, those of one degree are shuffled. A search would otherwise often start beside the vertex that the
    /// last one matched with a hub, and so read that hub's edges again.
    /// </summary>
    private List<int>[] VerticesByDegree()
    {
        List<int>[] byDegree = [.. Enumerable.Range(0, HubDegree + 1).Select(_ => new List<int>())];
        for (int vertex = 0; vertex < rows.Vertices; vertex++)
        {
            byDegree[Math.Min(rows[vertex].Length, HubDegree)].Add(vertex);
        }

        if (byDegree[HubDegree].Count > 0)
        {
            var random = new SeededRandom(GraphSource.DefaultSeed, RandomPurpose.Labels);
            foreach (List<int> vertices in byDegree)
            {
                random.Shuffle(CollectionsMarshal.AsSpan(vertices));
            }
        }

        return byDegree;
    }

    /// <summary>Matches the root, or puts it on a half cycle, or lowers its dual to zero.</summary>
    private void Search(int root)
    {
        _end = (T.MaxValue, None, None);
        LabelEven(root);
        while (_events.TryTakeBefore(_end.Time, out (int From, int To) edge))
        {
            if (_vertices[edge.To].State == Unlabelled)
            {
                _parents[edge.To] = edge.From;
                Label(edge.To, Odd);
                LabelEven(_vertices[edge.To].Next);
            }
        }

        bool closesCycle = _end.To != None && _vertices[_end.To].State == Even;
        foreach (int member in _tree)
        {
            ref Vertex vertex = ref _vertices[member];
            vertex.Dual += T.CreateTruncating(vertex.State) * _end.Time;
            vertex.State = Unlabelled;
        }

        _tree.Clear();
        _events.Clear();
        if (closesCycle)
        {
            CloseHalfCycle(_end.From, _end.To);
            return;
        }

        if (_end.To != None)
        {
            Release(_end.To);
        }

        Augment(_end.From, _end.To);
    }

    private void Label(int vertex, int label)
    {
        _vertices[vertex].State = label;
        _vertices[vertex].Dual -= T.CreateTruncating(label) * _events.Now;
        _tree.Add(vertex);
    }

    /// <summary>
    /// Adds an even vertex to the tree, and finds when its dual reaches zero and its edges get tight.
    /// </summary>
    private void LabelEven(int u)
    {
        Label(u, Even);
        T zeroTime = _vertices[u].Dual;
        if (zeroTime < _end.Time)
        {
            _end = (zeroTime, u, None);
        }

        NativeArray<Vertex> vertices = _vertices;
        ReadOnlySpan<Neighbour> row = rows[u];
        for (int i = 0; i < row.Length && _end.Time > _events.Now; i++)
        {
            // Between two even vertices the slack falls twice as fast. All the duals of a tree have the same parity, so
            // halving that slack is exact.
            (int v, uint weight) = row[i];
            ref Vertex neighbour = ref vertices[v];
            T time = (zeroTime + neighbour.Dual - (weights.Of(weight) << 1)) >> (neighbour.State == Even ? 1 : 0);
            if (time >= _end.Time || neighbour.State == Odd)
            {
                continue;
            }

            if (neighbour.State == Unlabelled)
            {
                _events.Schedule(time, (u, v));
            }
            else
            {
                _end = (time, u, v);
            }
        }
    }

    /// <summary>Makes an open vertex free. If it is on a half cycle, the others there are matched in pairs.</summary>
    private void Release(int vertex)
    {
        int next = _vertices[vertex].Next;
        while (next != None && next != vertex)
        {
            int partner = _vertices[next].Next;
            int following = _vertices[partner].Next;
            SetMate(next, partner);
            SetMate(partner, next);
            next = following;
        }

        SetMate(vertex, None);
    }

    /// <summary>Flips the path from an even vertex to the root, and gives that vertex a free mate or None.</summary>
    private void Augment(int vertex, int mate)
    {
        while (true)
        {
            int oddParent = _vertices[vertex].Next;
            SetMate(vertex, mate);
            if (mate != None)
            {
                SetMate(mate, vertex);
            }

            if (oddParent == None)
            {
                return;
            }

            (vertex, mate) = (_parents[oddParent], oddParent);
        }
    }

    /// <summary>
    /// Frees the common ancestor of two even vertices, and takes the cycle through the three by half.
    /// </summary>
    private void CloseHalfCycle(int u, int v)
    {
        List<int> cycle = PathToRoot(u, _firstPath);
        List<int> other = PathToRoot(v, _secondPath);
        while (cycle.Count > 1 && other.Count > 1 && cycle[^2] == other[^2])
        {
            cycle.RemoveAt(cycle.Count - 1);
            other.RemoveAt(other.Count - 1);
        }

        // Both paths now end at the ancestor. The cycle runs up the first and down the second.
        Augment(cycle[^1], None);
        for (int i = other.Count - 2; i >= 0; i--)
        {
            cycle.Add(other[i]);
        }

        int previous = cycle[^1];
        foreach (int vertex in cycle)
        {
            _vertices[previous].Next = vertex;
            _vertices[previous].State = Open;
            previous = vertex;
        }
    }

    private List<int> PathToRoot(int even, List<int> path)
    {
        path.Clear();
        path.Add(even);
        for (int odd = _vertices[even].Next; odd != None; odd = _vertices[path[^1]].Next)
        {
            path.Add(odd);
            path.Add(_parents[odd]);
        }

        return path;
    }

    private void SetMate(int vertex, int mate)
    {
        _vertices[vertex].Next = mate;
        _vertices[vertex].State = mate == None ? Open : Unlabelled;
    }

    private struct Vertex
    {
        /// <summary>The dual. For a vertex of the tree, it is extrapolated back to time 0.</summary>
        public T Dual;

        /// <summary>The mate, or the next vertex of the half cycle, or None.</summary>
        public int Next;

        /// <summary>A label, or <see cref="Open"/>.</summary>
        public int State;
    }
}
