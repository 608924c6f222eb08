"""The fixtures `terrane_world` and `terrane_case`, each with a marker of its name."""

from typing import Any

import pytest

from .fixtures import cases
from .generators import generate
from .world import World

# Quick to make, and the same in every run.
TEST_WORLD = {"seed": 1, "size": 256}


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "terrane_world(generator='island', **parameters): the recipe of terrane_world")
    config.addinivalue_line(
        "markers", "terrane_case(*names_or_tags, seed=1): the cases that terrane_case runs over")


@pytest.fixture
def terrane_world(request: Any) -> World:
    """A small island, or the world that the test's marker of this name describes."""
    marker = request.node.get_closest_marker("terrane_world")
    recipe = {**TEST_WORLD, **(marker.kwargs if marker else {}), **getattr(request, "param", {})}
    generator = recipe.pop("generator", marker.args[0] if marker and marker.args else "island")
    return generate(str(generator), **recipe)


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if "terrane_case" in metafunc.fixturenames:
        marker = metafunc.definition.get_closest_marker("terrane_case")
        chosen = cases(*marker.args, **marker.kwargs) if marker else cases()
        metafunc.parametrize("terrane_case", chosen, ids=[case.name for case in chosen])
