"""NumPy, pandas and openpyxl write our input and read our output."""
import itertools

import numpy as np
import pandas as pd
from program import ProgramTest

# Small whole numbers, which every type of array holds exactly.
SAMPLES = np.random.default_rng(1).poisson(4, (200, 3))
COLUMNS = ["Größe", "[b]", "z"]
TOLERANCE = 1e-10  # The accuracy of fusion.


def third_moments(samples: np.ndarray) -> np.ndarray:
    return np.einsum("ni,nj,nk->ijk", samples, samples, samples) / len(samples)


class NumPyTest(ProgramTest):
    def assert_moments_of_the_samples(self, archive: str) -> None:
        centred = SAMPLES - SAMPLES.mean(axis=0)
        with np.load(self.folder / archive) as moments:
            np.testing.assert_allclose(moments["raw_3"], third_moments(SAMPLES), rtol=0, atol=TOLERANCE)
            np.testing.assert_allclose(moments["central_3"], third_moments(centred), rtol=0, atol=TOLERANCE)

    def test_arrays_of_every_version_type_and_order(self) -> None:
        versions = itertools.cycle([(1, 0), (2, 0), (3, 0)])
        for dtype, order in itertools.product(["<f8", ">f8", "<f4", ">f2", "<i8", ">i4", "u1"], "CF"):
            with open(self.folder / "x.npy", "wb") as file:
                np.lib.format.write_array(file, np.array(SAMPLES, dtype=dtype, order=order), next(versions))
            self.run_program("moments x.npy -t 3 -o m.npz")
            self.assert_moments_of_the_samples("m.npz")

    def test_pickles_are_refused(self) -> None:
        np.save(self.folder / "x.npy", SAMPLES.astype(object))
        self.run_program("moments x.npy -t 2", exit_code=2)

    def test_sensors_from_an_array_and_samples_from_pandas(self) -> None:
        matrices = np.random.default_rng(2).standard_normal((8, 2, 3))
        np.save(self.folder / "s.npy", np.asfortranarray(matrices))
        table = pd.DataFrame(SAMPLES, columns=COLUMNS).assign(kind="oak")
        table.to_excel(self.folder / "x.xlsx")
        table.to_csv(self.folder / "x.csv.gz", sep=";")

        for samples in ("x.xlsx", "x.csv.gz"):
            self.run_program(f"measure {samples} --sensors s.npy -t 3 -o m.json")
            self.run_program("fuse m.json -o f.npz")
            self.assert_moments_of_the_samples("f.npz")

        stored_sensors = self.run_for_json("merge m.json")["sensors"]
        self.assertEqual([sensor["matrix"] for sensor in stored_sensors], matrices.tolist())
        with np.load(self.folder / "f.npz") as moments:
            self.assertIs(moments["possible"].item(), True)
            self.assertEqual(list(moments["columns"]), COLUMNS)

        self.run_program("fuse m.json -o f.csv")
        raw_moments = pd.read_csv(self.folder / "f.csv").set_index("moment").raw
        self.assertAlmostEqual(raw_moments["Größe*z"], (SAMPLES[:, 0] * SAMPLES[:, 2]).mean())
