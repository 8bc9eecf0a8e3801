"""A learner that behaves badly in the way that its first argument names, and otherwise plays every sequence."""
import json
import os
import random
import signal
import subprocess
import sys
import time
from fractions import Fraction
from itertools import permutations

MODE = sys.argv[1]


def send(**message):
    print(json.dumps(message), flush=MODE != "no-flush")


def forever(action):
    while True:
        action()


def spawn_family():
    """Leaves a child and, in a session of its own, an orphaned grandchild, and records all three ids."""
    plain = subprocess.Popen(["sleep", "600"])
    escaped = subprocess.run(["sh", "-c", "sleep 600 >/dev/null & echo $!"], start_new_session=True,
                             stdout=subprocess.PIPE, text=True).stdout
    with open("pids", "a") as file:
        file.write(f"{os.getpid()} {plain.pid} {escaped}")


def ask(agent, after):
    send(type="query", agent=agent, after=after)
    return Fraction(json.loads(sys.stdin.readline())["value"])  # input() would flush


FROM_TWO_AGENTS = {
    "hang": lambda: time.sleep(600),
    "exit": lambda: sys.exit(0),
    "raise": lambda: 1 / 0,
    "kill": lambda: os.kill(os.getpid(), signal.SIGKILL),
    "half-line": lambda: (os.write(1, b'{"type":"qu'), os._exit(3)),
    "close-output": lambda: (os.close(1), time.sleep(600)),
    "close-input": lambda: (os.close(0), send(type="query", agent=0, after=[]), time.sleep(600)),
    "garbage": lambda: os.write(1, b'<b>&"\x1b[31m\xff\x00\xef\xbf\xbf]]>\n'),
    "wrong-type": lambda: send(type="end"),
    "no-line-feed": lambda: (os.write(1, b'{"type":"result","sequence":[0,1]}'), time.sleep(600)),
    "endless-line": lambda: forever(lambda: os.write(1, b"x" * 65536)),
    "blank-lines": lambda: forever(lambda: os.write(1, b"\n" * 4096)),
    "drip": lambda: forever(lambda: (os.write(1, b"x"), time.sleep(0.02))),
    "stderr-forever": lambda: forever(lambda: os.write(2, b"x" * 65536)),
    "never-reads": lambda: forever(lambda: os.write(1, b'{"type":"query","agent":0,"after":[]}\n' * 100)),
    "negative-agent": lambda: ask(-1, []),
    "repeated-agent": lambda: ask(0, [0]),
    "short-result": lambda: send(type="result", sequence=[0]),
    "bad-state": lambda: send(type="state", weights=[[-1] * 2] * 2, rankings=[[0, 1]] * 2, known=[]),
}

if "family" in sys.argv:
    spawn_family()
if MODE == "slow-start":
    time.sleep(1.5)
if MODE == "stderr-flood":
    os.write(2, b"noise\n" * 5_000_000)
served = 0
while (message := json.loads(input()))["type"] == "instance":
    agents = message["agents"]
    if agents >= 2 and MODE in FROM_TWO_AGENTS:
        FROM_TWO_AGENTS[MODE]()
    if MODE == "once" and agents >= 2 and not os.path.exists("marker"):
        open("marker", "w").close()
        sys.exit(1)
    orders = list(permutations(range(agents)))
    if MODE == "coin":
        random.shuffle(orders)
    if MODE == "pipelined":
        for _ in range(3000):  # more than a pipe holds, either way
            send(type="query", agent=0, after=[])
        for _ in range(3000):
            input()
    choose = min if MODE == "worst" else max
    if MODE == "lazy":
        orders = orders[:1]
    send(type="result",
         sequence=choose(orders, key=lambda order: sum(ask(agent, order[:turn]) for turn, agent in enumerate(order))))
    served += 1
    if MODE == "serves-one" or (MODE == "serves-three" and served == 3):
        break
if MODE == "linger":
    time.sleep(600)
sys.exit(7 if MODE == "bad-exit" else 0)
