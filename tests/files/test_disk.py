"""Saving keeps a file's permissions, and a failure keeps its contents."""

import ctypes
import errno
import itertools
import os
import struct
import sys

import pytest

from gui_auction.files import disk, permissions
from gui_auction.files.disk import HalfWritten, write_atomically
from tests.support.failing_disk import FailingDisk, held_open

windows_only = pytest.mark.skipif(sys.platform != "win32", reason="is about Windows")
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="is about modes and groups")


@pytest.fixture
def file(tmp_path):
    (tmp_path / "offers.json").write_bytes(b"the old offers")
    return tmp_path / "offers.json"


@pytest.fixture
def other_group():
    groups = [54321] if os.geteuid() == 0 else set(os.getgroups()) - {os.getegid()}
    return next(iter(groups), None) or pytest.skip("needs a second group")


@posix_only
def test_a_shared_file_keeps_its_group_and_mode(file, other_group):
    os.chown(file, -1, other_group)
    file.chmod(0o660)
    write_atomically(file, b"new")
    assert (file.read_bytes(), file.stat().st_gid, file.stat().st_mode & 0o777) == (b"new", other_group, 0o660)


@posix_only
def test_a_group_that_the_saver_may_not_give_is_kept_too(file, other_group, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EPERM, "Operation not permitted")

    os.chown(file, -1, other_group)
    monkeypatch.setattr(os, "chown", refuse)
    write_atomically(file, b"new")
    assert (file.read_bytes(), file.stat().st_gid, list(file.parent.iterdir())) == (b"new", other_group, [file])


@posix_only
def test_offers_are_never_readable_by_others_on_their_way_to_a_private_file(file, monkeypatch):
    modes = []
    file.chmod(0o600)
    monkeypatch.setattr(os, "fsync", lambda descriptor: modes.append(os.stat(descriptor).st_mode & 0o777))  # noqa: PTH116
    write_atomically(file, b"new")
    assert modes == [0o600]


@pytest.mark.skipif(sys.platform != "linux", reason="is about Linux's access lists")
def test_a_colleague_on_the_access_list_stays_on_it(file):
    name, anyone = "system.posix_acl_access", 0xFFFFFFFF
    owner, colleague, group, mask, others = (
        (1, 6, anyone),
        (2, 6, 1234),
        (4, 0, anyone),
        (16, 6, anyone),
        (32, 0, anyone),
    )
    entries = struct.pack("<I" + "HHI" * 5, 2, *owner, *colleague, *group, *mask, *others)
    try:
        os.setxattr(file, name, entries)
    except OSError:
        pytest.skip("this file system has no access lists")
    write_atomically(file, b"new")
    assert os.getxattr(file, name) == entries


@windows_only
def test_a_restricted_file_stays_restricted_on_windows(file):
    usual, restricted, security = permissions.access_list(file), ctypes.c_void_p(), ctypes.windll.advapi32
    # Only the system and the administrators, or the owner, and nothing inherited from the folder.
    rule = "D:P(A;;FA;;;SY)(A;;FA;;;BA)(A;;FA;;;S-1-3-4)"
    assert security.ConvertStringSecurityDescriptorToSecurityDescriptorW(rule, 1, ctypes.byref(restricted), None)
    assert security.SetFileSecurityW(str(file), 4, restricted)
    before = permissions.access_list(file)
    write_atomically(file, b"new")
    assert permissions.access_list(file) == before != usual
    assert (file.read_bytes(), list(file.parent.iterdir())) == (b"new", [file])


@windows_only
def test_a_file_that_another_program_holds_is_left_whole(file):
    with held_open(file), pytest.raises(PermissionError) as refused:
        write_atomically(file, b"new")
    assert refused.value.filename == str(file)
    assert (file.read_bytes(), list(file.parent.iterdir())) == (b"the old offers", [file])


@pytest.mark.parametrize("stays_down", [False, True])
def test_writing_in_place_puts_the_old_contents_back_or_says_that_it_could_not(file, monkeypatch, stays_down):
    monkeypatch.setattr(disk, "copy_permissions", lambda *_: False)
    share, endings = FailingDisk(monkeypatch, file.parent), set()
    for number in itertools.count():
        file.write_bytes(b"the old offers")
        share.fail(number, stays_down)
        try:
            write_atomically(file, b"new")
            ending = "written"
        except HalfWritten:
            ending = "half written"
        except OSError:
            ending = "as it was"
        failed = share.failed
        share.mend()
        endings.add(ending)
        if ending != "half written":
            assert file.read_bytes() == (b"new" if ending == "written" else b"the old offers"), failed
        if not failed:
            break
    assert ("half written" in endings) == stays_down


def test_a_folder_is_never_replaced(tmp_path):
    with pytest.raises(IsADirectoryError):
        write_atomically(tmp_path, b"new")
