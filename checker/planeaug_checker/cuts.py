"""Verify a proof by branch and cut, in integers. docs/checker.md gives its form.

These are the tests of formal/Planeaug/Check/Cuts.lean, which are proved to be sound.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate, combinations
from typing import Any, NamedTuple

from .chords import Chord, Chords

MOST_ROWS, MOST_NODES, MOST_DEPTH, MOST_WORK = 200_000, 100_000, 200, 50_000_000
MOST_IN_CLASH = 100
ANY_NUMBER, FACTORS, COEFFICIENTS = 10**1000, 2**32, 2**63  # each stays below its own


class Flaw(Exception):
    """Why the cuts show nothing."""


class _Row(NamedTuple):
    """In every solution, the coefficients of the chords drawn add up to `least` or more."""

    form: list[tuple[int, list[Chord]]]  # coefficients, each with the chords that have it
    least: int


def cut_bound(chords: Chords, target: str, cuts: Any) -> int:
    """Return what every solution costs at least, or raise Flaw."""
    try:
        rows, tree = _list(cuts["rows"]), _list(cuts["tree"])
        _require(len(rows) <= MOST_ROWS and len(tree) <= MOST_NODES, "too many rows or nodes")
        proof = _Proof(chords, target)
        is_quick = all(work <= MOST_WORK for work in accumulate(proof.work(rows, tree)))
        _require(is_quick, "they take too much work")
        for row in rows:
            proof.derive(row)
        return max(0, min(proof.leaves(tree)))
    except (LookupError, TypeError, ValueError):  # they may hold anything
        raise Flaw("they are malformed") from None


def natural(value: Any, limit: int = ANY_NUMBER) -> int:
    _require(type(value) is int and 0 <= value < limit, "a number or a vertex is out of range")
    return int(value)


def _require(condition: bool, why_not: str) -> None:
    if not condition:
        raise Flaw(why_not)


def _list(value: Any) -> list[Any]:
    _require(isinstance(value, list), "a list is missing")
    return list(value)


def _divide_up(number: int, divisor: int) -> int:
    return -(-number // divisor)


def _term(known: list[Any], above: list[Any], number: Any) -> Any:
    """The rows of the branches above a leaf are numbered after the others."""
    return known[number] if natural(number) < len(known) else above[number - len(known)]


def _paths(tree: list[Any], sides: Callable[[Any], tuple[Any, Any]]) -> Iterator[Any]:
    """Yield each node of a tree in preorder, with the side taken at each branch above it."""
    pending: list[list[Any]] = [[]]
    for node in tree:
        above = pending.pop()
        _require(len(above) <= MOST_DEPTH, "the tree is too deep")
        if "between" in node:
            few, many = sides(node)
            pending += [[*above, many], [*above, few]]
        yield node, above
    _require(not pending, "the tree is unfinished")


class _Proof:
    def __init__(self, chords: Chords, target: str) -> None:
        self.chords, self.graph = chords, chords.graph
        self.k, self.by_vertices = int(target[0]), target.endswith("vertex")
        self.rows: list[_Row] = []

    def work(self, rows: list[Any], tree: list[Any]) -> Iterator[int]:
        """Yield the steps that each row and node will take, before any is expanded."""
        widths = [self.chords.width(v) for v in range(self.graph.n)]
        all_widths = sum(widths)
        sizes: list[int] = []
        for row in rows:
            if "parts" in row:
                size = sum(widths[self._vertex(v)] for part in row["parts"] for v in part)
                yield size
            elif "clash" in row:
                size = len(row["clash"])
                yield size**2
            else:
                size = sum(_term(sizes, [], number) for number, _ in row["sum"])
                yield size + len(row["sum"])
                size = min(size, all_widths)
            sizes.append(size)

        def width(branch: Any) -> int:
            return sum(widths[v] for v in self._vertices(branch["between"][0]))

        for node, above in _paths(tree, lambda branch: (width(branch), width(branch))):
            if "between" in node:
                yield width(node)
            else:
                yield sum(1 + _term(sizes, above, number) for number, _ in node["sum"])

    def derive(self, row: Any) -> None:
        if "parts" in row:
            self.rows.append(self._parts(_list(row["removed"]), _list(row["parts"])))
        elif "clash" in row:
            self.rows.append(self._clash(_list(row["clash"])))
        else:
            self.rows.append(self._rounded(row))

    def leaves(self, tree: list[Any]) -> Iterator[int]:
        """No chord is drawn twice, so each gives a sum at most its excess over what it costs."""
        cost = cache(self.chords.cost)
        for node, above in _paths(tree, self._branch):
            if "between" not in node:
                form, least, divisor = self._sum(node, above, ANY_NUMBER)
                excess = sum(max(0, a - divisor * cost(chord)) for chord, a in form.items())
                yield _divide_up(least - excess, divisor)

    def _parts(self, removed: list[Any], parts: list[Any]) -> _Row:
        """Without the vertices X, d parts need d - 2 + k - |X| edges between them. The unlisted
        vertices are part 0, and an edge is met from its part with the greater number."""
        d = len(parts) + 1
        listed = [(self._vertex(v), i) for i, part in enumerate(parts, 1) for v in _list(part)]
        number = dict(listed) | {self._vertex(v): d for v in removed}
        _require(len(number) == len(listed) + len(removed), "a vertex is listed twice")
        _require(d > 1 and all(parts) and len(number) < self.graph.n, "a part is empty")
        _require(len(removed) < (self.k if self.by_vertices else 1), "too much is removed")
        old = sum(number.get(v, 0) < i for u, i in listed for v in self.graph.ring(u))
        new = [c for u, i in listed for v, c in self.chords.at(u) if number.get(v, 0) < i]
        return _Row([(1, new)], d - 2 + self.k - len(removed) - old)

    def _clash(self, named: list[Any]) -> _Row:
        _require(0 < len(named) <= MOST_IN_CLASH, "a clash has no chords, or too many")
        chords = [self._chord(*chord) for chord in named]
        do_clash = all(self.chords.clash(*two) for two in combinations(chords, 2))
        _require(do_clash, "two chords of a clash can both be drawn")
        return _Row([(-1, chords)], -1)

    def _rounded(self, row: Any) -> _Row:
        """Rounding up keeps the left side as large, and makes it a whole number."""
        form, least, divisor = self._sum(row, [], FACTORS)
        groups = defaultdict(list)
        for chord, coefficient in form.items():
            groups[_divide_up(coefficient, divisor)].append(chord)
        least = _divide_up(least, divisor)
        _require(max(map(abs, [least, *groups])) < COEFFICIENTS, "a coefficient is too large")
        return _Row(list(groups.items()), least)

    def _sum(self, entry: Any, above: list[_Row], limit: int) -> tuple[dict[Chord, int], int, int]:
        form: dict[Chord, int] = defaultdict(int)
        least = 0
        for number, factor in _list(entry["sum"]):
            row = _term(self.rows, above, number)
            least += natural(factor, limit) * row.least
            for coefficient, chords in row.form:
                multiple = factor * coefficient
                for chord in chords:
                    form[chord] += multiple
        _require(natural(entry["divisor"], limit) > 0, "a divisor is 0")
        return form, least, entry["divisor"]

    def _branch(self, node: Any) -> tuple[_Row, _Row]:
        """At most `count` chords are drawn between two stretches, or else more."""
        first, second = node["between"]
        faces = {self._stretch(*first)[0], self._stretch(*second)[0]}
        _require(len(faces) == 1, "two stretches lie on different faces")
        is_in_first, is_in_second = self._has(first), self._has(second)
        between = set()
        for u in self._vertices(first):
            for _, chord in self.chords.at(u):
                a, b = self.chords.corners(chord)
                if (is_in_first(a) and is_in_second(b)) or (is_in_first(b) and is_in_second(a)):
                    between.add(chord)
        count = natural(node["count"])
        return _Row([(-1, [*between])], -count), _Row([(1, [*between])], count + 1)

    def _stretch(self, u: Any, v: Any, length: Any) -> tuple[int, int, int]:
        """Return its face, the place of its first corner there, and its number of corners."""
        start = self._corner(u, v)
        face = self.graph.face[start]
        _require(0 < natural(length) <= self.chords.length(face), "a stretch does not fit its face")
        return face, self.chords.place[start], length

    def _has(self, stretch: Any) -> Callable[[int], bool]:
        face, start, length = self._stretch(*stretch)
        size, place = self.chords.length(face), self.chords.place
        return lambda c: self.graph.face[c] == face and (place[c] - start) % size < length

    def _vertices(self, stretch: Any) -> set[int]:
        face, start, length = self._stretch(*stretch)
        graph, size = self.graph, self.chords.length(face)
        places = (graph.start[face] + (start + i) % size for i in range(length))
        return {graph.tail[graph.tour[place]] for place in places}

    def _chord(self, u: Any, v: Any, x: Any, y: Any) -> Chord:
        corner, other = self._corner(u, v), self._corner(x, y)
        is_chord = self.graph.face[corner] == self.graph.face[other] and self.chords.may_join(u, x)
        _require(is_chord, "two corners are no chord")
        return self.chords.chord(corner, other)

    def _corner(self, u: Any, v: Any) -> int:
        dart = self.graph.dart(self._vertex(u), self._vertex(v))
        _require(dart >= 0, "a corner is not named by an edge")
        return dart

    def _vertex(self, v: Any) -> int:
        return natural(v, self.graph.n)
