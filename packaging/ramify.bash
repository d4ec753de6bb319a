# shellcheck shell=bash
# Completion for ramify and ramify-slurm. It asks the program for its commands, flags and species,
# so those lists are always up to date.

_ramify_flags() { "$@" --help 2>/dev/null | sed -nE 's/^  (-[a-z],)?(--[a-z-]+).*/\2/p'; }

# Prints the candidate words. The arguments are the program, the word at the cursor and the word
# before that one.
_ramify_words() {
  local command=${COMP_WORDS[1]}
  case $3 in
    --quality) echo draft normal best && return ;;
    --detail) echo low medium high && return ;;
    --triangles) echo 2000 5000 10000 20000 50000 && return ;;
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
  elif ((COMP_CWORD == 2)) && [[ $command == new || $command == species ]]; then
    "$1" species 2>/dev/null | cut -d' ' -f1
  elif ((COMP_CWORD == 2)) && [[ $command == golden ]]; then
    echo check update
  fi
}

_ramify() { mapfile -t COMPREPLY < <(compgen -W "$(_ramify_words "$@")" -- "$2"); }

# With -o default, bash completes file names wherever there are no candidates.
complete -o default -F _ramify ramify ramify-slurm
