#!/usr/bin/env bash
# Runs a script with the first Python that has a module. conda-forge's comes first, because its libraries are the newest.
#   python.sh MODULE SCRIPT ARGUMENT...
set -euo pipefail
# shellcheck source=scripts/tools.sh
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../scripts/tools.sh"
python=$(python_with "$1") || { say "No Python has $1. Let ./run-all.sh install it, which needs micromamba for networkit." && exit 69; }
exec "$python" -B "${@:2}"
