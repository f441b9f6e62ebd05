"""NumPy, pandas and openpyxl write our input and read our output, and the JSON files meet their schemas."""
import itertools
import json

import jsonschema
import numpy as np
import pandas as pd
from program import REPOSITORY, ProgramTest

SAMPLES = np.random.default_rng(1).poisson(4, (200, 3))


class NumPyTest(ProgramTest):
    def assert_moments(self, archive: str) -> None:
        with np.load(self.folder / archive) as moments:
            for name, x in (("raw", SAMPLES), ("central", SAMPLES - SAMPLES.mean(axis=0))):
                np.testing.assert_allclose(moments[name + "_3"], np.einsum("ni,nj,nk->ijk", x, x, x) / len(x), rtol=0, atol=1e-10)

    def test_arrays_of_every_version_type_and_order(self) -> None:
        kinds = itertools.product(["<f8", ">f8", "<f4", ">f2", "<i8", ">i4", "u1"], "CF")
        for version, (dtype, order) in zip(itertools.cycle([(1, 0), (2, 0), (3, 0)]), kinds):
            with open(self.folder / "x.npy", "wb") as file:
                np.lib.format.write_array(file, np.array(SAMPLES, dtype=dtype, order=order), version)
            self.run_program("moments x.npy -t 3 -o m.npz")
            self.assert_moments("m.npz")

    def test_pickles_are_refused(self) -> None:
        np.save(self.folder / "x.npy", SAMPLES.astype(object))
        self.run_program("moments x.npy -t 2", code=2)

    def test_sensors_from_an_array_and_samples_from_pandas(self) -> None:
        matrices = np.random.default_rng(2).standard_normal((8, 2, 3))
        np.save(self.folder / "s.npy", np.asfortranarray(matrices))
        table = pd.DataFrame(SAMPLES, columns=["Größe", "[b]", "z"]).assign(kind="oak")
        table.to_excel(self.folder / "x.xlsx")
        table.to_csv(self.folder / "x.csv.gz", sep=";")
        for samples in ("x.xlsx", "x.csv.gz"):
            self.run_program(f"measure {samples} --sensors s.npy -t 3 -o m.json")
            self.run_program("fuse m.json -o f.npz")
            self.assert_moments("f.npz")
        self.assertEqual([sensor["matrix"] for sensor in self.json("merge m.json")["sensors"]], matrices.tolist())
        with np.load(self.folder / "f.npz") as moments:
            self.assertEqual(list(moments["columns"]), ["Größe", "[b]", "z"])
        self.run_program("fuse m.json -o f.csv")
        self.assertAlmostEqual(pd.read_csv(self.folder / "f.csv").set_index("moment").raw["Größe*z"], (SAMPLES[:, 0] * SAMPLES[:, 2]).mean())

    def test_files_meet_their_schemas(self) -> None:
        np.save(self.folder / "x.npy", SAMPLES + 1e6)
        self.run_program("design -t 2 -k 2 -d 3 -o sensors.json")
        self.run_program("measure x.npy --sensors sensors.json -t 2 -o measurements.json")
        self.run_program("fuse measurements.json -o moments.json")
        for kind in ("sensors", "measurements", "moments"):
            schema = json.loads((REPOSITORY / f"schemas/{kind}.schema.json").read_text())
            for path in (self.folder / f"{kind}.json", REPOSITORY / f"tests/Tests/Fixtures/{kind}-v1.json"):
                content = json.loads(path.read_text())
                jsonschema.validate(content, schema)
                self.assertRaises(jsonschema.ValidationError, jsonschema.validate, {**content, "dim": "three"}, schema)
