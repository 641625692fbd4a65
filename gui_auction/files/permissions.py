"""A saved file keeps its permissions: offers are confidential, and colleagues share them.

`copy_permissions` gives a new file those of the old one, and is false if this user may not.
`swap` moves it into place.
"""

import contextlib
import errno
import os
import stat
import sys
from pathlib import Path

if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    _kernel, _security = (ctypes.WinDLL(name, use_last_error=True) for name in ("kernel32", "advapi32"))
    _ACCESS_LIST = 4  # DACL_SECURITY_INFORMATION
    _IGNORE_MERGE_ERRORS = 2
    _HAS_NO_LISTS = (1, 50)  # What FAT and some servers answer.
    _UNABLE_TO_REMOVE_REPLACED = 1175
    _LARGEST_DESCRIPTOR = 2**17

    def access_list(path: Path) -> bytes:
        found, size = ctypes.create_string_buffer(_LARGEST_DESCRIPTOR), wintypes.DWORD()
        if _security.GetFileSecurityW(str(path), _ACCESS_LIST, found, len(found), ctypes.byref(size)):
            return found.raw[: _security.GetSecurityDescriptorLength(found)]
        if ctypes.get_last_error() in _HAS_NO_LISTS:
            return b""
        raise ctypes.WinError(ctypes.get_last_error())

    def copy_permissions(old: Path, new: Path) -> bool:
        wanted = access_list(old)
        return wanted == access_list(new) or bool(_security.SetFileSecurityW(str(new), _ACCESS_LIST, wanted))

    def swap(new: Path, old: Path) -> None:
        # Unlike a rename, this keeps the file's attributes and encryption. With no backup, it can fail with both gone.
        backup = new.with_suffix(".old")
        if _kernel.ReplaceFileW(str(old), str(new), str(backup), _IGNORE_MERGE_ERRORS, None, None):
            with contextlib.suppress(OSError):
                backup.unlink()
            return
        code = ctypes.get_last_error()
        with contextlib.suppress(OSError):
            backup.rename(old)
        if code == _UNABLE_TO_REMOVE_REPLACED:
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        raise ctypes.WinError(code)

else:
    _NOT_ALLOWED = (errno.EPERM, errno.EINVAL, errno.ENOTSUP)
    _ACCESS_LIST = "system.posix_acl_access"

    def copy_permissions(old: Path, new: Path) -> bool:
        wanted, given = old.stat(), new.stat()
        try:
            if given.st_gid != wanted.st_gid:
                os.chown(new, -1, wanted.st_gid)
            if given.st_uid != wanted.st_uid and os.geteuid() == 0:
                os.chown(new, wanted.st_uid, -1)
            _copy_access_list(old, new)
            if new.stat().st_mode != wanted.st_mode:
                new.chmod(stat.S_IMODE(wanted.st_mode))
        except OSError as error:
            if error.errno in _NOT_ALLOWED:
                return False
            raise
        return True

    def _copy_access_list(old: Path, new: Path) -> None:
        if _has_access_list(old):
            os.setxattr(new, _ACCESS_LIST, os.getxattr(old, _ACCESS_LIST))
        elif _has_access_list(new):  # Inherited from the folder.
            os.removexattr(new, _ACCESS_LIST)

    def _has_access_list(path: Path) -> bool:
        try:
            return sys.platform == "linux" and _ACCESS_LIST in os.listxattr(path)
        except OSError as error:
            if error.errno == errno.ENOTSUP:
                return False
            raise

    def swap(new: Path, old: Path) -> None:
        new.replace(old)
