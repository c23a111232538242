"""Seeded prices of three stocks that keep different calendars, and series beside them."""
import random
from datetime import date, datetime, timedelta

KINDS = ("together", "holidays", "listings", "hourly")
# These have more stocks than a vector has lanes, and more bars than a panel has rows.
CROWDS = ("crowd", "ragged crowd")
# So many that the broker takes their targets together. A few are listed late.
THRONG = "throng"
NAMES = ("DEMO", "DEMOB", "DEMOC")


def write_series(folder, changed_after):
    """A row is changed unless the manual's rules make it known by the end of that day."""
    folder.mkdir(parents=True, exist_ok=True)
    draw = random.Random("series")
    days = [date(2019, 12, 1) + timedelta(count) for count in range(240)]
    mondays, firsts = [day for day in days if day.weekday() == 0], \
        [day for day in days if day.day == 1]

    def some(share):
        return [(f"{day}", day) for day in days if draw.random() < share]

    # Each row's first cells, and its last day.
    tables = {
        "FEAR": ("Date,Level,Flag", some(0.8)),
        "POLL": ("Date,Level,Flag", [(f"{day}", day + timedelta(6)) for day in mondays]),
        "JOBS": ("Date,Level,Flag", [(f"{day}", (day + timedelta(32)).replace(day=1) - timedelta(1))
                                     for day in firsts]),
        "facts": ("Date,Symbol,Eps,Member", sorted(
            (f"{cell},{name}", day) for name in (*NAMES, "OTHER") for cell, day in some(0.06)))}
    for name, (header, rows) in tables.items():
        lines = [header]
        for start, last_day in rows:
            level, flag = draw.uniform(10, 40), draw.choice([0, 0, 1, ""])
            if str(last_day) > changed_after:
                level, flag = 50 - level, int(not flag)
            lines.append(f"{start},{level:.4f},{flag}")
        (folder / f"{name}.csv").write_text("\n".join(lines) + "\n")


def write_prices(folder, kind, changed_after="9999", times_as_long=1):
    """After the day `changed_after`, the prices are others, on the same dates."""
    write_series(folder / "series", changed_after)
    days = [datetime(2020, 1, 6) + timedelta(day)
            for day in range(times_as_long * (380 if kind in CROWDS else 190))
            if day % 7 < 5]
    times = [day + timedelta(hours=hour) for day in days[:27] for hour in range(10, 15)] \
        if kind == "hourly" else [day.date() for day in days]
    others = 50 if kind == THRONG else 8 * (kind in CROWDS)
    for name in NAMES + tuple(f"S{number}" for number in range(others)):
        draw, other = random.Random(kind + name), random.Random(name)
        level, rows = [100], ["Date,Open,High,Low,Close,Volume,Dividends,Score"]
        for index, time in enumerate(times):
            for _ in range(6):
                level.append(level[-1] * (1 + draw.gauss(0, 0.008)))
            ticks = level[-6:]
            volume, is_holiday = draw.randrange(10**5, 10**6), draw.random() < 0.15
            if str(time)[:10] > changed_after:
                ticks = [tick * other.uniform(0.9, 1.1) for tick in ticks]
            if kind in ("listings", "ragged crowd") and name in ("DEMOC", "S3") and \
                    not 12 <= index / times_as_long < 95:
                continue
            if kind == THRONG and name in ("S7", "S48") and index < 20:
                continue
            if kind in ("together", "crowd", THRONG) or index == 0 or not is_holiday:
                bar = (ticks[0], max(ticks), min(ticks), ticks[-1])
                rows.append(f"{time},{','.join(f'{price:.7f}' for price in bar)},{volume},"
                            f"{0.8 * (index % 45 == 30 and kind != 'hourly')},"
                            f"{'' if volume % 11 == 0 else int(ticks[2]) % 3 - 1}")
        (folder / f"{name}.csv").write_text("\n".join(rows) + "\n")
