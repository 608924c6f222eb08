"""What `cmake --install` and the Debian package deliver works away from the checkout."""

import os
import shutil
import subprocess
import sys
import urllib.request

import pytest


def output_of(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    output_of("cmake", "--install", build, "--prefix", folder)
    return folder


@pytest.fixture(scope="module")
def package(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    output_of("cpack", "--config", build / "CPackConfig.cmake", "-B", folder)
    return next(folder.glob("terrane_*.deb"))


def test_the_package_names_its_libraries_and_holds_what_is_installed(package, prefix):
    depends = output_of("dpkg-deb", "--field", package, "Depends")
    assert "libgdal" in depends and "fonts-linuxlibertine" in depends
    listing = output_of("dpkg-deb", "--contents", package)
    for file in prefix.rglob("*"):
        assert f"./usr/{file.relative_to(prefix)}" in listing


def test_the_packaged_program_makes_and_serves_a_world(package, tmp_path):
    output_of("dpkg-deb", "--extract", package, tmp_path)
    program = tmp_path / "usr/bin/terrane"
    recipe = tmp_path / "usr/share/doc/terrane/recipes/island.json"
    output_of(program, "run", recipe, "--size", 64, "-o", "world", cwd=tmp_path)
    command = [program, "serve", "world", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = next(word for word in server.stdout.readline().split() if "://" in word)
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"maplibre" in direct.open(url).read()
            assert b"vector_layers" in direct.open(url.rstrip("/") + "/tiles.json").read()
        finally:
            server.terminate()


def test_pytest_finds_the_packaged_plugin(package, tmp_path):
    output_of("dpkg-deb", "--extract", package, tmp_path)
    (tmp_path / "test_mine.py").write_text(
        "def test_seed(terrane_world):\n    assert terrane_world.parameters['seed'] == 1\n")
    environment = {"PATH": str(tmp_path / "usr/bin"), "HOME": str(tmp_path),
                   "PYTHONPATH": str(tmp_path / "usr/lib/python3/dist-packages")}
    assert " 1 passed" in output_of(sys.executable, "-m", "pytest", "test_mine.py", cwd=tmp_path,
                                    env=environment)


def test_gdal_loads_the_installed_driver(prefix):
    plugins = next(prefix.rglob("gdalplugins"))
    environment = {**os.environ, "GDAL_DRIVER_PATH": str(plugins)}
    assert "Size is 64, 64" in output_of(
        "gdalinfo", "TERRANE:island?size=64&seed=1", env=environment
    )


def test_the_sample_project_finds_and_uses_the_library(prefix, root, tmp_path):
    source = shutil.copytree(root / "samples/library", tmp_path / "sample")
    output_of("cmake", "-S", source, "-B", tmp_path, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    output_of("cmake", "--build", tmp_path)
    sample = tmp_path / "largest_towns"
    lines = output_of(sample, root / "samples/recipes/island.json", tmp_path / "world").splitlines()
    populations = [int(line.split(": ")[1]) for line in lines[1:]]
    assert len(populations) == 5 and populations == sorted(populations, reverse=True)

    failed = subprocess.run([sample, "absent.json", "x"], capture_output=True, text=True)
    assert failed.returncode == 1 and "absent.json" in failed.stderr


def test_the_manual_page_renders_without_warnings(prefix):
    page = subprocess.run(
        ["man", "--warnings", "--local-file", prefix / "share/man/man1/terrane.1"],
        capture_output=True,
        text=True,
        env={**os.environ, "MANWIDTH": "100"},
    )
    assert page.stderr == ""
    assert "terrane island -o DIR" in page.stdout and "--width-km" in page.stdout


@pytest.mark.parametrize(
    "typed, offered",
    [
        ("isl", ["island"]),
        ("island --wi", ["--width-km"]),
        ("island --shape ar", ["archipelago"]),
        ("info --j", ["--json"]),
        ("info wor", []),
    ],
)
def test_bash_completes_commands_flags_and_choices(prefix, typed, offered):
    script = (
        'source "$0"; COMP_WORDS=(terrane "$@"); COMP_CWORD=$#; _terrane; echo "${COMPREPLY[@]}"'
    )
    completion = prefix / "share/bash-completion/completions/terrane"
    assert output_of("bash", "-c", script, completion, *typed.split()).split() == offered
