"""`seriatim prove`, with the number classes and the learners of examples/prove."""
import json
import os
import pty
import signal
import subprocess
import sys
import unittest
from pathlib import Path
from xml.etree import ElementTree

import jsonschema

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from harness import HERE, ROOT, SERIATIM, KitTest  # noqa: E402

SCHEMAS = {name: json.loads((ROOT / "schemas" / name).read_text())
           for name in ("proof.schema.json", "report.schema.json", "message.schema.json")}
REPORT = jsonschema.Draft7Validator(SCHEMAS["proof.schema.json"],
                                    resolver=jsonschema.RefResolver("", SCHEMAS["proof.schema.json"], store=SCHEMAS))


def example(name):
    path = ROOT / "examples" / name
    return [sys.executable, "-BS", path] if path.suffix == ".py" else ["node", path]


def python_doing(deed):
    return [sys.executable, "-BS", HERE / "prove/learner.py", deed]


def javascript_doing(deed):
    return ["node", "--input-type=module", "-e", f"""
        import {{ Value, query, serve }} from {json.dumps((ROOT / "examples/prove/symbolic.mjs").as_uri())};
        serve(() => {{ const one = query(0, []).value; {deed}; return [0]; }});"""]


class ProveTest(KitTest):
    def prove(self, command, *options):
        sizes = [] if "--agents" in options else ["--agents", 2]
        done = self.seriatim("prove", "--json", *sizes, *options, "--", *command)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        report = json.loads(done.stdout)
        REPORT.validate(report)
        self.assertEqual(done.returncode == 0, report["verdict"] == "proved")
        return report

    def assert_proved(self, command, *options):
        report = self.prove(command, *options)
        self.assertEqual(report["verdict"], "proved", report)
        return report

    def assert_fails(self, command, verdict, *options):
        report = self.prove(command, *options)
        self.assertEqual([failure["verdict"] for failure in report["failures"]], [verdict], report)
        self.assertEqual(report["verdict"], "fail")
        return report["failures"][0]

    def assert_unknown(self, command, reason, *options, cause=""):
        report = self.prove(command, *options)
        self.assertEqual((report["verdict"], report.get("unknown", {}).get("reason")), ("unknown", reason), report)
        self.assertIn(cause, report["unknown"]["cause"])
        self.assertEqual((report["failures"], report["whole"]), ([], False))
        return report["unknown"]


class Examples(ProveTest):
    def test_the_docs_show_what_a_newcomer_sees(self):
        page = (ROOT / "docs/prove.md").read_text()
        self.assertIn((ROOT / "examples/prove/every_order.py").read_text().split("\n", 1)[1], page)
        self.assertIn(self.seriatim("prove", "--", *example("prove/every_order.py"), status=0).stdout, page)

    def test_the_others_are_proved_and_pass_the_kit(self):
        for name in "prove/paper_algorithm.py", "prove/search.mjs":
            report = self.assert_proved(example(name), "--items", 3)
            self.assertTrue(report["whole"])
            self.assertEqual([(size["agents"], size["items"]) for size in report["queries"]],
                             [(1, 1), (1, 2), (1, 3), (2, 2), (2, 3)])
            self.assert_passes(example(name), "--max-agents", 3, "--cases", 200)

    def test_seriatim_s_own_command_is_proved_over_the_wire(self):
        for options, most in (["--learner", "paper", "--states"], 17), (["--learner", "auction"], 4):
            report = self.assert_proved([SERIATIM, "learn", *options], "--items", 3)
            self.assertEqual(report["queries"][-1], {"agents": 2, "items": 3, "most": most})

    def test_the_needle_passes_the_kit_but_is_found_and_replayed(self):
        needle = example("prove/needle.py")
        self.assert_passes(needle, "--max-agents", 3, "--cases", 300)
        failure = self.assert_fails(needle, "suboptimal")
        self.assertEqual(sorted(sum(failure["instance"]["values"], [])), ["0", "0", "0", "987654321"])
        self.assertEqual(self.failure(needle, "--replay", failure["saved"])["instance"], failure["instance"])
        self.assertIn("seriatim test --replay", self.seriatim("prove", "--", *needle, status=1).stdout)

    def test_learners_of_plain_numbers_are_told_so(self):
        for name in "learners/brute_force.py", "learners/search.mjs":
            self.assert_unknown(example(name), "not-symbolic", cause="does not seem to speak")
        # This one takes a missing value for 0, and does not even crash.
        script = (ROOT / "examples/learners/brute_force.py").read_text().replace('["value"]', '.get("value", 0)')
        self.assert_unknown([sys.executable, "-c", script], "not-symbolic")


class NumberClasses(ProveTest):
    def test_python_computes_as_fractions_do(self):
        # Each outcome shows in the queries, which must be the same on the path's own numbers.
        self.assert_proved(python_doing("""
for holds in (3 - one / 2 > other * Fraction(2, 3), Fraction(1, 3) >= -one + 2 * other, abs(one - other) <= 1, not one,
              0.5 < +one, one != 2, one < math.inf, -math.inf >= one, one == math.nan, one == None, one - one == 0,
              copy.deepcopy([one])[0] > other, isinstance(one, Fraction)):
    query(int(holds), [])"""))

    def test_python_reports_what_it_cannot_follow_even_if_that_is_caught(self):
        for deed in ("float(one)", "int(one)", "f'{one}'", "{one}", "one.denominator", "one * other",
                     "1 / (one + 1)", "one + 0.5", "one // 2", "one < decimal.Decimal(1)"):
            with self.subTest(deed):
                self.assert_unknown(python_doing(f"try: {deed}\nexcept Exception: pass"), "unfollowable",
                                    cause="at deed:1")

    def test_javascript_computes_alike_on_unknowns_and_numbers(self):
        learner = javascript_doing("""
            const third = one.over(-3).plus("1/2").times(Value.of(2)).minus(one.minus(one));
            if (`${Value.of("1/2").over("-3/4").plus(1n)}` !== "1/3") throw new Error();
            for (let step = -1; step < third.compare("1/3"); ++step) query(0, []);
            if (one.equals(1) !== third.equals("1/3") || one.above(1) !== third.below("1/3")) throw new Error()""")
        report = self.assert_proved(learner, "--agents", 1, "--budget", 3)
        self.assertEqual((report["paths"], report["queries"][0]["most"]), (3, 3))

    def test_javascript_reports_what_it_cannot_follow_even_if_that_is_caught(self):
        for deed in "one < 1", "`${one}`", "one.times(one)", "Value.of(1).over(one)":
            self.assert_unknown(javascript_doing(f"try {{ {deed} }} catch {{}}"), "unfollowable", "--agents", 1)


class Verdicts(ProveTest):
    def test_faults_on_one_rare_instance_are_found(self):
        for verdict, deed in {"crash": "os._exit(3)", "illegal-query": "query(0, [0])", "timeout": "time.sleep(600)",
                              "over-budget": "[query(0, []) for _ in range(40)]",
                              "protocol-error": "os.write(1, b'<oh>\\n')"}.items():
            with self.subTest(verdict):
                failure = self.assert_fails(python_doing(f"if 7 * one == 1: {deed}"), verdict, "--timeout", 1)
                self.assertIn("1/7", failure["instance"]["values"][0])

    def test_a_learner_that_changes_its_mind_is_unknown(self):
        self.assert_unknown(python_doing("one > runs"), "not-deterministic")
        self.assert_unknown(python_doing("one > other; unknown or query(0, [])"), "unconfirmed")

    def test_bad_comparisons_prove_nothing(self):
        for cause, keys in {"named unknown 99": "terms={99: 1}, op='>'", "named unknown": "terms={0: 1, 1: 1}, op='>'",
                            "'<'": "terms={}, op='<'", "'00'": "terms={'00': 1}, op='>'",
                            "limit of 2000": "terms={}, constant='7' * 2001, op='>'"}.items():
            deed = f"one > other; unknown and ask(type='compare', {keys})"
            self.assert_unknown(python_doing(deed), "unconfirmed", cause=cause)

    def test_states_are_ignored_but_not_for_ever(self):
        self.assert_proved(python_doing("unknown and send(type='state', weights='?')"))
        self.assert_unknown(python_doing("while unknown: os.write(1, b'{\"type\":\"state\"}\\n' * 999)"), "long-path")

    def test_the_time_limit_ends_even_a_silent_learner(self):
        self.assert_unknown(python_doing("time.sleep(600)"), "out-of-time", "--time", 0.5, "--timeout", 600)

    def test_the_learner_s_last_words_are_shown(self):
        unknown = self.assert_unknown(python_doing("one > other; assert not unknown, 'puzzled'"), "unconfirmed")
        self.assertIn("puzzled", unknown["stderr"])

    def test_the_symbolic_messages_follow_their_schema(self):
        exchanges = self.assert_unknown(python_doing("one / 2 > other - 1; int(one)"), "unfollowable")["exchanges"]
        messages = [json.loads(exchange["line"]) for exchange in exchanges]
        self.assertEqual({message["type"] for message in messages},
                         {"query", "answer", "compare", "truth", "unfollowable"})
        for message in messages:
            jsonschema.validate(message, SCHEMAS["message.schema.json"])


class Tables(ProveTest):
    def test_the_hungarian_method_is_proved_for_costs_alone(self):
        report = self.assert_proved(example("prove/hungarian.py"), "--table", "--minimize", "--with", "negative")
        self.assertIn("as costs; with negative", report["summary"])
        failure = self.assert_fails(example("prove/hungarian.py"), "suboptimal", "--table")
        self.assertEqual(self.failure(example("prove/hungarian.py"), "--replay", failure["saved"])["verdict"],
                         "suboptimal")

    def test_javascript_takes_tables_payments_halves_and_infinities(self):
        def solver(paid):
            return ["node", "--input-type=module", "-e", f"""
                import {{ Value, serveTables }} from {json.dumps((ROOT / "examples/prove/symbolic.mjs").as_uri())};
                serveTables((rows) => {{
                  let [winner, best, second] = [-1, Value.of(-Infinity), Value.of(-Infinity)];
                  rows.forEach(([bid], agent) => {{
                    if (bid?.times(0.5).above(best.over(2))) [winner, best, second] = [agent, bid, best];
                    else if (bid?.above(second)) second = bid;
                  }});
                  if (rows[0].length > 1) return pairs(rows);
                  if (winner < 0) return {{ infeasible: true }};
                  const due = second.plus(1).equals(-Infinity) ? 0 : {paid};
                  return {{ matching: rows.map((_, agent) => (agent === winner ? 0 : null)),
                            payments: rows.map((_, agent) => (agent === winner ? due : 0)) }};
                }});
                function pairs([[a, b], [c, d]]) {{
                  const [straight, crossed] = [a && d && a.plus(d), b && c && b.plus(c)];
                  if (!straight && !crossed) return {{ infeasible: true }};
                  return straight && !crossed?.above(straight) ? [0, 1] : [1, 0];
                }}"""]
        options = "--table", "--with", "more-agents,forbidden,negative"
        self.assertEqual(self.assert_proved(solver("second"), *options)["payments"], "proved")
        self.assert_fails(solver("second.equals(987654) ? best : second"), "wrong-payments", *options)


class NoWrongProof(ProveTest):
    def learner(self, body):
        return [sys.executable, "-BS", "-c", f"import sys; sys.path.insert(0, {str(ROOT / 'examples/prove')!r})\n"
                f"from itertools import permutations\nimport symbolic\n{body}\nsymbolic.serve(learn)"]

    def test_a_buffer_that_only_grows(self):
        self.assert_fails(self.learner("""
scores = []
def learn(agents, items):
    orders = list(permutations(range(agents)))
    scores.extend([0] * (len(orders) - len(scores)))
    for place, order in enumerate(orders):
        scores[place] = sum(symbolic.query(agent, order[:turn])[1] for turn, agent in enumerate(order))
    return orders[scores.index(max(scores))]"""), "crash")

    def test_a_cache_across_instances_is_named(self):
        failure = self.assert_fails(self.learner("""
import functools
ask = functools.cache(symbolic.query)
def learn(agents, items):
    return max(permutations(range(agents)),
               key=lambda order: sum(ask(agent, order[:turn])[1] for turn, agent in enumerate(order)))
"""), "suboptimal")
        self.assertTrue(failure["earlier"])


class Options(ProveTest):
    LEARNER = example("prove/every_order.py")

    def test_shards_and_jobs_cover_the_same_paths_and_a_shard_is_never_the_whole(self):
        whole = self.assert_proved(self.LEARNER, "--items", 3)
        self.assertEqual(self.assert_proved(self.LEARNER, "--items", 3, "--jobs", 3), whole)
        shards = [self.assert_proved(self.LEARNER, "--items", 3, "--shard", f"{number}/2") for number in (1, 2)]
        self.assertEqual(sum(shard["paths"] for shard in shards), whole["paths"])
        self.assertEqual([(shard["shard"], shard["whole"]) for shard in shards], [("1/2", False), ("2/2", False)])
        text = self.seriatim("prove", "--agents", 2, "--shard", "2/2", "--", *self.LEARNER, status=0).stdout
        self.assertRegex(text, r"\nSHARD 2/2 PROVED: .* only when all 2 shards are.\n$")

    def test_junit_shows_unknown_as_an_error(self):
        for deed, kind in {"pass": None, "os.write(1, b'<&\\n')": "failure", "int(one)": "error"}.items():
            self.prove(python_doing(deed), "--junit", "proof.xml")
            cases = ElementTree.parse(self.folder / "proof.xml").iter("testcase")
            self.assertEqual([case[0].tag if len(case) else None for case in cases], [None, kind])

    def test_bad_usage_is_refused(self):
        for options in (["--agents", 6], ["--agents", 3, "--items", 2], ["--shard", "300/300"], ["--time", "soon"],
                        ["--shard", "1/9999999999"]):
            self.assertEqual(self.seriatim("prove", *options, "--", *self.LEARNER, status=2).stdout, "")
        self.seriatim("prove", status=2)
        self.seriatim("prove", "--jobs", 2, "--", "./no-such-learner", status=2)

    def test_progress_shows_on_a_terminal_and_a_signal_leaves_no_verdict(self):
        terminal, its_other_end = pty.openpty()
        self.addCleanup(os.close, terminal)
        with subprocess.Popen([SERIATIM, "prove", "--jobs", "2", "--junit", "proof.xml", "--",
                               *python_doing("time.sleep(0.05)")],
                              cwd=self.folder, stdout=subprocess.PIPE, stderr=its_other_end) as process:
            os.close(its_other_end)
            self.assertRegex(os.read(terminal, 100), rb"\d x \d: \d+ path")
            process.send_signal(signal.SIGTERM)
            self.assertEqual(process.communicate(timeout=60)[0], b"")
        self.assertEqual((process.returncode, list(self.folder.iterdir())), (-signal.SIGTERM, []))


if __name__ == "__main__":
    unittest.main()
