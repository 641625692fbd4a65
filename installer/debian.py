"""The .deb: the application in /opt, a command, a desktop entry and an icon."""

import platform
import shutil
import subprocess
import sys
from pathlib import Path

from gui_auction.shipped import ICON
from gui_auction.version import DISCLAIMER, __version__
from installer.notices import NOTICES
from installer.system_libraries import DEBIAN_PACKAGES, FONT


def build_deb(application: Path, tree: Path, folder: Path) -> Path | None:
    if not shutil.which("dpkg-deb"):
        print("dpkg-deb is not installed, so no .deb is made.", file=sys.stderr)
        return None
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(application, tree / "opt/gui-auction", symlinks=True)
    for source, place in (
        (Path(__file__).parent / "linux/gui-auction.desktop", "usr/share/applications/gui-auction.desktop"),
        (ICON, "usr/share/icons/hicolor/scalable/apps/gui-auction.svg"),
        (application / NOTICES, "usr/share/doc/gui-auction/copyright"),
    ):
        (tree / place).parent.mkdir(parents=True)
        shutil.copyfile(source, tree / place)
    (tree / "usr/bin").mkdir()
    (tree / "usr/bin/gui-auction").symlink_to("/opt/gui-auction/gui-auction")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    fields = {
        "Package": "gui-auction",
        "Version": __version__,
        "Architecture": architecture,
        "Maintainer": "gui-auction maintainers",
        "Section": "science",
        "Priority": "optional",
        "Installed-Size": sum(path.lstat().st_size for path in tree.rglob("*")) // 1024,
        # A frozen program runs on no older C library than that of the machine that built it.
        "Depends": ", ".join([f"libc6 (>= {platform.libc_ver()[1]})", *DEBIAN_PACKAGES.values(), FONT]),
        "Description": f"scenario editor for the SEM capacity auction\n {DISCLAIMER}",
    }
    (tree / "DEBIAN").mkdir()
    (tree / "DEBIAN/control").write_text(
        "".join(f"{key}: {value}\n" for key, value in fields.items()), encoding="utf-8"
    )
    subprocess.run(["chmod", "-R", "u=rwX,go=rX", tree], check=True)
    target = folder / f"gui-auction_{__version__}_{architecture}.deb"
    subprocess.run(["dpkg-deb", "--root-owner-group", "-z3", "--build", tree, target], check=True, stdout=sys.stderr)
    return target
