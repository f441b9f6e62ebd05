"""Time NumPy's product of a folded matrix with one set of measurements, in the better memory order, and write it.

usage: python3 numpy_folded.py MATRIX INPUT OUTPUT     (files of raw doubles; the matrix is by rows)
"""
import sys
import timeit

import numpy as np

if __name__ == "__main__":
    x = np.fromfile(sys.argv[2])
    folded = np.fromfile(sys.argv[1]).reshape(-1, len(x))
    y = np.empty(len(folded))
    best = min(min(timeit.repeat("dot(x, y)", globals=dict(dot=matrix.dot, x=x, y=y), number=500, repeat=20))
               for matrix in (folded, np.asfortranarray(folded)))
    y.tofile(sys.argv[3])
    print(f"seconds {best / 500:.12f}")
