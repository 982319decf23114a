"""Studies that run an outside program: what it is given, and every way in which it can fail."""

import json
import os
import resource
import shutil
import signal
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import meshio
import numpy as np
import pytest

PRELUDE = """\
import json, os, subprocess, sys, time
output, h = sys.argv[1], float(sys.argv[2])
def answer(text): open(output, "w").write(text)
"""
SOUND = "answer(f'l2 {h ** 2}')"
# Children that are hard to reach: in a group of their own, and an orphan in its own session.
HANG = """
child = subprocess.Popen(["timeout", "60", "sh", "-c", "echo $$; exec sleep 60"], stdout=-1)
orphan = subprocess.Popen(["setsid", "-f", "env", "-i", "sh", "-c", "echo $$; exec sleep 60"],
                          stdout=-1)
pids = [os.getpid(), child.pid, int(child.stdout.readline()), int(orphan.stdout.readline())]
print("still thinking", file=sys.stderr, flush=True)
open("pids.tmp", "w").write(" ".join(map(str, pids)))
os.rename("pids.tmp", "pids")
"""


def suite(polyrate, program, arguments=(), levels="1..2", time_limit=60, keys=""):
    polyrate.write("solver.py", PRELUDE + textwrap.dedent(program))
    command = json.dumps([sys.executable, "-S", "solver.py", "{output}", "{h}", *arguments])
    return (f"studies: [{{name: s, problem: line-interface, mesh: triangles, levels: {levels}, "
            f"k: 1, {keys} command: {{run: {command}, time_limit: {time_limit}}}}}]")


def run(polyrate, program, status=0, **options):
    return polyrate.run(suite(polyrate, program, **options), "--allow-commands", status=status)


def cases(polyrate):
    return polyrate.results()["studies"][0]["series"][0]["cases"]


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] not in "ZX"
    except OSError:
        return False


def assert_nothing_survives(polyrate):
    pids = (polyrate.folder / "pids").read_text().split()
    wait_until(lambda: not any(map(is_running, pids)))


def test_nothing_runs_without_permission(polyrate):
    done = polyrate.run(suite(polyrate, "open('ran', 'w')"), status=2)
    assert "--allow-commands" in done.stderr
    polyrate("check", "suite.yaml")
    assert not (polyrate.folder / "ran").exists()


def test_arguments_arrive_as_they_are_and_in_the_suites_folder(polyrate):
    text = "two words; $HOME `x` *"
    program = SOUND + "; json.dump([sys.stdin.read()] + sys.argv[3:], open('seen.json', 'w'))"
    polyrate.write("a b/suite.yaml", suite(
        polyrate, program, [text, "{{k}}={k},{q}", "{level}", "{λ}", "{mesh}", "{problem.c}"],
        levels="3", keys="parameters: {lambda: 1e-3}, expect: none,"))
    shutil.move(polyrate.folder / "solver.py", polyrate.folder / "a b")
    polyrate("run", "a b/suite.yaml", "--allow-commands", input="not for the program")
    *words, mesh, problem = json.loads((polyrate.folder / "a b/seen.json").read_text())
    assert words == ["", text, "{k}=1,1", "3", "0.001"]
    assert list(np.bincount(meshio.read(mesh).cell_data["group"][0])) == [0, 64, 64]
    assert "0.001" in Path(problem).read_text()


@pytest.mark.parametrize("argument, cause", [
    ("{mseh}", "mesh"), ("{k", "no partner"), ("k}", "no partner"), ("{}", "unknown placeholder")])
def test_a_bad_placeholder_is_refused_before_any_run(polyrate, argument, cause):
    assert cause in run(polyrate, SOUND, arguments=[argument], status=2).stderr


@pytest.mark.parametrize("text", [
    "l2 {e}\\ndofs 7", "# errors\\nL2 = {e}\\nDofs: 7", "dofs,l2,other\\n7,{e},1",
    '{{"l2": {e}, "dofs": 7}}'])
def test_errors_come_back_in_any_plain_form(polyrate, text):
    run(polyrate, f"e = h ** 2; answer(f'{text}')")
    for row in polyrate.rows("s"):
        assert (float(row["l2"]), row["dofs"]) == (float(row["h"]) ** 2, "7")


@pytest.mark.parametrize("error, verdict", [
    ("h", "fail"), ("1e-7", "fail"), ("float('nan')", "fail"), ("-h ** 2", "fail"),
    ("1e-16 / h", "exact")])
def test_returned_errors_meet_the_gate(polyrate, error, verdict):
    run(polyrate, f"answer('l2 %r' % ({error}))", status=int(verdict == "fail"))
    assert polyrate.results()["studies"][0]["series"][0]["verdict"] == verdict


@pytest.mark.parametrize("program, cause", [
    (SOUND + "; sys.exit(4)", "exited with status 4"),
    ("os.kill(os.getpid(), 9)", "signal 9"),
    ("pass", "left no result"),
    ("answer('')", "no number named 'l2'"),
    ("answer('h1 0.1')", "no number named 'l2'"),
    ("answer('l2 0,25')", "no partner"),
    ("answer('l2 ****')", "output.txt:1"),
    ("answer('l2 1 l2 2')", "twice")])
def test_a_case_fails_with_its_last_words_and_the_others_finish(polyrate, program, cause):
    done = run(polyrate, f"""
        if h < 1:
            {SOUND}
        else:
            print("chatter\\n" * 5000, "last words", file=sys.stderr, flush=True)
            {program}
        """, levels="1..3", status=3)
    failure = cases(polyrate)[0]["failure"]
    assert cause in failure and failure.endswith("last words") and len(failure) < 1000
    assert "last words" in done.stdout
    assert [row["l2"] == "nan" for row in polyrate.rows("s")] == [True, False, False]
    assert max(log.stat().st_size for log in polyrate.folder.rglob("stderr.log")) > 40000


def test_a_program_that_is_missing_is_named(polyrate):
    text = suite(polyrate, SOUND).replace(sys.executable, "./no-such-solver")
    done = polyrate.run(text, "--allow-commands", status=3)
    assert "./no-such-solver could not be started: No such file" in done.stdout


def test_neither_the_cache_nor_an_old_result_hides_a_changed_program(polyrate):
    run(polyrate, SOUND)
    run(polyrate, "answer(f'l2 {h}')", status=1)
    run(polyrate, SOUND)
    run(polyrate, "pass", status=3)


def test_a_hang_is_stopped_with_all_that_it_started(polyrate):
    run(polyrate, HANG + "time.sleep(60)", levels="1", time_limit=2, status=3)
    failure = cases(polyrate)[0]["failure"]
    assert "time limit of 2 s" in failure and "still thinking" in failure
    assert_nothing_survives(polyrate)


def test_nothing_outlives_a_program_that_ends(polyrate):
    run(polyrate, HANG + SOUND, levels="1", keys="expect: none,")
    assert_nothing_survives(polyrate)


def test_a_program_is_asked_to_end_before_it_is_killed(polyrate):
    run(polyrate, "import signal\nsignal.signal(signal.SIGTERM, lambda *_: open('asked', 'a')"
        ".write('once'))" + HANG + "time.sleep(60)", levels="1", time_limit=2, status=3)
    assert (polyrate.folder / "asked").read_text() == "once"
    assert_nothing_survives(polyrate)


@pytest.mark.parametrize("name", "INT TERM HUP PIPE USR1 USR2 XCPU ALRM KILL".split())
def test_whatever_ends_us_ends_the_program(polyrate, name):
    number = signal.Signals["SIG" + name]
    polyrate.write("suite.yaml", suite(polyrate, HANG + "time.sleep(60)", levels="1"))

    def as_in_a_terminal():
        # A test run in the background inherits ignored signals.
        for ignored in signal.SIGINT, signal.SIGHUP:
            signal.signal(ignored, signal.SIG_DFL)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    with subprocess.Popen([polyrate.program, "run", "suite.yaml", "--allow-commands"],
                          cwd=polyrate.folder, stderr=subprocess.DEVNULL,
                          start_new_session=True, preexec_fn=as_in_a_terminal) as process:
        wait_until((polyrate.folder / "pids").exists)
        os.killpg(process.pid, number)
        assert process.wait(30) == -number
    assert_nothing_survives(polyrate)


@pytest.mark.parametrize("name, program, sound, mistake", [
    ("freefem", "solver.edp", "(problemFIn", "(1.001*problemFIn"),
    ("python", "solver.py", "area / 3", "area / 2")])
def test_an_example_fails_with_a_planted_mistake(polyrate, source, name, program, sound, mistake):
    shutil.copytree(source / "examples" / name, polyrate.folder / name)
    text = (polyrate.folder / name / program).read_text()
    assert sound in text
    polyrate.write(f"{name}/{program}", text.replace(sound, mistake))
    polyrate("run", f"{name}/suite.yaml", "--allow-commands", status=1)


@pytest.mark.parametrize("name, k", [("freefem", 2), ("python", 1)])
def test_an_example_reaches_its_orders(polyrate, source, name, k):
    polyrate("run", source / "examples" / name / "suite.yaml", "--allow-commands", "-o", "a b")
    for series in polyrate.results("a b")["studies"][0]["series"]:
        orders = [judgement["order"] for judgement in series["judgements"]]
        assert orders == pytest.approx([k + 1, k], abs=0.1)
