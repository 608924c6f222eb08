#!/usr/bin/env bash
# Installs what is missing, builds build/terrane, and makes a world in ./world.
# Any flags go to the program: samples/quickstart.sh --seed 3
set -euo pipefail
cd "$(dirname "$0")/.."

samples/setup.sh
build/terrane run samples/recipes/town.json -o world --overwrite "$@"
echo "The program is build/terrane; 'sudo cmake --install build' puts it on your PATH."
