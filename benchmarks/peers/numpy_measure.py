"""Time a careful NumPy computation of each sensor's central moments, on all cores, and write them.

usage: python3 numpy_measure.py ORDER RANK DIM MATRICES SAMPLES CENTRAL     (files of raw doubles)
The samples are centred before they are projected, and go through in blocks that fit the cache. Only the monomials
up to half the order are formed, and one batched matrix product sums the others. The best block size counts.
"""
import itertools
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

WORKERS = int(os.environ.get("OPENBLAS_NUM_THREADS", os.cpu_count()))
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # The products are small, so the threads go to the blocks instead.

import numpy as np  # noqa: E402


def monomials(k, orders):
    return [index for s in orders for index in itertools.combinations_with_replacement(range(k), s)]


def central(samples, matrices, t, block):
    n, k, d = matrices.shape
    half = monomials(k, range(1, (t + 1) // 2 + 1))
    row = {index: i for i, index in enumerate(half)}
    first = samples[0]
    mean = first + sum((samples[lo:lo + 65536] - first).sum(axis=0) for lo in range(0, len(samples), 65536)) / len(samples)
    stacked = np.ascontiguousarray(matrices.transpose(1, 0, 2)).reshape(k * n, d)

    def work(worker):
        powers = np.empty((len(half), n, block))
        total = np.zeros((n, len(half), len(half)))
        for lo in range(worker * block, len(samples), WORKERS * block):
            x = np.zeros((d, block))
            x[:, :len(samples) - lo] = (samples[lo:lo + block] - mean).T
            np.matmul(stacked, x, out=powers[:k].reshape(k * n, block))
            for index in half[k:]:
                np.multiply(powers[row[index[:-1]]], powers[index[-1]], out=powers[row[index]])
            by_sensor = powers.transpose(1, 0, 2)
            total += by_sensor @ by_sensor.transpose(0, 2, 1)
        return total

    with ThreadPoolExecutor(WORKERS) as pool:
        gram = sum(pool.map(work, range(WORKERS))) / len(samples)
    columns = [gram[:, row[i[:len(i) // 2]], row[i[len(i) // 2:]]] for i in monomials(k, range(2, t + 1))]
    return np.hstack([np.zeros((n, k)), np.array(columns).T])


def main():
    t, k, d = map(int, sys.argv[1:4])
    matrices, samples = np.fromfile(sys.argv[4]).reshape(-1, k, d), np.fromfile(sys.argv[5]).reshape(-1, d)
    times = []
    for block in (128, 256, 512, 2048):
        start = time.perf_counter()
        result = central(samples, matrices, t, block)
        times.append(time.perf_counter() - start)
    result.tofile(sys.argv[6])
    print(f"seconds {min(times):.6f}")


if __name__ == "__main__":
    main()
