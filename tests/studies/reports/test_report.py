import substruct
from tests.kit import EXAMPLES, case

HOSTILE = '</script><img src=x onerror="window.ran=1"> {{ 7 * 7 }} & a*b^2'


def test_the_report_works_offline_and_keeps_text_as_text(tmp_path, open_page):
    substruct.size(substruct.load(EXAMPLES / "soldier_pile.toml", {"title": HOSTILE})).save(tmp_path)
    page = open_page(tmp_path / "report.html")
    assert page.inner_text("h1") == HOSTILE
    assert page.evaluate("window.ran") is None
    text = page.inner_text("main").replace("\xa0", " ")
    for wanted in ("W24X94", "W21X93", "placeholder", "Not checked", "licensed engineer"):
        assert wanted in text
    assert "=0.66×50\xa0ksi×222\xa0in³" in page.locator("math").all_text_contents()

    ring = page.locator(".plot").last.locator(".trace").last.locator(".point")
    ring.scroll_into_view_if_needed()
    box = ring.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    hover = page.locator(".hovertext").text_content()
    assert "W24X94" in hover and "embedment governs" in hover


def test_a_wall_with_no_solution_still_has_a_report(tmp_path, open_page):
    substruct.check(case("soldier_pile/seismic_10ft", soil__passive="10 pcf"), units="si").save(tmp_path)
    text = open_page(tmp_path / "report.html").inner_text("main")
    assert "never overcomes" in text and "3.048 m (10 ft)" in text
