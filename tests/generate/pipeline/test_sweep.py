import pytest
from sweep import Recipe, outcome_of


# Crowded hamlets, a station by the pole, a town on a river's node, an islet's port, a town that no
# road reaches, one that is put down inside another, one on a cliff, a closed lake at the seam, a
# field by a tiny pond, streets in another CRS, and a road beside a track on oblong cells.
HARD_CASES = [1030, 1178, 1186, 1158, 1175, 1196, 1225, 1388, 1257, 1252, 1578]
CRSS = {1: "EPSG:2160", 5: "EPSG:23866", 7: "IGNF:FAKA50G", 11: "IAU_2015:49930",
        1225: "IAU_2015:100000565", 1257: "EPSG:26768"}


@pytest.mark.parametrize("number", [*range(14), *HARD_CASES])
def test_a_random_recipe_makes_a_lawful_world(program, tmp_path, number):
    recipe = Recipe(program, number, tmp_path, CRSS.get(number, "EPSG:32530"))
    assert outcome_of(recipe, [[program, "check"]]) == ("lawful", ""), recipe.steps
