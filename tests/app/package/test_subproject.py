"""Another project can fetch Terrane's source and build the library as part of itself."""

import shutil
import subprocess

import pytest

HOST = """
#include <gdal.h>
#include <cstdio>
#include <terrane/terrane.hpp>

int main(int, char** argv) {
  terrane::write_world(terrane::generate({"island", {{"seed", "1"}, {"size", "32"}}}), argv[1]);
  if (GDALGetDriverCount() == 0) GDALAllRegister();
  std::puts(GDALGetDriverByName("GeoJSON") != nullptr ? "has GeoJSON" : "has lost GeoJSON");
}
"""


def output_of(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def sample(root, tmp_path_factory):
    """The build folder of samples/library, which has fetched the sources as they stand."""
    folder = tmp_path_factory.mktemp("subproject")
    remote = folder / "terrane"
    for part in ("include", "src"):
        shutil.copytree(root / part, remote / part)
    shutil.copy(root / "CMakeLists.txt", remote)
    git = ("git", "-C", remote, "-c", "user.name=Test", "-c", "user.email=test@example.org")
    output_of(*git, "init", "--initial-branch=main")
    output_of(*git, "add", ".")
    output_of(*git, "commit", "--message=Terrane")
    # The main build is GCC's, so this one proves Clang, which is also the quicker unoptimised.
    output_of("cmake", "-S", root / "samples/library", "-B", folder / "build", "-G", "Ninja",
              f"-DTERRANE_REPOSITORY={remote.as_uri()}", "-DCMAKE_UNITY_BUILD=ON",
              "-DTERRANE_UNITY_BY_TARGET=ON", "-DCMAKE_CXX_COMPILER=clang++",
              "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
    output_of("cmake", "--build", folder / "build", "--parallel", 2)
    return folder / "build"


def test_the_sample_runs(sample, root, tmp_path):
    printed = output_of(sample / "largest_towns", root / "samples/recipes/island.json",
                        tmp_path / "world")
    assert len(printed.splitlines()) == 6


def test_the_parent_keeps_its_own_settings(sample):
    commands = (sample / "compile_commands.json").read_text().splitlines()
    own = [line for line in commands if '"command"' in line and "largest_towns.dir" in line]
    assert len(own) == 1 and " -W" not in own[0] and " -f" not in own[0] and " -O" not in own[0]
    assert not any("-Werror" in line for line in commands)
    cache = (sample / "CMakeCache.txt").read_text()
    assert "CMAKE_BUILD_TYPE:STRING=\n" in cache and "NPM:" not in cache


def test_a_host_that_registers_drivers_only_when_there_are_none_has_them_all(root, build, tmp_path):
    (tmp_path / "host.cpp").write_text(HOST)
    output_of("c++", "-std=c++20", tmp_path / "host.cpp", "-o", tmp_path / "host",
              f"-I{root / 'include'}", f"-L{build}", f"-Wl,-rpath,{build}", "-lterrane",
              *output_of("pkg-config", "--cflags", "--libs", "gdal").split())
    assert output_of(tmp_path / "host", tmp_path / "world") == "has GeoJSON\n"
