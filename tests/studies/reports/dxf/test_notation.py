import pytest
from ezdxf.tools.text import plain_mtext

from optimizer.units import SIZE
from studies.reports.dxf.lettering import escaped
from studies.reports.dxf.notation import Scale, drafted, length_text


@pytest.mark.parametrize(
    ("inches", "us", "si"),
    [
        (90, "7'-6\"", "2286"),
        (12.5, "1'-0 1/2\"", "318"),
        (0.75, '3/4"', "19"),
        (11.99, "1'-0\"", "305"),
        (23.97, "2'-0\"", "609"),
        (5.5625, '5 9/16"', "141"),
        (0, '0"', "0"),
        (-18, "-1'-6\"", "-457"),
    ],
)
def test_lengths(inches, us, si):
    assert (length_text(inches, "us"), length_text(inches, "si")) == (us, si)


def test_a_size_stays_in_inches_and_sheathing_keeps_its_32nds():
    assert [length_text(size, "us", SIZE) for size in (22, 15 / 32, 0.47)] == ['22"', '15/32"', '1/2"']


@pytest.mark.parametrize(
    ("text", "us", "si"),
    [
        ("toe #5@12", 'toe #5 @ 12"', "toe #5 @ 305"),
        ("#4@7.5", '#4 @ 7 1/2"', "#4 @ 191"),
        ("#5@300 mm", '#5 @ 11 13/16"', "#5 @ 300"),
        ("7 ft, 19.5 ft", "7'-0\", 19'-6\"", "2134, 5944"),
        ("lapped 1,219 mm above", "lapped 4'-0\" above", "lapped 1219 above"),
        ("1.75 in x 12 in, 4 in each row", '1 3/4" x 12", 4 in each row', "1.75 in x 12 in, 4 in each row"),
        ("2 m of fill, 6-#5 in each", "2 m of fill, 6-#5 in each", "2 m of fill, 6-#5 in each"),
    ],
)
def test_callouts(text, us, si):
    assert (drafted(text, "us"), drafted(text, "si")) == (us, si)


def test_scales_are_standard():
    names = [Scale.at_least("us", factor).name for factor in (7, 16, 100, 200)]
    assert names == ['1 1/2" = 1\'-0"', '3/4" = 1\'-0"', '3/32" = 1\'-0"', '1" = 20\'-0"']
    assert Scale.at_least("si", 30).name == "1:50"


@pytest.mark.parametrize(
    "text", ["%%c %%%d", r"a\Pb\\P", r"{\C1;x}}", "^J^^ ^", "<> []", r"%<\AcVar Date>%", r"\U+0041\M+1"]
)
def test_codes_print_as_they_are_written(text):
    content = escaped(text)
    assert plain_mtext(content) == text
    assert not any(code in content for code in ("%%", "%<", ">%", "<>", "[]", "^J", "\\U+", "\\M+"))
