"""Lean accepts good cuts, and no other cuts gain a "yes"."""

import json
import subprocess
from itertools import combinations
from random import Random

import pytest

import planeaug
from planeaug.research.generate.families import FAMILIES
from planeaug.verdicts.formal.process import BAD_INPUT, FEASIBLE, MINIMUM, REJECTED, lean
from planeaug_checker import TARGETS
from reference import STAR, graph_of

pytestmark = pytest.mark.usefixtures("formal")

PATH = [[1], [0, 2], [1, 3], [2]]
PRICES = [[0, 3, 10], [0, 2, 3], [1, 3, 4]]
SQUARE = {"edges": [[0, 3]], "rotation": [[1, 3], [0, 2], [1, 3], [2, 0]]}
DIAMOND = {"edges": [[0, 2], [1, 3]], "rotation": [[1, 2], [0, 3, 2], [1, 3, 0], [2, 1]]}
K4 = {"edges": [[0, 2], [0, 3], [1, 3]], "rotation": [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]]}


def parts(*listed, removed=()):
    return {"removed": removed, "parts": listed}


def total(*factors, divisor=1):
    """The sum of the rows 0, 1, …, each with its factor."""
    return {"sum": [*enumerate(factors)], "divisor": divisor}


def branch(first, second, count=0):
    return {"between": [first, second], "count": count}


def cuts(rows, *tree):
    return {"cuts": {"rows": rows, "tree": tree}}


ENDS = [parts([0]), parts([3])]  # each end of the path needs a new edge
LAST = branch([0, 1, 1], [3, 2, 1])  # on the one chord 0-3


def priced(proof, solution=DIAMOND, costs=PRICES):
    return lean.ask(PATH, solution, {"costs": costs, **proof})


@pytest.mark.parametrize("target", TARGETS)
def test_an_edge_adds_to_two_degrees(target):
    solution = {"2": SQUARE, "3": K4}[target[0]] | {"target": target}
    factors = {"2": (1, 0, 0, 1), "3": (1, 1, 1, 1)}[target[0]]
    proof = cuts([parts([v]) for v in range(4)], total(*factors, divisor=2))
    assert lean.ask(PATH, solution, proof)[:2] == (MINIMUM, len(solution["edges"]))


@pytest.mark.parametrize("target", ["2-edge", "2-vertex"])
def test_each_end_pays_for_its_cheapest_pair(target):
    assert priced(cuts(ENDS, total(3, 4)), DIAMOND | {"target": target})[:2] == (MINIMUM, 7)


@pytest.mark.parametrize("target", ["3-edge", "3-vertex"])
def test_a_path_of_four_needs_all_three_pairs(target):
    # 0-2 and 1-3 can be drawn on either side, but only once.
    once = [{"clash": [[0, 1, 2, 3], [0, 1, 2, 1]]}, {"clash": [[1, 0, 3, 2], [1, 2, 3, 2]]}]
    proof = cuts(ENDS + once, total(5, 5, 2, 1))
    assert priced(proof, K4 | {"target": target})[:2] == (MINIMUM, 17)


def test_without_its_centre_a_star_has_four_parts():
    wheel = [[1, 2, 3, 4], [2, 0], [3, 0, 1], [4, 0, 2], [0, 3]]
    solution = {"edges": [[1, 2], [2, 3], [3, 4]], "rotation": wheel}
    proof = cuts([parts([1], [2], [3], removed=[0])], total(1))
    assert lean.ask(STAR, solution | {"target": "2-vertex"}, proof)[:2] == (MINIMUM, 3)
    assert lean.ask(STAR, solution | {"target": "2-edge"}, proof)[:2] == (FEASIBLE, 0)


def test_rounding_shows_that_three_leaves_take_two_edges():
    claw, costs = [[1, 2, 3], [0], [0], [0]], [[1, 2, 10], [2, 3, 10], [1, 3, 10]]
    rows = [parts([1]), parts([2]), parts([3])]
    assert lean.ask(claw, None, {"costs": costs} | cuts(rows, total(5, 5, 5))).bound == 15
    rows.append(total(1, 1, 1, divisor=2))
    assert lean.ask(claw, None, {"costs": costs} | cuts(rows, total(0, 0, 0, 10))).bound == 20


def test_a_tree_shows_its_least_leaf():
    without, with_it = total(3, 4), total(0, 0, 10)  # row 2 is the branch's
    assert priced(cuts(ENDS, LAST, without, with_it))[:2] == (MINIMUM, 7)
    assert priced(cuts(ENDS, LAST, without, total(0, 0, 6)))[:2] == (FEASIBLE, 6)
    assert priced(cuts(ENDS, LAST, with_it, with_it))[:2] == (FEASIBLE, 0)


def test_a_dearer_solution_is_only_feasible():
    reply = priced(cuts(ENDS, total(3, 4)) | {"scale": 2}, SQUARE)
    assert reply[:2] == (FEASIBLE, 7)
    assert reply.message.endswith("cost: 10/2, cost shown to be needed: 7/2")


def test_a_forbidden_edge_is_rejected():
    assert priced({}, SQUARE, PRICES[1:]) == (REJECTED, 0, "rejected: the costs forbid a new edge")


def test_what_costs_nothing_needs_no_proof():
    assert priced({}, SQUARE, [[3, 0, 0]])[:2] == (MINIMUM, 0)


def test_costs_of_any_size_are_exact():
    dear = 10**400
    costs = [[0, 3, dear + 2], [0, 2, dear], [1, 3, 1]]
    assert priced(cuts(ENDS, total(dear, 1)), DIAMOND, costs)[:2] == (MINIMUM, dear + 1)
    assert priced(cuts(ENDS, total(dear, 1)), SQUARE, costs)[:2] == (FEASIBLE, dear + 1)


@pytest.mark.parametrize("target", TARGETS)
def test_an_end_without_an_allowed_pair_leaves_no_solution(target):
    proof = cuts(ENDS, total(0, 10**9)) | {"target": target}
    assert priced(proof, None, [[0, 2, 3]])[:2] == (MINIMUM, 0)
    assert priced(proof, None).code == FEASIBLE


def test_the_only_allowed_pairs_cross():
    def ask(a, b, c, d):
        rows = [parts([1]), parts([4]), {"clash": [[a, 0, b, 0], [c, 0, d, 0]]}]
        return lean.ask(STAR, None, {"costs": [[a, b, 0], [c, d, 0]]} | cuts(rows, total(1, 1, 1)))

    assert ask(1, 3, 2, 4).message.startswith("infeasible")
    assert ask(1, 2, 3, 4)[:2] == (FEASIBLE, 0)


def test_a_referee_needs_only_files(formal, write):
    proof = {"rotation": PATH, "costs": PRICES} | cuts(ENDS, total(3, 4))
    good, short = write("good.json", proof), write("short.json", proof | {"costs": [[0, 2, 3]]})
    for words, code, start in [
        ([good, write("solution.json", DIAMOND), good], 0, "feasible and cheapest"),
        (["--infeasible", good, good], 3, "not shown to be infeasible"),
        (["--infeasible", short, short], 0, "infeasible"),
    ]:
        done = subprocess.run([formal, *words], capture_output=True, text=True)
        assert (done.returncode, done.stdout.partition(":")[0]) == (code, start)


@pytest.mark.parametrize("more", [{}, {"cuts": 7}, cuts([], total())])
def test_regions_count_with_or_without_cuts(more):
    assert lean.ask(PATH, SQUARE, {"regions": [{"demands": [[[1, 0]]]}]} | more)[:2] == (MINIMUM, 1)


def test_regions_show_nothing_about_costs():
    assert priced({"regions": [{"demands": [[[1, 0]]]}]})[:2] == (FEASIBLE, 0)


@pytest.mark.parametrize(
    "row",
    [
        parts(),
        parts([]),
        parts([0], removed=[1]),
        parts([0], removed=[1, 2]),
        parts([0, 1, 2, 3]),
        {"clash": [[0, 1, 2, 3], [0, 1, 3, 2]]},
        {"clash": [[0, 1, 2, 3], [0, 1, 2, 3]]},
        total(1, divisor=0),
    ],
    ids=json.dumps,
)
def test_one_wrong_row_spoils_the_cuts(row):
    assert priced(cuts([*ENDS, row], total(3, 4)))[:2] == (FEASIBLE, 0)


def test_numbers_cannot_grow_from_row_to_row():
    rows = [*ENDS, *({"sum": [[i, 2**31]], "divisor": 1} for i in range(1, 1_000))]
    assert priced(cuts(rows[:4], total(3, 4)))[:2] == (MINIMUM, 7)
    assert priced(cuts(rows, total(3, 4)))[:2] == (FEASIBLE, 0)


MALFORMED = {
    "is missing": {"cuts": None},
    "must be a list": cuts({}, total()),
    "unknown vertex": cuts([parts([4])], total(1)),
    "listed twice": cuts([parts([0], [0])], total(1)),
    "four vertices": cuts([{"clash": [[0, 2]]}], total(1)),
    "named by an edge": cuts([{"clash": [[0, 2, 2, 3]]}], total(1)),
    "no chord": cuts([{"clash": [[0, 1, 1, 2]]}], total(1)),
    "1 to 100": cuts([{"clash": [[0, 1, 2, 3]] * 101}], total(1)),
    "a factor must": cuts(ENDS, total(3, -4)),
    "a divisor must": cuts(ENDS, total(3, 4, divisor=0.5)),
    "1,000 digits": cuts(ENDS, total(3, 10**1_000)),
    "too large": cuts([*ENDS, total(2**32)], total(3, 4)),
    "row 0 is not yet known": cuts([total(1)], total()),
    "row 2 is not yet known": cuts(ENDS, total(3, 4, 1)),
    "does not fit": cuts(ENDS, branch([0, 1, 7], [3, 2, 1]), total(3, 4), total(3, 4)),
    "unfinished": cuts(ENDS, LAST, total(3, 4)),
    "more follows": cuts(ENDS, total(3, 4), total(3, 4)),
    "too deep": cuts(ENDS, *[LAST] * 201, *[total(3, 4)] * 202),
    "too many rows": cuts([0] * 200_001, total()),
    "rows or nodes": cuts(ENDS, *[0] * 100_001),
}


@pytest.mark.slow
@pytest.mark.parametrize("complaint", MALFORMED)
def test_malformed_cuts_show_nothing(complaint):
    for solution in DIAMOND, None:
        reply = priced(MALFORMED[complaint], solution)
        assert reply[:2] == (FEASIBLE, 0)
        assert complaint in reply.message.partition("the cuts show nothing")[2]


def test_a_tree_may_be_200_deep():
    assert priced(cuts(ENDS, *[LAST] * 200, *[total(3, 4)] * 201))[:2] == (MINIMUM, 7)


@pytest.mark.parametrize(
    ("proof", "complaint"),
    [
        ({"costs": None}, "must be a list"),
        ({"costs": [[0, 2]]}, "two vertices and a number"),
        ({"costs": [[0, 0, 1]]}, "itself"),
        ({"costs": [[0, 4, 1]]}, "unknown vertex"),
        ({"costs": [[0, 2, -1]]}, "natural number"),
        ({"costs": [[0, 2, 1.5]]}, "natural number"),
        ({"costs": [[0, 2, 1], [2, 0, 1]]}, "twice"),
        ({"scale": 0}, "positive"),
    ],
)
def test_malformed_costs_are_bad_input(proof, complaint):
    reply = priced(proof)
    assert (reply.code, complaint in reply.message) == (BAD_INPUT, True)


def test_deep_nesting_is_bad_input(formal, write):
    proof = write("proof.json", '{"cuts": ' + '{"tree": [' * 100_000)
    files = write("graph.json", PATH), write("solution.json", SQUARE), proof
    done = subprocess.run([formal, *files], capture_output=True, text=True)
    assert (done.returncode, "nested too deeply" in done.stderr) == (BAD_INPUT, True)


@pytest.mark.slow
def test_a_short_row_with_billions_of_chords_is_not_expanded():
    n = 40_000
    cycle = [[(v - 1) % n, (v + 1) % n] for v in range(n)]
    proof = cuts([parts([*range(n // 2)])], total(1))
    path = [[1], *cycle[1:-1], [n - 2]]
    reply = lean.ask(path, {"edges": [[0, n - 1]], "rotation": cycle}, proof)
    assert (reply.code, "too much work" in reply.message) == (FEASIBLE, True)


@pytest.mark.slow
def test_long_rows_overflow_no_stack():
    n = 30_000
    star = [[*range(1, n)], *[[0]] * (n - 1)]
    proof = {"target": "2-vertex", "costs": [[v, v + 1, 1] for v in range(1, n - 1)]}
    leaves = parts(*([v] for v in range(2, n)), removed=[0])
    assert lean.ask(star, None, proof | cuts([leaves], total(1)))[:2] == (FEASIBLE, n - 2)
    all_but_two = parts([1], removed=[*range(2, n)])
    assert lean.ask(star, None, proof | cuts([all_but_two], total(1)))[:2] == (FEASIBLE, 0)


def random_cuts(random, rotation):
    """Well formed as a rule, and with rows that are mostly right."""
    vertices = range(len(rotation))

    def corner():
        u = random.choice(vertices)
        return [u, random.choice(rotation[u])]

    def row(known):
        first, second, third = random.sample(vertices, 3)
        match random.randrange(12):
            case 0:
                return parts([first], removed=[second])
            case 1:
                return {"clash": [corner() + corner(), corner() + corner()]}
            case 2 | 3:
                return total(*random.choices(range(3), k=known), divisor=random.randint(1, 3))
            case 4:
                return parts([first, second], [third])
        return parts([first])

    def tree(known, depth):
        if depth == 0 or random.random() < 0.5:
            return [total(*random.choices(range(6), k=known), divisor=random.randint(1, 4))]
        node = branch([*corner(), random.randint(1, 3)], [*corner(), 3], random.randrange(2))
        return [node, *tree(known + 1, depth - 1), *tree(known + 1, depth - 1)]

    rows = [row(known) for known in range(random.randint(1, 5))]
    return cuts(rows, *tree(len(rows), 2))


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_no_random_cuts_show_more_than_the_oracle(target):
    shown = 0
    for seed in range(4):
        random = Random(seed)
        rotation = FAMILIES["tree" if seed % 2 else "outerplane"](5, random)
        pairs = [p for p in combinations(range(5), 2) if p not in graph_of(rotation).edges]
        cost = {pair: random.randint(1, 9) for pair in pairs}
        least = sum(
            cost[min(e), max(e)] for e in planeaug.optimum(rotation, target, cost=cost).edges
        )
        question = {"target": target, "costs": [[*pair, cost[pair]] for pair in pairs]}
        for _ in range(300):
            reply = lean.ask(rotation, None, question | random_cuts(random, rotation))
            assert reply.code == FEASIBLE
            assert reply.bound <= least
            shown += reply.bound > 0
    assert shown > 50
