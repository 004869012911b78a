#!/usr/bin/env bash
# Compiles the C++ adapter of a library, such as lemon.cpp for lemon, into FOLDER/program.
#   compile.sh LIBRARY FOLDER FLAG...
set -euo pipefail
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=scripts/tools.sh
source "$here/../scripts/tools.sh"

if ! usable "$1"; then
  say "The library $1 is missing. Let ./run-all.sh install it, or install $(package_of "$1" apt-get)."
  # Exit code 69 marks the points as unavailable rather than failed.
  exit 69
fi
exec g++ -std=c++17 -O3 -march=native -DNDEBUG -I/usr/include/suitesparse "$here/$1.cpp" -o "$2/program" "${@:3}"
