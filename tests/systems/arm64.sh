#!/usr/bin/env bash
# Cross-compiles the last commit for arm64 in a Debian 13 of its own. Under qemu-user, with and
# without SVE, a small island must pass its check and have the same bytes. It must also match, to
# within rounding, the one that PROGRAM makes on this machine.
#   sudo tests/systems/arm64.sh [PROGRAM]
set -euo pipefail
native=$(realpath -e "${1:-$(dirname "$0")/../../build/terrane}")
cd "$(dirname "$0")/../.."
# shellcheck source=tests/systems/root.sh
source tests/systems/root.sh

packages=(g++-aarch64-linux-gnu qemu-user cmake ninja-build pkgconf:arm64 nodejs npm ca-certificates
  ccache fonts-linuxlibertine)
mapfile -t libraries < <(sed -n '/^packages=(/,/^)/p' samples/setup.sh | grep -oE '[^ ]+-dev\b')
packages+=("${libraries[@]/%/:arm64}")

open_root arm64 trixie
copy_commit
in_root dpkg --add-architecture arm64
in_root apt-get update -q
in_root DEBIAN_FRONTEND=noninteractive apt-get install -q -y --no-install-recommends "${packages[@]}"
in_root_without_warnings cmake -B build -G Ninja -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
  -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
  -DPKG_CONFIG_EXECUTABLE=aarch64-linux-gnu-pkg-config -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64
in_root_without_warnings cmake --build build --parallel "$(nproc)" --target all geo_tests

island=(island --seed 7 --size 256)
"$native" "${island[@]}" -o "$root/terrane/native"
# NEON alone, SVE of 256 bits as on Graviton 3, and SVE2 of 512.
for processor in neoverse-n1 neoverse-v1 max; do
  emulated=(in_root qemu-aarch64 -cpu "$processor")
  "${emulated[@]}" build/geo_tests '--run_test=every_vector_width_*'
  "${emulated[@]}" build/terrane "${island[@]}" -o "$processor"
  "${emulated[@]}" build/terrane check "$processor"
done
in_root diff -r neoverse-n1 max
in_root diff -r neoverse-v1 max
/usr/bin/python3 tests/systems/compare_worlds.py "$root/terrane/native" "$root/terrane/max"
echo "arm64: passed at $(git -C "$root/terrane" rev-parse --short HEAD)"
