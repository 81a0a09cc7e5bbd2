"""A package's details and schedules as a DXF file, at full size in model space."""

import io
from contextlib import redirect_stdout

from studies.reports.dxf.sheet import sheet
from studies.reports.package import Package


def package_dxf(package: Package) -> bytes:
    # ezdxf takes half a second to import. If it cannot save its font cache it prints so, which would spoil --json.
    with redirect_stdout(io.StringIO()):
        from studies.reports.dxf.writer import write

    return write(sheet(package), package.system)
