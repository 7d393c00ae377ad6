#!/usr/bin/env bash
# Installs the program as docs/command-line.md says to, from a repository made of the files as they stand.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/sarcheck"
git ls-files -z --cached --others --exclude-standard | tar -c --null --ignore-failed-read -T - | tar -x -C "$work/sarcheck"
git -C "$work/sarcheck" init --quiet
git -C "$work/sarcheck" add --all
git -C "$work/sarcheck" -c user.name=test -c user.email=test@example.com commit --quiet --message "The files as they stand"

read -ra command < <(grep -m 1 '^cargo install .*--git URL' docs/command-line.md | sed "s|URL|file://$work/sarcheck|")
"${command[@]}" --quiet --debug --target-dir target --root "$work"
"$work/bin/sarcheck" examples/ble-tag.json --rules fcc-v06 > "$work/answer"
grep -q 'No SAR test needed' "$work/answer"
