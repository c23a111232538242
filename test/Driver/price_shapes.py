"""Columns by their values and by options, odd dates, and bars from trades."""
import datetime as dt
import itertools
import json
import os
import random
import shlex
import subprocess
import unittest
from pathlib import Path

ROWS = ["X,2022-06-13,20,23,19,22,700", "X,2022-06-14,22,25,21,24.5,90"]
BARS = "\n2022-06-13,20,23,19,22,700\n2022-06-14,22,25,21,24.5,90\n"


def read(text, *options, name="X.csv"):
    Path(name).write_text(text)
    result = subprocess.run(["bourse", "prices", *options, name], capture_output=True, text=True)
    assert result.returncode in (0, 1), result
    return result.stdout.splitlines()[1:], result.stderr


def gather(trades, seconds):
    """The bars of (time, price, size), by the manual's rule."""
    rows = []
    for start, group in itertools.groupby(sorted(trades, key=lambda trade: trade[0]),
                                          lambda trade: trade[0] - trade[0] % 86400 % seconds):
        _, prices, sizes = zip(*group)
        rows.append(f"X,{dt.datetime(1970, 1, 1) + dt.timedelta(seconds=start)},{prices[0]},"
                    f"{max(prices)},{min(prices)},{prices[-1]},{sum(sizes)}")
    return rows


class Columns(unittest.TestCase):
    def test_headings(self):
        for header in ("TradDt,OpnPric,HghPric,LwPric,ClsPric,TOTTRDQTY", "Dt,Opn,Hgh,Lw,Cls,Vlm",
                       "day,openPrice,highPrice,lowPrice,closePrice,totalVolume",
                       "When,Open,High,Low,Latest,Volume", "Date,Start,High,Low,Close,Volume",
                       "Date,BidOpen,BidHigh,BidLow,BidClose,TickQty Volume"):
            with self.subTest(header):
                self.assertEqual(read(header + BARS), (ROWS, ""))

    def test_tickers_are_no_abbreviations(self):
        self.assertEqual([row[:3] for row in read("Date,CLS,LW,DT\n2022-06-13,1,2,3\n")[0]],
                         ["CLS", "DT,", "LW,"])

    def test_explanation(self):
        self.assertIn("  column 5 'Latest': close, told by its values",
                      read("Date,Open,High,Low,Latest,Volume" + BARS, "--explain")[0])

    def test_the_advice_works(self):
        """The first option of each refusal settles the file."""
        for text in ("Date,Open,High,Low,Latest,Volume,Mean" + BARS.replace("0\n", "0,22\n"),
                     "Date,Open,Low,High,Close,Volume" + BARS,
                     "Date,Open,High,Low,A Close,Volume,B Close" + BARS.replace("0\n", "0,1\n"),
                     "Date,Open,High,Low,Close,Volume" + BARS.replace("2022-06-13", "164|2022")
                     .replace("2022-06-14", "165|2022"),
                     "A,Open,High,Low,Close,Volume,B" + BARS.replace("700", "700,2022-08-01")
                     .replace(",90", ",90,2022-08-02")):
            with self.subTest(text):
                rows, message = read(text)
                advice = message[message.index(" --"):].split(" or ")[0].rstrip(",\n")
                self.assertEqual((rows, read(text, *shlex.split(advice))[0]), ([], ROWS))

    def test_none_and_misfits(self):
        text = "Date,Open,High,Low,Close,Volume" + BARS
        self.assertEqual(read(text, "--column", "volume=")[0][0], "X,2022-06-13,20,23,19,22,0")
        self.assertIn("--column close=Last fits no column", read(text, "--column=close=Last")[1])
        Path("Y.csv").write_text("Date,Close,Last\n2022-06-13,1,2\n")
        rows, message = read(text, "--column=close=last", "Y.csv")
        self.assertEqual(rows, ROWS + ["Y,2022-06-13,2,2,2,2,0"])
        self.assertIn("X.csv: warning: --column close=last fits no column here", message)

    def test_missing_volume(self):
        Path("X.csv").write_text("Date,Open,High,Low,Close,Darab" + BARS)
        for program, warns in (('print mfi("X", 1);', True), ('print sma("X", 1);', False)):
            Path("v.stl").write_text(program)
            result = subprocess.run(["bourse", "v.stl", "--data", "X.csv"], capture_output=True)
            self.assertEqual(b"passed over (Darab)" in result.stderr, warns)

    def test_json(self):
        sides = {"bid": dict(o=19, h=22, l=18, c=21), "ask": dict(o=21, h=24, l=20, c=23)}
        line = json.dumps({"time": "2022-06-13", "volume": 700, **sides})
        for text in (line, f"{line}\n\n{line}\n", f"[{line}]"):
            self.assertEqual(read(text)[0], ROWS[:1])
        self.assertIn("X.csv:3: error", read(f"{line}\n{line}\n{line[:20]}")[1])

    def test_a_pipe_is_a_file(self):
        Path("it's.xz").write_bytes(subprocess.check_output(["xz"], input=BARS.encode()))
        message = subprocess.run(["bourse", "prices", "it's.xz"], capture_output=True).stderr
        rows = subprocess.check_output([b"bash", b"-c", b"bourse prices "
                                        + message.split(b"--data ")[1]], text=True)
        self.assertEqual(rows.splitlines()[1:], [row.replace("X", "it's") for row in ROWS])


class Dates(unittest.TestCase):
    def test_forms(self):
        for header, cells, options, dates in [
                ("Date", "220613 220614", [], "2022-06-13 2022-06-14"),
                ("Date", "130622 140622", ["--date-order=dmy"], "2022-06-13 2022-06-14"),
                ("Date", "201001 201002", ["--date-format=%Y%m"], "2010-01-01 2010-02-01"),
                ("Day,Month,Year", "30,Jun,2022 1,Jul,2022", [], "2022-06-30 2022-07-01"),
                ("Date", "1871.09 1871.1", [], "1871-09-01 1871-10-01"),
                ("Date", "2022-06-13_12-AM 2022-06-13_08-PM", [],
                 "2022-06-13_00:00:00 2022-06-13_20:00:00"),
                ("Date,Time", "2022-06-13,0.3958 2022-06-13,0.5", [],
                 "2022-06-13_09:30:00 2022-06-13_12:00:00"),
                ("Date,Time", "2022-06-13,9_AM 2022-06-13,01-PM", [],
                 "2022-06-13_09:00:00 2022-06-13_13:00:00"),
                ("Date", "13/06/22T09h30.25 13/06/22T10h00.0", ["--date-format=%d/%m/%yT%Hh%M.%f"],
                 "2022-06-13_09:30:00 2022-06-13_10:00:00")]:
            with self.subTest(cells):
                text = "".join(f"{cell.replace('_', ' ')},5\n" for cell in cells.split())
                rows, message = read(f"{header},Close\n{text}", *options)
                self.assertEqual([row.split(",")[1][:19] for row in rows],
                                 [date.replace("_", " ") for date in dates.split()], message)

    def test_doubts(self):
        for cells, advice in [("201001 201002 201003", "--date-format %Y%m"),
                              (" ".join(f"{day}0622" for day in range(13, 29)), "--date-order"),
                              ("2021.1 2021.2 2021.3", "is not a date")]:
            with self.subTest(cells):
                text = "Date,Close\n" + "".join(f"{cell},5\n" for cell in cells.split())
                self.assertIn(advice, read(text)[1])


class Bars(unittest.TestCase):
    def make_trades(self, seed, count):
        draw = random.Random(seed)
        gaps = [1655100000] + draw.choices([0, 0, 1, 7, 400], k=count - 1)
        return [(time, draw.randrange(90, 99), draw.randrange(1, 9))
                for time in itertools.accumulate(gaps)]

    def write(self, trades):
        return "".join(f"{time},{price},{size}\n" for time, price, size in trades)

    def test_trades_in_any_order(self):
        for seed, (length, seconds) in enumerate([("1m", 60), ("7m", 420), ("30s", 30)] * 2):
            trades = self.make_trades(seed, 900)
            if seed > 2:
                random.Random(seed).shuffle(trades)
            for header in ("", "time,price,size\n"):
                self.assertEqual(read(header + self.write(trades), "--bars", length),
                                 (gather(trades, seconds), ""))

    def test_trades_in_two_files(self):
        trades = self.make_trades(1, 200)
        Path("a.csv").write_text(self.write([each for each in trades if each[0] > trades[99][0]]))
        self.assertEqual(read(self.write([each for each in trades if each[0] <= trades[99][0]]),
                              "--bars", "4h", "X=a.csv")[0], gather(trades, 14400))

    def test_quotes(self):
        for header in ("", "time,bid,ask\n"):
            self.assertEqual(read(header + "2022-06-13 09:30:05,100,101\n"
                                  "2022-06-13 09:30:05,102,103\n", "--bars", "1m")[0],
                             ["X,2022-06-13 09:30:00,100.5,102.5,100.5,102.5,0"])

    def test_shorter_bars(self):
        hours = "".join(f"2022-06-13 {hour}:30,{hour},20,1,{hour},5\n" for hour in (10, 11, 11, 12))
        self.assertEqual(read(hours, "--bars", "1d")[0], ["X,2022-06-13,10,20,1,12,15"])
        self.assertIn("straddle", read(hours, "--bars", "2h")[1])
        self.assertIn("straddle", read("Date,Close\n2022-06-13,5\n2022-06-14,6\n", "--bars=1h")[1])

    def test_only_the_bars_are_kept(self):
        child = subprocess.Popen(["bourse", "prices", "--bars", "1h", "X=-"], text=True,
                                 stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        line = "1655100001,95,1," + "x" * 183 + "\n"
        child.stdin.write("time,price,size,note\n")
        for _ in range(100):
            child.stdin.write(line * 10000)
        child.stdin.flush()
        peak = Path(f"/proc/{child.pid}/status").read_text().split("VmHWM:")[1].split()[0]
        self.assertEqual(child.communicate()[0].splitlines()[1:],
                         ["X,2022-06-13 06:00:00,95,95,95,95,1000000"])
        self.assertLess(int(peak) * 1024, len(line) * 10**6 / 2)


os.environ["TZ"] = "Asia/Tokyo"
unittest.main()
