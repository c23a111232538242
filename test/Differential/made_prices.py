"""Seeded prices of three stocks that keep different calendars."""
import random
from datetime import datetime, timedelta

KINDS = ("together", "holidays", "listings", "hourly")


def write_prices(folder, kind, changed_after="9999"):
    """After the day `changed_after`, the prices are others, on the same dates."""
    folder.mkdir(parents=True, exist_ok=True)
    days = [datetime(2020, 1, 6) + timedelta(day) for day in range(190) if day % 7 < 5]
    times = [day + timedelta(hours=hour) for day in days[:27] for hour in range(10, 15)] \
        if kind == "hourly" else [day.date() for day in days]
    for name in ("DEMO", "DEMOB", "DEMOC"):
        draw, other = random.Random(kind + name), random.Random(name)
        level, rows = [100], ["Date,Open,High,Low,Close,Volume,Dividends"]
        for index, time in enumerate(times):
            for _ in range(6):
                level.append(level[-1] * (1 + draw.gauss(0, 0.008)))
            ticks = level[-6:]
            volume, is_holiday = draw.randrange(10**5, 10**6), draw.random() < 0.15
            if str(time)[:10] > changed_after:
                ticks = [tick * other.uniform(0.9, 1.1) for tick in ticks]
            if kind == "listings" and name == "DEMOC" and not 12 <= index < 95:
                continue
            if kind == "together" or index == 0 or not is_holiday:
                bar = (ticks[0], max(ticks), min(ticks), ticks[-1])
                rows.append(f"{time},{','.join(f'{price:.7f}' for price in bar)},{volume},"
                            f"{0.8 * (index % 45 == 30 and kind != 'hourly')}")
        (folder / f"{name}.csv").write_text("\n".join(rows) + "\n")
