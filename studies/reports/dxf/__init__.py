"""A package's details and schedules as a DXF file, at full size in model space."""

from studies.reports.dxf.sheet import sheet
from studies.reports.package import Package


def package_dxf(package: Package) -> bytes:
    from studies.reports.dxf.writer import write  # ezdxf takes half a second to import

    return write(sheet(package), package.system)
