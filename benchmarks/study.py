"""The solar product line as a whole process, and a tenth of it."""

from timing import EXAMPLES, report_process

LINE = EXAMPLES / "solar_line.toml"


def main() -> None:
    report_process("`sweep solar_line.toml`, 3,300 sites", "sweep", LINE, runs=9)  # It varies most, and has a target.
    report_process("Its 330 sites at a tilt of 35 deg", "sweep", LINE, "--set", "array.tilt=35 deg")
