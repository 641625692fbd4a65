"""Tries a packaged program as a machine with no Python would, against the same version installed from source.

python try_program.py PACKAGED FROM_SOURCE
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BOOK = ROOT / "tests/data/workbooks/titles-and-totals.xlsx"
SWEEP = ("sweep", BOOK, "--vary", "demand-shift", "--from", "-200", "--to", "200", "--jobs", "2")
SAME_ANSWERS = [
    ("--version",),
    ("lessons",),
    ("solve", BOOK, "--json", "--out", "results.xlsx"),
    ("solve", "results.xlsx", "--json", "--out", "report.pdf"),
    ("solve", ROOT / "tests/data/workbooks/excel-97.xls", "--json"),
    ("compare", BOOK, "--json"),
    ("screen", BOOK, "--json"),
    (*SWEEP, "--json"),
    ("simulate", BOOK, "--draws", "40", "--price-spread", "10", "--jobs", "2", "--json"),
]
LICENCE_WORDS = {
    "LGPL-3.0": "This version of the GNU Lesser General Public License incorporates the terms",
    "GPL-3.0": "The GNU General Public License is a free, copyleft license",
}


def check(is_true: object, claim: str) -> None:
    if not is_true:
        sys.exit(f"Failed: {claim}")
    print(f"ok: {claim}", flush=True)


def try_program(packaged: Path, from_source: Path) -> None:
    bare = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP", "USERPROFILE") if name in os.environ}
    with tempfile.TemporaryDirectory(prefix="Córas oibre ") as folder:
        for words in SAME_ANSWERS:
            expected = subprocess.run([from_source, *words], cwd=folder, capture_output=True, check=True).stdout
            for made in Path(folder).glob("*.pdf"):
                made.unlink()
            ran = subprocess.run([packaged, *words], cwd=folder, env=bare, capture_output=True, timeout=600)
            if ran.returncode:
                print(ran.stderr.decode(), file=sys.stderr)
            check((ran.returncode, ran.stdout) == (0, expected), f"{words[0]} answers as it does from source")
            if words[0] == "sweep":
                check(b"on 2 cores" in ran.stderr, "worker processes start")
            if "report.pdf" in words:
                check(Path(folder, "report.pdf").read_bytes().startswith(b"%PDF"), "the report is written")
    notices = packaged.resolve().with_name("THIRD-PARTY-NOTICES.txt").read_text("utf-8")
    for name, words in LICENCE_WORDS.items():
        section = notices.partition(f"=\n{name}\n=")[2]
        check(words in " ".join(section.split()), f"the notices hold the text of {name}")
    check("valid commercial Qt licenses" not in notices, "the notices do not claim Qt's commercial licence")


if __name__ == "__main__":
    try_program(*(Path(name).absolute() for name in sys.argv[1:]))
