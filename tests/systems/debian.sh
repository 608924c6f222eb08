#!/usr/bin/env bash
# Runs the README's two commands on the last commit, in a minimal Debian of the release named:
#   sudo tests/systems/debian.sh trixie
# Or only the command given: sudo tests/systems/debian.sh testing samples/quickstart.sh
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=tests/systems/root.sh
source tests/systems/root.sh

case "${1:-}" in
  "" | -*) echo "usage: $0 RELEASE [COMMAND...]" >&2 && exit 2 ;;
  12) release=bookworm ;;
  13) release=trixie ;;
  *) release=$1 ;;
esac
shift

open_root "$release" "$release"
copy_commit
if (($# > 0)); then
  in_root_without_warnings "$@"
else
  in_root_without_warnings samples/quickstart.sh
  in_root_without_warnings tests/run.sh
fi
echo "Debian $(<"$root/etc/debian_version"): passed at $(git -C "$root/terrane" rev-parse --short HEAD)"
