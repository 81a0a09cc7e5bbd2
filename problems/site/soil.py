"""The one [soil] table: a report's allowable values, uniform properties, layers, a sounding and water."""

import math
from collections.abc import Collection
from functools import lru_cache
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import PrivateAttr, ValidationInfo, field_validator, model_validator

from optimizer.units import DENSITY, FOOT, LENGTH, PCF, PRESSURE, STRESS, Unit
from problems.codes.ibc.soils import SLIDING, TABLE_1806_2, Material, Sliding
from problems.framework.fields import MAX_LAYERS, Fault, Parsed, Section, between, key, nonnegative, positive
from problems.site.blow_counts import Correlation
from problems.site.correlated import COUNT_KEYS, blow_count_notes, correlated
from problems.site.layers import SUBGRADE, TOLERANCE, Cohesion, Cone, FrictionAngle, Layer, SoilModulus, WallFriction
from problems.site.materials import parse_material
from problems.site.profile import SoilProfile
from problems.site.soil_tables import read_layers
from problems.site.sounding import cone_layers

USUAL_UNIT_WEIGHT = 120 * PCF
UNIFORM_DEPTH = 200 * FOOT  # of a soil that is described without layers
PER_DEPTH = Unit("pressure per depth", "psf/ft", "kPa/m")
Bearing = Annotated[float | None, positive(PRESSURE, usual="500 to 100,000 psf")]
UnitWeight = Annotated[float | None, positive(DENSITY, "200 pcf", usual="50 to 170 pcf")]
WaterLevel = Annotated[float | None, nonnegative(LENGTH, usual="6 in to 400 ft")]
IgnoredDepth = Annotated[float, nonnegative(LENGTH, "1000 ft", usual="3 in to 20 ft")]


class Ordinate(Section):
    depth: Annotated[float, nonnegative(LENGTH, "1000 ft", usual="6 in to 300 ft")] = key(
        "Two at one depth make a step"
    )
    pressure: Annotated[float, nonnegative(PRESSURE, usual="25 to 40,000 psf")] = key("Horizontal pressure")


class FoundationSoil(Section):
    unit_weight: UnitWeight = key("Total; by default the backfill's", None)
    friction_angle: FrictionAngle = key("Effective", None)
    cohesion: Cohesion = key("Effective, or the undrained strength", None)
    modulus: SoilModulus = key("Young's modulus; by default from the strength", None)


@lru_cache(maxsize=64)  # A study has one soil at many points.
def _uniform_layer(weight: float, phi: float | None, cohesion: float | None, modulus: float | None) -> Layer:
    return Layer.model_construct(
        thickness=UNIFORM_DEPTH, unit_weight=weight, friction_angle=phi, cohesion=cohesion, modulus=modulus
    )


class Soil(Section):
    """The ground at a site.

    Each structure's subclass lists the keys that it reads, and refuses a soil that lacks what it needs.
    """

    used_in_layers: ClassVar[Collection[str]] = ()  # besides those that every structure reads

    layers: list[Layer] = key("From the ground down, or a table's path", [], max_length=MAX_LAYERS)
    cpt: Cone | None = key("A sounding's path, or a table of these keys. Layers may describe the ground above it", None)
    hammer_energy: float | None = key("The SPT hammer's energy ratio in percent, for `spt_field`", None, ge=30, le=100)
    spt_correlation: Correlation = key("Sand's φ from its blow count; `kulhawy_chen` is FHWA GEC 10's", "aashto")
    water_table: WaterLevel = key("Below the ground, or below the top of a wall; 0 for a site under water", None)
    unit_weight: UnitWeight = key("Total, of a uniform soil; by default 120 pcf", None)
    toe_unit_weight: UnitWeight = key("Of the soil in front of a wall; by default that at its level", None)
    friction_angle: FrictionAngle = key("Effective, of a uniform soil", None)
    cohesion: Cohesion = key("Of a uniform soil: effective, or the undrained strength", None)
    drained_friction_angle: FrictionAngle = key("Of a uniform clay in the long term, for a permanent wall", None)
    drained_cohesion: Cohesion = key("The same; by default none", None)
    foundation: FoundationSoil | None = key("The soil under and in front of a wall, where it is not the backfill", None)
    modulus: SoilModulus = key("Young's modulus of a uniform soil, for settlement", None)
    poisson_ratio: float = key("For settlement", 0.3, ge=0, le=0.5)
    material: Annotated[Material | None, Parsed(parse_material)] = key(
        f"A class of IBC Table 1806.2 ({', '.join(TABLE_1806_2)}), or a soil or group symbol that it lists."
        " It gives the code's bearing and sliding values, and a pier's or a wall's pressures, where they are left out",
        None,
    )
    ignored_depth: IgnoredDepth = key("The top soil that gives no resistance", "0 ft")
    frost_depth: Annotated[float, nonnegative(LENGTH, "30 ft", usual="5 in to 10 ft")] = key(
        "The minimum depth of a foundation", "0 ft"
    )
    adfreeze: Annotated[float | None, positive(PRESSURE, "20 ksf", usual="200 to 6,500 psf")] = key(
        "The stress with which heaving ground lifts a pier or a post, down to `frost_depth`", None
    )
    adfreeze_factor: float = key("On that lift, against the allowable resistance below the frost", 1.0, ge=0.3, le=3)
    adfreeze_perimeter: Literal["surface", "box"] = key(
        "Of a W shape that frost grips: all of its surface, or the box around it", "surface"
    )

    bearing: Bearing = key("Allowable pressure; net under a pier, and gross under a wall", None)
    bearing_basis: Literal["net", "gross"] = key("A net pressure leaves out the footing and the soil on it", "net")
    transient_increase: float = key("On `bearing`, with wind or earthquake", 1.0, ge=1, le=2)
    seismic_bearing: Bearing = key("`bearing` with earthquake, if it differs", None)
    one_third_increase: bool = key(
        "For loads from IBC's alternative combinations with wind or earthquake (1806.1). It raises `bearing`, and"
        " `lateral` unless `isolated_pole` doubles that",
        False,
    )
    subgrade_modulus: Annotated[float | None, positive(SUBGRADE, usual="10 to 3,000 pci")] = key(
        "For a footing's rotation; by default 3 × `bearing` per inch, or from the layers", None
    )
    friction: float | None = key("Coefficient under a base; by default tan(2/3 φ), or 0.25", None, ge=0, le=1.5)
    friction_below_key: float | None = key(
        "Of soil on soil; by default from 1.5 times the angle of `friction`, up to φ or 35 deg", None, ge=0, le=1.5
    )
    lateral: Annotated[float | None, positive(PER_DEPTH, "10000 psf/ft", usual="30 to 2,500 psf/ft")] = key(
        "Allowable lateral pressure on a pier or a footing for each unit of depth, before any increase", None
    )
    isolated_pole: bool = key("Doubles `lateral` where 1/2 in of movement does no harm (IBC 1806.3.4)", False)
    lateral_modulus: Annotated[float | None, positive(SUBGRADE, usual="2 to 300 pci")] = key(
        "Terzaghi's nh, for the movement of a pole's foundation; by default 250 × the allowable lateral pressure", None
    )
    side_friction: Annotated[float | None, nonnegative(PRESSURE, usual="25 to 15,000 psf")] = key(
        "Allowable, on the side of a pier, a post or a soldier pile", None
    )
    end_bearing: Annotated[float | None, nonnegative(PRESSURE, usual="0.5 to 200 ksf")] = key(
        "Allowable, under a shaft or the box around a soldier pile; by default from the layers", None
    )

    active: Annotated[float | None, positive(DENSITY, "200 pcf", usual="15 to 130 pcf")] = key(
        "Equivalent fluid pressure, active or at rest, for the backfill's own slope", None
    )
    at_rest: Annotated[float | None, positive(DENSITY, "200 pcf", usual="30 to 130 pcf")] = key(
        "Equivalent fluid pressure on a wall that is held at its top", None
    )
    ka: float | None = key("A coefficient on the soil's weight, in place of the theory's", None, gt=0, le=2)
    theory: Literal["rankine", "coulomb", "at_rest"] | None = key("Gives the coefficients; by default Rankine's", None)
    wall_friction: WallFriction = key("For Coulomb and Mononobe-Okabe", None)
    least_active: float = key("Minimum active pressure of a cohesive layer, over its vertical stress", 0.25, ge=0, le=1)
    active_diagram: list[Ordinate] = key("A report's, by depth below the top of the wall", [], max_length=MAX_LAYERS)
    passive: Annotated[float | None, nonnegative(DENSITY, usual="30 to 1,500 pcf")] = key(
        "Equivalent fluid pressure in front; a soldier pile takes it as allowable", None
    )
    passive_diagram: list[Ordinate] = key("Allowable, by depth below the cut", [], max_length=MAX_LAYERS)
    passive_width: float = key("Width that resists, in shaft diameters; at most the spacing", 2.0, gt=0, le=10)
    submerged_share: float = key("Of the growth of `passive` or `lateral` that is left under water", 0.5, gt=0, le=1)
    water_table_front: WaterLevel = key(
        "Below the top of the wall; by default the cut, or `water_table` if deeper", None
    )
    water_can_fall: bool = key("Also try the wall with the water behind it drawn down to the cut", True)

    rock_depth: Annotated[float | None, between(LENGTH, "1 ft", "1000 ft", usual="3 to 500 ft")] = key(
        "The last layer runs down to it, and a pile stops on it", None
    )
    rock_strength: Annotated[float | None, positive(STRESS, "60 ksi", usual="70 to 45,000 psi")] = key(
        "Unconfined; by default the rock is stronger than the pile", None
    )
    rock_quality: float | None = key("RQD, in percent, for a socket", None, ge=0, le=100)
    scour: Annotated[float, nonnegative(LENGTH, "200 ft", usual="1 to 80 ft")] = key(
        "The depth of ground that a flood can remove around a pile or shaft", "0 ft"
    )
    new_fill: Annotated[float, nonnegative(LENGTH, "100 ft", usual="6 in to 40 ft")] = key(
        "The depth of the top layers that is new fill, whose weight settles the ground and drags a pile down", "0 ft"
    )
    drawdown: Annotated[float, nonnegative(LENGTH, "300 ft", usual="1 to 100 ft")] = key(
        "How far the water table will fall, which settles the ground around a pile", "0 ft"
    )
    shaft_ignored: Annotated[float, nonnegative(LENGTH, "1000 ft", usual="6 in to 250 ft")] = key(
        "No shaft resistance is counted above this depth, as in settling soil", "0 ft"
    )

    _sounded_water: float | None = PrivateAttr(None)  # the water table when the cone was pushed, if it has fallen

    @classmethod
    def uses(cls, path: tuple[str, ...]) -> bool:
        basic = ("name", "thickness", "unit_weight", "friction_angle", "cohesion")
        if path[0] == "layers" and path[1:]:
            return path[1] in (*basic, *COUNT_KEYS, *cls.used_in_layers)
        return path[0] in ("layers", "cpt", "water_table", "hammer_energy", "spt_correlation", *basic, *cls.used)

    @field_validator("layers", mode="before")
    @classmethod
    def _from_table(cls, raw: Any, info: ValidationInfo) -> Any:
        return read_layers(raw, info, Layer) if isinstance(raw, str) else raw

    @model_validator(mode="after")
    def _fill_in_from_blow_counts(self, info: ValidationInfo) -> Self:
        """Runs before any structure's validator, so those see every layer with its strength."""
        layers = correlated(self.layers, self.water_depth, self.hammer_energy, self.spt_correlation)
        self.__dict__["layers"] = layers  # The table is frozen.
        if info.context:
            info.context.notes += blow_count_notes(
                layers, self.hammer_energy, self.spt_correlation, "spt" in self.used_in_layers
            )
        return self

    @model_validator(mode="after")
    def _note_replaced_readings(self, info: ValidationInfo) -> Self:
        described = sum(layer.thickness for layer in self.layers)
        if info.context and self.cpt and described > self.cpt.depth[0] + self.cpt.reading_reach:
            info.context.notes.append("soil.layers reach below the top of soil.cpt, and replace its readings there.")
        return self

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.cpt and sum(layer.thickness for layer in self.layers) >= self.cpt.depth[-1] - TOLERANCE:
            raise Fault("cpt", "and layers are both given; keep one, or end the layers where the sounding takes over")
        if self.drawdown and self.water_table is None:
            raise Fault("water_table", "is missing, and drawdown needs it; give its depth before it falls")
        if self.rock_strength and not self.rock_depth:
            raise Fault("rock_depth", "is missing, and rock_strength needs it; give it")
        for side in ("active", "passive"):
            if not (diagram := getattr(self, f"{side}_diagram")):
                continue
            if getattr(self, side) is not None:
                raise Fault(side, f"and {side}_diagram are both given; keep one")
            if len(diagram) < 2 or diagram[0].depth or any(b.depth < a.depth for a, b in pairwise(diagram)):
                raise Fault(f"{side}_diagram", "needs two or more points, starting at a depth of 0 and going down")
        return self

    @property
    def is_layered(self) -> bool:
        return bool(self.layers or self.cpt)

    @property
    def has_uniform_strength(self) -> bool:
        return bool(self.friction_angle or self.cohesion)

    @property
    def allowable_bearing(self) -> float | None:
        """Stated, or presumed from the class."""
        return self.bearing or (TABLE_1806_2[self.material].bearing if self.material else None)

    @property
    def base_class(self) -> Material | None:
        """The class of IBC Table 1806.2, where it is all that describes the ground under the base."""
        return None if self.is_layered or self.has_uniform_strength or self.foundation else self.material

    @property
    def presumed_sliding(self) -> Sliding | None:
        return SLIDING[self.base_class] if self.base_class and self.friction is None else None

    @property
    def water_depth(self) -> float:
        return math.inf if self.water_table is None else self.water_table

    @property
    def settles(self) -> bool:
        """Whether the ground settles of itself, and the structure reads the keys that say so."""
        return bool(self.new_fill or self.drawdown) and self.uses(("new_fill",))

    def settled(self) -> Self:
        """The soil after any drawdown."""
        if not self.drawdown:
            return self
        after = self.model_copy(update={"water_table": self.water_depth + self.drawdown, "drawdown": 0.0})
        after._sounded_water = self.water_depth
        return after

    def profile(self) -> SoilProfile:
        return SoilProfile(self.strata(), self.water_depth)

    def strata(self) -> list[Layer]:
        """The layers as stated or sounded, or else the uniform soil as one layer. Empty if no strength is given."""
        if self.cpt:
            water = self.water_depth if self._sounded_water is None else self._sounded_water
            return cone_layers(self.cpt, self.layers, water)
        return self.layers or ([self._uniform()] if self.has_uniform_strength else [])

    def shallow_profile(self, water: float | None = None) -> SoilProfile:
        """The profile for a footing, pier or retaining wall: a uniform weight, strength or modulus wins over layers."""
        stated: dict[str, float | None] = {
            name: value for name in ("unit_weight", "modulus") if (value := getattr(self, name))
        }
        if self.has_uniform_strength:
            stated |= {"friction_angle": self.friction_angle, "cohesion": self.cohesion, "adhesion": None, "py": None}
        layers = self.strata() or [self._uniform()]
        if stated:
            layers = [layer.model_copy(update=stated) for layer in layers]
        profile = SoilProfile(layers, self.water_depth if water is None else water)
        profile.refuse_floating(profile.water, by_layer=self.is_layered and not self.unit_weight)
        return profile

    def _uniform(self) -> Layer:
        return _uniform_layer(self.unit_weight or USUAL_UNIT_WEIGHT, self.friction_angle, self.cohesion, self.modulus)

    def refuse_layers_without_strength(self, unless: str = "") -> None:
        """Refuse a layer with no strength. `unless` is a layer's key that serves this structure in place of one."""
        for number, layer in enumerate(self.layers):
            if not (layer.has_strength or (unless and getattr(layer, unless) is not None)):
                raise Fault(f"layers[{number}].friction_angle", "is missing; give it for sand, or a cohesion for clay")
