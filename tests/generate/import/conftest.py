import pytest

pytest.register_assert_rewrite("importing")
from importing import Imported  # noqa: E402


@pytest.fixture
def imported(terrane, tmp_path):
    def run(file, *flags):
        folder = tmp_path / "world"
        done = terrane("import", file, "--seed", 1, "--towns", 3, *flags, "-o", folder,
                       "--overwrite")
        return Imported(folder, done.stderr)

    return run
