#!/usr/bin/env bash
# With too little memory, or too few threads allowed, ramify gives the right picture on fewer
# threads, or status 3 with the cause. It never aborts.
# shellcheck source=tests/pipeline/checks.sh
source "$(dirname "$0")/checks.sh"

# Root is exempt from the limit on processes, so the program runs as a user with no other process.
as_user=()
[[ $(id -u) != 0 ]] || as_user=(setpriv --reuid=61234 --regid=61234 --clear-groups)
mkdir lib
cp -r "$root/build/bin" . && cp -r "$root/build/lib/ramify" lib
cp "$root/golden_images/crown.json" scene.json
chmod -R a+rwX .
for kind in png exr tif; do ramify render scene.json -o "expected.$kind" --quiet; done

# starved LIMIT ARGUMENT... sets `status` and `said`.
starved() {
  status=0
  said=$("${as_user[@]}" prlimit "$1" timeout 60 bin/ramify "${@:2}" 2>&1) || status=$?
}

# copes LIMIT KIND [FLAG]...
copes() {
  rm -f "out.$2"
  starved "$1" render scene.json -o "out.$2" --quiet "${@:3}"
  echo "status $status: $said"
  [[ -z $(find . -name '.ramify*') ]] || return
  if ((status == 0)); then
    ramify diff "expected.$2" "out.$2"
  else
    ((status == 3)) && grep -Eq 'out of (memory|threads)' <<<"$said" && [[ ! -e out.$2 ]]
  fi
}

renders() { copes "$@" && [[ -e out.$2 ]]; }
runs_out() { copes "$@" && [[ ! -e out.$2 ]]; }

check '64 threads in a gigabyte' renders --as=$((1 << 30)) png --threads 64
check 'an EXR in too little memory to load its library' runs_out --as=$((64 << 20)) exr
for megabytes in 24 32 48 64 96 128 192 256 320 384 448 512 640 768 1024; do
  for kind in png exr; do
    check "a .$kind in $megabytes MB" copes --as=$((megabytes << 20)) $kind --threads 16
  done
done

# `timeout` is one of the processes. Debian's OpenImageIO and its libraries start five threads as
# they load, so under a lower limit an EXR or a TIFF may end with status 3.
for processes in 2 3 4; do
  check "a .png with $processes processes allowed" renders --nproc=$processes png --threads 8
  for kind in exr tif; do
    check "a .$kind with $processes processes allowed" copes --nproc=$processes $kind --threads 8
  done
done
for kind in png exr tif; do
  check "a .$kind on 32 threads with 9 processes allowed" renders --nproc=9 $kind --threads 32
done
starved --nproc=2 diff expected.png out.png
check 'diff with no thread to spare' test "$status: $said" = '0: identical'
starved --nproc=2 edit scene.json
check 'the editor says that it has too few threads' prints '^3: .*too few threads' echo "$status: $said"
