"""What a person sees on a terminal, and what a CI log gets."""

import os
import pty
import re
import subprocess
import termios

import pytest

from saved_runs import report, saved_run

SUITE = """
    studies:
      - {name: quick, problem: line-interface, mesh: heptagons, levels: 1..4, k: [1, 2, 3],
         errors: [l2], expect: {l2: 1}}
    """


def on_a_terminal(polyrate, *arguments, columns=80, **variables):
    polyrate.write("suite.yaml", SUITE)
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, columns))
    with subprocess.Popen([polyrate.program, "run", "suite.yaml", *arguments], cwd=polyrate.folder,
                          env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables},
                          stdout=theirs, stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        try:
            while chunk := os.read(ours, 65536):
                shown += chunk
        except OSError:  # how Linux ends a terminal's output
            pass
        os.close(ours)
    assert process.returncode == 0, shown
    return shown.decode()


@pytest.mark.parametrize("columns", [80, 40])
def test_a_terminal_gets_a_bar_that_fits_and_is_wiped(polyrate, columns):
    *bars, rest = on_a_terminal(polyrate, columns=columns).split("\r\x1b[K")
    assert re.match(r"\[#*\.+\] 1/12 cases, \d+ s left", bars[1])
    assert all(len(bar) < columns and "\n" not in bar for bar in bars)
    assert "left" not in rest and "\x1b[1;32mpass\x1b[0m" in rest


def test_no_color_turns_colour_off(polyrate):
    assert not re.search(r"\x1b\[[\d;]*m", on_a_terminal(polyrate, NO_COLOR="1"))


def test_a_dumb_terminal_gets_no_escapes(polyrate):
    assert "\x1b" not in on_a_terminal(polyrate, TERM="dumb")


def test_a_log_gets_a_few_plain_lines(polyrate):
    done = polyrate.run(SUITE)
    assert "\x1b" not in done.stdout + done.stderr
    progress = [line for line in done.stderr.splitlines() if line.startswith("[")]
    assert 1 <= len(progress) <= 4 and progress[-1] == "[100%] 12/12 cases"


def test_quiet_prints_only_failures_and_the_summary(polyrate):
    done = polyrate.run(SUITE, "--quiet")
    assert done.stderr == "" and re.fullmatch(r"Passed: 3 pass \(.*\)\n", done.stdout)
    shown = report(polyrate, saved_run(), "--quiet", status=1).stdout
    assert "too-slow" in shown and "contrast" not in shown and "Failed: 1 fail" in shown


def test_columns_line_up_and_show_the_chosen_r(polyrate):
    lines = polyrate.run(SUITE).stdout.splitlines()
    heading = next(line for line in lines if "unknowns" in line)
    rows = [line for line in lines if re.match(r" +\d ", line)]
    assert [row.split()[1] for row in rows] == [row["r"] for row in polyrate.rows("quick")]
    ends = [word.end() for word in re.finditer(r"\S+", heading)]
    for row in rows:
        assert [word.end() for word in re.finditer(r"\S+", row)] in (ends, ends[:-1])


def test_a_run_with_no_gate_does_not_claim_a_pass(polyrate):
    assert "Not gated: 3 ungated" in polyrate.run(SUITE.replace("{l2: 1}", "none")).stdout
