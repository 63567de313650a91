#!/usr/bin/env bash
# Writes the licences of the crates in a binary, which ask to go with it.
# Usage: scripts/notices.sh TARGET FILE, or scripts/notices.sh --install to get the tool that it needs.
set -euo pipefail
scripts=$(dirname "$0")
install=(cargo install --locked --features cli --version 0.9.3 cargo-about)

[ "${1:-}" != --install ] || exec "${install[@]}"
target=${1:?give a Rust target} file=${2:?give a file to write}
if ! cargo about --version >/dev/null 2>&1; then
    echo "The third-party licences need cargo-about. Get it with: ${install[*]}" >&2
    exit 1
fi

manifest=(--locked --manifest-path "$scripts/../Cargo.toml" --target "$target")
cargo about generate "${manifest[@]}" --fail --config "$scripts/about.toml" --output-file "$file" "$scripts/about.hbs"

crates=$(cargo tree "${manifest[@]}" --edges normal --prefix none --format '{p}')
while read -r crate version _; do
    grep -Eq "^$crate $(sed 's/^v//; s/[.+]/[&]/g' <<<"$version")(,|\$)" "$file" ||
        { echo "$file has no licence for $crate $version." >&2 && exit 1; }
done <<<"$crates"
# If a checksum in about.toml is out of date, cargo-about only warns, and gives the standard text.
if [[ $crates == *libmimalloc-sys* ]] && ! grep -q 'Daan Leijen' "$file"; then
    echo "$file lacks the licence of mimalloc's C code: bring scripts/about.toml up to date." >&2
    exit 1
fi
