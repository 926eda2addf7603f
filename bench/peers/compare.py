"""Times Lariat and its peers on the same bytes and the same grid, and checks every answer."""

import argparse
import csv
import json
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import denoise
import numpy as np
import others
import public
from threadpoolctl import threadpool_info
from workload import Workload

BENCH = Path(__file__).resolve().parent.parent
RSCRIPT = Path(sys.executable).with_name("Rscript")
GENERATED = "diabetes tall millions square wide logistic-tall logistic-square logistic-wide logistic-sparse".split()
GENERATED += "words words-tall words-long classes classes-many responses responses-many survival survival-tall cv glasso".split()
WORKLOADS = [*public.WORKLOADS, *GENERATED, "denoise"]
COLUMNS = "workload peer lariat_s peer_s ratio lariat_excess peer_excess first_call_s peak_mb".split()
# A call of scikit-learn or glum is stopped after this long, or after twice the longer of Lariat's time and the R peer's.
PATIENCE_SECONDS = 4


def output(*command: object) -> str:
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr or done.stdout)
    return done.stdout


def warm_seconds(folder: Path, threads: int) -> float:
    report = folder / "jmh.json"
    output(BENCH / "jmh", "PathBenchmark", "-p", f"workload={folder}", "-p", f"threads={threads}", "-foe", "true", "-rf", "json", "-rff", report)
    return json.loads(report.read_text())[0]["primaryMetric"]["scorePercentiles"]["50.0"] / 1000


def rival_seconds(peer: str, folder: Path, limit: float) -> float:
    """Infinite if it was stopped, and NaN if it failed."""
    done = subprocess.run([sys.executable, "-B", others.__file__, peer, folder, str(limit)], capture_output=True, text=True)
    if done.returncode not in (0, -signal.SIGALRM):
        print(f"{peer} failed: {done.stderr[-300:]}", file=sys.stderr)
        return np.nan
    return np.inf if done.returncode else float(done.stdout)


def compare(name: str, source: list[object], threads: int) -> list[list[object]]:
    r_peer = "glasso" if name == "glasso" else "glmnet"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if source == ["denoise"]:
            return list(denoise.compare(folder, lambda *arguments: output(BENCH / "java", *arguments)))
        if name in public.WORKLOADS and source == [name]:
            public.install()
            workload = public.WORKLOADS[name]
            public.describe(workload, output(RSCRIPT, BENCH / "peers/public.R", workload.data, folder), folder)
            source = [folder]
        output(BENCH / "java", "io.lariat.bench.Exchange", folder, "export", *source)
        first, peak, backend = output(BENCH / "java", "io.lariat.bench.Exchange", folder, "fit").splitlines()
        w = Workload(folder)
        print(f"{name}: {w.n} x {w.p}, Lariat on {backend}", file=sys.stderr)
        ours = warm_seconds(folder, threads)
        peers = {r_peer: float(output(RSCRIPT, BENCH / "peers/peer.R", folder))}
        limit = max(PATIENCE_SECONDS, 2 * ours, 2 * peers[r_peer])
        peers |= {peer: rival_seconds(peer, folder, limit) for peer in others.rivals(w)}
        # glmnet has no other penalty. It is timed on the plain lasso, whose answers cannot be compared.
        finished = [solver for solver in ["lariat", *peers] if w.is_elastic_net and (folder / solver).exists()]
        objectives = {solver: w.objectives(solver) for solver in finished}
        excess = {solver: np.max(values - np.nanmin(list(objectives.values()), axis=0)) / w.unit() for solver, values in objectives.items()}
        return [
            [name, peer, ours, theirs, theirs / ours, excess.get("lariat", np.nan), excess.get(peer, np.nan), float(first), float(peak)]
            for peer, theirs in peers.items()
        ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/compare", description=__doc__)
    parser.add_argument("workloads", nargs="*", help=f"{', '.join(WORKLOADS)}, or FAMILY:N:P:CORRELATION")
    parser.add_argument("--data", type=Path, help="a CSV, LIBSVM or .npy file of your own")
    parser.add_argument("--family", default="gaussian", choices=["gaussian", "binomial", "poisson"])
    parser.add_argument("--target", help="the response's column")
    parser.add_argument("--y", type=Path, help="the response's file")
    parser.add_argument("--threads", type=int, default=0, help="for Lariat's warm calls; the default is every processor")
    parser.add_argument("--csv", action="store_true", help="print CSV")
    args = parser.parse_args()
    for name in args.workloads:
        if name not in WORKLOADS and name.count(":") != 3:
            parser.error(f"no workload is called {name}")
    jobs = {name: [name] for name in args.workloads or ([] if args.data else WORKLOADS)}
    if args.data:
        if not (args.target or args.y):
            parser.error("--data needs --target or --y")
        response = ["--y", args.y.resolve()] if args.y else ["--target", args.target]
        name = args.data.name
        jobs[f"./{name}" if name[0] in "=+-@" else name] = [args.data.resolve(), args.family, *response]

    def show(row: list[object]) -> None:
        cells = [f"{cell:.4g}" if isinstance(cell, float) else cell for cell in row]
        if args.csv:
            csv.writer(sys.stdout, lineterminator="\n").writerow(cells)
        else:
            print(f"{cells[0]:24}", *(f"{cell:>13}" for cell in cells[1:]))
        sys.stdout.flush()

    kernels = [f"{pool['version']} {pool['architecture']}" for pool in threadpool_info() if "architecture" in pool]
    print(f"The peers' OpenBLAS: {', '.join(kernels) or 'none'}", file=sys.stderr)
    show(COLUMNS)
    for name, source in jobs.items():
        for row in compare(name, source, args.threads):
            show(row)


if __name__ == "__main__":
    main()
