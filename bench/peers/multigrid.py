"""FILE: prints PyAMG's best time in ms for set-up and solve, the digest of its solution, and its iterations."""
import sys
import timeit

import numpy as np
from pyamg import smoothed_aggregation_solver
from scipy.sparse import csr_matrix

with open(sys.argv[1], 'rb') as file:
    pointers = np.fromfile(file, np.int32, np.fromfile(file, np.int32, 1)[0] + 1)
    indices = np.fromfile(file, np.int32, pointers[-1])
    # The matrix is symmetric, so its columns are its rows.
    a = csr_matrix((np.fromfile(file), indices, pointers))
places = np.arange(a.shape[0])
b = np.cos(places.astype(float) ** 2)
residuals, times = [], []


def solve():
    global x
    x = smoothed_aggregation_solver(a).solve(b, tol=1e-8, accel='cg', residuals=residuals)


while sum(times) < 0.3:
    times.append(timeit.timeit(solve, number=1))
print(1000 * min(times), abs(x) @ (1 + places % 7), len(residuals) - 1)
