# shellcheck shell=bash
# Finds or installs a compiler and ramify's libraries, for the scripts that build. Source it from the
# project's root, and then call `configure`.
#
# It takes Debian's packages if it can, and otherwise conda-forge's, through micromamba, mamba or
# conda. RAMIFY_TOOLCHAIN=apt, conda or system chooses for it; system installs nothing.

conda_prefix=$PWD/build-toolchain
# shellcheck disable=SC2034  # For the scripts that source this.
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

# micromamba and conda are often shell functions, which a script does not inherit. Their set-up
# leaves the programs' paths in the environment.
find_conda() {
  local program
  for program in micromamba mamba conda "${MAMBA_EXE:-}" "${CONDA_EXE:-}"; do
    command -v "$program" && return
  done
  return 1
}

# The copy of environment.yml is made last, so an installation that was cut short is made again.
use_conda() {
  if ! cmp -s environment.yml "$conda_prefix/environment.yml"; then
    local conda
    conda=$(find_conda) || return 1
    echo "Installing conda-forge's compiler and libraries in $conda_prefix" >&2
    rm -rf "$conda_prefix"
    CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true \
      "$conda" env create --quiet --prefix "$conda_prefix" --file environment.yml >&2 || exit
    cp environment.yml "$conda_prefix"
  fi
  export PATH=$conda_prefix/bin:$PATH CMAKE_PREFIX_PATH=$conda_prefix CXX=$conda_prefix/bin/g++
  export PKG_CONFIG_PATH=$conda_prefix/lib/pkgconfig:$conda_prefix/share/pkgconfig
}

has_recent_cmake() {
  [[ $(cmake --version 2>/dev/null) =~ ([0-9]+)\.([0-9]+) ]] &&
    ((BASH_REMATCH[1] * 100 + BASH_REMATCH[2] >= 325))
}

say_what_to_install() {
  cat >&2 <<'END'
ramify cannot install its dependencies here. Either put micromamba, mamba or conda on the PATH, which
needs no root, or install these with your system's package manager (docs/install.md has the versions):
  a C++20 compiler, CMake 3.25, Ninja, pkg-config, CLI11, fmt, giflib, GLM, Highway, ISA-L,
  nlohmann/json and SLEEF; OpenImageIO and libwebp for EXR, TIFF and WebP; cpp-httplib for the
  editor; Catch2 and zlib for the tests
END
}

# Sets `toolchain` to the one that is now in use.
choose_toolchain() {
  toolchain=${RAMIFY_TOOLCHAIN:-}
  case $toolchain in
    apt) scripts/setup build ;;
    conda) use_conda || { say_what_to_install && exit 1; } ;;
    system) ;;
    '')
      if [[ ! -e $conda_prefix/environment.yml ]] && scripts/setup build && has_recent_cmake; then
        toolchain=apt
      elif use_conda; then
        toolchain=conda
      else
        # The libraries may be there already. If not, CMake names the first that it lacks.
        toolchain=system
        say_what_to_install
        has_recent_cmake || exit 1
      fi
      ;;
    *) echo "RAMIFY_TOOLCHAIN=$toolchain: expected apt, conda or system" >&2 && exit 2 ;;
  esac
}

# configure PRESET [CMAKE_OPTION]...
configure() {
  choose_toolchain
  local folder=build
  [[ $1 == release ]] || folder=build-$1
  # CMake's cache remembers the libraries that it found, which do not mix with another toolchain's.
  if [[ -e $folder/toolchain && $(<"$folder/toolchain") != "$toolchain" ]]; then
    rm -rf "$folder/CMakeCache.txt" "$folder/CMakeFiles"
  fi
  mkdir -p "$folder"
  echo "$toolchain" >"$folder/toolchain"
  cmake --log-level=NOTICE --preset "$@"
}
