#!/usr/bin/env bash
# ramify-slurm on a real cluster gives the pixels of a local render. Run it under scripts/with-slurm.
# shellcheck source=tests/pipeline/checks.sh
source "$(dirname "$0")/checks.sh"

folder="$scratch/Bo's \"best\" \$shots; (2)"
mkdir "$folder"
cd "$folder"
scene="wind 'n' water.json"
cat >"$scene" <<'END'
{"image": {"width": 203, "height": 150}, "wind": {"speed": 8}, "water": {"level": -0.05},
 "objects": [{"type": "tree", "genome": {"extends": "birch", "min_length": 0.4}}]}
END

# It freezes the first task that asks for frame 1005 or tile 5, so that there is one to kill.
cat >"$scratch/stalling" <<END
#!/usr/bin/env bash
if [[ -n \${SLURM_JOB_ID:-} && \$* =~ (--frames=[0-9,]*1005|--tile=4-5/16) && \$* != *--dry-run* && ! -e '$scratch/stalled' ]]; then
  '$root/build/bin/ramify' "\$@" &
  kill -STOP \$!
  echo "\${SLURM_ARRAY_JOB_ID}_\$SLURM_ARRAY_TASK_ID \$!" >'$scratch/stalled'
  exec sleep 300
fi
exec '$root/build/bin/ramify' "\$@"
END
chmod +x "$scratch/stalling"

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
submit() { ramify-slurm --sbatch=--output="$scratch/%j.log" "$@"; }

submit_and_kill_a_task() {
  local task process
  rm -f "$scratch/stalled"
  RAMIFY=$scratch/stalling submit "$@" >/dev/null
  await test -s "$scratch/stalled"
  read -r task process <"$scratch/stalled"
  kill -KILL "$process"
  scontrol requeue "$task"
  await queue_is_empty
  check "task $task was restarted" prints Restarts=1 scontrol show job "$task"
}

submit_and_kill_a_task "$scene" -o "farm out/it's.####.exr" --frames 1001-1012 --chunk 3 -- --seed 4
ramify render "$scene" -o 'local/####.exr' --frames 1001-1012 --seed 4 --quiet
for frame in {1001..1012}; do
  check "frame $frame is the local one" cmp "local/$frame.exr" "farm out/it's.$frame.exr"
done
check 'the frames differ from one another' prints 'pixels differ' ramify diff local/100{1,5}.exr

submit_and_kill_a_task "$scene" -o 'farm out/"poster".png' --tiles 16 --chunk 2 --sbatch --time=5
ramify render "$scene" -o local/poster.png --quiet
check 'the stitched tiles are the local picture' cmp local/poster.png 'farm out/"poster".png'
check 'only the pictures are left' test "$(find 'farm out' -mindepth 1 | wc -l)" = 13

check 'a finished run submits nothing' prints 'there already' \
  submit "$scene" -o "farm out/it's.####.exr" --frames 1001-1012 -- --seed 4
rm "farm out/it's.1003.exr" "farm out/it's.1011.exr"
check 'a run resumes with what is missing' prints "'--array=0-0,8-8'" \
  submit "$scene" -o "farm out/it's.####.exr" --frames 1001-1012 --dry-run -- --seed 4
check 'a dry run submits nothing' queue_is_empty
submit "$scene" -o "farm out/it's.####.exr" --frames 1001-1012 -- --seed 4 >/dev/null
submit "$scene" -o 'seeds/{seed}.png' --seeds 3-5 --chunk 2 >/dev/null
ramify render "$scene" -o 'late.png.tiles/{tile}-of-2.png' --tile 0/2 --quiet
check 'a tile that is there is not submitted again' prints "'--array=0-0'" \
  submit "$scene" -o late.png --tiles 2 --dry-run
submit "$scene" -o late.png --tiles 2 >/dev/null
await queue_is_empty
check 'the resumed frame is the local one' cmp local/1011.exr "farm out/it's.1011.exr"
check 'the resumed tiles are the local picture' cmp local/poster.png late.png
ramify render "$scene" --seed 4 -o local/4.png --quiet
check 'a seed is the local one' cmp local/4.png seeds/4.png

# A frame and a tile are left from an older scene.
ramify render "$scene" -o 'edited/%d.png' --frames 1 --quiet
ramify render "$scene" -o 'edited.png.tiles/{tile}-of-2.png' --tile 0/2 --quiet
sed -i 's/birch/maple/' "$scene"
submit "$scene" -o 'edited/%d.png' --frames 1-2 >/dev/null
SLURM_CPUS_PER_TASK=64 submit "$scene" -o edited.png --tiles 2 -- --stats 'stats/{tile}.json' >/dev/null
await queue_is_empty
ramify render "$scene" -o local/edited.png --quiet
check 'a stale frame is rendered again' cmp local/edited.png edited/1.png
check 'and so is a stale tile' cmp local/edited.png edited.png
check 'a task keeps to its own processors' prints '"threads": 1,' cat stats/0.json

script_size() { submit "$scene" -o 'x.####.png' --frames "$1" --tiles 64 --dry-run | wc -c; }
check 'a job'\''s script does not grow with the shot' \
  test "$(script_size 1-450)" -lt $(($(script_size 1-2) + 100))
check 'many frames keep to the size of an array' prints "'--array=0-833%7'" \
  submit "$scene" -o 'x.####.png' --frames 1-2500 --max-running 7 --dry-run
check 'a fault in the scene is found before submitting' prints 'did you mean "width"' \
  submit "$scene" -o x.png --tiles 4 -- --set image.widht=3
check 'and nothing was submitted' queue_is_empty
