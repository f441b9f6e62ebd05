"""Time both formulations of numpy_fuse.py on given input, and write the packed sum.

usage: python3 numpy_lift.py ORDER RANK DIM FRAMES MOMENTS SUM     (files of raw doubles; the moments are packed)
"""
import itertools
import sys
import time

import numpy as np
from numpy_fuse import dense, halves


def main():
    t, k, d = map(int, sys.argv[1:4])
    bases = np.fromfile(sys.argv[4]).reshape(-1, k, d)
    packed = np.fromfile(sys.argv[5]).reshape(len(bases), -1)
    position = {index: i for i, index in enumerate(itertools.combinations_with_replacement(range(k), t))}
    full = [position[tuple(sorted(index))] for index in itertools.product(range(k), repeat=t)]
    moments = np.ascontiguousarray(packed[:, full]).reshape((len(bases),) + (k,) * t)
    best = np.inf
    for method in (halves, dense):
        times = []
        # A formulation that is far behind after one run gets no second.
        while not times or (times[0] < 3 * best and (len(times) < 3 or (sum(times) < 1 and len(times) < 2000))):
            start = time.perf_counter()
            result = method(moments, bases)
            times.append(time.perf_counter() - start)
        best = min(best, *times)
    indices = np.array(list(itertools.combinations_with_replacement(range(d), t)))
    result.reshape((d,) * t)[tuple(indices.T)].tofile(sys.argv[6])
    print(f"seconds {best:.9f}")


if __name__ == "__main__":
    main()
