import ast
import re
import subprocess
import sys
import tomllib

import prosynth


def imported_packages(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            names = [f"{node.module}.{each.name}" for each in node.names]
        else:
            names = [each.name for each in node.names] if isinstance(node, ast.Import) else []
        yield from (name.split(".")[1] for name in names if name.startswith("prosynth."))


def test_imports_point_one_way_as_the_manual_says(root):
    page = (root / "docs" / "architecture.md").read_text(encoding="utf-8")
    order = re.findall(r"^\| `(\w+)` \|", page, re.M)
    backward = []
    for file in (root / "prosynth").rglob("*.py"):
        package = file.relative_to(root / "prosynth").parts[0].removesuffix(".py")
        if not package.startswith("__"):
            allowed = order[: order.index(package) + 1]
            backward += [(file, each) for each in imported_packages(file) if each not in allowed]
    assert backward == []


def test_one_sentence_to_pho_loads_no_heavy_library():
    code = "import sys, prosynth; prosynth.say('A cat sat.'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "lxml" in loaded
    assert not {"numpy", "scipy", "elementpath", "pygments"} & set(loaded)


def test_every_public_name_is_described_and_in_the_manual(root):
    page = (root / "docs" / "library.md").read_text(encoding="utf-8")
    for name in prosynth.__all__:
        assert getattr(prosynth, name).__doc__
        assert f"`{name}" in page


def test_every_dependency_is_in_the_manual(root):
    project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = sum(project["optional-dependencies"].values(), project["dependencies"])
    names = {re.match(r"[\w-]+", each)[0] for each in wanted if not each.startswith("types-")}
    page = (root / "docs" / "dependencies.md").read_text(encoding="utf-8").lower()
    assert [name for name in names if name not in page] == []
