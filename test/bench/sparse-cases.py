"""Times SuperLU on a matrix that sparse-cases.ts wrote. Usage: FILE REPEATS"""
import json
import sys
import timeit
from time import process_time

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import splu

with open(sys.argv[1], "rb") as file:
    size = np.fromfile(file, np.int32, 1)[0]
    row_start = np.fromfile(file, np.int32, size + 1)
    columns = np.fromfile(file, np.int32, row_start[-1])
    matrix = csr_matrix((np.fromfile(file), columns, row_start), (size, size)).tocsc()
repeats = int(sys.argv[2])


def milliseconds(work, count):
    return [1000 * time for time in timeit.repeat(work, timer=process_time, number=1, repeat=count)]


# Its default, and its best setting for a symmetric pattern with a full diagonal.
settings = [{}]
if matrix.diagonal().all() and ((matrix != 0) != (matrix.T != 0)).nnz == 0:
    settings.append({"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0.1, "options": {"SymmetricMode": True}})
best = min(settings, key=lambda setting: milliseconds(lambda: splu(matrix, **setting), 1))
factors = splu(matrix, **best)
b = matrix @ np.ones(size)
factorise = milliseconds(lambda: splu(matrix, **best), repeats)
print(json.dumps({"factorise": factorise, "solve": milliseconds(lambda: factors.solve(b), 5 * repeats)}))
