"""Every kind of damage to a solution is rejected, with a witness that holds."""

import random

import pytest
from checker_reference import (
    alternate,
    denser,
    faces,
    is_plane,
    joinable,
    joined,
    new_edges,
    path,
    polygon,
    random_solutions,
    random_tree,
    star,
)
from hypothesis import given
from hypothesis import strategies as st

from planeaug_checker import TARGETS, Bound, Plane, Verdict, Witness, check, lower_bound
from planeaug_checker.embedding import crossing

# A star with centre a, and its least bridgeless extension.
STAR = Plane(star(4), "abcde")
EDGES = [[1, 2], [3, 4]]
AFTER = [[1, 2, 3, 4], [0, 2], [0, 1], [0, 4], [0, 3]]


def but(**rings):
    return [rings.get(name, ring) for name, ring in zip("abcde", AFTER, strict=True)]


def rejected(reason, kind, vertices=(), edges=()):
    return Verdict(False, False, 2, reason, Witness(kind, vertices, edges))


class Unprintable:
    def __repr__(self):
        raise RuntimeError


class TwoLines:
    def __repr__(self):
        return "two\nlines"


def test_the_undamaged_solution_passes_in_any_notation():
    assert check(STAR, EDGES, AFTER, "2-edge").minimum is True
    rotation = tuple(map(tuple, but(a=[3, 4, 1, 2], b=[2, 0])))
    assert check(STAR, ((4, 3), [2, 1]), rotation, "2-edge").minimum is True


@pytest.mark.parametrize(
    ("edges", "reason"),
    [
        (None, "the new edges are not a list of pairs"),
        ({(1, 2), (3, 4)}, "the new edges are not a list of pairs"),
        ([[1, 2], "34"], "the new edges have 1 non-list; the first is new edge number 2"),
        ([[1, 2], [3]], "new edge number 2 is not a pair"),
        ([[1, 2, 3]], "new edge number 1 is not a pair"),
        ([[]], "new edge number 1 is not a pair"),
        ([[1, 2], [3, 4], []], "new edge number 3 is not a pair"),
    ],
)
def test_malformed_edges(edges, reason):
    assert check(STAR, edges, AFTER, "2-edge") == rejected(reason, "malformed")


@pytest.mark.parametrize("rotation", [None, "abcde", dict(enumerate(AFTER)), AFTER[1:], AFTER * 2])
def test_malformed_rotation(rotation):
    reason = "the new rotation does not have one neighbour list for each vertex"
    assert check(STAR, EDGES, rotation, "2-edge") == rejected(reason, "malformed")


@pytest.mark.parametrize(
    ("stray", "shown"),
    [
        (True, "True"),
        (1.0, "1.0"),
        (-4, "-4"),  # as an index it would mean vertex 1
        (5, "5"),
        ("1", "'1'"),
        ([1], "[1]"),
        (None, "None"),
        (TwoLines(), "two lines"),
        pytest.param(Unprintable(), "<Unprintable instance>,", id="unprintable"),
        pytest.param(10**5000, "<int", id="huge"),
    ],
)
def test_only_integers_in_range_are_vertices(stray, shown):
    fault = f"1 unknown vertex name; the first is {shown}"
    verdict = check(STAR, [[stray, 2], [3, 4]], AFTER, "2-edge")
    assert verdict == rejected(verdict.reason, "malformed")
    assert verdict.reason.startswith(f"the new edges have {fault}")
    assert verdict.reason.endswith(", in new edge number 1")
    verdict = check(STAR, EDGES, but(a=[stray, 2, 3, 4]), "2-edge")
    assert verdict == rejected(verdict.reason, "malformed")
    assert verdict.reason.startswith(f"the new rotation has {fault}")
    assert verdict.reason.endswith(", in the neighbours of a")


def test_values_that_cannot_be_shown_still_get_a_short_verdict():
    deep = []
    for _ in range(5000):
        deep = [deep]
    for stray in (deep, Unprintable(), "x" * 10_000):
        verdict = check(STAR, [[stray, 1]], AFTER, "2-edge")
        assert verdict.witness == Witness("malformed")
        assert len(verdict.reason) < 150


@pytest.mark.parametrize(
    ("extra", "kind", "reason"),
    [
        ((2, 2), "loop", "a new edge is a loop at c"),
        ((1, 0), "parallel-edge", "the new edge b-a repeats an edge"),
        ((1, 2), "parallel-edge", "the new edge b-c repeats an edge"),
        ((2, 1), "parallel-edge", "the new edge c-b repeats an edge"),
    ],
)
def test_new_edges_must_keep_the_graph_simple(extra, kind, reason):
    assert check(STAR, [*EDGES, extra], AFTER, "2-edge") == rejected(reason, kind, (), (extra,))


@pytest.mark.parametrize("listed_by_rings", [0, 1, 2])
def test_no_loop_and_no_repeat_passes_though_the_rings_agree_with_it(listed_by_rings):
    for u, v in [(x, y) for x in range(5) for y in [x, *AFTER[x]]]:
        rotation = [[*ring] for ring in AFTER]
        for here, there in [(u, v), (v, u)][:listed_by_rings]:
            rotation[here].append(there)
        verdict = check(STAR, [*EDGES, (u, v)], rotation, "2-edge")
        assert verdict.witness == Witness("loop" if u == v else "parallel-edge", (), ((u, v),))


def test_one_new_neighbour_cannot_stand_in_for_another():
    after = [[1, 2, 2], [0, 2], [1, 3, 0], [2, 0]]
    verdict = check(Plane(path(4)), [(0, 2), (0, 3)], after, "2-edge")
    assert verdict.witness == Witness("parallel-edge", (), ((0, 2),))


def test_a_new_neighbour_cannot_stand_in_for_an_old_one():
    verdict = check(Plane(path(4)), [(1, 3)], [[1], [3, 3, 2], [1, 3], [2, 1]], "2-edge")
    assert verdict.witness == Witness("parallel-edge", (), ((1, 3),))


@pytest.mark.parametrize(
    ("edges", "rotation", "kind", "edge", "fault"),
    [
        (EDGES, but(b=[0, 1, 2]), "loop", (1, 1), "b include b"),
        (EDGES, but(b=[0, 2, 2]), "parallel-edge", (1, 2), "b repeat c"),
        (EDGES, but(b=[0, 0]), "parallel-edge", (1, 0), "b repeat a"),
        (EDGES, but(a=[1, 1, 3, 4]), "parallel-edge", (0, 1), "a repeat b"),
        (EDGES, but(c=[0]), "edge-mismatch", (2, 1), "c leave out the edge to b"),
        (EDGES, but(a=[1, 2, 4]), "edge-mismatch", (0, 3), "a leave out the edge to d"),
        (EDGES, but(b=[0, 3]), "edge-mismatch", (1, 2), "b leave out the edge to c"),
        (EDGES, star(4), "edge-mismatch", (1, 2), "b leave out the edge to c"),
        (EDGES[:1], AFTER, "edge-mismatch", (3, 4), "d include an unlisted edge to e"),
    ],
)
def test_rotation_must_hold_exactly_the_old_and_listed_edges(edges, rotation, kind, edge, fault):
    reason = f"in the new rotation, the neighbours of {fault}"
    assert check(STAR, edges, rotation, "2-edge") == rejected(reason, kind, (), (edge,))


@pytest.mark.parametrize("ring", [[4, 3, 2, 1], [1, 2, 4, 3]], ids=["mirrored", "swapped"])
def test_another_plane_embedding_is_rejected(ring):
    assert is_plane(but(a=ring))
    reason = "the clockwise order of the old edges at a has changed"
    assert check(STAR, EDGES, but(a=ring), "2-edge") == rejected(reason, "changed-embedding", (0,))


def test_crossing_edges_are_named():
    verdict = check(STAR, [[1, 3], [2, 4]], but(b=[0, 3], c=[0, 4], d=[0, 1], e=[0, 2]), "2-edge")
    reason = "the new edges b-d and c-e cross"
    assert verdict == rejected(reason, "crossing", (), ((1, 3), (2, 4)))


def test_an_edge_from_inside_to_outside_is_named():
    verdict = check(Plane(polygon(4)), [[0, 2]], [[1, 2, 3], [2, 0], [3, 1, 0], [0, 2]], "2-edge")
    assert verdict.reason == "the ends of the new edge 0-2 lie in different faces"
    assert verdict.witness == Witness("crossing", (), ((0, 2),))


def test_edges_between_any_corners_pass_exactly_when_networkx_finds_them_plane():
    rng = random.Random(4)
    outcomes = []
    for _ in range(300):
        before = denser(rng, random_tree(rng, rng.randint(5, 9)), rng.randint(0, 1))
        place = {c: (f, i) for f, walk in enumerate(faces(before)) for i, c in enumerate(walk)}
        pairs = rng.sample(joinable(before, place), 3)
        corners = [corner for pair in pairs for corner in pair]
        if len({v for v, _ in corners}) < 6:
            pairs = pairs[:2] if len({v for v, _ in corners[:4]}) == 4 else pairs[:1]
        after = before
        for pair in pairs:
            after = joined(after, *pair)
        witness = check(Plane(before), new_edges(before, after), after, "2-edge").witness
        named = witness.edges if witness and witness.kind == "crossing" else ()
        assert is_plane(after) == (not named)
        at = {corner[0]: place[corner] for pair in pairs for corner in pair}
        spans = [[at[v] for v in edge] for edge in named]
        touched = {f for span in spans for f, _ in span}
        if len(named) == 1:
            assert len(touched) == 2
        if len(named) == 2:
            assert len(touched) == 1
            assert alternate(*spans)
        outcomes.append(len(named))
    assert min(map(outcomes.count, range(3))) > 20


def test_no_crossing_is_found_in_a_plane_extension():
    for before, after in random_solutions()[:40]:
        assert crossing(Plane(before).embedding, Plane(after).embedding) == ()


def test_any_change_to_one_entry_of_a_rotation_is_rejected():
    rng = random.Random(5)
    for before, after in random_solutions()[:100]:
        damaged = [list(ring) for ring in after]
        ring = rng.choice(damaged)
        at = rng.randrange(len(ring))
        other = rng.choice([v for v in range(len(after)) if v != ring[at]])
        ring[at : at + 1] = rng.choice([[], [other], [other, ring[at]]])
        verdict = check(Plane(before), new_edges(before, after), damaged, "2-edge")
        assert verdict.witness.kind in ("loop", "parallel-edge", "edge-mismatch")


garbage = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 5) | st.floats() | st.text(max_size=2),
    lambda inner: st.lists(inner, max_size=5) | st.dictionaries(st.integers(0, 4), inner),
    max_leaves=8,
)


@given(garbage, st.integers(0, 4), st.sampled_from(TARGETS))
def test_garbage_gets_a_verdict(value, v, target):
    for edges, rotation in [
        (value, AFTER),
        ([*EDGES, value], AFTER),
        (EDGES, value),
        (EDGES, [*AFTER[:v], [*AFTER[v], value], *AFTER[v + 1 :]]),
    ]:
        verdict = check(STAR, edges, rotation, target)
        assert (verdict.feasible, verdict.minimum) == (False, False) or edges == EDGES
        assert len(verdict.reason.splitlines()) == 1


def test_an_unknown_target_is_the_callers_error():
    message = r"^unknown target '4-edge'; choose from 2-edge, 2-vertex, 3-edge, 3-vertex$"
    with pytest.raises(ValueError, match=message):
        check(STAR, EDGES, AFTER, "4-edge")
    with pytest.raises(ValueError, match=message):
        lower_bound(STAR, "4-edge")


def test_a_solution_that_beats_the_bound_is_a_crash_not_a_verdict(monkeypatch):
    monkeypatch.setattr("planeaug_checker.verdict.lower_bound", lambda *_: Bound(2, True, ""))
    with pytest.raises(RuntimeError, match="a bug in the checker"):
        check(Plane(path(3)), [(0, 2)], polygon(3), "2-edge")
