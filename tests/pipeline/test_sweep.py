import pytest
from sweep import random_recipe


@pytest.mark.parametrize("number", range(12))
def test_a_random_recipe_makes_a_lawful_world(terrane, program, tmp_path, number):
    terrane(*random_recipe(program, number), "-q", "-o", tmp_path / "world")
    terrane("check", tmp_path / "world")
