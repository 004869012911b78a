using Reproduce.Datasets.Storage;

namespace Reproduce.Problems.Matching;

/// <summary>
/// A solver that collects candidate edges and ends with the greedy merge. It owns the arena that holds its arrays.
/// </summary>
public abstract class MergingSolver(MatchingGraph graph, Arena memory) : ISolver
{
    public virtual SolverDevice? Device => null;

    protected GreedyMerge Merge { get; } = new(graph.Vertices, memory);

    protected MergeClock MergeClock { get; } = new();

    public virtual void Reset() => Merge.Reset();

    public abstract void Solve();

    public IAnswer Answer() => Merge.Answer();

    SolveCounts ISolver.Counts() => CountsOfSolve();

    public void Dispose()
    {
        memory.Dispose();
        GC.SuppressFinalize(this);
    }

    protected virtual SolveCounts CountsOfSolve() => MergeClock.Counts();
}
