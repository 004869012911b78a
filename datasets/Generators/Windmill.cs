using Reproduce.Datasets.Graphs;

namespace Reproduce.Datasets.Generators;

/// <summary>
/// Generates triangles that all share vertex 0. The last vertex is left over, and has no edges. A matching
/// algorithm that reads the shared vertex's edges once for each triangle takes quadratic time here.
/// </summary>
public sealed class Windmill : IGenerator
{
    public string Name => "windmill";

    public int? DefaultFactor => null;

    public Symmetry Symmetry => Symmetry.Symmetric;

    public double EntriesPerVertex(GeneratedGraph recipe) => 1.5;

    public Graph Generate(GeneratedGraph recipe, ulong seed) => EdgesByVertex.Collect(recipe.Facts, (vertex, edges) =>
        {
            bool completesTriangle = vertex > 0 && vertex % 2 == 0;
            if (completesTriangle)
            {
                edges.AddRange([(0u, vertex - 1), (0u, vertex), (vertex - 1, vertex)]);
            }
        });
}
