#!/usr/bin/python3
"""Runs the shards of a tile pyramid, or a batch of recipes, on a Dask cluster.

    run_on_dask.py tiles --shards 64 -o map.pmtiles -- --endless --seed 7 --zoom 0-7
    run_on_dask.py recipes -o worlds samples/recipes/*.json

Terrane's outputs appear whole or not at all, so a task whose output exists is done: run the same
command again to resume. Workers need the program, and the same paths as this machine.
"""

import argparse
import contextlib
import hashlib
import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional

from distributed import Client, LocalCluster, as_completed

LOOPBACK = "127.0.0.1"
USAGE_STATUS = 2


@dataclass(frozen=True)
class Task:
    command: tuple[str, ...]
    output: Path
    folder: Path


class Refused(Exception):
    """A request that no retry can mend."""


def run(task: Task) -> Optional[str]:
    """Returns Terrane's reason if it refuses the task, and raises if it fails, so Dask retries."""
    if task.output.exists():
        return None
    done = subprocess.run([*task.command, "-q", "-o", str(task.output)], cwd=task.folder,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    # The process of a worker that died may have finished the same task meanwhile.
    if done.returncode == 0 or task.output.exists():
        return None
    if done.returncode == USAGE_STATUS:
        return done.stderr.strip()
    raise RuntimeError(done.stderr.strip() or f"terrane ended with status {done.returncode}")


@contextlib.contextmanager
def connected(options: argparse.Namespace) -> Iterator[Client]:
    if options.scheduler:
        with Client(options.scheduler) as client:
            yield client
        return
    # Left to themselves, the dashboards listen on every interface.
    with LocalCluster(n_workers=options.workers, threads_per_worker=1, host=LOOPBACK,
                      dashboard_address=f"{LOOPBACK}:0",
                      worker_dashboard_address=f"{LOOPBACK}:0") as cluster:
        with Client(cluster) as client:
            yield client


def run_all(tasks: list[Task], options: argparse.Namespace) -> None:
    waiting = [task for task in tasks if not task.output.exists()]
    print(f"{len(tasks) - len(waiting)} of {len(tasks)} done already", flush=True)
    if not waiting:
        return
    failures = 0
    with connected(options) as client:
        futures = client.map(run, waiting, retries=options.retries, pure=False)
        outputs = {future: task.output for future, task in zip(futures, waiting)}
        for future in as_completed(futures):
            try:
                refusal = future.result()
            except Exception as error:  # Whatever the worker raised, or the loss of workers.
                failures += 1
                print(f"{outputs[future]}: {error}", file=sys.stderr)
                continue
            if refusal:
                raise Refused(refusal)
            print(f"made {outputs[future]}", flush=True)
    if failures:
        sys.exit(f"{failures} of {len(tasks)} failed; run the same command again to resume")


def command(options: argparse.Namespace, *words: object) -> tuple[str, ...]:
    return tuple(map(str, (options.program, *words, "--threads", options.threads)))


def make_tiles(options: argparse.Namespace) -> None:
    output: Path = options.output.resolve()
    if output.suffix.lower() not in (".mbtiles", ".pmtiles"):
        raise Refused(f"{output} must end in .mbtiles or .pmtiles")
    if output.exists():
        raise Refused(f"{output} exists; remove it or name another file")
    # Named after the request, so that another request never resumes from these parts.
    request = hashlib.sha256(json.dumps([options.shards, options.flags]).encode()).hexdigest()
    parts = output.with_name(f"{output.name}.parts-{request[:8]}")
    parts.mkdir(parents=True, exist_ok=True)
    tasks = [Task(command(options, "tiles", *options.flags, "--shard", f"{index}/{options.shards}"),
                  parts / f"{index}.pmtiles", Path.cwd())
             for index in range(1, options.shards + 1)]
    try:
        run_all(tasks, options)
    finally:
        with contextlib.suppress(OSError):
            parts.rmdir()  # Only if it is empty.
    merge = [options.program, "merge", *(task.output.name for task in tasks), "-o", output]
    if subprocess.run(merge, cwd=parts).returncode != 0:
        sys.exit(f"the shards stay in {parts}")
    shutil.rmtree(parts, ignore_errors=True)


def make_worlds(options: argparse.Namespace) -> None:
    tasks: dict[str, Task] = {}
    for recipe in options.recipes:
        name = recipe.resolve().parent.name if recipe.name == "world.json" else recipe.stem
        if name in tasks:
            raise Refused(f"two recipes would both make {options.output / name}; rename one")
        tasks[name] = Task(command(options, "run", recipe.resolve()),
                           options.output.resolve() / name, Path.cwd())
    options.output.mkdir(parents=True, exist_ok=True)
    run_all(list(tasks.values()), options)


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not 1 or more")
    return int(text)


def program_path(text: str) -> str:
    found = shutil.which(text)
    if not found:
        raise argparse.ArgumentTypeError(f"{text} is no program; give the path to terrane")
    return os.path.abspath(found)


def parse_arguments() -> argparse.Namespace:
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("-o", "--output", type=Path, required=True)
    shared.add_argument("--scheduler", help="such as tcp://HOST:8786 (default: a local cluster)")
    shared.add_argument("--workers", type=positive, help="of the local cluster (default: cores)")
    shared.add_argument("--threads", type=positive, default=1, help="for each task (default: 1)")
    shared.add_argument("--retries", type=int, default=2, help="of a failed task (default: 2)")
    shared.add_argument("--program", type=program_path, default="terrane")
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    jobs = parser.add_subparsers(required=True, metavar="tiles|recipes")
    tiles = jobs.add_parser("tiles", parents=[shared], help="make shards, and merge them")
    tiles.add_argument("--shards", type=positive, required=True)
    tiles.add_argument("flags", nargs="+", help="after --, the arguments of 'terrane tiles'")
    tiles.set_defaults(job=make_tiles)
    recipes = jobs.add_parser("recipes", parents=[shared], help="make a world from each recipe")
    recipes.add_argument("recipes", nargs="+", type=Path)
    recipes.set_defaults(job=make_worlds)
    return parser.parse_args()


def main() -> None:
    options = parse_arguments()
    try:
        options.job(options)
    except Refused as refusal:
        print(refusal, file=sys.stderr)
        sys.exit(USAGE_STATUS)


if __name__ == "__main__":
    main()
