"""Saves one table as nodes.xls and nodes.ods in a folder."""

import sys

import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

ROWS: list[list[str | int]] = [
    ["ノード番号", "ノード名", "領域1先頭", "領域1サイズ", "備考"],
    [3, "OVEN", 32, 16, "加熱"],
]

old: xlwt.Workbook = xlwt.Workbook()
sheet: xlwt.Worksheet = old.add_sheet("Nodes")
document: OpenDocumentSpreadsheet = OpenDocumentSpreadsheet()
table: Table = Table(name="Nodes")
for row, values in enumerate(ROWS):
    line: TableRow = TableRow()
    for column, value in enumerate(values):
        sheet.write(row, column, value)
        cell: TableCell = (
            TableCell(valuetype="float", value=value) if isinstance(value, int) else TableCell(valuetype="string")
        )
        cell.addElement(P(text=str(value)))
        line.addElement(cell)
    table.addElement(line)
document.spreadsheet.addElement(table)
old.save(f"{sys.argv[1]}/nodes.xls")
document.save(f"{sys.argv[1]}/nodes.ods")
print("RESULT", "true")
