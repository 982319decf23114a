"""Runs the examples of the manual, page by page, in the order that a reader meets them.

A block whose first line is `# NAME.ext` or `// NAME.ext` is saved under that name, and a saved
suite that no command mentions is run. An `sh` block is run line by line, and each must succeed
unless it ends in `# exits N`. A `text` block quotes the last command before it: its lines must
stand in that command's output, in order, with `...` for what is left out. Commands that build or
install polyrate stand in `console` blocks, which tests/package covers.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
PAGES = [*sorted(SOURCE.glob("*.md")), *sorted(SOURCE.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def commands_of(block):
    for line in block.replace("\\\n", "").splitlines():
        if line.strip() and not line.startswith("#"):
            expected = re.search(r"# exits (\d)", line)
            yield line, int(expected[1]) if expected else 0


def is_quoted_from(output, quotation):
    """Whether the passages between the `...` come in that order, however they are spaced."""
    passages = (re.escape(" ".join(passage.split())) for passage in quotation.split("..."))
    # A quoted 1.5 must not pass for 1.53, or for -1.5.
    pattern = r"(?<!\S)" + ".*".join(passages) + r"(?!\S)"
    return re.search(pattern, " ".join(output.split())) is not None


def run_page(page, polyrate):
    """Returns how many examples were run."""
    shutil.copytree(SOURCE / "examples", polyrate.folder / "examples")
    environment = dict(os.environ, PATH=f"{polyrate.program.parent}:/usr/bin:{os.environ['PATH']}")
    blocks = BLOCK.findall(page.read_text())
    commands = "".join(text for kind, text in blocks if kind == "sh")
    count, output = 0, ""
    for kind, text in blocks:
        name = re.match(r"(?:#|//) (\S+\.\w+)\n", text)
        if kind == "sh":
            for line, status in commands_of(text):
                done = subprocess.run(["bash", "-o", "pipefail", "-c", line], cwd=polyrate.folder,
                                      env=environment, capture_output=True, text=True, timeout=600)
                output = done.stdout + done.stderr
                assert done.returncode == status, f"{line}\n{output}"
                count += 1
        elif kind == "text" and not name:
            assert is_quoted_from(output, text), f"{text}is not in the output:\n{output}"
        elif name:
            polyrate.write(name[1], text)
            if re.search(r"^studies:", text, re.MULTILINE) and name[1] not in commands:
                output = polyrate("run", name[1]).stdout
                count += 1
        else:
            assert "studies:" not in text, "a suite needs a first line that names its file"
    return count


@pytest.mark.parametrize("page", [page for page in PAGES if re.search(
    r"^(```sh|```text|studies:)", page.read_text(), re.MULTILINE)], ids=lambda page: page.name)
def test_the_examples_work(page, polyrate):
    if page.name == "python.md" and os.environ.get("POLYRATE_SANITIZE"):
        pytest.skip("a build with sanitizers has no Python module")
    assert run_page(page, polyrate) > 0


@pytest.mark.parametrize("quotation, holds", [
    ("rate   1.53\nlimit", True), ("rate ... -6.2", True), ("rate 1.5", False), ("6.2", False),
    ("limit ... rate", False), ("rate limit", False)])
def test_a_quotation_must_match(quotation, holds):
    assert is_quoted_from("the rate 1.53\n  limit -6.2\n", quotation) == holds


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)",
                                     BLOCK.sub("", page.read_text())):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    readme = (SOURCE / "README.md").read_text()
    pages = [f"docs/{page.name}" for page in SOURCE.glob("docs/*.md")]
    assert [page for page in pages if page not in readme] == []


@pytest.mark.parametrize("command", ["run", "check", "list", "init", "derive", "mesh", "rates",
                                     "report", "completion", "man"])
def test_the_example_in_each_help_works(polyrate, command):
    assert command in polyrate("--help").stdout
    example = polyrate(command, "--help").stdout.split("Example:")[1].strip()
    assert example.startswith(f"polyrate {command}")
    if command == "report":
        polyrate("run", "smoke")
    for data in re.findall(r"\S+\.csv", example):
        polyrate.write(data, "h,l2,h1\n0.5,0.25,0.5\n0.25,0.0625,0.25\n0.125,0.015625,0.125\n")
    polyrate(*example.split()[1:])


def test_mistyped_commands_are_bad_input(polyrate):
    assert "Did you mean 'check'?" in polyrate("chekc", status=2).stderr
    assert "Usage" in polyrate(status=2).stderr
    assert "--fast" in polyrate("run", "smoke", "--fast", status=2).stderr
    assert re.fullmatch(r"polyrate \d+\.\d+\.\d+\n", polyrate("--version").stdout)


def test_list_names_each_kind_of_built_in(polyrate):
    words = polyrate("list").stdout.split()
    assert {"line-interface", "kellogg", "heptagons", "voronoi", "paper", "smoke"} <= set(words)
