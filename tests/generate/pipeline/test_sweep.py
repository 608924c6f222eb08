import pytest
from sweep import Recipe, outcome_of


# Crowded hamlets, a station by the pole, a town on a river's node, an islet's port, a town that no
# road reaches, one that is put down inside another, one on a cliff, a closed lake at the seam, a
# field by a tiny pond, streets in another CRS, a road beside a track on oblong cells, a town that a
# flood hems in, blocks that abut in another CRS, a hamlet that grows round open land, and a
# river bank with a spike.
HARD_CASES = [1030, 1178, 1186, 1158, 1175, 1196, 1225, 1388, 1257, 1252, 1578, 69, 194, 778, 976]
CRSS = {1: "EPSG:2160", 5: "EPSG:23866", 7: "IGNF:FAKA50G", 11: "IAU_2015:49930",
        69: "EPSG:6539", 778: "EPSG:7363", 1225: "IAU_2015:100000565", 1257: "EPSG:26768"}


@pytest.mark.parametrize("number", [*range(14), *HARD_CASES])
def test_a_random_recipe_makes_a_lawful_world(program, tmp_path, number):
    recipe = Recipe(program, number, tmp_path, CRSS.get(number, "EPSG:32530"))
    assert outcome_of(recipe, [[program, "check"]]) == ("lawful", ""), recipe.steps


def test_a_town_that_is_given_more_people_than_it_has_room_for_is_refused(program, tmp_path):
    outcome, words = outcome_of(Recipe(program, 552, tmp_path), [])
    assert outcome == "refused" and "'St. Anne's <&>' has 900 people, but room for" in words


def test_a_window_on_a_tiny_moon_leaves_out_the_towns_that_have_no_room(terrane, tmp_path):
    terrane("endless", "--seed=101", "--size=48", "--crs=IAU_2015:63375", "--width-km=1",
            "--streets=off", "-o", tmp_path / "moon")
    terrane("check", tmp_path / "moon")
