"""The cases of kernel-cases.ts in LAPACK, with the same arguments and output."""
import json
import sys
import timeit

import numpy as np
import scipy.linalg

TASKS = {
    "product": lambda a: a @ a,
    "LU": scipy.linalg.lu_factor,
    "QR": lambda a: scipy.linalg.qr(a, mode="raw"),
    "eigenvalues": np.linalg.eigvals,
    "symmetric eigenvalues": np.linalg.eigvalsh,
}


def times_of(task, size):
    matrix = np.random.default_rng(size).uniform(-1, 1, (size, size))
    seconds = timeit.repeat(lambda: TASKS[task](matrix), number=1, repeat=int(sys.argv[2]) + 1)
    return {"times": [1000 * time for time in seconds[1:]]}


print(json.dumps([times_of(**job) for job in json.loads(sys.argv[1])]))
