"""Time NumPy's product of a folded matrix with one set of measurements, in the better memory order, and write it.

usage: python3 numpy_folded.py MATRIX INPUT OUTPUT     (files of raw doubles; the matrix is by rows)
"""
import sys
import timeit

import numpy as np

CALLS = 500  # One product is too quick for the clock.
REPEATS = 20


def best_seconds(matrix, x, y):
    names = dict(dot=matrix.dot, x=x, y=y)
    return min(timeit.repeat("dot(x, y)", globals=names, number=CALLS, repeat=REPEATS)) / CALLS


def main():
    matrix_path, input_path, output_path = sys.argv[1:]
    x = np.fromfile(input_path)
    by_rows = np.fromfile(matrix_path).reshape(-1, len(x))
    by_columns = np.asfortranarray(by_rows)
    y = np.empty(len(by_rows))
    seconds = min(best_seconds(by_rows, x, y), best_seconds(by_columns, x, y))
    y.tofile(output_path)
    print(f"seconds {seconds:.12f}")


if __name__ == "__main__":
    main()
