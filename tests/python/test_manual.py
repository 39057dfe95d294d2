import ast
import re
from pathlib import Path

import batten


def samples_in(page):
    return re.findall(r"```python\n(.*?)```", Path(page).read_text("utf-8"), re.DOTALL)


def test_the_samples_run():
    names = {}
    for sample in samples_in("docs/python.md"):
        exec(sample, names)
    drawn = []
    names["test_title"](drawn.append)
    assert drawn[0].format == "gray"
    assert batten.Image.open("card.png").size == (1200, 630)


def test_the_readme_shows_the_example():
    assert samples_in(Path("docs").resolve().parent / "README.md") == [
        Path("examples/hello.py").read_text("utf-8")]


def test_all_that_is_public_has_a_docstring_and_a_stub():
    stub = ast.parse(Path(batten.__file__).with_name("_core.pyi").read_text("utf-8"))
    stubs = {node.name: node for node in stub.body if hasattr(node, "name")}
    for name, value in vars(batten._core).items():
        if name.startswith("_"):
            continue
        assert name in batten.__all__ and name in stubs and value.__doc__
        if isinstance(value, type):
            members = {member for member in vars(value) if not member.startswith("_")}
            body = stubs[name].body + (stubs["_Cubics"].body if stubs[name].bases else [])
            assert members == {node.name for node in body if not node.name.startswith("_")}
            assert all(getattr(value, member).__doc__ for member in members)
