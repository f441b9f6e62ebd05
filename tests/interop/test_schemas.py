"""The JSON files meet their schemas, as the package jsonschema reads those."""
import json
import pathlib

import jsonschema
import numpy as np
from program import REPOSITORY, ProgramTest


class SchemaTest(ProgramTest):
    def assert_meets_schema(self, path: pathlib.Path, kind: str) -> None:
        schema = json.loads((REPOSITORY / f"schemas/{kind}.schema.json").read_text())
        content = json.loads(path.read_text())
        jsonschema.validate(content, schema)

        # The schema must be able to refuse a file.
        with self.assertRaises(jsonschema.ValidationError):
            jsonschema.validate({**content, "dim": "three"}, schema)

    def test_new_and_stored_files_meet_their_schemas(self) -> None:
        np.save(self.folder / "x.npy", np.random.default_rng(1).poisson(4, (200, 3)) + 1e6)
        self.run_program("design -t 2 -k 2 -d 3 -o sensors.json")
        self.run_program("measure x.npy --sensors sensors.json -t 2 -o measurements.json")
        self.run_program("fuse measurements.json -o moments.json")
        for kind in ("sensors", "measurements", "moments"):
            self.assert_meets_schema(self.folder / f"{kind}.json", kind)
            self.assert_meets_schema(REPOSITORY / f"tests/Tests/Fixtures/{kind}-v1.json", kind)
