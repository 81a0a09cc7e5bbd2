"""Outputs are replaced together or not at all, and hold users' text whole."""

import errno
import io
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook

import substruct
from studies.batch.commands import command_lines, setting
from studies.batch.sheets import LONGEST_CELL, xlsx_bytes
from studies.cases.source import parse_setting
from studies.results.files import write_files
from tests.kit import EXAMPLES

COLUMN = EXAMPLES / "column.toml"
NAMES = ("results.csv", "results.xlsx", "study.json")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("earlier", [NAMES, NAMES[1:]])
@pytest.mark.parametrize(
    ("step", "error", "advice"),
    [
        ("replace", PermissionError(errno.EACCES, "Access is denied"), "close any program"),
        ("write_bytes", OSError(errno.ENOSPC, "No space left on device"), "free some space"),
    ],
)
def test_a_locked_file_or_a_full_disk_changes_nothing(tmp_path, monkeypatch, earlier, step, error, advice):
    write_files(tmp_path, dict.fromkeys(earlier, "old"))
    before, works = contents(tmp_path), getattr(Path, step)

    def fails_for_the_workbook(path, other):
        if "results.xlsx" in path.name:
            raise error
        return works(path, other)

    monkeypatch.setattr(Path, step, fails_for_the_workbook)
    with pytest.raises(substruct.InputError, match=f"results.xlsx.*{advice}"):
        write_files(tmp_path, dict.fromkeys(NAMES, "new"))
    assert contents(tmp_path) == before


@pytest.mark.skipif(os.name == "nt", reason="limits the size of files as POSIX does")
@pytest.mark.parametrize("limit", [100, 4000, 100_000])  # stops the journal, the workbook and the dashboard
def test_a_study_that_runs_out_of_room_says_so_once(command, process, tmp_path, limit):
    import resource

    arguments = ["sweep", COLUMN, "--out", "out", "--jobs", "1", "--set"]
    command(*arguments, 'sweep."column.length"=["10 ft"]')
    before = contents(tmp_path / "out")
    del before[".finished.jsonl"]
    done = process(
        *arguments,
        'sweep."column.length"=["11 ft"]',
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},  # The limit would cut Python's own cache files short.
    )
    assert done.returncode == 2
    assert len(done.stderr.splitlines()) == 1 and "free some space" in done.stderr
    assert {name: text for name, text in contents(tmp_path / "out").items() if name != ".finished.jsonl"} == before


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_output_sent_to_a_full_disk_gets_one_message():
    with Path("/dev/full").open("w") as full:
        line = [sys.executable, "-m", "substruct", "size", COLUMN, "--json"]
        done = subprocess.run(line, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert len(done.stderr.splitlines()) == 1 and "free some space" in done.stderr


def test_a_stale_design_goes_but_an_input_or_a_users_own_stays(tmp_path):
    design = tmp_path / "design.toml"
    substruct.size(COLUMN).save(tmp_path)
    substruct.check(design).save(tmp_path)
    assert design.exists()
    other = substruct.check(substruct.load(COLUMN, {"design.section": "W14X99"}))
    other.save(tmp_path)
    assert set(contents(tmp_path)) == {"report.html", "result.json"}
    design.write_text("# mine")
    other.save(tmp_path)
    assert design.read_text() == "# mine"


def test_a_workbook_takes_any_text_and_marks_a_cut():
    long = "\N{CONSTRUCTION SIGN}" * 20_000
    sheet = load_workbook(io.BytesIO(xlsx_bytes({"results": [["mark"], ["a\uffffb\ud800c"], [long]]})))["results"]
    assert sheet["A2"].value == "a b c"
    assert sheet["A3"].value.endswith("results.csv has it whole]")
    assert len(sheet["A3"].value.encode("utf-16-le")) <= 2 * LONGEST_CELL


def test_a_workbook_keeps_markup_links_and_formulas_as_text():
    texts = ["<r><t>a</t></r>", "https://example.com", "{=A1}", "=A1", "007", " a "]
    sheet = load_workbook(io.BytesIO(xlsx_bytes({"results": [texts, texts]})))["results"]
    for row in sheet.rows:
        assert [(cell.value, cell.data_type, cell.hyperlink) for cell in row] == [(text, "s", None) for text in texts]


def split_as_windows(line):
    """cmd.exe's carets and quotes, then the C runtime's rules for arguments."""
    passed, quoted, characters = "", False, iter(line)
    for character in characters:
        assert character != "%" and (quoted or character not in "&|<>"), line
        quoted ^= character == '"'
        passed += next(characters) if character == "^" and not quoted else character
    words = shlex.shlex(passed, posix=True)
    words.quotes, words.whitespace_split, words.commenters = '"', True, ""
    return list(words)


@pytest.mark.parametrize(
    ("value", "lines"),
    [
        ("12 ft", 1),
        ({"catalog": "yard.csv", "names": ["W24X94"]}, 1),
        ([["8 ft", "16 ft"]], 1),
        ("12'-6\"", 2),
        (["12'-6\"", "13 ft"], 2),
        ("1.25 $/lb", 2),
        ('A & B, 100 % "done"!', 2),
    ],
)
def test_a_points_command_reads_back_in_every_shell(value, lines):
    words = ["substruct", "size", "my case.toml", "--set", setting("wall.key", value)]
    commands = command_lines(words)
    assert len(commands) == lines
    assert shlex.split(commands[0]) == words == split_as_windows(commands[-1])
    assert parse_setting(words[-1]) == ("wall.key", value)


@pytest.mark.parametrize("values", ["[1.0, inf]", "[nan]", "{ from = 1, to = inf, step = 1 }"])
def test_a_sweep_refuses_inf_and_nan(command, values):
    done = command("sweep", EXAMPLES / "wall_schedule.toml", "--set", f'sweep."soil.passive_width"={values}')
    assert done.returncode == 2 and "sweep.soil.passive_width: holds inf or nan" in done.stderr
