using Reproduce.Datasets.Storage;
using Reproduce.Problems;

namespace Reproduce.Cpu.Bipartite;

/// <summary>
/// The rows or the columns, as a search sees them. Searches index these pointers unchecked: a side's neighbours and mates
/// are vertices of the other side, and every array has an item for each vertex of its own.
/// </summary>
internal sealed unsafe class Side(Adjacency lists, NativeArray<int> mates, Arena memory)
{
    private readonly NativeArray<int> _marks = memory.Allocate<int>(lists.Count);
    private readonly NativeArray<int> _free = memory.Allocate<int>(lists.Count);
    private int _stamp;

    public Adjacency Lists { get; } = lists;

    public int* Mates { get; } = mates.Start;

    /// <summary>A vertex is claimed while its mark is the latest stamp.</summary>
    public int* Marks => _marks.Start;

    /// <summary>The vertices that have neighbours and no mate, as of the last <see cref="FindFree"/>.</summary>
    public NativeArray<int> Free { get; private set; }

    /// <summary>A vertex that is given this mark starts the next phase claimed.</summary>
    public int ComingStamp => _stamp + 1;

    public void Reset()
    {
        _marks.Fill(0);
        _stamp = 0;
    }

    /// <summary>Releases every claim.</summary>
    public int NextStamp() => ++_stamp;

    /// <summary>A vertex never loses its mate, so after the first time only those that were free are looked at.</summary>
    public void FindFree(bool first)
    {
        int count = 0;
        for (int i = 0, end = first ? Lists.Count : (int)Free.Length; i < end; i++)
        {
            int vertex = first ? i : _free[i];
            if (Mates[vertex] == Problems.Bipartite.Mates.Free && !Lists[vertex].IsEmpty)
            {
                _free[count++] = vertex;
            }
        }

        Free = _free.Slice(0, count);
    }

    /// <summary>Shares a search from each free vertex among the team, and returns whether any gained an edge.</summary>
    public bool SearchFromFree(bool first, ThreadTeam team, Func<int, bool> search)
    {
        FindFree(first);
        bool gained = false;
        team.ForEach((int)Free.Length, 16, (start, end) =>
        {
            foreach (int root in Free.Span(start, end - start))
            {
                if (search(root))
                {
                    gained = true;
                }
            }
        });
        return gained;
    }

    /// <summary>Gives a vertex this mate, then its parent the mate that it had, and so on up to a free root.</summary>
    public void Augment(int vertex, int mate, int* parents, Side other)
    {
        while (true)
        {
            int released = Mates[vertex];
            (Mates[vertex], other.Mates[mate]) = (mate, vertex);
            if (released == Problems.Bipartite.Mates.Free)
            {
                return;
            }

            (vertex, mate) = (parents[vertex], released);
        }
    }
}
