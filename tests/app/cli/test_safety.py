"""An existing world stays whole, whatever happens to the run that would replace it."""

import json
import resource
import shutil
import signal
import subprocess

import pytest
from folders import fingerprint, manifest

NEW = ("island", "--seed", "2", "--size", "32", "--towns", "5")
SLOW = ("island", "--seed", "3", "--size", "128", "--progress", "json")


@pytest.fixture(autouse=True, params=["native calls", "plain POSIX"])
def system_calls(request, monkeypatch):
    if request.param == "plain POSIX":
        monkeypatch.setenv("TERRANE_POSIX_ONLY", "1")


@pytest.fixture
def old(make_world, tmp_path):
    """A world in a folder of its own, with some of its user's files."""
    folder = shutil.copytree(make_world("island", "--seed", 1, "--size", 32), tmp_path / "old")
    (folder / "notes").mkdir()
    (folder / "notes/mine.txt").write_text("keep me")
    (folder / "link").symlink_to("notes/mine.txt")
    return folder


def start_until(program, folder, stage):
    """A run that is frozen as soon as it reports the stage."""
    command = [program, *SLOW, "-o", folder, "--overwrite"]
    process = subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL)
    for line in process.stderr:
        if stage in (None, json.loads(line).get("stage")):
            process.send_signal(signal.SIGSTOP)
            return process
    raise AssertionError(f"the run never reached {stage}")


def finish(process, number):
    process.send_signal(number)
    process.send_signal(signal.SIGCONT)
    process.communicate(timeout=60)
    return process.returncode


def test_an_existing_folder_needs_overwrite_even_if_empty(terrane, old, tmp_path):
    before = fingerprint(old)
    assert "--overwrite" in terrane(*NEW, "-o", old, status=2).stderr
    assert fingerprint(old) == before
    (tmp_path / "empty").mkdir()
    terrane(*NEW, "-o", tmp_path / "empty", status=2)
    terrane(*NEW, "-o", tmp_path / "empty", "--overwrite")


def test_overwrite_refuses_what_is_not_a_world(terrane, old):
    before = fingerprint(old)
    assert "no world.json" in terrane(*NEW, "-o", old / "notes", "--overwrite", status=2).stderr
    assert "is a file" in terrane(*NEW, "-o", old / "dem.tif", "--overwrite", status=2).stderr
    assert fingerprint(old) == before


@pytest.mark.parametrize("way", ["by name", "through a link", "from inside"])
def test_overwrite_keeps_the_users_files_and_drops_stale_ones(terrane, make_world, old, way):
    recorded = manifest(old)
    recorded["files"]["wind.tif"] = "0"
    (old / "world.json").write_text(json.dumps(recorded))
    for stale in ("wind.tif", "dem.tif.aux.xml", "world.gpkg-wal"):
        (old / stale).write_text("of the old world")
    (old.parent / "alias").symlink_to(old)
    inode = old.stat().st_ino

    target = {"by name": f"{old}/", "through a link": old.parent / "alias", "from inside": "."}[way]
    terrane(*NEW, "-o", target, "--overwrite", cwd=old if way == "from inside" else None)

    assert (old / "link").is_symlink() and (old / "link").read_text() == "keep me"
    files = fingerprint(old)
    del files["link"], files["notes/mine.txt"]
    assert files == fingerprint(make_world(*NEW))
    assert sorted(entry.name for entry in old.parent.iterdir()) == ["alias", "old"]
    assert way != "from inside" or old.stat().st_ino == inode


def test_a_users_file_is_not_replaced_by_one_that_the_old_world_lacked(terrane, old):
    recorded = manifest(old)
    del recorded["files"]["koppen.tif"]
    (old / "world.json").write_text(json.dumps(recorded))
    before = fingerprint(old)
    assert "koppen.tif" in terrane(*NEW, "-o", old, "--overwrite", status=1).stderr
    assert fingerprint(old) == before


def test_a_kill_at_any_stage_leaves_the_old_world_and_the_next_run_clears_up(terrane, program, old):
    lines = terrane(*NEW, "-o", old, "--overwrite", "--progress", "json").stderr.splitlines()
    stages = list(dict.fromkeys(json.loads(line)["stage"] for line in lines))
    assert len(stages) > 3
    before = fingerprint(old)
    for stage in stages:
        assert finish(start_until(program, old, stage), signal.SIGKILL) == -signal.SIGKILL
        assert fingerprint(old) == before
    assert len(list(old.parent.iterdir())) == 2
    terrane(*NEW, "-o", old, "--overwrite")
    assert list(old.parent.iterdir()) == [old]


def test_a_killed_first_run_leaves_no_world(terrane, program, tmp_path):
    finish(start_until(program, tmp_path / "world", "writing"), signal.SIGKILL)
    assert not (tmp_path / "world").exists()
    terrane(*NEW, "-o", tmp_path / "world")
    assert list(tmp_path.iterdir()) == [tmp_path / "world"]


def test_a_world_set_aside_by_a_killed_run_is_put_back(terrane, old):
    before = fingerprint(old)
    (old.parent / ".old.terrane-partial").mkdir()
    old.rename(old.parent / ".old.terrane-partial/old")
    terrane(*NEW, "-o", old, status=2)
    assert fingerprint(old) == before and list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize("number, stage", [(signal.SIGINT, None), (signal.SIGTERM, "writing")])
def test_an_interrupted_run_cleans_up_after_itself(program, old, number, stage):
    before = fingerprint(old)
    assert finish(start_until(program, old, stage), number) == -number
    assert fingerprint(old) == before and list(old.parent.iterdir()) == [old]


def test_one_request_that_arrives_many_times_still_cleans_up(program, old):
    run = start_until(program, old, "writing")
    for number in (signal.SIGTERM, signal.SIGCONT, *[signal.SIGTERM] * 500):
        run.send_signal(number)
    run.communicate()
    assert run.returncode == -signal.SIGTERM and list(old.parent.iterdir()) == [old]


def test_a_second_run_at_one_target_is_refused(terrane, program, tmp_path):
    first = start_until(program, tmp_path / "world", "writing")
    try:
        refusal = terrane(*NEW, "-o", tmp_path / "world", "--overwrite", status=1).stderr
    finally:
        assert finish(first, signal.SIGCONT) == 0
    assert "another run is writing" in refusal
    assert manifest(tmp_path / "world")["parameters"]["seed"] == 3
    terrane("check", tmp_path / "world")


@pytest.mark.parametrize("name, room", [("fresh", 0), ("old", 40_000), ("old", 200_000)])
def test_running_out_of_room_fails_cleanly(terrane, old, room, name):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    before = fingerprint(old)
    done = terrane(*NEW, "-o", old.parent / name, "--overwrite", status=1, preexec_fn=limit_files)
    assert "File too large" in done.stderr and len(done.stderr.splitlines()) == 1
    assert fingerprint(old) == before and list(old.parent.iterdir()) == [old]
