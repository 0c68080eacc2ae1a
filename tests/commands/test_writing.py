"""What fix promises about the files that it writes."""

import os
import struct
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import caexcheck
from caexcheck._pipeline.documents import Checker
from documents import FAULTY, MENDED, archive, caex, container, hierarchy, library, reference, uuid, write

posix = pytest.mark.skipif(os.name != "posix", reason="needs the links, limits and signals of POSIX")
ACCESS_LIST = "system.posix_acl_access"


def pump(value, name="P-101", number=1):
    flow = f'<Attribute Name="Flow" AttributeDataType="xs:double"><Value>{value}</Value></Attribute>'
    return hierarchy(f'<InternalElement Name="{name}" ID="{uuid(number)}">{flow}</InternalElement>')


@pytest.mark.parametrize("saved", ["80.0", "1250.75"])
@pytest.mark.parametrize("checks", [2, 3, 4])
@pytest.mark.parametrize("where", [{"in_place": True}, {"output": "../out"}])
def test_file_that_is_saved_meanwhile_keeps_what_was_saved(folder, monkeypatch, saved, checks, where):
    """It is saved after its own check, after the check of the next file, or while repairs are tried."""
    first, second, done = write(folder / "a.aml", pump("12,5")), write(folder / "b.aml", pump("3,5")), []

    def check(self, source, plain=Checker.check):
        done.append(source)
        if len(done) == checks:
            write(first, pump(saved))
        return plain(self, source)

    monkeypatch.setattr(Checker, "check", check)
    fixed = caexcheck.fix(".", **where)
    assert first.read_text() == caex(pump(saved), "a.aml")
    if "output" in where:
        assert (folder / "../out/a.aml").read_text() in (caex(pump(value), "a.aml") for value in (saved, "12.5"))
    else:
        assert [problem[:5] for problem in fixed.result.problems if "has changed since" in problem] == ["a.aml"]
        assert ([file.path for file in fixed.files], second.read_text()) == (["b.aml"], caex(pump("3.5"), "b.aml"))


def test_file_that_is_saved_while_its_repair_is_written(plant, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: plant.write_text("saved"))
    assert caexcheck.fix(plant, in_place=True).result.exit_status == 2
    assert (plant.read_text(), list(plant.parent.iterdir())) == ("saved", [plant])


def test_threads_that_write_into_one_folder_at_once(folder, monkeypatch):
    paths = [write(folder / f"{n}.aml", pump(f"{n},5")) for n in range(4)]
    all_written = threading.Barrier(len(paths), timeout=120)
    monkeypatch.setattr(os, "fsync", lambda _: all_written.wait())
    with ThreadPoolExecutor(len(paths)) as pool:
        assert all(fixed.result.passed for fixed in pool.map(lambda p: caexcheck.fix(p, in_place=True), paths))
    assert [path.read_text() for path in paths] == [caex(pump(f"{n}.5"), f"{n}.aml") for n in range(4)]


def test_threads_in_a_new_process_each_get_their_own_result(folder, engine):
    for n in range(8):
        write(folder / f"{n}.aml", pump(f"{n},5") + "<Stray/>" * (n % 2))
    code = (
        "import caexcheck, concurrent.futures as c\n"
        f"check = lambda n: caexcheck.check(f'{{n}}.aml', engine='{engine}')\n"
        "assert list(c.ThreadPoolExecutor(8).map(check, range(8))) == list(map(check, range(8)))"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_output_gets_every_input_and_never_replaces_one(cli, folder, plant):
    (folder / "in/deep").mkdir(parents=True)
    (folder / "in/deep/broken.aml").write_text("<")
    assert cli("fix", "plant.aml", "in", "--output", "out").status == 1
    assert [(folder / "out" / name).read_text("utf-8") for name in ("plant.aml", "deep/broken.aml")] == [MENDED, "<"]
    assert "only --in-place replaces" in cli("fix", "plant.aml", "--output", ".", "--force").err
    assert "would both be written" in cli("fix", "plant.aml", "out/plant.aml", "--output", "more").err
    assert plant.read_text("utf-8") == FAULTY


SHARED = library("".join(f'<SystemUnitClass Name="C{n}"/>' for n in range(50)))


@pytest.mark.parametrize(
    "other",
    [caex(pump(3, "P-200", 2) + SHARED), caex(pump(3, "P-200")), caex(pump(3, number=2)), caex(SHARED), "my notes"],
    ids=["with the same library", "with the same ID", "with the same name", "only the library", "no CAEX"],
)
def test_output_replaces_another_document_only_by_force(cli, folder, other):
    inputs = [write(folder / "new" / name, pump("12,5") + SHARED) for name in ("first.aml", "pump.aml")]
    (folder / "pump.aml").write_text(other)
    run = cli("fix", *inputs, "--output", ".")
    assert (run.status, "holds another document" in run.err) == (2, True)
    assert ((folder / "pump.aml").read_text(), (folder / "first.aml").exists()) == (other, False)
    assert cli("fix", *inputs, "--output", ".", "--force").status == 0
    assert "12.5" in (folder / "pump.aml").read_text()


@pytest.mark.parametrize("later", [pump("12,5"), pump("99,5"), pump("12,5", number=2)], ids=["same", "value", "IDs"])
@pytest.mark.parametrize("name", ["plant.aml", "plant.amlx"])
def test_output_replaces_an_earlier_copy(folder, name, later):
    for body in (pump("12,5"), later):
        (folder / name).write_bytes(container({"plant.aml": caex(body)}) if "amlx" in name else caex(body).encode())
        [file] = caexcheck.fix(name, output="out").files
        assert (folder / "out" / name).read_bytes() == file.content


@posix
@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
def test_output_never_writes_through_a_link(cli, folder, plant, link):
    (folder / "out").mkdir()
    (kept := folder / "kept.aml").write_text(FAULTY, encoding="utf-8")
    link(folder / "out/plant.aml", kept)
    assert "is a link" in cli("fix", plant, "--output", "out").err
    assert cli("fix", plant, "--output", "out", "--force").status == 0
    assert [path.read_text("utf-8") for path in (kept, folder / "out/plant.aml")] == [FAULTY, MENDED]


def test_status_is_that_of_the_copy_where_it_lies(cli, folder):
    write(folder / "in/lib.aml", '<RoleClassLib Name="R"/>')
    write(folder / "in/plant.aml", reference("lib.aml"))
    Path("caexcheck.toml").write_text('[[waivers]]\nrule = "library-*"\nfile = "in/lib.aml"\nreason = "Not ours"')
    run = cli("fix", "in/plant.aml", "--output", "alone")
    assert (run.status, "alone/plant.aml lacks a file" in run.out) == (1, True)
    assert cli("fix", "in", "--output", "together").status == 0


@posix
def test_in_place_keeps_links_and_permissions(folder, plant):
    plant.chmod(0o640)
    (folder / "sub").mkdir()
    (folder / "sub/plant.aml").symlink_to(plant)
    caexcheck.fix(["sub/plant.aml", "plant.aml"], in_place=True)
    assert (plant.read_text("utf-8"), plant.stat().st_mode & 0o777) == (MENDED, 0o640)
    assert (folder / "sub/plant.aml").is_symlink()


def set_access_list(path, name):
    """The owner and one named user may write, and the group may only read."""
    entries = [(0x01, 6, -1), (0x02, 6, 4711), (0x04, 4, -1), (0x10, 6, -1), (0x20, 0, -1)]
    try:
        os.setxattr(path, name, struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries))
    except (OSError, AttributeError):
        pytest.skip("needs a file system with access lists")


def test_in_place_keeps_the_access_list_and_extended_attributes(plant):
    set_access_list(plant, ACCESS_LIST)
    os.setxattr(plant, "user.approved", b"yes")
    before = {name: os.getxattr(plant, name) for name in os.listxattr(plant)}
    assert caexcheck.fix(plant, in_place=True).files
    assert {name: os.getxattr(plant, name) for name in os.listxattr(plant)} == before


def test_in_place_adds_no_access_list_of_the_folder(folder, plant):
    set_access_list(folder, "system.posix_acl_default")
    assert caexcheck.fix(plant, in_place=True).files
    assert ACCESS_LIST not in os.listxattr(plant)


@pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="only root can give a file away")
def test_in_place_keeps_the_owner_or_refuses(plant, monkeypatch):
    os.chown(plant, 4711, 4712)
    with monkeypatch.context() as patch:
        patch.setattr(os, "chown", lambda *_: None)
        assert "would lose its owner" in caexcheck.fix(plant, in_place=True).result.problems[0]
    assert caexcheck.fix(plant, in_place=True).files
    assert (plant.stat().st_uid, plant.stat().st_gid) == (4711, 4712)


def test_hard_link_is_not_split(cli, folder, plant):
    (folder / "other.aml").hardlink_to(plant)
    run = cli("fix", "--in-place", plant)
    assert (run.status, "hard link" in run.err, plant.samefile("other.aml")) == (2, True, True)


def test_read_only_file_stays_and_says_why(cli, plant):
    plant.chmod(0o444)
    run = cli("fix", "--in-place", plant)
    assert (run.status, "read-only" in run.err, plant.read_text("utf-8")) == (2, True, FAULTY)
    assert "Nothing was repaired" in run.out


@posix
@pytest.mark.parametrize(
    ("sabotage", "status", "said"),
    [
        ("os.fsync = lambda _: os.kill(os.getpid(), 9)", -9, ""),
        ("os.replace = lambda *_: os.kill(os.getpid(), 9)", -9, ""),
        ("resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))", 2, "file too large"),
        ("os.fsync = lambda _: open('/dev/full', 'wb', 0).write(b' ')", 2, "no space left"),
    ],
)
def test_kill_and_full_disk_leave_the_input_whole(folder, plant, sabotage, status, said):
    code = f"import os, resource, sys; from caexcheck._cli import main; {sabotage}; sys.exit(main(sys.argv[1:]))"
    run = subprocess.run(
        [sys.executable, "-Bc", code, "fix", "--in-place", plant], capture_output=True, text=True, check=False
    )
    assert (run.returncode, said in run.stderr, plant.read_text("utf-8")) == (status, True, FAULTY)
    assert [d.path for d in caexcheck.check(".").documents] == ["plant.aml"]
    assert status < 0 or list(folder.iterdir()) == [plant]


@pytest.mark.parametrize("name", ["json", "text", "markdown", "junit", "sarif", "html"])
def test_report_that_quotes_the_root_is_replaced_by_the_next(cli, folder, name):
    (folder / "renamed.aml").write_text(caex())
    assert [cli("check", "renamed.aml", "--report", f"{name}=r.out").status for _ in range(2)] == [0, 0]


@posix
def test_force_does_not_follow_a_link_out_of_the_folder(cli, folder):
    write(folder / "in/sub/a.aml")
    kept = write(folder / "other/a.aml", pump(1))
    (folder / "out").mkdir()
    (folder / "out/sub").symlink_to(kept.parent)
    assert (cli("fix", "in", "--output", "out", "--force").status, kept.read_text()) == (2, caex(pump(1), "a.aml"))


def test_container_with_a_further_part_is_no_earlier_copy(cli, folder):
    (folder / "out").mkdir()
    (folder / "a.amlx").write_bytes(container({"plant.aml": FAULTY}) + b"appended")
    (folder / "out/a.amlx").write_bytes(container({"plant.aml": FAULTY, "manual.pdf": "%PDF"}))
    assert "holds another document" in cli("fix", "a.amlx", "--output", "out").err
    assert caexcheck.fix("a.amlx").files[0].content.endswith(b"appended")


@posix
def test_copy_of_a_private_file_is_private(folder, plant):
    plant.chmod(0o600)
    caexcheck.fix(plant, output="out")
    assert (folder / "out/plant.aml").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("other", [{"manual.pdf": "%PDF-1 theirs"}, {"notes.txt": "theirs"}], ids=["further", "other"])
def test_part_of_a_nested_container_is_not_lost(cli, folder, other):
    parts = {"plant.aml": pump("12,5"), "notes.txt": "ours"}
    (folder / "out").mkdir()
    (folder / "all.zip").write_bytes(archive({"unit.amlx": container(parts)}))
    (folder / "out/all.zip").write_bytes(theirs := archive({"unit.amlx": container(parts | other)}))
    assert cli("fix", "all.zip", "--output", "out").status == 2
    assert (folder / "out/all.zip").read_bytes() == theirs


@pytest.mark.parametrize(
    "more",
    [
        library("".join(f'<SystemUnitClass Name="C{n}"/>' for n in range(30))),
        '<InstanceHierarchy Name="More">'
        + "".join(f'<InternalElement Name="E{n}"/>' for n in range(30))
        + "</InstanceHierarchy>",
    ],
    ids=["classes", "objects without IDs"],
)
def test_document_that_holds_much_more_is_no_earlier_copy(cli, folder, more):
    write(folder / "x.aml", pump("12,5"))
    theirs = write(folder / "out/x.aml", pump("12,5") + more).read_bytes()
    assert (cli("fix", "x.aml", "--output", "out").status, (folder / "out/x.aml").read_bytes()) == (2, theirs)


@posix
@pytest.mark.parametrize("named", [".", "current.aml"])
def test_file_is_not_named_after_a_link_to_it(folder, named):
    before = write(folder / "real.aml", pump("12.5")).read_bytes()
    (folder / "current.aml").symlink_to("real.aml")
    caexcheck.fix(named, unsafe=True, in_place=True)
    assert (folder / "real.aml").read_bytes() == before


def test_signed_part_is_named_when_the_rest_of_its_archive_is_repaired(cli, folder):
    signed = container({"plant.aml": FAULTY, "_xmlsignatures/sig1.xml": "<Signature/>"})
    (folder / "all.zip").write_bytes(archive({"a.amlx": signed, "b.amlx": container({"plant.aml": FAULTY})}))
    assert "all.zip!/a.amlx!/plant.aml was not repaired" in cli("fix", "all.zip", "--in-place").err


def test_copy_that_was_not_written_is_not_called_repaired(cli, folder, plant):
    (folder / "out/plant.aml").mkdir(parents=True)
    run = cli("fix", plant, "--output", "out", "--force")
    assert (run.status, "Nothing was repaired" in run.out) == (2, True)


def test_type_in_a_vendors_namespace_is_not_respelt(folder):
    write(
        folder / "x.aml",
        pump("12").replace('AttributeDataType="xs:double"', 'xmlns:xsd="urn:v" AttributeDataType="xsd:int"'),
    )
    assert caexcheck.fix("x.aml").files == ()


def test_id_that_a_part_in_utf_16_mentions_stays(folder):
    twins = hierarchy("".join(f'<InternalElement Name="{name}" ID="{uuid(1)}"/>' for name in "ab"))
    screen = f'<screen ref="{uuid(1)}"/>'.encode("utf-16")
    (folder / "x.amlx").write_bytes(container({"plant.aml": caex(twins), "hmi.xml": screen}))
    assert caexcheck.fix("x.amlx", unsafe=True, select="id-duplicate").files == ()


@pytest.mark.parametrize(
    "held",
    [
        '<RequiredMinValue>1</RequiredMinValue><q:OrdinalScaledType xmlns:q="http://www.dke.de/CAEX" xmlns="urn:v"/>',
        "<RequiredValue>3</RequiredValue><OrdinalScaledType><RequiredMaxValue>5</RequiredMaxValue></OrdinalScaledType>",
    ],
    ids=["into another namespace", "so that a range narrows"],
)
def test_value_is_not_moved_into_a_scale(folder, held):
    write(folder / "x.aml", pump(3).replace("</Value>", f'</Value><Constraint Name="C">{held}</Constraint>'))
    assert caexcheck.fix("x.aml").files == ()
