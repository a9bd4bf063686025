import nbformat
import pytest

from tools import build_notebooks

SOURCE = "# A lesson\n\n```python\nprint(6 * 7)\n```\n"


def test_a_build_is_repeatable_and_loses_no_edit(tmp_path, monkeypatch):
    monkeypatch.setattr(build_notebooks, "NOTEBOOKS", tmp_path)
    source, target = tmp_path / "01_a.md", tmp_path / "01_a.ipynb"
    source.write_text(SOURCE)
    build_notebooks.build(source, rerun=False)
    first = target.read_bytes()
    assert build_notebooks.build(source, rerun=False) == "up to date"
    build_notebooks.build(source, rerun=True)
    assert target.read_bytes() == first

    monkeypatch.delattr(build_notebooks, "_run")  # a change of prose needs no kernel
    source.write_text(SOURCE.replace("A lesson", "A better lesson"))
    build_notebooks.build(source, rerun=False)
    notebook = nbformat.read(target, 4)
    assert "better" in notebook.cells[0].source and notebook.cells[1].outputs[0].text == "42\n"

    notebook.cells[1].source = "my answer"
    nbformat.write(notebook, target)
    with pytest.raises(SystemExit, match="edits that are not in its source"):
        build_notebooks.build(source, rerun=True)
    assert "my answer" in target.read_text()
