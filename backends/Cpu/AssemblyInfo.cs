using System.Runtime.CompilerServices;

// The micro-benchmarks time single loops of the kernels.
[assembly: InternalsVisibleTo("Reproduce.KernelBenchmarks")]
