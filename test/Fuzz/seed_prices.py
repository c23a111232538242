"""Writes a few price files of other kinds than CSV into the folder that is named."""
import datetime as dt
import io
import json
import sys
import zipfile
from pathlib import Path

import openpyxl
import xlwt

FOLDER = Path(sys.argv[1])
ROWS = [["Date", "Open", "High", "Low", "Close"],
        *([dt.datetime(2022, 6, day), day, day + 2, day - 1, day + 0.5] for day in range(13, 17))]

old, new = xlwt.Workbook(), openpyxl.Workbook()
sheet = old.add_sheet("S")
for row, cells in enumerate(ROWS):
    new.active.append(cells)
    for column, cell in enumerate(cells):
        sheet.write(row, column, cell)
sheet.write_merge(6, 7, 0, 1, xlwt.Formula("B2"))
new.active.merge_cells("A7:B8")
old.save(str(FOLDER / "old.xls"))
new.save(packed := io.BytesIO())
with zipfile.ZipFile(packed) as source, zipfile.ZipFile(FOLDER / "new.xlsx", "w") as stored:
    for name in source.namelist():
        if "theme" not in name and "docProps" not in name:
            stored.writestr(name, source.read(name))
(FOLDER / "lines.jsonl").write_text("".join(
    json.dumps(dict(zip(ROWS[0], cells)), default=str) + "\n" for cells in ROWS[1:]))
for padding in range(8):
    (FOLDER / f"trades{padding}.csv").write_text(
        "1655100001,95,1\n1655100001,96,2\n1655100501,94,3" + "\n" * padding)
