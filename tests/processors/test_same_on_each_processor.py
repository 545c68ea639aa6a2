"""No picture and no plan hangs on the last bit of a float."""

import json
import os
import platform
import subprocess
import sys

import numpy as np
import pytest
import tied_inputs
from last_bits import disturb

# Each setting only takes instructions away: NumPy itself needs those of these kernels.
OLDEST_BLAS = {"x86_64": "Prescott", "AMD64": "Prescott", "aarch64": "ARMV8", "arm64": "ARMV8"}
SIMD = np.show_config(mode="dicts")["SIMD Extensions"]
KERNELS = {
    "oldest BLAS": {"OPENBLAS_CORETYPE": OLDEST_BLAS.get(platform.machine(), "")},
    "plain NumPy and libm": {
        "NPY_DISABLE_CPU_FEATURES": " ".join(SIMD.get("found", [])),
        "GLIBC_TUNABLES": "glibc.cpu.hwcaps=-FMA,-AVX2",
    },
}


@pytest.fixture(scope="module")
def usual():
    return {"pictures": tied_inputs.pictures(), "plans": tied_inputs.plans()}


def differing(ours, theirs):
    return [i for i, (a, b) in enumerate(zip(ours, theirs, strict=True)) if a != b]


@pytest.mark.slow
@pytest.mark.parametrize("kernel", KERNELS)
def test_another_kernel_changes_nothing(usual, kernel):
    command = [sys.executable, tied_inputs.__file__]
    other = json.loads(subprocess.check_output(command, env=os.environ | KERNELS[kernel]))
    assert differing(usual["pictures"], other["pictures"]) == []
    assert differing(usual["plans"], other["plans"]) == []


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", ["pictures", "plans"])
def test_an_ulp_changes_nothing(usual, monkeypatch, kind, seed):
    disturb(monkeypatch, seed)
    assert differing(usual[kind], getattr(tied_inputs, kind)()) == []
