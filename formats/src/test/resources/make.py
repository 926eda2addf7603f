"""Writes one small table as pandas and SciPy save it, for BinaryFormatsTest. Run it in this folder."""
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

table = pd.DataFrame({"size": [1.5, 0.0, -2.25, 4.0], "rooms": [3, 0, 2, 5], "zone": ["b", "a", "b", "a"], "y": [1.0, 2.0, 3.0, 4.5]})
for codec in ["snappy", "zstd", "gzip"]:
    table.to_parquet(f"table-{codec}.parquet", compression=codec)
table.astype({"zone": "category"}).to_parquet("table-category.parquet")
with pd.ExcelWriter("table.xlsx") as book:
    table.to_excel(book, sheet_name="plain", index=False)
    table.to_excel(book, sheet_name="indexed")
    table.to_excel(book, sheet_name="titled", index=False, startrow=2)
    book.sheets["titled"]["A1"] = "Sales by house"

x = np.array([[1.5, 3, 1], [0, 0, 0], [-2.25, 2, 1], [4, 5, 0]])
for layout in ["csr", "csc", "coo"]:
    scipy.sparse.save_npz(f"table-{layout}.npz", scipy.sparse.coo_matrix(x).asformat(layout))
scipy.io.mmwrite("table-sparse.mtx", scipy.sparse.coo_matrix(x))
scipy.io.mmwrite("table-dense.mtx", x)
