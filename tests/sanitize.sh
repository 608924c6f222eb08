#!/usr/bin/env bash
# Builds with AddressSanitizer and UBSan, then runs the tests or fuzzes each parser.
#   tests/sanitize.sh tests [PYTEST ARGUMENTS]
#   tests/sanitize.sh fuzz [SECONDS A PARSER]
set -euo pipefail
cd "$(dirname "$0")/.."
export TERRANE_BUILD=$PWD/build-sanitize

build() {
  [[ -f $TERRANE_BUILD/CMakeCache.txt ]] ||
    CC=clang CXX=clang++ cmake -B "$TERRANE_BUILD" -G Ninja -DCMAKE_UNITY_BUILD=ON -DTERRANE_SANITIZE=ON
  cmake --build "$TERRANE_BUILD" --parallel "$(nproc)" --target "$@"
}

run_tests() {
  build terrane_cli gdal_TERRANE qgis_plugin_zip unit_tests
  # A finding must not pass for the exit status that a test expects.
  export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1
  export LSAN_OPTIONS=suppressions=$PWD/tests/leaks.supp:print_suppressions=0
  local status=0 hosted=(tests/app/gdal_driver tests/manual tests/qgis_plugin/test_plugin.py)
  ctest --test-dir "$TERRANE_BUILD" --parallel "$(nproc)" --output-on-failure || status=1
  /usr/bin/python3 -m pytest --ignore tests/app/package "${hosted[@]/#/--ignore=}" "$@" || status=1
  # The driver runs inside GDAL's programs and QGIS, which have no sanitizer until it is preloaded.
  LD_PRELOAD=$(clang -print-file-name="libclang_rt.asan-$(uname -m).so") \
    ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0 /usr/bin/python3 -m pytest "${hosted[@]}" || status=1
  return "$status"
}

fuzz_parsers() {
  build fuzzers
  local source name corpus
  for source in tests/fuzz/*_fuzz.cpp; do
    name=$(basename "$source" _fuzz.cpp)
    corpus=$TERRANE_BUILD/corpus/$name
    mkdir -p "$corpus"
    "$TERRANE_BUILD/${name}_fuzz" -max_total_time="${1:-180}" -timeout=10 -verbosity=0 -print_final_stats=1 \
      -artifact_prefix="$TERRANE_BUILD/" "$corpus" "tests/fuzz/seeds/$name"
  done
}

case "${1:-}" in
  tests) run_tests "${@:2}" ;;
  fuzz) fuzz_parsers "${@:2}" ;;
  *) echo "usage: $0 tests [PYTEST ARGUMENTS] | fuzz [SECONDS]" >&2 && exit 2 ;;
esac
