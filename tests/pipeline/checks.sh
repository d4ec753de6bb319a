# shellcheck shell=bash
# What the shell tests share: a scratch folder to work in, and counted checks.
set -euo pipefail

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
PATH=$root/build/bin:$PATH
scratch=$(mktemp -d)
passed=0 failed=0

finish() {
  local status=$?
  rm -rf "$scratch"
  ((status == 0)) || ((++failed))
  echo "$(basename "$0" .sh): $passed passed, $failed failed"
  exit $((failed > 0))
}
trap finish EXIT
cd "$scratch"

# check FACT COMMAND... shows what the command printed only if it fails.
check() {
  local printed
  if printed=$("${@:2}" 2>&1); then
    ((++passed))
  else
    ((++failed))
    printf 'FAILED: %s\n%s\n' "$1" "$printed"
  fi
}

# prints PATTERN COMMAND... passes if the command prints it, whatever its status.
prints() {
  local printed
  printed=$("${@:2}" 2>&1) || true
  echo "$printed"
  grep -Eq -- "$1" <<<"$printed"
}

# await COMMAND... runs it until it passes, for up to three minutes.
await() {
  local deadline=$((SECONDS + 180))
  until "$@"; do
    ((SECONDS < deadline)) || return
    sleep 0.2
  done
}
