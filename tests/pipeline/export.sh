#!/usr/bin/env bash
# Other people's programs accept what ramify exports: Khronos's validator, Assimp, librsvg and
# libxml2.
# shellcheck source=tests/pipeline/checks.sh
source "$(dirname "$0")/checks.sh"
goldens=$root/golden_images

# assimp_finds COUNT FILE
assimp_finds() { prints "^Faces: +$1\$" assimp info "$2" --raw; }

printf '%s' '{"objects": [{"type": "tree", "name": "a \"b\"\n<c> #", "genome": "apple"}]}' >odd.json
for scene in odd.json "$goldens"/{berries,inflorescence,leaf,lsystem,mountains,scatter,water,binary_tree}.json; do
  name=$(basename "$scene" .json)
  triangles=$(ramify export "$scene" -o "$name.glb" --detail low 2>&1 | grep -Po '\d+(?= triangles)')
  check "$name.glb is valid" node "$root/tests/pipeline/validate_gltf.js" "$name.glb"
  check "Assimp loads $name.glb" prints '^Faces: +[1-9]' assimp info "$name.glb"
  [[ $name != scatter ]] || continue
  ramify export "$scene" -o "my $name.obj" --detail low --quiet
  check "Assimp finds every triangle of $name.obj" assimp_finds "$triangles" "my $name.obj"
done
check 'Assimp finds the foliage'\''s texture' prints 'my_odd.foliage1.png' assimp info 'my odd.obj'
# three.js reads the green of a mask, and Blender its alpha.
mask=$(sed -n 's/^map_d //p' my_odd.mtl | head -1)
check 'a mask has the alpha of its foliage in green' \
  oiiotool --no-autopremult --fail 0 "$mask" --ch G my_odd.foliage1.png --ch A --diff
check 'and in alpha' oiiotool --fail 0 "$mask" --ch A my_odd.foliage1.png --ch A --diff
check 'no colour is in Kd, which viewers read in different colour spaces' \
  test "$(grep -c '^map_Kd ' my_odd.mtl)" = "$(grep -cx 'Kd 1 1 1' my_odd.mtl)"
ramify export "$goldens/blossoms.json" -o fine.glb --detail high --quiet
check 'a mesh of high detail is valid' node "$root/tests/pipeline/validate_gltf.js" fine.glb
for budget in 2000 10000; do
  for species in oak spruce bamboo; do
    ramify new "$species" | ramify export - -o game.glb --triangles "$budget" --quiet
    check "$species within $budget triangles is valid" node "$root/tests/pipeline/validate_gltf.js" game.glb
    faces=$(assimp info game.glb --raw | sed -n 's/^Faces: *//p')
    check "Assimp finds $faces triangles in it" test "$faces" -le "$budget" -a "$faces" -gt $((budget * 9 / 10))
  done
done
check 'Assimp finds the normals of the bark' prints 'my_odd.bark1.normal.png' assimp info 'my odd.obj'
head --bytes=5000 fine.glb >cut.glb
check 'the validator can fail' prints GLB_ node "$root/tests/pipeline/validate_gltf.js" cut.glb

# An SVG viewer blends edges in sRGB, and ramify in linear light, so they are compared large.
for name in binary_tree fractint h_tree ifs layers mobius_circles persian_rug replacement shin_landscape; do
  flags=(--size 1600x1500 --set 'image.background=#fdf6e3' --quiet)
  ramify export "$goldens/$name.json" -o "$name.svg" "${flags[@]}"
  ramify render "$goldens/$name.json" -o "$name.png" "${flags[@]}"
  rsvg-convert "$name.svg" -o viewed.png
  oiiotool viewed.png --ch R,G,B -o "$name.viewed.png"
  check "$name.svg looks like its render" \
    ramify diff "$name.png" "$name.viewed.png" --tolerance 0.35 --max-pixels 0.5%
done
ramify export odd.json -o odd.svg --detail low --size 300x300 --quiet
check 'a name stays text in an SVG' prints '^a "b"\\n<c> #$' \
  xmllint --xpath 'string(//*[@data-object]/@data-object)' odd.svg

mkdir scenes
cp "$goldens/binary_tree.json" 'scenes/<a & "b">.json'
ramify golden check scenes golden >/dev/null 2>&1 || true
check 'a name stays text in JUnit XML' prints '^<a & "b">$' \
  xmllint --xpath 'string(//testcase[failure]/@name)' golden-report.xml
