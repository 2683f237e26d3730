#!/usr/bin/env bash
# Prints the table of docs/report.md: whether state diagrams fit a page and are free of overlaps. It draws
# the examples, random machines and every file in the folders that it is given, and measures the pictures
# in Chromium, with the fonts of this system. It fails if a picture misses a target.
#
# usage: pictures.sh [FOLDER...]
set -euo pipefail
folders=()
for folder in "$@"; do folders+=("$(realpath "$folder")"); done
# shellcheck source=benches/setup.sh
source "$(dirname "$0")/setup.sh"
here=$root/benches/pictures

mkdir random
for states in 2 4 6 8 10 12 16 20 25 30; do
  for arrows_per_state in 1.3 2 4 9; do
    for words in 1 4 12; do
      awk -v states=$states -v arrows_per_state=$arrows_per_state -v words=$words -f "$here/random.awk" \
        >"random/$states-$arrows_per_state-$words.mmd"
    done
  done
done

# Prints a figure for each file of a folder that can be drawn. The first argument names the set.
draw() {
  local file start picture
  while IFS= read -r -d '' file; do
    start=${EPOCHREALTIME/[.,]/}
    picture=$(fa2hdl convert "$file" --format svg 2>/dev/null) || continue
    [[ $picture != *'aria-label="Block diagram"'* ]] || continue
    printf '<figure data-set="%s" data-name="%s" data-microseconds="%d">%s</figure>\n' \
      "$1" "${file##*/}" $((${EPOCHREALTIME/[.,]/} - start)) "$picture"
  done < <(find "$2" -type f -print0 | sort -z)
}

{
  echo '<meta charset="utf-8"><body>'
  draw examples "$root/examples"
  draw random random
  for folder in "${folders[@]}"; do draw "${folder##*/}" "$folder"; done
  echo "<script>$(cat "$here/measure.js")</script>"
} >pictures.html

flags=(--headless --disable-gpu --no-first-run --disable-background-networking --disable-component-update)
# Chromium cannot use its sandbox as root.
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
chromium "${flags[@]}" --user-data-dir="$PWD/profile" --dump-dom "file://$PWD/pictures.html" 2>/dev/null |
  sed -n '/^|/p; /^MISSED/p' | tee table.txt
[ -s table.txt ] && ! grep -q '^MISSED' table.txt
