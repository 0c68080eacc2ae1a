"""check --watch follows each file that bears on the result."""

import subprocess
import sys

from caexcheck._commands.watch import Session
from caexcheck._options.options import Options
from documents import FAULTY, MENDED, library, reference, write


def test_says_what_is_new_and_what_is_mended(folder):
    (path := folder / "plant.aml").write_text(FAULTY, encoding="utf-8")
    words = [sys.executable, "-m", "caexcheck", "check", "plant.aml", "--watch", "--report", "json=report.json"]
    with subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace"
    ) as process:

        def after(text):
            (new := folder / "new.tmp").write_text(text, encoding="utf-8")
            new.replace(path)
            return next(line for line in process.stdout if "still open" in line).strip()

        try:
            next(line for line in process.stdout if "watching" in line)
            assert after(FAULTY[:200]) == "1 new, 0 mended, 0 still open."
            assert after(MENDED) == "0 new, 1 mended, 0 still open."
            assert after(FAULTY) == "1 new, 0 mended, 0 still open."
            assert "value-type-mismatch" in (folder / "report.json").read_text(encoding="utf-8")
        finally:
            process.kill()


def test_follows_a_file_that_was_missing(folder):
    session = Session([write(folder / "plant.aml", reference("sub/pumps.aml"))], [])
    assert [finding.rule for finding in session.check(Options(), None).findings] == ["external-file-missing"]
    for classes, found in (
        ("", []),
        ('<SystemUnitClass Name="P" RefBaseClassPath="Pumps/Q"/>', ["base-class-unresolved"]),
    ):
        write(folder / "sub/pumps.aml", library(classes))
        session.wait()
        assert [finding.rule for finding in session.check(Options(), None).findings] == found


def test_standard_input_cannot_be_watched(cli):
    assert cli("check", "-", "--watch").status == 2
