"""Help, progress, and what the program says to bad input."""

import json
import os
import pty
import re
import shlex
import subprocess

import pytest
from folders import fingerprint, manifest

TINY = ("island", "--seed", 1, "--size", 32, "--towns", 5)


@pytest.mark.parametrize(
    "line, complaint",
    [
        ("iland", "did you mean 'island'"),
        ("--seed 3", "a command must come before '--seed'"),
        ("island --sead 3", "did you mean '--seed'"),
        ("island --width=3", "did you mean '--width-km'"),
        ("island --shape blub", "did you mean 'blob'"),
        ("island --size 0", "--size: '0' is out of range; give a whole number from 32"),
        ("island --size 99999999", "'99999999' is out of range"),
        ("island --size 64 --size 65", "--size is given twice"),
        ("island --size --seed 3", "--size needs a value"),
        ("island --erosion NaN", "--erosion: 'NaN' is not a number"),
        ("island --seed ''", "--seed is empty"),
        ("island --crs EPSG:99999", "'EPSG:99999' is not a known CRS"),
        ("island --bbox 0,80,10,95", "outside the domain"),
        ("island --bbox 0,0,1,1 --center 3,4", "--bbox and --center cannot be given together"),
        ("island -q -v", "cannot be given together"),
        ("island --co COMPRES=LZW", "did you mean 'COMPRESS'"),
        ("island --co COMPRESS=SQUEEZE", "SQUEEZE"),
        ("island --co COMPRESS=JPEG", "would change heights"),
        ("island --co TARGET_SRS=EPSG:3857", "keeps the cells as they are"),
        ("island stray", "does not expect 'stray'"),
        ("planet --crs EPSG:3857", "has no flag '--crs'"),
        ("run", "needs FILE"),
        ("run absent.json", "cannot read 'absent.json'"),
    ],
)
def test_bad_usage_is_named_and_leaves_nothing(terrane, tmp_path, line, complaint):
    done = terrane(*shlex.split(line), "-o", "deep/world", status=2, cwd=tmp_path)
    assert complaint in done.stderr
    assert done.stdout == "" and list(tmp_path.iterdir()) == []


def test_a_bad_value_is_reported_as_json_when_progress_is(terrane):
    done = terrane("island", "--size", 0, "--progress", "json", status=2)
    assert "out of range" in json.loads(done.stderr)["error"]


def test_a_world_needs_an_output(terrane):
    assert "with -o" in terrane("island", status=2).stderr


def test_a_folder_that_cannot_be_made_is_refused_before_any_work(terrane, tmp_path):
    (tmp_path / "file").touch()
    done = terrane("island", "-o", tmp_path / "file/world", "--progress", "json", status=1)
    assert list(json.loads(done.stderr)) == ["error"] and "Not a directory" in done.stderr


def test_a_size_past_the_memory_is_refused_with_the_estimate(program, tmp_path):
    done = subprocess.run(
        [program, "island", "--size", "46340", "-o", tmp_path / "world"],
        capture_output=True,
        text=True,
        timeout=20,
    )
    assert done.returncode == 2 and re.search(r"\d GB", done.stderr)


def test_every_command_has_help_whose_example_names_it(terrane):
    overview = terrane("--help").stdout
    for command in json.loads(terrane("describe").stdout)["commands"]:
        assert command["example"].startswith("terrane " + command["name"])
        assert command["example"] in overview
        page = terrane(command["name"], "--help").stdout
        assert command["example"] in page
        assert all(f"--{row['name']}" in page for row in command["parameters"])


def test_the_version_is_printed(terrane):
    assert re.fullmatch(r"terrane \d+\.\d+\.\d+\n", terrane("--version").stdout)


@pytest.mark.parametrize(
    "words", ["--bbox -10,-5,-9,-4", "--BBox=-10,-5,-9,-4", "--bbox -10 -5 -9 -4"]
)
def test_a_negative_box_is_taken_however_it_is_typed(terrane, tmp_path, words):
    terrane(*TINY, *words.split(), "-o", tmp_path / "world")
    assert manifest(tmp_path / "world")["parameters"]["bbox"] == [-10, -5, -9, -4]


def test_a_random_seed_is_printed_and_recorded(terrane, tmp_path):
    done = terrane("island", "--size", 32, "-o", tmp_path / "a")
    terrane("island", "--size", 32, "-o", tmp_path / "b")
    seeds = [manifest(tmp_path / name)["parameters"]["seed"] for name in "ab"]
    assert f"seed {seeds[0]}" in done.stdout and seeds[0] != seeds[1]


def test_output_follows_the_flags(terrane, tmp_path):
    plain = terrane(*TINY, "-o", tmp_path / "plain")
    assert "world.qgz" in plain.stdout and plain.stderr == ""
    quiet = terrane(*TINY, "-o", tmp_path / "quiet", "-q")
    assert quiet.stdout + quiet.stderr == ""
    assert re.search(r"\d s  writing", terrane(*TINY, "-o", tmp_path / "verbose", "-v").stderr)
    lines = terrane(*TINY, "-o", tmp_path / "json", "--progress", "json").stderr.splitlines()
    shares = [json.loads(line)["done"] for line in lines]
    assert shares == sorted(shares) and shares[0] == 0 and shares[-1] == 1


def test_a_terminal_gets_a_bar_that_is_cleared(program, tmp_path):
    screen, terminal = pty.openpty()
    command = [program, *map(str, TINY), "-o", tmp_path / "world"]
    with subprocess.Popen(command, stderr=terminal, stdout=subprocess.DEVNULL):
        os.close(terminal)
        shown = b""
        with pytest.raises(OSError):  # How Linux reports that the other end has closed.
            while True:
                shown += os.read(screen, 4096)
    os.close(screen)
    assert b"% writing" in shown and shown.endswith(b"\r\x1b[K")


def test_info_reports_the_world_and_changes_nothing(terrane, island_copy):
    before = fingerprint(island_copy)
    facts = json.loads(terrane("info", island_copy, "--json").stdout)
    assert facts["parameters"] == manifest(island_copy)["parameters"]
    assert facts["grid"]["crs"] == "EPSG:32625"
    assert facts["layers"]["towns"] == facts["parameters"]["towns"]
    assert facts["rasters"]["dem"]["maximum"] == pytest.approx(
        facts["parameters"]["max-elevation"], rel=0.02
    )
    assert -60 < facts["rasters"]["temperature"]["maximum"] < 60
    assert "island, seed 7" in terrane("info", island_copy / "world.json").stdout
    assert fingerprint(island_copy) == before
