"""The graphs on which the paper's algorithms fail. Run this file to rewrite their fixtures."""

from planeaug.research.fixtures import Fixture, shipped_folder
from planeaug.research.generate.building import polygon
from planeaug.research.hunt.program import Limits
from planeaug.research.hunt.subjects import Runner, find_subject
from planeaug.research.hunt.trial import Rules, known_optimum, try_instance
from planeaug.research.instance import Instance

LOLLIPOP = [[1], [0, 2, 3], [1, 3], [1, 2]]
FORK = [[1, 2], [0, 3, 2], [0, 1], [1, 5, 4], [3], [3]]
TWO_EARS = polygon(6, [(0, 2), (2, 4)])
ONE_EAR = polygon(8, [(0, 6)])
G18 = polygon(18, [(0, 16), (4, 6), (8, 10), (10, 12), (12, 14)])
G20 = polygon(20, [(0, 14), (6, 8), (8, 10), (10, 12), (12, 14)])
G34 = polygon(34, [(v, v + 2) for v in (1, 3, 5, 7, 9, 14, 16, 18, 20, 24, 26, 28, 30)])

UNBALANCED = "crash", "OuterPlanarConnect needs a balanced graph"
FOUR_VERTICES = "crash", "FiveVertices has only four distinct vertices"
PARALLEL = "parallel-edge", ""

FAULTS = {
    "paper-faceconn-repeats-bridge": (LOLLIPOP, "2-edge", PARALLEL),
    "paper-faceconn-crossing": (FORK, "2-edge", ("crossing", "")),
    "paper-treeconn-last-step": (TWO_EARS, "3-vertex", ("target-missed", "")),
    "paper-fivevertices-parallel-edge": (ONE_EAR, "3-vertex", PARALLEL),
    "paper-fivevertices-unbalanced": (ONE_EAR, "3-vertex", UNBALANCED),
    "paper-fivevertices-g18": (G18, "3-vertex", PARALLEL),
    "paper-fivevertices-every-reading": (G34, "3-vertex", PARALLEL),
    "paper-fivevertices-selection": (G20, "3-vertex", FOUR_VERTICES),
}


def fixture(rotation, target, way):
    """What a hunt would save, but for the shrinking, which would merge several of these."""
    subject, rules = find_subject("algorithm", "paper-as-printed"), Rules(target)
    ask, instance = Runner(subject, target, Limits(), costs=False).ask, Instance(rotation)
    (failure,) = (f for f in try_instance(ask, instance, rules).failures if f.way == way)
    optimum = known_optimum(instance, rules)
    return Fixture(instance, target, subject.role, subject.name, failure, optimum)


if __name__ == "__main__":
    for name, fault in FAULTS.items():
        print(fixture(*fault).save(shipped_folder(), f"{name}.json"))
