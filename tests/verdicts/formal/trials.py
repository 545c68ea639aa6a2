"""Lean against the Python checker, on damaged input. `python trials.py COUNT` is the long run."""

import sys
from collections import Counter
from random import Random

from damage import damaged_certificate, damaged_solution
from planeaug import augment
from planeaug.model.graph import PlaneGraph
from planeaug.model.problem import Problem, Solution, Target
from planeaug.research.generate.classes import CLASSES
from planeaug.verdicts.formal.agreement import proved
from planeaug.verdicts.formal.process import FEASIBLE, MINIMUM, REJECTED, lean
from planeaug.verdicts.judge import judge
from planeaug_checker import TARGETS
from planeaug_checker.demands import certified
from planeaug_solver.certificate import certificate

PER_GRAPH = 50


def damage_trials(count):
    """Return how the damaged solutions were judged. Each also gets a damaged certificate."""
    outcomes = Counter()
    for seed in range(count // PER_GRAPH):
        random, target = Random(seed), TARGETS[seed % 4]
        rotation = random.choice([*CLASSES.values()]).sample(random.randint(4, 14), random)
        graph, best = PlaneGraph(rotation), augment(rotation, target)
        proof = certificate(rotation, target)
        for _ in range(PER_GRAPH):
            edges, after = damaged_solution(random, best.edges, best.rotation)
            judgement = judge(
                Problem(graph, Target.named(target)), Solution([*map(tuple, edges)], after)
            )
            verdict = proved(judgement).verdict  # raises if they contradict each other
            assert (verdict.formal == "minimum") == bool(verdict)
            outcomes[verdict.formal or verdict.witness.kind] += 1

            forged = damaged_certificate(random, proof, rotation)
            solution = {"target": target, "edges": edges, "rotation": after}
            reply = lean.ask(rotation, solution, forged)
            if not verdict.feasible:
                assert reply.code == REJECTED
                continue
            assert reply.code in (FEASIBLE, MINIMUM)
            assert reply.bound <= len(best.edges)
            if target[0] == "3" and not any("hub" in region for region in forged["regions"]):
                shown = certified(graph.plane.embedding, target == "3-vertex", forged)
                assert shown <= reply.bound
    return outcomes


if __name__ == "__main__":
    print(*damage_trials(int(sys.argv[1])).most_common(), sep="\n")
