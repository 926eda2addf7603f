"""Draws bench/compare's CSV, from standard input, as a PNG of the ratios to glmnet: chart.py FILE."""

import csv
import sys

import matplotlib.pyplot as plt
from public import WORKLOADS

rows = [row for row in csv.DictReader(sys.stdin) if row["peer"] == "glmnet" and row["workload"] in WORKLOADS]
# With no excess, glmnet was timed on another model.
rows = [row for row in rows if row["lariat_excess"] != "nan"]
rows.sort(key=lambda row: float(row["ratio"]))
ratios = [float(row["ratio"]) for row in rows]
figure, axes = plt.subplots(figsize=(7, 0.28 * len(rows) + 0.9), layout="constrained")
bars = axes.barh(
    [row["workload"] for row in rows],
    [ratio - 1 for ratio in ratios],
    left=1,
    color=["#2b6cb0" if ratio >= 1 else "#c05621" for ratio in ratios],
)
axes.bar_label(bars, [f"{ratio:.2g}" if ratio < 10 else f"{ratio:.0f}" for ratio in ratios], padding=3)
axes.set(xscale="log", xlim=(min(*ratios, 1) / 1.5, 1.5 * max(ratios)), xlabel="Times as fast as glmnet, warm, on public data")
axes.xaxis.set_major_formatter("{x:g}")
axes.axvline(1, color="black", linewidth=0.8)
axes.spines[["top", "right"]].set_visible(False)
figure.savefig(sys.argv[1], dpi=110, metadata={"Software": None})
