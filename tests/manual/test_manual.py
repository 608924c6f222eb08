import re

from edits import rows
from run_blocks import commands_of, environment, run


def test_the_tutorial_runs_as_written(root, build, tmp_path):
    page = root / "docs/tutorial.md"
    (tmp_path / "test_census.py").write_text(
        re.search(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL)[1])
    env = {**environment(build), "TERRANE_CACHE": str(tmp_path / "cache")}
    said = [run(command, tmp_path, env) for command in commands_of(page)]
    assert "1 passed" in said[-1] and (tmp_path / "site/index.html").exists()
    areas = rows(tmp_path / "mine", "municipalities").values()
    assert "Port Example" in [area["name"] for area in areas]


def test_every_link_leads_to_a_file_and_a_heading(root):
    def anchors(page):
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
                for heading in re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))}

    links = [(page, *link) for page in [root / "README.md", *root.glob("docs/*.md")]
             for link in re.findall(r"\]\(([^)#: ]*)(?:#([^)]*))?\)", page.read_text("utf-8"))]
    assert len(links) > 100
    for page, file, anchor in links:
        target = page.parent / file if file else page
        assert target.exists() and (not anchor or anchor in anchors(target)), (page, file, anchor)
