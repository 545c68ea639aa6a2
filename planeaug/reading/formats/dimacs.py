"""DIMACS, and PACE's variant of it: a line `p kind n m`, and then the edges on vertices 1..n."""

import re

from planeaug.model.graph import Name
from planeaug.model.network import Network, join_by_ids
from planeaug.reading.parsing import limits
from planeaug.support.errors import InvalidInput
from planeaug.support.wording import counted, show_value

_KINDS = "edges?|col|clq|graph|sp|max|min|asn|mat|tw|tdp?|tww|ds|vc|cep|ocr|fvs|cnf"
_SKIPPED = r"(?:\s*+(?:c\b|[#%])[^\n]*+\n)*+\s*+"
# Any other kind counts if a bare pair follows, as it would not in a list of edges with weights.
_OTHER = rf"[a-z]+(?=[ \t\d]++\n{_SKIPPED}\d++[ \t]++\d++[ \t]*+(\n|$))"
_START = re.compile(rf"{_SKIPPED}p[ \t]+({_KINDS}|{_OTHER})[ \t]+\d+[ \t]+\d", re.I)
_COMMENT = re.compile(r"c\b|[#%]", re.I)
_COUNT = re.compile(r"[0-9]{1,18}")


def is_dimacs(text: str) -> bool:
    return _START.match(text) is not None


def read_dimacs(text: str) -> Network:
    numbered = enumerate(map(str.split, text.lower().split("\n")), 1)
    rows = [(line, words) for line, words in numbered if words and not _COMMENT.match(words[0])]
    if not rows:
        raise InvalidInput("the file has only comments")
    top, n, m = rows[0][0], *_counts(*rows[0])
    arcs, described = [], []
    for line, words in rows[1:]:
        ends = words[1:3] if words[0] in ("e", "a") else words[:2]
        if words[0] in ("n", "v", "d", "x"):
            described.append(line)
        elif len(ends) == 2 and all(map(_COUNT.fullmatch, ends)) and _is_one_edge(words):
            arcs.append((line, int(ends[0]), int(ends[1])))
        else:
            raise InvalidInput(f"line {line}, {show_value(' '.join(words))}, is not an edge")
    # Some files list each edge both ways and count it once.
    if m not in (len(arcs), len({frozenset(arc[1:]) for arc in arcs})):
        raise InvalidInput(f"line {top} declares {counted(m, 'edge')}, but {len(arcs):,} follow")
    limits.require_edges_for(n, len(arcs))
    used = {end for arc in arcs for end in arc[1:]}
    first = 0 if 0 in used and n not in used else 1
    for line, *pair in arcs:
        if outside := [end for end in pair if not first <= end < first + n]:
            raise InvalidInput(
                f"line {line} has vertex {outside[0]}, but line {top} declares "
                f"{counted(n, 'vertex', 'vertices')}, from {first}"
            )
    names: list[Name] = [str(first + v) for v in range(n)]
    network = join_by_ids(names, [None] * n, ((u - first, v - first, ()) for _, u, v in arcs))
    if described:
        network.notes.append(
            f"{counted(len(described), 'line')} with weights or coordinates of vertices ignored; "
            f"the first is line {described[0]}"
        )
    return network


def _is_one_edge(words: list[str]) -> bool:
    """Weights may follow, but a longer row of bare numbers is a hyperedge."""
    return words[0] in ("e", "a") or len(words) <= 3


def _counts(line: int, words: list[str]) -> tuple[int, int]:
    if words[:2] in (["p", "cnf"], ["p", "hs"]):
        raise InvalidInput(f"line {line}: `p {words[1]}` declares no graph")
    if words[0] != "p" or len(words) < 4 or not all(map(_COUNT.fullmatch, words[2:])):
        raise InvalidInput(
            f"line {line}: expected `p edge VERTICES EDGES`, not {show_value(' '.join(words))}"
        )
    counts = list(map(int, words[2:]))
    if words[1] == "ocr" and len(counts) > 2:  # the two sides of a bipartite graph
        counts[:2] = [counts[0] + counts[1]]
    limits.require_order(counts[0])
    return counts[0], counts[1]
