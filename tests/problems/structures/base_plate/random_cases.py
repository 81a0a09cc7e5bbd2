"""Realistic column bases, drawn at random."""

from tests.kit import value

# A section, and the order of its dead load in kip and of its wind moment in kip*ft.
COLUMNS = [
    ("HSS4X4X1/4", 4, 2),
    ("Pipe6STD", 12, 6),
    ("HSS10X6X3/8", 30, 20),
    ("W8X31", 40, 15),
    ("HP12X53", 90, 40),
    ("W14X90", 200, 120),
]


def random_case(rng) -> dict:
    """`rng` is a `random.Random`. The ranges are the defaults."""
    section, dead, moment = rng.choice(COLUMNS)

    def some(size, unit, *shares):
        return f"{size * rng.choice(shares) * rng.uniform(0.6, 1.4):.3f} {unit}"

    def lateral(size):
        shears = {"shear_y": some(size / 12, "kip", 1), "shear_x": some(size / 12, "kip", 0, 0.4)}
        moments = {"moment_x": some(size, "kip*ft", 0, 1, 1), "moment_y": some(size, "kip*ft", 0, 0.3)}
        return {"axial": some(-dead, "kip", 0, 0.5, 1.2)} | shears | moments

    loads = {"dead": {"axial": some(dead, "kip", 1)}, "live": {"axial": some(dead, "kip", 1)}, "wind": lateral(moment)}
    if rng.random() < 0.3:
        loads["seismic"] = lateral(moment / 3) | {"axial": some(dead, "kip", 0.1)}
    raw = {"problem": "base_plate", "column": {"section": section}, "loads": loads}
    raw |= {"plate": {"fy": rng.choice(["36 ksi", "50 ksi"])}, "anchors": {"fy": rng.choice(["36 ksi", "55 ksi"])}}
    raw["concrete"] = {"standard": rng.choice(["ACI 318-14", "ACI 318-19"]), "fc": f"{rng.choice([3000, 4000])} psi"}
    if rng.random() < 0.4:
        raw["support"] = {"width": f"{rng.choice([36, 60])} in", "length": "60 in", "thickness": "30 in"}
    return raw | {"method": {"friction": rng.random() < 0.3}}


def variants(raw):
    loads = raw["loads"]
    for name in loads.keys() - {"dead"}:
        yield f"no {name}", raw | {"loads": {kind: load for kind, load in loads.items() if kind != name}}
    reversed_ = {name: f"-{text}".replace("--", "") for name, text in loads["wind"].items()}
    yield "wind reversed", raw | {"loads": loads | {"wind": reversed_}}


def balances(raw, result):
    """In kips: the dead load with the plate's weight, and the plate's width from the rods' places."""
    design, base = result.design, result.to_dict()["reactions"]["base"]
    plate = design["length"] * design["width"] * design["thickness"] * 0.490 / 1728
    yield "dead load", float(raw["loads"]["dead"]["axial"].split()[0]) + plate, base["dead"]["axial"]["value"]
    edge = design["length"] / 2 - value(result, "rod_offset", "in")
    yield "width", design["width"], value(result, "rod_gage", "in") + 2 * edge
