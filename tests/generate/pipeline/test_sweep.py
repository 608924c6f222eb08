import pytest
from sweep import Recipe, outcome_of


@pytest.mark.parametrize("number", range(14))
def test_a_random_recipe_makes_a_lawful_world(program, tmp_path, number):
    recipe = Recipe(program, number, tmp_path)
    assert outcome_of(recipe, [[program, "check"]]) == ("lawful", ""), recipe.steps
