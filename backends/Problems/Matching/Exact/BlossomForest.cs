using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reproduce.Datasets.Storage;
using static Reproduce.Problems.Matching.Exact.BlossomConstants;

namespace Reproduce.Problems.Matching.Exact;

/// <summary>
/// A matching, its nested blossoms and their dual values, which count in quarters of a weight. The nodes below n are
/// the vertices, and the others are blossoms. A top node is one that lies in no blossom. Nothing here recurses.
/// <para>
/// The vertices of a top node form a group, which shares a label and an offset to their duals. A new blossom takes over
/// the group of its largest child, so shrinking and expanding touch only the smaller children. Changing the duals of
/// all trees is one step of <see cref="Now"/>.
/// </para>
/// </summary>
/// <typeparam name="T">The type of a dual value.</typeparam>
internal sealed class BlossomForest<T>
    where T : unmanaged, IBinaryInteger<T>, ISignedNumber<T>, IMinMaxValue<T>
{
    private readonly NativeArray<Vertex> _vertices;
    private readonly NativeArray<Group> _groups;
    private readonly NativeArray<Node> _nodes;

    /// <summary>The cycle of each blossom, from node n on. An unused blossom has null children.</summary>
    private readonly List<Cycle> _cycles = [];
    private readonly Stack<int> _expandedBlossoms = [];
    private readonly Stack<(int Node, int NewBase)> _pendingRebases = [];

    /// <param name="mates">The first matching, which the forest changes in place.</param>
    /// <param name="dualInHalves">Gives a vertex's first dual, in halves of a weight.</param>
    public BlossomForest(int[] mates, Func<int, T> dualInHalves, Arena memory)
    {
        int n = mates.Length;
        Mate = mates;
        _vertices = memory.Allocate<Vertex>(n);
        _groups = memory.Allocate<Group>(n);

        // A blossom has at least three children, so at most n / 2 blossoms exist at once.
        _nodes = memory.Allocate<Node>(n + (n / 2));
        for (int v = 0; v < n; v++)
        {
            _vertices[v] = new() { Dual = dualInHalves(v) << 1, Group = v };
            _groups[v] = new() { Top = v };
            _nodes[v] = SingleVertexNode(v);
        }
    }

    public int[] Mate { get; }

    public int Nodes => (int)_nodes.Length;

    /// <summary>How far the duals of the labelled nodes have moved.</summary>
    public T Now { get; set; }

    public int Top(int vertex) => _groups[_vertices[vertex].Group].Top;

    public int LabelAt(int vertex) => _groups[_vertices[vertex].Group].Label;

    public int Base(int node) => _nodes[node].Base;

    public bool IsBlossom(int node) => node >= Mate.Length;

    public bool IsTopBlossom(int node) =>
        IsBlossom(node) && _nodes[node].Parent == None && CycleOf(node).Children is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Dual(int vertex)
    {
        ref Group group = ref _groups[_vertices[vertex].Group];
        return _vertices[vertex].Dual + group.Offset + (T.CreateTruncating(group.Label) * Now);
    }

    public T BlossomDual(int top) => _nodes[top].Dual - (T.CreateTruncating(2 * LabelAt(Base(top))) * Now);

    public int FirstVertex(int node) => _nodes[node].First;

    /// <summary>The vertex after this one in a node's list, or <see cref="None"/> after the last.</summary>
    public int NextVertex(int node, int vertex) => vertex == _nodes[node].Last ? None : _vertices[vertex].Next;

    /// <summary>Changes a top node's label, and corrects the stored values so that no dual changes now.</summary>
    public void SetLabel(int top, int label)
    {
        ref Group group = ref _groups[_nodes[top].Group];
        T moved = T.CreateTruncating(group.Label - label) * Now;
        group.Offset += moved;
        group.Label = label;
        _nodes[top].Dual -= moved + moved;
    }

    /// <summary>Makes an unlabelled blossom of an odd cycle of top nodes, and returns it.</summary>
    public int Shrink(Cycle cycle)
    {
        int[] children = cycle.Children;
        int blossom = UnusedBlossom();
        int largestChild = children[0];
        foreach (int child in children)
        {
            SetLabel(child, Unlabelled);
            largestChild = _nodes[child].Size > _nodes[largestChild].Size ? child : largestChild;
        }

        int group = _nodes[largestChild].Group;
        int size = 0;
        for (int i = 0; i < children.Length; i++)
        {
            ref Node child = ref _nodes[children[i]];
            Regroup(children[i], child.Group, group);
            child.Parent = blossom;
            size += child.Size;
            _vertices[child.Last].Next = _nodes[children[(i + 1) % children.Length]].First;
        }

        _nodes[blossom] = new()
        {
            Parent = None,
            Base = Base(children[0]),
            First = _nodes[children[0]].First,
            Last = _nodes[children[^1]].Last,
            Size = size,
            Group = group,
        };
        CycleOf(blossom) = cycle;
        _groups[group].Top = blossom;
        return blossom;
    }

    /// <summary>Undoes a top blossom whose dual is zero. Its children are left unlabelled.</summary>
    public Cycle Expand(int blossom)
    {
        SetLabel(blossom, Unlabelled);
        Cycle cycle = CycleOf(blossom);
        foreach (int child in cycle.Children)
        {
            Regroup(child, _nodes[blossom].Group, _nodes[child].Group);
            _nodes[child].Parent = None;
            _groups[_nodes[child].Group].Top = child;
        }

        CycleOf(blossom) = default;
        _expandedBlossoms.Push(blossom);
        return cycle;
    }

    /// <summary>
    /// Changes the matching inside a top node so that a vertex becomes its base, and gives that vertex a mate outside.
    /// </summary>
    public void Rematch(int top, int vertex, int mate)
    {
        Mate[vertex] = mate;
        _pendingRebases.Push((top, vertex));
        while (_pendingRebases.TryPop(out (int Node, int NewBase) pending))
        {
            if (Base(pending.Node) == pending.NewBase)
            {
                continue;
            }

            for (int child = pending.NewBase; child != pending.Node; child = _nodes[child].Parent)
            {
                RebaseParent(child, pending.NewBase);
            }
        }
    }

    /// <summary>Exports the duals, with the vertices in an order in which each blossom is contiguous.</summary>
    public Duals<T> ToDual()
    {
        int n = Mate.Length;
        int[] order = new int[n];
        int[] place = new int[n];
        T[] duals = new T[n];
        int placed = 0;
        for (int vertex = 0; vertex < n; vertex++)
        {
            duals[vertex] = Dual(vertex);
            int top = Top(vertex);
            if (Base(top) != vertex)
            {
                continue;
            }

            for (int v = FirstVertex(top); v != None; v = NextVertex(top, v))
            {
                order[placed] = v;
                place[v] = placed;
                placed++;
            }
        }

        List<DualSet<T>> sets = [];
        for (int blossom = n; blossom < n + _cycles.Count; blossom++)
        {
            Node node = _nodes[blossom];
            if (node.Dual != T.Zero)
            {
                sets.Add(new(place[node.First], node.Size, node.Dual));
            }
        }

        return new(Scale: 4, duals, order, [.. sets]);
    }

    private static Node SingleVertexNode(int vertex) =>
        new()
        {
            Parent = None,
            Base = vertex,
            First = vertex,
            Last = vertex,
            Size = 1,
            Group = vertex,
        };

    /// <summary>Rotates an array in place so that the item at <paramref name="start"/> comes first.</summary>
    private static void Rotate<TItem>(TItem[] items, int start)
    {
        Array.Reverse(items, 0, start);
        Array.Reverse(items, start, items.Length - start);
        Array.Reverse(items);
    }

    private ref Cycle CycleOf(int blossom) => ref CollectionsMarshal.AsSpan(_cycles)[blossom - Mate.Length];

    private int UnusedBlossom()
    {
        if (_expandedBlossoms.TryPop(out int blossom))
        {
            return blossom;
        }

        _cycles.Add(default);
        return Mate.Length + _cycles.Count - 1;
    }

    /// <summary>Makes a vertex of this child the base of the child's parent.</summary>
    private void RebaseParent(int child, int newBase)
    {
        int blossom = _nodes[child].Parent;
        (int[] children, (int From, int To)[] edges) = CycleOf(blossom);

        // One of the two ways round the cycle to the old base has an even number of edges. Along that way, the matched
        // and the unmatched edges swap roles.
        int position = Array.IndexOf(children, child);
        bool goesForwards = position % 2 == 1;
        int firstEdge = goesForwards ? position + 1 : 0;
        int endEdge = goesForwards ? children.Length : position;
        for (int i = firstEdge; i < endEdge; i += 2)
        {
            (int from, int to) = edges[i];
            Mate[from] = to;
            Mate[to] = from;
            _pendingRebases.Push((children[i], from));
            _pendingRebases.Push((children[(i + 1) % children.Length], to));
        }

        Rotate(children, position);
        Rotate(edges, position);
        _nodes[blossom].Base = newBase;
    }

    /// <summary>Moves a node's vertices between two unlabelled groups, keeping their duals.</summary>
    private void Regroup(int node, int from, int to)
    {
        if (from == to)
        {
            return;
        }

        T change = _groups[from].Offset - _groups[to].Offset;
        for (int v = FirstVertex(node); v != None; v = NextVertex(node, v))
        {
            _vertices[v].Dual += change;
            _vertices[v].Group = to;
        }
    }

    private struct Vertex
    {
        /// <summary>The vertex's dual, less what its group adds.</summary>
        public T Dual;
        public int Group;

        /// <summary>The next vertex in the list that runs through a blossom.</summary>
        public int Next;
    }

    private struct Group
    {
        public T Offset;
        public int Label;
        public int Top;
    }

    private struct Node
    {
        public T Dual;
        public int Parent;
        public int Base;

        // The ends and the length of the node's list of vertices.
        public int First;
        public int Last;
        public int Size;

        /// <summary>The group that the node has whenever it is a top node.</summary>
        public int Group;
    }
}

/// <summary>The odd cycle of a blossom.</summary>
/// <param name="Children">The nodes of the cycle, starting with the one that holds the base.</param>
/// <param name="Edges">Edge i leads from child i to the next child.</param>
internal readonly record struct Cycle(int[] Children, (int From, int To)[] Edges);
