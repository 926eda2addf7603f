"""Times scikit-learn's elastic-net path. Its clock leaves out standardisation, in its favour."""

import time
import warnings

import numpy as np
from sklearn.linear_model import enet_path
from workload import Workload


def run(w: Workload) -> float:
    centre, scale = w.x.mean(0), np.where(w.scale > 0, w.scale, 1)
    z, y = np.asfortranarray((w.x - centre) / scale), w.y - w.y.mean()
    seconds: list[float] = []
    total = w.alpha + w.ridge()
    while sum(seconds) < 2 or len(seconds) < 3:
        start = time.perf_counter()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            _, b, _ = enet_path(z, y, l1_ratio=w.alpha / total, alphas=total * w.lambdas, precompute=w.n > w.p, copy_X=False)
        seconds.append(time.perf_counter() - start)
    beta = b.T / scale
    np.column_stack([w.y.mean() - beta @ centre, beta]).tofile(w.folder / "scikit-learn")
    return float(np.median(seconds))
