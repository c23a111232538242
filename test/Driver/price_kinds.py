"""The same bars, saved in many ways, give the same rows; what cannot be read is refused."""
import datetime as dt
import gzip
import io
import json
import subprocess
import unittest
import zipfile
from pathlib import Path

import openpyxl
import xlwt

NAMES = ["Date", "Open", "High", "Low", "Close", "Volume"]
BARS = [[dt.datetime(2022, 6, day), base, base + 2.5, base - 1, base + 1.25, volume]
        for day, base, volume in [(13, 20, 700), (14, 23, 90), (15, 21, 4100), (16, 25, 350)]]
ROWS = [f"X,{bar[0].date()}," + ",".join(map(str, bar[1:])) for bar in BARS]


def epoch(time):
    return int((time - dt.datetime(1970, 1, 1)).total_seconds())


def lists(spell=lambda time: str(time.date())):
    return [[spell(bar[0]), *bar[1:]] for bar in BARS]


def table(header=",".join(NAMES), rows=None):
    return "".join(f"{line}\n" for line in [header, *(
        ",".join(map(str, row)) for row in rows or lists())] if line)


def save(book):
    book.save(out := io.BytesIO())
    return out.getvalue()


def xlsx(start):
    book = openpyxl.Workbook()
    book.epoch = start
    book.active.append(["Notes"])
    sheet = book.create_sheet("Prices")
    for row in [NAMES, *BARS]:
        sheet.append(row)
    return save(book)


def xls():
    book = xlwt.Workbook()
    sheet, dated = book.add_sheet("Prices"), xlwt.easyxf(num_format_str="M/D/YY")
    for row, cells in enumerate([NAMES, *BARS]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell, *[dated] * (column == 0))
    return save(book)


def archive(members):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, contents in members.items():
            packed.writestr(name, contents)
    return out.getvalue()


def read(contents, *options):
    Path("X.dat").write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    result = subprocess.run(["bourse", "prices", *options, "X.dat"], capture_output=True, text=True)
    assert result.returncode in (0, 1), result
    return result.stdout.splitlines()[1:], result.stderr


COLUMNS = dict(zip(["timestamp", *map(str.lower, NAMES[1:])], zip(*lists(epoch))))
SAME = {
    "gzip": gzip.compress(table().encode()),
    "zip": archive({"read me.txt": "Hello", "a/X.csv": table(), "__MACOSX/._X.csv": "\0"}),
    "xlsx": xlsx(dt.datetime(1899, 12, 30)), "xlsx 1904": xlsx(dt.datetime(1904, 1, 1)),
    "xls": xls(),
    "records": json.dumps([dict(zip(NAMES, row)) for row in lists()]),
    "lists": json.dumps({"result": {"PAIR": lists(epoch), "last": 1}}),
    "columns": json.dumps(COLUMNS),
    "named lists": json.dumps({"dataset": {"column_names": NAMES, "data": lists()}}),
    "by date": json.dumps({"Series": {row[0]: dict(zip(NAMES[1:], row[1:])) for row in lists()}}),
    "pandas": json.dumps({name: {epoch(bar[0]) * 1000: bar[at] for bar in BARS}
                          for at, name in enumerate(NAMES) if at}),
    "east of UTC": json.dumps({"result": [{
        "meta": {"gmtoffset": 43200}, "timestamp": [time - 7200 for time in COLUMNS["timestamp"]],
        "indicators": {"quote": [{**COLUMNS, "timestamp": None}]}}]}),
    "GBK": table("日期,开盘,最高,最低,收盘,成交量").encode("gbk"),
    "Big5": table("日期,開盤價,最高價,最低價,收盤價,成交股數").encode("big5"),
    "Shift-JIS": table("日付,始値,高値,安値,終値,出来高",
                       lists(lambda time: f"2022年6月{time.day}日")).encode("sjis"),
    "EUC-KR": table("날짜,시가,고가,저가,종가,거래량").encode("euc-kr"),
    "1251": table("Дата,Открытие,Максимум,Минимум,Закрытие,Объем").encode("cp1251"),
    "quantmod": table("Index," + ",".join("X." + name for name in NAMES[1:])),
    "trade count": table("", [row + [9000] for row in lists(epoch)]),
    "average": table("", [[*row[:5], row[1] + 0.5, row[5], 12] for row in lists(epoch)]),
    "day numbers": table("", lists(lambda time: (time - dt.datetime(1899, 12, 30)).days)),
    "epoch last": table("o,h,l,c,v,when", [row[1:] + row[:1] for row in lists(epoch)]),
    "CRSP": table("date,OPENPRC,ASKHI,BIDLO,PRC,VOL,CFACPR", [
        [row[0], *(-2 * price for price in row[1:5]), row[5], 2] for row in lists()]),
    "time first": table(rows=[["16:00", 1, 2, 1, 2, 5], *lists()]),
    "dividend row": table() + "2022-06-16,0.2 Dividend\n",
}
REFUSED = [
    (table("Date,Open,Low,High,Close,Volume"), "headings do not fit"),
    (table("Dátum,Nyitó,Csúcs,Mély,Záró,Darab", [[row[0], *(x + 90 for x in row[1:])]
                                                 for row in lists()]), "no column is headed"),
    (table("Date,ก,ข,ค,ง,จ"), "no column is headed"),
    (table() + "2022-06-17,25,2x\n", "X.dat:6: error"),
    (table() + "2022-06-16,1,2,1,2,5\n", "--duplicates"),
    ("Date,Close\n202101,5\n202102,6\n", "error"),
    (b"PAR1\0\0", "Parquet"), ('{"cash": 5}', "no prices")]


class PriceKinds(unittest.TestCase):
    def test_same_rows(self):
        for kind, contents in SAME.items():
            with self.subTest(kind):
                self.assertEqual(read(contents)[0], ROWS)

    def test_refusals(self):
        for contents, message in REFUSED:
            with self.subTest(message):
                self.assertIn(message, read(contents)[1])

    def test_downloads_cut_short(self):
        for kind in ("gzip", "zip", "xlsx", "xls", "records"):
            with self.subTest(kind):
                self.assertIn("error", read(SAME[kind][:len(SAME[kind]) // 2])[1])

    def test_first_rows(self):
        evenings = "".join(f"{1655067600 + 86400 * day},{day + 1}\n" for day in range(5))
        for contents, first in [
                ("Date,BID,ASK\n2022-06-13,1.1,1.3\n", "X,2022-06-13,1.2,1.2,1.2,1.2,0"),
                ("Date,V,F\n2022-06-13,7,8\n", "F,2022-06-13,8,8,8,8,0"),
                ('Date,Symbol,Close\n2022-06-13,"A""B",7\n', '"A""B",2022-06-13,7,7,7,7,0'),
                ("Date,Tin,Zinc\n2022-06-13,7,8\n", "Tin,2022-06-13,7,7,7,7,0"),
                ("Date,Open,Close,Shares Outstanding\n2022-06-13,7,8,9\n",
                 "X,2022-06-13,7,8,7,8,0"),
                ("Date,Close\n-86400000,7\n20044800000,8\n", "X,1969-12-31,7,7,7,7,0"),
                ("time,close\n" + evenings, "X,2022-06-13,1,1,1,1,0")]:
            with self.subTest(contents):
                self.assertEqual(read(contents)[0][0], first)

    def test_duplicates(self):
        twice = table() + "2022-06-16,25,26,24,26,5\n"
        self.assertEqual(read(twice, "--duplicates", "first")[0], ROWS)
        self.assertEqual(read(twice, "--duplicates", "last")[0][-1], "X,2022-06-16,25,26,24,26,5")

    def test_splits(self):
        for closes, warns in [([40, 20, 21], True), ([40, 20, 41], False), ([4, 2, 2], False)]:
            rows = [[f"2022-06-1{day}", close] for day, close in enumerate(closes)]
            self.assertEqual("split" in read(table("Date,Close", rows))[1], warns, closes)


unittest.main()
