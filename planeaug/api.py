"""The questions that planeaug answers. Each takes the same way: read, solve, check, report.

docs/reference.md describes the arguments. Lean, the oracle and the planner load on first use.
"""

from collections.abc import Iterable, Iterator
from typing import Any, Literal

from .model.annotations import GraphLike, TargetName
from .model.costs import Cost
from .model.problem import DEFAULT_TARGET, DEFAULT_TIMEOUT, Means, Progress, known_target
from .model.result import Judgement, Result, Verdict
from .planning.options import DEFAULT_NEIGHBOURS, checked_options
from .planning.result import Plan, Units
from .reading.objects import as_network
from .reading.solutions import as_problem
from .support.errors import InvalidInput
from .support.memory import collector_paused
from .verdicts.certify import certify
from .verdicts.solve import algorithm_for

Pairs = Iterable[Iterable[Any]]


def augment(
    graph: GraphLike,
    target: TargetName = DEFAULT_TARGET,
    *,
    cost: Cost | None = None,
    algorithm: Literal["planeaug", "triconn"] = "planeaug",
    effort: int = 1,
    progress: Progress | None = None,
    oracle: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
    formal: bool = False,
) -> Result:
    """Add the fewest edges that reach `target` and keep the embedding, and check the answer.

    With `cost`, the total cost is least instead. `algorithm="triconn"` is the paper's simpler
    3-vertex algorithm, which may add one edge more. Where no theorem applies, a search and the
    prover take steps in proportion to `effort`, and tell `progress` their best and the bound. If
    those do not meet, `verdict.minimum` is None, unless the `oracle` settles it within `timeout`
    seconds. With `formal`, Lean must agree too. Raises InvalidInput or Infeasible, or with costs
    Undecided if the steps end before a solution is found or ruled out.

    >>> augment([[1], [0, 2], [1]]).edges
    [(0, 2)]
    """
    means = Means(effort, progress, oracle, timeout, formal)
    problem = as_problem(graph, known_target(target), cost)
    ours = algorithm_for(algorithm, problem.target, cost is not None)
    return certify(problem, ours, means).answered().result()


def check(
    graph: GraphLike,
    solution: object,
    target: TargetName | None = None,
    *,
    cost: Cost | None = None,
    effort: int = 1,
    progress: Progress | None = None,
    oracle: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
    formal: bool = False,
) -> Verdict:
    """Say whether anyone's solution is feasible, and whether it is minimum.

    `target` defaults to the solution's own, and then to 2-edge. `effort` and `progress` are as in
    `augment`. With `oracle`, Z3 decides minimality as well; with `formal`, Lean must agree too. A
    wrong solution gets a verdict; a wrong graph raises InvalidInput. Raises Undecided if the
    oracle, or the placing of a bare list of pairs, takes over `timeout` seconds.

    >>> check([[1], [0, 2], [1]], []).witness
    Witness(kind='bridge', vertices=(), edges=((0, 1),))
    """
    means = Means(effort, progress, oracle, timeout, formal)
    return certify(as_problem(graph, target, cost, solution), solution, means).answered().verdict


def optimum(
    graph: GraphLike,
    target: TargetName = DEFAULT_TARGET,
    *,
    cost: Cost | None = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    any_embedding: bool = False,
    force: Pairs = (),
    forbid: Pairs = (),
) -> Result:
    """Find a minimum augmentation of any small plane graph, for any target, with Z3.

    With `any_embedding`, the graph need only stay planar, and `result.fixed` is the minimum that
    keeps its embedding. With `force` or `forbid`, it is least among the solutions that have, or
    lack, those pairs. Raises Infeasible if there is none, and Undecided after `timeout` seconds.

    >>> len(optimum([[1, 3], [2, 0], [3, 1], [0, 2]], "3-edge").edges)
    2
    """
    from .verdicts.any_embedding import optimum_in_any_embedding
    from .verdicts.oracle import Question

    means, problem = Means(timeout=timeout), as_problem(graph, known_target(target), cost)
    question = Question(problem, force, forbid)
    if not any_embedding:
        return question.optimum(means.timeout).result()
    if question.restriction:
        raise InvalidInput("any_embedding takes neither force nor forbid")
    return optimum_in_any_embedding(problem, means.timeout)


def optima(
    graph: GraphLike,
    target: TargetName = DEFAULT_TARGET,
    *,
    cost: Cost | None = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    force: Pairs = (),
    forbid: Pairs = (),
    drawings: bool = False,
) -> Iterator[Result]:
    """Yield each optimal set of edges once, lazily and checked; with `drawings`, each rotation.

    The other arguments are those of `optimum`. The iterator raises Infeasible if there is none, and
    Undecided once Z3 has taken `timeout` seconds in all: it ends only where the list does.

    >>> sum(1 for _ in optima([[1, 3], [2, 0], [3, 1], [0, 2]], "3-edge", drawings=True))
    2
    """
    from .verdicts.oracle import Question

    means, problem = Means(timeout=timeout), as_problem(graph, known_target(target), cost)
    return map(Judgement.result, Question(problem, force, forbid).optima(means.timeout, drawings))


def plan(
    network: GraphLike,
    *,
    neighbours: int = DEFAULT_NEIGHBOURS,
    max_length: float | None = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    units: Units | None = None,
) -> Plan:
    """Protect the most bridges with straight links that cross nothing, at least total length.

    `network` is what `read` returns, or a networkx graph with coordinates. The optimum is over
    the links from each vertex to its nearest `neighbours`, up to `max_length`. After `timeout`
    seconds of search the best plan found is returned, with `optimal` false. `units` says whether
    coordinates are longitude and latitude or lie in a plane. Raises InvalidInput.

    >>> import networkx
    >>> plan(networkx.path_graph([(0, 0), (3, 0), (3, 4)])).links
    [Link(u=(0, 0), v=(3, 4), length=5.0)]
    """
    options = checked_options(neighbours, max_length, timeout, units)
    from .planning.planner import make_plan

    with collector_paused():
        return make_plan(as_network(network), *options)
