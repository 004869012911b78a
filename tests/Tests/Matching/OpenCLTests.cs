using Reproduce.Model.Results;
using Reproduce.OpenCL;
using Reproduce.OpenCL.Matching;
using Reproduce.Problems;
using Reproduce.Problems.Matching;

namespace Reproduce.Tests.Matching;

public sealed class OpenCLTests : IDisposable
{
    private readonly Sandbox _box = new();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(4, 64)]
    [InlineData(7, 65)]
    [InlineData(256, 512)]
    public void OpenCLGivesListing1sEdges(int k, int l)
    {
        RequireDevice();
        ParameterValues values = TestGraph.Values(k, l);
        uint[] limits = WeightedMatching.LimitsOf(values);
        IEnumerable<TestGraph> shaped = TestGraph.Shapes.Select(
            (shape, seed) => TestGraph.Shaped(shape, seed, k, limits)
        );
        foreach (TestGraph graph in shaped.Append(TestGraph.Fig3))
        {
            Assert.Equal(graph.Reference(values), graph.Solve(new CsOpenCL(), values));
        }
    }

    /// <summary>In a mesh each edge waits for the one before, so reservations give way to one work-item.</summary>
    [Fact]
    public void LittleOfTheWorkIsSerialOnASkewedGraphAndMostOnAMesh()
    {
        RequireDevice();
        _box.Run(
                "run",
                _box.Spec(
                    "graphs: ['kronecker:14', 'mesh:15']",
                    "backends: [cs-opencl]",
                    "repetitions: 1",
                    "optimum: none"
                )
            )
            .Expect(0);
        IReadOnlyList<Row> rows = _box.Table();
        Assert.InRange(rows[0].Number("serial_share")!.Value, 0.001, 0.05);
        Assert.InRange(rows[1].Number("serial_share")!.Value, 0.3, 1);
        Assert.True(rows[0].Number("reservation_rounds") > rows[1].Number("reservation_rounds"));
    }

    [Fact]
    public void TheDeviceCanBeChosenAndIsNamedOverManyBatches()
    {
        RequireDevice();
        OpenCLDevice device = OpenCLDevice.All[^1];
        string spec = _box.Spec(
            "graphs: ['kronecker:12']",
            "backends: [cs-opencl]",
            $"sweep: {{opencl_device: ['{device.Name}', no such device]}}",
            "repetitions: 2"
        );
        _box.Run("run", spec).Expect(3, "Set opencl_device to one of");
        Assert.Equal(
            [("ok", device.Described.Label), ("unavailable", "")],
            _box.Table().Select(row => (row["status"], row["device"]))
        );
    }

    [Fact]
    public void WithoutOpenCLItsPointsAreUnavailableAndTheRestFinish()
    {
        _box.Variables["OCL_ICD_VENDORS"] = Directory.CreateDirectory(_box.PathOf("no vendors")).FullName;
        _box.Run("run", _box.Spec("graphs: ['rmat:5']", "backends: [cs-opencl, suitor, exact]", "repetitions: 1"))
            .Expect(3, "apt-get install pocl-opencl-icd");
        Assert.Equal(["unavailable", "ok", "ok"], _box.Table().Select(row => row["status"]));

        Row suitor = _box.Table()[1];
        Row exact = _box.Table()[2];
        Assert.Equal(("1", "exact"), (exact["approx_ratio"], exact["optimum_kind"]));
        Assert.Equal(exact.Number("objective") / suitor.Number("objective"), suitor.Number("approx_ratio"));
    }

    public void Dispose() => _box.Dispose();

    private static void RequireDevice() => Places.Require(new CsOpenCL().WhyUnavailable());
}
