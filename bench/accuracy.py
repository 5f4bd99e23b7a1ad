"""NumPy's and SciPy's side of accuracy.ts: reads its archive of matrices, and prints JSON."""
import json
import sys

import numpy as np
import scipy.linalg as sl

arrays = np.load(sys.argv[1])
norm = lambda a: np.linalg.norm(a, 1)


def residuals(name, a):
    unit = max(a.shape) * np.finfo(float).eps
    gap = lambda left, right: 0 if norm(left - right) == 0 else norm(left - right) / norm(a) / unit
    skew = lambda q: norm(q.conj().T @ q - np.eye(q.shape[1])) / (max(q.shape) * np.finfo(float).eps)
    if name == "partialPivLu":
        p, l, u = sl.lu(a)
        return [gap(a, p @ l @ u)]
    if name == "llt":
        l = np.linalg.cholesky(a)
        return [gap(a, l @ l.T)]
    if name == "householderQr":
        q, r = np.linalg.qr(a, "complete")
        return [gap(a, q @ r), skew(q)]
    if name == "svd":
        u, s, vh = np.linalg.svd(a, full_matrices=False)
        return [gap(a, u * s @ vh), skew(u), skew(vh.T)]
    if name == "selfAdjointEigen":
        w, v = np.linalg.eigh(a)
        return [gap(a, v * w @ v.T), skew(v)]
    if name == "schur":
        t, u = sl.schur(a)
        return [gap(a, u @ t @ u.T), skew(u)]
    w, v = np.linalg.eig(a)
    return [gap(a @ v, v * w)]


found = {}
for key in arrays:
    name, part = key.split(" ")
    if part == "a":
        found[name] = np.linalg.lstsq(arrays[key], arrays[f"{name} b"], rcond=None)[0].ravel().tolist()
    elif part != "b":
        found[name] = max(found.get(name, 0), *residuals(name, arrays[key]))
print(json.dumps(found))
