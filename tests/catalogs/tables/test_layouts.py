"""Schedules as people lay them out: titles, tiers of headings, totals, notes, merged cells and formulas."""

import datetime
import re

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from optimizer.errors import InputError
from tests.catalogs.tables.helpers import notes, plan, rewritten, rows, saved, template, workbook

HEAD = "mark,wall.height [ft],loads.surcharge [psf]\n"
BODY = "P1,8,100\nP2,12,200\n"
HEADER = HEAD.strip().split(",")
CELLS = [["P1", 8, 100], ["P2", 12, 200]]
TWO = [("P1", "8 ft", "100 psf"), ("P2", "12 ft", "200 psf")]


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (HEAD + BODY + "TOTAL:,20,300\n", 'totals: row 4 "TOTAL:"'),
        (HEAD + BODY + "Total,12,200\n", 'totals: row 4 "Total"'),
        (HEAD + BODY + "Sum,20,300\n", 'totals: row 4 "Sum"'),
        (HEAD + BODY + "Total length,20,\n", 'totals: row 4 "Total length"'),
        (HEAD + BODY + "Total (2 piles),20,300\n", "totals: row 4"),
        (HEAD + BODY + "Average,10,150\n", 'totals: row 4 "Average"'),
        (HEAD + BODY + ",20,300\n", 'totals: row 4 "20"'),
        (HEAD + BODY + ",Total,300\n", "totals: row 4"),
        (HEAD + "Total,20,300\n" + BODY, 'totals: row 2 "Total"'),
        (HEAD + "P1,8,100\nNorth Total,8,100\nP2,12,200\nSouth Total,12,200\nGrand Total,20,300\n", "row 3.*5.*6"),
        (HEAD + "North wall\nP1,8,100\nLevel 2,,\nP2,12,200\n", 'row 2 "North wall", row 4 "Level 2"'),
        (HEAD + BODY + "Note: heights are from the survey, dated 3 May, 2024\n", "notes or headings: row 4"),
        (HEAD + BODY + "Heights are from the survey, which is old, and may be off, by a foot\n", "row 4"),
        (HEAD + BODY + "\nNOTES\n1,Heights are from the survey\n2,See S-1\n", "row 5.*row 6.*row 7"),
        (HEAD + BODY + "\nNotes:,See sheet S-1\n,All piles are drilled\n", "row 5.*row 6"),
        (HEAD + BODY + "* By others\n(1) To the bottom of the cut\n", "row 4.*row 5"),
        (HEAD + BODY + "\nPrepared by,JS\nJob no.,100\nRev,2\nDate:,3/4/2026\n", "row 5.*row 6.*row 7.*row 8"),
        (HEAD + BODY + "\nSteel price:,0.85\n", 'row 5 "Steel price:"'),
        (HEAD + BODY + "\nAssumptions\nTypical surcharge,100\n", "row 5.*row 6"),
        (HEAD + BODY + "\nLegend\nwall.height,To the bottom of the cut\n", "row 5.*row 6"),
        (HEAD + "P1,8,100\nNote: the next is on the north side\nP2,12,200\n", "row 3"),
        (HEAD + "P1,8,100\nPage 1 of 2\n\n" + HEAD + "P2,12,200\n", "row 3.*\n.*header is repeated.*row 5"),
        ("soil.active [pcf],35\n\n" + HEAD + BODY, 'above the header: row 1 "soil.active'),
        ("design.section,W18X35\n" + HEAD + BODY, "above the header: row 1"),
        ("Title,Pile schedule\nJob,100\n" + HEAD + BODY, "columns set"),
        ("mark,Inputs,\n,wall.height [ft],loads.surcharge [psf]\n" + BODY, 'unused: "mark"'),
        ("mark,wall.height,Loads\n,ft,loads.surcharge [psf]\n" + BODY, 'unused: "mark"'),
        ("mark,wall.height,loads.surcharge\nUnits,ft,psf\n" + BODY, "columns set"),
        ('mark,"wall.height\n(ft)","loads.surcharge, psf"\n' + BODY, "columns set"),
        ("mark,,wall.height [ft],loads.surcharge [psf]\nP1,x,8,100\nP2,,12,200\n", "has no heading: column B"),
        (HEAD.strip() + ',note\nP1,8,100,"see S1,\nS2, S3, S4, S5"\nP2,12,200,6" slab\n', "columns set"),
        (HEAD.strip() + ',note\nP1,8,100,""""\nP2,12,200,"by others\n', "columns set"),
        (HEAD.strip() + ",note\nP1,8,100,total\n,,,continued here\nP2,12,200,Total\n", 'row 3 "continued here"'),
    ],
)
def test_only_the_entries_are_read_and_the_rest_is_named(tmp_path, text, named):
    planned = plan(saved(tmp_path, text))
    assert rows(planned) == TWO
    assert re.search(named, notes(planned))


@pytest.mark.parametrize(
    "mark", ["Total Wine wall", "Summit", "Max", "*P3", "Note 3", "P3:", "Rear wall at the garage", "#3", "Rev", ""]
)
def test_an_entry_with_an_odd_mark_stays_an_entry(tmp_path, mark):
    assert rows(plan(saved(tmp_path, f"{HEAD}{BODY}{mark},9,50\n"))) == [*TWO, (mark, "9 ft", "50 psf")]


@pytest.mark.parametrize("line", ["P3", "P3,,", "P3,TBD,TBD", "P3,by others,", "\nP3,,", "SP-14A", "P3,8,5,100"])
def test_an_entry_with_no_values_is_an_error_and_no_note(tmp_path, line):
    last = plan(saved(tmp_path, f"{HEAD}{BODY}{line}\n")).points[2]
    assert last.fault or last.values["wall.height"] in ("TBD", "by others")


@pytest.mark.parametrize("line", [",13.2,", "\nSteel price,0.85"])
def test_a_figure_jotted_under_the_table_is_named(tmp_path, line):
    assert "unlike the rest: row" in notes(plan(saved(tmp_path, f"{HEAD}{BODY}{line}\n")))
    assert "unlike" not in notes(plan(saved(tmp_path, f"{HEAD}{BODY}\nP3,9,\n")))


def test_an_average_case_is_no_total(tmp_path):
    assert len(rows(plan(saved(tmp_path, "soil,soil.active [pcf]\nGood,30\nAverage,35\nPoor,40\n")))) == 3


def test_numbers_and_names_from_other_locales(tmp_path):
    assert rows(plan(saved(tmp_path, f"{HEAD}P\u00a01,８．５,1\u202f250\n"))) == [("P 1", "8.5 ft", "1250 psf")]
    assert "stored as text" in notes(plan(workbook(tmp_path, [HEADER, ["P1", 8.125, "1.250"]])))
    assert "stored as text" not in notes(plan(workbook(tmp_path, [HEADER, ["P1", 8.125, 1250]])))
    (tmp_path / "table.csv").write_bytes(f"{HEAD}Свая,8,100\n".encode("cp1251"))
    assert "garbled" in notes(plan(tmp_path / "table.csv"))


def test_a_blank_group_name_is_no_total(tmp_path):
    text = "wall,wall.height [ft]\nNorth,4\n,6\n,10\nSouth,20\n"
    assert [row[1] for row in rows(plan(saved(tmp_path, text)))] == ["4 ft", "6 ft", "10 ft", "20 ft"]


def test_a_table_of_words_keeps_its_rows(tmp_path):
    text = "material.grade\nDouglas Fir-Larch No. 2\nHem-Fir No. 1\n\nDouglas Fir-Larch Select Structural\n"
    assert len(rows(plan(saved(tmp_path, text), template("beam")))) == 3


def test_grid_lines_do_not_make_a_comma_decimal(tmp_path):
    text = 'grid,loads.surcharge [psf]\n"1,2","1,250"\n'
    assert "may be a decimal or thousands" in plan(saved(tmp_path, text)).points[0].fault


@pytest.mark.parametrize("date", ["6-Dec", "Dec-06", "12/6/2026"])
def test_a_date_is_named_in_csv_too(tmp_path, date):
    assert "Excel makes a date" in plan(saved(tmp_path, f"{HEAD}P1,{date},0\n")).points[0].fault


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (HEAD + BODY + "\nmark,wall.height [m],loads.surcharge [kPa]\nP3,4,5\n", "row 5 starts another table"),
        (HEAD + BODY + "\nmark,loads.surcharge [psf],wall.height [ft]\nP3,4,5\n", "row 5 starts another table"),
        ("mark,wall.height [ft]\nP1,8\nmark,wall.height [m]\nP3,4\n", "row 3 starts another table"),
        (HEAD + BODY + ",m,kPa\nP3,4,5\n", "row 4 starts another table"),
        ("mark,P1,P2\nwall.height [ft],8,12\nloads.surcharge [psf],100,200\n", "transpose"),
        (HEAD + 'P1,8,100\nP2,","\n', "row 3 has ditto marks"),
        (HEAD + 'P1,8,100\nP2,12,"\nP3,14,"\n', "row 3 and takes in"),
        (HEAD + '"P1,8,100\n"P2,12,200\n', "row 2 and never closes"),
        (HEAD.strip() + ',note\nP1,8,100,"by others\nP2,12,200,slab 6"\n', "row 2 and takes in"),
        (HEAD.strip() + ',note\nP1,8,100,"by others\nP2,12,200,"ok"\n', "row 2 and never closes"),
        (HEAD + 'P1,8,"100\n' + BODY * 9000, "row 2 and never closes"),
        ("mark,wall.height [ft],,mark,wall.height [ft]\nP1,8,,P2,9\n", "twice"),
    ],
    ids=range(12),
)
def test_an_ambiguous_layout_is_refused(tmp_path, text, says):
    with pytest.raises(InputError, match=says):
        plan(saved(tmp_path, text))


@pytest.mark.parametrize(
    ("lines", "merge"),
    [
        ([["PILE SCHEDULE"], HEADER, *CELLS], ["A1:C1"]),
        ([HEADER, ["Wall 1"], CELLS[0], ["Wall 2"], CELLS[1], ["Heights by survey"]], ["A2:C2", "A4:C4", "A6:C7"]),
        ([[], *([None, *line] for line in [HEADER, *CELLS])], []),
        ([[HEADER[0], HEADER[1], None, HEADER[2]], ["P1", 8, None, 100], ["P2", 12, None, 200]], ["B1:C1", "B2:C2"]),
        ([HEADER, CELLS[0], [], CELLS[1]], ["A2:A3", "B2:B3", "C2:C3"]),
        ([[*HEADER, "Remarks"], [*CELLS[0], "a"], [None] * 3 + ["b"], CELLS[1]], ["A2:A3", "B2:B3", "C2:C3"]),
        ([["mark", "wall.height", "loads.surcharge"], [None, "ft", "psf"], *CELLS], ["A1:A2"]),
        (
            [["mark", "Inputs"], [None, "wall.height", "loads.surcharge"], [None, "ft", "psf"], *CELLS],
            ["A1:A3", "B1:C1"],
        ),
        ([HEADER, *CELLS, ["Total", None, "=SUM(C2:C3)"]], ["A4:B4"]),
        ([HEADER, *CELLS, [None, "=SUM(B2:B3)", "=SUM(C2:C3)"]], []),
        ([HEADER, [*CELLS[0], None, "check this", 3.2], CELLS[1], [None] * 5 + [7]], []),
        ([["Acme Engineers", None, "Job", 100], ["By", "JS", "Date", datetime.date(2026, 1, 2)], HEADER, *CELLS], []),
        ([["Acme Engineers", None, None, None, None, "Sheet A"], HEADER, *CELLS], []),
    ],
    ids=range(13),
)
def test_a_workbook_as_people_draw_it(tmp_path, lines, merge):
    assert rows(plan(workbook(tmp_path, lines, merge))) == TWO


def test_a_cell_merged_across_reaches_each_key(tmp_path):
    book = workbook(tmp_path, [[*HEADER, "loads.seismic [psf]"], CELLS[0]], ["C2:D2"])
    assert rows(plan(book)) == [("P1", "8 ft", "100 psf", "100 psf")]


def test_a_group_merged_down_beside_its_marks_keeps_them_all(tmp_path):
    book = workbook(tmp_path, [["wall", *HEADER], ["North", *CELLS[0]], [None, "P2"]], ["A2:A3", "C2:C3", "D2:D3"])
    assert rows(plan(book)) == [("North", "8 ft", "100 psf")] * 2


def test_feet_and_inches_under_one_merged_heading_are_refused(tmp_path):
    with pytest.raises(InputError, match="twice"):
        plan(workbook(tmp_path, [["mark", "wall.height [ft]"], ["P1", 12, 6]], ["B1:C1"]))


def test_whole_merged_columns_are_refused_at_once(tmp_path):
    book = rewritten(workbook(tmp_path, [HEADER, *CELLS], ["E1:F2"]), ("E1:F2", "E1:Z1048576"))
    with pytest.raises(InputError, match="unmerge"):
        plan(book)


def test_sheets_of_other_things_are_no_candidates(tmp_path):
    sheets = {
        "Cover": [["Title", "Pile schedule"], ["Job", 100], ["Rev", "B"]],
        "Read me": [["wall.height", "Retained height"], ["loads.surcharge", "Traffic"]],
        "Survey": [["Station [ft]", "Grade [ft]"], [0, 100.5], [10, 101.2]],
        "Piles": [HEADER, *CELLS],
    }
    planned = plan(workbook(tmp_path, sheets))
    assert rows(planned) == TWO
    assert 'read sheet "Piles", and ignored the figures on "Survey"' in notes(planned)


def test_a_hidden_sheet_is_read_only_by_name(tmp_path):
    def hide(page):
        page.sheet_state = "hidden"

    book = workbook(tmp_path, {"New": [HEADER, *CELLS], "Old": [HEADER, CELLS[0]]}, edit=hide)
    assert rows(plan(book)) == TWO
    assert '"Old"' in notes(plan(book))
    assert rows(plan(book.with_name("book.xlsx#Old"))) == TWO[:1]
    with pytest.raises(InputError, match='hidden sheet, "Old"'):
        plan(workbook(tmp_path, {"Cover": [["Job", 1]], "Old": [HEADER, *CELLS]}, edit=hide))


def test_a_sheet_that_is_not_there_is_refused(tmp_path):
    with pytest.raises(InputError, match='no sheet "Rev C"; its sheets are "Sheet1"'):
        plan(workbook(tmp_path, [HEADER, *CELLS]).with_name("book.xlsx#Rev C"))
    with pytest.raises(InputError, match="has no sheets"):
        plan(saved(tmp_path, HEAD + BODY).with_name("table.csv#A"))


def test_a_name_may_hold_a_number_sign(tmp_path):
    assert rows(plan(saved(tmp_path, HEAD + BODY, "wall #2.csv"))) == TWO
    book = workbook(tmp_path, {"Wall #1": [HEADER, CELLS[0]], "Wall #2": [HEADER, *CELLS]})
    book.rename(tmp_path / "job #7.xlsx")
    assert rows(plan(tmp_path / "job #7.xlsx#Wall #2")) == TWO


def test_formulas(tmp_path):
    def book(*changes):
        return rewritten(workbook(tmp_path, [HEADER, ["P1", "=4*2", "=1-1"]]), *changes)

    eight = (r"(<f>4\*2</f>)<v ?/?>(</v>)?", r"\1<v>8</v>")
    zero = (r"(<f>1-1</f>)<v ?/?>(</v>)?", r"\1<v>0</v>")
    with pytest.raises(InputError, match="never calculated: B2, C2"):
        plan(book())
    calculated = plan(book(eight, zero, (' fullCalcOnLoad="1"', "")))
    assert (rows(calculated), len(calculated.notes)) == ([("P1", "8 ft", "0 psf")], 1)
    assert "0 may not be their result" in notes(plan(book(eight, zero)))
    assert "out of date" in notes(plan(book(eight, zero, ('fullCalcOnLoad="1"', 'calcMode="manual" calcOnSave="0"'))))


def test_an_uncalculated_formula_that_sets_nothing_is_only_noted(tmp_path):
    planned = plan(workbook(tmp_path, [[*HEADER, "Area"], [*CELLS[0], "=B2*6"], CELLS[1]]))
    assert rows(planned) == TWO
    assert "never calculated are left as text: D2" in notes(planned)


def test_hidden_columns_and_struck_cells_are_noted(tmp_path):
    def edit(page):
        page.column_dimensions["C"].hidden = True
        page["B3"].font = Font(strike=True)

    planned = plan(workbook(tmp_path, [HEADER, *CELLS], edit=edit))
    assert rows(planned) == TWO
    assert 'hidden: column "loads.surcharge [psf]"' in notes(planned)
    assert "struck out: B3" in notes(planned)


def test_a_value_that_is_partly_struck_out_is_an_error(tmp_path):
    revised = CellRichText(TextBlock(InlineFont(strike=True), "8"), "9")
    assert "partly struck out" in plan(workbook(tmp_path, [HEADER, ["P1", revised, 0]])).points[0].fault


def test_a_unit_that_only_a_format_shows(tmp_path):
    def book(heading, shown):
        def edit(page):
            page["B2"].number_format = shown

        return workbook(tmp_path, [["mark", heading], ["P1", 3]], edit=edit)

    assert rows(plan(book("wall.height", '0.0" m"'))) == [("P1", "3 m")]
    assert rows(plan(book("wall.height [ft]", "0\\'"))) == [("P1", "3 ft")]
    with pytest.raises(InputError, match='B2 is formatted to show "m"'):
        plan(book("wall.height [ft]", '0.0 "m"'))
