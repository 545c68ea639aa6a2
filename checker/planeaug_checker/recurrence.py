"""The least cost of covering a face's bridges, by the recurrence that docs/costs.md proves."""

from collections import defaultdict

from .chords import Chords

MOST_CORNERS, MOST_CHORDS = 2_500, 500_000  # a face with more counts for nothing


def covering_bound(chords: Chords, never: int) -> int:
    """Return what every 2-edge-connected result costs at least. No solution costs `never`."""
    graph = chords.graph
    total = 0
    for face in range(graph.faces):
        walk = graph.walk(face)
        twins = {
            s: chords.place[graph.twin[dart]]
            for s, dart in enumerate(walk)
            if graph.face[graph.twin[dart]] == face and s < chords.place[graph.twin[dart]]
        }
        if twins and len(walk) <= MOST_CORNERS and (ahead := _chords_ahead(chords, face)):
            total += _least_cost(twins, ahead, never)
    return total


def _chords_ahead(chords: Chords, face: int) -> list[dict[int, int]]:
    """For each corner i, the cost w(i, j) of each chord with j > i; or nothing, for too many."""
    ahead: list[dict[int, int]] = [{} for _ in range(chords.length(face))]
    for count, chord in enumerate(chords.inside(face)):
        if count == MOST_CHORDS:
            return []
        i, j = sorted(chords.place[corner] for corner in chords.corners(chord))
        ahead[i][j] = chords.cost(chord)
    return ahead


def _least_cost(twins: dict[int, int], ahead: list[dict[int, int]], never: int) -> int:
    """Return C(0, L). `twins` maps the first dart s of each bridge to its second, s′.

    A split or a span is some cost up to a corner j, and then C(j, t). A second table spares most
    of them: C(s, t) ≤ reach[s][j] + C(j, t) holds for all t ≥ j by the options taken so far, so
    one that costs reach[s][j] or more up to j changes nothing.
    """
    length = len(ahead)
    least = [[0] * (length + 1)] * (length + 1)  # each row but the last is replaced
    reach = least.copy()

    def take(s: int, j: int, cost: int) -> None:
        if cost < reach[s][j]:
            for table in least, reach:
                both = zip(table[s][j:], table[j][j:], strict=True)
                table[s][j:] = [old if old < (new := cost + rest) else new for old, rest in both]

    for s in reversed(range(length)):
        twin = twins.get(s, length)
        least[s] = least[s + 1][: twin + 1] + [never] * (length - twin)  # skip
        reach[s] = [never] * (length + 1) if s in twins else reach[s + 1].copy()
        least[s][s] = reach[s][s] = 0
        spans: dict[int, int] = defaultdict(lambda: never)
        for j in range(s + 1, length + 1):
            if j == twin + 1:  # C(s, i) is final for each i ≤ s′
                for i in range(s + 1, j):
                    for end, cost in ahead[i].items():
                        if end > twin:
                            spans[end] = min(spans[end], least[s][i] + cost + least[i][end])
            if j in spans:
                take(s, j, spans[j])
            if j in ahead[s]:
                take(s, j, least[s][j] + ahead[s][j])  # split
    return least[0][length]
