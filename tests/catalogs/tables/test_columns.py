"""Which columns of a schedule set keys, which pass through, and which are refused."""

import re

import pytest

import substruct
from optimizer.errors import InputError
from studies.batch.schedule import apply_volumes
from studies.batch.sweep import plan_sweep
from studies.cases.source import Source, parse_setting
from tests.catalogs.tables.helpers import WALL, notes, plan, rows, saved, template


def with_column(tmp_path, problem, heading, cell, **overrides):
    text = f'mark,objective,"{heading}"\nA,cost,{cell}\n'
    return plan(saved(tmp_path, text), template(problem), **overrides)


@pytest.mark.parametrize(
    ("problem", "heading", "cell", "key"),
    [
        *(
            ("soldier_pile", heading, "14", "wall.height")
            for heading in (
                *("Height", "Wall height (ft)", "wall_height", "H (ft)", "Ret. Ht. (ft)", "Heigth (m)", "height_ft"),
                *("Height of wall", "Max retained height", "Depth of cut (ft)", "Exposed Height, ft", "WallHeight"),
            )
        ),
        *(
            ("soldier_pile", heading, "4", "count")
            for heading in ("Qty", "QTY.", "Quantity", "No. of piles", "# of piles", "Pile count", "No. req'd", "Pcs")
        ),
        ("soldier_pile", "Height", "14 ft", "wall.height"),
        ("soldier_pile", "Retained", "12'-6\"", "wall.height"),
        ("soldier_pile", "Surcharge", "200", "loads.surcharge"),
        ("soldier_pile", "Traffic load (psf)", "200", "loads.surcharge"),
        ("soldier_pile", "Live load (psf)", "200", "loads.surcharge"),
        ("soldier_pile", "Active pressure (pcf)", "35", "soil.active"),
        ("soldier_pile", "Pile spacing (ft)", "8", "design.spacing"),
        ("soldier_pile", "Section", "W18X35", "design.section"),
        ("soldier_pile", "Fy (ksi)", "36", "steel.fy"),
        ("cantilever_wall", "Height (ft)", "6", "wall.stem_height"),
        ("cantilever_wall", "Allowable bearing (psf)", "2000", "soil.bearing"),
        ("beam", "Span (ft)", "20", "beam.span"),
        ("beam", "Length (ft)", "20", "beam.span"),
        ("beam", "DL (psf)", "15", "loads.dead"),
        ("beam", "Live load (plf)", "400", "loads.live"),
        ("beam", "Trib (ft)", "8", "loads.tributary_width"),
        ("column", "Height (ft)", "12", "column.length"),
        ("column", "Live axial (kip)", "12", "loads.live.axial"),
        ("pier", "Factored moment (kip-ft)", "30", "loads.factored.moment"),
        ("driven_pile", "Axial load (kip)", "100", "loads.service"),
        ("solar_mount", "Wind (mph)", "115", "site.wind_speed"),
        ("solar_mount", "Snow load (psf)", "30", "site.ground_snow"),
        ("solar_mount", "Exposure", "C", "site.exposure"),
        ("solar_mount", "Tilt", "30", "array.tilt"),
        ("solar_mount", "Vult (mph)", "140", "site.wind_speed"),
        ("solar_mount", "Pg (psf)", "60", "site.ground_snow"),
        ("solar_mount", "Exposure category", "D", "site.exposure"),
        ("solar_mount", "Angle (deg)", "30", "array.tilt"),
        ("soldier_pile", "Piles", "4", "count"),
        ("spread_footing", "DL (kip)", "100", "loads.dead.axial"),
        ("spread_footing", "LL", "100", "loads.live.axial"),
        ("spread_footing", "Mx (kip-ft)", "10", "loads.dead.moment_x"),
        ("spread_footing", "Uplift", "10", "loads.wind.axial"),
        ("spread_footing", "qall (ksf)", "2", "soil.bearing"),
        ("column", "Pu (kips)", "100", "loads.factored.axial"),
        ("column", "KL (ft)", "24", "column.effective_length_x"),
        ("pier", "Lateral load (lb)", "300", "loads.service.shear"),
        ("pier", "Soil type", "clay", "soil.material"),
        ("beam", "Beam spacing (ft)", "10", "loads.tributary_width"),
        ("beam", "Point load (kip)", "5", "loads.points"),
        ("beam", "Deflection limit", "L/480", "limits.live_deflection"),
    ],
)
def test_a_column_that_looks_meant_for_a_key_is_refused_until_it_is_excused(tmp_path, problem, heading, cell, key):
    with pytest.raises(InputError, match=f'"{re.escape(heading)}" looks meant .*head it "{re.escape(key)}'):
        with_column(tmp_path, problem, heading, cell)
    assert with_column(tmp_path, problem, heading, cell, columns={heading: "Ignore"}).points[0].passed[heading] == cell


@pytest.mark.parametrize("problem", ["soldier_pile", "cantilever_wall", "beam", "driven_pile", "pier", "solar_mount"])
def test_a_column_that_does_not_passes_through(tmp_path, problem):
    columns = {
        "Station (ft)": "120", "Start station [ft]": "0", "Sta.": "1+20", "Offset (ft)": "4", "Location": "north",
        "Remarks": "12 ft", "No.": "1", "Pile no.": "7", "ID": "3", "Wall": "A", "Line": "2", "Level": "2", "Type": "B",
        "Grid": "A-1", "Rev": "2", "Sheet": "S-201", "Date": "2026-01-02", "Northing (ft)": "1000", "Phase": "1",
        "cost [USD]": "900", "weight [lb]": "400", "status": "pass", "utilization": "0.9", "Wind zone": "2",
        "Blow count": "30", "Boring": "B-1", "Description": "end pile", "Detail": "3", "Area (sf)": "60",
        "Concrete (cy)": "2", "Section": "A-A", "Budget ($)": "100", "Top of wall": "by survey", "X (ft)": "3",
        "Pier": "1", "Footing": "2", "Row": "3", "Top of wall (ft)": "101", "Cutoff (m)": "30", "Setback (ft)": "5",
    }  # fmt: skip
    text = f"objective,{','.join(columns)}\ncost,{','.join(columns.values())}\n"
    planned = plan(saved(tmp_path, text), template(problem))
    assert planned.points[0].passed == columns
    assert all(f'"{heading}"' in planned.notes[0] for heading in columns)


@pytest.mark.parametrize(
    ("problem", "heading"),
    [
        ("spread_footing", "Length (ft)"),
        ("pile_group", "Length"),
        ("soldier_pile", "End (ft)"),
        ("shear_walls", "Level"),
    ],
)
def test_a_common_heading_is_not_taken_for_a_key_of_another_part(tmp_path, problem, heading):
    assert with_column(tmp_path, problem, heading, "20").points[0].passed[heading] == "20"


def test_one_load_case_does_not_excuse_another(tmp_path):
    with pytest.raises(InputError, match=r'head it "loads\.live\.axial"'):
        plan(saved(tmp_path, "mark,loads.dead.axial [kip],LL (kip)\nF1,100,80\n"), template("spread_footing"))


def test_a_factored_sum_passes_beside_its_loads(tmp_path):
    text = "mark,loads.dead.axial [kip],Pu (kip)\nC1,100,140\n"
    assert rows(plan(saved(tmp_path, text), template("column"))) == [("C1", "100 kip")]


def test_a_total_load_is_not_simply_sent_to_the_dead_load(tmp_path):
    with pytest.raises(InputError, match="split into dead and live"):
        with_column(tmp_path, "spread_footing", "Column load (kip)", "200")


def test_a_lookalike_passes_beside_the_key_itself(tmp_path):
    text = "mark,Exposed height (ft),wall.height [ft],Qty,count,Pile length (ft),Top elev (ft)\nP1,7,8,2,2,20,101\n"
    assert rows(plan(saved(tmp_path, text))) == [("P1", "8 ft")]


def test_a_column_in_a_loads_unit_gets_a_note(tmp_path):
    assert 'column "Crane (psf)" changes nothing' in notes(with_column(tmp_path, "soldier_pile", "Crane (psf)", "600"))


@pytest.mark.parametrize(
    ("heading", "columns"),
    [
        ("Cut (ft)", {"cut": "wall.height"}),
        ("Cut (ft)", {"CUT [ft]": "wall.height"}),
        ("Cut", {"Cut": "wall.height [ft]"}),
        ("Cut (max)", {"Cut (max)": "wall.height [ft]"}),
        ("Ret. ht. (ft)", {"Ret": {"ht": "wall.height"}}),
        ("wall.height [ft]", {"Mark": "price", "Other": "ignore"}),
    ],
)
def test_ways_to_map_a_heading(tmp_path, heading, columns):
    assert rows(plan(saved(tmp_path, f"Mark,{heading}\nP1,9\n"), columns=columns)) == [("P1", "9 ft")]


def test_a_heading_is_mapped_from_the_command_line(tmp_path):
    setting = dict([parse_setting("columns.Retained height=wall.height")])
    assert rows(plan(saved(tmp_path, "Retained height (ft)\n9\n"), **setting)) == [("9 ft",)]


@pytest.mark.parametrize(
    ("columns", "says"),
    [
        (
            {"Cut": "wall.hieght"},
            'mapped in .columns. to "wall.hieght", which is not a key; did you mean "wall.height"',
        ),
        ({"Cut": "wall.height [m]"}, "is in ft, but"),
        ({"Cut": "loads.surcharge"}, "needs a unit such as psf"),
        ({"Cut": 3}, "columns.Cut: needs the key"),
        ("Cut", "columns: must be a table"),
    ],
)
def test_a_bad_map_is_refused(tmp_path, columns, says):
    with pytest.raises(InputError, match=says):
        plan(saved(tmp_path, "Mark,Cut (ft)\nP1,9\n"), columns=columns)


def test_a_mapped_heading_that_the_table_lacks_is_noted(tmp_path):
    planned = plan(saved(tmp_path, "wall.height [ft]\n9\n"), columns={"Crane": "loads.surcharge"})
    assert 'no column for these lines of [columns]: "Crane"' in notes(planned)


def test_a_path_with_backslashes_in_a_setting_is_explained():
    with pytest.raises(substruct.InputError, match="single quotes"):
        parse_setting(r'design.section={ catalog = "C:\Users\yard.csv" }')
    assert parse_setting(r"soil.layers=C:\Users\b1.csv") == ("soil.layers", r"C:\Users\b1.csv")


def test_volumes_are_read_like_a_schedule(tmp_path):
    def counts(text, **columns):
        swept = plan_sweep(Source.read(WALL).with_values({"sweep": {"wall.height": ["6 ft", "8 ft"]}, **columns}))
        apply_volumes(swept, saved(tmp_path, text))
        return [point.count for point in swept.points], notes(swept)

    text = "Height (ft),Sold\n6,30\n8,5\nTotal,35\n"
    read, noted = counts(text, columns={"Height": "wall.height", "Sold": "count"})
    assert read == [30, 5]
    assert 'totals: row 4 "Total"' in noted
    with pytest.raises(InputError, match="looks meant"):
        counts(text)
    with pytest.raises(InputError, match="row 2: has more cells"):
        counts("wall.height [ft],count\n6,1,000\n")
    with pytest.raises(InputError, match=r'row 2: column "wall.height .ft." is blank'):
        counts("wall.height [ft],count\n,5\n")
