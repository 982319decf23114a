"""report.html in a real browser, and the pictures in it."""

import base64
import html
import os
import re
import shutil
import struct
import subprocess
import zlib
from xml.etree import ElementTree

import numpy
import pytest

from saved_runs import AWKWARD, report, with_text_everywhere

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")


def browse(page, profile):
    """Returns the document as the browser built it, and the lines of its console."""
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update",
             "--enable-logging=stderr", f"--user-data-dir={profile}", "--dump-dom"]
    if os.geteuid() == 0:
        flags.append("--no-sandbox")
    done = subprocess.run([CHROMIUM, *flags, page.as_uri()], capture_output=True, text=True,
                          timeout=120, check=True)
    return done.stdout, [line for line in done.stderr.splitlines() if ":CONSOLE" in line]


def read_png(data):
    """The lightness of each pixel; NaN where it is transparent."""
    assert data[:8] == b"\x89PNG\r\n\x1a\n"
    chunks, at = {}, 8
    while at < len(data):
        (length,) = struct.unpack_from(">I", data, at)
        body = data[at + 4:at + 8 + length]
        assert struct.unpack_from(">I", data, at + 8 + length) == (zlib.crc32(body),)
        chunks[body[:4]] = chunks.get(body[:4], b"") + body[4:]
        at += length + 12
    width, height = struct.unpack_from(">II", chunks[b"IHDR"])
    rows = numpy.frombuffer(zlib.decompress(chunks[b"IDAT"]), numpy.uint8)
    rows = rows.reshape(height, width + 1)
    assert (rows[:, 0] == 2).all() and chunks[b"tRNS"] == b"\0"
    indices = rows[:, 1:].cumsum(axis=0, dtype=numpy.uint8)
    palette = numpy.frombuffer(chunks[b"PLTE"], numpy.uint8).reshape(-1, 3)
    return numpy.where(indices == 0, numpy.nan, (palette @ [0.2126, 0.7152, 0.0722])[indices])


@needs_chromium
def test_the_page_of_the_paper_run_opens_with_a_silent_console(paper_run, tmp_path):
    document, console = browse(paper_run.folder / "results/report.html", tmp_path / "profile")
    assert console == []
    assert document.count('<section class="study"') == 15
    assert document.index("Passed") < document.index('<section class="study"')


@needs_chromium
def test_text_stays_text_and_the_console_would_show_a_fault(polyrate, tmp_path):
    report(polyrate, with_text_everywhere(AWKWARD + "<script>alert(1)</script>"))
    page = polyrate.folder / "results/report.html"
    page.write_text(page.read_text().replace("</body>", '<svg><path d="M planted"/></svg></body>'))
    document, console = browse(page, tmp_path / "profile")
    assert len(console) == 1 and "planted" in console[0]
    assert "<b>" not in document and "<script" not in document
    title = html.unescape(re.search("<h1>(.*)</h1>", document)[1])
    assert title.startswith(AWKWARD.replace("\x1b", "\\x1b"))


def test_the_page_is_whole_small_and_self_contained(paper_run):
    path = paper_run.folder / "results/report.html"
    page = path.read_text()
    assert path.stat().st_size < 5_000_000
    assert {link[:5] for link in re.findall(r'(?:src|href)="([^"]*)"', page)} == {"data:", "#stud"}
    for part in ("l2_projection against h", "energy against unknowns", "centre against seconds",
                 "First meshes", "error by cell", "0.100E+02", "polyrate run paper"):
        assert part in page
    for figure in paper_run.folder.glob("results/figures/**/*.svg"):
        assert ElementTree.parse(figure).getroot().tag.endswith("}svg")


def test_a_picture_shows_the_solution_the_right_way_up(polyrate):
    polyrate.run("""
        problems:
          ramp: {domain: [0, 2, 0, 1], regions: [{name: all, a: 1, u: x + 4*y}]}
        studies:
          - {name: ramp, problem: ramp, mesh: squares, levels: 1..2, k: 1, figures: true}
        """)
    png = (polyrate.folder / "results/figures/solutions/ramp-1.png").read_bytes()
    assert base64.b64encode(png).decode() in (polyrate.folder / "results/report.html").read_text()
    light = read_png(png)
    assert light[-1, 0] < light[-1, -1] < light[0, 0] < light[0, -1]


def test_pictures_of_failing_series_come_first(polyrate):
    polyrate.run("""
        studies:
          - name: many
            problem: line-interface
            parameters: {lambda: [1, 2, 3, 4, 5, 6, 7, 8]}
            mesh: triangles
            levels: 2..4
            k: 1
            errors: [l2]
            overrides: [{when: {lambda: 8}, expect: {l2: 5}}]
        """, status=1)
    page = (polyrate.folder / "results/report.html").read_text()
    assert re.findall(r"<figcaption><i>λ</i> = (\d)", page) == list("812345")
    assert "6 of 8 series are shown" in page
