#!/usr/bin/env bash
# Installs the Debian packages that are missing, then builds build/terrane.
# With --tests, also installs and builds what the tests, linters and benchmarks need.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(
  g++ cmake ninja-build pkg-config ca-certificates
  libgdal-dev libproj-dev libgeos-dev libsqlite3-dev libdeflate-dev libssl-dev libicu-dev zlib1g-dev
  libboost-dev libboost-program-options-dev libboost-test-dev
  libtbb-dev libhwy-dev libfmt-dev nlohmann-json3-dev
  libcairo2-dev libharfbuzz-dev libfreetype-dev libfontconfig-dev libjpeg-dev
  fonts-linuxlibertine fonts-open-sans
  libcpp-httplib-dev libprotozero-dev libosmium2-dev libopenexr-dev librsvg2-dev
)
test_packages=(
  git file dpkg-dev man-db locales time wrk
  clang libclang-rt-dev clang-format clang-tidy flake8 mypy shellcheck
  python3-pytest python3-pytest-xdist python3-distributed
  python3-gdal python3-scipy python3-shapely python3-pyproj python3-pil
  gdal-bin grass-core python3-qgis qgis-providers osmium-tool routino postgresql-postgis
  osmcoastline tilemaker osm2pgsql
  python3-geopandas python3-rasterio python3-build python3-pip python3-venv python3-wheel
  python3-setuptools
  chromium poppler-utils librsvg2-bin
)
# What the build needs, by the names it has where there is no apt.
homebrew_packages=(
  cmake ninja pkgconf node gdal proj geos sqlite libdeflate openssl icu4c boost tbb highway fmt
  nlohmann-json cairo harfbuzz freetype fontconfig jpeg-turbo cpp-httplib protozero libosmium
  openexr librsvg
)
conda_packages=(
  cxx-compiler c-compiler cmake ninja pkg-config nodejs libgdal proj geos sqlite libdeflate openssl
  icu zlib expat libboost-devel tbb-devel libhwy fmt nlohmann_json cairo harfbuzz freetype
  fontconfig libjpeg-turbo cpp-httplib protozero libosmium
  openexr librsvg
)
command -v npm >/dev/null || packages+=(nodejs npm)

case "${1:-}" in
  "") targets=(all) npm_flags=(--omit=dev) test_packages=() ;;
  --tests) targets=(all unit_tests) npm_flags=(--include=dev) packages+=(ccache) ;;
  *) echo "usage: $0 [--tests]" >&2 && exit 2 ;;
esac

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

name_other_packages() {
  echo "There is no apt here, so nothing is installed. The build needs one of these, or the like:"
  echo "  brew install ${homebrew_packages[*]}"
  echo "  conda install -c conda-forge ${conda_packages[*]}"
  echo "Maps are lettered in the Linux Libertine fonts if they are installed."
}

install_debian_packages() {
  local missing=() as_root=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing: ${missing[*]}"
  if ((EUID != 0)); then
    command -v sudo >/dev/null ||
      { echo "There is no sudo here: install these as root, then run this again." >&2 && exit 1; }
    echo "That needs root, so apt-get will be run with sudo."
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -q
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -q -y --no-install-recommends "${missing[@]}"
}

install_npm_packages() {
  npm ls "${npm_flags[@]}" >/dev/null 2>&1 ||
    npm ci --ignore-scripts --no-audit --no-fund "${npm_flags[@]}"
}

build() { cmake --build build --parallel "$(nproc)" --target "${targets[@]}"; }

if has_apt; then install_debian_packages "${packages[@]}"; else name_other_packages; fi
install_npm_packages
# Compiling each folder as one unit makes a first build several times as fast.
[[ -f build/CMakeCache.txt ]] || cmake -B build -G Ninja -DCMAKE_UNITY_BUILD=ON
if has_apt && ((${#test_packages[@]} > 0)); then
  # apt keeps to one core, so the build starts beside it. An upgrade under way can upset that
  # build, so only the one that follows counts.
  build &
  trap wait EXIT
  install_debian_packages "${test_packages[@]}"
  wait
fi
build
