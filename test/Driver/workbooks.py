"""Workbooks as their specifications allow them, and not only as one program writes them."""
import datetime as dt
import io
import random
import struct
import subprocess
import unittest
import zipfile
from pathlib import Path

import openpyxl
import xlwt

DAYS = [dt.datetime(2022, 6, 13), dt.datetime(2022, 6, 14)]
DATED = xlwt.easyxf(num_format_str="YYYY-MM-DD")


def read(contents):
    if not isinstance(contents, bytes):
        contents.save(out := io.BytesIO())
        contents = out.getvalue()
    Path("X.dat").write_bytes(contents)
    result = subprocess.run(["bourse", "prices", "X.dat"], capture_output=True, text=True)
    assert result.returncode in (0, 1), result
    rows = [row.split(",") for row in result.stdout.splitlines()[1:]]
    return [f"{row[0]} {row[1]} {row[5]}" for row in rows], result.stderr


def pack(rows, strings="", formats="", settings=""):
    """A package none of whose parts has its usual name."""
    def link(*targets):
        return "<Relationships>" + "".join(
            f'<Relationship Id="{kind}" Type="x/{kind}" Target="{target}"/>'
            for kind, target in targets) + "</Relationships>"

    parts = {
        "_rels/.rels": link(("officeDocument", "/Book/Main.xml")),
        "book/MAIN.xml": f'<workbook xmlns:r="r"><workbookPr {settings}/>'
                         '<sheet name="S" r:id="worksheet"/></workbook>',
        "book/_rels/main.xml.rels": link(("worksheet", "../my%20sheet.xml"), ("styles", "s.xml"),
                                         ("sharedStrings", "Words.xml")),
        "book/words.xml": f"<sst>{strings}</sst>",
        "book/s.xml": f'<styleSheet><numFmt numFmtId="200" formatCode="{formats}"/>'
                      '<cellXfs><xf numFmtId="0"/><xf numFmtId="200"/></cellXfs></styleSheet>',
        "my sheet.xml": "<worksheet>" + "".join(f"<row>{row}</row>" for row in rows)
                        + "</worksheet>"}
    with zipfile.ZipFile(out := io.BytesIO(), "w") as packed:
        for name, contents in parts.items():
            packed.writestr(name, contents)
    return out.getvalue()


def text(*words):
    return "".join(f'<c t="inlineStr"><is><t>{word}</t></is></c>' for word in words)


def number(value, attributes=""):
    return f"<c {attributes}><v>{value}</v></c>"


def old_book(closes, style=xlwt.Style.default_style):
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    sheet.write(0, 0, "Date")
    sheet.write(0, 1, "Close")
    for row, (day, close) in enumerate(zip(DAYS, closes), 1):
        sheet.write(row, 0, day, DATED)
        if close is not None:
            sheet.write(row, 1, close, style)
    return book, sheet


class Packages(unittest.TestCase):
    def test_strings(self):
        strings = ("<si><r><t>Clo</t></r><r><t>se_x000D_</t></r><rPh><t>Open</t></rPh></si>")
        header = ('<c t="inlineStr"><is><t>Date</t><rPh><t>x</t></rPh></is></c>' + text("Open")
                  + number(0, 't="s"'))
        rows = [header, text("2022-06-13") + number(1) + number(2)]
        self.assertEqual(read(pack(rows, strings)), (["X 2022-06-13 2"], ""))
        self.assertIn("damaged", read(pack(rows))[1])

    def test_day_numbers_and_times(self):
        rows = [text("Date", "Time", "Close"),
                number(43263) + number(0.395833333333, 's="1"') + number(1),
                number(43263) + number(0.5) + number(2)]
        self.assertEqual(read(pack(rows, formats="[h]:mm", settings='date1904="1"'))[0],
                         ["X 2022-06-13 09:30:00 1", "X 2022-06-13 12:00:00 2"])

    def test_cells_that_are_no_prices(self):
        def read_last(cell):
            return read(pack([text("Date", "Close"), text("2022-06-13") + number(5, 's="1"'),
                              text("2022-06-14") + cell], formats="#,##0.00 DM"))

        self.assertIn("the close 'TRUE' is not a number", read_last(number(1, 't="b"'))[1])
        self.assertEqual(read_last(number("#DIV/0!", 't="e"'))[0], ["X 2022-06-13 5"])
        self.assertIn("X.dat:3: warning: the close is a formula", read_last("<c><f>A1</f></c>")[1])

    def test_merges_and_hidden_sheets(self):
        book = openpyxl.Workbook()
        for row in (["Prices"], [None, "A", None, "B"], [None, *["Open", "Close"] * 2],
                    [DAYS[0], 1, 2, 3, 4]):
            book.active.append(row)
        for cells in ("A1:E1", "B2:C2", "D2:E2"):
            book.active.merge_cells(cells)
        hidden = book.create_sheet("Old")
        hidden.sheet_state = "hidden"
        for row in (["Date", "Close"], [DAYS[0], 9]):
            hidden.append(row)
        self.assertEqual(read(book)[0], ["A 2022-06-13 2", "B 2022-06-13 4"])
        book.active.delete_rows(4)
        self.assertEqual(read(book)[0], ["X 2022-06-13 9"])


class OldWorkbooks(unittest.TestCase):
    def test_numbers(self):
        money = xlwt.easyxf(num_format_str="[$MYR] #,##0.00;[Red]0")
        for closes in ([7, -3], [1.25, 12.34], [1 / 3, 2**40]):
            self.assertEqual(read(old_book(closes, money)[0])[0],
                             [f"X {day.date()} {close}" for day, close in zip(DAYS, closes)])

    def test_errors_and_formulas(self):
        book, sheet = old_book([5, None])
        sheet.row(2).set_cell_error(1, 0x2A)
        self.assertEqual(read(book)[0], ["X 2022-06-13 5"])
        book = old_book([5, xlwt.Formula("B2+1")])[0]
        self.assertIn("formula", read(book)[1])
        book.save(out := io.BytesIO())
        stored = out.getvalue().replace(b"\3\0\0\0\0\0\xff\xff", struct.pack("<d", 6))
        self.assertEqual(read(stored), (["X 2022-06-13 5", "X 2022-06-14 6"], ""))

    def test_strings_over_many_records_and_merges(self):
        book = xlwt.Workbook()
        book.dates_1904 = True
        sheet = book.add_sheet("S")
        names = [f"{'Ж' * (index % 2)}N{index:04}{'x' * 60}" for index in range(900)]
        for column, heading in enumerate(["Date", "Symbol", "Close"]):
            sheet.write(0, column, heading)
        sheet.write_merge(1, len(names), 0, 0, DAYS[0], DATED)
        for row, name in enumerate(names, 1):
            sheet.write(row, 1, name)
            sheet.write(row, 2, row)
        self.assertCountEqual(read(book)[0], [f"{name} 2022-06-13 {row}"
                                              for row, name in enumerate(names, 1)])

    def test_damage_is_no_crash(self):
        old_book([5, 6])[0].save(out := io.BytesIO())
        draw = random.Random(1)
        for _ in range(60):
            damaged = bytearray(out.getvalue())
            for _ in range(6):
                damaged[draw.randrange(8, 2200)] = draw.choice([0, 1, 255, draw.randrange(256)])
            read(bytes(damaged))


unittest.main()
