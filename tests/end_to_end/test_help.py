"""Completion in real shells, and the manual page as man shows it."""

import os
import pty
import re
import subprocess

import pytest

# What is typed, with its tabs, and the arguments that the program then receives.
LINES = {
    "der\tkello\t--to fort\t": "derive kellogg --to fortran",
    "run smo\t--no-ca\t--allow\t": "run smoke --no-cache --allow-commands",
    "run stu\t": "run study.yaml",
    "run -q --baseline my\t": "run -q --baseline my run.json",
    "run --baseline=stu\t": "run --baseline=study.yaml",
    "run smoke -o ou\t": "run smoke -o out",
    "run smoke --jobs stu\t": "run smoke --jobs stu",
    "rates study.yaml outl\t--rows sp\t": "rates study.yaml outline.csv --rows split",
    "mesh hepta\t": "mesh heptagons",
    "list --no-ca\t": "list --no-ca",
    "completion z\t": "completion zsh",
    "--vers\t": "--version",
}
SHELLS = {
    "bash": (["bash", "--norc", "-i"], "source ./script"),
    "fish": (["fish", "--no-config", "-i"], "source ./script"),
    "zsh": (["zsh", "-f", "-i"], "autoload -U compinit; compinit -u -D; source ./script"),
    "zsh by fpath": (["zsh", "-f", "-i"],
                     "cp script _polyrate; fpath+=$PWD; autoload -U compinit; compinit -u -D"),
}


def type_into(shell, keys, folder):
    """Runs an interactive shell on a terminal, until the keys have made it exit."""
    keyboard, terminal = pty.openpty()
    environment = {"PATH": f"{folder}/bin:/usr/bin:/bin", "HOME": str(folder), "TERM": "vt100"}
    with subprocess.Popen(["setsid", "--ctty", "--wait", "timeout", "--foreground", "-sKILL", "60",
                           *shell], stdin=terminal, stdout=terminal, stderr=terminal, cwd=folder,
                          env=environment):
        os.close(terminal)
        os.write(keyboard, keys.encode())
        with open(keyboard, "rb", buffering=0) as screen, pytest.raises(OSError):
            while screen.read(4096):
                pass


@pytest.mark.parametrize("name", SHELLS)
def test_a_shell_completes_commands_options_and_values(polyrate, name):
    shell, opening = SHELLS[name]
    polyrate.write("script", polyrate("completion", shell[0]).stdout)
    polyrate.write("bin/polyrate", '#!/bin/sh\necho "$*" >>received\n').chmod(0o755)
    for file in ("study.yaml", "my run.json", "outline.csv", "out/a"):
        polyrate.write(file, "")
    type_into(shell, "\n".join([opening, *(f"polyrate {line}" for line in LINES), "exit\n"]),
              polyrate.folder)
    received = (polyrate.folder / "received").read_text().splitlines()
    assert [line.rstrip("/") for line in received] == list(LINES.values())


def test_an_unknown_shell_is_refused(polyrate):
    assert "unknown shell 'powershell'" in polyrate("completion", "powershell", status=2).stderr


def test_the_page_and_the_scripts_hold_all_that_the_help_does(polyrate):
    shown = subprocess.run(["man", "--warnings=w", "-l", "-"], input=polyrate("man").stdout,
                           env=dict(os.environ, MANWIDTH="200", LC_ALL="C.UTF-8"),
                           capture_output=True, text=True, check=True)
    assert shown.stderr == ""
    scripts = {shell: polyrate("completion", shell).stdout for shell in ("bash", "fish", "zsh")}
    listing = polyrate("--help").stdout.split("Subcommands:")[1].split("Example:")[0]
    commands = re.findall(r"^  (\w+)", listing, re.MULTILINE)
    assert {"run", "rates", "man"} <= set(commands)
    for command in commands:
        text = polyrate(command, "--help").stdout
        section = re.search(rf"^   {command}\n(.*?)^ {{0,3}}\w", shown.stdout, re.M | re.S)[1]
        assert text.split("Example:")[1].strip() in section
        for option in set(re.findall(r"^  (?:-\w,)?--([\w-]+)", text, re.MULTILINE)) - {"help"}:
            assert f"--{option}" in section
            assert f"--{option}" in scripts["bash"] and f"--{option}" in scripts["zsh"]
            assert f"-l {option} " in scripts["fish"]
    assert re.search(r"EXIT STATUS\s+0\s+every gate passed", shown.stdout)
