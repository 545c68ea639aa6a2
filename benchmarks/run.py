"""Run the benchmarks, or the named ones, and write their tables into docs/benchmarks.md."""

import argparse
import re
from importlib import import_module
from pathlib import Path

from timing import Row

from planeaug.support.files import write_text

PARTS = {
    "peers": ("scaling", "against_peers"),
    "growth": ("scaling", "growth"),
    "everyday": ("everyday", "measure"),
    "small": ("proving", "small_graphs"),
    "hard": ("proving", "hard_graphs"),
    "medium": ("proving", "medium_graphs"),
    "rivals": ("proving", "rivals"),
    "gaps": ("proving", "gaps"),
    "large": ("proving", "large_graphs"),
    "lengths": ("proving", "lengths"),
    "mutants": ("mutants", "measure"),
    "formal": ("formal", "measure"),
    "oracle": ("oracle_reach", "measure"),
    "plan": ("plan_networks", "measure"),
}
_PAGE = Path(__file__).resolve().parents[1] / "docs" / "benchmarks.md"


def table(rows: list[Row]) -> str:
    lines = [[name.replace("_", " ") for name in rows[0]]]
    lines += [["---"] * len(rows[0]), *([str(cell) for cell in row.values()] for row in rows)]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parts = parser.parse_args().parts or list(PARTS)
    if unknown := [part for part in parts if part not in PARTS]:
        parser.error(f"unknown part {unknown[0]!r}; choose from {', '.join(PARTS)}")
    for part in parts:
        module, function = PARTS[part]
        if rows := getattr(import_module(module), function)():
            print(table(rows), flush=True)
            before, marker, after = _PAGE.read_text(encoding="utf-8").partition(
                f"<!-- {part} -->\n"
            )
            write_text(_PAGE, before + marker + table(rows) + re.sub(r"\A(\|.*\n)*", "", after))


if __name__ == "__main__":
    main()
