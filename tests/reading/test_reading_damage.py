"""Whatever is damaged in a file, the outcome is a graph or InvalidInput."""

import re

import pytest
from format_helpers import plane, saved
from format_samples import GRAPH_FILES
from hypothesis import given, settings
from hypothesis import strategies as st

import planeaug

TOKEN = re.compile(rb'\[[^\[\]{}]*\]|\{[^{}]*\}|"[^"]*"|[\w.-]+|.', re.S)
ODD = [
    *b'null true [] {} [[]] [{}] [1] [[1],[2]] {"x":{}} "" "a" "\\ud800"'.split(),
    *b"NaN 1e999 1e99 1e-320".split(),
    *b'-1 0 1.5 , ; " < ] \xff \xc2\xb2 EMPTY'.split(),
    b"",
    b"\n",
    b"9" * 400,
]
OPTIONS = [{}, {"snap": 1, "subdivide": True}, {"largest_component": True, "embed": True}]


@pytest.mark.slow
@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(max_examples=600)
@given(st.sampled_from(sorted(GRAPH_FILES)), st.sampled_from(OPTIONS), st.data())
def test_one_token_replaced(tmp_path_factory, name, options, data):
    tokens = TOKEN.findall(GRAPH_FILES[name])
    tokens[data.draw(st.integers(0, len(tokens) - 1))] = data.draw(st.sampled_from(ODD + tokens))
    path = saved(tmp_path_factory.getbasetemp(), b"".join(tokens), "damaged")
    try:
        graph = plane(path, **options)
    except planeaug.InvalidInput as error:
        assert str(error)
    else:
        assert all(u in graph.rotation[v] for u, ring in enumerate(graph.rotation) for v in ring)
