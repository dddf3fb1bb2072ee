"""A bad implementation cannot hang the gate, fool it, or outlive it."""

import signal
import sys

import pytest
from commands import is_gone, refusal, started, wait_for

from schett.gate import gate
from schett.model import Permutation

TEMPLATE = """
import os, subprocess, sys, time
print("a banner while loading is harmless")
def des(p):
    if p == [2, 1]:
        {}
    return sum(a > b for a, b in zip(p, p[1:]))
def fix(p):
    return sum(v == i for i, v in enumerate(p, 1))
"""
SPAWN = (
    "child = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(300)'], start_new_session=True); "
    "print(os.getpid(), child.pid, file=open(__file__ + '.pids', 'a'), flush=True); "
)


def written(tmp_path, statement):
    (tmp_path / "bad.py").write_text(TEMPLATE.format(statement))
    return tmp_path / "bad.py"


def spawned(tmp_path):
    path = tmp_path / "bad.py.pids"
    return list(map(int, path.read_text().split())) if path.exists() else []


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("raise KeyError('why')", "KeyError: 'why'"),
        ("sys.exit(0)", "SystemExit"),
        ("os._exit(0)", "exited with status 0"),
        ("os.kill(os.getpid(), 9)", "killed by signal 9"),
        ("while True: pass", "no answer within 2 s"),
        ("input()", "EOFError"),
        ("print('debugging')", "it printed 'debugging'"),
        ("print('{\"value\": 1}')", "it printed"),
        ("os.write(1, b'from C\\n')", "stray output in place of an answer: 'from C'"),
        ("os.write(1, b'{\"value\": 1}\\n' * 2)", "stray output after the answer"),
        ("while True: print('x' * 999)", "it printed"),
        ("while True: os.write(1, b'x' * 2**20)", "flood"),
        ("while True: os.write(2, b'x' * 2**20)", "no answer"),
        ("return 'EN' * 10**7", "flood"),
        ("return True", "not a number"),
        ("return 1.0", "not a number"),
        ("return object()", "not plain data"),
        ("p.sort(); return 1", "changed its argument"),
    ],
)
def test_misbehaviour_names_the_input_and_the_rest_is_checked(tmp_path, statement, words):
    verdict = gate(python=written(tmp_path, statement), timeout=2, up_to=3, max_size=5)
    (failure,) = verdict.failures
    assert (failure.op, failure.input, failure.fault) == ("des", Permutation([2, 1]), True)
    assert words in failure.got
    assert verdict.checked[1].full_sizes == [0, 1, 2, 3]


@pytest.mark.parametrize("ending", ["os._exit(1)", "pass"])
def test_no_process_is_left(tmp_path, ending):
    gate(python=written(tmp_path, SPAWN + ending), up_to=3, max_size=5)
    assert spawned(tmp_path)
    wait_for(lambda: all(map(is_gone, spawned(tmp_path))), 10)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_no_process_is_left_after_ctrl_c(tmp_path, number):
    with started("gate", "--python", written(tmp_path, SPAWN + "time.sleep(300)"), "--timeout", 300) as process:
        pids = wait_for(lambda: spawned(tmp_path))
        process.send_signal(number)
        assert (process.communicate()[1], process.returncode) == ("schett: interrupted\n", 130)
    wait_for(lambda: all(map(is_gone, pids)), 10)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("no-such-program", "cannot be started"),
        ("true", "exited with status 0"),
        ("cat", "stray output"),
        ("sleep 300", "no answer within"),
        ("echo $HOME", "'$HOME'"),
        (f'{sys.executable} -c \'input(); print("{{\\"value\\": 3}}")\'', "not a list of names"),
        ("'unclosed", "cannot be split"),
    ],
    ids=lambda text: text[-16:],
)
def test_a_program_that_does_not_speak_the_protocol(command, message):
    assert message in refusal("gate", "--command", command, "--timeout", 0.5)
