#!/usr/bin/env bash
# Builds a standalone binary and packs it, with the manual, into target/dist.
# Usage: scripts/release.sh [TARGET], where TARGET is a Rust target such as x86_64-unknown-linux-musl.
set -euo pipefail
cd "$(dirname "$0")/.."

host=$(rustc -vV | sed -n 's/^host: //p')
target=${1:-$host}
name="hornbook-$(cargo pkgid | sed 's/.*[#@]//')-$target"
build=${CARGO_TARGET_DIR:-target}
stage="$build/dist/$name"
case $target in
    *windows*) binary=hornbook.exe archive=$name.zip ;;
    *) binary=hornbook archive=$name.tar.gz ;;
esac

rm -rf "$stage" "$build/dist/$archive"
mkdir -p "$stage/assets" "$stage/completions"
# First, so that a missing tool is known before the long build.
scripts/notices.sh "$target" "$stage/THIRD-PARTY-LICENSES"

[ "$target" = "$host" ] || rustup target add "$target"
# Otherwise the binary needs the Visual C++ runtime, which a fresh Windows lacks.
[[ $target != *msvc ]] || export RUSTFLAGS="${RUSTFLAGS:-} -C target-feature=+crt-static"
CARGO_PROFILE_RELEASE_STRIP=true cargo build --release --locked --target "$target"

cp -R "$build/$target/release/$binary" README.md LICENSE-* docs "$stage"
cp -R assets/examples assets/logic assets/pictures "$stage/assets"

# A binary for another system cannot write its own man pages and completions.
if "$stage/$binary" --version >/dev/null 2>&1; then
    hornbook=("$stage/$binary")
else
    echo "The binary does not run here, so it is packed untried." >&2
    hornbook=(cargo run --quiet --locked --)
fi
"${hornbook[@]}" lesson check
"${hornbook[@]}" man -o "$stage/man1"
for pair in bash:hornbook.bash zsh:_hornbook fish:hornbook.fish powershell:hornbook.ps1; do
    "${hornbook[@]}" completions "${pair%%:*}" >"$stage/completions/${pair#*:}"
done

cd "$build/dist"
if [[ $archive == *.tar.gz ]]; then
    tar -czf "$archive" "$name"
elif command -v zip >/dev/null; then
    zip -qr "$archive" "$name"
else
    7z a "$archive" "$name" >/dev/null
fi
rm -rf "$name"
echo "$PWD/$archive"
