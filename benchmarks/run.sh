#!/usr/bin/env bash
# Runs one of the project's benchmarks. Use a quiet machine; docs/performance.md gives the method.
#   benchmarks/run.sh NAME
#   benchmarks/run.sh kernels [OPTION...]    the micro-benchmarks, with the options of BenchmarkDotNet
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
# shellcheck source=scripts/tools.sh
source "$root/scripts/tools.sh"
if [[ ${1:-} == kernels ]]; then
  # BenchmarkDotNet finds its project from the working folder.
  cd "$root"
  exec dotnet run --project benchmarks/Kernels --configuration Release -p:RunAnalyzers=false -- \
    --artifacts artifacts/kernels "${@:2}"
fi
"$root/reproduce" --version >/dev/null
quietly dotnet build "$root/benchmarks" --configuration Release \
  --disable-build-servers -p:RunAnalyzers=false --verbosity quiet
exec dotnet "$root/artifacts/bin/Reproduce.Benchmarks/release/Reproduce.Benchmarks.dll" "$root" "$@"
