"""The program under test, run in a folder of its own."""
import json
import os
import pathlib
import subprocess
import tempfile
import unittest

REPOSITORY = pathlib.Path(__file__).resolve().parents[2]


class ProgramTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def run_program(self, line: str, exit_code: int = 0) -> str:
        command = [os.environ["ZONALFUSION"], *line.split()]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, exit_code, done.stderr)
        return done.stdout

    def run_for_json(self, line: str) -> dict:
        return json.loads(self.run_program(f"{line} --format json"))
