"""Usage: package.py OUTPUT_FOLDER

Has Sphinx write the reference for the batten package that is on the path. Fails if a public name
has no docstring. Sphinx's autodoc would not do, as the compiled module has its types in a stub.
"""

from __future__ import annotations

import ast
import importlib
import inspect
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from textwrap import indent
from typing import Iterable, Iterator

SPHINX_SETTINGS = [
    "project=Batten for Python", "html_title=Batten for Python", "default_role=literal",
    "add_module_names=0", "toc_object_entries_show_parents=hide", "smartquotes=0",
    "html_copy_source=0", "html_show_copyright=0", "html_theme=nature",
]


def directive(kind: str, signatures: list[str], body: str = "", option: str = "") -> str:
    lines = "\n".join([*signatures, option]).strip()
    return f".. py:{kind}:: {indent(lines, '   ').lstrip()}\n\n{indent(body, '   ')}\n\n"


def split_docstring(name: str, value: object) -> tuple[list[str], str]:
    """The signatures that a docstring begins with, if any, and its text."""
    text = inspect.cleandoc(value.__doc__ or "")
    if not text.startswith(f"{name}("):
        return [], text
    head, _, text = text.partition("\n\n")
    return re.sub(r"\n +", " ", head).splitlines(), text


class Reference:
    """Takes names and docstrings from the objects, and types from the source of their modules."""

    def __init__(self, sources: Iterable[Path]) -> None:
        self.undocumented: list[str] = []
        self.nodes: dict[str, ast.stmt] = {}
        for source in sources:
            for node in ast.parse(source.read_text(encoding="utf-8")).body:
                if isinstance(node, (ast.ClassDef, ast.FunctionDef)):
                    self.nodes[node.name] = node
                elif isinstance(node, ast.AnnAssign) and node.value:
                    self.nodes[ast.unparse(node.target)] = node

    def body_of(self, class_name: str) -> Iterator[ast.stmt]:
        """With what it inherits."""
        node = self.nodes.get(class_name)
        if isinstance(node, ast.ClassDef):
            for base in node.bases:
                yield from self.body_of(ast.unparse(base).partition("[")[0])
            yield from node.body

    def methods(self, class_name: str, name: str) -> list[ast.FunctionDef]:
        """One for each overload."""
        return [node for node in self.body_of(class_name)
                if isinstance(node, ast.FunctionDef) and node.name == name]

    def fields(self, class_name: str) -> dict[str, str]:
        return {ast.unparse(node.target): ast.unparse(node.annotation)
                for node in self.body_of(class_name) if isinstance(node, ast.AnnAssign)}

    def linked(self, annotation: ast.expr) -> str:
        words = re.split(r"(\w+)", ast.unparse(annotation))
        text = "".join(rf"\ :py:obj:`~batten.{word}`\ " if word in self.nodes else word
                       for word in words)
        return text.removeprefix("\\ ").removesuffix("\\ ")

    def describe(
        self, path: str, value: object, overloads: list[ast.FunctionDef],
    ) -> tuple[list[str], str]:
        """The signatures of something that is called, and its text with its arguments' types."""
        name = path.rpartition(".")[2]
        signatures, text = split_docstring(name, value)
        if not text:
            self.undocumented.append(path)
        if not signatures:
            return [name + re.sub(r"^\(self(, )?", "(", f"({ast.unparse(node.args)})")
                    for node in overloads], text
        types = dict.fromkeys(f"*{node.arg}*: {self.linked(node.annotation)}"
                              for overload in overloads for node in ast.walk(overload.args)
                              if isinstance(node, ast.arg) and node.annotation)
        return signatures, text + (f"\n\n:Types: {'; '.join(types)}" if types else "")

    def function(self, kind: str, path: str, value: object, nodes: list[ast.FunctionDef]) -> str:
        signatures, text = self.describe(path, value, nodes)
        name = path.rpartition(".")[2]
        result = " | ".join(ast.unparse(node.returns) for node in nodes if node.returns)
        if kind == "property":
            return directive(kind, [name], text, f":type: {result}")
        arrow = f" -> {result}" if result else ""
        return directive(kind, [signature + arrow for signature in signatures or [name]], text)

    def entry(self, name: str, value: object) -> str:
        if not isinstance(value, type):
            node = self.nodes.get(name)
            nodes = [node] if isinstance(node, ast.FunctionDef) else []
            return self.function("function", name, value, nodes)
        signatures, text = self.describe(name, value, self.methods(name, "__init__"))
        fields = self.fields(name)
        text += "\n\n" + self.attributes(name)
        for key, member in vars(value).items():
            if key == "__call__" or not (key.startswith("_") or key in fields):
                kind = ("property" if isinstance(member, property) else
                        "staticmethod" if isinstance(member, staticmethod) else "method")
                text += self.function(kind, f"{name}.{key}", getattr(value, key),
                                      self.methods(name, key))
        return directive("exception" if issubclass(value, Exception) else "class",
                         signatures or [name], text)

    def attributes(self, class_name: str) -> str:
        return "".join(directive("attribute", [name], option=f":type: {annotation}")
                       for name, annotation in self.fields(class_name).items())

    def stub_types(self) -> Iterator[str]:
        """The aliases and the sets of keywords that annotations name."""
        for name, node in self.nodes.items():
            if isinstance(node, ast.AnnAssign) and node.value:
                yield directive("data", [name], option=f":value: {ast.unparse(node.value)}")
            elif name.startswith("_") and self.fields(name):
                yield directive("class", [name], self.attributes(name))


def page(title: str, module: str, *parts: str) -> str:
    return f"{title}\n{'=' * len(title)}\n\n.. py:currentmodule:: {module}\n\n" + "\n\n".join(parts)


def main(output: str) -> int:
    package = importlib.import_module("batten")
    core, records, plugin = (importlib.import_module(f"batten.{name}")
                             for name in ("_core", "_records", "pytest_plugin"))
    folder = Path(inspect.getfile(package)).parent
    api = Reference([folder / "_core.pyi", folder / "_records.py"])
    fixtures = Reference([folder / "pytest_plugin.py"])

    # In the order of their definitions, as a docstring may build on the one before it.
    names = [*vars(core), *vars(records), *package.__all__]
    public = {name: getattr(package, name) for name in names
              if name in package.__all__ and not name.startswith("_")}
    groups: dict[str, list[str]] = {"Functions": [], "Classes": [], "Results and errors": []}
    for name, value in public.items():
        title = ("Results and errors" if name in vars(records) else
                 "Classes" if isinstance(value, type) else "Functions")
        groups[title].append(api.entry(name, value))
    groups["Results and errors"].insert(0, records.__doc__ or "")
    groups["Types of arguments"] = [
        "These names are only for type checkers. Each class lists the keywords that an argument "
        "such as `**options` takes, all of which may be left out.", *api.stub_types()]
    pages = {title.split()[0].lower(): page(title, "batten", *parts)
             for title, parts in groups.items()}
    pages["pytest"] = page("The pytest plugin", plugin.__name__, *(
        fixtures.entry(name, getattr(plugin, name))
        for name in reversed(fixtures.nodes) if not name.startswith("_")))
    introduction = (package.__doc__ or "").replace("\n\n    ", "\n\n::\n\n    ")  # Marks its code.
    pages["index"] = page("Batten for Python", "batten", introduction,
                          ".. toctree::\n   :maxdepth: 2", indent("\n".join(pages), "   "))

    undocumented = api.undocumented + [f"pytest_plugin.{name}" for name in fixtures.undocumented]
    for name in undocumented:
        print(f"error: batten.{name} has no docstring.", file=sys.stderr)
    with tempfile.TemporaryDirectory() as source:
        for name, text in pages.items():
            Path(source, f"{name}.rst").write_text(text + "\n", encoding="utf-8")
        sphinx = subprocess.run([
            sys.executable, "-m", "sphinx", "-C", "-q", "-W", "--keep-going",
            *(f"-D{setting}" for setting in SPHINX_SETTINGS), "-d", f"{source}/trees", source,
            output])
    return 1 if undocumented or sphinx.returncode != 0 else 0


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sys.exit(main(sys.argv[1]))
