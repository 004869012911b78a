# shellcheck shell=bash
# Finds the programs that Reproduce needs, and installs the missing ones from the distribution or from conda-forge.
# The other scripts source this file. All of its messages go to standard error.

tools_home=${REPRODUCE_TOOLS:-${XDG_DATA_HOME:-$HOME/.local/share}/reproduce/tools}
may_install=yes
# shellcheck disable=SC2034 # the scripts that source this file use it
synthesis_tools=(yosys nextpnr-ice40 icepack icebox_vlog)
# shellcheck disable=SC2034
slurm_tools=(munged slurmctld slurmd sbatch)
# shellcheck disable=SC2034
peer_tools=(lemon btf scipy networkit igraph graphblas)

say() { printf '%s\n' "$*" >&2; }

# Succeeds if the named program is on PATH.
have() { command -v "$1" >/dev/null 2>&1; }

# Prints the first of the named programs that is on PATH, or nothing.
first_of() {
  local program
  for program in "$@"; do
    if have "$program"; then
      echo "$program"
      return
    fi
  done
}

# Succeeds if any of the named programs is on PATH.
have_any() { [[ -n $(first_of "$@") ]]; }

# Runs a command, and shows the end of its output only if it fails.
quietly() {
  local output
  if ! output=$("$@" 2>&1); then
    say "$(tail -n 8 <<<"$output")"
    return 1
  fi
}

# Makes the tools that were installed from conda-forge visible. Each tool has a conda prefix of its own. Only the tool
# itself is put on PATH, and not the other programs in its prefix.
use_own_tools() {
  local metis=$tools_home/metis/lib/libmetis.so dotnet_root=$tools_home/dotnet/lib/dotnet
  if [[ -d $tools_home/bin && :$PATH: != *":$tools_home/bin:"* ]]; then
    export PATH="$tools_home/bin:$PATH"
  fi
  if [[ -z ${REPRODUCE_METIS:-} && -f $metis ]]; then
    export REPRODUCE_METIS=$metis
  fi
  if [[ -x $dotnet_root/dotnet ]]; then
    export DOTNET_ROOT=$dotnet_root
    export PATH="$DOTNET_ROOT:$PATH"
  fi
}

# Succeeds if the dynamic linker knows a library whose name contains the given text.
have_library() {
  [[ $(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) == *"$1"* ]]
}

# Succeeds if g++ finds the named header.
have_header() { g++ -E -x c++ - <<<"#include <$1>" >/dev/null 2>&1; }

# Succeeds if the OpenCL loader and a driver are installed. Removing a driver leaves its .icd file behind, so the
# library that the file names must exist too.
have_opencl() {
  local icd driver
  have_library libOpenCL.so.1 || return 1
  for icd in /etc/OpenCL/vendors/*.icd; do
    [[ -f $icd ]] || continue
    driver=$(<"$icd")
    if [[ -f $driver ]] || have_library "${driver%%.so*}.so"; then
      return 0
    fi
  done
  return 1
}

have_dotnet_10() {
  have dotnet || return 1
  # The SDKs are listed one to a line, and each line starts with the version.
  [[ $'\n'$(dotnet --list-sdks 2>/dev/null) == *$'\n'10.0.* ]]
}

have_verilator_5() {
  have verilator || return 1
  [[ $(verilator --version) == "Verilator "[5-9]* ]]
}

# Ubuntu's chromium and chromium-browser start a snap, or only ask for one. Reproduce does not use a snap.
have_chromium() {
  local name path
  for name in chromium chromium-browser google-chrome google-chrome-stable; do
    path=$(readlink -f "$(command -v "$name")") || continue
    if [[ ${path##*/} != snap ]] && ! grep -qI /snap/bin/chromium "$path"; then
      return 0
    fi
  done
  return 1
}

# Prints the distribution and its release, such as "ubuntu 22.04", or "macos".
system_name() {
  if [[ $(uname -s) == Darwin ]]; then
    echo macos
  else
    # shellcheck source=/dev/null
    (source "${os_release:-/etc/os-release}" 2>/dev/null && echo "${ID:-} ${VERSION_ID:-}") || true
  fi
}

# Prints how to get a tool that this system's own packages lack. For any other tool it prints nothing.
special_remedy() {
  case $1:$(system_name) in
    "dotnet:ubuntu 22.04")
      echo "sudo add-apt-repository ppa:dotnet/backports && sudo apt-get install dotnet-sdk-10.0"
      ;;
    dotnet:debian*)
      echo "add Microsoft's package feed, as https://learn.microsoft.com/dotnet/core/install/linux-debian describes," \
        "and run sudo apt-get install dotnet-sdk-10.0"
      ;;
    chromium:ubuntu*) echo "install Google Chrome's .deb, because Ubuntu's own package is a snap" ;;
  esac
}

# Prints the first Python that has the named module, and fails if there is none.
python_with() {
  local python
  local find_module='import importlib.util, sys; sys.exit(importlib.util.find_spec(sys.argv[1]) is None)'
  for python in "$tools_home"/{networkit,scipy}/bin/python python3 /usr/bin/python3; do
    if "$python" -c "$find_module" "$1" 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  return 1
}

# Succeeds if the named tool is installed and new enough. A tool that the user chose through an environment variable
# is accepted without a check.
usable() {
  case $1 in
    dotnet) have_dotnet_10 ;;
    verilator) [[ -n ${REPRODUCE_VERILATOR:-} ]] || have_verilator_5 ;;
    g++) [[ -n ${REPRODUCE_CXX:-} ]] || have_any g++ clang++ c++ ;;
    chromium) [[ -n ${REPRODUCE_CHROMIUM:-} ]] || have_chromium ;;
    opencl) [[ -n ${OCL_ICD_VENDORS:-} ]] || have_opencl ;;
    metis) [[ -n ${REPRODUCE_METIS:-} ]] || have_library libmetis.so ;;
    yosys) [[ -n ${REPRODUCE_YOSYS:-} ]] || have yosys ;;
    nextpnr-ice40) [[ -n ${REPRODUCE_NEXTPNR:-} ]] || have nextpnr-ice40 ;;
    icepack) [[ -n ${REPRODUCE_ICEPACK:-} ]] || have icepack ;;
    iceprog) [[ -n ${REPRODUCE_ICEPROG:-} ]] || have_any iceprog openFPGALoader ;;
    icebox_vlog) [[ -n ${REPRODUCE_ICEBOX_VLOG:-} ]] || have icebox_vlog ;;
    lemon) have_header lemon/core.h ;;
    igraph) have_header igraph/igraph.h ;;
    graphblas) have_header GraphBLAS.h || have_header suitesparse/GraphBLAS.h ;;
    zlib) "$(first_of g++ clang++ c++)" -E -x c++ - <<<'#include <zlib.h>' >/dev/null 2>&1 ;;
    btf) have_library libbtf.so ;;
    scipy | networkit) python_with "$1" >/dev/null ;;
    munged | slurmctld | slurmd) PATH=$PATH:/usr/sbin:/sbin have "$1" ;;
    *) have "$1" ;;
  esac
}

# package_of TOOL MANAGER: prints the packages that provide the tool. The manager is apt-get, dnf, pacman or conda.
# It prints nothing if that manager has no such package.
package_of() {
  case $1:$2 in
    dotnet:pacman) echo dotnet-sdk ;;
    dotnet:conda) echo 'dotnet-sdk=10.0' ;;
    dotnet:*) echo dotnet-sdk-10.0 ;;
    g++:dnf) echo gcc-c++ ;;
    g++:pacman) echo gcc ;;
    g++:conda) echo gxx ;;
    chromium:conda | opencl:conda | oclgrind:conda | nextpnr-ice40:conda | ice*:conda) ;;
    chromium:apt-get) echo chromium fonts-liberation2 ;;
    pdflatex:apt-get) echo texlive-latex-recommended ;;
    pdflatex:dnf) echo texlive-collection-latexrecommended ;;
    pdflatex:pacman) echo texlive-latexrecommended ;;
    pdflatex:conda) ;;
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
    zlib:apt-get) echo zlib1g-dev ;;
    zlib:dnf) echo zlib-devel ;;
    zlib:conda) ;;
    lemon:apt-get) echo liblemon-dev ;;
    lemon:dnf) echo coin-or-lemon-devel ;;
    igraph:apt-get) echo libigraph-dev ;;
    igraph:dnf) echo igraph-devel ;;
    graphblas:apt-get) echo libgraphblas-dev ;;
    graphblas:dnf) echo suitesparse-devel ;;
    btf:apt-get) echo libsuitesparse-dev ;;
    networkit:conda | scipy:conda) echo "$1" ;;
    lemon:* | btf:conda | igraph:conda | graphblas:conda | networkit:*) ;;
    btf:* | graphblas:*) echo suitesparse ;;
    scipy:pacman) echo python-scipy ;;
    scipy:*) echo python3-scipy ;;
    shellcheck:dnf) echo ShellCheck ;;
    clang-format:dnf) echo clang-tools-extra ;;
    clang-format:pacman) echo clang ;;
    *) echo "$1" ;;
  esac
}

# Succeeds if sudo can be used: either it can ask for a password on the terminal, or it needs none.
can_sudo() {
  have sudo || return 1
  [[ -t 0 ]] || sudo -n true 2>/dev/null
}

# Installs the named tool with the distribution's package manager, as root or through sudo.
from_distribution() {
  local manager packages as_root=(env DEBIAN_FRONTEND=noninteractive)
  manager=$(first_of apt-get dnf pacman)
  [[ -n $manager ]] || return 1
  if [[ $(id -u) != 0 ]]; then
    can_sudo || return 1
    as_root=(sudo "${as_root[@]}")
  fi
  [[ $1:$(system_name) != chromium:ubuntu* ]] || return 1
  read -ra packages <<<"$(package_of "$1" "$manager")"
  ((${#packages[@]} > 0)) || return 1

  say "Installing ${packages[*]} with $manager."
  case $manager in
    apt-get)
      # The package lists are updated once. If that fails, the old lists may still do.
      if [[ -z ${apt_updated:-} ]]; then
        quietly "${as_root[@]}" apt-get update || true
      fi
      apt_updated=yes
      quietly "${as_root[@]}" apt-get install -y --no-install-recommends "${packages[@]}"
      ;;
    dnf) quietly "${as_root[@]}" dnf install -y "${packages[@]}" ;;
    pacman) quietly "${as_root[@]}" pacman -S --needed --noconfirm "${packages[@]}" ;;
  esac
}

# Installs the named tool from conda-forge, into a prefix of its own under $tools_home. This needs no root.
from_conda_forge() {
  local manager package prefix=$tools_home/$1 wrapper=$tools_home/bin/$1
  manager=$(first_of micromamba mamba conda)
  package=$(package_of "$1" conda)
  [[ -n $manager && -n $package ]] || return 1

  say "Installing $package from conda-forge into $prefix."
  quietly "$manager" create -y -p "$prefix" --override-channels -c conda-forge "$package" || return 1
  # The wrapper puts the prefix on PATH for this tool alone. use_own_tools finds dotnet without a wrapper.
  if [[ -x $prefix/bin/$1 && $1 != dotnet ]]; then
    mkdir -p "$tools_home/bin"
    printf '#!/usr/bin/env bash\nPATH=%q:%s exec %q "$@"\n' "$prefix/bin" "\$PATH" "$prefix/bin/$1" >"$wrapper"
    chmod +x "$wrapper"
  fi
  use_own_tools
}

# Tries the distribution and then conda-forge, and succeeds as soon as the named tool is usable.
install_tool() {
  if from_distribution "$1" && usable "$1"; then
    return 0
  fi
  from_conda_forge "$1" && usable "$1"
}

# Tells the user how to install the named tool.
remedy_for() {
  local manager conda_package special distribution_packages=
  special=$(special_remedy "$1")
  manager=$(first_of apt-get dnf pacman)
  if [[ -n $manager ]]; then
    distribution_packages=$(package_of "$1" "$manager")
  fi
  conda_package=$(package_of "$1" conda)

  say "$1 is missing or too old. To get it:"
  if [[ -n $special ]]; then
    say "  $special"
  elif [[ -z $distribution_packages ]]; then
    say "  install it with your system's package manager"
  elif [[ $manager == pacman ]]; then
    say "  sudo pacman -S $distribution_packages"
  else
    say "  sudo $manager install $distribution_packages"
  fi
  if [[ -n $conda_package ]]; then
    say "or, without root or that package, install micromamba and run this again;" \
      "it then takes $conda_package from conda-forge."
  fi
}

# Installs each named tool that is missing, unless may_install is "no". It prints a remedy for every tool that is still
# missing afterwards, and fails if there is one.
ensure() {
  local tool status=0
  for tool in "$@"; do
    if usable "$tool"; then
      continue
    fi
    if [[ $may_install == yes ]] && install_tool "$tool"; then
      continue
    fi
    remedy_for "$tool"
    status=1
  done
  return $status
}

if [[ $(system_name) == macos ]]; then
  say "Reproduce runs only on Linux. On macOS, use a Linux virtual machine, or build the Dockerfile in this folder."
  exit 3
fi

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1
# With invariant globalisation the SDK starts under any locale, and without the ICU library that a minimal system lacks.
export DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1
use_own_tools
