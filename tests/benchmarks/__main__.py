"""Prints the figures in docs/speed.md. Name some parts to run only those."""

import argparse
from pathlib import Path

from tests.benchmarks import clearing, files, reasons, simulation, variants, window

PARTS = {
    "peer": clearing.against_scip,
    "hard": clearing.hard_kinds,
    "blocks": clearing.forty_blocks,
    "growth": clearing.growth,
    "reasons": reasons.growth,
    "import": files.importing,
    "simulate": simulation.draws,
    "variants": variants.study,
    "window": window.responses,
    "launch": window.launch,
}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
parser.add_argument("--knapsack", type=Path, metavar="FOLDER", help="run just the Pisinger instances in this folder")
arguments = parser.parse_args()
if unknown := set(arguments.parts) - set(PARTS):
    parser.error(f"there is no part {unknown.pop()}")
if arguments.knapsack:
    clearing.knapsack(arguments.knapsack)
for name in arguments.parts or (() if arguments.knapsack else PARTS):
    print(f"\n== {name}", flush=True)
    PARTS[name]()
