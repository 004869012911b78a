#!/usr/bin/env bash
# Installs what is missing, then builds, lints and tests. The last line is "N passed, N failed, N skipped".
#   ./test.sh [--no-install] [--fast] [FILTER]
# --fast skips whatever needs a simulator, synthesis, a browser or a cluster, and most tests of whole runs.
# FILTER runs only the tests whose names contain it, and no linter.
# shellcheck disable=SC2317 # 'check' calls the lint functions
set -uo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=scripts/tools.sh
source "$root/scripts/tools.sh"
cd "$root" || exit

filter=
fast=
for argument in "$@"; do
  case $argument in
    --no-install) may_install=no ;;
    --fast) fast=yes ;;
    -*)
      say "Usage: ./test.sh [--no-install] [--fast] [FILTER]"
      exit 2
      ;;
    *) filter=$argument ;;
  esac
done

passed=0 failed=0 skipped=0

finish() {
  echo "$passed passed, $failed failed, $skipped skipped"
  exit $((failed > 0 || passed == 0))
}

# check TITLE TOOL COMMAND...
# Runs and counts one check. A check whose tool is missing is skipped, except in CI.
check() {
  echo "== $1"
  if ! have "$2" && [[ -z ${CI:-} ]]; then
    skipped=$((skipped + 1))
  elif "${@:3}"; then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
    return 1
  fi
}

# A missing tool is a failure only in CI.
install_tools() {
  local tools=(g++ opencl metis oclgrind python3 shellcheck clang-format ruff mypy actionlint git)
  [[ -n $fast ]] || tools+=(verilator zlib chromium pdflatex "${synthesis_tools[@]}" "${slurm_tools[@]}")
  ensure "${tools[@]}" || [[ -z ${CI:-} ]]
}

check_csharp_layout() {
  quietly dotnet tool restore && dotnet csharpier check .
}

lint_software() {
  local scripts=(run-all.sh test.sh reproduce .ci/run scripts/*.sh benchmarks/*.sh peers/*.sh)
  local c_family=(hw/*/*.cpp hw/sim/*.h examples/*.cpp peers/*.cpp peers/*.h tests/Tests/*/*.cpp backends/OpenCL/*/*.cl)
  local python=(peers examples tests/Tests)
  check "CSharpier" dotnet check_csharp_layout
  check "line width" grep scripts/check-width.sh
  check "released C# interface" dotnet scripts/check-api.sh
  check "shellcheck" shellcheck shellcheck --external-sources "${scripts[@]}"
  check "clang-format" clang-format clang-format --dry-run --Werror "${c_family[@]}"
  check "actionlint" actionlint actionlint .github/workflows/*.yml
  check "ruff" ruff ruff check --quiet "${python[@]}"
  check "ruff format" ruff ruff format --quiet --check "${python[@]}"
  check "mypy" mypy mypy "${python[@]}"
}

lint_hardware() {
  local design
  for design in substream moms traversal shells kernels; do
    check "verilator --lint-only -Wall, $design" verilator scripts/lint-hardware.sh "$design"
  done
  check "C++ warnings" verilator scripts/lint-hardware.sh simulator
}

# The tests start the program thousands of times, and each start would spend much of its time compiling. This builds a
# copy of the program that is compiled ahead of time.
precompile() {
  quietly dotnet publish tests/Faulty --configuration Release --use-current-runtime --no-self-contained \
    -p:PublishReadyToRun=true --disable-build-servers --output "$1"
}

run_tests() {
  local log=artifacts/test.log status
  local totals='Failed: +([0-9]+), Passed: +([0-9]+), Skipped: +([0-9]+)'
  echo "== tests"
  # The tests' simulations are short, so compiling them takes longer than running them.
  REPRODUCE_SIMULATOR_FLAG=-O1 REPRODUCE_FAST_TESTS=$fast DOTNET_CLI_UI_LANGUAGE=en \
    dotnet test tests/Tests --configuration Release --no-build --tl:off ${filter:+--filter "$filter"} 2>&1 | tee "$log"
  status=$?
  if [[ $(<"$log") =~ $totals ]]; then
    failed=$((failed + BASH_REMATCH[1]))
    passed=$((passed + BASH_REMATCH[2]))
    skipped=$((skipped + BASH_REMATCH[3]))
  else
    status=1
  fi

  # A test host that crashed reports no failed test.
  if ((status != 0 && failed == 0)); then
    failed=1
  fi
}

if ! ensure dotnet; then
  failed=1
  finish
fi

# The build needs only .NET, so it runs while the other tools are installed.
dotnet build --configuration Release --disable-build-servers --verbosity quiet &
builder=$!
install_tools || failed=1
check "build, with analyzers" dotnet wait "$builder"
((failed == 0)) || finish
if [[ -z $filter && -z $fast ]]; then
  export REPRODUCE_TEST_PROGRAM=$root/artifacts/precompiled
  precompile "$REPRODUCE_TEST_PROGRAM" &
  compiler=$!
  lint_software
  lint_hardware
  check "the precompiled program" dotnet wait "$compiler" || finish
elif [[ -z $filter ]]; then
  lint_software
fi
run_tests
finish
