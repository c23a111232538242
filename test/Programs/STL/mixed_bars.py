"""Changing what is not yet known at a time changes no print and no fill up to that time.

The bars have mixed lengths and zones. This file works out for itself when each opens and ends.
"""
import datetime as dt
import random
import subprocess
import sys
from pathlib import Path
from zoneinfo import ZoneInfo

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "Differential"))
generate = __import__("generate_stl").generate

DAY = dt.timedelta(days=1)
ZONES = ["America/New_York", "Asia/Tokyo", "Europe/London", "Asia/Kolkata"]
KINDS = ["hourly", "half-hourly", "daily", "monday", "friday", "first", "last"]


def list_bars(kind, zone):
    """Each bar's stamp, open and end. The period takes in a change of the clocks."""
    for count in range(150):
        day = dt.datetime(2020, 1, 1, tzinfo=zone) + count * DAY
        if kind in ("hourly", "half-hourly") and day.weekday() < 5:
            length = dt.timedelta(minutes=60 if kind == "hourly" else 30)
            for index in range(3):
                stamp = day.replace(hour=10) + index * length
                yield stamp, stamp, stamp + length
        elif kind == "daily" and day.weekday() < 5:
            yield day, day, day + DAY
        elif kind == "monday" and day.weekday() == 0:
            yield day, day, day + 7 * DAY
        elif kind == "friday" and day.weekday() == 4:
            yield day, day - 6 * DAY, day + DAY
        elif kind in ("first", "last") and day.day == 1:
            end = (day + 32 * DAY).replace(day=1)
            yield day if kind == "first" else end - DAY, day, end


def write_prices(path, bars, has_offsets, known_until):
    """An open tells its bar's number, by its cents."""
    draw, rows = random.Random(path.name), ["Date,Open,High,Low,Close,Volume"]
    for number, (stamp, _, end) in enumerate(bars):
        level, move = draw.randint(90, 110), draw.uniform(-4, 4)
        if end > known_until:
            level, move = level + 7, -move
        rows.append(f"{stamp if has_offsets else stamp.replace(tzinfo=None)},"
                    f"{level + number / 1000},{level + 5},{level - 5},{level + move},{level}")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(rows) + "\n")


def run(folder, program, data, options):
    command = ["bourse", program, "--data", data, "--quiet", "--allow-short", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout.splitlines()


def check(folder, seed):
    draw = random.Random(seed)
    kinds = [draw.choice(KINDS[:2]), draw.choice(KINDS), draw.choice(KINDS[2:])]
    options, bars = ["--max-steps", "100000"], {}
    limit = dt.datetime(2020, 3, 1, tzinfo=dt.timezone.utc) + DAY * draw.uniform(0, 40)
    for name, kind in zip(["DEMO", "DEMOB", "DEMOC"], kinds):
        zone, has_offsets = draw.choice(ZONES), draw.random() < 0.5
        options += [] if has_offsets else ["--zone", f"{name}={zone}"]
        bars[name] = list(list_bars(kind, ZoneInfo(zone)))
        write_prices(folder / "true" / f"{name}.csv", bars[name], has_offsets, limit + 999 * DAY)
        write_prices(folder / "changed" / f"{name}.csv", bars[name], has_offsets, limit)

    # The opens that a step shows tell the moment: the end of the latest of those bars.
    (folder / "clock.stl").write_text('while (1) { print open("DEMO"), open("DEMOB"), '
                                      'open("DEMOC"); next(); }')
    moments = [max(own[round(float(price) % 1 * 1000)][2]
                   for own, price in zip(bars.values(), line.split()) if price != "nan")
               for line in run(folder, "clock.stl", "true", options)]
    assert moments == sorted(set(moments)), f"seed {seed}: a bar came before its end"
    last_step = sum(moment <= limit for moment in moments) - 1

    # An order fills at the first open that is not earlier than it.
    step, name = draw.randrange(last_step), draw.choice(list(bars))
    (folder / "buy.stl").write_text(f'wait(bar() == {step}); buy 1 "{name}";')
    price = float(run(folder, "buy.stl", "true", options + ["--trades", "-"])[1].split(",")[4])
    assert round(price % 1 * 1000) == sum(bar[1] < moments[step] for bar in bars[name]), seed

    options += draw.choice([[], ["--fill", "close"], ["--leverage", "2", "--interest", "5%"]])
    # A program that ends before the change shows nothing of it.
    runs = [[]]
    while not runs[0] or int(runs[0][-1].split()[0]) <= last_step:
        shown = 'print bar(), equity(), cash(), price("DEMO")'
        text = generate(draw)[0].replace("print ", shown + ", ")
        (folder / "main.stl").write_text(
            text.replace("while (next()) {", "while (next()) { " + shown + ";"))
        runs = [run(folder, "main.stl", "true", options)]
    runs.append(run(folder, "main.stl", "changed", options))
    past = [[line for line in lines if int(line.split()[0]) <= last_step] for lines in runs]
    assert past[0] == past[1], f"seed {seed} sees the future"
    return len(past[0]), runs[0] != runs[1]


compared, changed = map(sum, zip(*(check(Path(sys.argv[1]), seed) for seed in range(20))))
assert compared > 1000 and changed > 10, (compared, changed)
