"""One class's wishes as forms and spreadsheets export them, in several languages, each as text and as a workbook."""
import csv
import datetime
import shlex
import tempfile
import unittest
from pathlib import Path

import xlsxwriter

from solving import doubts_of, result_of, solve

AGENTS = ["Ottilie", "Bram", "Yusuf", "Kenna"]
ITEMS = ["Kiln", "Loom", "Forge", "Press"]
VALUES = [[7, 2, 4, 1], [6, 5, 1, 3], [8, 3, 6, 2], [2, 4, 5, 9]]  # 27, or 25 with SEATS
RANKS = [[1, 2, 3, 4], [1, 3, 4, 2], [2, 1, 4, 3], [1, 4, 2, 3]]  # 6
SEATS = [2, 1, 1, 0]
ORDERS = [sorted(ITEMS, key=lambda item: ranks[ITEMS.index(item)]) for ranks in RANKS]
CHOICES = [order[:3] for order in ORDERS]
NUMBERED = [[ITEMS.index(item) + 1 for item in choices] for choices in CHOICES]
AS_RANKS = "--minimize --missing forbid"


def column(heading, *cells):
    return [[heading], *([cell] for cell in (cells if len(cells) > 1 else cells * len(AGENTS)))]


def block(headings, rows):
    return [list(headings), *rows]


def beside(*parts):
    return [sum(pieces, []) for pieces in zip(*parts)]


def times(heading, pattern=None):
    moments = [datetime.datetime(2031, 3, day, 9, 10, day) for day in range(1, 5)]
    return column(heading, *(moment.strftime(pattern) if pattern else moment for moment in moments))


def grid(pattern, rows):
    return block(map(pattern.format, ITEMS), rows)


def spelled(words, rows=RANKS):
    return [[words[number - 1] for number in row] for row in rows]


def pairs(headings, make):
    return block(headings,
                 [make(agent, item, value) for agent, row in zip(AGENTS, VALUES) for item, value in zip(ITEMS, row)])


NAMES = column("Name", *AGENTS)
TABLE = block(ITEMS, VALUES)
MAILS = [f"{name}@example.org" for name in "obyk"]
REMARKS = column("Anything else we should know?", "", "Late, sorry", "", "none")
MICROSOFT = beside(column("ID", 1, 2, 3, 4), times("Start time"), times("Completion time"),
                   column("Email", "anonymous"),
                   column("Name", ""), column("Total points", ""), column("Quiz feedback", ""),
                   column("Last modified time", ""), column("Your name", *AGENTS), column("Points - Your name", ""))
QUALTRICS = beside(times("Start Date"), times("End Date"), column("Response Type", 0), column("IP Address", "10.0.0.1"),
                   column("Progress", 100), column("Duration (in seconds)", 31, 99, 120, 45), column("Finished", 1),
                   times("Recorded Date"), column("Response ID", "R_1", "R_2", "R_3", "R_4"),
                   column("Recipient Last Name", ""), column("Recipient First Name", ""), column("Recipient Email", ""),
                   column("External Data Reference", ""), column("Location Latitude", 51.5),
                   column("Location Longitude", -0.1),
                   column("Distribution Channel", "anonymous"), column("User Language", "EN"),
                   column("What is your name?", *AGENTS))


def qualtrics(answers, import_ids=True):
    texts, *rows = beside(QUALTRICS, answers)
    codes = [text.replace(" ", "") if at < 17 else f"Q{at}_1" for at, text in enumerate(texts)]
    return [codes, texts, *([[f'{{"ImportId":"{code}"}}' for code in codes]] if import_ids else []), *rows]


class Exports(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def saved(self, rows, name):
        with open(self.folder / f"{name}.csv", "w", newline="", encoding="utf-8") as text:
            csv.writer(text).writerows(rows)
        with xlsxwriter.Workbook(self.folder / f"{name}.xlsx",
                                 {"default_date_format": "m/d/yy h:mm:ss", "in_memory": True}) as book:
            sheet = book.add_worksheet()
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
        return [f"{name}.csv", f"{name}.xlsx"]

    def check(self, rows, total, options="", warning=None, agents=AGENTS, items=ITEMS, seats=None):
        others = self.saved(seats, "seats") if seats else [None, None]
        for name, other in zip(self.saved(rows, "main"), others):
            with self.subTest(name, top=rows[0], options=options, seats=seats and seats[0]):
                words = [name, *shlex.split(options), *(["--capacities", other] if other else [])]
                result = result_of(*words, cwd=self.folder)
                self.assertEqual(result["welfare"], total)
                for side, names in ("agents", agents), ("items", items):
                    self.assertCountEqual(result[side], names or result[side])
                dry = solve(*words, "--dry-run", cwd=self.folder)
                self.assertEqual(any((warning or "") in text for text in doubts_of(dry)), bool(warning), dry.stderr)
                self.assertEqual(result_of(name, *shlex.split(dry.stdout), cwd=self.folder), result)

    def refused(self, rows, cause, options=""):
        for name in self.saved(rows, "main"):
            with self.subTest(name, top=rows[0]):
                run = solve(name, *shlex.split(options), cwd=self.folder)
                self.assertEqual(run.returncode, 2, run.stderr)
                self.assertIn(cause, run.stderr)

    def test_headings_of_choices(self):
        for headings in ("1st choice,2nd choice,3rd choice", "Erstwunsch,Zweitwunsch,Drittwunsch",
                         "1. Wahl,2. Wahl,3. Wahl",
                         "Vœu 1,Vœu 2,Vœu 3", "Primera opción,Segunda opción,Tercera opción", "第1希望,第2希望,第3希望",
                         "第一志愿,第二志愿,第三志愿", "Первый выбор,Второй выбор,Третий выбор", "choice_1,choice_2,choice_3",
                         "Pick 3 [First choice],Pick 3 [Second choice],Pick 3 [Third choice]",
                         "What is your first choice?,And your second choice?,And your third choice?"):
            self.check(beside(NAMES, block(headings.split(","), CHOICES)), 6, AS_RANKS)
            self.check(beside(NAMES, block(headings.split(","), NUMBERED)), 6, AS_RANKS, items=list("1234"))
        for headings in "1st,2nd,3rd", "pref1,pref2,pref3", "Rank 1,Rank 2,Rank 3":
            self.check(beside(NAMES, block(headings.split(","), CHOICES)), 6, AS_RANKS)
            self.check(beside(NAMES, block(headings.split(","), NUMBERED)), 6, AS_RANKS, "--layout table", items=None)
        for headings in "Project 1,Project 2,Project 3", "Dewis cyntaf,Ail ddewis,Trydydd dewis":
            self.check(beside(NAMES, block(headings.split(","), CHOICES)), 6, AS_RANKS, "best first")

    def test_choices_in_any_setting(self):
        choices = block(["First choice", "Second choice", "Third choice"], CHOICES)
        self.check(beside([row[::-1] for row in choices], NAMES), 6, AS_RANKS)
        self.check([["Studio wishes"], ["Term", "Spring"], [], *beside(NAMES, choices)], 6, AS_RANKS)
        self.check(beside(times("Zeitstempel", "%d.%m.%Y %H:%M:%S"), column("E-Mail-Adresse", *MAILS), NAMES,
                          column("Klasse", "7a", "7a", "7b", "7a"), column("Age", 12, 13, 12, 12), choices,
                          column("Why is that your first choice?", "fun", "", "clay", ""), REMARKS), 6, AS_RANKS)
        self.check(beside(column("Student ID", 4801, 4802, 4907, 4100), choices), 6, AS_RANKS,
                   agents=["4801", "4802", "4907", "4100"])
        self.check(beside(times("Timestamp"), column("Email Address", *MAILS), choices), 6, AS_RANKS, agents=MAILS)
        self.check(choices, 6, AS_RANKS, agents=None)
        self.check(beside(NAMES, choices)[1:], 6, AS_RANKS)
        self.check(CHOICES, 6, AS_RANKS, agents=None)
        self.check(beside(NAMES, choices)[1:] + [["Zed", "Wheel"]], 7, AS_RANKS, "--ignore Wheel", agents=None,
                   items=None)
        self.check([["Name", "Choices"], *beside(NAMES, choices)[1:]], 6, AS_RANKS)
        self.check(beside(NAMES[1:], NUMBERED), 6, AS_RANKS + " --layout choices", items=list("1234"))
        self.check(beside([[101], [102], [103], [104]], NUMBERED), 6, AS_RANKS + " --layout choices", agents=None,
                   items=None)
        self.check(qualtrics(block([f"{place} choice - Selected Choice" for place in ("First", "Second", "Third")],
                                   CHOICES)),
                   6, AS_RANKS)
        typed = [["Kiln", "Loom", "Forge"], [" KILN", "Press ", "loom"], ["lo om", "kiln", "N/A"],
                 ["Kiln", "forge", ""]]
        self.check(beside(NAMES, block(choices[0], typed)), 6, AS_RANKS)

    def test_a_ranking_in_one_cell(self):
        for join in (";".join, ", ".join, " > ".join, "|".join, "\n".join, str):
            self.check(beside(NAMES, column("Studios", *map(join, ORDERS))), 6, AS_RANKS)
        self.check(beside(NAMES, column("wishes", *(" ".join(map(str, row)) for row in NUMBERED))), 6, AS_RANKS,
                   items=None)
        self.check(beside(MICROSOFT, column("Put the studios in order", *(";".join(order) + ";" for order in ORDERS)),
                          REMARKS),
                   6, AS_RANKS)
        self.check(beside(NAMES, column("Which suit you?", "Kiln;Loom", "Kiln;Loom;Press", "Loom;Forge", "Kiln;Press")),
                   13, "", "ticked boxes")

    def test_grids(self):
        for heading, pattern in (("Marca temporal", "%d/%m/%Y %H:%M:%S"), ("タイムスタンプ", "%Y/%m/%d 午前%H:%M:%S"),
                                 ("Stampa ama", "%d.%m.%Y klo %H.%M.%S"), ("When", "%b %d, %Y %I:%M %p"),
                                 ("Zaman", None)):
            self.check(beside(times(heading, pattern), column("Pwy?", *AGENTS), TABLE), 27)
        form = beside(times("Timestamp"), column("Username", *MAILS), NAMES)
        self.check(beside(form, grid("Rate each [{}]", VALUES), REMARKS), 27)
        self.check(beside(form, column("Shoe size", 38, 44, 41, 39), grid(" [{}]", VALUES)), 27, "", "'Shoe size'")
        self.check(beside(MICROSOFT, TABLE, REMARKS), 27)
        self.check(beside(column("Id", 1, 2, 3, 4), times("Startzeit"), times("Fertigstellungszeit"),
                          column("E-Mail", *MAILS),
                          NAMES, column("Gesamtpunktzahl", ""), column("Zeitpunkt der letzten Änderung", ""), TABLE),
                   27)
        codes, texts, *rows = qualtrics(grid("Order - {}", RANKS))
        self.check([codes, texts, [], *rows], 6, "--minimize")
        self.check([row[2:7] + row[8:] for row in (codes, texts, *rows)], 6, "--minimize")
        self.check(beside(form, grid("Morning [{}]", VALUES), grid("Evening [{}]", VALUES)), 29, "", "'Evening*'",
                   items=None)
        for import_ids in True, False:
            self.check(qualtrics(grid("Please rank - best first - {}", RANKS), import_ids), 6, "--minimize")
        self.check([["Respondent ID", "Start Date", "End Date", "Name", "Rate the studios, please", "", "", ""],
                    *beside(column("", 901, 902, 903, 904), times(""), times(""),
                            column("Open-Ended Response", *AGENTS), TABLE)], 27)
        for words in (["1st", "2nd", "3rd", "4th"], ["First choice", "Second choice", "Third choice", "Fourth choice"],
                      ["1. Wahl", "2. Wahl", "3. Wahl", "4. Wahl"], ["1er choix", "2e choix", "3e choix", "4e choix"]):
            self.check(beside(form, grid("Studios [{}]", spelled(words))), 6, "--minimize")
            self.refused(beside(form, grid("Studios [{}]", spelled(words))), "--maximize")
        scale = ["Yes, please", "Gladly", "If I must", "Never"]
        answers = beside(form, column("Age", 12, 13, 12, 12), grid("How about [{}]", spelled(scale)))
        self.check(answers, 10, "--scores 'yes, please=3,Gladly=2,If I must=1,Never=x'")
        self.refused(answers, "--scores")
        self.refused(answers, "say --scores 'Yes, please=3,Gladly=2,If I must=1,Never=N' instead",
                     "--scores 'Yes, please=3,Gladly=2,If I must=1'")

    def test_words_that_announce_ranks_or_costs(self):
        for rows in (beside(NAMES, grid("Classez les ateliers [{}]", RANKS)), beside(NAMES, grid("rank_{}", RANKS)),
                     beside(NAMES, grid("Priorität [{}]", RANKS)), [["Costs in euros"], *beside(NAMES, TABLE)],
                     beside(NAMES, grid("Rate them (1 = best) [{}]", VALUES)),
                     [["Lower is better"], *beside(NAMES, TABLE)],
                     beside(column("Worker \\ Cost", *AGENTS), TABLE),
                     pairs(["who", "what", "Kosten"], lambda *row: row)):
            self.refused(rows, "say --minimize; if more is, say --maximize")
        items = ["Cost Accounting", *ITEMS[1:]]
        self.check(beside(NAMES, block(items, VALUES)), 27, items=items)
        self.check(pairs(["buyer", "item", "price"], lambda *row: row), 27, "", "say --minimize; if more is")
        self.check(beside(NAMES, block(ITEMS, [[rank % 4 % 3 for rank in row] for row in RANKS])), 1, "--minimize",
                   "0=x")

    def test_columns_and_rows_that_are_no_items_or_agents(self):
        sums = [sum(row) for row in VALUES]
        for extra, warning in [
            (column("Matrikelnummer", 480213, 480977, 471530, 492208), "left out"),
            (column("Age", 21, 22, 22, 23), "'Age'"),
            (column("Phone", 5550100123, 5550100456, 5550100789, 5550100999), None),
            (column("No.", 1, 2, 3, 4), None),
            (column("Total", *sums), None), (column("Average", *(round(total / 4, 1) for total in sums)), None),
            (column("Tutor", "Lee", "Lee", "Kim", "Lee"), "'Tutor'"), (column("Gender", "f", "m", "m", "f"), None),
        ]:
            self.check(beside(NAMES, TABLE, extra), 27, "", warning)
            self.check(beside(NAMES, extra, TABLE), 27, "", warning)
        for extra, total, warning in [(column("Rhif", 480213, 480977, 471530, 492208), 492226, "far above"),
                                      (column("Cyfanswm", *sums), 40, "sums"),
                                      (column("Cymedr", *(total / 4 for total in sums)), 27, "means")]:
            self.check(beside(NAMES, TABLE, extra), total, "", warning, items=None)
            self.check(beside(NAMES, TABLE, extra), 27, f"--ignore {extra[0][0]}")
        totals = [sum(down) for down in zip(*VALUES)]
        self.check([*beside(NAMES, TABLE), [], ["Total", *totals], ["Mean", *(total / 4 for total in totals)]], 27)
        self.check([*beside(NAMES, TABLE), ["Cyfanswm", *totals]], 43, "", "sums", agents=None)
        self.check([*beside(NAMES, TABLE), ["Lleoedd", 20, 25, 20, 30]], 48, "", "--seats-in", agents=None)
        self.check([*beside(NAMES, TABLE), ["Source: the office"]], 27, "--ignore @line6")
        self.check(beside(column("Nom", "Varga", "Lind", "Lind", "Pires"), column("Prénom", *AGENTS), TABLE), 27,
                   agents=["Varga Ottilie", "Lind Bram", "Lind Yusuf", "Pires Kenna"])
        self.check(beside(NAMES, TABLE), 13, "--values-in Kiln --values-in 'f*' --ignore Bram", "'Loom', 'Press'",
                   agents=["Ottilie", "Yusuf", "Kenna"], items=["Kiln", "Forge"])

    def test_choices_whose_first_heading_says_no_1(self):
        for headings in ("choice_0,choice_1,choice_2", "Top choice,Second choice,Third choice", "First,Second,Third",
                         "Preferences,,", "Förstahandsval,Andrahandsval,Tredjehandsval"):
            self.check(beside(NAMES, block(headings.split(","), NUMBERED)), 6, AS_RANKS,
                       "--layout choices" if headings.startswith(("First", "Pref")) else None, items=list("1234"))

    def test_what_stands_beside_choices(self):
        headings = ["Choice 1", "Choice 2", "Choice 3"]
        backups = column("Backup", *(order[3] for order in ORDERS))
        self.check(beside(NAMES, block(headings, CHOICES), backups), 6, AS_RANKS, "say --values-in @2-5")
        self.check(beside(NAMES, block(headings, CHOICES), backups), 6, AS_RANKS + " --ignore Backup")
        mates = block(["Mate 1", "Mate 2"], [[AGENTS[at - 1], AGENTS[at - 2]] for at in range(4)])
        projects = block(["Project 1", "Project 2", "Project 3"], CHOICES)
        self.check(beside(NAMES, mates, projects), 6, AS_RANKS, "from the column 'Project 1'")
        for filler, options in (-1, ""), (0, " --ignore 0"):
            short = beside(NAMES, block(headings, [[1, filler, filler], [2, filler, filler], [1, 3, 4], [4, 1, 2]]))
            self.check(short, 5, AS_RANKS + options, items=list("1234"))
        self.check(short, 5, AS_RANKS, "--ignore 0", items=list("01234"))
        short = [["Kiln", "keine", "keine"], ["Loom", "keine", "keine"], *CHOICES[2:]]
        self.check(beside(NAMES, block(headings, short)), 6, AS_RANKS, "--ignore keine", items=None)
        self.check(beside(NAMES, block(headings, short)), 7, AS_RANKS + " --ignore keine")
        self.check(beside(NAMES, column("Score", 61, 70, 58, 66), column("Preferences", *map(";".join, ORDERS))), 6,
                   AS_RANKS, "'Score' is left out")

    def test_numbers_that_may_be_items(self):
        picks = [[4, 5, 1], [5, 2, 3], [3, 4, 5], [2, 5, 4]]
        lettered = beside(NAMES, block(["Choice A", "Choice B", "Choice C"], picks))
        self.check(lettered, 15, "", "--layout choices", items=None)
        self.check(lettered, 5, "--minimize", "--layout choices", items=None)
        self.check(lettered, 4, "--minimize --layout choices", items=list("12345"))
        rows = [[f"s{at}", *((at + step) % 6 + 1 for step in (0, 1, 3))] for at in range(24)]
        self.check([*rows, ["s24", 2, 2, 1]], 18, "", "--layout choices", agents=None, items=None)

    def test_rankings_with_flaws(self):
        self.check(beside(NAMES, block(ITEMS, RANKS), column("Lefel", 2, 1, 1, 2)), 14, "", "but for 'Lefel'",
                   items=None)
        rows = [[1, 2, 3, 4, 5, 6], [2, 1, 4, 3, 6, 5], [1, 1, 3, 3, 3, 6], [6, 2, 2, 4, 5, 1]]
        self.check(beside(NAMES, block("abcdef", rows)), 22, "", "look like rankings", items=None)

    def test_a_file_that_is_named_for_costs(self):
        for name in self.saved(beside(NAMES, TABLE), "cost_matrix"):
            self.assertIn("the file's name", solve(name, cwd=self.folder).stderr)
            self.assertEqual(doubts_of(solve(name, "--maximize", cwd=self.folder)), [])

    def test_quantities_counters_and_footnotes(self):
        self.check(beside(NAMES, TABLE, column("Weight", 1, 2, 1, 1)), 27, "", "--ignore Weight", items=None)
        self.check(beside(NAMES, column("How old?", 1, 2, 1, 1), TABLE), 27, "", "--ignore 'How old?'", items=None)
        self.check([*beside(NAMES, TABLE), ["Demand", 1, 2, 1, 1]], 27, "", "--seats-in Demand", agents=None)
        self.check(beside(column("Rhif", 1, 2, 3, 4), NAMES, TABLE), 27)
        self.check([*beside(NAMES, TABLE), ["Return by Friday", "", "", "", ""]], 27, "--missing 0",
                   "'Return by Friday' (line 6) is without", agents=None)
        bids = pairs(["reviewer", "paper", "bid"],
                     lambda agent, item, value: [MAILS[AGENTS.index(agent)], ITEMS.index(item), value])
        self.check(bids, 27, agents=MAILS, items=list("0123"))

    def test_lists_with_further_columns(self):
        numbered = [[at, value, item, agent] for at, (agent, item, value) in enumerate(pairs([], lambda *row: row)[1:])]
        self.check(block(["id", "score", "project", "student"], numbered), 27)
        self.check(pairs(["Name", "Class", "Studio", "Rating", "Comment"], lambda agent, item,
                         value: [agent, "7a", item, value, ""]), 27)
        self.check(pairs(["Pwy", "Beth", "Faint", "Pam"], lambda *row: [*row, "because"]), 27, "", "'Pam'")
        self.check(pairs(["student", "project", "score", "capacity"], lambda *row: [*row, SEATS[ITEMS.index(row[1])]]),
                   25)
        two = pairs(["student", "project", "score", "weight"], lambda *row: [*row, 1])
        self.refused(two, "--values-in")
        self.check(two, 27, "--values-in score", "'weight' is left out")
        self.check(two, 4, "--agents-in project --items-in student --values-in weight --ignore score",
                   agents=ITEMS, items=AGENTS)

    def test_seats(self):
        table = beside(NAMES, TABLE)
        turned = [list(down) for down in zip(*table)][1:]
        for word in "Capacity", "Max students", "Plätze", "Number of places", "定員":
            self.check([*table, [word, *SEATS]], 25)
            self.check([table[0], [word, *SEATS], *table[1:]], 25)
            self.check(beside(block(["Project", *AGENTS], turned), column(word, *SEATS)), 25)
        self.check([*table, ["Lleoedd", *SEATS]], 25, "--seats-in Lleoedd")
        self.check([*table, ["Min students", 1, 1, 0, 0], ["Max students", *SEATS]], 25, "", "is not kept")
        self.check(beside(block(["Project", *AGENTS], turned), column("Min", 1, 0, 0, 0), column("Max", *SEATS)), 25,
                   "", "is not kept")
        self.check(beside(block(["Reviewer", *AGENTS], turned), column("Quota", *SEATS)), 25, "", "several items")
        self.check(block(["", *AGENTS], turned), 25, "--layout transposed", seats=list(zip(ITEMS, SEATS)))
        self.check(beside(column("Name", "Max", "Min", "Sum", "Kenna"), TABLE), 27, "", "'Sum'", agents=None)
        studios = column("Studio", *ITEMS)
        self.check(table, 25, "", "--seats-in",
                   seats=beside(studios, column("Athro", "Lee"), column("Lleoedd", *SEATS)))
        for seats in (beside(studios, column("Tutor", "Lee"), column("Maximum", *SEATS)),
                      beside(column("No", 1, 2, 3, 4), column("Title", *ITEMS), column("Group size", *SEATS)),
                      beside(column("lower_bound", 0), column("upper_bound", *SEATS), studios),
                      beside(column("Kurs", *ITEMS), column("Raum", 101, 102, 103, 104),
                             column("max. Teilnehmer", *SEATS)),
                      beside(studios, column("Tutor ID", 7, 8, 9, 6), column("Number of students", *SEATS)),
                      [*beside(studios, column("Seats", *SEATS)), ["Total", 4]],
                      [["Studio", *ITEMS], ["Min", 0, 0, 0, 0], ["Max", *SEATS]], [ITEMS, SEATS]):
            left_out = next((f"'{word}' is left out" for word in seats[0] if word.startswith(("Tutor", "Raum"))), None)
            self.check(table, 25, "", left_out, seats=seats)
            self.check(beside(NAMES, block(["Choice 1", "Choice 2", "Choice 3"], CHOICES)), 5, AS_RANKS, left_out,
                       seats=seats)

    def test_choices_down_a_column(self):
        down = [list(place) for place in zip(*CHOICES)]
        for labels in (["", "First choice", "Second choice", "Third choice"], ["Rank", 1, 2, 3],
                       ["Wunsch", "1. Wahl", "2. Wahl", "3. Wahl"]):
            self.check(beside([[label] for label in labels], block(AGENTS, down)), 6, AS_RANKS)
        self.refused(block(AGENTS, down), "say --layout choices-down")
        options = AS_RANKS + " --layout choices-down"
        self.check(block(AGENTS, down), 6, options)
        self.check(down, 6, options, agents=None)
        self.check(block(AGENTS, [list(place) for place in zip(*NUMBERED)]), 6, options, items=list("1234"))
        self.check(block([*AGENTS, "Zed"], down), 6, options + " --partial", "column 5 is without", agents=None)
        self.check(block(AGENTS, down), 5, options, seats=list(zip(ITEMS, SEATS)))

    def test_items_without_seats(self):
        choices = beside(NAMES, block(["Choice 1", "Choice 2", "Choice 3"], CHOICES))
        items = [*ITEMS, "Wheel"]
        for seats in ([[item] for item in items], [["Studio"], *([item] for item in items)], [items],
                      [["Spring term"], [], ["Studio"], *([item] for item in items)],
                      [["No.", "Studio"], *enumerate(items, 1)],
                      [["Studio", "Notes"], *([item, "new"] for item in items)]):
            self.check(choices, 6, AS_RANKS, items=items, seats=seats)
            self.check(choices, 5, AS_RANKS + " --seats 2", items=items, seats=seats)
        self.check(choices, 6, AS_RANKS, "'Tutor' is left out",
                   seats=beside(column("Studio", *ITEMS), column("Tutor", "Lee")))
        self.check(choices, 4, AS_RANKS + " --seats 3",
                   seats=[["Studio", "Seats"], ["Kiln", ""], *zip(ITEMS[1:], SEATS[1:])])
        rooms = [f"Room {number}" for number in range(1, 5)]
        self.check(beside(NAMES, block(rooms, VALUES)), 27, items=rooms, seats=[[room] for room in rooms])

    def test_a_supervisors_limit_is_not_taken_for_seats_in_silence(self):
        seats = beside(column("Studio", *ITEMS), column("Tutor", "Lee"), column("Tutor limit", *SEATS))
        self.check(beside(NAMES, TABLE), 25, "", "the seats are read from the column 'Tutor limit'", seats=seats)

    def test_a_list_whose_values_are_words(self):
        bids = pairs(["member #", "member name", "entry #", "bid"],
                     lambda agent, item, value: [AGENTS.index(agent), agent, ITEMS.index(item), f"level {value}"])
        for rows in bids, bids[1:]:
            for name in self.saved(rows, "main"):
                self.assertIn("say --layout list --agents-in @2 --items-in @3 --values-in @4",
                              solve(name, cwd=self.folder).stderr)

    def test_answering_twice(self):
        form = beside(times("Timestamp", "%d/%m/%Y %H:%M"), column("Email", *MAILS), NAMES, TABLE)
        self.check([*form, ["28/02/2031 09:00", MAILS[1], "bram", 9, 9, 9, 9]], 27, "", "'Bram' (line 3)")
        self.check([*form, ["05/03/2031 09:00", "b2@example.org", "Bram", 0, 0, 0, 0]], 27, "", "'Bram (2)'",
                   agents=None)
        self.check([*form, ["05/03/2031 09:00", "", "", "", "", "", ""]], 27)


if __name__ == "__main__":
    unittest.main()
