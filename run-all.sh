#!/usr/bin/env bash
# Installs the missing tools, builds Reproduce, and runs the given specs. With no spec, it runs those of every paper.
#   ./run-all.sh [--no-install] [SPEC...] [OPTION...]
# The options go to 'reproduce run', or to 'reproduce track' if --history or --baseline is among them.
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=scripts/tools.sh
source "$root/scripts/tools.sh"

subcommand=run
arguments=()
tools=(verilator g++ chromium opencl metis)
has_spec=no

show_help() {
  echo "Usage: ./run-all.sh [--no-install] [SPEC...] [options]"
  echo "Installs missing tools unless --no-install is given, builds, and calls 'reproduce run'." \
    "With no SPEC it runs every paper's."
  echo "With --history or --baseline it calls 'reproduce track' instead."
  if usable dotnet; then
    exec "$root/reproduce" run --help
  fi
}

# Succeeds for an option whose value is the next argument. That value must not be mistaken for a spec.
takes_value() {
  case $1 in
    --scale | --out | --graph | --backend | --set | --executor | --slurm | --jobs) return 0 ;;
    --history | --baseline | --format | --min-effect | --page | --benchmark-json) return 0 ;;
    *) return 1 ;;
  esac
}

# Sets the variables above from the command line. Every argument but --no-install is passed on to the subcommand.
read_arguments() {
  local argument is_value=no
  for argument in "$@"; do
    if [[ $is_value == yes ]]; then
      is_value=no
      arguments+=("$argument")
      continue
    fi

    case $argument in
      --no-install)
        may_install=no
        continue
        ;;
      -h | --help)
        show_help
        exit 0
        ;;
      --history | --history=* | --baseline | --baseline=*) subcommand=track ;;
      -*) ;;
      peers | peers.yaml | */peers.yaml | peers-unseen | peers-unseen.yaml | */peers-unseen.yaml)
        has_spec=yes
        tools+=("${peer_tools[@]}")
        ;;
      *) has_spec=yes ;;
    esac

    if takes_value "$argument"; then
      is_value=yes
    fi
    arguments+=("$argument")
  done
}

# Prints the path of every paper's spec, one to a line. The specs that it leaves out belong to no paper.
list_paper_specs() {
  local folder=$root/experiments
  # Relative paths keep the command short, and a run's page shows that command.
  if [[ $root == "$(pwd -P)" ]]; then
    folder=experiments
  fi
  printf '%s\n' "$folder"/*.yaml | grep -Ev '/(nightly|peers.*|gap.*|opencl|clocks|g-opt).yaml$' | sort -V
  printf '%s\n' "$folder"/*/*.yaml | sort -V
}

# The synthesis tools are large, so a missing one is installed only if a spec needs it.
add_needed_synthesis_tools() {
  local tool needed missing=()
  for tool in "${synthesis_tools[@]}"; do
    if ! usable "$tool"; then
      missing+=("$tool")
    fi
  done
  if ((${#missing[@]} == 0)); then
    return 0
  fi

  # The first call builds the program, and shows the errors if the build fails. The second call hides its errors,
  # because the run itself will report a mistake in a spec.
  if ! "$root/reproduce" --version >/dev/null; then
    return 0
  fi
  needed=$("$root/reproduce" "$subcommand" --list-tools "${arguments[@]}" 2>/dev/null || true)
  for tool in "${missing[@]}"; do
    if grep -qxF "$tool" <<<"$needed"; then
      tools+=("$tool")
    fi
  done
}

read_arguments "$@"
if [[ $has_spec == no ]]; then
  mapfile -t specs < <(list_paper_specs)
  arguments+=("${specs[@]}")
fi

ensure dotnet || exit 3
add_needed_synthesis_tools
ensure "${tools[@]}" || say "Going on without it. What needs it will be reported as unavailable."
exec "$root/reproduce" "$subcommand" "${arguments[@]}"
