"""Writes one small table as pandas and SciPy save it, for the readers' tests. Run it in this folder."""
import datetime
import decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import scipy.io
import scipy.sparse

table = pd.DataFrame({"size": [1.5, 0.0, -2.25, 4.0], "rooms": [3, 0, 2, 5], "zone": ["b", "a", "b", "a"], "y": [1.0, 2.0, 3.0, 4.5]})
for codec in ["snappy", "zstd", "gzip"]:
    table.to_parquet(f"table-{codec}.parquet", compression=codec)
table.astype({"zone": "category"}).to_parquet("table-category.parquet")
with pd.ExcelWriter("table.xlsx", engine="openpyxl") as book:
    table.to_excel(book, sheet_name="plain", index=False)
    table.to_excel(book, sheet_name="indexed")
    table.to_excel(book, sheet_name="titled", index=False, startrow=2)
    book.sheets["titled"]["A1"] = "Sales by house"

x = np.array([[1.5, 3, 1], [0, 0, 0], [-2.25, 2, 1], [4, 5, 0]])
for layout in ["csr", "csc", "coo"]:
    scipy.sparse.save_npz(f"table-{layout}.npz", scipy.sparse.coo_matrix(x).asformat(layout))
scipy.io.mmwrite("table-sparse.mtx", scipy.sparse.coo_matrix(x))
scipy.io.mmwrite("table-dense.mtx", x)

# For ParquetTest. In the first table, only size and y are numbers.
declared = pd.DataFrame({
    "row": [7, 8, 9, 12], "size.m2": [1.5, 0.0, -2.25, 4.0], "grade": pd.Categorical([1, 2, 1, 2]), "code": ["02139", "10001"] * 2,
    "answers": ["1,2", "3"] * 2, "region": ["EU", "NA"] * 2, "rooms": ["3", "5"] * 2, "price": ["1.25", "NA", "3", "4"], "y": [1.0, 2.0, 3.0, 4.5]})
declared.set_index("row").to_parquet("declared.parquet")
table.astype(str).to_parquet("table-strings.parquet")
moment = datetime.datetime(2020, 2, 29, 12, 30, 15, 250000)
types = {
    "list": [{"u8": 1, "more": [2]}] * 2,  # Its first field has the name of a column.
    "day": pa.array([moment.date(), None]), "local": pa.array([moment, None], pa.timestamp("ms")),
    "instant": pa.array([moment, None], pa.timestamp("ns", "UTC")), "time": pa.array([moment.time(), None]),
    "decimal": pa.array([decimal.Decimal("-12.50"), None], pa.decimal128(20, 2)), "half": pa.array(np.array([1.5, np.nan], np.float16)),
    "u8": pa.array([255, None], pa.uint8()), "u32": pa.array([2**32 - 1, None], pa.uint32()), "u64": pa.array([2**64 - 1, None], pa.uint64()),
    "long": pa.array([2**53 + 1, None]), "truth": [True, None], "nothing": [None, None], "x": [1, 2]}
pq.write_table(pa.table(types), "types.parquet")
pq.write_table(pa.table({"old": types["instant"], "x": [1, 2]}), "types-int96.parquet", use_deprecated_int96_timestamps=True)
pq.write_table(pa.table({}), "no-columns.parquet")
