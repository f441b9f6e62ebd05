"""Headless Chromium lays the reports out, and a script in a copy of each page says what it then sees."""
import html
import json
import os
import re
import subprocess

from program import REPOSITORY, ProgramTest

NAME = "<script>document.title='run'</script>"
PROBE = """<script>
const boxes = selector => [...document.querySelectorAll(selector)].map(e => e.getBoundingClientRect());
document.documentElement.dataset.seen = JSON.stringify({
  title: document.title, text: document.body.innerText, scripts: document.scripts.length,
  pictures: boxes("svg").filter(b => b.width > 300 && b.height > 200).length,
  fractions: boxes(".q").filter(b => b.height > 30).length, requests: performance.getEntriesByType("resource").length});
</script>"""


class ReportTest(ProgramTest):
    def open(self, line: str, code: int = 0) -> dict:
        page = self.run_program(line + " --format html", code)
        self.assertIn("default-src 'none'", page)
        (self.folder / "page.html").write_text(re.sub("<meta http-equiv=[^>]*>", "", page) + PROBE)
        flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"
        command = ["chromium", *flags.split(), *(["--no-sandbox"] if os.geteuid() == 0 else []), f"--user-data-dir={self.folder}/profile"]
        dom = subprocess.run([*command, "--dump-dom", (self.folder / "page.html").as_uri()], capture_output=True, text=True, timeout=120).stdout
        seen = json.loads(html.unescape(re.findall('data-seen="([^"]*)"', dom)[0]))
        self.assertEqual((seen["scripts"], seen["requests"]), (1, 0))
        self.assertNotEqual(seen["title"], "run")
        return seen

    def test_moments_fusion_and_sensors(self) -> None:
        (self.folder / "x.csv").write_text((REPOSITORY / "examples/weather.csv").read_text().replace("wind", NAME))
        self.run_program("design -t 4 -k 2 -d 4 --method random -o s.json --id-prefix <img/src=x>")
        self.run_program("measure x.csv --sensors s.json -t 4 -o m.json")
        fused = self.open("fuse m.json")
        self.assertIn(NAME, fused["text"])
        self.assertIn("<img/src=x>", fused["text"])
        self.assertEqual([fused["pictures"], self.open("moments x.csv -t 4")["pictures"], self.open("check s.json -t 4")["pictures"]], [4, 3, 1])

    def test_claims_are_typeset(self) -> None:
        seen = self.open("verify --paper", code=1)
        self.assertEqual(seen["text"].count(": refuted"), 4)
        self.assertGreaterEqual(seen["fractions"], 22)
