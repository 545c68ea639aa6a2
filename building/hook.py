"""Compile each module that has a .pxd file beside it. Without a compiler, install the sources.

The binaries of a package go into its folder `_compiled`, beside a copy of binaries.py.
"""

import os
import runpy
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

ROOT = Path(__file__).resolve().parents[1]
LOADER = Path(__file__).resolve().with_name("binaries.py")
# Each package, and the folder that holds it.
PACKAGES = {
    "planeaug_checker": "checker",
    "planeaug_solver": "solver",
    "planeaug.research.generate": ".",
}
# Indices stay checked, so that compiled code raises where Python would.
DIRECTIVES = {
    "boundscheck": True,
    "nonecheck": True,
    "infer_types": True,
    "annotation_typing": False,
}
VIEWS = "_views"  # Cython's own support for arrays, compiled once for a package
SUFFIX = sysconfig.get_config_var("EXT_SUFFIX")


class CompileHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if os.environ.get("PLANEAUG_INTERPRETED"):
            return
        self._scratch = tempfile.TemporaryDirectory()
        try:
            built = build(Path(self._scratch.name), in_place=version == "editable")
        except (OSError, subprocess.CalledProcessError) as error:
            said = getattr(error, "stdout", None) or error
            self.app.display_warning(f"planeaug will run interpreted, as compiling failed: {said}")
            return
        if version != "editable":
            build_data.update(pure_python=False, infer_tag=True)
            for package, folder in built.items():
                build_data["force_include"][str(folder)] = f"{package.replace('.', '/')}/_compiled"


def build(scratch: Path, *, in_place: bool) -> dict[str, Path]:
    """In place, only the packages that have changed are built."""
    loader = runpy.run_path(str(LOADER))
    folders = {p: ROOT / home / p.replace(".", "/") for p, home in PACKAGES.items()}
    due = {p: f for p, f in folders.items() if not (in_place and loader["is_current"](f))}
    digests = {package: loader["digest"](folder) for package, folder in due.items()}

    def compile_apart(package: str) -> None:
        command = [sys.executable, Path(__file__).resolve(), package, scratch]
        output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        subprocess.run(command, cwd=ROOT / PACKAGES[package], check=True, text=True, **output)

    with ThreadPoolExecutor() as threads:
        list(threads.map(compile_apart, due))
    built = {package: scratch / package.replace(".", "/") for package in due}
    for package, folder in built.items():
        shutil.copy(LOADER, folder / "__init__.py")
        (folder / "sources").write_text(digests[package] + SUFFIX)
        if in_place:
            shutil.rmtree(due[package] / "_compiled", ignore_errors=True)
            shutil.move(folder, due[package] / "_compiled")
    return built


def compile_package(package: str, scratch: str) -> None:
    """All its modules in one process, since Cython takes longer to warm up than to translate."""
    from Cython.Build import cythonize
    from setuptools import Distribution, Extension

    # -O1 would compile in 60% of the time, but large graphs would take a fifth longer.
    flags = [] if os.name == "nt" else ["-O2", "-g0"]
    typed = sorted(Path(*package.split(".")).glob("*.pxd"))
    sources = {VIEWS: [], **{pxd.stem: [str(pxd.with_suffix(".py"))] for pxd in typed}}
    work = str(Path(scratch, "work", package))
    extensions = cythonize(
        [
            Extension(f"{package}.{name}", sources[name], extra_compile_args=flags)
            for name in sources
        ],
        build_dir=work,
        compiler_directives=DIRECTIVES | {"overflowcheck": package == "planeaug_checker"},
        shared_utility_qualified_name=f"{package}.{VIEWS}",
        quiet=True,
    )
    command = Distribution({"ext_modules": extensions}).get_command_obj("build_ext")
    command.build_lib, command.build_temp, command.parallel = scratch, work, os.cpu_count()
    command.ensure_finalized()
    command.run()


if __name__ == "__main__":
    if sys.argv[1:]:
        compile_package(*sys.argv[1:])
    else:  # after an edit, this is quicker than installing again
        with tempfile.TemporaryDirectory() as scratch:
            try:
                build(Path(scratch), in_place=True)
            except subprocess.CalledProcessError as error:
                sys.exit(error.stdout)
