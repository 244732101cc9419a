#!/usr/bin/env bash
# Remakes files/ with other people's encoders. Needs Debian's imagemagick, libjpeg-turbo-progs, webp and libavif-bin.
# Every file shows the picture of `testPicture` in pictures.ts.
set -euo pipefail
cd "$(dirname "$0")/files"
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
opaque=$work/opaque.ppm
faded=$work/faded.png

convert -size 45x29 xc: -channel R -fx '(40 + 4 * i) / 255' -channel G -fx '(30 + 7 * j) / 255' \
  -channel B -fx '(220 - 2 * i - 3 * j) / 255' +channel -depth 8 "$opaque"
convert "$opaque" -alpha set -channel A -fx '(255 - 5 * i) / 255' +channel -strip "png32:$faded"

jpeg() { cjpeg -quality 95 -optimize "${@:2}" "$opaque" >"$1.jpg"; }
for sampling in 1x1 2x1 1x2 2x2 4x1; do jpeg "sampled-$sampling" -sample "$sampling"; done
jpeg progressive -progressive
jpeg restarts -restart 1B
jpeg progressive-restarts -progressive -restart 2B
jpeg rgb -rgb
jpeg scan-per-component -scans <(echo '0; 1; 2;')
jpeg grey -grayscale
convert "$opaque" -colorspace CMYK -quality 95 ycck.jpg

cwebp -quiet -q 95 "$opaque" -o lossy.webp
cwebp -quiet -lossless "$opaque" -o lossless.webp
cwebp -quiet -q 95 "$faded" -o lossy-faded.webp
cwebp -quiet -lossless "$faded" -o lossless-faded.webp
webpmux -frame lossless-faded.webp +100 -frame lossy.webp +100 -o animated-faded.webp
webpmux -frame lossless.webp +100+4+2 -frame lossy.webp +100 -o offset.webp

convert "$opaque" -strip "png24:$work/opaque.png"
avif() { avifenc --min 4 --max 4 "${@:2}" "$1.avif" >/dev/null; }
avifenc --lossless "$faded" lossless-faded.avif >/dev/null
avif lossy-faded "$faded"
avif 10-bit -d 10 "$work/opaque.png"
avif limited-range -r limited --cicp 1/1/1 "$work/opaque.png"
avif subsampled -y 420 -c rav1e "$work/opaque.png"
avif grey -y 400 "$work/opaque.png"
avif sequence "$work/opaque.png" "$work/opaque.png"
avif tagged-p3 --cicp 12/13/6 "$work/opaque.png"
avif turned-1 --irot 1 "$work/opaque.png"
avif turned-2-mirrored-0 --irot 2 --imir 0 "$work/opaque.png"
avif turned-3-mirrored-1 --irot 3 --imir 1 "$work/opaque.png"
avif turned-1-cropped --irot 1 --crop 0,0,40,20 "$work/opaque.png"

convert "$opaque" +dither -interlace GIF interlaced.gif
convert "$opaque" +dither -colors 255 -compress RLE bmp3:runs.bmp
convert "$opaque" bmp2:core.bmp
convert "$opaque" -define bmp:subtype=RGB565 masks-565.bmp
convert "$faded" faded.bmp
