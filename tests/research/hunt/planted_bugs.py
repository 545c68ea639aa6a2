"""Bugs to plant in copies of the solver, each by one change of text."""

import shutil
from pathlib import Path
from typing import NamedTuple

import planeaug_solver

ENTRY_POINTS = {"2-edge": "pa_bridgeconn", "2-vertex": "biconnect", "3-vertex": "tri_conn_exact"}


class Bug(NamedTuple):
    target: str
    kind: str
    file: str
    right: str
    wrong: str
    samples: int = 300

    def plant(self, folder):
        """Return the faulty solver's name for `--algorithm`."""
        copy = folder / "faulty"
        source = Path(planeaug_solver.__file__).parent
        shutil.copytree(source, copy, ignore=shutil.ignore_patterns("paper", "__pycache__"))
        text = (copy / self.file).read_text(encoding="utf-8")
        assert text.count(self.right) == 1, "the solver has changed; plant this bug anew"
        (copy / self.file).write_text(text.replace(self.right, self.wrong), encoding="utf-8")
        (folder / "variant.py").write_text(f"from faulty import {ENTRY_POINTS[self.target]} as f")
        return f"{folder / 'variant.py'}:f"


SHALLOW = {
    "uses the end of the bridge": Bug(
        "2-edge", "parallel-edge", "bridgeconn.py", "== 1 else 2", "== 1 else 1"
    ),
    "forgets the odd pendant": Bug(
        "2-edge",
        "target-missed",
        "bridgeconn.py",
        "pendant in unjoined:",
        "pendant in unjoined[:1]:",
    ),
    "lets three pendants wait": Bug(
        "2-edge", "not-minimum", "bridgeconn.py", "held > 2", "held > 3"
    ),
    "orders a corner's chords backwards": Bug(
        "2-edge", "crossing", "faces.py", "(one - other) %", "(other - one) %"
    ),
    "mirrors the drawing": Bug(
        "2-edge",
        "changed-embedding",
        "faces.py",
        "(edges, drawn)",
        "(edges, [ring[::-1] for ring in drawn])",
    ),
    "ignores a massive cut vertex": Bug(
        "2-vertex", "target-missed", "leaf_matching.py", "must_not_separate[centre]", "False"
    ),
    "doubles a leaf on the centre": Bug(
        "3-vertex",
        "target-missed",
        "leaf_matching.py",
        "not (has_choice and hanging[branch])",
        "hanging[branch] == any(hanging)",
    ),
}

# No graph with under eight vertices shows these.
DEEP = {
    "has no preference for a group of one": Bug(
        "2-vertex",
        "target-missed",
        "leaf_matching.py",
        "(size[group] == 1) != (size[after[group]] == 1)",
        "True",
    ),
    "calls an arc big too early": Bug(
        "3-vertex",
        "not-minimum",
        "outerplane_3vertex.py",
        "face.t(*widest) >= half",
        "face.t(*widest) >= half - 1",
    ),
    "never tries two chords in a small face": Bug(
        "3-vertex",
        "not-minimum",
        "outerplane_3vertex.py",
        "if a < b < c < d or a < c < d < b",
        "if False",
    ),
    "does not fill up the five vertices": Bug(
        "3-vertex",
        "crash",
        "outerplane_3vertex.py",
        "[u, w, x, *twos[:5]]",
        "[u, w, x, *[y for y in twos if y not in (u, w, x)][:2]]",
        2000,
    ),
    "does not start at the widest arc": Bug(
        "3-vertex",
        "parallel-edge",
        "outerplane_3vertex.py",
        "widest = arcs.index(max(arcs))",
        "widest = 0",
    ),
    "misses the tight face": Bug(
        "3-vertex",
        "parallel-edge",
        "outerplane_3vertex.py",
        "face.other_degree == half",
        "False",
        3000,
    ),
}
