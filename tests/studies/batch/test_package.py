"""A schedule's PDF and DXF."""

import ezdxf
import pypdf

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
