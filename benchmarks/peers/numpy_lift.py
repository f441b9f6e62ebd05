"""Time the sum of the sensors' lifted moments in NumPy on OpenBLAS, and write it packed.

usage: python3 numpy_lift.py ORDER RANK DIM FRAMES MOMENTS SUM     (files of raw doubles; the moments are packed)
There are two formulations, and the faster counts. Both take n full tensors of k^t moments and n frames of k x d.
"""
import itertools
import math
import sys
import time

import numpy as np

CHUNK_ENTRIES = 2_000_000  # Bounds the largest intermediate array of the dense formulation.
FEWEST_RUNS = 3
MOST_RUNS = 2000
SECONDS_TO_REPEAT = 1
HOPELESS_FACTOR = 3  # A formulation that is this far behind after one run gets no second.


def packed_indices(dim, order):
    return list(itertools.combinations_with_replacement(range(dim), order))


def dense(moments, frames):
    """Batched mode products, then one GEMM over all sensors, on full tensors."""
    n, k, d = frames.shape
    t = moments.ndim - 1
    total = np.zeros((d ** (t - 1), d))
    step = max(1, CHUNK_ENTRIES // (k * d ** (t - 1)))
    for start in range(0, n, step):
        chunk = frames[start:start + step]
        lifted = moments[start:start + step]
        for mode in range(t - 1):
            by_mode = lifted.reshape(len(chunk), k ** (t - 1 - mode), k, d ** mode)
            lifted = chunk.transpose(0, 2, 1)[:, None] @ by_mode
        total += lifted.reshape(len(chunk) * k, -1).T @ chunk.reshape(-1, d)
    return total


def symmetric_power(frames, order):
    """The packed indices in k variables, and each sensor's map from such moments to packed ones in d variables."""
    n, k, d = frames.shape
    low = packed_indices(k, order)
    high = np.array(packed_indices(d, order))
    columns = [frames[:, :, high[:, i]] for i in range(order)]
    maps = np.zeros((n, len(low), len(high)))
    for row, index in enumerate(low):
        for permuted in set(itertools.permutations(index)):
            maps[:, row] += math.prod(columns[i][:, permuted[i]] for i in range(order))
    return low, maps


def halves(moments, frames):
    """Pack each half of the indices by symmetry, then one GEMM over all sensors."""
    n, k, _ = frames.shape
    t = moments.ndim - 1
    heads, left = symmetric_power(frames, t - t // 2)
    if t % 2 == 0:
        tails, right = heads, left
    else:
        tails, right = symmetric_power(frames, t // 2)
    positions = [[np.ravel_multi_index(head + tail, (k,) * t) for head in heads] for tail in tails]
    half_lifted = moments.reshape(n, -1)[:, positions] @ left
    return half_lifted.reshape(n * len(tails), -1).T @ right.reshape(n * len(tails), -1)


def unpack(packed, k, t):
    """Each sensor's full tensor."""
    position = {index: i for i, index in enumerate(packed_indices(k, t))}
    full = [position[tuple(sorted(index))] for index in itertools.product(range(k), repeat=t)]
    return np.ascontiguousarray(packed[:, full]).reshape((len(packed),) + (k,) * t)


def deserves_another_run(times, rival_seconds):
    if times[0] >= HOPELESS_FACTOR * rival_seconds:
        return False
    if len(times) < FEWEST_RUNS:
        return True
    return sum(times) < SECONDS_TO_REPEAT and len(times) < MOST_RUNS


def measure(formulation, moments, frames, rival_seconds):
    """The best time, and the result."""
    times = []
    while not times or deserves_another_run(times, rival_seconds):
        start = time.perf_counter()
        result = formulation(moments, frames)
        times.append(time.perf_counter() - start)
    return min(times), result


def main():
    t, k, d = map(int, sys.argv[1:4])
    frames_path, moments_path, sum_path = sys.argv[4:]
    frames = np.fromfile(frames_path).reshape(-1, k, d)
    moments = unpack(np.fromfile(moments_path).reshape(len(frames), -1), k, t)

    halves_seconds, by_halves = measure(halves, moments, frames, rival_seconds=math.inf)
    dense_seconds, full = measure(dense, moments, frames, rival_seconds=halves_seconds)

    # The formulations lay their results out differently, but the first and the last entry are the same moments.
    np.testing.assert_allclose(by_halves.flat[[0, -1]], full.flat[[0, -1]], rtol=1e-8)
    indices = np.array(packed_indices(d, t))
    full.reshape((d,) * t)[tuple(indices.T)].tofile(sum_path)
    print(f"seconds {min(halves_seconds, dense_seconds):.9f}")


if __name__ == "__main__":
    main()
