"""Prints a workbook's second row with each cell's type, and saves the workbook again."""

import json
import sys

import openpyxl

book: openpyxl.Workbook = openpyxl.load_workbook(sys.argv[1])
print("RESULT", json.dumps([[cell.data_type, cell.value] for cell in book.active[2]]))
book.save(sys.argv[2])
