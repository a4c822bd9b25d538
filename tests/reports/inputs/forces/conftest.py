import pytest

from tests.reports.inputs.forces.exports import ETABS


@pytest.fixture
def exported(studs, tmp_path):
    """Checks members under rows of forces from ETABS."""

    def run(rows, *options, members="name\nC1\n", job='program = "ETABS"', header=ETABS, **defaults):
        (tmp_path / "export.csv").write_text(header + rows)
        return studs(members, *options, job=f'forces = "export.csv"\n{job}', **defaults)

    return run
