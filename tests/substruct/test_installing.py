"""A user's own modules beside a script."""

import os
import subprocess
import sys

import pytest

from scripts.build_wheel import INNER_PACKAGES, nest
from tests.kit import EXAMPLES, ROOT


def run_script(folder, script, path):
    (folder / "run.py").write_text(script)
    environment = os.environ | {"PYTHONPATH": str(path)}
    return subprocess.run([sys.executable, "run.py"], cwd=folder, env=environment, capture_output=True, text=True)


def test_a_wheel_leaves_the_top_level_names_to_the_user(tmp_path):
    nest(ROOT, tmp_path / "site" / "substruct")
    for name in INNER_PACKAGES:
        (tmp_path / f"{name}.py").write_text("mine = True")
    script = f"""
import substruct, {", ".join(INNER_PACKAGES)}
substruct.size({str(EXAMPLES / "column.toml")!r}).save("out")
from substruct.problems.framework.registry import PROBLEMS, problem_class, template_text
assert all(problem_class(name) and template_text(name) for name in PROBLEMS)
assert optimizer.mine and problems.mine
"""
    done = run_script(tmp_path, script, tmp_path / "site")
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "out" / "report.html").exists()


@pytest.mark.parametrize("name", INNER_PACKAGES)
def test_a_checkout_names_the_file_in_its_way(tmp_path, name):
    (tmp_path / f"{name}.py").write_text("mine = True")
    done = run_script(tmp_path, "import substruct", ROOT)
    assert f"{name}.py hides substruct's own" in done.stderr
