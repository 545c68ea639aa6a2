"""The rules of docs/development.md that import-linter cannot state."""

import ast
from importlib.util import resolve_name

import networkx as nx
import pytest

from reference import ROOT

HEAVY = {"distributed", "highspy", "hypothesis", "networkx", "numpy", "pyproj", "scipy"}
HEAVY |= {"pyogrio", "shapely", "xml", "z3", "planeaug_oracle", "subprocess", "html"}
FILES = {
    ".".join(file.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__"): file
    for package in [ROOT / "planeaug", *ROOT.glob("*/planeaug_*")]
    for file in package.rglob("*.py")
    if "_compiled" not in file.parts
}


def imported(module, statements):
    package = module if FILES[module].name == "__init__.py" else module.rpartition(".")[0]
    for node in statements:
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            for name in (f"{base}.{alias.name}" for alias in node.names):
                yield name if name in FILES else base if base in FILES else base.partition(".")[0]


def imports(statements_of):
    trees = {module: ast.parse(file.read_text("utf-8")) for module, file in FILES.items()}
    return nx.DiGraph(
        {module: list(imported(module, statements_of(tree))) for module, tree in trees.items()}
    )


@pytest.mark.slow
def test_no_file_lies_on_a_circle_of_imports():
    assert list(nx.simple_cycles(imports(ast.walk))) == []


@pytest.mark.slow
def test_our_own_modules_are_imported_late_only_if_they_are_heavy():
    at_top = imports(lambda tree: tree.body)
    late = {module for _, module in imports(ast.walk).edges - at_top.edges if module in FILES}
    late -= {module for module in late if ".formats." in module}  # few programs need them all
    assert late
    assert [module for module in late if not HEAVY & nx.descendants(at_top, module)] == []


def test_each_folder_says_what_belongs_there():
    folders = {file.parent for file in FILES.values()}
    texts = {folder: (folder / "__init__.py").read_text("utf-8") for folder in folders}
    assert [folder for folder in folders if not ast.get_docstring(ast.parse(texts[folder]))] == []
