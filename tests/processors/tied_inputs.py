"""Pictures and plans of inputs that are full of ties. As a script, it prints them as JSON."""

import json
import math
from itertools import product
from random import Random

import networkx

import planeaug
from planeaug.planning.picture import picture_of_plan
from planeaug.reading.solutions import as_problem
from planeaug.research.generate.exhaustive import plane_graphs
from planeaug.research.generate.families import FAMILIES
from planeaug.verdicts.judge import judge
from planeaug.writing.drawing import picture, picture_of_result

PATH = [[1], [0, 2], [1, 3], [2]]


def maze(seed, place=lambda x, y: (x, y)):
    random, grid = Random(seed), networkx.grid_2d_graph(5, 4)
    for ends in grid.edges:
        grid.edges[ends]["weight"] = random.random()
    tree = networkx.minimum_spanning_tree(grid)
    networkx.set_node_attributes(tree, {v: place(*v) for v in tree}, "pos")
    return networkx.convert_node_labels_to_integers(tree)


def picture_of_answer(graph, answer):
    problem, (edges, rotation), verdict, *_ = judge(as_problem(graph, "2-edge", None), answer)
    graph = problem.graph
    return picture(graph, edges, rotation, verdict.witness)


def pictures():
    graphs = [*plane_graphs(4), maze(0), maze(1, lambda x, y: (10 + x / 8, 50 + y / 8))]
    graphs += [FAMILIES[family](20, Random(0)) for family in ("tree", "sparse")]
    results = [planeaug.augment(graph, "2-vertex") for graph in graphs]
    results.append(planeaug.augment(FAMILIES["outerplane"](12, Random(0)), "3-vertex"))
    wrong = [[(0, 3), (1, 1)], [(0, 3), (2, 1)], [(0, 2), (1, 3), (0, 3), (3, 0)]]
    return [*map(picture_of_result, results), *(picture_of_answer(PATH, edges) for edges in wrong)]


def plans():
    grounds = [
        ("plane", lambda x, y: (x + y / 2, y * math.sqrt(0.75)), math.sqrt(3)),
        ("degrees", lambda x, y: (10 + x / 1024, 50 + y / 1024), None),
        ("degrees", lambda x, y: (10 + x / 1024, y / 1024), 6378137 * math.radians(1 / 1024)),
    ]
    found = [
        planeaug.plan(maze(seed, place), neighbours=count, max_length=longest, units=units)
        for seed, count, (units, place, longest) in product(range(2), (3, 16), grounds)
    ]
    return [
        [plan.candidates, [[u, v] for u, v, _ in plan.links], picture_of_plan(plan)]
        for plan in found
    ]


if __name__ == "__main__":
    print(json.dumps({"pictures": pictures(), "plans": plans()}))
