"""Warnings about keys that a case states and its analysis has no use for."""

from collections.abc import Iterator

from problems.framework.fields import CaseFile, Parsed, Section


def idle_keys(case: CaseFile, needs: str, *keys: str) -> Iterator[str]:
    """A warning for each of these `table.key` that differs from its default. `needs` is what the case lacks."""
    for dotted in keys:
        table, name = dotted.split(".")
        if is_changed(getattr(case, table), name):
            yield f"{dotted} has no effect without {needs}."


def is_changed(section: Section, name: str) -> bool:
    """Whether the key holds anything but its default."""
    if name not in section.model_fields_set:
        return False
    field = type(section).model_fields[name]
    default = field.default
    for extra in field.metadata:
        if isinstance(extra, Parsed) and default is not None:
            default = extra.parse(default, None)  # type: ignore[arg-type]
    return bool(getattr(section, name) != default)
