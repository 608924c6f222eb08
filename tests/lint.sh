#!/usr/bin/env bash
# Lints the folders given, or the whole project: tests/lint.sh src/geo tests/geo
set -euo pipefail
cd "$(dirname "$0")/.."
folders=("$@")
by_target=OFF
((${#folders[@]} > 0)) || folders=(.ci include qgis samples src tests) by_target=ON
status=0

files_named() {
  find "${folders[@]}" -type f -regextype posix-extended -regex "$1" -print0 | sort -z
}

# Parsing the headers is most of clang-tidy's work, so it gets each folder as one unit, or each
# target when the whole project is linted. The largest come first, so that the cores end together.
tidy_units() {
  local folder patterns=()
  for folder in "${folders[@]}"; do patterns+=(-e "$(realpath "$folder")/"); done
  cmake -S "$(pwd -P)" -B build/lint -G Ninja -DCMAKE_UNITY_BUILD=ON \
    -DTERRANE_UNITY_BY_TARGET=$by_target >/dev/null
  grep -oP '"file": "\K.*/unity_[^"]*' build/lint/compile_commands.json |
    { xargs -d '\n' grep -lF "${patterns[@]}" || true; } | xargs -d '\n' -r ls -S
}

files_named '.*\.[ch]pp' | xargs -0 -r clang-format --dry-run --Werror || status=1
files_named '.*\.sh|\.ci/run' | xargs -0 -r shellcheck || status=1
files_named '.*\.py' | xargs -0 -r /usr/bin/python3 -m flake8 || status=1
files_named '((qgis|samples)/|tests/bench/).*\.py' | xargs -0 -r /usr/bin/python3 -m mypy || status=1
# Apart, since the plugin has the package's name.
files_named 'src/python/.*\.py' | xargs -0 -r /usr/bin/python3 -m mypy || status=1
tidy_units | xargs -d '\n' -r -n 1 -P "${LINT_JOBS:-$(nproc)}" \
  clang-tidy -p build/lint --config-file .clang-tidy --quiet 2>&1 |
  sed '/^[0-9]* warnings\? generated\.$/d' || status=1

((status == 0)) && echo "lint: clean"
exit "$status"
