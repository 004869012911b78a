using System.Numerics;
using Reproduce.Datasets.Storage;

namespace Reproduce.Problems.Matching.Exact;

/// <summary>
/// Maximum weight matching in a general graph. It first finds an optimal <see cref="FractionalMatching{T, TWeights}"/>,
/// which needs no blossoms. Rounding that leaves one vertex of each half cycle free, and only those few vertices go to
/// Edmonds's primal-dual method, the <see cref="BlossomSearch{T, TWeights}"/>.
/// </summary>
/// <typeparam name="T">The type of a dual value, which needs a few bits more than a weight.</typeparam>
/// <typeparam name="TWeights">The source of the weights.</typeparam>
internal sealed class PrimalDualSolver<T, TWeights>(MatchingGraph graph, TWeights weights)
    where T : unmanaged, IBinaryInteger<T>, ISignedNumber<T>, IMinMaxValue<T>
    where TWeights : struct, IWeights<T>
{
    /// <summary>Returns the matching with its proof, or null once <paramref name="stop"/> is cancelled.</summary>
    public (Pair[] Pairs, Duals<T> Proof)? Solve(CancellationToken stop)
    {
        if (stop.IsCancellationRequested)
        {
            return null;
        }

        using var memory = new Arena();
        var rows = SymmetricRows.Of(graph, memory);
        var fractional = new FractionalMatching<T, TWeights>(rows, weights, memory);
        fractional.Solve(stop);
        if (stop.IsCancellationRequested)
        {
            return null;
        }

        int[] mates = fractional.Round();
        var forest = new BlossomForest<T>(mates, fractional.Dual, memory);
        new BlossomSearch<T, TWeights>(forest, rows, weights, memory).Run(stop);
        return stop.IsCancellationRequested ? null : (PairsOf(mates), forest.ToDual());
    }

    private static Pair[] PairsOf(int[] mates)
    {
        List<Pair> pairs = new(mates.Length / 2);
        for (int u = 0; u < mates.Length; u++)
        {
            if (u < mates[u])
            {
                pairs.Add(new((uint)u, (uint)mates[u]));
            }
        }

        return [.. pairs];
    }
}
