"""Putting users' names and numbers into messages."""

from collections.abc import Iterable, Sequence

from planeaug_checker.plane import brief


def show(name: object) -> str:
    """A name on one line, quoted only where it could be misread."""
    if isinstance(name, str) and name and name.isprintable() and " " not in name:
        return name
    try:
        return repr(name)
    except ValueError:  # an integer with too many digits
        return brief(name)


def is_printable(value: object) -> bool:
    try:
        repr(value)
    except ValueError:
        return False
    return True


def show_value(value: object) -> str:
    """Anything that a user passed, cut to a few words."""
    return brief(value)


def show_edge(ends: Iterable[object]) -> str:
    names = [show(name) for name in ends]
    return ("-" if all(name.isalnum() for name in names) else " -- ").join(names)


def show_edges(edges: Sequence[Iterable[object]], most: int, where_all_are: str) -> str:
    """The first `most` edges. Names made of coordinates hold commas, and then need semicolons."""
    shown = [show_edge(edge) for edge in edges[:most]]
    separator = "; " if any("," in edge for edge in shown) else ", "
    if len(edges) > most:
        shown.append(f"and {len(edges) - most:,} more ({where_all_are})")
    return separator.join(shown)


def show_point(point: tuple[float, float]) -> str:
    return f"({point[0]:.12g}, {point[1]:.12g})"


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
