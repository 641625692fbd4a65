"""One window's recovery copy on disk: a folder with the scenario and its origin, and a lock beside it.

The window holds the lock while it runs. A folder whose lock nobody holds was left behind.
"""

import contextlib
import json
import secrets
import shutil
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile

from gui_auction.files.disk import absolute, digest, may_exist, read_bytes, write_atomically
from gui_auction.files.json_file import scenario_from_json
from gui_auction.scenario.model import Scenario
from gui_auction.ui.state.home import home

_COPY, _ORIGIN = "scenario.json", "origin.json"
# Qt never frees a lock that a running process holds open, whatever its age. At 0 it would free no empty or foreign one.
_STALE_MS = 1


@dataclass(frozen=True)
class Origin:
    """Where the work came from. Without it the work is still whole, and Save asks for a name."""

    path: Path | None = None
    on_disk: bytes | None = None
    imported_from: frozenset[Path] = frozenset()


class KeptWork:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or _shelf() / secrets.token_hex(8)
        self._lock = QLockFile(str(self.folder.with_suffix(".lock")))
        self._lock.setStaleLockTime(_STALE_MS)

    def claim(self) -> bool:
        """False only if a running window has it. A lock that cannot be made or read must not hide the work."""
        if self._lock.isLocked() or self._lock.tryLock(0):
            return True
        process_id, *_ = self._lock.getLockInfo()
        return self._lock.error() != QLockFile.LockError.LockFailedError or process_id <= 0

    def release(self) -> None:
        self._lock.unlock()

    def store(self, data: bytes, origin: Origin) -> None:
        about = {
            "path": origin.path and str(absolute(origin.path)),
            "on_disk": (origin.on_disk or b"").hex(),
            "imported_from": [str(absolute(path)) for path in origin.imported_from],
            "copy": digest(data).hex(),
        }
        self.folder.mkdir(parents=True, exist_ok=True)
        self.claim()
        with contextlib.suppress(OSError):
            write_atomically(self.folder / _ORIGIN, json.dumps(about).encode())
        write_atomically(self.folder / _COPY, data)

    def read(self) -> tuple[Scenario, Origin]:
        data = read_bytes(self.folder / _COPY)
        return scenario_from_json(data, self.folder / _COPY).scenario, self._origin(digest(data).hex())

    def _origin(self, copy: str) -> Origin:
        try:
            about = json.loads((self.folder / _ORIGIN).read_bytes())
            sources = frozenset(map(Path, about["imported_from"]))
            # The two files are written in turn, and one scenario must never be saved over another's file.
            if about.get("copy", copy) != copy or not about["path"]:
                return Origin(imported_from=sources)
            return Origin(Path(about["path"]), bytes.fromhex(about["on_disk"]), sources)
        except (OSError, ValueError, KeyError, TypeError):
            return Origin()

    def kept_at(self) -> datetime | None:
        try:
            return datetime.fromtimestamp((self.folder / _COPY).stat().st_mtime)
        except OSError:
            return None

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)


def left_behind(own: KeptWork) -> list[KeptWork]:
    """Newest first, and claimed, so that no other window offers the same work."""
    try:
        folders = [path for path in _shelf().iterdir() if path != own.folder and not path.suffix]
    except (FileNotFoundError, NotADirectoryError):
        return []
    found = [KeptWork(folder) for folder in folders if may_exist(folder / _COPY)]
    return sorted(filter(KeptWork.claim, found), key=lambda work: work.kept_at() or datetime.min, reverse=True)


def _shelf() -> Path:
    return home() / "recovery"
