"""Counterexamples, and the graph files that hold them."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from planeaug.model.result import Witness
from planeaug.support.errors import InvalidInput
from planeaug.support.files import FORMAT, readable_json, write_text

from .generate.symmetry import canonical
from .instance import Instance

ROLES = ("algorithm", "command", "claim", "measure")
OUT_OF_MEMORY = "out of memory"
_MOST_TO_CANONISE = 500  # the canonical form takes quadratic time


class Failure(NamedTuple):
    """One way of going wrong on one graph.

    kind      one of the kinds that docs/hunting.md lists
    cause     what tells crashes apart: the exception and the function that raised it
    returned  the answer, as a solution with `edges`, `rotation` and perhaps `choices`
    fatal     whether the subject's process died of it; files do not record this
    """

    kind: str
    reason: str
    witness: Witness | None = None
    returned: dict[str, Any] | None = None
    cause: str = ""
    fatal: bool = False

    @property
    def way(self) -> tuple[str, str]:
        """Shrinking keeps this."""
        return self.kind, self.cause

    @property
    def is_slow(self) -> bool:
        """Whether the subject ran into a limit."""
        return self.kind == "time-out" or self.cause == OUT_OF_MEMORY


class Fixture(NamedTuple):
    """An instance on which the algorithm, command or claim (`role`) called `name` fails, or on
    which a measure is extreme. `original` is the instance before shrinking, if that is known."""

    instance: Instance
    target: str
    role: str
    name: str
    failure: Failure
    optimum: int | None = None
    slack: int = 0
    any_embedding: bool = False
    original: Instance | None = None

    def document(self) -> dict[str, Any]:
        failure, instance, original = self.failure, self.instance, self.original
        has_costs = instance.costs is not None
        return {
            "format": FORMAT,
            "rotation": instance.rotation,
            "target": self.target,
            **({"cost": instance.rows} if has_costs else {}),
            **({"any_embedding": True} if self.any_embedding else {}),
            self.role: self.name,
            **({"slack": self.slack} if self.slack else {}),
            "failure": failure.kind,
            **({"cause": failure.cause} if failure.cause else {}),
            "reason": failure.reason,
            "witness": failure.witness and vars(failure.witness),
            "returned": failure.returned,
            "optimum": self.optimum,
            **({"original": original.rotation} if original else {}),
            **({"original_cost": original.rows} if original and has_costs else {}),
        }

    @classmethod
    def from_document(cls, document: Mapping[str, Any]) -> "Fixture":
        """The inverse of `document`, for documents that it wrote."""
        role = next(role for role in ROLES if role in document)
        witness = document["witness"]
        if witness:
            edges = tuple((u, v) for u, v in witness["edges"])
            witness = Witness(witness["kind"], tuple(witness["vertices"]), edges)
        failure = Failure(
            document["failure"],
            document["reason"],
            witness,
            document["returned"],
            document.get("cause", ""),
        )
        instance, original = Instance.of_rows(document["rotation"], document.get("cost")), None
        if "original" in document:
            original = Instance.of_rows(document["original"], document.get("original_cost"))
        rules = document.get("slack", 0), document.get("any_embedding", False)
        target, optimum = document["target"], document["optimum"]
        return cls(instance, target, role, document[role], failure, optimum, *rules, original)

    def file_name(self) -> str:
        """Without costs, the same for the same failure on a relabelled or mirrored graph."""
        (rotation, costs), n = self.instance, len(self.instance.rotation)
        shape = canonical(rotation) if n <= _MOST_TO_CANONISE and costs is None else rotation
        question = [] if costs is None and not self.any_embedding else [self.instance.rows]
        identity = json.dumps([self.name, self.slack, self.failure.cause, shape, *question])
        digest = hashlib.sha256(identity.encode()).hexdigest()[:10]
        return f"{self.target}-{self.failure.kind}-n{n}-{digest}.json"

    def save(self, folder: Path, file_name: str | None = None) -> Path:
        path = make_folder(folder) / (file_name or self.file_name())
        write_text(path, readable_json(self.document()))
        return path


def make_folder(folder: Path) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InvalidInput(f"cannot make the folder {folder}: {error.strerror}") from None
    return folder


def shipped_folder() -> Path:
    """Our own counterexamples: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    beside = package.parent / "counterexamples"
    inside = package / "counterexamples"
    return inside if inside.is_dir() else beside
