"""The [soil] table: layers typed in the case, read from a table, or derived from a cone sounding."""

from typing import Annotated, Any, Literal, Self

from pydantic import ValidationInfo, field_validator, model_validator

from optimizer.units import ANGLE, DEGREE, DENSITY, FOOT, LENGTH, PRESSURE, PSF, STRESS, Unit
from problems.framework.fields import MAX_LAYERS, Fault, Parsed, Section, between, key, nonnegative, positive
from problems.site.soil_tables import Sounding, read_layers, read_sounding, respelled

TOLERANCE = 1e-6  # in; a toe on a boundary is in the layer above, whatever the rounding of the thicknesses
SUBGRADE = Unit("modulus of subgrade reaction", "pci", "kN/m^3")
MIN_SAND_ANGLE = 20 * DEGREE * (1 - 1e-9)
Strength = Annotated[float | None, nonnegative(PRESSURE, "100 ksf", usual="40 to 20,000 psf")]
Adhesion = Annotated[float | None, nonnegative(PRESSURE, "100 ksf", usual="20 to 8,000 psf")]
Curve = Literal["api_sand", "reese_sand", "soft_clay", "stiff_clay"]


class Layer(Section):
    name: str = key("Shown in the report", "", max_length=80)
    thickness: Annotated[float, positive(LENGTH, "1000 ft", usual="4 in to 300 ft")] = key(
        "The first layer starts at the ground"
    )
    unit_weight: Annotated[float, between(DENSITY, "20 pcf", "200 pcf", usual="50 to 160 pcf")] = key(
        "Total unit weight"
    )
    friction_angle: Annotated[float | None, nonnegative(ANGLE, "50 deg", usual="3 to 48 deg")] = key(
        "Of sand, from 20 deg", None
    )
    toe_friction_angle: Annotated[float | None, between(ANGLE, "20 deg", "50 deg", usual="20 to 48 deg")] = key(
        "For a toe in this sand; by default `friction_angle`", None
    )
    cohesion: Strength = key("Clay's undrained strength, also spelled `su`; by default the adhesion", None)
    adhesion: Adhesion = key("The shaft's unit resistance, in place of the method's", None)
    alpha: float | None = key("The same, over the undrained strength", None, ge=0, le=1.5)
    beta: float | None = key("The same, over the effective vertical stress", None, ge=0, le=3)
    nt: float | None = key("The toe's unit resistance over that stress, in place of the method's", None, ge=0, le=400)
    toe_limit: Annotated[float | None, positive(PRESSURE, usual="2 to 1,500 ksf")] = key(
        "Caps the toe's unit resistance", None
    )
    py: Curve | None = key("By default `api_sand`, or `soft_clay` up to 1,000 psf and `stiff_clay` above", None)
    k: Annotated[float | None, between(SUBGRADE, "1 pci", "5000 pci", usual="4 to 2,000 pci")] = key(
        "Sand's initial p-y modulus; by default from the friction angle", None
    )
    eps50: float | None = key("Clay's strain at half its strength; by default from that strength", None, gt=0, le=0.1)
    j: float = key("Matlock's J, for clay", 0.5, ge=0.25, le=0.5)
    modulus: Annotated[float | None, positive(PRESSURE, usual="10 to 8,000 ksf")] = key(
        "Young's modulus, for a group's settlement; by default from the strength", None
    )

    @model_validator(mode="before")
    @classmethod
    def _other_spellings(cls, raw: Any) -> Any:
        return respelled(raw) if isinstance(raw, dict) else raw

    @model_validator(mode="after")
    def _has_strength(self) -> Self:
        stated = [name for name in ("adhesion", "alpha", "beta") if getattr(self, name) is not None]
        if len(stated) > 1:
            raise Fault(stated[1], f"and {stated[0]} are both given; keep one")
        if self.alpha is not None and self.cohesion is None:
            raise Fault("alpha", "needs this layer's cohesion; give that, or an adhesion")
        if not stated and self.friction_angle is None and self.cohesion is None:
            raise Fault("friction_angle", "is missing; give it for sand, or a cohesion or an adhesion for clay")
        if self.friction_angle and not (self.is_sand or self.su):
            raise Fault("friction_angle", "is too small for sand; give at least 20 deg, or the clay's cohesion")
        if self.py and not (self.is_sand if self.py.endswith("sand") else self.su):
            needed = "a friction_angle of 20 deg or more" if self.py.endswith("sand") else "a cohesion"
            raise Fault("py", f'"{self.py}" needs {needed}; give that, or remove the key')
        for name, suits in (("toe_friction_angle", self.is_sand), ("k", self.is_sand), ("eps50", not self.is_sand)):
            if getattr(self, name) and not suits:
                raise Fault(name, f"does not apply to {'sand' if self.is_sand else 'clay'}; remove it")
        return self

    @property
    def is_sand(self) -> bool:
        return (self.friction_angle or 0) >= MIN_SAND_ANGLE and self.py not in ("soft_clay", "stiff_clay")

    @property
    def su(self) -> float:
        """An adhesion is at most the strength, so it stands in safely."""
        return 0.0 if self.is_sand else (self.adhesion or 0.0) if self.cohesion is None else self.cohesion

    @property
    def curve(self) -> Curve:
        by_strength: Curve = "soft_clay" if self.su <= 1000 * PSF * (1 + 1e-9) else "stiff_clay"
        return self.py or ("api_sand" if self.is_sand else by_strength)


class Cone(Section):
    shorthand = "file"

    file: Annotated[Sounding, Parsed(read_sounding)] = key("A table of depth, qc or qt, fs and perhaps u2")
    su_correlation: Literal["net_cone", "effective_cone"] = key("(qt − σv) / Nk, or (qt − u2) / Nk", "net_cone")
    nk: float | None = key("The cone factor; by default 14, or 9 with `effective_cone`", None, ge=1, le=40)
    friction_correlation: Literal["kulhawy_mayne", "robertson_campanella"] = key("For sand", "kulhawy_mayne")
    most_friction_angle: Annotated[float, between(ANGLE, "25 deg", "45 deg", usual="25 to 45 deg")] = key(
        "Caps the correlation", "40 deg"
    )
    area_ratio: float = key("Of the cone, to correct qc with u2", 0.8, ge=0.3, le=1)
    layer_thickness: Annotated[float, between(LENGTH, "6 in", "10 ft", usual="6 in to 10 ft")] = key(
        "Readings are averaged over this", "2 ft"
    )
    unit_weight: Annotated[float | None, between(DENSITY, "70 pcf", "160 pcf", usual="70 to 160 pcf")] = key(
        "Total; by default by Robertson and Cabal", None
    )

    @model_validator(mode="after")
    def _suits_the_sounding(self) -> Self:
        if self.su_correlation == "effective_cone" and self.file.u2 is None:
            raise Fault("su_correlation", 'needs a u2 column in the sounding; add one, or use "net_cone"')
        if self.file.depth[-1] > MAX_LAYERS * self.layer_thickness:
            raise Fault("layer_thickness", f"makes more than {MAX_LAYERS} layers; raise it")
        return self

    @property
    def reading_reach(self) -> float:
        """How far above itself the first reading is taken to hold. Ground that is further was predrilled."""
        return min(self.layer_thickness, 2 * FOOT)

    @property
    def cone_factor(self) -> float:
        return self.nk or (14 if self.su_correlation == "net_cone" else 9)


class Soil(Section):
    layers: list[Layer] = key("From the ground down, or a table's path", [], max_length=MAX_LAYERS)
    cpt: Cone | None = key("A sounding's path, or a table of these keys. Layers may describe the ground above it", None)
    water_table: Annotated[float | None, nonnegative(LENGTH, usual="4 in to 300 ft")] = key(
        "Its depth; 0 for a site under water", None
    )
    rock_depth: Annotated[float | None, between(LENGTH, "1 ft", "1000 ft", usual="3 to 500 ft")] = key(
        "The last layer runs down to it, and a pile stops on it", None
    )
    rock_strength: Annotated[float | None, positive(STRESS, "60 ksi", usual="70 to 45,000 psi")] = key(
        "Unconfined; by default the rock is stronger than the pile", None
    )
    shaft_ignored: Annotated[float, nonnegative(LENGTH, "1000 ft", usual="6 in to 250 ft")] = key(
        "No shaft resistance is counted above this depth, as in settling soil", "0 ft"
    )

    @field_validator("layers", mode="before")
    @classmethod
    def _from_table(cls, raw: Any, info: ValidationInfo) -> Any:
        return read_layers(raw, info, Layer) if isinstance(raw, str) else raw

    @model_validator(mode="after")
    def _is_described_once(self) -> Self:
        described = sum(layer.thickness for layer in self.layers)
        if self.cpt and described > self.cpt.file.depth[0] + self.cpt.reading_reach:
            raise Fault("cpt", "and layers are both given; keep one, or end the layers at the sounding's first reading")
        if not self.layers and not self.cpt:
            raise Fault("layers", 'is missing; give [[soil.layers]], a table\'s path, or cpt = "sounding.csv"')
        if self.rock_strength and not self.rock_depth:
            raise Fault("rock_depth", "is missing, and rock_strength needs it; give it")
        if described > LENGTH.parse("2000 ft"):
            raise Fault("layers", "are more than 2,000 ft deep; leave out those that no pile reaches")
        return self
