#!/usr/bin/env bash
# Each image format, as the built program writes it, in readers that are not ramify's: whole, as a
# tile, stitched and in a sequence. Then the reverse: ramify's files after other programs saved them.
# shellcheck source=tests/pipeline/checks.sh
source "$(dirname "$0")/checks.sh"

cat >oak.json <<'END'
{"image": {"width": 90, "height": 80, "background": "transparent"},
 "objects": [{"type": "tree", "name": "oak \"1\"", "genome": {"extends": "oak", "min_length": 0.4}}]}
END

# render_each_way NAME EXTENSION [FLAG]... fills the folder NAME.
render_each_way() {
  local render=(ramify render oak.json --quiet --seed 77 "${@:3}")
  "${render[@]}" -o "$1/whole.$2"
  "${render[@]}" -o "$1/frame%d.$2" --frames 1-2
  "${render[@]}" -o "$1/region.$2" --region 10,20,30,40
  [[ $2 == png || $2 == exr ]] || return 0
  "${render[@]}" -o "$1/tile{tile}.$2" --tile 0-3/4
  ramify stitch "$1"/tile* -o "$1/stitched.$2" --quiet
}

# The key of the layer CryptoObject is the first seven digits of its name's hash.
render_each_way exr exr --passes all
for file in exr/*; do
  for attribute in 'name .*"CryptoObject"' 'hash .*"MurmurHash3_32"' \
    'conversion .*"uint32_to_float32"' 'manifest .*"oak \\"1\\"": ?"[0-9a-f]{8}"'; do
    check "$file has Cryptomatte's $attribute" prints "^cryptomatte/3ae39a5/$attribute" exrheader "$file"
  done
done
check 'an EXR region has its place' prints 'dataWindow .*\(10 20\) - \(39 59\)' exrheader exr/region.exr
check 'and the size of the whole' prints 'displayWindow .*\(0 0\) - \(89 79\)' exrheader exr/region.exr
check 'and the passes' prints 'Z \(float\).*N\.X.*albedo\.R' oiiotool --info -v exr/region.exr
check 'stitched EXR tiles are the whole' oiiotool --fail 0 exr/{whole,stitched}.exr --diff

for depth in 8 16; do
  render_each_way "png$depth" png --bit-depth $depth
  for file in "png$depth"/*; do
    check "$file is valid" pngcheck "$file"
    check "$file says that it is sRGB" prints 'chunk sRGB' pngcheck -v "$file"
  done
  check "a PNG region of $depth bits has its place" prints '^90x80\+10\+20$' \
    identify -format %g "png$depth/region.png"
  check "stitched tiles of $depth bits are the whole" \
    compare -metric AE "png$depth"/{whole,stitched}.png null:
done
head --bytes=-20 png8/whole.png >cut.png
check 'pngcheck can fail' prints ERROR pngcheck cut.png

for kind in jpg tga bmp gif tif webp; do
  render_each_way $kind $kind
  for file in "$kind"/*; do
    check "ImageMagick reads $file" convert -regard-warnings "$file" null:
    check "OpenImageIO reads $file" oiiotool --stats "$file"
  done
done
for file in {png8/whole.png,exr/whole.exr,jpg/whole.jpg,tga/whole.tga,gif/whole.gif,tif/whole.tif}; do
  check "$file records its seed" prints 'ramify:seed(=|: ")77' oiiotool --info -v "$file"
done
check 'a WebP records its seed' prints 'ramify:seed=77' webpmux -get exif webp/whole.webp -o -
for kind in exr tif webp; do
  resume=(ramify render oak.json -o "$kind/whole.$kind" --resume --dry-run)
  [[ $kind != exr ]] || resume+=(--passes all)
  check "--resume keeps a .$kind" prints '^skipped 1' "${resume[@]}" --seed 77
  check 'unless it is stale' prints "whole.$kind" "${resume[@]}" --seed 78
  head --bytes=-40 "$kind/whole.$kind" >"cut.$kind"
  check 'or cut short' prints "cut.$kind" "${resume[@]/"$kind/whole"/cut}" --seed 77
done
check 'an EXR without the passes that are asked for is stale' prints whole.exr \
  ramify render oak.json -o exr/whole.exr --seed 77 --resume --dry-run

# same_picture ORIGINAL COPY [FLAG]... passes if only a strict comparison tells them apart.
same_picture() { ramify diff "$@" && ! ramify diff "$1" "$2" --strict; }
cut_out=png8/whole.png
ramify render oak.json --set image.background=white -o opaque.png --quiet
convert opaque.png PNG32:rgba.png
convert opaque.png PNG48:deep.png
convert $cut_out -background red -alpha background PNG32:red_under_alpha.png
cwebp -quiet -lossless $cut_out -o lossless.webp
convert $cut_out -define tiff:alpha=associated associated.tif
check 'opaque RGBA is the same picture as RGB' same_picture opaque.png rgba.png
check '16 bits are the same picture as 8' same_picture opaque.png deep.png
check 'colours under alpha 0 do not count' same_picture $cut_out red_under_alpha.png
check 'a lossless WebP is the same picture' ramify diff $cut_out lossless.webp
check 'so is a TIFF with associated alpha, but for its rounding' \
  ramify diff $cut_out associated.tif --tolerance 1/255

# The manual's own ffmpeg line must keep a colour, as a player that follows the tags shows it.
echo '{"image": {"width": 1280, "height": 720, "background": "#4c8a2a"}, "objects": []}' >green.json
ramify render green.json --frames 1-2 -o 'growth/f.####.png' --quiet
sh -c "$(sed -n '/^ffmpeg -/,/\.mp4$/p' "$root/docs/animation.md")" </dev/null 2>ffmpeg.log
check 'the video is tagged as BT.709' prints '^bt709,.*bt709$' \
  ffprobe -v error -show_entries stream=color_space,color_primaries -of csv=p=0 growth.mp4
ffmpeg -v error -i growth.mp4 -frames:v 1 -pix_fmt rgb24 \
  -vf scale=in_color_matrix=bt709:flags=accurate_rnd+full_chroma_int played.png </dev/null
# Video's 8-bit samples have a narrower range than RGB's, so a channel may be off by 2.
check 'and plays in its own colours' ramify diff growth/f.0001.png played.png --tolerance 2/255
