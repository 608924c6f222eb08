#!/usr/bin/env bash
# Installs what is missing, builds, and runs every test. Any arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."

samples/setup.sh --tests
ctest --test-dir build --parallel "$(nproc)" --output-on-failure --no-tests=error
# Debian's own Python is the one that has GDAL and QGIS.
/usr/bin/python3 -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile "$@"
