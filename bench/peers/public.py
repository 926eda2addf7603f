"""The workloads on public data, and the Debian packages that the data comes from."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

PACKAGES = ["r-bioc-all", "r-cran-dslabs", "r-cran-kernlab", "r-cran-mlbench", "r-cran-modeldata", "wordnet-base"]


class Public(NamedTuple):
    data: str
    alpha: float = 1
    grouped: bool = False
    penalty: str = "usual"
    task: str = "path"


WORKLOADS = {
    "houses": Public("houses"),
    "houses-net": Public("houses", alpha=0.5),
    "houses-ridge": Public("houses", alpha=0),
    "houses-groups": Public("houses", grouped=True),
    "houses-cv": Public("houses", task="cv10"),
    "spam": Public("spam"),
    "caravans": Public("caravans"),
    "genes": Public("genes"),
    "genes-net": Public("genes", alpha=0.2),
    "genes-ridge": Public("genes", alpha=0),
    "genes-slope": Public("genes", penalty="slope"),
    "genres": Public("genres"),
    "films": Public("films"),
    "films-ridge": Public("films", alpha=0),
    **{name: Public(name) for name in ["foods", "tweets", "definitions", "topics", "awards"]},
    "films-cv": Public("films", task="cv10"),
    "foods-cv": Public("foods", task="cv10"),
    **{name: Public(name) for name in ["splices", "letters", "tissues", "meats", "lifetimes"]},
    **{
        f"{data}-{penalty}": Public(data, grouped=penalty == "sparse-group", penalty=penalty)
        for data in ["houses", "caravans"]
        for penalty in ["sparse-group", "mcp", "fused", "slope"]
    },
}


def install() -> None:
    if not shutil.which("dpkg"):
        sys.exit(f"the public data comes from the Debian packages {' '.join(PACKAGES)}")
    if subprocess.run(["dpkg", "--status", *PACKAGES], capture_output=True).returncode:
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
        subprocess.run([*apt, "update"], stdout=sys.stderr, check=True)
        subprocess.run([*apt, "install", "--yes", "--no-install-recommends", *PACKAGES], stdout=sys.stderr, check=True)


def describe(workload: Public, shape: str, folder: Path) -> None:
    """Completes a folder that public.R has filled, given what that printed."""
    (folder / "shape").write_text(f"{workload.task} {shape.strip()} {workload.alpha} {workload.penalty}\n")
    if workload.grouped:
        (folder / "variables").rename(folder / "groups")
