import os
from pathlib import Path

import pytest

from clauses.errors import InputError
from reports.files import write_all

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and links")


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_files_and_their_folders_are_written_and_nothing_else(tmp_path):
    (tmp_path / "a").write_bytes(b"old")
    write_all({tmp_path / "a": b"new", tmp_path / "figures/b": b"b"})
    assert contents(tmp_path) == {"a": b"new", "figures": False, "figures/b": b"b"}


@pytest.mark.parametrize("name", ["folder", "a/under-a-file", "x" * 300, "nul\0"])
def test_a_path_that_cannot_be_written_leaves_all_as_it_was(tmp_path, name):
    (tmp_path / "a").write_bytes(b"old")
    (tmp_path / "folder").mkdir()
    with pytest.raises(InputError, match="cannot be written") as caught:
        write_all({tmp_path / "a": b"new", tmp_path / "new/b": b"b", tmp_path / name: b"c"})
    assert caught.value.problems[0].file == str(tmp_path / name)
    assert contents(tmp_path) == {"a": b"old", "folder": False}


def test_files_already_replaced_come_back_when_the_last_is_locked(tmp_path, monkeypatch):
    replace = Path.replace

    def locked(source, target):
        if target.name == "c":
            raise PermissionError(13, "Permission denied")
        return replace(source, target)

    write_all({tmp_path / "a": b"old", tmp_path / "c": b"old"})
    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match=r"c: It cannot be written: another program has it open"):
        write_all({tmp_path / name: b"new" for name in "abc"})
    assert contents(tmp_path) == {"a": b"old", "c": b"old"}


@posix_only
def test_a_new_file_has_normal_permissions_and_an_old_one_keeps_its_own(tmp_path):
    (tmp_path / "normal").touch()
    (tmp_path / "private").touch(0o600)
    write_all({tmp_path / "new": b"", tmp_path / "private": b"x"})
    assert (tmp_path / "new").stat().st_mode == (tmp_path / "normal").stat().st_mode
    assert (tmp_path / "private").stat().st_mode & 0o777 == 0o600


@posix_only
def test_a_link_stays_a_link(tmp_path):
    (tmp_path / "link").symlink_to("real")
    write_all({tmp_path / "link": b"x"})
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "real").read_bytes() == b"x"
