"""Random graphs that are rich in ties, repeats and self-similar parts, as uniform ones are not.

A *rule* makes a graph out of copies of a smaller one, the *piece*. Rules are applied in turn, often
the same one again. A piece's outer face is the one that holds the first dart of vertex 0.
"""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random
from typing import NamedTuple

from planeaug.model.graph import Pair, Rotation

from .building import polygon, tree
from .symmetry import renumbered

Letter = Rotation | bool  # another piece; or whether the rule's own piece goes here


class _Rule(NamedTuple):
    apply: Callable[[Rotation], Rotation]
    copies: int


class Palette(NamedTuple):
    """What a class of graphs allows, and a `member` of it with any number of vertices."""

    bridges: bool
    cut_vertices: bool
    cycles: bool
    member: Callable[[int], Rotation]


def motif(palette: Palette, size: int, random: Random) -> Rotation:
    """A graph with at most `size` ≥ 3 vertices. It may leave an outerplane class."""
    has_bridges = palette.bridges and (not palette.cycles or random.random() < 0.7)
    palette = palette._replace(bridges=has_bridges)
    pieces = [graph := tree([0]) if has_bridges else polygon(3)]
    if random.random() < 0.15:
        graph = palette.member(random.randint(3, min(size, 6)))
    rule, misfits = None, 0
    while misfits < 4:
        if rule is None or random.random() < 0.5:
            rule = _rule(palette, pieces, random)
        if rule.copies * (len(graph) - 2) > size or len(grown := rule.apply(graph)) > size:
            rule, misfits = None, misfits + 1
            continue
        pieces.append(graph)
        graph = _rerooted(grown, random) if random.random() < 0.2 else grown
        if random.random() < len(graph) / size - 0.3:
            break
    return graph


def _rule(palette: Palette, pieces: list[Rotation], random: Random) -> _Rule:
    hung = palette.cut_vertices and (palette.bridges or random.random() < 0.5)
    if random.random() < 0.2:
        frame = palette.member(random.randint(3, 8))
        sites = _sites(frame, random) * (random.randint(1, 3) if hung else 1)
        return _Rule(partial(_all_over, frame, sites, hung), len(sites))
    word = _word(pieces, random)
    shape: Callable[[list[Letter], Rotation], Rotation]
    if palette.bridges and (not palette.cycles or random.random() < 0.7):
        shape = _on_a_stalk if random.random() < 0.75 else _along_a_path
    else:
        shape = partial(_round_a_cycle, hung, random.random() < 0.3)
    return _Rule(partial(shape, word), word.count(True))


def _word(pieces: list[Rotation], random: Random) -> list[Letter]:
    """Runs of one letter, whose lengths tend to tie, and perhaps one odd letter among them."""
    longest = random.choice((1, 2, 2, 3, 3, 5, 8))
    lengths = 0, 1, longest, longest, random.randint(0, longest), random.randint(0, longest)
    usual, odd = (True, random.choice(pieces)) if random.random() < 0.75 else (pieces[0], True)
    count = random.choice((1, 1, 2, 3, random.randint(1, 8), random.randint(4, 8)))
    runs: list[list[Letter]] = [[usual] * longest]
    runs += ([usual] * length for length in random.choices(lengths, k=count - 1))
    if odd is True or random.random() < 0.3:
        run = random.choice(runs)
        run.insert(random.choice((0, len(run), random.randint(0, len(run)))), odd)
    is_spaced = random.random() < 0.5
    word: list[Letter] = []
    for run in runs:
        word += [each for letter in run for each in (letter, False)[: 1 + is_spaced]]
        word += [False] * (1 + (bool(run) and not is_spaced))
    return word


def _spelled(word: list[Letter], piece: Rotation) -> Iterator[tuple[int, Rotation]]:
    for place, letter in enumerate(word):
        if letter:
            yield place, piece if letter is True else letter


def _on_a_stalk(word: list[Letter], piece: Rotation) -> Rotation:
    graph = tree([0])
    for _, copy in _spelled(word, piece):
        _hang(graph, (1, 0), copy)
    return graph


def _along_a_path(word: list[Letter], piece: Rotation) -> Rotation:
    """Each run hangs on a vertex of its own."""
    graph, v = tree([0]), 1
    for place, copy in _spelled(word, piece):
        if place and not word[place - 1]:
            _hang(graph, (v, graph[v][-1]), tree([0]))
            v = len(graph) - 1
        _hang(graph, (v, graph[v][-1]), copy)
    return graph


def _round_a_cycle(hung: bool, inside: bool, word: list[Letter], piece: Rotation) -> Rotation:
    """One letter for each edge. With `inside`, every other hung piece lies within the cycle."""
    n = max(3, len(word))
    graph = polygon(n)
    for count, (v, copy) in enumerate(_spelled(word, piece)):
        if hung:
            _hang(graph, (v, (v - 1 if inside and count % 2 else v + 1) % n), copy)
        else:
            _glue(graph, (v, (v + 1) % n), copy)
    return graph


def _sites(frame: Rotation, random: Random) -> list[Pair]:
    """Darts that are alike in some way."""
    darts = [(u, v) for u, ring in enumerate(frame) for v in ring]
    step = random.randint(1, 3)
    if (kind := random.randrange(3)) == 0:
        return _walk(frame, darts[0])[::step]
    if kind == 1:
        degree = len(random.choice(frame))
        return [(u, v) for u, v in darts if len(frame[u]) == degree][::step]
    return sorted({min(_walk(frame, dart)) for dart in darts})  # one in each face


def _all_over(frame: Rotation, sites: list[Pair], hung: bool, piece: Rotation) -> Rotation:
    graph = [*map(list, frame)]
    for dart in sites:
        (_hang if hung else _glue)(graph, dart, piece)
    return graph


def _hang(graph: Rotation, dart: Pair, piece: Rotation) -> None:
    """Put a copy into the corner that the dart leaves, by the copy's vertex 0."""
    (u, v), offset = dart, len(graph) - 1
    root, *others = [[w + offset if w else u for w in ring] for ring in piece]
    corner = graph[u].index(v)
    graph[u][corner:corner] = root
    graph += others


def _glue(graph: Rotation, dart: Pair, piece: Rotation) -> None:
    """Put a copy beside the dart, so that the copy's first edge is the dart's."""
    (u, v), head = dart, piece[0][0]
    fresh = iter(range(len(graph), len(graph) + len(piece)))
    number = [v if w == 0 else u if w == head else next(fresh) for w in range(len(piece))]
    rings = [[number[w] for w in ring] for ring in piece]
    at_u, at_v, back = graph[u].index(v), graph[v].index(u) + 1, rings[head].index(v)
    graph[u][at_u:at_u] = rings[head][back + 1 :] + rings[head][:back]
    graph[v][at_v:at_v] = rings[0][1:]
    graph += (ring for w, ring in enumerate(rings) if w not in (0, head))


def _walk(graph: Rotation, first: Pair) -> list[Pair]:
    walk = [first]
    while True:
        u, v = walk[-1]
        if (dart := (v, graph[v][(graph[v].index(u) + 1) % len(graph[v])])) == first:
            return walk
        walk.append(dart)


def _rerooted(graph: Rotation, random: Random) -> Rotation:
    """The same outer face, from another dart."""
    u, v = random.choice(_walk(graph, (0, graph[0][0])))
    start, rings = graph[u].index(v), graph.copy()
    rings[u] = graph[u][start:] + graph[u][:start]
    return renumbered(rings, [u, *range(u), *range(u + 1, len(graph))])
