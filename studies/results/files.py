"""Writes a set of outputs whole or not at all, and never over an input."""

import errno
import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from optimizer.errors import InputError

_NO_ROOM = {errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)}


def is_input(target: Path, inputs: Iterable[Path]) -> bool:
    return target.exists() and any(path.exists() and target.samefile(path) for path in inputs)


def refuse_overwriting(folder: Path, names: Iterable[str], inputs: Iterable[Path]) -> None:
    inputs = list(inputs)
    for target in (folder / name for name in names):
        if target.is_dir():
            raise InputError(f"--out: {target} is a folder; move it or choose another place")
        if is_input(target, inputs):
            raise InputError(f"--out: {target} is an input and would be overwritten; choose another folder")


def write_fault(path: Path, error: OSError) -> InputError:
    """Why a file or a folder could not be written, with the fix."""
    if error.errno in _NO_ROOM:
        fix = "free some space on the disk, or choose another folder"
    elif path.is_file():
        fix = "close any program that has it open, or choose another folder"
    else:
        fix = "choose another folder"
    return InputError(f"--out: cannot write {path} ({error.strerror or error}); {fix}. Earlier outputs are unchanged")


def write_files(
    folder: Path, contents: Mapping[str, str | bytes], inputs: Iterable[Path] = (), stale: Iterable[str] = ()
) -> list[Path]:
    """Write all files and remove the `stale` outputs of an earlier run. A failure leaves the folder as it was."""
    targets = [folder / name for name in contents]
    replaced = [*targets, *(folder / name for name in stale)]
    changed: list[Path] = []
    current = folder
    try:
        refuse_overwriting(folder, contents, inputs)
        folder.mkdir(parents=True, exist_ok=True)
        for current, content in zip(targets, contents.values(), strict=True):
            encoded = content.encode(errors="replace") if isinstance(content, str) else content
            _hidden(current, "part").write_bytes(encoded)
        for current in replaced:
            _back_up(current)
        for current in replaced:
            if current in targets:
                _hidden(current, "part").replace(current)
            else:
                current.unlink(missing_ok=True)
            changed.append(current)
    except BaseException as error:  # Ctrl-C too
        _restore(changed)
        if isinstance(error, OSError):
            raise write_fault(current, error) from None
        raise
    finally:
        for leftover in (_hidden(path, suffix) for path in replaced for suffix in ("part", "old")):
            with suppress(OSError):
                leftover.unlink()
    return targets


def _hidden(path: Path, suffix: str) -> Path:
    return path.with_name(f".{path.name}.{os.getpid()}.{suffix}")


def _back_up(path: Path) -> None:
    if not path.exists():
        return
    try:
        _hidden(path, "old").hardlink_to(path)  # needs no room on the disk
    except OSError:
        shutil.copy2(path, _hidden(path, "old"))


def _restore(changed: Iterable[Path]) -> None:
    for path in changed:
        with suppress(OSError):
            if _hidden(path, "old").exists():
                _hidden(path, "old").replace(path)
            else:
                path.unlink()
