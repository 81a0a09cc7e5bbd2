"""What the report says of the method and its limits."""

from collections.abc import Iterator

from optimizer.units import SIZE
from problems.components.piles.notes import NOT_CHECKED as OF_ONE_PILE
from problems.structures.pile_group.case import PileGroupCase
from problems.structures.pile_group.group import Group

NOT_CHECKED = (
    *OF_ONE_PILE,
    "Settlement between this group and its neighbors",
    "The cap's tilt in the moments of fixed piles, and any help from the soil against the cap",
    "The column above the cap, its base plate, and its crushing at the joint unless column.fc is given",
    "The welds or grout that hold tension bars to a pile; ties around a pile's head, and breakout of the edge there",
    "Fatigue, bending and seismic rules for anchor bolts, and bolts that punch downward",
    "Seismic detailing (ACI 318 18.13), side-face bars, and heat in thick pours",
)
FIXED_HEADS = "fixed in the cap: their moments add to the overturning, and the cap's tilt adds to the sway"
SETTLEMENTS = {
    "envelope": "the greater of Vesic's group factor on its soil terms and the compression under an equivalent footing",
    "vesic_soil": "its soil terms times Vesic's group factor",
    "vesic": "its soil terms, with the sum times Vesic's group factor",
    "equivalent_footing": "the layers' compression under an equivalent footing",
}


def method(group: Group, pushes: bool) -> Iterator[str]:
    case = group.case
    weight = (
        "The weight of the cap and the soil on it is added."
        if case.loads.add_self_weight
        else "The loads hold the cap's weight."
    )
    yield f"The cap is rigid, and the soil under and beside it carries nothing. Loads act at its top. {weight}"
    yield (
        "Each load case is taken as combined. The group is symmetric, so each also stands for its moments and shears"
        " reversed. One pile 3 in out of place adds at most the 10 % to a pile's load that IBC 2018 1810.3.1.3 allows."
    )
    yield f"The settlement is one pile's shortening plus {SETTLEMENTS[case.method.group_settlement]}."
    if pushes:
        yield (
            f"The piles' heads are {FIXED_HEADS if group.fixed else 'pinned'}. The rows sway alike, each with its"
            " p-multiplier, and share the shear by stiffness. Forces are interpolated among p-y solutions of a long"
            f" pile, with its axial load. A shear along x bends the piles about their {case.pile.bending_axis} axis."
        )
    yield from _cap_notes(case)


def _cap_notes(case: PileGroupCase) -> Iterator[str]:
    where = (
        "a quarter of the column's size from its center"
        if case.method.moment_section == "quarter"
        else "at the column's face"
    )
    yield (
        f"For the cap, each pile is moved {SIZE.show(case.cap.pile_tolerance, case.system)} outward. Moments are taken"
        f" {where}. d is to the middle of two layers of {case.cap.largest_bar} bars over the piles' heads. Piles inside"
        " ACI's sections are checked by CRSI's rules at the column's face. A steel pile bears on its whole outline."
    )
    if case.concrete.standard == "ACI 318-19" and case.method.size_effect:
        yield "Shear without stirrups has ACI 318-19's size factor: 13.2.6.2 frees only shallow foundations from it."
    if case.has_dowels:
        basis = "the column's concrete" if case.column.fc else "the cap's concrete, up to the balance point"
        yield (
            f"The dowels are checked as a section of the column under axial load and moment, on {basis}. They carry the"
            " shear by friction on a smooth joint. They are a minimum: the column's own design may need more."
        )
    if case.anchors:
        yield (
            "The anchor bolts share the load elastically, in cracked concrete. Anchor bars, if there are any,"
            " take the place of breakout in tension."
        )
