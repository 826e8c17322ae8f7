"""Fails if the files of a crate import one another in a circle.

usage: import_circles.py CRATE_DIRECTORY...

A file imports another if its code names something that the other defines, by whatever re-exports.
To declare a module, or only to re-export from it, is no import.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Names = tuple[str, ...]

# A module and a function may share a name, and a path through it may then seem to have no end.
MOST_STEPS = 50

NOT_CODE = re.compile(
    r"""//[^\n]*|/\*.*?\*/|\br(\#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""", re.DOTALL
)
USE = re.compile(r"\buse\s+([\w\s:{},*$]+);")
DECLARATION = re.compile(r"\bmod\s+\w+\s*;")
INLINE_MODULE = re.compile(r"(\#\[cfg\(test\)\]\s*)?\bmod\s+\w+\s*\{")
PATH = re.compile(r"(?<![\w:.])\w+(?:::\w+)*")


@dataclass
class Module:
    file: Path
    # What each name that a `use` brings in stands for.
    uses: dict[str, Names] = field(default_factory=dict)
    # The paths that the rest of the code mentions.
    paths: set[Names] = field(default_factory=set)


def leaves(tree: str) -> Iterator[tuple[str, Names]]:
    """Each name that a `use` tree brings in, with its path."""
    prefixes: list[Names] = [()]
    for item, end in re.findall(r"([^{},]*)([{},])", tree + ","):
        path, _, alias = " ".join(item.split()).partition(" as ")
        names = prefixes[-1] + tuple(re.findall(r"[\w*]+", path))
        if end == "{":
            prefixes.append(names)
        elif path:
            names = names[:-1] if names[-1] == "self" else names
            yield alias or names[-1], names
        if end == "}":
            prefixes.pop()


def flattened(code: str) -> str:
    """The code without its tests, and with `self` for the `super` of other inline modules."""
    for match in reversed(list(INLINE_MODULE.finditer(code))):
        start, end, depth = match.end(), match.end(), 1
        while depth:
            depth += {"{": 1, "}": -1}.get(code[end], 0)
            end += 1
        inside = "}" if match[1] else re.sub(r"(?<!::)\bsuper::", "self::", code[start:end])
        code = code[:start] + inside + code[end:]
    return code


def read(file: Path) -> Module:
    module = Module(file)
    code = flattened(NOT_CODE.sub(" ", file.read_text(encoding="utf-8")))
    for use in USE.finditer(code):
        is_reexport = re.search(r"pub(\(\w+\))?\s+$", code[max(use.start() - 20, 0) : use.start()])
        for name, path in leaves(use[1]):
            if name == "*":
                module.paths.add(path)
            elif path != ("self", name):
                module.uses[name] = path
                # A trait is used without being named.
                module.paths |= set() if is_reexport else {(name,)}
    rest = DECLARATION.sub(" ", USE.sub(" ", code))
    module.paths |= {tuple(path.split("::")) for path in PATH.findall(rest)}
    return module


def home(modules: dict[Names, Module], at: Names, path: Names, depth: int = 0) -> Names | None:
    """The module that defines the item that `path` names in the module `at`. There is none for a
    module itself, or for another crate's item."""
    if not path or depth > MOST_STEPS:
        return None
    first, rest = path[0], path[1:]
    uses, places = modules[at].uses, {"crate": (), "self": at, "super": at[:-1]}
    is_child = (*at, first) in modules
    if first in places or is_child and rest:
        return home(modules, places.get(first, (*at, first)), rest, depth + 1)
    if first not in uses:
        return None if is_child else at
    start = uses[first][0]
    is_ours = start in places or (*at, start) in modules or start in uses and start != first
    return home(modules, at, uses[first] + rest, depth + 1) if is_ours else None


def imports(source: Path) -> dict[Path, set[Path]]:
    modules = {}
    for file in sorted(source.rglob("*.rs")):
        names = file.relative_to(source).with_suffix("").parts
        is_folder = names[-1] == "mod" or names in [("lib",), ("main",)]
        modules[names[:-1] if is_folder else names] = read(file)
    graph = {}
    for at, module in modules.items():
        homes = {home(modules, at, path) for path in module.paths}
        graph[module.file] = {modules[h].file for h in homes if h is not None and h != at}
    return graph


def main(crates: list[str]) -> int:
    status = 0
    for crate in crates:
        graph = imports(Path(crate) / "src")
        while True:
            try:
                TopologicalSorter(graph).prepare()
                break
            except CycleError as error:
                circle = error.args[1][::-1]
                print("a circle of imports:", " -> ".join(map(str, circle)))
                graph[circle[0]].remove(circle[1])
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
