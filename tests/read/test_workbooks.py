"""Workbooks from openpyxl, from XlsxWriter (which writes Excel's XML), from LibreOffice, and damaged ones."""
import datetime
import struct
import tempfile
import unittest
import zipfile
from fractions import Fraction
from pathlib import Path

import openpyxl
import xlsxwriter

from solving import result_of, solve

ROWS = [["name", "Büro", 101], ["山田", 9.1, 1], ["A & <B>", 10, 8.2]]
SHEET = "xl/worksheets/sheet1.xml"


def sheet_xml(rows):
    return f"<x:worksheet xmlns:x='main'><x:sheetData>{rows}</x:sheetData></x:worksheet>"


class Workbooks(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def saved(self, rows, change=lambda book: None, name="book.xlsx"):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        change(book)
        book.save(self.folder / name)
        return self.folder / name

    def with_parts(self, parts):
        path = self.folder / "changed.xlsx"
        with zipfile.ZipFile(self.saved(ROWS)) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
            for name in old.namelist():
                new.writestr(name, parts.get(name, old.read(name)))
        return path

    def assert_reads_rows(self, *arguments):
        result = result_of(*arguments)
        self.assertEqual((result["agents"], result["items"], result["welfare"]),
                         (["山田", "A & <B>"], ["Büro", "101"], Fraction("17.3")))

    def assert_refused(self, path, cause, *options):
        run = solve(path, *options)
        self.assertEqual(run.returncode, 2, run.stdout)
        self.assertIn(cause, run.stderr)

    def test_openpyxl(self):
        self.assert_reads_rows(self.saved(ROWS))
        self.assert_reads_rows(self.saved([["Bids"], [], *([None, *row, None] for row in ROWS)]))

    def test_xlsxwriter_with_shared_and_inline_strings(self):
        for inline in (False, True):
            path = self.folder / "excel.xlsx"
            with xlsxwriter.Workbook(path, {"constant_memory": inline}) as book:
                sheet = book.add_worksheet()
                money = book.add_format({"num_format": '[Red]#,##0.00 "days"'})
                sheet.write_row("B2", ROWS[0])
                sheet.write_rich_string("B3", "山", book.add_format({"bold": True}), "田")
                sheet.write_formula("C3", "=9+0.1", money, 9.1)
                sheet.write_string("D3", "1")
                sheet.write_blank("F3", None, money)
                sheet.write_row("B4", ROWS[2])
            self.assert_reads_rows(path)

    def test_libreoffice(self):
        self.assert_reads_rows(Path(__file__).with_name("libreoffice.xlsx"))

    def test_seventeen_digits_phonetic_guides_and_cells_without_references(self):
        name = "<x:c t='inlineStr'><x:is><x:t>山田_x000D_</x:t><x:rPh><x:t>ヤマダ</x:t></x:rPh></x:is></x:c>"
        cells = "".join(f"<x:c><x:v>{number}</x:v></x:c>" for number in ("9.0999999999999996", "7.0000000000000007E-2"))
        path = self.with_parts({SHEET: sheet_xml(f"<x:row>{name}{cells}</x:row>")})
        result = result_of(path)
        self.assertEqual((result["agents"], result["welfare"]), (["山田"], Fraction("9.1")))
        self.assertEqual(result_of(path, "--minimize")["welfare"], Fraction("0.07"))

    def test_sheets(self):
        def add_others(book):
            book.create_sheet("Old", 0).sheet_state = "hidden"
            book.create_sheet("Small").append([5, 7])
            book.active = 1
        path = self.saved(ROWS, add_others)
        self.assert_reads_rows(path)
        self.assertIn("the sheet 'Sheet' is read", solve(path).stderr)
        self.assertEqual(result_of(path, "--sheet", "small")["welfare"], 7)
        self.assert_refused(path, "no sheet 'Big'; --sheet can choose among 'Old', 'Sheet', 'Small'", "--sheet", "Big")
        self.assert_refused(path, "empty", "--sheet", "Old")

    def test_a_refusal_says_what_had_been_assumed(self):
        self.assert_refused(self.saved([["Bids"], [], ["name", "a"], ["Ann", "high"], ["Bo", 1]]), "taken for a title")

    def test_lists_blanks_and_capacities(self):
        path = self.saved([["Ann", "a", 5], ["Bo", "a", 4], ["Bo", "b", None]])
        self.assert_refused(path, "3:3: the cell is blank")
        seats = self.saved([["item", "seats"], ["a", 2]], name="seats.xlsx")
        self.assertEqual(result_of(path, "--missing", "0", "--capacities", seats)["welfare"], 9)

    def test_dates_are_names_but_never_values(self):
        day = datetime.date(2024, 1, 2)
        self.assertEqual(result_of(self.saved([["name", day, datetime.time(9, 30)], ["Ann", 1, 2]]))["items"],
                         ["2024-01-02", "09:30"])
        for cell, cause in [(day, "'2024-01-02' is not"), (True, "'TRUE' is not"), ("#DIV/0!", "'#DIV/0!' is not"),
                            ("=1+1", "the formula in C4 has no saved result")]:
            self.assert_refused(self.saved([*ROWS, ["Cy", 1, cell]]), f"4:3: {cause}", "--missing", "0")

    def test_hidden_columns_merged_names_and_formulas_that_were_calculated(self):
        def change(book):
            book.active.column_dimensions["C"].hidden = True
        self.assertIn("column 3 is hidden, but read like the others", solve(self.saved(ROWS, change)).stderr)
        rows = [["agent", "item", "value"], ["Ann", "a", 5], [None, "b", 1], ["Bo", "a", 4], [None, "b", 3]]
        path = self.saved(rows, lambda book: [book.active.merge_cells(cells) for cells in ("A2:A3", "A4:A5")])
        self.assertEqual(result_of(path)["welfare"], 8)
        cells = "<c><f>1-1</f><v>0</v></c><c><f>1+1</f><v>2</v></c>"
        self.assertEqual(result_of(self.with_parts({SHEET: sheet_xml(f"<row>{cells}</row>")}))["welfare"], 2)

    def test_a_sheet_of_seats_that_does_not_fit_is_not_passed_over_in_silence(self):
        path = self.saved(ROWS, lambda book: book.create_sheet("Capacities").append(["Attic", 2]))
        self.assertIn("warning: %s: the sheet 'Capacities' speaks of seats, but is not used" % path, solve(path).stderr)
        self.assert_refused(path, "[Capacities]:1:1: there is no item 'Attic'", "--capacities-sheet", "capacities")

    def test_durations_are_hours(self):
        def as_minutes(book):
            book.active["C2"].number_format = "[mm]:ss"
        rows = [["name", "a", "b"], *([name, datetime.timedelta(minutes=one), datetime.timedelta(minutes=other)]
                                      for name, one, other in (("Ann", 90, 20), ("Bo", 1510, 1600)))]
        path = self.saved(rows, as_minutes)
        self.assertEqual(result_of(path, "--minimize")["welfare"], Fraction(1530, 60))
        self.assertIn("durations are read as hours", solve(path).stderr)

    def test_a_first_sheet_that_makes_no_sense_leads_to_the_one_that_does(self):
        def add_others(book):
            for name, rows in ("Notes", [["Mind the gap"]]), ("The ranks", ROWS):
                sheet = book.create_sheet(name)
                for row in rows:
                    sheet.append(row)
        for first in ([["Read me"], ["Fill in the next sheet"]], [["Project", "Max"], ["Büro", 2], [101, 1]], [],
                      [["Project", "Tutor", "Room"], ["Büro", "Lee", 5], ["Lab", "Kim", 7]],
                      [["Project", "Tutor", "Area"], ["Büro", "Lee", "Law"], ["Lab", "Kim", "Art"]],
                      [["Name", "Year", "GPA"], ["Ann", 2, 3.5], ["Bo", 3, 3.1]],
                      [["Name", "Email"], ["Ann", "a@example.org"], ["Bo", "b@example.org"]]):
            with self.subTest(first):
                run = solve(self.saved(first, add_others))
                lead = next(line for line in run.stderr.splitlines() if not line.startswith("note: "))
                self.assertRegex(lead, r"^[^;]*; if they are on 'The ranks', say --sheet 'The ranks'( \[|$)")
        self.assertNotIn("say --sheet", solve(self.saved(ROWS, add_others)).stderr)

    def test_damage(self):
        for sheet, cause in [
            ("<a><b></a>", "is damaged: mismatched tag"),
            ("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>", "has a document type"),
            ("<a>" * 100, "nested deeper than the limit"),
            (f"<a b='{'c' * 2_000_000}'/>", "a tag longer than the limit"),
            (sheet_xml("<row r='1'><c r='B1'/><c r='A1'/></row>"), "out of order"),
            (sheet_xml("<row r='99999999999'/>"), "outside the sheet"),
            (sheet_xml("<row><c t='s'><v>99</v></c></row>"), "this cell's text is missing"),
            (sheet_xml(f"<row><c><v>{'1' * 200_000}</v></c></row>"), "a cell is longer than the limit"),
            (sheet_xml("".join(f"<c r='XFD{row}'><v>1</v></c>" for row in range(1, 9999))), "past the limit"),
            (sheet_xml("<c r='A1'><v>1</v></c><c r='XFD99999'><v>1</v></c><mergeCell ref='A1:XFD99999'/>"), "merged"),
        ]:
            self.assert_refused(self.with_parts({SHEET: sheet}), cause)
        self.assert_refused(self.with_parts({"_rels/.rels": "<a/>"}), "no xlsx workbook")
        path = self.saved(ROWS)
        path.write_bytes(path.read_bytes()[:-100])
        self.assert_refused(path, "is not a whole xlsx workbook")

    def test_a_sheet_that_inflates_is_refused_whatever_size_it_declares(self):
        for declared, cause in [(4_000_000_000, "past the limit of"), (1000, "unpack")]:
            path = self.with_parts({SHEET: sheet_xml(" " * 1_000_000)})
            archive = bytearray(path.read_bytes())
            unpacked_size_in_directory = archive.rindex(SHEET.encode()) - 22
            struct.pack_into("<I", archive, unpacked_size_in_directory, declared)
            path.write_bytes(archive)
            self.assert_refused(path, cause)


if __name__ == "__main__":
    unittest.main()
