"""Builds the self-contained application in dist/gui-auction/, and then the platform's package."""

import platform
import shutil
import subprocess
import sys
from pathlib import Path

from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from gui_auction.shipped import ICON
from gui_auction.version import __version__
from installer.debian import build_deb
from installer.environment import ROOT
from installer.notices import shared_licences, write_notices

HERE, BUILD, DIST = ROOT / "installer", ROOT / "build", ROOT / "dist"
APPLICATION = DIST / "gui-auction"


def draw_windows_icon() -> None:
    image = QImage(256, 256, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    BUILD.mkdir(exist_ok=True)
    if not image.save(str(BUILD / "gui-auction.ico")):
        sys.exit("The icon could not be written.")


def freeze() -> None:
    options = ["--noconfirm", "--clean", "--log-level", "WARN", "--distpath", str(DIST), "--workpath", str(BUILD)]
    subprocess.run([sys.executable, "-m", "PyInstaller", *options, str(HERE / "gui-auction.spec")], check=True)


def build_windows_installer(application: Path, target: Path) -> Path | None:
    makensis = shutil.which("makensis") or shutil.which("makensis", path=r"C:\Program Files (x86)\NSIS")
    if makensis is None:
        print("NSIS is not installed, so no installer is made.", file=sys.stderr)
        return None
    values = {"VERSION": __version__, "FILES": application / "*", "ICON": BUILD / "gui-auction.ico", "TARGET": target}
    defines = [f"-D{name}={value}" for name, value in values.items()]
    subprocess.run([makensis, "-V2", "-WX", *defines, str(HERE / "windows" / "installer.nsi")], check=True)
    return target


def megabytes(path: Path) -> float:
    return sum(each.lstat().st_size for each in (path.rglob("*") if path.is_dir() else [path])) / 1e6


def main() -> None:
    licences = shared_licences()
    draw_windows_icon()
    freeze()
    write_notices(APPLICATION, licences)
    name = f"gui-auction-{__version__}-{platform.system()}-{platform.machine()}".lower()
    archive = shutil.make_archive(
        str(DIST / name), "zip" if sys.platform == "win32" else "gztar", DIST, APPLICATION.name
    )
    made: list[Path | None] = [APPLICATION, Path(archive)]
    if sys.platform == "win32":
        made.append(build_windows_installer(APPLICATION, DIST / f"{name}-setup.exe"))
    elif sys.platform == "linux":
        made.append(build_deb(APPLICATION, BUILD / "deb", DIST))
    for path in filter(None, made):
        print(f"{path.relative_to(ROOT)}: {megabytes(path):.0f} MB")


if __name__ == "__main__":
    main()
