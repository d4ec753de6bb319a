# shellcheck shell=bash
# What the scripts that compare ramify with Blender share. Source it, and call `run_in_blender`.

# run_in_blender SCRIPT FOLDER [ARGUMENT]... runs a file of tests/cycles with the program, the folder
# and the arguments. It first installs Blender, and builds the program unless RAMIFY names one.
run_in_blender() {
  local folder
  folder=$(realpath -m "$2")
  if [[ ${RAMIFY:-} == */* && $RAMIFY != /* ]]; then RAMIFY=$PWD/$RAMIFY; fi
  cd "$(dirname "$0")/.." || return
  source scripts/toolchain.sh

  scripts/setup cycles >&2
  if [[ -z ${RAMIFY:-} ]]; then
    configure release >&2
    cmake --build --preset release --parallel "$cores" --target ramify >&2
    RAMIFY=build/bin/ramify
  fi

  mkdir -p "$folder"
  blender --background --factory-startup --python-exit-code 1 --python "tests/cycles/$1" \
    -- "$RAMIFY" "$folder" "${@:3}"
}
