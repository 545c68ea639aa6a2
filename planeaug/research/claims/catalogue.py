"""The paper's statements in its own order, each faulty one followed by its repair."""

from collections.abc import Callable
from functools import partial

from . import balance, bridges, optima, proofs, trees
from .claim import Claim
from .domains import MASSIVE, OUTERPLANE, PLANE, TREES, Domain
from .specimen import Cases

_LAST_STEP = "where the leaf used twice does not hang on the last label's parent"
_NO_STARS = "except for K1,2 and K1,3"
_INDICES = "with a1 = t(u5, u1) the largest arc, and the proof's first test"


def _repairable(
    label: str,
    statement: str,
    repair: str,
    domain: Domain,
    cases: Callable[..., Cases],
    proof: proofs.Proof | None = None,
) -> list[Claim]:
    repaired = partial(cases, repaired=True)
    return [
        Claim(label, statement, domain, partial(cases, repaired=False)),
        Claim(f"{label}-repaired", f"{statement}, {repair}", domain, repaired, proof),
    ]


def _theorem(
    label: str, statement: str, domain: Domain, cases: Callable[..., Cases]
) -> list[Claim]:
    """A main theorem answers also for the one graph that is too small for its domain."""
    return [
        Claim(label, statement, domain._replace(fewest=domain.fewest - 1), cases),
        Claim(f"{label}-repaired", f"{statement}, for n ≥ {domain.fewest}", domain, cases),
    ]


_PECA_FIX = [
    Claim(
        "bridgetreechange",
        "joining two pendants contracts their path in the bridge tree",
        PLANE,
        bridges.path_is_contracted,
    ),
    Claim("lowerbound", "p pendants need ⌈p/2⌉ edges", PLANE, bridges.pendants_bound_the_optimum),
    Claim(
        "decreaseby2",
        "joining two pendants that satisfy the l.c.c. leaves two fewer",
        PLANE,
        bridges.lcc_removes_two_pendants,
    ),
    *_repairable(
        "lccsatisfied",
        "matchable pendants of different labels satisfy the l.c.c.",
        "where the only two pendants are one label",
        PLANE,
        bridges.labels_satisfy_lcc,
    ),
    *_repairable(
        "lem:bridgeconnplanar",
        "PA_Bridgeconn leaves G simple, plane and without bridges",
        "if it never repeats a bridge and uses one corner of p2",
        PLANE,
        bridges.bridgeconn_is_feasible,
    ),
    Claim(
        "lem_faceopt",
        "Face_Conn covers a face's bridges with ⌈p/2⌉ edges, which is optimal",
        PLANE,
        bridges.face_conn_is_optimal,
    ),
    *_theorem(
        "thm_2edgeconnopt",
        "PECA-Fix has a solution, and the optimum is the sum of ⌈p/2⌉ over the faces",
        PLANE,
        bridges.faces_add_up_to_the_optimum,
    ),
]

_BALANCED = [
    Claim(
        "degree-two-bound",
        "k vertices of degree 2 need ⌈k/2⌉ edges",
        OUTERPLANE,
        optima.optimum_is_at_least_half,
    ),
    Claim(
        "impolemma1",
        "a massive c-node is the parent of the one largest label",
        PLANE,
        trees.massive_node_has_the_largest_label,
    ),
    *_repairable(
        "lem_balancedtreemin",
        "TreeConn biconnects a balanced tree with ⌈p/2⌉ edges between leaves, no two siblings",
        _NO_STARS,
        TREES,
        trees.tree_conn_is_optimal,
    ),
    *_repairable(
        "lem_onlyleaves",
        "a balanced tree has an optimum of ⌈k/2⌉ edges at leaves, none between siblings",
        _NO_STARS,
        TREES,
        trees.leaves_suffice,
    ),
    Claim(
        "propbalancedopt",
        "a balanced graph can be triconnected with ⌈k/2⌉ edges",
        OUTERPLANE,
        optima.balanced_optimum_is_half,
    ),
    *_repairable(
        "theorem_almostopt",
        "TriConn triconnects G with at most ⌈k/2⌉ + 1 edges",
        _LAST_STEP,
        OUTERPLANE,
        optima.tri_conn_is_almost_optimal,
    ),
    Claim(
        "lem:bigfacesmallface",
        "beside a massive face, every face has degree at most ⌈k/2⌉",
        OUTERPLANE,
        balance.other_faces_are_small,
    ),
    Claim(
        "lem_newmaxface",
        "if an edge in the massive face makes an old face the largest, it balances G",
        OUTERPLANE,
        balance.old_largest_face_means_balance,
    ),
    *_repairable(
        "lem_balancedopt",
        "OuterPlanarConnect triconnects a balanced graph optimally",
        _LAST_STEP,
        OUTERPLANE,
        optima.balanced_is_solved,
    ),
]

_UNBALANCED = [
    Claim(
        "tritotrideg2",
        "if ⌈k/2⌉ outer edges suffice, so do ⌈k/2⌉ between vertices of degree 2",
        OUTERPLANE,
        optima.outer_edges_need_only_degree_two,
    ),
    *_repairable(
        "tritotrideg2-swap",
        "in that proof, uw can be swapped for vw",
        "or rather for uv, with a suitable v",
        OUTERPLANE,
        optima.swap_removes_the_other_end,
    ),
    Claim(
        "outerk2",
        "if ⌈k/2⌉ outer edges suffice, G is balanced",
        OUTERPLANE,
        optima.outer_edges_imply_balance,
    ),
    Claim(
        "outerk2-claim",
        "in that proof, T(G) + A is biconnected",
        OUTERPLANE,
        optima.outer_edges_biconnect_the_tree,
    ),
    Claim(
        "degreegoverns",
        "an unbalanced graph needs more than ⌈k/2⌉ outer edges",
        OUTERPLANE,
        optima.unbalanced_needs_more_outer_edges,
    ),
    Claim(
        "internaledgeoneface",
        "some optimum has all its inner edges in the largest face",
        OUTERPLANE,
        optima.some_optimum_stays_in_one_face,
    ),
    *_repairable(
        "lem_oddoptimal",
        "TriConn is optimal for odd k",
        _LAST_STEP,
        OUTERPLANE,
        optima.odd_is_solved,
    ),
    Claim(
        "prop_bigarc",
        "for even k, an arc t ≥ k/2 between consecutive vertices of degree 2 costs one edge more",
        OUTERPLANE,
        optima.big_arc_costs_one_more,
    ),
    *_repairable(
        "lem:smallfacecase",
        "TriConnExact is optimal if the massive face has at most four vertices of degree 2",
        _LAST_STEP,
        OUTERPLANE,
        optima.small_face_is_solved,
    ),
    Claim(
        "observation:balancingedge",
        "an edge across an arc t = k/2 − 1 balances G, and TriConn then is optimal",
        OUTERPLANE,
        optima.one_edge_balances,
    ),
]

_FIVE_VERTICES = [
    *_repairable(
        "lem:fivevertices",
        "FiveVertices selects five vertices with arcs of at most k/2 − 2",
        "filling up with any vertices of degree 2",
        MASSIVE,
        balance.five_are_well_spaced,
        proofs.selection,
    ),
    Claim(
        "lem:tightfaceshortcut",
        "if some face has degree k/2, the edge u2u4 balances G",
        MASSIVE,
        balance.tight_face_needs_one_edge,
        proofs.tight_face,
    ),
    Claim(
        "lem:oneedgebalance",
        "an edge that halves a face leaves no massive part",
        OUTERPLANE,
        balance.one_edge_leaves_small_faces,
        proofs.one_edge,
    ),
    Claim(
        "lem:twoedgebalance",
        "two edges with a, b + 1, c ≤ ⌈(a + b + c)/2⌉ leave no massive part",
        OUTERPLANE,
        balance.two_edges_leave_small_faces,
        proofs.two_edges,
    ),
    *_repairable(
        "lem:fivecasesbalance",
        "the cases of FiveVertices leave G simple and balanced",
        _INDICES,
        MASSIVE,
        balance.cases_balance,
        proofs.five_cases,
    ),
    Claim(
        "lem:fivecasesbalance-route",
        f"each case meets the hypothesis of one of the two balance lemmas, {_INDICES}",
        MASSIVE,
        balance.cases_meet_the_balance_lemmas,
    ),
    Claim(
        "observation:embeddingpreserve",
        "the edges of FiveVertices do not cross",
        MASSIVE,
        balance.five_vertices_never_cross,
    ),
]

_OTA_FIX = [
    Claim(
        "two-inner-edges-always",
        "every optimum has at most two inner edges (the introduction)",
        OUTERPLANE,
        optima.every_optimum_has_two_inner_edges,
    ),
    Claim(
        "two-inner-edges-suffice",
        "some optimum has at most two inner edges (the closing remark)",
        OUTERPLANE,
        optima.some_optimum_has_two_inner_edges,
    ),
    *_repairable(
        "triconnexact",
        "TriConnExact triconnects G optimally",
        "with the repairs to TreeConn and FiveVertices",
        OUTERPLANE,
        optima.all_is_solved,
    ),
    *_theorem(
        "thm:triconnexact",
        "OTA-Fix has a solution, and the optimum is ⌈k/2⌉ or ⌈k/2⌉ + 1",
        OUTERPLANE,
        optima.optimum_is_half_or_one_more,
    ),
]

CLAIMS = [*_PECA_FIX, *_BALANCED, *_UNBALANCED, *_FIVE_VERTICES, *_OTA_FIX]
