# shellcheck shell=bash
# Finds the programs that Reproduce needs, and installs the missing ones from the distribution or from
# conda-forge. Sourced by the scripts in the root. Everything here speaks on standard error.

tools_home=${REPRODUCE_TOOLS:-${XDG_DATA_HOME:-$HOME/.local/share}/reproduce/tools}
may_install=yes
# shellcheck disable=SC2034 # the scripts that source this file use it
synthesis_tools=(yosys nextpnr-ice40 icepack icebox_vlog)
# shellcheck disable=SC2034
slurm_tools=(munged slurmctld slurmd sbatch)
# shellcheck disable=SC2034
peer_tools=(lemon btf scipy networkit)

say() { printf '%s\n' "$*" >&2; }

have() { command -v "$1" >/dev/null 2>&1; }

# Each program from conda-forge has a prefix of its own, and only the program itself is put on PATH.
use_own_tools() {
  [[ ! -d $tools_home/bin || :$PATH: == *":$tools_home/bin:"* ]] || export PATH="$tools_home/bin:$PATH"
  [[ -n ${REPRODUCE_METIS:-} || ! -f $tools_home/metis/lib/libmetis.so ]] || export REPRODUCE_METIS=$tools_home/metis/lib/libmetis.so
  if [[ -x $tools_home/dotnet/lib/dotnet/dotnet ]]; then
    export DOTNET_ROOT="$tools_home/dotnet/lib/dotnet"
    export PATH="$DOTNET_ROOT:$PATH"
  fi
}

# The loader and a driver. A removed driver leaves its .icd file behind, so the library that it names is looked for.
have_opencl() {
  local libraries icd driver
  libraries=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null)
  [[ $libraries == *libOpenCL.so.1* ]] || return 1
  for icd in /etc/OpenCL/vendors/*.icd; do
    [[ -f $icd ]] || continue
    driver=$(<"$icd")
    if [[ -f $driver || $libraries == *"${driver%%.so*}.so"* ]]; then
      return 0
    fi
  done
  return 1
}

# Prints the first Python that has a module.
python_with() {
  local python
  for python in "$tools_home"/{networkit,scipy}/bin/python python3 /usr/bin/python3; do
    if "$python" -c 'import importlib.util, sys; sys.exit(importlib.util.find_spec(sys.argv[1]) is None)' "$1" 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  return 1
}

# Whether a tool is there and new enough. A variable that names one is the user's decision.
usable() {
  case $1 in
    dotnet) have dotnet && [[ $'\n'$(dotnet --list-sdks 2>/dev/null) == *$'\n'10.0.* ]] ;;
    verilator) [[ -n ${REPRODUCE_VERILATOR:-} ]] || { have verilator && [[ $(verilator --version) == "Verilator "[5-9]* ]]; } ;;
    g++) [[ -n ${REPRODUCE_CXX:-} ]] || have g++ || have clang++ || have c++ ;;
    chromium) [[ -n ${REPRODUCE_CHROMIUM:-} ]] || have chromium || have chromium-browser || have google-chrome || have google-chrome-stable ;;
    opencl) [[ -n ${OCL_ICD_VENDORS:-} ]] || have_opencl ;;
    metis) [[ -n ${REPRODUCE_METIS:-} || $(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) == *libmetis.so* ]] ;;
    yosys) [[ -n ${REPRODUCE_YOSYS:-} ]] || have yosys ;;
    nextpnr-ice40) [[ -n ${REPRODUCE_NEXTPNR:-} ]] || have nextpnr-ice40 ;;
    icepack) [[ -n ${REPRODUCE_ICEPACK:-} ]] || have icepack ;;
    icebox_vlog) [[ -n ${REPRODUCE_ICEBOX_VLOG:-} ]] || have icebox_vlog ;;
    lemon) g++ -E -x c++ - <<<'#include <lemon/core.h>' >/dev/null 2>&1 ;;
    btf) [[ $(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) == *libbtf.so* ]] ;;
    scipy | networkit) python_with "$1" >/dev/null ;;
    munged | slurmctld | slurmd) PATH=$PATH:/usr/sbin:/sbin have "$1" ;;
    *) have "$1" ;;
  esac
}

# The packages that hold a tool, for apt-get, dnf, pacman or conda. Nothing means that there is none.
package_of() {
  case $1:$2 in
    dotnet:pacman) echo dotnet-sdk ;;
    dotnet:conda) echo 'dotnet-sdk=10.0' ;;
    dotnet:*) echo dotnet-sdk-10.0 ;;
    g++:dnf) echo gcc-c++ ;;
    g++:pacman) echo gcc ;;
    g++:conda) echo gxx ;;
    chromium:conda | opencl:conda | oclgrind:conda | nextpnr-ice40:conda | ice*:conda) ;;
    nextpnr-ice40:dnf) echo nextpnr ;;
    ice*:apt-get) echo fpga-icestorm ;;
    ice*:*) echo icestorm ;;
    opencl:apt-get) echo pocl-opencl-icd ocl-icd-libopencl1 ;;
    opencl:*) echo pocl ocl-icd ;;
    munged:conda | slurm*:conda | sbatch:conda) ;;
    munged:*) echo munge ;;
    sbatch:apt-get) echo slurm-client ;;
    slurm*:dnf) echo "slurm-$1" ;;
    sbatch:dnf) echo slurm ;;
    slurm*:pacman | sbatch:pacman) echo slurm-llnl ;;
    python3:pacman | python3:conda) echo python ;;
    metis:apt-get) echo libmetis5 ;;
    lemon:apt-get) echo liblemon-dev ;;
    lemon:dnf) echo coin-or-lemon-devel ;;
    btf:apt-get) echo libsuitesparse-dev ;;
    networkit:conda | scipy:conda) echo "$1" ;;
    lemon:* | btf:conda | networkit:*) ;;
    btf:*) echo suitesparse ;;
    scipy:pacman) echo python-scipy ;;
    scipy:*) echo python3-scipy ;;
    shellcheck:dnf) echo ShellCheck ;;
    clang-format:dnf) echo clang-tools-extra ;;
    clang-format:pacman) echo clang ;;
    *) echo "$1" ;;
  esac
}

first_of() {
  local program
  for program in "$@"; do
    if have "$program"; then
      echo "$program"
      return
    fi
  done
}

# Runs a command quietly, and shows the end of what it printed only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    say "$(tail -n 8 <<<"$output")"
    return 1
  }
}

from_distribution() {
  local manager packages as_root=(env DEBIAN_FRONTEND=noninteractive)
  manager=$(first_of apt-get dnf pacman)
  [[ -n $manager ]] || return 1
  if [[ $(id -u) != 0 ]]; then
    have sudo && { [[ -t 0 ]] || sudo -n true 2>/dev/null; } || return 1
    as_root=(sudo "${as_root[@]}")
  fi
  read -ra packages <<<"$(package_of "$1" "$manager")"
  ((${#packages[@]} > 0)) || return 1
  say "Installing ${packages[*]} with $manager."
  case $manager in
    apt-get)
      [[ -n ${apt_updated:-} ]] || quietly "${as_root[@]}" apt-get update || true
      apt_updated=yes
      quietly "${as_root[@]}" apt-get install -y --no-install-recommends "${packages[@]}"
      ;;
    dnf) quietly "${as_root[@]}" dnf install -y "${packages[@]}" ;;
    pacman) quietly "${as_root[@]}" pacman -S --needed --noconfirm "${packages[@]}" ;;
  esac
}

from_conda_forge() {
  local manager package prefix=$tools_home/$1
  manager=$(first_of micromamba mamba conda)
  package=$(package_of "$1" conda)
  [[ -n $manager && -n $package ]] || return 1
  say "Installing $package from conda-forge into $prefix."
  quietly "$manager" create -y -p "$prefix" --override-channels -c conda-forge "$package" || return 1
  if [[ -x $prefix/bin/$1 && $1 != dotnet ]]; then
    mkdir -p "$tools_home/bin"
    printf '#!/usr/bin/env bash\nPATH=%q:%s exec %q "$@"\n' "$prefix/bin" "\$PATH" "$prefix/bin/$1" >"$tools_home/bin/$1"
    chmod +x "$tools_home/bin/$1"
  fi
  use_own_tools
}

remedy_for() {
  local manager conda
  manager=$(first_of apt-get dnf pacman)
  conda=$(package_of "$1" conda)
  say "$1 is missing or too old. To get it:"
  [[ -z $manager || -n $(package_of "$1" "$manager") ]] || manager=
  case $manager in
    pacman) say "  sudo pacman -S $(package_of "$1" pacman)" ;;
    ?*) say "  sudo $manager install $(package_of "$1" "$manager")" ;;
    *) say "  install it with your system's package manager" ;;
  esac
  [[ -z $conda ]] || say "or, without root or that package, install micromamba and run this again; it then takes $conda from conda-forge."
}

# Makes each named tool available if it can. Fails, after giving every remedy, if one is still missing.
ensure() {
  local tool status=0
  for tool in "$@"; do
    usable "$tool" && continue
    if [[ $may_install == yes ]]; then
      { from_distribution "$tool" && usable "$tool"; } || { from_conda_forge "$tool" && usable "$tool"; } && continue
    fi
    remedy_for "$tool"
    status=1
  done
  return $status
}

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1
# The SDK then starts without ICU, which a minimal system lacks, and under any locale.
export DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1
use_own_tools
