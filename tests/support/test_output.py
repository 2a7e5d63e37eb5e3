import pytest

from prosynth.support.errors import ProsynthError
from prosynth.support.output import writing, writing_folder
from prosynth.support.tables import spreadsheet_safe


def fail_while_writing(path):
    with writing(path) as stream:
        stream.write(b"new")
        raise ProsynthError("stop")


def fail_while_filling(path):
    with writing_folder(path) as folder:
        (folder / "a").write_text("new")
        raise ProsynthError("stop")


def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "out"
    path.write_text("old")
    with pytest.raises(ProsynthError):
        fail_while_writing(path)
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("out", "old")]


def test_a_failure_leaves_no_folder(tmp_path):
    with pytest.raises(ProsynthError):
        fail_while_filling(tmp_path / "deep" / "out")
    assert not list(tmp_path.iterdir())


def test_a_link_is_written_through_and_the_mode_is_kept(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    with writing(link) as stream:
        stream.write(b"new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(ProsynthError, match="nowhere/out: cannot write: No such file"):
        fail_while_writing(tmp_path / "nowhere" / "out")


@pytest.mark.parametrize("cell", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =cmd|x", "\t=1"])
def test_a_formula_is_made_text(cell):
    assert spreadsheet_safe(cell) == "'" + cell


@pytest.mark.parametrize("cell", ["@", "@U", "@`", "@ b aU t", "l=", "-1.5", "-", -3, None])
def test_sampa_and_numbers_are_left_alone(cell):
    assert spreadsheet_safe(cell) == cell
