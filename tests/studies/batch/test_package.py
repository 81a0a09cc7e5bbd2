"""The PDF and the DXF of a schedule, and of one case."""

import ezdxf
import pypdf

import substruct
from tests.kit import EXAMPLES


def test_a_schedules_package_has_each_row_and_names_those_that_are_bad(tmp_path, command):
    rows = tmp_path / "rows.csv"
    rows.write_text("Beam mark,beam.span [ft],count\nB7,12,3\nB8,20,1\nB9,long,1\n")
    done = command(
        "schedule", EXAMPLES / "floor_schedule.toml", rows, "--out", tmp_path, "--pdf", "--dxf", "--jobs", "1"
    )
    assert done.returncode == 2  # for the bad row
    pages = "".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "calculations.pdf").pages)
    texts = " ".join(entity.plain_text() for entity in ezdxf.readfile(tmp_path / "details.dxf").query("TEXT MTEXT"))
    for text in (pages, texts):
        assert all(mark in text for mark in ("B7", "B8", "B9"))


def test_one_case_has_a_cover_and_criteria_in_full_and_none_in_summary(tmp_path):
    result = substruct.size(EXAMPLES / "column.toml")
    result.save(tmp_path, pdf=True)
    cover, front, *_ = (page.extract_text() for page in pypdf.PdfReader(tmp_path / "calculations.pdf").pages)
    assert "Sheet 1 of" in cover and "Contents" in front and "Design criteria" in front
    result.save(tmp_path, pdf=True, detail="summary")
    assert len(pypdf.PdfReader(tmp_path / "calculations.pdf").pages) <= 2
