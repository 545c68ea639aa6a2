"""What a hunt tells its user, in words and as JSON."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from planeaug.support.wording import counted, show, show_edge

from .built_in import OUTCOMES_SAMPLED
from .findings import RESULTS, STATUSES, Counterexample, Findings
from .settings import USUAL_NUMBERINGS
from .tally import SIDES
from .worker import MOST_DEATHS, MOST_TIME_OUTS

Table = list[list[str]]

_MEANINGS = {
    "sampled": f"passed on at most {OUTCOMES_SAMPLED} outcomes of the open choices",
    "skipped": "infeasible, outside the class of graphs, or outside the claim's hypothesis",
    "undecided": "too large or too slow for the oracle, or for placing a bare list of pairs",
    "untried": f"a shard ends after {MOST_TIME_OUTS} time-outs or {MOST_DEATHS} dead processes",
}
_BETWEEN_RIVALS = {
    "failed": "the first is worse than the second, or is infeasible where that is not",
    "skipped": "infeasible, outside the class of graphs, or solved by neither",
}


def so_far(found: Findings) -> str:
    source, failed = list(found.sources)[-1], found.counts["failed"]
    return f"at {source}: {counted(found.graphs, 'graph')} so far, {failed:,} failed"


def title(found: Findings) -> str:
    settings = found._settings
    target = "" if settings.rules.is_claim else f", {settings.rules.target}"
    names = " versus ".join(map(show, settings.names))
    return f"{names}{target}, on {settings.graph_class.description}"


def remarks(found: Findings) -> Iterator[str]:
    """What is needed to read the counts."""
    settings, counts = found._settings, found.counts
    if settings.numberings:
        yield f"each graph has {counted(settings.numberings, 'further numbering')}"
    elif settings.numberings is None and any(s.startswith("n = ") for s in found.sources):
        yield f"each graph of the exhaustive search has {USUAL_NUMBERINGS} further numberings"
    meanings = _MEANINGS | (_BETWEEN_RIVALS if settings.versus else {})
    yield from (f"{status}: {why}" for status, why in meanings.items() if counts[status])
    if settings.rules.formal:
        yield "Lean proved each answer that passed feasible, and each bound that is not Z3's"


def tables(found: Findings) -> Iterator[tuple[str, Table]]:
    """Each with its heading, and with the names of its columns in the first row."""
    if found.worst:
        rows = [
            [str(n), f"{worst.graphs:,}", str(worst.excess), f"{worst.ratio:.3f}"]
            for n, worst in found.worst.items()
        ]
        heading = "the worst feasible answers, against the optimum"
        yield heading, [["n", "graphs", "excess", "ratio"], *rows]
    if found.versus and found.versus.counts:
        rows = [
            [str(n), *(f"{counts[result]:,}" for result in RESULTS)]
            for n, counts in found.versus.counts.items()
        ]
        first, second = map(show, found._settings.names)
        yield "who wins", [["n", first, second, "tie", "neither feasible"], *rows]


def examples(found: Findings) -> Iterator[tuple[str, Counterexample]]:
    """The few graphs that say the most, each with what it shows."""
    if found.versus:
        for side, name in zip(SIDES, found._settings.names, strict=True):
            if example := found.versus.smallest[side]:
                yield f"the smallest win of {show(name)}", example
    else:
        ways = {example._fixture.failure.way: example for example in found.counterexamples[::-1]}
        yield from ((e.failure, e) for e in found.counterexamples if e in ways.values())
    if found.worst:
        most = max(found.worst.values(), key=lambda worst: worst.excess)
        if most.excess_example:
            yield f"the greatest excess, {most.excess}", most.excess_example
        most = max(found.worst.values(), key=lambda worst: worst.ratio)
        if most.ratio_example:
            yield f"the greatest ratio, {most.ratio:.3f}", most.ratio_example


def described(label: str, example: Counterexample) -> Iterator[str]:
    size = counted(len(example.rotation), "vertex", "vertices")
    yield f"{label}, on {size}: {' '.join(example.reason.split())}"
    yield f"  graph: {json.dumps(example.rotation, separators=(',', ':'))}"
    if example.edges is not None:
        edges = ", ".join(map(show_edge, example.edges)) or "no edges"
        optimum = "" if example.optimum is None else f"; the optimum is {example.optimum}"
        yield f"  returned: {edges}{optimum}"
    if example.file:
        yield f"  saved: {example.file}"


def conclusion(found: Findings, how_to_save: str) -> Iterator[str]:
    if found.counterexamples:
        kinds = ", ".join(f"{kind} on {count:,}" for kind, count in found.failures.items())
        where = f" saved in {found._folder}" if found._folder else f"; {how_to_save} keeps them"
        yield f"failures: {kinds}"
        yield f"{counted(len(found.counterexamples), 'distinct counterexample')}{where}"
    elif found.complete and not found.counts["passed"] + found.counts["sampled"]:
        yield "nothing was tested"
    elif found.complete:
        never_worse = f"{show(found._settings.names[0])} was never worse"
        yield never_worse if found.versus else "no counterexample found"


def lines(found: Findings, how_to_save: str) -> Iterator[str]:
    yield title(found)
    for source, counts in found.sources.items():
        if graphs := sum(counts.values()):
            yield f"  {source}: {counted(graphs, 'graph')}: {tally(counts)}"
    yield from (f"  {remark}" for remark in remarks(found))
    for heading, table in tables(found):
        yield f"{heading}:"
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        yield from ("  " + "  ".join(map(str.rjust, row, widths)) for row in table)
    for label, example in examples(found):
        yield from described(label, example)
    yield from conclusion(found, how_to_save)


def tally(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{counts[status]:,} {status}" for status in STATUSES if counts[status])


def documents(found: Findings) -> Iterator[dict[str, Any]]:
    """Each counterexample as a fixture, and last the counts."""
    yield from (example.document() for example in found.counterexamples)
    settings = found._settings
    last = {
        settings.subject.role: settings.subject.name,
        "target": settings.rules.target,
        **{name: value for name, value in settings.extras.items() if name != "worst"},
        "complete": found.complete,
        "graphs": found.graphs,
        **found.counts,
        "sources": {source: sum(counts.values()) for source, counts in found.sources.items()},
        "failures": found.failures,
        "counterexamples": len(found.counterexamples),
    }
    if found.worst is not None:
        last["worst"] = [{"n": n, **_plain(row._asdict())} for n, row in found.worst.items()]
    if found.versus:
        last["wins"] = [{"n": n, **counts} for n, counts in found.versus.counts.items()]
        last["smallest_wins"] = _plain(found.versus.smallest)
    yield last


def _plain(values: Mapping[str, object]) -> dict[str, object]:
    return {k: v.document() if isinstance(v, Counterexample) else v for k, v in values.items()}
