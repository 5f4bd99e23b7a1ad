"""KIND COUNT TOLERANCE ROWS FILE: prints SciPy's best time in ms, and the digest of its values."""
import sys
import time

import numpy as np
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import eigs, eigsh, svds

kind, count, tolerance, rows, path = sys.argv[1], int(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4]), sys.argv[5]
with open(path, 'rb') as file:
    cols = np.fromfile(file, np.int32, 1)[0]
    pointers = np.fromfile(file, np.int32, cols + 1)
    indices = np.fromfile(file, np.int32, pointers[-1])
    a = csc_matrix((np.fromfile(file), indices, pointers), shape=(rows, cols))

call = {
    # A Laplacian is singular, so the shift lies just below zero.
    'smallest': lambda: eigsh(a, count, sigma=-1e-6, tol=tolerance)[0],
    'largest': lambda: eigsh(a, count, which='LA', tol=tolerance)[0],
    'general': lambda: eigs(a, count, sigma=0, tol=tolerance)[0],
    # svds squares its tolerance before it passes it on.
    'singular': lambda: svds(a, count, tol=tolerance**0.5)[1],
}[kind]

best, spent = np.inf, 0
while spent < 0.1:
    started = time.perf_counter()
    values = call()
    elapsed = time.perf_counter() - started
    best, spent = min(best, elapsed), spent + elapsed
print(1000 * best, sum(size * (1 + k % 7) for k, size in enumerate(np.sort(abs(values)))))
