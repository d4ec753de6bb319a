# shellcheck shell=bash
# Completion for ramify and ramify-slurm. Commands, flags and species are asked of the program, so
# they cannot fall behind it.

_ramify_flags() { "$@" --help 2>/dev/null | sed -nE 's/^  (-[a-z],)?(--[a-z-]+).*/\2/p'; }

# Takes the program, the word at the cursor and the word before it.
_ramify_words() {
  local command=${COMP_WORDS[1]}
  case $3 in
    --quality) echo draft normal best && return ;;
    --detail) echo low medium high && return ;;
    --progress) echo bar none deadline tractor openjd json && return ;;
    --passes) echo all depth normal albedo cryptomatte && return ;;
    --bit-depth) echo 8 16 && return ;;
  esac
  if [[ $2 == -* ]] && [[ $1 == *-slurm || $COMP_CWORD == 1 ]]; then
    _ramify_flags "$1"
  elif [[ $1 == *-slurm ]]; then
    return
  elif ((COMP_CWORD == 1)); then
    "$1" --help 2>/dev/null | sed -nE '/^Subcommands:/,$s/^  ([a-z]+).*/\1/p'
  elif [[ $2 == -* ]]; then
    _ramify_flags "$1" "$command"
  elif ((COMP_CWORD == 2)) && [[ $command == new ]]; then
    "$1" species 2>/dev/null | cut -d' ' -f1
  elif ((COMP_CWORD == 2)) && [[ $command == golden ]]; then
    echo check update
  fi
}

_ramify() { mapfile -t COMPREPLY < <(compgen -W "$(_ramify_words "$@")" -- "$2"); }

# Where there is nothing to offer, bash offers files.
complete -o default -F _ramify ramify ramify-slurm
