"""The package leaves the program around it as it found it."""
import subprocess
import sys

import pytest


def run(source):
    return subprocess.run([sys.executable, "-c", "import seriatim, threading\n" + source], capture_output=True,
                          text=True, timeout=120)


def test_threads_that_write_files_leave_the_signals_alone():
    done = run("""import os, signal
def write(name):
    for _ in range(40):
        seriatim.solve([[1]], csv=name)
threads = [threading.Thread(target=write, args=[name]) for name in "abcd"]
for step in threading.Thread.start, threading.Thread.join:
    for thread in threads:
        step(thread)
os.kill(os.getpid(), signal.SIGTERM)""")
    assert (done.returncode, done.stderr) == (-15, "")


@pytest.mark.parametrize("call", [
    "seriatim.solve([[1, 2], [3, 0.5]])",
    "seriatim.solve(seriatim.generate('product', 40), learner='paper')",
    "seriatim.learn(seriatim.TableOracle(seriatim.generate('ties', 9)))",
    "seriatim.solve([[Fraction(1, 3)] * 300] * 300, learner='direct')",
])
def test_the_program_may_end_while_a_daemon_thread_is_at_work(call):
    for pause in 0.02, 0.11:
        done = run(f"""import sys, time
from fractions import Fraction
class Lingers:
    def __del__(self, sleep=time.sleep):
        sleep(0.25)  # while the interpreter shuts down
sys.modules["lingering"] = Lingers()
def work():
    while True:
        {call}
threading.Thread(target=work, daemon=True).start()
time.sleep({pause})""")
        assert (done.returncode, done.stderr) == (0, "")
