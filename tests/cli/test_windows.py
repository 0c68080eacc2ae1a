"""What only Windows can show. "tox -e wine" runs these under Wine."""

import json
import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from documents import FLAG, MENDED, caex, hierarchy, library, reference, uuid, write
from serving import serving

pytestmark = pytest.mark.skipif(os.name != "nt", reason="needs Windows, or tox -e wine")

FAULTY = '<RoleClassLib Name="R"/>'


def run(*arguments, command="check"):
    words = [sys.executable, "-m", "caexcheck", command, *map(str, arguments)]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(words, input="", capture_output=True, encoding="cp1252", env=environment, check=False)
    assert "internal error" not in done.stderr, done.stderr
    assert "Traceback" not in done.stderr, done.stderr
    assert "page fault" not in done.stderr, done.stderr
    return done


@pytest.fixture
def other_drive(folder):
    """CAEXCHECK_OTHER_DRIVE names an empty folder there."""
    path = Path(os.environ.get("CAEXCHECK_OTHER_DRIVE", folder))
    if path.drive == folder.drive:
        pytest.skip("needs CAEXCHECK_OTHER_DRIVE")
    return path


def test_wildcards_and_workers(folder):
    for name in ("a.aml", "B [1].AML"):
        write(folder / "exports" / name, FAULTY)
    assert "2 documents" in run("exports\\*.aml", "--jobs", "2").stdout


def test_folder_with_a_backslash_before_its_quote(folder):
    write(folder / "my exports/a.aml")
    assert run('my exports"').returncode == 0


def test_baseline_on_another_drive(folder, other_drive):
    path = write(other_drive / "plant.aml", FAULTY)
    assert [run(path, option, "known.json").returncode for option in ("--write-baseline", "--baseline")] == [0, 0]


def test_settings_on_another_drive(folder, other_drive):
    (other_drive / "own.toml").write_text("[[waivers]]\nrule = '*'\nreason = 'Old'\nfile = 'OLD\\*.aml'")
    assert run(write(other_drive / "old/plant.aml", FAULTY), "--config", other_drive / "own.toml").returncode == 0
    assert json.loads(run(other_drive / "old/plant.aml", "--format", "gitlab").stdout)


def test_baseline_ignores_letter_case(folder):
    write(folder / "exports/plant.aml", FAULTY)
    assert run("exports", "--write-baseline", "known.json").returncode == 0
    assert run("Exports", "--baseline", "known.json").returncode == 0


def test_devices(folder):
    path = write(folder / "plant.aml", reference("CON") + reference("nul.aml", "Other") + FAULTY)
    assert (run(path, "--output", "NUL", "--report", "json=nul").returncode, list(folder.iterdir())) == (1, [path])
    assert "device" in run("NUL").stderr


def test_name_outside_the_code_page(folder):
    assert "\\u5f01.aml" in run(write(folder / "弁.aml", FAULTY).name).stdout
    assert "\\u5f01" in run("弁", command="export").stdout


def test_report_never_replaces_an_input_in_another_case(folder):
    (folder / "plant.txt").write_text("<broken")
    assert "never overwritten" in run("plant.txt", "--output", "PLANT.TXT").stderr


def test_long_paths(folder):
    deep = Path("a" * 120, "b" * 120, "c" * 40)
    for name, body in (("lib.aml", library("")), ("plant.aml", reference("lib.aml"))):
        write(Path(f"\\\\?\\{folder / deep / name}"), body)
    done = run(deep.parts[0], "--report", f"json={deep / 'report.json'}")
    assert (done.returncode, "2 conformant" in done.stdout) == (0, True)


def test_file_that_another_program_holds(folder):
    import _winapi

    flag = '<Attribute Name="A" AttributeDataType="xs:boolean"><Value>True</Value></Attribute>'
    path = write(
        folder / "plant.aml", body := hierarchy(f'<InternalElement Name="U" ID="{uuid(1)}">{flag}</InternalElement>')
    )
    with path.open("rb"):
        assert "open in another program" in run("--in-place", path, command="fix").stderr
    handle = _winapi.CreateFile(str(path), _winapi.GENERIC_READ, 0, 0, _winapi.OPEN_EXISTING, 0, 0)
    assert "open in another program" in run(path).stderr
    _winapi.CloseHandle(handle)
    assert (path.read_text(), list(folder.iterdir())) == (caex(body), [path])
    assert run("--in-place", path, command="fix").returncode == 0


def test_command_with_backslashes(folder):
    from caexcheck._commands.certify.command import Command

    (folder / "my tools").mkdir()
    (folder / "my tools/tool.py").write_text("import sys; print(sys.argv[2])")
    for quote in "'\"":
        command = Command(
            f"{sys.executable} {quote}my tools\\tool.py{quote} {{input}} {quote}D:\\new\\{quote}", 60, exports=False
        )
        assert command.run(folder / "a.aml", folder / "b.aml") == (0, "Status 0. D:\\new\\")


def test_fix_in_place_keeps_what_windows_stores_beside_the_content(folder, plant):
    import ctypes

    assert ctypes.windll.kernel32.SetFileAttributesW(str(plant), stat.FILE_ATTRIBUTE_HIDDEN)
    assert run("--in-place", plant, command="fix").returncode == 0
    assert (plant.read_text("utf-8"), list(folder.iterdir())) == (MENDED, [plant])
    # Wine's ReplaceFile only moves the file.
    assert "WINEPREFIX" in os.environ or plant.stat().st_file_attributes & stat.FILE_ATTRIBUTE_HIDDEN


def test_fix_refuses_a_hard_link(folder, plant):
    (folder / "other.aml").hardlink_to(plant)
    assert "hard link" in run("--in-place", plant, command="fix").stderr


def test_large_input_is_repaired_without_a_fault(folder):
    """From 1 MB on, a second thread validates it."""
    elements = "".join(
        f'<InternalElement Name="E" ID="{uuid(n)}">{FLAG.format("On", "True")}</InternalElement>' for n in range(8000)
    )
    path = write(folder / "plant.aml", hierarchy(elements))
    assert [run(path, command="fix").returncode for _ in range(5)] == [0] * 5


def test_serve_answers_a_request():
    import httpx

    with serving(stdin=subprocess.PIPE, stderr=subprocess.PIPE) as (address, _):
        answer = httpx.post(
            f"{address}/api/check", files={"files": ("plant.aml", caex(FAULTY))}, timeout=120, trust_env=False
        )
    assert [finding["rule"] for finding in answer.json()["documents"][0]["findings"]] == ["library-version-missing"]
