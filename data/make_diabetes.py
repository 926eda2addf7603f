#!/usr/bin/python3
"""Writes diabetes.csv from the raw table in scikit-learn (Debian's python3-sklearn)."""

from itertools import combinations
from pathlib import Path

import numpy as np
from sklearn.datasets import load_diabetes

NAMES = ["age", "sex", "bmi", "map", "tc", "ldl", "hdl", "tch", "ltg", "glu"]

raw, y = load_diabetes(return_X_y=True, scaled=False)
# The table rounds blood pressure from thirds, and ltg from the logarithm of a whole number.
raw[:, 3] = np.round(3 * raw[:, 3]) / 3
raw[:, 8] = np.log(np.round(np.exp(raw[:, 8])))
z = dict(zip(NAMES, ((raw - raw.mean(0)) / raw.std(0, ddof=1)).T))
columns = {
    **z,
    **{f"{name}^2": z[name] ** 2 for name in NAMES if name != "sex"},
    **{f"{a}:{b}": z[a] * z[b] for a, b in combinations(NAMES, 2)},
    "y": y,
}
table = np.column_stack(list(columns.values()))
np.savetxt(Path(__file__).with_name("diabetes.csv"), table, "%.12g", ",", header=",".join(columns), comments="")
