"""Includes that only later versions of fmt need, so that no build with this one would miss them."""

import re

import pytest

HEADERS = {"ranges.h": "join", "chrono.h": "localtime|gmtime", "ostream.h": "streamed",
           "format.h": r"(?!string_view\b)\w+"}


def faults_in(text):
    faults = ["<fmt/core.h> no longer holds fmt::format: use <fmt/format.h>"] * (
        "<fmt/core.h>" in text)
    for header, names in HEADERS.items():
        use = re.search(rf"\bfmt::({names})\b", text)
        if use and f"#include <fmt/{header}>" not in text:
            faults.append(f"{use[0]} needs <fmt/{header}>")
    return faults


@pytest.mark.parametrize("text, count", [
    ("#include <fmt/core.h>", 1), ("fmt::print(a)", 1),
    ("#include <fmt/format.h>\nfmt::format(a, fmt::join(b))", 1),
    ("#include <fmt/format.h>\n#include <fmt/ranges.h>\nfmt::format(a, fmt::join(b))", 0)])
def test_a_missing_header_is_seen(text, count):
    assert len(faults_in(text)) == count


def test_each_file_includes_what_it_uses_of_fmt(source):
    files = [path for folder in ("core", "manufactured", "reports", "studies", "tests", "examples")
             for path in (source / folder).rglob("*.[ch]pp")]
    faults = [f"{path.relative_to(source)}: {fault}"
              for path in files for fault in faults_in(path.read_text())]
    assert files and not faults, "\n".join(faults)
