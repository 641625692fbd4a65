"""Makes the operations on the files in one folder fail, beneath pathlib and shutil."""

import builtins
import contextlib
import errno
import io
import os
import subprocess
import sys

from gui_auction.files import permissions

_BY_NAME = ("stat", "lstat", "open", "mkdir", "rmdir", "listdir", "scandir", "replace", "rename", "unlink", "readlink")
_FOR_PERMISSIONS = ("chmod", "chown", "utime", "listxattr", "getxattr", "setxattr", "removexattr")


@contextlib.contextmanager
def held_open(path):
    """By another process, as Excel or a viewer would."""
    script = "import sys; file = open(sys.argv[1]); print(flush=True); sys.stdin.read()"
    with subprocess.Popen([sys.executable, "-c", script, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        yield


class FailingDisk:
    """Operation number `first` fails, counting from 0. So does every later one, if it `stays_down`."""

    def __init__(self, monkeypatch, folder):
        self._folder, self._descriptors = str(folder), set()
        self.mend()
        for name in (*_BY_NAME, *_FOR_PERMISSIONS, "fsync"):
            if hasattr(os, name):
                monkeypatch.setattr(os, name, self._watched(getattr(os, name)))
        monkeypatch.setattr(os.path, "realpath", self._watched(os.path.realpath))
        if sys.platform == "win32":
            monkeypatch.setattr(permissions, "access_list", self._watched(permissions.access_list))
            monkeypatch.setattr(permissions._kernel, "ReplaceFileW", self._watched(permissions._kernel.ReplaceFileW))
        self._open = self._watched(io.open)
        for module in (io, builtins):
            monkeypatch.setattr(module, "open", self._open_file)

    def fail(self, first=0, stays_down=True):
        self._first, self._stays_down, self._count, self.failed = first, stays_down, 0, []

    def mend(self):
        self.fail(first=sys.maxsize)

    def operate(self, name):
        number, self._count = self._count, self._count + 1
        if number == self._first or (self._stays_down and number > self._first):
            self.failed.append(name)
            # pathlib hides none of this error, just as it hides none of those of a dropped share.
            raise OSError(errno.EIO, "The network name is no longer available")

    def _is_ours(self, target):
        return target in self._descriptors if isinstance(target, int) else str(target).startswith(self._folder)

    def _watched(self, function):
        def call(*arguments, **named):
            if arguments and self._is_ours(arguments[0]):
                self.operate(function.__name__)
            return function(*arguments, **named)

        return call

    def _open_file(self, target, *arguments, **named):
        file = self._open(target, *arguments, **named)
        return _File(file, self, self._descriptors) if self._is_ours(target) else file


class _File:
    def __init__(self, file, disk, descriptors):
        self._file, self._disk, self._descriptors = file, disk, descriptors
        descriptors.add(file.fileno())

    def __getattr__(self, name):
        if name in ("read", "truncate", "flush"):
            self._disk.operate(name)
        return getattr(self._file, name)

    def write(self, data):
        """A failure comes half way through."""
        written = self._file.write(data[: len(data) // 2])
        self._disk.operate("write")
        return written + self._file.write(data[written:])

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self._descriptors.discard(self._file.fileno())
        self._file.close()
        self._disk.operate("close")
