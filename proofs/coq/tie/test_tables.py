"""`seriatim verify` and `seriatim-proved-verify` judge short certificates alike, and as the rule says."""

import json
import os
import subprocess
import tempfile
import unittest
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from random import Random

from instances import FAMILIES, Instance, Line, draw, exact, solve

SHAPES = [(1, [1]), (3, [1, 1, 1]), (3, [1, 1, 1, 1]), (5, [3, 2]), (6, [1, 2, 1, 2])]


def proves(instance: Instance, result: Line) -> bool:
    utilities, prices, agents = exact(result["utilities"]), exact(result["prices"]), len(instance.values)
    return (sorted(result["sequence"]) == list(range(agents))
            and (len(utilities), len(prices)) == (agents, len(instance.seats)) and min(utilities + prices) >= 0
            and all(value <= utility + price for row, utility in zip(instance.values, utilities)
                    for value, price in zip(row, prices))
            and sum(utilities) + sum(price * seats for price, seats in zip(prices, instance.seats))
            == instance.welfare(result["sequence"]))


def variants(random: Random, result: Line) -> Iterator[Line]:
    def changed(key: str, place: int, amount: Fraction) -> Line:
        return {key: [str(Fraction(old) + amount * (at == place)) for at, old in enumerate(result[key])]}
    sequence, speck = result["sequence"], Fraction(1, 10**40)
    yield result
    yield result | {"sequence": random.sample(sequence, len(sequence))}
    yield result | {"sequence": random.choices(sequence, k=len(sequence))}
    yield result | {"prices": [*result["prices"], "0"]}
    yield result | changed("utilities", 0, speck)
    for amount in speck, -speck:
        yield result | changed("utilities", random.choice(sequence), amount) | changed("prices", 0, -amount)


class Tables(unittest.TestCase):
    def setUp(self) -> None:
        self.table = Path(self.enterContext(tempfile.TemporaryDirectory()), "table.json")

    def statuses(self, header: Line, result: Line) -> list[int]:
        text = f"{json.dumps(header)}\n{json.dumps(result)}\n".encode()
        return [subprocess.run([*command, "-", "--instance", self.table], input=text, capture_output=True).returncode
                for command in ([os.environ["SERIATIM"], "verify"], [os.environ["PROVED_VERIFY"]])]

    def test_honest_and_forged_certificates(self) -> None:
        random = Random(1)
        verdicts: Counter[bool] = Counter()
        for family in FAMILIES:
            for agents, seats in SHAPES:
                instance = draw(random, family, agents, len(seats))._replace(seats=seats)
                header, honest = solve(instance, "direct", "--certificate")
                self.assertTrue(proves(instance, honest))
                self.table.write_text(json.dumps(
                    {"values": instance.values, "rankings": instance.rankings, "capacities": seats}, default=str))
                for result in variants(random, honest):
                    accepted = proves(instance, result)
                    verdicts[accepted] += 1
                    self.assertEqual(self.statuses(header, result), [0 if accepted else 1] * 2, (instance, result))
        self.assertGreaterEqual(min(verdicts[True], verdicts[False]), 50)

    def test_the_table_is_read_as_an_instance_or_refused(self) -> None:
        header = {"type": "instance", "protocol": 1, "agents": 2, "items": 2, "table": True}
        result = {"type": "result", "sequence": [0, 1], "utilities": [1, 1], "prices": [0, 0]}
        for status, text in [(0, "[[1, 1], [0, 1]]"), (0, '\ufeff{"values": [["1", 1.0],\n [0, "2/2"]]}'),
                             (1, '{"values": [[1, 1], [0, 1]], "rankings": [[1, 0], [1, 0]]}'), (1, "[[1, 1]]"),
                             (2, '{"values": [[1, 1], [0, 1]], "rankings": [[0, 1], [0, 1]]}'),
                             (2, '{"values": [[1, 1], [0, 1]], "rankings": [[0, 5], [1, 0]]}'),
                             (2, "[[1, 1], [0]]"), (2, "[]"), (2, "[[1, null], [0, 1]]")]:
            self.table.write_text(text, encoding="utf-8")
            self.assertEqual(self.statuses(header, result), [status] * 2, text)


if __name__ == "__main__":
    unittest.main()
