import pytest
from sweep import make, random_recipe


@pytest.mark.parametrize("number", range(12))
def test_a_random_recipe_makes_a_lawful_world(terrane, program, tmp_path, number):
    done = make(program, random_recipe(program, number), tmp_path / "world")
    assert done.returncode == 0, done.stderr
    terrane("check", tmp_path / "world")
