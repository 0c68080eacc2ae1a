"""Data moves left to right, and the public surface is what we mean it to be."""

import ast
import dataclasses
import re
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

import caexcheck
from caexcheck._model.place import Place
from corpus import ROOT

PACKAGE = ROOT / "conformance" / "caexcheck"
LAYERS = [
    *("_distribution", "_model", "_options", "_schematron", "_catalogue"),
    *("_load", "_schema", "_rules", "_locate", "_parcel", "_compare", "_requirements", "_policy"),
    *("_pipeline", "_writers", "_commands", "_api", "_cli"),
]
MODULES = {".".join(path.relative_to(PACKAGE).with_suffix("").parts): path for path in PACKAGE.rglob("*.py")}


def imported_by(module):
    """Our own modules, wherever in the file they are imported."""
    found = set()
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = [*module.split(".")[: -node.level], *filter(None, [node.module])]
            for name in node.names:
                readings = (".".join(parts) for parts in ([*base, name.name], base))
                found.add(next(m for r in readings for m in (r, f"{r}.__init__") if m in MODULES))
    return found


def test_the_folder_listing_is_the_architecture():
    assert {module.partition(".")[0] for module in MODULES} == {*LAYERS, "__init__", "__main__"}
    assert all((PACKAGE / layer).is_dir() for layer in LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_layer_imports_nothing_from_one_above(layer):
    """So the commands that are built on the checker sit above the pipeline, which knows none of them."""
    used = {other.partition(".")[0] for m in MODULES if m.startswith(f"{layer}.") for other in imported_by(m)}
    assert used <= set(LAYERS[: LAYERS.index(layer) + 1])


def test_no_modules_import_each_other():
    assert list(TopologicalSorter({module: imported_by(module) for module in MODULES}).static_order())


def test_tests_mirror_the_packages():
    folders = {path.parent.name for path in ROOT.glob("tests/*/test_*.py")}
    assert folders - {"conformance", "generators"} <= {layer[1:] for layer in LAYERS}


def test_only_the_documented_names_are_public():
    assert {name for name in dir(caexcheck) if name[0].isalpha()} == set(caexcheck.__all__) - {"__version__"}


def test_help_loads_no_engine():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "caexcheck", "--help"], capture_output=True, text=True, check=True
    )
    assert "check" in run.stdout
    assert not re.search(r"\b(saxonche|lxml|xmlschema|rich)\b", run.stderr)


def test_results_hold_only_public_classes_and_fields(plant):
    fixed, checked = caexcheck.fix(plant), caexcheck.check(plant)
    [finding] = checked.findings
    for value in (
        fixed,
        fixed.result,
        *fixed.files,
        *fixed.files[0].repaired,
        checked,
        *checked.documents,
        finding,
        finding.fix,
    ):
        assert type(value) is getattr(caexcheck, type(value).__name__)
        assert not [field.name for field in dataclasses.fields(value) if field.name.startswith("_")]


def test_folder_whose_name_ends_like_a_container(folder):
    (folder / "new!").mkdir()
    assert Place.of("new!/unit.amlx!/a/b.aml") == ("new!/unit.amlx", ("a/b.aml",))
