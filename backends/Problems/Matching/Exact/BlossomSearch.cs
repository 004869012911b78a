using System.Numerics;
using Reproduce.Datasets.Storage;
using static Reproduce.Problems.Matching.Exact.BlossomConstants;

namespace Reproduce.Problems.Matching.Exact;

/// <summary>
/// Edmonds's primal-dual method. An alternating tree grows from every free vertex whose dual is positive, and events
/// are taken in the order in which the moving duals reach them. A tree ends when it meets another tree or a free
/// vertex, or when the dual of one of its even vertices reaches zero, so that this vertex may be left free. All trees
/// grow at once, so two of them meet long before either is large.
/// </summary>
internal sealed class BlossomSearch<T, TWeights>(
    BlossomForest<T> forest,
    SymmetricRows rows,
    TWeights weights,
    Arena memory
)
    where T : unmanaged, IBinaryInteger<T>, ISignedNumber<T>, IMinMaxValue<T>
    where TWeights : struct, IWeights<T>
{
    private readonly EventQueue<Event, T> _events = new();

    private readonly List<Tree> _trees = [];

    /// <summary>For each labelled top node, the number of its tree.</summary>
    private readonly NativeArray<int> _treeNumbers = memory.Allocate<int>(forest.Nodes);

    /// <summary>For each odd node, the edge by which its tree enters it.</summary>
    private readonly NativeArray<(int From, int To)> _entry = memory.Allocate<(int, int)>(forest.Nodes);

    /// <summary>For each node, the number of the last search for a common ancestor that visited it.</summary>
    private readonly NativeArray<long> _visitedBy = memory.Allocate<long>(forest.Nodes);

    /// <summary>The top nodes of the trees that have just ended.</summary>
    private readonly Stack<int> _released = [];
    private readonly List<int> _down = [];
    private readonly List<int> _up = [];
    private long _ancestorSearches;
    private int _growingTrees;

    private enum EventKind
    {
        /// <summary>The edge from the even vertex From to the vertex To becomes tight.</summary>
        TightEdge,

        /// <summary>The dual of the even vertex From reaches zero.</summary>
        ZeroVertex,

        /// <summary>The dual of the odd blossom From reaches zero.</summary>
        ZeroBlossom,
    }

    /// <summary>Makes the forest's matching optimal. It must start with no blossoms, and with even duals.</summary>
    public void Run(CancellationToken stop)
    {
        for (int vertex = 0; vertex < rows.Vertices; vertex++)
        {
            if (forest.Mate[vertex] == None && forest.Dual(vertex) > T.Zero)
            {
                var tree = new Tree(_trees.Count);
                _trees.Add(tree);
                Label(vertex, Even, tree);
                ScanEven(vertex, tree);
            }
        }

        _growingTrees = _trees.Count;
        while (_growingTrees > 0 && !stop.IsCancellationRequested && _events.TryTakeBefore(T.MaxValue, out Event next))
        {
            forest.Now = _events.Now;
            if (IsStillDue(next))
            {
                Handle(next);
            }
        }
    }

    /// <summary>Events are never removed from the queue, so the trees may have changed since one was queued.</summary>
    private bool IsStillDue(Event next) =>
        next.Kind switch
        {
            EventKind.TightEdge => forest.LabelAt(next.From) == Even
                && forest.LabelAt(next.To) != Odd
                && forest.Top(next.From) != forest.Top(next.To)
                && Slack(next.From, next.To, next.Weight) == T.Zero,
            EventKind.ZeroVertex => forest.LabelAt(next.From) == Even && forest.Dual(next.From) == T.Zero,
            _ => IsZeroBlossom(next.From) && LabelOf(next.From) == Odd,
        };

    private void Handle(Event next)
    {
        switch (next.Kind)
        {
            case EventKind.TightEdge:
                Follow(next.From, next.To);
                break;
            case EventKind.ZeroVertex:
                EndTreeAt(next.From, mate: None);
                ReturnReleasedNodes();
                break;
            default:
                Expand(next.From);
                break;
        }
    }

    private bool IsZeroBlossom(int node) => forest.IsTopBlossom(node) && forest.BlossomDual(node) == T.Zero;

    private T Slack(int u, int v, uint weight) => forest.Dual(u) + forest.Dual(v) - (weights.Of(weight) << 2);

    private Tree TreeAt(int vertex) => _trees[_treeNumbers[forest.Top(vertex)]];

    private int LabelOf(int node) => forest.LabelAt(forest.Base(node));

    /// <summary>An event is dropped if the tree that it concerns will have ended by then.</summary>
    private void Schedule(Tree tree, T time, Event next)
    {
        if (time < tree.LatestEnd)
        {
            _events.Schedule(time, next);
        }
    }

    private void Label(int node, int label, Tree tree)
    {
        forest.SetLabel(node, label);
        _treeNumbers[node] = tree.Number;
        tree.Members.Add(forest.Base(node));
    }

    private void LabelOdd(int node, (int From, int To) entry, Tree tree)
    {
        Label(node, Odd, tree);
        _entry[node] = entry;
        if (forest.IsBlossom(node))
        {
            Schedule(tree, forest.Now + (forest.BlossomDual(node) >> 1), new(EventKind.ZeroBlossom, node));
        }
    }

    /// <summary>Finds the events of a node's vertices, which have just become even.</summary>
    private void ScanEven(int node, Tree tree)
    {
        for (int u = forest.FirstVertex(node); u != None; u = forest.NextVertex(node, u))
        {
            T dual = forest.Dual(u);
            Schedule(tree, forest.Now + dual, new(EventKind.ZeroVertex, u));
            tree.LatestEnd = T.Min(tree.LatestEnd, forest.Now + dual);
            if (tree.LatestEnd == forest.Now)
            {
                return;
            }

            int top = forest.Top(u);
            foreach ((int v, uint weight) in rows[u])
            {
                // Between two even vertices the slack falls twice as fast. The duals of all labelled vertices have the
                // parity of the time, so halving that slack is exact.
                int label = forest.LabelAt(v);
                T slack = dual + forest.Dual(v) - (weights.Of(weight) << 2);
                T time = forest.Now + (slack >> (label == Even ? 1 : 0));
                if (label != Odd && forest.Top(v) != top)
                {
                    Schedule(tree, time, new(EventKind.TightEdge, u, v, weight));
                }
            }
        }
    }

    /// <summary>Finds the edges by which a tree may reach a node that has just left its own.</summary>
    private void ScanUnlabelled(int node)
    {
        for (int v = forest.FirstVertex(node); v != None; v = forest.NextVertex(node, v))
        {
            foreach ((int u, uint weight) in rows[v])
            {
                if (forest.LabelAt(u) == Even)
                {
                    Schedule(TreeAt(u), forest.Now + Slack(u, v, weight), new(EventKind.TightEdge, u, v, weight));
                }
            }
        }
    }

    /// <summary>
    /// Follows a tight edge from the even vertex u, which grows its tree, closes a blossom, or augments.
    /// </summary>
    private void Follow(int u, int v)
    {
        Tree tree = TreeAt(u);
        int reached = forest.Top(v);
        int mate = forest.Mate[forest.Base(reached)];
        bool reachesTree = forest.LabelAt(v) == Even;
        if (reachesTree && TreeAt(v) == tree)
        {
            Shrink(u, v, tree);
        }
        else if (reachesTree)
        {
            EndTreeAt(u, mate: v);
            EndTreeAt(v, mate: u);
            ReturnReleasedNodes();
        }
        else if (mate == None)
        {
            EndTreeAt(u, mate: v);
            forest.Rematch(reached, v, u);
            ReturnReleasedNodes();
        }
        else
        {
            LabelOdd(reached, (u, v), tree);
            Label(forest.Top(mate), Even, tree);
            ScanEven(forest.Top(mate), tree);
        }
    }

    /// <summary>The tree's edge from a node's parent into the node. At the root, From is None.</summary>
    private (int From, int To) EdgeInto(int node) =>
        LabelOf(node) == Odd ? _entry[node] : (forest.Mate[forest.Base(node)], forest.Base(node));

    private int Parent(int node)
    {
        int from = EdgeInto(node).From;
        return from == None ? None : forest.Top(from);
    }

    /// <summary>The two nodes climb in turn, so this costs no more than the cycle through their ancestor.</summary>
    private int CommonAncestor(int first, int second)
    {
        _ancestorSearches++;
        int climbing = first;
        int waiting = second;
        while (climbing == None || _visitedBy[climbing] != _ancestorSearches)
        {
            if (climbing != None)
            {
                _visitedBy[climbing] = _ancestorSearches;
                climbing = Parent(climbing);
            }

            (climbing, waiting) = (waiting, climbing);
        }

        return climbing;
    }

    /// <summary>Lists the nodes from a vertex's top node up to an ancestor, without that ancestor.</summary>
    private void ListPathUpTo(int ancestor, int vertex, List<int> path)
    {
        path.Clear();
        for (int node = forest.Top(vertex); node != ancestor; node = Parent(node))
        {
            path.Add(node);
        }
    }

    /// <summary>Shrinks the cycle that runs from the common ancestor down to u, across to v, and back up.</summary>
    private void Shrink(int u, int v, Tree tree)
    {
        int ancestor = CommonAncestor(forest.Top(u), forest.Top(v));
        ListPathUpTo(ancestor, u, _down);
        _down.Reverse();
        ListPathUpTo(ancestor, v, _up);

        int[] children = [ancestor, .. _down, .. _up];
        var edges = new (int From, int To)[children.Length];
        edges[_down.Count] = (u, v);
        for (int i = 0; i < _down.Count; i++)
        {
            edges[i] = EdgeInto(_down[i]);
        }

        for (int i = _down.Count + 1; i < children.Length; i++)
        {
            (edges[i].To, edges[i].From) = EdgeInto(children[i]);
        }

        Label(forest.Shrink(new(children, edges)), Even, tree);

        // Both paths have an odd node next to the ancestor, and their labels alternate from there.
        for (int i = 0; i < _down.Count; i += 2)
        {
            ScanEven(_down[i], tree);
        }

        for (int i = 1; i < _up.Count; i += 2)
        {
            ScanEven(_up[i], tree);
        }
    }

    /// <summary>
    /// Expands an odd blossom whose dual has reached zero. The children on the even way from the entry to the base stay
    /// in the tree. The other children leave the tree, and may be reached again.
    /// </summary>
    private void Expand(int blossom)
    {
        Tree tree = TreeAt(forest.Base(blossom));
        (int From, int To) entry = _entry[blossom];
        (int[] children, (int From, int To)[] edges) = forest.Expand(blossom);
        int entered = forest.Top(entry.To);
        int position = Array.IndexOf(children, entered);
        int step = position % 2 == 1 ? 1 : -1;
        LabelOdd(entered, entry, tree);
        for (; position % children.Length != 0; position += 2 * step)
        {
            Label(children[position + step], Even, tree);
            int nextOdd = children[(position + (2 * step)) % children.Length];
            (int From, int To) edge =
                step == 1 ? edges[position + 1] : (edges[position - 2].To, edges[position - 2].From);
            LabelOdd(nextOdd, edge, tree);
        }

        foreach (int child in children)
        {
            if (LabelOf(child) == Even)
            {
                ScanEven(child, tree);
            }
            else if (LabelOf(child) == Unlabelled)
            {
                ScanUnlabelled(child);
            }
        }
    }

    /// <summary>Ends the tree of an even vertex, which gets a mate outside the tree, or None.</summary>
    private void EndTreeAt(int vertex, int mate)
    {
        Tree tree = TreeAt(vertex);
        FlipPathToRoot(vertex, mate);
        foreach (int member in tree.Members)
        {
            // A member may have left the tree when its blossom was expanded.
            int top = forest.Top(member);
            if (forest.LabelAt(member) != Unlabelled && TreeAt(member) == tree)
            {
                forest.SetLabel(top, Unlabelled);
                _released.Push(top);
            }
        }

        _growingTrees--;
    }

    private void FlipPathToRoot(int vertex, int mate)
    {
        while (true)
        {
            int oldMate = forest.Mate[forest.Base(forest.Top(vertex))];
            forest.Rematch(forest.Top(vertex), vertex, mate);
            if (oldMate == None)
            {
                return;
            }

            int oddParent = forest.Top(oldMate);
            (vertex, mate) = _entry[oddParent];
            forest.Rematch(oddParent, mate, vertex);
        }
    }

    /// <summary>
    /// Lets the other trees reach the released nodes. A blossom whose dual is zero is expanded first. A tree that met
    /// it later would expand it level by level, and scan its vertices once for each level.
    /// </summary>
    private void ReturnReleasedNodes()
    {
        while (_growingTrees > 0 && _released.TryPop(out int node))
        {
            if (!IsZeroBlossom(node))
            {
                ScanUnlabelled(node);
                continue;
            }

            foreach (int child in forest.Expand(node).Children)
            {
                _released.Push(child);
            }
        }
    }

    private readonly record struct Event(EventKind Kind, int From, int To = None, uint Weight = 0);

    private sealed class Tree(int number)
    {
        public int Number => number;

        /// <summary>A vertex of each node that the tree has labelled.</summary>
        public List<int> Members { get; } = [];

        /// <summary>The time at which the first dual of an even vertex reaches zero.</summary>
        public T LatestEnd { get; set; } = T.MaxValue;
    }
}
