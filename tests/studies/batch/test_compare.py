import pytest

import substruct
from studies.batch.compare import compare
from studies.cases.source import Source
from tests.kit import EXAMPLES

WALL = EXAMPLES / "wall_schedule.toml"


def test_results_stand_side_by_side_in_one_system(command, open_page, tmp_path):
    substruct.size(WALL, units="us").save(tmp_path / "us")
    substruct.size(WALL, units="si").save(tmp_path / "si")
    rows = {row[0]: row[1:] for row in compare([tmp_path / "us", tmp_path / "si" / "result.json"]).rows}
    assert rows["weight [lb/ft]"][0] == pytest.approx(rows["weight [lb/ft]"][1])
    assert "design.section" in command("compare", "us", "si", "--out", "both").stdout
    assert open_page(tmp_path / "both" / "compare.html").locator("#lines .scatterlayer .trace").count() == 2


def test_studies_show_where_the_lead_changes(open_page, tmp_path):
    sweep = {"sweep": {"wall.height": ["4 ft", "8 ft", "12 ft"]}}
    for name, sections in (("light", ["W21X55"]), ("heavy", ["W24X94"])):
        substruct.sweep(Source.read(WALL).with_values({"design.section": sections}).raw | sweep, out=tmp_path / name)
    comparison = compare([tmp_path / "light", tmp_path / "heavy"])
    assert [row[-1] for row in comparison.rows[1:]] == ["light", "light", "heavy"]
    assert "heavy takes the lead at wall.height [ft] = 12" in comparison.findings[-1]
    comparison.save(tmp_path)
    assert open_page(tmp_path / "compare.html").locator("#table tr").count() == 4


@pytest.mark.parametrize("content", ["", "[]", "{}", '{"format": 1}', '{"format": 2}'])
def test_another_file_is_refused(tmp_path, content):
    (tmp_path / "other.json").write_text(content)
    with pytest.raises(substruct.InputError, match=r"other\.json"):
        compare([tmp_path / "other.json"] * 2)
