using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;

// The kernels are compiled as a worker compiles them: fully optimised from the first call, with no profile. As a
// mutator, this applies to whichever job the command line chooses.
Job job = Job
    .Default.WithEnvironmentVariable("DOTNET_TieredCompilation", "0")
    .WithMsBuildArguments("-p:RunAnalyzers=false")
    .AsMutator();
IConfig config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default);
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
bool hasFailed = summaries.Any(summary =>
    summary.HasCriticalValidationErrors || !summary.Reports.All(report => report.Success)
);
return hasFailed ? 1 : 0;
