"""An exported workload, and the objectives of answers to it, by code that no solver uses."""

from pathlib import Path

import numpy as np
import scipy.sparse


class Workload:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.task, self.family, n, p, alpha = (folder / "shape").read_text().split()
        self.n, self.p, self.alpha = int(n), int(p), float(alpha)
        self.grouped = (folder / "groups").exists()
        self.y, self.lambdas = self.doubles("y"), self.doubles("lambda")
        self.sparse = (folder / "starts").exists()
        if self.sparse:
            parts = self.doubles("x"), self.doubles("rows").astype(int), self.doubles("starts").astype(int)
            self.x = scipy.sparse.csc_array(parts, shape=(self.n, self.p))
            self.scale = np.sqrt((self.x * self.x).mean(0) - self.x.mean(0) ** 2)
        else:
            self.x = self.doubles("x").reshape((self.n, self.p), order="F")
            self.scale = self.x.std(0)

    def doubles(self, name: str) -> np.ndarray:
        return np.fromfile(self.folder / name)

    def loss(self, eta: np.ndarray) -> float:
        y = self.y
        if self.family == "gaussian":
            return np.mean((y - eta) ** 2) / 2
        if self.family == "binomial":
            return np.mean(np.logaddexp(0, eta) - y * eta)
        return np.mean(np.exp(eta) - y * eta + y * np.log(np.where(y > 0, y, 1)) - y)

    def ridge(self) -> float:
        """The weight of half the squared norm in the penalty."""
        return (1 - self.alpha) / (self.y.std() if self.family == "gaussian" else 1)

    def unit(self) -> float:
        """What excess is a share of: the null objective, or p for the graphical lasso."""
        mean = self.y.mean()
        if self.task == "glasso":
            return self.p
        if self.family == "gaussian":
            return self.loss(mean)
        return self.loss(np.log(mean / (1 - mean) if self.family == "binomial" else mean))

    def objectives(self, solver: str) -> np.ndarray:
        answer = self.doubles(solver)
        if self.task == "glasso":
            theta = answer.reshape(self.p, self.p)
            theta = (theta + theta.T) / 2
            log_det = 2 * np.log(np.diag(np.linalg.cholesky(theta))).sum()
            penalty = self.lambdas[0] * (np.abs(theta).sum() - np.trace(theta))
            return np.array([(np.corrcoef(self.x.T) * theta).sum() - log_det + penalty])
        # A solver that gave up early is judged by its last model.
        rows = answer.reshape(-1, self.p + 1)
        rows = rows[np.minimum(np.arange(len(self.lambdas)), len(rows) - 1)]
        etas = (self.x @ rows[:, 1:].T).T
        losses = np.array([self.loss(eta + intercept) for eta, intercept in zip(etas, rows[:, 0])])
        b = rows[:, 1:] * self.scale
        return losses + self.lambdas * (self.alpha * np.abs(b).sum(1) + self.ridge() * (b * b).sum(1) / 2)
