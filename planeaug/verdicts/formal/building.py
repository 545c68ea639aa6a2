"""The Lean executable, built from the shipped sources on first use."""

import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from planeaug.support.errors import InvalidInput

# By default Lean reserves 1 GB of addresses for each thread's stack, which `ulimit -v` forbids.
ENVIRONMENT = {"LEAN_NUM_THREADS": "1", "LEAN_STACK_SIZE_KB": "262144"}
_NAME = "planeaug-formal" + (".exe" if os.name == "nt" else "")
_HOW_TO_GET = (
    "install it with elan, or run `micromamba create -p DIR -c conda-forge lean4=4.33` "
    "and put DIR/bin on the PATH"
)


def source_folder() -> Path:
    """Inside the package when installed, beside it in a checkout."""
    package = Path(__file__).resolve().parents[2]
    inside = package / "lean"
    return inside if inside.is_dir() else package.parent / "checker" / "formal"


def executable() -> Path:
    """The sources' digest is in the path, so a stale build is never run."""
    folder = source_folder()
    files = [folder / name for name in ("lakefile.toml", "lean-toolchain", "Main.lean")]
    files += sorted((folder / "Planeaug").rglob("*.lean"))
    sources = {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}
    digest = hashlib.sha256(repr([platform.machine(), sources]).encode()).hexdigest()[:16]
    path = _cache() / digest / _NAME
    if not _starts(path):
        try:
            _build(sources, path)
        except OSError as error:
            raise InvalidInput(
                f"cannot build the formal checker in {path.parent}: {error.strerror}; "
                "XDG_CACHE_HOME names another place"
            ) from None
    return path


def _cache() -> Path:
    given = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(given or Path.home() / ".cache").absolute() / "planeaug"


def _starts(path: Path) -> bool:
    """It may be missing or damaged, or have lost the libraries of the Lean that built it. If the
    machine has no room for it, building it again would not help."""
    try:
        ran = subprocess.run([path, "--help"], capture_output=True, env=ENVIRONMENT | os.environ)
    except OSError:
        return False
    said = " ".join(ran.stderr.decode(errors="replace").split())
    if ran.returncode and re.search("thread|memory|failed to map|bad_alloc", said):
        raise InvalidInput(f"the formal checker has too little memory to start: {said[:200]}")
    return ran.returncode == 0


def _build(sources: dict[str, bytes], path: Path) -> None:
    """Each process builds in a folder of its own, and moves the finished file into place."""
    lake = shutil.which("lake") or shutil.which("lake", path=Path.home() / ".elan" / "bin")
    if lake is None:
        raise InvalidInput(f"--formal needs Lean 4, and `lake` is not found; {_HOW_TO_GET}")
    lake = str(Path(lake).absolute())
    path.parent.mkdir(parents=True, exist_ok=True)
    print(f"checking Lean's proofs and building {path}, once: a minute or two", file=sys.stderr)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        for name, content in sources.items():
            Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
            Path(scratch, name).write_bytes(content)
        # Lean's own C compiler lies beside it.
        search = os.pathsep.join([str(Path(lake).parent), os.environ.get("PATH", "")])
        build = subprocess.run(
            [lake, "build", "planeaug-formal"],
            cwd=scratch,
            env=os.environ | {"PATH": search},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        if build.returncode:
            log = path.with_name("build.log")
            log.write_bytes(build.stdout)
            toolchain = sources["lean-toolchain"].decode().strip()
            raise InvalidInput(
                f"{lake} could not build the formal checker, see {log}; "
                f"it is made for {toolchain}: {_HOW_TO_GET}"
            )
        Path(scratch, ".lake", "build", "bin", _NAME).replace(path)
