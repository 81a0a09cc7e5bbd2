"""The tables that a case names: catalogs, makers' load tables, layers, soundings and walls."""

import re

import numpy as np
import pytest

import substruct
from catalogs.catalog import DATA
from catalogs.table import read_table
from optimizer.errors import InputError
from optimizer.units import FOOT, KSI, PLF
from problems.components.steel import SHAPES
from problems.framework.fields import Folder
from problems.structures.joist.catalog import JOISTS
from problems.structures.shear_walls.catalogs import HOLDOWNS
from problems.structures.solar_mount.stock import RAILS
from tests.catalogs.tables.helpers import WALL, notes, saved, template, workbook
from tests.kit import EXAMPLES

pytestmark = pytest.mark.filterwarnings("ignore::substruct.api.InputWarning")


@pytest.fixture
def stock(tmp_path):
    def read(text, choices=SHAPES, **columns):
        folder = Folder(tmp_path, columns=columns)
        return choices.own(saved(tmp_path, text) if isinstance(text, str) else text, folder), notes(folder)

    return read


@pytest.mark.parametrize("path", sorted(DATA.glob("*.csv")), ids=lambda path: path.stem)
def test_a_copy_of_a_table_that_ships_loses_no_row(path):
    table = read_table(path)
    assert (len(table.rows), table.notes) == (len(path.read_text(encoding="utf-8").splitlines()) - 1, [])


@pytest.mark.parametrize(("name", "choices"), [("w", SHAPES), ("rect_hss", SHAPES), ("pipe", SHAPES), ("rails", RAILS)])
def test_real_sections_under_new_names_get_no_note(stock, name, choices):
    header, *lines = (DATA / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    rows, noted = stock("\n".join([header, *(f"Own {line}" for line in lines)]), choices)
    assert (len(rows), noted) == (len(lines), "")


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *((heading, "60") for heading in ("Unit price ($/ft)", "Cost [USD/ft]", "Unit Cost ($/LF)", "Price per ft")),
        *((heading, "$ 60.00") for heading in ("$/ft", "Price/ft", "Price $/LF", "Price (per ft)", "Rate, $/ft")),
        ("Price per foot ($)", "60"),
        ("price_per_lb", "1.20"),
        ("Steel price ($/ton)", '"$2,400"'),
    ],
)
def test_a_price_under_its_usual_headings(stock, heading, cell):
    rows, noted = stock(f'Section,"{heading}",Remarks\nW18X50,{cell},in stock\n')
    assert (rows["price"], noted) == (pytest.approx([1.2]), "")


def test_a_price_for_each(stock):
    assert stock("name,Price ($/ea)\nHDU2,45\n", HOLDOWNS)[0]["price"] == pytest.approx([45])


@pytest.mark.parametrize("heading", ["FY (ksi)", "Fy ksi", "Yield strength [ksi]", "F_y (ksi)"])
def test_fy_under_its_usual_headings(stock, heading):
    assert stock(f"name,{heading}\nW18X50,36\n")[0]["Fy"] == pytest.approx([36 * KSI])


@pytest.mark.parametrize(
    ("heading", "cell", "says"),
    [
        ("Unit price", "60", r'ignored "Unit price" \(to use it, head it with its unit'),
        ("Total cost ($)", "900", r'ignored "Total cost \(\$\)" \(to use it'),
        ("Fy", "36", "has no unit, and is read in ksi"),
        ("Yield", "345", "has no unit, and is read in MPa"),
        ("Grade", "A36", "does not set the yield stress"),
        ("Inertia (in^4)", "700", "such a unit are .*Ix"),
        ("Length (ft)", '"20, 40"', r'read the columns for name; ignored "Length \(ft\)"'),
        ("H [in]", "18", "flexural constant"),
        ("price [USD/ft]", "0", "outside the usual"),
        ("price [USD/lb]", "60", "outside the usual 0.05 to 30 USD/lb"),
        ("weight [kg/m]", "0.074", "looks wrong .* 74.41 kg/m"),
        ("Sx [cm^3]", "88.9", "looks wrong"),
    ],
)
def test_a_column_that_is_unused_or_odd_is_named(stock, heading, cell, says):
    assert re.search(says, stock(f"name,{heading}\nW18X50,{cell}\n")[1])


def test_a_slip_in_a_new_section_is_named(stock):
    text = "name,weight [lb/ft],A [in^2],Sx [in^3],Ix [in^4],Fy [ksi]\nR,1.1,0.9,1.2,2,35\n"
    assert stock(text, RAILS)[1] == ""
    assert "looks wrong" in stock(text.replace("Fy [ksi]", "Fy [psi]"), RAILS)[1]
    header, *lines = (DATA / "w.csv").read_text(encoding="utf-8").splitlines()
    heavy = f"{header}\nOwn {lines[0]}\n".replace(",38700,", ",38.7,")
    assert "Ix, Sx, d do not agree" in stock(heavy)[1]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("name,weight [kip/ft]\nW18X50,50\n", "looks wrong"),
        ("name,Cost ($/ft),Unit price ($/ft)\nW18X50,50,60\n", 'two columns for "price"'),
        ("name,b [in]\nHSS8X8X3/16,7.48\n", '"b .in." is ambiguous'),
        ("W18X50\nW24X94\n", 'no header above "W18X50"'),
        ("W18X50,60\nW24X94,70\n", 'no header above "W18X50"'),
        ("name\nW18X50\nW14 x 143\n", "W14X145"),
        ("Stock,price [USD/ft]\nW18X50,60\nW14 x 143,\n", "W14X145"),
        ("name,Fy [ksi]\nW18X50,#N/A\n", "row 2"),
        ("name,Fy\nW18X50,120\n", "fitting unit"),
    ],
)
def test_a_doubtful_catalog_is_refused(stock, text, says):
    with pytest.raises(ValueError, match=says):
        stock(text)


@pytest.mark.parametrize("text", ["name,B [in],b [in]\n{},8,7.48\n", "name,b [in],B [in]\n{},7.48,8\n"])
def test_the_flat_width_does_not_replace_the_overall_width(stock, text):
    rows, noted = stock(text.format("HSS8X8X3/16"))
    assert (rows["bf"], rows["b"]) == (pytest.approx([8]), pytest.approx([7.48], abs=0.01))
    assert 'ignored "b [in]"' in noted


def test_headings_all_in_lower_case_mean_the_overall_width(stock):
    assert stock("name,ht [in],b [in]\nHSS8X8X3/16,8,7.9\n")[0]["bf"] == pytest.approx([7.9])


def test_a_yards_list_as_it_is_kept(stock, tmp_path):
    lines = [
        ["Acme Steel"],
        ["Name", "J. Smith"],
        [],
        ["Item", "Section", "Qty", "Unit price ($/ft)"],
        ["Wide flanges"],
        [1, "W18x50", 4, 60],
        [2, "W24x94", 2],
        [None, "Total", 6],
        [],
        ["Prices are good for 30 days"],
    ]
    rows, noted = stock(workbook(tmp_path, {"Cover": [["Name", "Acme"], ["Job", 7]], "Stock": lines}), Qty="ignore")
    assert (list(rows.names), rows["price"][0]) == (["W18X50", "W24X94"], pytest.approx(1.2))
    assert re.search('totals: row 8.*\n.*row 5 "Wide flanges", row 10.*\n.*; ignored "Item".$', noted)


def test_lists_of_names_on_two_sheets_need_a_choice(stock, tmp_path):
    book = workbook(tmp_path, {"East": [["Stock"], ["W18X50"]], "West": [["Stock"], ["W24X94"]]})
    with pytest.raises(ValueError, match='"East", "West"'):
        stock(book)
    for sheet, name in (("East", "W18X50"), ("West", "W24X94")):
        loaded = substruct.load(WALL, {"design.section": {"catalog": f"{book}#{sheet}"}})
        assert (list(loaded.inputs.design.section.catalog.names), loaded.notes) == ([name], [])


def test_the_map_of_columns_is_part_of_what_is_cached(tmp_path):
    keys = {"design.section": {"catalog": str(saved(tmp_path, "name,Quote\nW18X50,60\n"))}}
    assert 'ignored "Quote"' in notes(substruct.load(WALL, keys))
    mapped = substruct.load(WALL, keys | {"columns": {"Quote": "price [USD/ft]"}})
    assert (mapped.inputs.design.section.catalog["price"], mapped.notes) == (pytest.approx([1.2]), [])


TRUSSES = "Joist,Depth (in),Weight (plf),Clear span (ft),Total load (plf),{}\nT14,14,4,16,200,n/a\n{},14,4,20,128,77\n"


def test_a_load_table(stock):
    rows, noted = stock(TRUSSES.format("LL (plf)", "T14"), JOISTS)
    assert (rows["live 240"], rows["live 192"], noted) == (pytest.approx([77 * PLF]), pytest.approx([200 * PLF]), "")
    assert "outside the usual" in stock(TRUSSES.format("live [lb/yd]", "T14").replace("77", "1"), JOISTS)[1]
    assert stock(TRUSSES.format("Cost ($/LF)", "T14"), JOISTS)[0]["price"] == pytest.approx([77 / FOOT])
    with pytest.raises(ValueError, match="may be the allowable live load"):
        stock(TRUSSES.format("L/360 (plf)", "T14"), JOISTS)
    with pytest.raises(ValueError, match="far outside"):
        stock(TRUSSES.format("live [klf]", "T14").replace("77", "770"), JOISTS)


def test_a_load_table_with_each_joist_merged_down(stock, tmp_path):
    lines = [["name", "depth [in]", "weight [plf]", "span [ft]", "total [plf]"], ["T", 14, 4, 16, 200]]
    book = workbook(tmp_path, [*lines, [None, None, None, 20, 128]], ["A2:A3", "B2:B3", "C2:C3"])
    assert stock(book, JOISTS)[0]["total 240"] == pytest.approx([128 * PLF])


LAYERS = "description,bottom [ft],unit weight [pcf],phi [deg],su [psf]{}\nclay,20,105,,500{}\nsand,100,125,36,{}\n"


def soil(tmp_path, text, key="layers", **overrides):
    return substruct.load(template("driven_pile"), {"soil": {key: str(saved(tmp_path, text))}, **overrides})


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (LAYERS.format("", "", ""), "^$"),
        ("Boring B-1\n" + LAYERS.format(",Remarks", ",soft", ",5 ft"), "^$"),
        (LAYERS.format(",USCS,N60,Elev. (ft)", ",CL,4,80", ",SP,40,0"), 'ignored "USCS", "N60", "Elev'),
        (LAYERS.format(",Layer", ",1", ",2"), 'ignored "Layer"'),
        (LAYERS.format("", "", "") + "End of boring at 100 ft\n", 'row 4 "End of boring'),
        (LAYERS.format("", "", "") + "\nNotes:\nGroundwater at 10 ft\n", "row 5.*row 6"),
        (LAYERS.format("", "", "#N/A"), "row 3: #N/A is taken as a blank"),
    ],
)
def test_layers_as_a_log_gives_them(tmp_path, text, says):
    loaded = soil(tmp_path, text)
    assert [(layer.name, layer.thickness / FOOT) for layer in loaded.inputs.soil.layers] == [("clay", 20), ("sand", 80)]
    assert re.search(says, notes(loaded))


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (LAYERS.format(",Es (ksf)", ",100", ",900"), '"Es .ksf." is unknown'),
        (LAYERS.format(",p-y model", ",soft_clay", ","), 'did you mean "py"'),
        (LAYERS.format(",Boring", ",B-1", ",B-2"), "names B-1 and B-2"),
        (LAYERS.format("", "\nsilt", ""), "row 3.*is missing"),
    ],
)
def test_doubtful_layers_are_refused(tmp_path, text, says):
    with pytest.raises(InputError, match=says):
        soil(tmp_path, text)


def test_layers_take_a_map(tmp_path):
    text = LAYERS.format(",Es (ksf),Cc", ",100,0.3", ",900,")
    loaded = soil(tmp_path, text, columns={"Es": "modulus", "Cc": "ignore"})
    assert (loaded.inputs.soil.layers[0].modulus, notes(loaded)) == (pytest.approx(100_000 / 144), "")


def sounding(header):
    return "\n".join([header, *(f"{depth},5,40,{10 * depth},0.8" for depth in range(1, 31))]) + "\n"


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (sounding("depth [m],qc [MPa],fs [kPa],u2 [kPa],notes"), "^$"),
        ("Project,Dock\nCone,10 cm2\n\n" + sounding("Depth m,qc MPa,fs kPa,u2 kPa,notes"), "^$"),
        (sounding("depth [m],qc [MPa],fs [kPa],u2 [kPa],Rf [%]"), 'depth, qc, fs, u2; ignored "Rf'),
        (sounding("depth [m],qc [MPa],fs [kPa],u2 [kPa],notes") + "End of sounding\n", "row 32"),
        (sounding("depth [m],qc [kPa],fs [Pa],u2 [kPa],notes"), "check the units of qc and fs"),
        (sounding("depth [m],qc [MPa],fs [kPa],u2 [Pa],notes"), "highest u2"),
        (sounding("depth [cm],qc [MPa],fs [kPa],u2 [kPa],notes"), "unit of its depths"),
    ],
    ids=range(7),
)
def test_a_sounding_says_what_is_odd(tmp_path, text, says):
    loaded = soil(tmp_path, text, "cpt")
    depth = loaded.inputs.soil.cpt.file.depth
    assert depth / depth[0] == pytest.approx(np.arange(1, 31))
    assert re.search(says, notes(loaded))


def test_pore_pressures_beyond_any_cone_are_refused(tmp_path):
    with pytest.raises(InputError, match="u2 is beyond"):
        soil(tmp_path, sounding("depth [m],qc [MPa],fs [kPa],u2 [MPa],notes"), "cpt")


def test_walls(tmp_path):
    def load(text, **overrides):
        return substruct.load(EXAMPLES / "shear_walls.toml", {"walls": str(saved(tmp_path, text)), **overrides})

    text = (EXAMPLES / "shear_walls.csv").read_text(encoding="utf-8")
    clean = load(text)
    assert not [note for note in clean.notes if "table.csv" in note]
    header, *lines = text.splitlines()
    drawn = load("\n".join([f"{header},Grid", "ROOF", *(f"{line},A" for line in lines), "Total,,,200"]))
    assert drawn.inputs.walls == clean.inputs.walls
    assert re.search('row 2 "ROOF".*\n.*ignored "Grid"', notes(drawn))
    for heading in ("Wall below", "Bears"):
        renamed = text.replace(",on\n", f",{heading}\n")
        with pytest.raises(InputError, match='did you mean "on"'):
            load(renamed)
        assert load(renamed, columns={heading: "on"}).inputs.walls == clean.inputs.walls
    with pytest.raises(InputError, match=r'"DL \[plf\]" is unknown'):
        load(text.replace("dead load", "DL"))
