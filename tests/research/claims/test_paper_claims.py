"""`planeaug claims`: its verdicts, and that each kind of verdict is earned."""

import json
import subprocess
import sys
from functools import partial
from itertools import combinations, product

import networkx as nx
import pytest
from paper_faults import FORK, G18, G20, LOLLIPOP

import planeaug
from planeaug.research.claims import PREDICATES, proofs, sides
from planeaug.research.claims.catalogue import CLAIMS
from planeaug.research.claims.domains import massive_faces, plane_trees
from planeaug.research.claims.rulings import rule_on
from planeaug.research.claims.specimen import Specimen
from planeaug.research.fixtures import shipped_folder
from planeaug.research.generate.building import polygon, tree
from planeaug.research.generate.exhaustive import outerplane_graphs, plane_graphs
from planeaug.verdicts.oracle import Question
from planeaug_solver.paper.five_vertices import (
    PRINTED_READINGS,
    REPAIRED_READING,
    TIGHT_FACE_JOINS,
    cases,
)
from planeaug_solver.paper.outerplane import Outerplane, around

SMALLEST_COUNTEREXAMPLE = {
    "lccsatisfied": 3,
    "lem:bridgeconnplanar": 4,
    "thm_2edgeconnopt": 2,
    "lem_balancedtreemin": 3,
    "lem_onlyleaves": 3,
    "theorem_almostopt": 6,
    "lem_balancedopt": 6,
    "tritotrideg2-swap": 6,
    "lem_oddoptimal": 6,
    "lem:smallfacecase": 7,
    "lem:fivevertices": 20,
    "lem:fivecasesbalance": 10,
    "lem:fivecasesbalance-route": 14,
    "two-inner-edges-always": 7,
    "triconnexact": 6,
    "thm:triconnexact": 3,
}


def claims(*labels):
    return [claim for claim in CLAIMS if claim.label in labels]


@pytest.mark.slow
def test_the_refuted_claims_fail_first_on_the_graphs_of_their_fixtures():
    shipped = [json.loads(path.read_bytes()) for path in shipped_folder().glob("claim-*.json")]
    rulings = rule_on(claims(*SMALLEST_COUNTEREXAMPLE), 10)
    found = {ruling.claim.label: ruling.fixture.instance.rotation for ruling in rulings}
    assert {label: len(rotation) for label, rotation in found.items()} == SMALLEST_COUNTEREXAMPLE
    assert {document["claim"]: document["rotation"] for document in shipped} == found
    for label, rotation in found.items():
        assert PREDICATES[label](rotation) is False


@pytest.mark.slow
def test_the_command_reports_each_verdict_and_saves_each_refutation(cli, tmp_path):
    ran = cli("claims", "--up-to", 7, "--json", "--save", tmp_path / "new")
    rows = {row["claim"]: row for row in map(json.loads, ran.out.splitlines())}
    assert ran.code == 1
    assert list(rows) == list(PREDICATES)

    def labels(verdict):
        return {label for label, row in rows.items() if row["verdict"] == verdict}

    assert labels("refuted") == set(SMALLEST_COUNTEREXAMPLE) - {"lem:fivevertices"}
    assert labels("proved") == {claim.label for claim in CLAIMS if claim.proof}
    assert not labels("undecided")
    # The published counts of graphs: 2 + 6, and 2 + 3 + 9 + 20.
    assert (rows["lowerbound"]["up_to"], rows["lowerbound"]["instances"]) == (4, 8)
    assert (rows["degree-two-bound"]["up_to"], rows["degree-two-bound"]["instances"]) == (7, 34)
    files = {str(path): json.loads(path.read_bytes()) for path in (tmp_path / "new").iterdir()}
    assert files == {row["file"]: row["fixture"] for row in rows.values() if row["fixture"]}


def test_the_table_says_what_was_not_tested_and_names_shipped_fixtures(cli):
    ran = cli("claims", "--up-to", 4)
    (row,) = (line for line in ran.out.splitlines() if line.startswith("prop_bigarc"))
    assert row.split()[1] == "untested"
    assert "claim-lem_onlyleaves.json" in ran.out


def test_a_folder_that_cannot_be_made_is_bad_input(cli, write):
    ran = cli("claims", "--save", write("file", "") / "below")
    assert (ran.code, ran.out) == (2, "")
    assert "cannot make the folder" in ran.err


def out_of_time(*_, **__):
    raise planeaug.Undecided("the oracle ran out of time")


def test_a_search_that_is_cut_short_is_no_verdict(monkeypatch):
    monkeypatch.setattr(Question, "optima", out_of_time)
    assert [ruling.verdict for ruling in rule_on(claims("degreegoverns"), 5)] == ["undecided"]


@pytest.mark.parametrize(
    ("label", "error"),
    [
        ("lowerbound", -1),
        ("lem_faceopt", -1),
        ("thm_2edgeconnopt-repaired", 1),
        ("degree-two-bound", -1),
        ("lem_onlyleaves-repaired", -1),
        ("propbalancedopt", 1),
        ("prop_bigarc", -1),
        ("triconnexact-repaired", -1),
        ("thm:triconnexact-repaired", 2),
    ],
)
def test_statements_about_optima_depend_on_the_optimum(monkeypatch, label, error):
    optimum = Specimen.optimum
    monkeypatch.setattr(Specimen, "optimum", lambda self, target: optimum(self, target) + error)
    assert [ruling.verdict for ruling in rule_on(claims(label), 8)] == ["refuted"]


@pytest.mark.parametrize("label", ["internaledgeoneface", "two-inner-edges-suffice"])
def test_statements_that_some_optimum_is_so_need_one(monkeypatch, label):
    monkeypatch.setattr(Specimen, "optimal_drawings", lambda self: iter(()))
    assert [ruling.verdict for ruling in rule_on(claims(label), 5)] == ["refuted"]


@pytest.mark.slow
def test_every_predicate_takes_any_plane_graph():
    graphs = [g for n in range(1, 6) for g in plane_graphs(n)]
    for label, predicate in PREDICATES.items():
        allowed = {True, None, False} if label in SMALLEST_COUNTEREXAMPLE else {True, None}
        assert set(map(predicate, graphs)) <= allowed, label


@pytest.mark.parametrize(
    ("label", "rotation", "printed", "repaired"),
    [
        ("lem_onlyleaves", tree([0, 0, 0]), False, None),
        ("lem_onlyleaves", tree([0, 0, 0, 1]), True, True),
        ("lem:bridgeconnplanar", FORK, False, True),
        ("lem:fivevertices", G20, False, True),
        ("lem:fivecasesbalance", G18, True, True),  # one reading of the indices saves it
        ("tritotrideg2-swap", polygon(6, [(0, 2), (0, 3)]), False, True),
        ("triconnexact", LOLLIPOP, None, None),
    ],
)
def test_predicates_on_known_graphs(label, rotation, printed, repaired):
    assert PREDICATES[label](rotation) is printed
    assert PREDICATES[f"{label}-repaired"](rotation) is repaired


def test_every_optimum_of_g18_has_two_inner_edges():
    instance = Specimen(G18)
    assert len(planeaug.optimum(G18, "3-vertex").edges) == 5
    assert {len(a.inner) for a in sides.optima_within(instance, instance.g.faces)} == {2}


def test_the_search_for_sides_finds_what_trying_all_edge_sets_finds():
    """With the outer cycle fixed, a 3-connected plane graph has one embedding and its mirror."""
    for rotation in (g for n in (4, 5, 6) for g in outerplane_graphs(n)):
        instance, graph = Specimen(rotation), nx.Graph(dict(enumerate(rotation)))
        size = instance.optimum("3-vertex")
        expected = {
            frozenset(map(frozenset, edges))
            for edges in combinations(nx.non_edges(graph), size)
            if planeaug.check(rotation, edges, "3-vertex").feasible
        }
        found = sides.optima_within(instance, instance.g.faces)
        assert {frozenset(map(frozenset, a.edges)) for a in found} == expected


@pytest.mark.parametrize("reading", PRINTED_READINGS, ids=lambda reading: reading.name)
def test_z3_rejects_the_cases_under_each_printed_reading(reading):
    assert not proofs.is_proved(partial(proofs.five_cases, reading=reading))


def test_contradictory_hypotheses_prove_nothing():
    assert not proofs.is_proved(lambda z3: ([z3.Int("x") < z3.Int("x")], z3.BoolVal(True)))


def test_the_degrees_that_z3_reasons_about_are_those_of_real_faces():
    all_joins = [TIGHT_FACE_JOINS, *(case.joins for case in cases(REPAIRED_READING, [0] * 5))]
    compared = set()
    for g, joins in product(map(Outerplane.of, massive_faces(11)), all_joins):
        face = next(face for face in g.faces if 0 in face.vertices)
        for five in combinations(face.degree_two, 5):
            m = [tuple(sorted((five[i - 1], five[j - 1]))) for i, j in joins]
            degrees = proofs.new_face_degrees([face.t(*ends) for ends in around(five)], joins)
            assert (min(degrees) >= 2) == g.edges.isdisjoint(m)
            if g.edges.isdisjoint(m):
                new = [f for f in g.plus(m).faces if set(f.vertices) <= set(face.vertices)]
                assert sorted(degrees) == sorted(f.degree for f in new)
                compared.add(tuple(joins))
    assert compared == set(map(tuple, all_joins))


def test_the_plane_trees_are_those_among_all_plane_graphs():
    for n in range(2, 7):
        trees = [g for g in plane_graphs(n) if sum(map(len, g)) == 2 * n - 2]
        assert len(plane_trees(n)) == len(trees)


def test_importing_the_predicates_loads_no_heavy_library():
    code = "import sys, planeaug.research.claims\n"
    code += "print({'z3', 'networkx', 'numpy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
