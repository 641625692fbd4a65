"""Bounded reads and atomic writes, with failures put into plain words.

When a network share drops, even `Path.exists`, `is_dir` and `resolve` raise. Ask such things through this module.
"""

import contextlib
import errno
import hashlib
import os
import secrets
import stat
from io import FileIO
from pathlib import Path

from gui_auction.files.permissions import copy_permissions, swap
from gui_auction.scenario.problems import InputError, Problem
from gui_auction.scenario.size_limits import MAX_FILE_BYTES

_WRITABLE, _PRIVATE, _USUAL = 0o222, 0o600, 0o666


class HalfWritten(OSError):
    """A write failed, and the file's old contents could not be put back."""


def refusal(path: Path, message: str) -> InputError:
    return InputError([Problem("error", message, source=path.name or str(path))])


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise refusal(path, "this is a folder, not a file")
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError([Problem("error", failure_text(error), source=str(path))]) from error
    if len(data) > MAX_FILE_BYTES:
        raise refusal(path, f"the file is over the limit of {MAX_FILE_BYTES // 1024**2} MB")
    if not data.strip():
        raise refusal(path, "the file is empty")
    return data


def digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()


def digest_on_disk(path: Path) -> bytes | None:
    """None if there is no such file."""
    try:
        with path.open("rb") as file:
            return digest(file.read(MAX_FILE_BYTES + 1))
    except FileNotFoundError:
        return None


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the file and then replace it, so that a failure leaves the old file whole."""
    try:
        _write(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise type(error)(error.errno, error.strerror, str(path)) from error


def _write(path: Path, data: bytes) -> None:
    is_new = _is_free(path)
    draft = path.with_name(f".{secrets.token_hex(6)}.tmp")
    try:
        draft.touch(_USUAL if is_new else _PRIVATE, exist_ok=False)
        # The draft has its permissions before it has any offers in it.
        if not (is_new or copy_permissions(path, draft)):
            _overwrite(path, data)
            return
        with draft.open("r+b", buffering=0) as file:
            _fill(file, data)
        if is_new:
            draft.replace(path)
        else:
            swap(draft, path)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _is_free(path: Path) -> bool:
    """False if there is a file to replace. It raises if there is something that must not be replaced."""
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return True
    if stat.S_ISDIR(mode):
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
    # Replacing needs leave to write the folder only, so it would get round a read-only file.
    if not (mode & _WRITABLE and os.access(path, os.W_OK)):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    return False


def _overwrite(path: Path, data: bytes) -> None:
    """For a file whose permissions this user could not give to another."""
    before = path.read_bytes()
    file = path.open("r+b", buffering=0)
    try:
        _fill(file, data)
    except OSError:
        try:
            _fill(file, before)
        except OSError as error:
            raise HalfWritten(error.errno, error.strerror) from error
        raise
    finally:
        with contextlib.suppress(OSError):  # What it holds is already on the disk.
            file.close()


def _fill(file: FileIO, data: bytes) -> None:
    file.seek(0)
    written = 0
    while written < len(data):
        written += file.write(data[written:])
    file.truncate()
    os.fsync(file.fileno())


def failure_text(error: OSError) -> str:
    if isinstance(error, FileNotFoundError):
        return "there is no such file or folder"
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return "access is denied; it may be read-only, or open in another program such as Excel"
    if error.errno == errno.ENOSPC:
        return "the disk is full"
    return (error.strerror or str(error)).lower().rstrip(".")


def absolute(path: Path) -> Path:
    """It touches no disk, so it neither fails nor waits when a share has dropped."""
    try:
        return path.absolute()
    except OSError:  # The working folder is gone.
        return path


def may_exist(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:
        return True


def is_same_file(one: Path, other: Path | None) -> bool:
    if other is None:
        return False
    try:
        return one.samefile(other)
    except FileNotFoundError:
        return False
    except OSError:
        return absolute(one) == absolute(other)
