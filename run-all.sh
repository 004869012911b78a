#!/usr/bin/env bash
# Installs what is missing, builds, and runs the given specs, or with none every paper's specs.
#   ./run-all.sh [--no-install] [SPEC...] [options of 'reproduce run', or of 'reproduce track' with --history or --baseline]
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=scripts/tools.sh
source "$root/scripts/tools.sh"

arguments=()
tools=(verilator g++ chromium opencl metis)
command=run
has_spec=no
is_value=no
for argument in "$@"; do
  if [[ $is_value == yes ]]; then
    is_value=no
  else
    case $argument in
      --no-install) may_install=no && continue ;;
      -h | --help)
        echo "Usage: ./run-all.sh [--no-install] [SPEC...] [options]"
        echo "Installs missing tools unless --no-install is given, builds, and calls 'reproduce run'. With no SPEC it runs every paper's."
        echo "With --history or --baseline it calls 'reproduce track' instead."
        ! usable dotnet || exec "$root/reproduce" run --help
        exit 0
        ;;
      --history | --baseline) command=track is_value=yes ;;
      --history=* | --baseline=*) command=track ;;
      --scale | --out | --graph | --backend | --set | --executor | --slurm | --format | --min-effect | --page | --benchmark-json) is_value=yes ;;
      -*) ;;
      peers | peers.yaml | */peers.yaml) has_spec=yes tools+=("${peer_tools[@]}") ;;
      *) has_spec=yes ;;
    esac
  fi
  arguments+=("$argument")
done
if [[ $has_spec == no ]]; then
  # From the project's own folder the paths stay short, and so does the command that a page shows.
  [[ $root == "$(pwd -P)" ]] && specs=experiments || specs=$root/experiments
  while IFS= read -r spec; do arguments+=("$spec"); done < <(printf '%s\n' "$specs"/*.yaml | grep -Ev '/(nightly|peers|gap).yaml$' | sort -V && printf '%s\n' "$specs"/*/*.yaml | sort -V)
fi

ensure dotnet || exit 3

# The synthesis tools are large, so they are installed only for a spec that needs them. A mistake in a spec is left for the run to report.
for tool in "${synthesis_tools[@]}"; do
  usable "$tool" && continue
  [[ -v needed ]] || { "$root/reproduce" --version >/dev/null && needed=$("$root/reproduce" "$command" --list-tools "${arguments[@]}" 2>/dev/null || true); }
  ! grep -qxF "$tool" <<<"${needed:-}" || tools+=("$tool")
done
ensure "${tools[@]}" || say "Going on without it. What needs it will be reported as unavailable."
exec "$root/reproduce" "$command" "${arguments[@]}"
