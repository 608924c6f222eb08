"""The built program, and small worlds that are made once for all tests."""

import fcntl
import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent

# GDAL and NumPy load OpenBLAS, whose idle threads spin for a third of each short program's time.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build():
    """The build folder; TERRANE_BUILD picks another, such as one with sanitizers."""
    return Path(os.environ.get("TERRANE_BUILD", ROOT / "build")).resolve()


@pytest.fixture(scope="session")
def program(build):
    assert (build / "terrane").exists(), "build the program first: samples/setup.sh --tests"
    return build / "terrane"


@pytest.fixture(scope="session")
def terrane(program):
    """Runs the program, asserts its exit status, and returns the CompletedProcess."""

    def run(*arguments, status=0, **options):
        done = subprocess.run(
            [program, *map(str, arguments)], capture_output=True, text=True, timeout=300, **options
        )
        assert done.returncode == status, re.sub(r"(?m)^ok .*\n", "", done.stdout) + done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def make_world(terrane, tmp_path_factory):
    """The folder that `terrane ARGUMENTS` makes. It is shared, so copy it before changing it."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent

    def make(*arguments):
        key = hashlib.sha256(repr([str(word) for word in arguments]).encode()).hexdigest()[:12]
        folder = shared / f"world-{key}"
        with open(shared / f"{key}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not folder.exists():
                terrane(*arguments, "-o", folder, "-q")
        return folder

    return make


@pytest.fixture(scope="session")
def island(make_world):
    return make_world("island", "--seed", 7, "--size", 384)


@pytest.fixture(scope="session")
def planet(make_world):
    return make_world("planet", "--seed", 7, "--size", 384)


@pytest.fixture(scope="session")
def street_world(make_world):
    """A few small towns with their streets and buildings."""
    return make_world("island", "--seed", 7, "--size", 128, "--width-km", 10, "--towns", 4,
                      "--max-elevation", 300, "--population", 4000, "--streets", "on")


@pytest.fixture
def island_copy(island, tmp_path):
    """An island that the test may change."""
    return Path(shutil.copytree(island, tmp_path / "copy"))


@pytest.fixture(scope="session")
def postgis():
    """A server of our own, on a socket in its own folder. PostgreSQL will not run as root."""
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"))
    user = "nobody" if os.getuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)
        env = {key: value for key, value in os.environ.items() if not key.startswith("PG")}
        env.update(PGHOST=folder, PGPORT="5432", PGUSER="cook", PGDATA=f"{folder}/data")

        def run(program, *arguments):
            subprocess.run([programs / program, *arguments], check=True, user=user, cwd=folder,
                           env=env, stdout=subprocess.DEVNULL)

        run("initdb", "--no-sync", "-A", "trust", "-U", "cook", "-E", "UTF8", "--locale=C")
        run("pg_ctl", "start", "-l", "log", "-o", f"-F -h '' -k {folder}")
        try:
            run("createdb", "terrane")
            run("psql", "-d", "terrane", "-c", "CREATE EXTENSION postgis")
            yield env
        finally:
            run("pg_ctl", "stop", "-m", "immediate")
