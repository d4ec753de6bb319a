#!/usr/bin/env bash
# Limits and faults that need a whole process: a cap on memory, a full disk, another user.
# shellcheck source=tests/pipeline/checks.sh
source "$(dirname "$0")/checks.sh"

# ends_with STATUS PATTERN COMMAND...
ends_with() {
  local status=0 printed
  printed=$("${@:3}" 2>&1) || status=$?
  echo "status $status: $printed"
  ((status == $1)) && grep -Eq -- "$2" <<<"$printed"
}

# With a gigabyte, and so little of the processor that only a refusal can finish.
capped() { (ulimit -v 1000000 -t 10 && "$@"); }

# refused PATTERN OBJECTS [FLAG]...
refused() {
  echo "{\"objects\": [$2]}" >limit.json
  check "${2:0:70} ${*:3} is refused" ends_with 2 "$1" capped ramify render limit.json --threads 2 "${@:3}"
}
tree() { echo "{\"type\": \"tree\", \"genome\": {$1}}"; }
refused 'stem_ratio: expected a number from 0.01 to 0.99' "$(tree '"stem_ratio": 1')"
refused 'branch_ratio' "$(tree '"branch_ratio": 1.5')"
refused 'min_length' "$(tree '"min_length": 0')"
refused 'lower the ratios or branches' "$(tree '"branches": 50, "branch_ratio": 0.7')"
refused 'min_length' "$(tree '"stem_ratio": 0.99, "branch_ratio": 0.99, "min_length": 1e-6')"
refused 'length: expected a number' "$(tree '"length": 1e308')"
refused 'depth: would make' '{"type": "lsystem", "axiom": "F", "rules": ["F -> FF"], "depth": 60}'
refused 'depth: would make' '{"type": "lsystem", "axiom": "F(1)", "rules": ["F(x) : x > 0 -> F(x)F(x)"], "depth": 60}'
refused 'depth: would make' '{"type": "fractint", "angle": 4, "axiom": "F", "rules": ["F=FF"], "depth": 60}'
refused 'births' '{"type": "particles", "births": {"mean": 1e9}}'
refused 'births' '{"type": "particles", "births": {"mean": 1e6}, "lifetime": 100}'
refused 'count' "{\"type\": \"scatter\", \"count\": 1e9, \"plants\": [$(tree '')]}"
refused '--frames' '' --frames 1-1000000000
refused '--frames' '' --frames 1-9000000
refused 'image.width' '' --size 32769x10
refused 'lower width and height' '' --size 32768x32768 -o vast.exr
many=$(printf '{"type": "persian_rug", "levels": 10},%.0s' {1..300})
refused 'objects.persian_rug_[0-9]+: would make .* MB of objects' "$many"
globes=$(printf '{"type": "globe"},%.0s' {1..999})
refused 'objects.globe_[0-9]+: would make .* MB of objects.*fewer globes' "$globes"
refused 'nested more than 64 deep' "$(printf '[%.0s' {1..100000})"
check 'an endless input is refused' ends_with 2 'larger than the limit' \
  capped sh -c 'yes " " | ramify check -'
echo '{"objects": [{"type": "lsystem", "axiom": "F", "rules": ["F -> F[+F]"], "depth": 20}]}' >large.json
check 'a refusal says what budget would do' ends_with 2 'it takes --budget 2' ramify check large.json
check 'and that does' ramify check large.json --budget 2

cp "$root/golden_images/crown.json" scene.json
ramify render scene.json -o earlier.png --quiet
is_whole() { cmp earlier.png "$1" && [[ -z $(find "$(dirname "$1")" -maxdepth 1 -name '.ramify*') ]]; }
large=(--size 1200x1200 --quiet)

cp earlier.png out.png
check 'a limit on file size is a failure of the machine' ends_with 3 'out.png: cannot write' \
  sh -c "ulimit -f 40; ramify render scene.json ${large[*]} -o out.png"
check 'and leaves the earlier file' is_whole out.png
check 'a device that is full' ends_with 3 'No space left' sh -c 'ramify render scene.json -o - >/dev/full'
check 'a closed pipe' ends_with 3 'Broken pipe' \
  bash -o pipefail -c "ramify render scene.json ${large[*]} -o - | true"
check 'progress into a closed pipe loses no picture' \
  bash -o pipefail -c 'ramify render scene.json -o piped.png --progress json | true'

# A file system of its own needs a namespace of its own, which some containers forbid.
if unshare --map-root-user --mount true 2>/dev/null; then
  mkdir disk
  check 'a full disk is a failure of the machine, and leaves the earlier file' \
    unshare --map-root-user --mount sh -ec "mount -t tmpfs -o size=100k none disk
      cp earlier.png disk/a.png
      ramify render scene.json ${large[*]} -o disk/a.png 2>said || [ \$? = 3 ]
      grep 'No space left' said && cmp earlier.png disk/a.png && [ \$(ls -A disk) = a.png ]"
else
  echo 'faults: no namespaces here, so a real full disk is not tried'
fi

mkdir locked
cp earlier.png locked/a.png
chmod 555 locked
# Root may write anywhere, unless it gives that up.
powerless=()
[[ $(id -u) != 0 ]] || powerless=(setpriv --bounding-set=-dac_override)
check 'a read-only folder is reported before a long render' ends_with 2 'locked/a.png: cannot write: Permission' \
  capped "${powerless[@]}" ramify render "$root/scenes/forest.json" --quality best -o locked/a.png
check 'and keeps its file' is_whole locked/a.png
chmod 755 locked
check 'an unknown extension too' ends_with 2 'unknown image format' \
  capped ramify render "$root/scenes/forest.json" --quality best -o a.pgn

for seed in 1 2; do ramify render scene.json "${large[@]}" --seed $seed -o "seed$seed.png"; done
is_either() { cmp -s race/a.png seed1.png || cmp race/a.png seed2.png; }
for round in {1..5}; do
  ramify render scene.json "${large[@]}" --seed 1 -o race/a.png &
  ramify render scene.json "${large[@]}" --seed 2 -o race/a.png
  wait $!
  check "two writers leave one whole file ($round)" is_either
done
for delay in 0.0{1..9} 0.1{0..9}; do
  timeout --foreground --signal=KILL "$delay" ramify render scene.json "${large[@]}" --seed 2 -o race/a.png || true
  check "a kill after $delay s leaves one whole file" is_either
done

mkdir suite
cp scene.json suite
head --bytes=900 earlier.png >cut.png
cp scene.json foreign.png
ramify render scene.json -o whole.exr --quiet
head --bytes=3000 whole.exr >cut.exr
for bad in cut.png foreign.png cut.exr; do
  check "diff refuses $bad" ends_with 2 "^$bad: " ramify diff earlier.png "$bad"
  check "stitch refuses $bad" ends_with 2 "^$bad: " ramify stitch "$bad" -o out.png
  cp "$bad" suite/scene.png
  check "golden refuses $bad" ends_with 2 'damaged +scene' ramify golden check suite suite
done
# One red pixel, with no tags.
base64 --decode >untagged.png <<<iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC
check 'stitch refuses an image that is not ramify'\''s' ends_with 2 'not a tile' \
  ramify stitch untagged.png -o out.png
check 'all of which leaves the earlier file' is_whole out.png

mkdir locales
localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8
localedef -i tr_TR -f ISO-8859-9 locales/tr_TR
for locale in de_DE.UTF-8 tr_TR; do
  env LOCPATH="$PWD/locales" LC_ALL=$locale ramify render scene.json -o LOCAL.TIF --set seed=0.0 --quiet
  check "$locale draws the same" ramify diff earlier.png LOCAL.TIF
done
