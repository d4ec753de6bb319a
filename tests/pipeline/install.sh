#!/usr/bin/env bash
# ramify works once it is installed and its checkout is gone: from a clone of the last commit, built
# with Clang, and from the Debian package. With CI=true and as root, the package is really installed
# and then removed; otherwise it is only unpacked.
# shellcheck source=tests/pipeline/checks.sh
source "$(dirname "$0")/checks.sh"

# links_lead_somewhere FOLDER checks the relative links in its Markdown files.
links_lead_somewhere() {
  local page target count=0
  while IFS=: read -r page target; do
    [[ -e $(dirname "$page")/$target ]] || { echo "$page: $target is missing" && return 1; }
    ((++count))
  done < <(grep -rPo --include='*.md' '(\]\(|src=")\K(?!https?:)[^)#"]+' "$1")
  ((count > 100))
}

check_installation() {
  local prefix=$1 program=$1/bin/ramify
  mkdir "$scratch/work"
  cd "$scratch/work"
  "$program" new maple -o maple.json
  for kind in png exr; do
    "$root/build/bin/ramify" render maple.json --size 96x90 -o "expected.$kind" --quiet
    check "$prefix renders .$kind" "$program" render maple.json --size 96x90 -o "maple.$kind"
    check 'to the same pixels' "$program" diff "expected.$kind" "maple.$kind"
  done
  check 'its examples are sound' "$program" check "$prefix"/share/ramify/scenes/{minimal,fractint}.json
  check 'ramify-slurm finds it' prints "/bin/ramify' 'render'" \
    "$prefix/bin/ramify-slurm" maple.json -o x.png --tiles 2 --dry-run
  check 'its editor starts' prints '^http://127.0.0.1:' timeout 2 "$program" edit maple.json
  check 'the links of its manual work' links_lead_somewhere "$prefix/share/doc/ramify"
  check 'man finds its page' prints 'golden check' man --manpath="$prefix/share/man" ramify

  cp -r "$prefix/share/ramify/examples/render_to_memory" example
  check 'find_package finds it' cmake -S example -B example/build -G Ninja "-DCMAKE_PREFIX_PATH=$prefix"
  check 'the example builds' cmake --build example/build
  check 'the example renders' prints '320x300' example/build/render_to_memory maple.json maple.ppm
  "$program" render maple.json --size 320x300 -o expected.png --quiet
  oiiotool maple.ppm -o example.png
  check 'to the pixels of the program' "$program" diff expected.png example.png
  cd "$scratch"
  rm -r work
}

git clone --quiet "file://$root" checkout
cmake -S checkout -B checkout/build -G Ninja -DRAMIFY_TESTS=OFF -DRAMIFY_WERROR=ON \
  -DCMAKE_CXX_COMPILER=clang++ --log-level=WARNING >/dev/null
cmake --build checkout/build --parallel "$(nproc)" >build.log || { cat build.log && exit 1; }
cmake --install checkout/build --prefix "$scratch/some place" >/dev/null
rm -rf checkout
mv 'some place' moved
check_installation "$scratch/moved"
check 'Clang draws the golden images too' \
  moved/bin/ramify golden check "$root/golden_images" "$root/golden_images" --quiet

rm moved/lib/ramify/oiio.so
scene=moved/share/ramify/scenes/minimal.json
check 'without the module, PNG works' moved/bin/ramify render "$scene" --size 32x30
check 'and EXR says what is missing' prints 'need the OpenImageIO module' \
  moved/bin/ramify render "$scene" -o a.exr

# completions WORD... prints what bash would offer for the last word.
completions() {
  # shellcheck source=packaging/ramify.bash
  source moved/share/bash-completion/completions/ramify
  COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
  _ramify "$1" "${@: -1}" "${@: -2:1}"
  echo "${COMPREPLY[*]}"
}
check 'bash completes a command' prints '^stitch$' completions ramify sti
check 'a flag' prints '^--passes$' completions ramify render --pas
check 'a species' prints '^palm pine plane poplar$' completions ramify new p
check 'a value' prints '^deadline$' completions ramify render --progress d
check 'a budget of triangles' prints '^2000 20000$' completions ramify export --triangles 2
check 'and a flag of ramify-slurm' prints '^--chunk$' completions ramify-slurm --ch

# in_manual PAGE COMMAND... checks that the page has each flag of the command's help.
in_manual() {
  local page flag
  page=$(MANWIDTH=2000 man --manpath=moved/share/man "$1")
  for flag in $("${@:2}" --help | grep -Po '^  (-\w,)?\K--[a-z-]+'); do
    grep -qw -- "$flag" <<<"$page" || { echo "$flag is missing" && return 1; }
  done
}
for command in $(completions ramify ''); do
  check "the manual has $command" prints "ramify $command" man --manpath=moved/share/man ramify
  check "and its flags" in_manual ramify ramify "$command"
done
check 'the manual has the flags of ramify-slurm' in_manual ramify-slurm ramify-slurm

cpack --config "$root/build/CPackConfig.cmake" -B package >cpack.log 2>&1 || { cat cpack.log && exit 1; }
package=$(echo package/ramify_*.deb)
dpkg-deb --extract "$package" unpacked
depends=$(dpkg-deb --field "$package" Depends)
for library in $(objdump -p unpacked/usr/{bin/ramify,lib/ramify/*} | awk '/NEEDED/ {print $2}' | sort -u); do
  owner=$(dpkg-query --search "*/$(gcc -print-multiarch)/$library" | head -1 | cut -d: -f1)
  check "the package depends on $owner for $library" grep -qwF -- "$owner" <<<"$depends"
done
if [[ ${CI:-} == true && $(id -u) == 0 && ! -e /usr/bin/ramify ]]; then
  # Containers are often set up to leave out manuals.
  dpkg --path-include='/usr/share/*' --install "$package" >/dev/null
  trap 'status=$?; dpkg --purge ramify >/dev/null; (exit $status); finish' EXIT
  check_installation /usr
else
  check_installation "$scratch/unpacked/usr"
fi
