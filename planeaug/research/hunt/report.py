"""What a hunt has found: as values, and as text, HTML and JSON."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any

from planeaug.support.wording import counted, show

from .built_in import OUTCOMES_SAMPLED
from .examples import Comparison, Counterexample, Extremes, Worst
from .settings import USUAL_NUMBERINGS, Settings
from .tally import SIDES, Tally, file_of_record
from .unreached import Unreached
from .worker import MOST_DEATHS, MOST_TIME_OUTS

Table = list[list[str]]  # the first row names the columns

STATUSES = ("passed", "sampled", "failed", "skipped", "undecided", "untried")
_WINNERS = (*SIDES, "tie", "neither")
_MEANINGS = {
    "sampled": f"passed on at most {OUTCOMES_SAMPLED} outcomes of the open choices",
    "skipped": "infeasible, outside the class or family, or outside the claim's hypothesis",
    "undecided": "too large or too slow for the oracle, or for placing a bare list of pairs",
    "untried": f"a shard ends after {MOST_TIME_OUTS} time-outs or {MOST_DEATHS} dead processes",
}
_BETWEEN_RIVALS = {
    "failed": "the first is worse than the second, or is infeasible where that is not",
    "skipped": "infeasible, outside the class or family, or solved by neither",
}
_MOST_PICTURES = 8


@dataclass(frozen=True, repr=False)
class HuntReport:
    """The counts and the counterexamples of a hunt. It is true if all is well.

    `complete` is false while the hunt runs. `damage` names an unreadable entry of its file.
    """

    _settings: Settings
    _tally: Tally
    _folder: Path | None
    _covered_file: str | None
    complete: bool
    damage: str | None

    def __bool__(self) -> bool:
        """Whether the command would exit with 0."""
        counts = self.counts
        doubts = counts["failed"] or counts["undecided"] or counts["untried"] or self.damage
        return self.complete and not doubts and counts["passed"] + counts["sampled"] > 0

    @property
    def counts(self) -> dict[str, int]:
        """The number of graphs with each status."""
        return _by_status(self._tally.total)

    @property
    def graphs(self) -> int:
        return self._tally.total.total()

    @property
    def sources(self) -> dict[str, dict[str, int]]:
        """The `counts` for "n = 3", ..., "trees, n = 8", ..., "random" and "file"."""
        return {source: _by_status(counts) for source, counts in self._tally.statuses.items()}

    @cached_property
    def sizes(self) -> dict[str, tuple[int, int]]:
        """For each source, the fewest and the most vertices of a graph that was tried. Progress
        files of releases up to 0.2.0 do not tell."""
        sizes = {}
        for source, counts in self._tally.statuses.items():
            found = self._sizes([source])
            tried = counts.total() - counts["skipped"] - counts["untried"]
            if found and sum(self._tally.counts[n, source] for n in found) == tried:
                sizes[source] = found[0], found[-1]
        return sizes

    @property
    def failures(self) -> dict[str, int]:
        """The number of graphs with each kind of failure."""
        return dict(sorted(self._tally.kinds.items()))

    @cached_property
    def counterexamples(self) -> list[Counterexample]:
        """Smallest first."""
        found = sorted(self._tally.fixtures.items(), key=lambda item: item[1].instance.size)
        return [Counterexample.of(f, self._folder and self._folder / name) for name, f in found]

    @cached_property
    def worst(self) -> dict[int, Worst] | None:
        if not self._settings.rules.worst:
            return None
        counts, records = self._tally.counts, self._tally.records
        return {
            n: Worst(
                counts[n, "measured"],
                int(-records[n, "excess"][0][0]) if (n, "excess") in records else 0,
                -records[n, "ratio"][0][0] if (n, "ratio") in records else 1.0,
                self._record(n, "excess"),
                self._record(n, "ratio"),
            )
            for n in self._sizes(["measured"])
        }

    @cached_property
    def versus(self) -> Comparison | None:
        if not self._settings.versus:
            return None
        counts = self._tally.counts
        return Comparison(
            {n: {winner: counts[n, winner] for winner in _WINNERS} for n in self._sizes(_WINNERS)},
            {side: self._record(0, side) for side in SIDES},
        )

    @cached_property
    def extremes(self) -> dict[int, Extremes] | None:
        if not self._settings.measure:
            return None
        counts, records = self._tally.counts, self._tally.records
        return {
            n: Extremes(
                counts[n, "valued"],
                records[n, "least"][0][0],
                -records[n, "greatest"][0][0],
                self._record(n, "least"),
                self._record(n, "greatest"),
            )
            for n in self._sizes(["valued"])
        }

    @cached_property
    def coverage(self) -> Unreached | None:
        return Unreached.of(self._covered_file, self._tally.arcs) if self._covered_file else None

    def _sizes(self, counted: Iterable[str]) -> list[int]:
        return sorted({n for n, what in +self._tally.counts if what in counted})

    def _record(self, n: int, what: str) -> Counterexample | None:
        if not (record := self._tally.records.get((n, what))):
            return None
        _, fixture = record
        file = self._folder and self._folder / file_of_record(what, fixture)
        return Counterexample.of(fixture, file)

    def __repr__(self) -> str:
        return "\n".join(lines(self, "save=FOLDER"))

    def _repr_html_(self) -> str:
        # These classes keep MathJax away from a $ in a user's message.
        page = f'<div class="tex2jax_ignore mathjax_ignore">{"".join(_html(self))}</div>'
        return page.encode(errors="backslashreplace").decode()


def _by_status(counts: Counter[str]) -> dict[str, int]:
    return {status: counts[status] for status in STATUSES}


def in_words(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{counts[status]:,} {status}" for status in STATUSES if counts[status])


def lines(report: HuntReport, how_to_save: str) -> Iterator[str]:
    yield _title(report)
    for source, counts in report.sources.items():
        if graphs := sum(counts.values()):
            tried = counted(graphs, "graph") + _range(report, source)
            yield f"  {source}: {tried}: {in_words(counts)}"
    yield from (f"  {remark}" for remark in _remarks(report))
    for heading, table in _tables(report):
        yield f"{heading}:"
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        yield from ("  " + "  ".join(map(str.rjust, row, widths)) for row in table)
    for label, example in _examples(report):
        yield from example._described(label)
    yield from _conclusion(report, how_to_save)


def _html(report: HuntReport) -> Iterator[str]:
    def paragraphs(texts: Iterable[str]) -> str:
        return "".join(f"<p>{escape(text)}</p>" for text in texts)

    def cells(tag: str, row: list[str]) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in row)}</tr>"

    def table(head: list[str], *rows: list[str]) -> str:
        body = "".join(cells("td", row) for row in rows)
        return f"<table><thead>{cells('th', head)}</thead><tbody>{body}</tbody></table>"

    yield f"<p><b>{escape(_title(report))}</b></p>"
    used = [status for status in STATUSES if report.counts[status]]
    rows = [
        [source + _range(report, source), *(f"{n:,}" for n in [sum(c.values()), *map(c.get, used)])]
        for source, c in report.sources.items()
    ]
    yield table(["", "graphs", *used], *rows) + paragraphs(_remarks(report))
    for heading, rows in _tables(report):
        yield paragraphs([f"{heading}:"]) + table(*rows)
    shown = ""
    for i, (label, example) in enumerate(_examples(report)):
        picture = (example._repr_svg_() if i < _MOST_PICTURES else None) or ""
        picture = picture.replace("<svg ", '<svg style="width:300px;height:auto" ', 1)
        text = paragraphs(example._described(label))
        shown += f'<tr><td>{picture}</td><td style="text-align:left">{text}</td></tr>'
    yield f"<table>{shown}</table>" if shown else ""
    yield paragraphs(_conclusion(report, "save=FOLDER"))


def _title(report: HuntReport) -> str:
    settings = report._settings
    names = " versus ".join(map(show, settings.names))
    problem = f", {settings.rules.target}" * (settings.subject.role in ("algorithm", "command"))
    problem += " in any embedding" * settings.rules.any_embedding + " with costs" * settings.costs
    family = f" for which {show(settings.where.name)} holds" if settings.where else ""
    return f"{names}{problem}, on {settings.graph_class.description}{family}"


def _range(report: HuntReport, source: str) -> str:
    if "n = " in source or source not in report.sizes:
        return ""
    least, most = report.sizes[source]
    return f" of {f'{least:,} to ' * (least < most)}{counted(most, 'vertex', 'vertices')}"


def _remarks(report: HuntReport) -> Iterator[str]:
    """What is needed to read the counts."""
    settings, counts = report._settings, report.counts
    if settings.numberings:
        yield f"each graph has {counted(settings.numberings, 'further numbering')}"
    elif settings.numberings is None and any("n = " in source for source in report.sources):
        yield f"each graph of the exhaustive search has {USUAL_NUMBERINGS} further numberings"
    if settings.costs:
        yield "each numbering of a graph has one set of random costs"
    meanings = _MEANINGS | (_BETWEEN_RIVALS if settings.versus else {})
    yield from (f"{status}: {why}" for status, why in meanings.items() if counts[status])
    if settings.rules.formal:
        yield "Lean proved each answer that passed feasible, and each bound that is not Z3's"


def _tables(report: HuntReport) -> Iterator[tuple[str, Table]]:
    if report.worst:
        rows = [
            [str(n), f"{worst.graphs:,}", str(worst.excess), f"{worst.ratio:.3f}"]
            for n, worst in report.worst.items()
        ]
        heading = "the worst feasible answers, against the optimum"
        yield heading, [["n", "graphs", "excess", "ratio"], *rows]
    if report.versus and report.versus.counts:
        rows = [[str(n), *map("{:,}".format, c.values())] for n, c in report.versus.counts.items()]
        first, second = map(show, report._settings.names)
        yield "who wins", [["n", first, second, "tie", "neither feasible"], *rows]
    if report.extremes:
        rows = [[str(n), *map("{:,}".format, row[:3])] for n, row in report.extremes.items()]
        yield "the measure, on the graphs tried", [["n", "graphs", "least", "greatest"], *rows]


def _examples(report: HuntReport) -> Iterator[tuple[str, Counterexample]]:
    """The few graphs that say the most, each with what it shows."""
    if report.versus:
        for side, name in zip(SIDES, report._settings.names, strict=True):
            if example := report.versus.smallest[side]:
                yield f"the smallest win of {show(name)}", example
    else:
        ways = {example._fixture.failure.way: example for example in report.counterexamples[::-1]}
        yield from ((e.failure, e) for e in report.counterexamples if e in ways.values())
    if report.worst:
        most = max(report.worst.values(), key=lambda worst: worst.excess)
        if most.excess_example:
            yield f"the greatest excess, {most.excess}", most.excess_example
        most = max(report.worst.values(), key=lambda worst: worst.ratio)
        if most.ratio_example:
            yield f"the greatest ratio, {most.ratio:.3f}", most.ratio_example


def _conclusion(report: HuntReport, how_to_save: str) -> Iterator[str]:
    settings, tested = report._settings, report.counts["passed"] + report.counts["sampled"]
    where = f" saved in {report._folder}" if report._folder else f"; {how_to_save} keeps them"
    if report.coverage and report.complete:
        yield from report.coverage.described()
    if report.extremes:
        yield f"{2 * len(report.extremes)} smallest graphs with these values{where}"
    if report.counterexamples:
        kinds = ", ".join(f"{kind} on {count:,}" for kind, count in report.failures.items())
        yield f"failures: {kinds}"
        yield f"{counted(len(report.counterexamples), 'distinct counterexample')}{where}"
    elif report.complete and not tested:
        yield "nothing was tested"
    elif report.complete and settings.versus:
        yield f"{show(settings.names[0])} was never worse"
    elif report.complete and settings.subjects:
        yield f"no counterexample found among {counted(tested, 'graph')}"


def documents(report: HuntReport) -> Iterator[dict[str, Any]]:
    """Each counterexample as a fixture, and last the counts."""
    yield from (example.document() for example in report.counterexamples)
    settings = report._settings
    last = {
        settings.subject.role: settings.subject.name,
        "target": settings.rules.target,
        **{name: value for name, value in settings.extras.items() if name != "worst"},
        "complete": report.complete,
        "graphs": report.graphs,
        **report.counts,
        "sources": {source: sum(counts.values()) for source, counts in report.sources.items()},
        **({"sizes": report.sizes} if report.sizes else {}),
        "failures": report.failures,
        "counterexamples": len(report.counterexamples),
    }
    for key, table in ("worst", report.worst), ("extremes", report.extremes):
        if table is not None:
            last[key] = [{"n": n, **_plain(row._asdict())} for n, row in table.items()]
    if report.versus:
        last["wins"] = [{"n": n, **counts} for n, counts in report.versus.counts.items()]
        last["smallest_wins"] = _plain(report.versus.smallest)
    yield last | ({"coverage": report.coverage._asdict()} if report.coverage else {})


def _plain(values: Mapping[str, object]) -> dict[str, object]:
    return {k: v.document() if isinstance(v, Counterexample) else v for k, v in values.items()}
