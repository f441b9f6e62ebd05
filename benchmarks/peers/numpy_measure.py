"""Time a careful NumPy computation of each sensor's central moments, on all cores, and write them.

usage: python3 numpy_measure.py ORDER RANK DIM MATRICES SAMPLES CENTRAL     (files of raw doubles)
The samples are centred before they are projected, and go through in blocks that fit the cache. Only the monomials
up to half the order are formed, and one batched matrix product sums the others. The best block size counts.
"""
import functools
import itertools
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

WORKERS = int(os.environ.get("OPENBLAS_NUM_THREADS", os.cpu_count()))
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # The products are small, so the threads go to the blocks instead.

import numpy as np  # noqa: E402

BLOCK_SIZES = (128, 256, 512, 2048)
MEAN_BLOCK = 65536  # Keeps the shifted copy of the samples small.


def monomials(k, orders):
    return [index for order in orders for index in itertools.combinations_with_replacement(range(k), order)]


def shifted_mean(samples):
    """Sums the differences from the first sample, so that a large offset costs no digits."""
    first = samples[0]
    total = 0
    for start in range(0, len(samples), MEAN_BLOCK):
        total += (samples[start:start + MEAN_BLOCK] - first).sum(axis=0)
    return first + total / len(samples)


def summed_products(samples, mean, matrices, row_of, block, worker):
    """For each sensor, the products of any two monomials of row_of, summed over one worker's blocks."""
    n, k, d = matrices.shape
    stacked = np.ascontiguousarray(matrices.transpose(1, 0, 2)).reshape(k * n, d)
    nonlinear = list(row_of)[k:]
    powers = np.empty((len(row_of), n, block))
    total = np.zeros((n, len(row_of), len(row_of)))
    for start in range(worker * block, len(samples), WORKERS * block):
        centred = np.zeros((d, block))
        centred[:, :len(samples) - start] = (samples[start:start + block] - mean).T
        np.matmul(stacked, centred, out=powers[:k].reshape(k * n, block))
        for index in nonlinear:
            np.multiply(powers[row_of[index[:-1]]], powers[index[-1]], out=powers[row_of[index]])
        by_sensor = powers.transpose(1, 0, 2)
        total += by_sensor @ by_sensor.transpose(0, 2, 1)
    return total


def central_moments(samples, matrices, t, block):
    """A row for each sensor, with its packed orders 1 to t."""
    n, k, _ = matrices.shape
    half_order = (t + 1) // 2
    row_of = {index: row for row, index in enumerate(monomials(k, range(1, half_order + 1)))}
    work = functools.partial(summed_products, samples, shifted_mean(samples), matrices, row_of, block)
    with ThreadPoolExecutor(WORKERS) as pool:
        gram = sum(pool.map(work, range(WORKERS))) / len(samples)

    columns = []
    for index in monomials(k, range(2, t + 1)):
        middle = len(index) // 2
        columns.append(gram[:, row_of[index[:middle]], row_of[index[middle:]]])
    return np.hstack([np.zeros((n, k)), np.array(columns).T])


def main():
    t, k, d = map(int, sys.argv[1:4])
    matrices_path, samples_path, central_path = sys.argv[4:]
    matrices = np.fromfile(matrices_path).reshape(-1, k, d)
    samples = np.fromfile(samples_path).reshape(-1, d)
    times = []
    for block in BLOCK_SIZES:
        start = time.perf_counter()
        result = central_moments(samples, matrices, t, block)
        times.append(time.perf_counter() - start)
    result.tofile(central_path)
    print(f"seconds {min(times):.6f}")


if __name__ == "__main__":
    main()
