"""Total variation on scikit-image's photograph of a cameraman, by Lav Varshney (CC0), with noise added."""

import statistics
import timeit
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from skimage import data, restoration

NOISE = 0.1
WEIGHTS = [0.05, 0.1, 0.2]


def objective(x: np.ndarray, noisy: np.ndarray, weight: float) -> float:
    down = np.diff(x, axis=0, append=x[-1:])
    across = np.diff(x, axis=1, append=x[:, -1:])
    return float(np.sum((x - noisy) ** 2) / 2 + weight * np.sum(np.hypot(down, across)))


def compare(folder: Path, run_java: Callable[..., str]) -> Iterator[list[object]]:
    """A row for each weight and method. Each excess is over the better of the two objectives."""
    noisy = data.camera() / 255 + NOISE * np.random.default_rng(1).standard_normal((512, 512))
    noisy.tofile(folder / "noisy")
    for weight in WEIGHTS:

        def peer() -> np.ndarray:
            return restoration.denoise_tv_chambolle(noisy, weight=weight)

        target = objective(peer(), noisy, weight)
        theirs = statistics.median(timeit.repeat(peer, number=1, repeat=11))
        for line in run_java("io.lariat.bench.Denoise", folder, len(noisy), weight, target).splitlines():
            method, seconds = line.split()
            reached = objective(np.fromfile(folder / method).reshape(noisy.shape), noisy, weight)
            best = min(reached, target)
            yield [f"denoise-{method}-{weight}", "scikit-image", float(seconds), theirs, theirs / float(seconds), reached / best - 1, target / best - 1, np.nan, np.nan]
