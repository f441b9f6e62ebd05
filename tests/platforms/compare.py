"""Holds what the main job wrote on another platform to what it wrote natively.

usage: python3 compare.py NATIVE_FOLDER FOLDER
"""
import json
import pathlib
import sys

# The accuracy of fusion. Vectors of another width add in another order, so the last digits may differ.
TOLERANCE = 1e-10


def load(path: pathlib.Path) -> dict:
    return json.loads(path.read_text(encoding="utf-8"))


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {what}")


def require_close(expected_rows: list, found_rows: list, what: str) -> None:
    """Each row's error counts relative to its largest entry."""
    largest = 0.0
    for expected, found in zip(expected_rows, found_rows, strict=True):
        error = max(abs(a - b) for a, b in zip(expected, found, strict=True))
        largest = max(largest, error / max(map(abs, expected)))
    require(largest <= TOLERANCE, f"{what}: off by {largest:.0e}")
    print(f"  {what}: within {largest:.0e}")


def moment_rows(moments: dict) -> list:
    """The mean, and the central moments from order 2."""
    return [moments["mean"], *moments["central"][1:]]


def matrix_rows(sensors: dict) -> list:
    return [row for sensor in sensors["sensors"] for row in sensor["matrix"]]


def compare_demo(expected: dict, found: dict) -> None:
    for key in ("coefficients", "refuted"):
        require(found[key] == expected[key], f"demo gives other {key}")
    error = max(found["libraryError"], found["kernelError"])
    require(error <= TOLERANCE, f"demo is off by {error:.0e}")
    print(f"  demo, with {found['vectorPath']}: the same exact values, and moments within {error:.0e}")


def main() -> None:
    native, other = map(pathlib.Path, sys.argv[1:])
    compare_demo(load(native / "demo.json"), load(other / "demo.json"))
    require(load(other / "check.json")["isCubature"], "the designed sensors are no cubature")

    native_sensors = matrix_rows(load(native / "sensors.json"))
    require_close(native_sensors, matrix_rows(load(other / "sensors.json")), "the seeded random sensors")

    truth = load(native / "moments.json")
    for name in ("moments.json", "least-squares.json", "formula.json"):
        found = load(other / name)
        require(found["columns"] == truth["columns"], f"{name} has other columns")
        require_close(moment_rows(truth), moment_rows(found), f"{name} against the native moments")


if __name__ == "__main__":
    main()
