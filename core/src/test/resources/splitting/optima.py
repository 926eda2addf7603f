"""Writes optima.txt: small problems, solved by CVXPY with Clarabel. Run it in this folder."""

import cvxpy as cp
import numpy as np
from scipy.signal import convolve2d

random = np.random.default_rng(1)
lines = []


def write(name, values):
    lines.append(" ".join([name, *(f"{value:.12g}" for value in np.ravel(values))]))


def solve(name, x, objective, constraints=()):
    problem = cp.Problem(cp.Minimize(objective), list(constraints))
    problem.solve(cp.CLARABEL, tol_gap_abs=1e-10, tol_gap_rel=1e-10, tol_feas=1e-10)
    assert problem.status == cp.OPTIMAL, problem.status
    write(name + ".x", x.value)
    write(name + ".objective", problem.value)


def total_variation(x):
    down = cp.vstack([x[1:] - x[:-1], np.zeros((1, WIDTH))])
    across = cp.hstack([x[:, 1:] - x[:, :-1], np.zeros((HEIGHT, 1))])
    return cp.sum(cp.norm(cp.vstack([cp.vec(down, "C"), cp.vec(across, "C")]), axis=0))


HEIGHT, WIDTH = 5, 7
clean = np.zeros((HEIGHT, WIDTH))
clean[1:4, 2:6] = 1
noisy = (clean + 0.2 * random.standard_normal(clean.shape)).round(3)
write("denoising.image", noisy)
x = cp.Variable(clean.shape)
solve("denoising", x, cp.sum_squares(x - noisy) / 2 + 0.1 * total_variation(x))

kernel = np.array([[0, 0.1, 0.05], [0.1, 0.5, 0.15], [0, 0.1, 0]])
blur = np.array([convolve2d(unit.reshape(clean.shape), kernel, "same").ravel() for unit in np.eye(clean.size)]).T
blurred = (blur @ clean.ravel() + 0.05 * random.standard_normal(clean.size)).round(3)
write("deblurring.kernel", kernel)
write("deblurring.image", blurred)
misfit = cp.sum_squares(blur @ cp.vec(x, "C") - blurred) / (2 * clean.size)
solve("deblurring", x, misfit + 0.0003 * total_variation(x), [x >= 0, x <= 1])

matrix = np.outer(random.standard_normal(8), random.standard_normal(6)) + 5 * (random.random((8, 6)) < 0.1)
matrix = matrix.round(3)
write("pca.matrix", matrix)
low = cp.Variable(matrix.shape)
solve("pca", low, cp.normNuc(low) + 0.4 * cp.sum(cp.abs(matrix - low)))

loadings = random.standard_normal((10, 2)).round(2)
covariance = loadings @ loadings.T + np.eye(10)
returns = random.random(10).round(2)
write("portfolio.covariance", covariance)
write("portfolio.returns", returns)
w = cp.Variable(10)
solve("portfolio", w, cp.quad_form(w, covariance) / 2 - returns @ w, [w >= 0, w <= 0.2, cp.sum(w) == 1])

open("optima.txt", "w").write("\n".join(lines) + "\n")
