"""The example notebook runs in a real kernel, and finds what its text says."""

from xml.etree import ElementTree

import nbformat
import pytest
from nbclient import NotebookClient

from reference import EXAMPLES

CHECKS = """
assert (smallest.failure, sorted(map(len, smallest.rotation))) == ("crossing", [1, 1, 1, 1, 4])
assert list(measured.failures) == ["not-minimum"]
assert measured.worst[7].ratio == 5 / 3  # the star with six leaves
assert repaired and repaired.graphs == 1 + 2 + 3 + 6 + 12 + 27 + 65 + 50
assert len(duel.versus.smallest["first"].rotation) == 5
(crash,) = hunt(lambda tree: leaves_in_order([]), up_to=3, jobs=1, keep=1).counterexamples
assert "(the cell with leaves_in_order, line 6)" in crash.reason
"""


@pytest.mark.slow
def test_the_notebook_goes_from_a_wrong_algorithm_to_a_figure(tmp_path):
    notebook = nbformat.read(EXAMPLES / "hunting.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    notebook.cells.append(nbformat.v4.new_code_cell(CHECKS))
    NotebookClient(notebook, resources={"metadata": {"path": str(tmp_path)}}).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output for output in outputs if output.get("name") == "stderr"] == []
    *reports, figure = (output.data for output in outputs if "data" in output)
    assert ["<svg" in report["text/html"] for report in reports] == [True, True, False, True]
    assert figure["image/svg+xml"] == (tmp_path / "crossing.svg").read_text("utf-8")
    assert ElementTree.fromstring(figure["image/svg+xml"]).tag.endswith("svg")
