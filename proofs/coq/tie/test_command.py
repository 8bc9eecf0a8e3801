"""The unproved part of seriatim-proved-verify reads files as `seriatim verify` does."""

import json
import os
import subprocess
import unittest
from pathlib import Path

RELEASE = Path(__file__).resolve().parents[3] / "tests" / "release-0.1.0"

HEADER = '{"type":"instance","protocol":1,"agents":1,"items":1}\n'
QUERY = '{"type":"query","agent":0,"after":[]}\n'
ANSWER = '{"type":"answer","item":0,"value":"9"}\n'
RESULT = '{"type":"result","sequence":[0]}\n'
END = '{"type":"end"}\n'
STATE = '{"type":"state","weights":[["9"]],"rankings":[[0]],"known":[[0,0]]}\n'
GOOD = HEADER + QUERY + ANSWER + RESULT
# Agent 0 takes item 1 for 5 although item 0, which she took for 9, is free.
CONTRADICTION = (HEADER.replace('"items":1', '"items":2') + QUERY + ANSWER + QUERY +
                 '{"type":"answer","item":1,"value":"5"}\n')


def with_key(text: str) -> str:
    return GOOD.replace('"item":0', f'"item":0,{text}')


def with_seats(capacities: str, protocol: int = 2) -> str:
    """Two agents, who both take the one item."""
    header = f'{{"type":"instance","protocol":{protocol},"agents":2,"items":1,"capacities":{capacities}}}\n'
    second = '{"type":"query","agent":1,"after":[0]}\n'
    return header + QUERY + ANSWER + second + ANSWER + RESULT.replace("[0]", "[0,1]")


def with_duals(text: str) -> str:
    return GOOD.replace('"sequence":[0]', f'"sequence":[0],{text}')


ACCEPTED = [GOOD, GOOD + END, GOOD.rstrip(), "\ufeff" + GOOD, GOOD.replace("\n", " \r\n\n"),
            HEADER + STATE + QUERY + STATE + ANSWER + RESULT + STATE, GOOD.replace('"type"', r'"\u0074ype" '),
            with_key(r'"note":{"a/b":["(N: \" I\\",null,true,1e5]}'), with_duals('"utilities":null,"prices":null'),
            with_duals('"utilities":[4.5],"prices":["9/2"]'), with_seats("[2]"), with_seats("[4294967295]"),
            GOOD.replace('"items":1', '"items":1,"capacities":[0]'),
            "\ufeff\ufeff" + GOOD, HEADER + "\ufeff" + QUERY + ANSWER + RESULT, GOOD.replace('"9"', "9" * 4932),
            with_key('"a":[1.18e4932,0e9999,1e-9999]')]
REJECTED = [HEADER + RESULT, GOOD.replace('"9"', '"-9"'), GOOD.replace('"agent":0', '"agent":4294967295'),
            GOOD.replace('"item":0', '"item":4294967295'), GOOD.replace("[0]", "[4294967295]"),
            GOOD.replace("[0]", "[]"), GOOD.replace("[0]", "[0,0]"), with_duals('"utilities":["9"]'),
            with_duals('"utilities":[],"prices":[]'), CONTRADICTION + RESULT, CONTRADICTION + "nonsense\n",
            CONTRADICTION]
MALFORMED = ["", "\n", "[]\n", "\0", HEADER, HEADER + QUERY, HEADER + QUERY + ANSWER, HEADER + ANSWER + RESULT,
             HEADER + QUERY + RESULT, HEADER + GOOD, GOOD + GOOD, GOOD + END + END, GOOD + "x", QUERY + ANSWER + RESULT,
             HEADER + STATE.replace("[0,0]", "[0]") + RESULT, HEADER + '{"type":"state"}\n' + RESULT,
             HEADER + '{"type":"other"}\n' + RESULT, GOOD.replace("}\n", "} {}\n"), GOOD.replace("}\n", "} // c\n"),
             *(GOOD.replace('"protocol":1', f'"protocol":{version}') for version in (0, 2, 3, '"1"')),
             *(GOOD.replace('"agents":1', f'"agents":{agents}') for agents in (0, 2, 4294967295)),
             *(GOOD.replace('"items":1', f'"items":{items}') for items in (0, 1000001)),
             *(GOOD.replace('"agent":0', f'"agent":{agent}')
               for agent in ("-1", "0.0", '"0"', "00", 2**32, 2**64)),
             *map(with_seats, ["[1]", "[]", "[2,2]", "[-2]", "[4294967296]", "2", "null"]),
             with_seats("[2]", protocol=1), with_seats("[2,0]").replace('"items":1', '"items":2'),
             GOOD + "\f\n", "\f" + GOOD, GOOD.replace("\n", "\f\n"), GOOD + "\ufeff\n", "\ufeff" * 3 + GOOD,
             GOOD.replace('"9"', "9" * 4933), with_key('"a":[-1.19e4932]'), with_key('"a":1e99999999999999999999'),
             *map(with_key, ['"item":0', "bare:1", '"a":NaN', '"a":(1,2)', '"a":<"b">', '"a":"\t"', '"a":[1,]'])]

NUMBERS = {'"7/2"': "7/2", '"+014/04"': "7/2", "0.1": "1/10", '".5"': "1/2", '"5."': "5", '"010"': "10", "1E+2": "100",
           '"25e-002"': "1/4", '"-0"': "0", r'"\u0037"': "7", str(10**30): str(10**30), '"1e1000"': str(10**1000),
           '"1e-1000"': f"1/{10**1000}"}
NOT_NUMBERS = ['""', '"."', '"-"', '"1/0"', '"1/-2"', '"1.5/2"', '"0x10"', '"1_000"', '" 1"', '"1e"', '"e1"',
               '"1e1001"', '"inf"', '"1\\n"', "null", "true", "[1]"]


def proved_verify(*arguments: str, text: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run([os.environ["PROVED_VERIFY"], *arguments], input=text, capture_output=True, encoding="utf-8")


class Command(unittest.TestCase):
    def both_exit(self, status: int, text: str) -> str:
        verify = subprocess.run([os.environ["SERIATIM"], "verify", "-"], input=text.encode(), capture_output=True)
        proved = proved_verify("-", text=text)
        self.assertEqual((verify.returncode, proved.returncode), (status, status), (text[:1000], proved.stderr))
        self.assertRegex(proved.stdout + proved.stderr,
                         ["^Accepted", r"^Rejected \(.*\): standard input:\d+: ", r"^\S+ standard input:\d+: "][status])
        return proved.stdout

    def test_exit_statuses(self) -> None:
        for status, texts in enumerate([ACCEPTED, REJECTED, MALFORMED]):
            for text in texts:
                with self.subTest(text):
                    self.both_exit(status, text)

    def test_numbers_are_exact(self) -> None:
        for written, meant in NUMBERS.items():
            self.assertIn(f"Welfare: {meant}\n", self.both_exit(0, GOOD.replace('"9"', written)))
        for written in NOT_NUMBERS:
            self.both_exit(2, GOOD.replace('"9"', written))

    def test_the_most_items_need_no_stack(self) -> None:
        wide = GOOD.replace('"items":1', '"items":1000000')
        self.both_exit(0, wide.replace("[0]}", '[0],"utilities":[9],"prices":' + json.dumps([0] * 10**6) + "}"))

    def test_the_release_s_certificates(self) -> None:
        files = [file for file in RELEASE.rglob("*.jsonl") if '"type":"instance"' in file.read_text()[:100]]
        statuses = [subprocess.run([os.environ["SERIATIM"], "verify", file], capture_output=True).returncode
                    for file in files]
        self.assertEqual([proved_verify(str(file)).returncode for file in files], statuses)
        self.assertIn(0, statuses)

    def test_arguments(self) -> None:
        self.assertIn("Usage", proved_verify("--help").stdout)
        for arguments in ([], ["--json"], ["a", "b"], [str(RELEASE / "absent")], [str(RELEASE)]):
            ran = proved_verify(*arguments)
            self.assertEqual((ran.returncode, ran.stdout), (2, ""))
            self.assertRegex(ran.stderr, "^(Usage|seriatim-proved-verify):")


if __name__ == "__main__":
    unittest.main()
