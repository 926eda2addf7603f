"""Times scikit-learn or glum on an exported workload, writes its answer, and prints the seconds: others.py PEER FOLDER LIMIT.

An alarm ends the process once a call has taken LIMIT seconds. scikit-learn's clock leaves out standardisation, in its favour.
"""

import signal
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import scipy.sparse
from workload import Workload

# A fit to time. It gives each lambda's intercepts and coefficients, as [lambda, predictor, 1 + feature], or a precision matrix.
Fit = Callable[[], np.ndarray]


def rivals(w: Workload) -> list[str]:
    """Those that fit this very model. Their cross-validation standardises once, and not in each fold, so it is another."""
    if w.task == "glasso":
        return ["scikit-learn"]
    if w.task != "path" or not w.is_elastic_net:
        return []
    has_model = {
        "scikit-learn": w.family in ("binomial", "multinomial") or (w.family in ("gaussian", "mgaussian") and w.alpha > 0),
        "glum": w.family in ("gaussian", "binomial", "poisson"),
    }
    return [peer for peer in has_model if has_model[peer]]


def scikit_learn(w: Workload) -> Fit:
    from sklearn.covariance import graphical_lasso
    from sklearn.linear_model import LogisticRegression, enet_path

    if w.task == "glasso":
        return lambda: graphical_lasso(np.corrcoef(w.x.T), w.lambdas[0])[1]
    scale, total = np.where(w.scale > 0, w.scale, 1), w.alpha + w.ridge()
    # A sparse matrix is scaled, but not centred.
    centre = np.zeros(w.p) if w.sparse else w.x.mean(0)
    z = with_small_indices(w.x @ scipy.sparse.diags_array(1 / scale)) if w.sparse else np.asfortranarray((w.x - centre) / scale)
    means = np.asarray(z.mean(0)).ravel()

    def unscaled(intercepts: np.ndarray, b: np.ndarray) -> np.ndarray:
        return np.concatenate([(intercepts - b / scale @ centre)[..., None], b / scale], axis=-1)

    def squares() -> np.ndarray:
        offsets = {"X_offset": means, "X_scale": np.ones(w.p)} if w.sparse else {"precompute": w.n > w.p and w.predictors == 1}
        y = w.y.T - w.y.T.mean(0)
        b = enet_path(z, y, l1_ratio=w.alpha / total, alphas=total * w.lambdas, copy_X=False, **offsets)[1]
        b = np.moveaxis(b, -1, 0).reshape(len(w.lambdas), w.predictors, w.p)
        return unscaled(w.y.T.mean(0) - b @ means, b)

    def classes() -> np.ndarray:
        model = LogisticRegression(l1_ratio=w.alpha, solver="saga" if w.alpha > 0 else "lbfgs", warm_start=True)
        fits = (model.set_params(C=1 / (w.n * strength)).fit(rows, labels) for strength in w.lambdas)
        return np.array([unscaled(fit.intercept_, fit.coef_) for fit in fits])

    if w.family.endswith("gaussian"):
        return squares
    rows = z.tocsr() if w.sparse else np.ascontiguousarray(z)
    labels = w.y if w.family == "binomial" else w.y.argmax(0)
    return classes


def glum(w: Workload) -> Fit:
    from glum import GeneralizedLinearRegressor

    x, total = with_small_indices(w.x) if w.sparse else w.x, w.alpha + w.ridge()

    def path() -> np.ndarray:
        model = GeneralizedLinearRegressor(
            family=w.family, alpha=list(total * w.lambdas), alpha_search=True, l1_ratio=w.alpha / total, scale_predictors=True
        ).fit(x, w.y)
        return np.column_stack([model.intercept_path_, model.coef_path_])

    return path


def with_small_indices(x: scipy.sparse.csc_array) -> scipy.sparse.csc_matrix:
    """Both peers want 32-bit indices."""
    x = x.tocsc()
    return scipy.sparse.csc_matrix((x.data, x.indices.astype(np.int32), x.indptr.astype(np.int32)), shape=x.shape)


def main() -> None:
    peer, folder, limit = sys.argv[1], Path(sys.argv[2]), float(sys.argv[3])
    warnings.simplefilter("ignore")
    fit = {"scikit-learn": scikit_learn, "glum": glum}[peer](Workload(folder))
    seconds: list[float] = []
    while sum(seconds) < 2:
        signal.setitimer(signal.ITIMER_REAL, limit)
        start = time.perf_counter()
        answer = fit()
        seconds.append(time.perf_counter() - start)
        signal.setitimer(signal.ITIMER_REAL, 0)
    np.ascontiguousarray(answer).tofile(folder / peer)
    print(statistics.median(seconds))


if __name__ == "__main__":
    main()
