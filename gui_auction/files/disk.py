"""Bounded reads and atomic writes, with failures put into plain words."""

import contextlib
import errno
import os
import secrets
import shutil
from pathlib import Path

from gui_auction.scenario.problems import InputError, Problem
from gui_auction.scenario.size_limits import MAX_FILE_BYTES

_WRITABLE = 0o222


def refusal(path: Path, message: str) -> InputError:
    return InputError([Problem("error", message, source=path.name or str(path))])


def read_bytes(path: Path) -> bytes:
    if path.is_dir():
        raise refusal(path, "this is a folder, not a file")
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError([Problem("error", failure_text(error), source=str(path))]) from error
    if len(data) > MAX_FILE_BYTES:
        raise refusal(path, f"the file is over the limit of {MAX_FILE_BYTES // 1024**2} MB")
    if not data.strip():
        raise refusal(path, "the file is empty")
    return data


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the file and then replace it, so that a failure leaves the old file whole."""
    path = path.resolve()
    # Replacing needs leave to write the folder only, so it would get round a read-only file.
    if path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & _WRITABLE):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    draft = path.with_name(f".{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(path, draft)
        draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def failure_text(error: OSError) -> str:
    if isinstance(error, FileNotFoundError):
        return "there is no such file or folder"
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return "access is denied; it may be read-only, or open in another program such as Excel"
    if error.errno == errno.ENOSPC:
        return "the disk is full"
    return (error.strerror or str(error)).lower()


def is_same_file(one: Path, other: Path | None) -> bool:
    return other is not None and one.exists() and other.exists() and one.samefile(other)
