using Reproduce.Datasets;
using Reproduce.Model.Histories;
using Reproduce.Model.Results;
using Reproduce.Model.Specs;
using Reproduce.Runner.Planning;

namespace Reproduce.Runner.Tracking;

/// <summary>A timed point that two commits can both solve.</summary>
/// <param name="Name">What a history would call the point.</param>
internal sealed record ComparedPoint(string Name, Spec Spec, GraphSource Graph, PlannedPoint Point)
{
    /// <summary>The plan's timed points that a commit of this code can change.</summary>
    public static ComparedPoint[] AllOf(Plan plan, TrackedCode code)
    {
        ComparedPoint[] points =
        [
            .. from input in plan.Inputs
            where input.Graph is not null
            from point in input.Points
            where code.Covers(point)
            select new ComparedPoint("", plan.Spec, input.Graph!.Source, point),
        ];
        var names = new PointNames(points.Select(point => point.Identity()));
        return [.. points.Select(point => point with { Name = names.Of(point.Identity()) })];
    }

    private Row Identity() =>
        new Row()
            .Set(Columns.Problem, Point.Backend.Info.Problem.Name)
            .Set(Columns.Backend, Point.Backend.Info.Name)
            .Set(Columns.Graph, Graph.Name)
            .Set(History.Settings, History.Pairs(Point.IdentifyingValues.ByName));
}
