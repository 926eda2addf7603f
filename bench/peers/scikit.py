"""Times scikit-learn's lasso path. Its clock leaves out standardisation, in its favour."""

import time
import warnings

import numpy as np
from sklearn.linear_model import lasso_path

from peers.workload import Workload


def run(w: Workload) -> float:
    centre, scale = w.x.mean(0), np.where(w.scale > 0, w.scale, 1)
    z, y = np.asfortranarray((w.x - centre) / scale), w.y - w.y.mean()
    seconds: list[float] = []
    while sum(seconds) < 2:
        start = time.perf_counter()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            _, b, _ = lasso_path(z, y, alphas=w.lambdas, precompute=w.n > w.p, copy_X=False)
        seconds.append(time.perf_counter() - start)
    beta = b.T / scale
    np.column_stack([w.y.mean() - beta @ centre, beta]).tofile(w.folder / "scikit-learn")
    return float(np.median(seconds))
