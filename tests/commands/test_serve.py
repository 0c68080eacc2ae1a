"""The server: its route and its guards."""

import json
import os
import signal
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import httpx
import psutil
import pytest

from caexcheck._commands.serve.uploads import safe_name
from caexcheck._distribution.data import LIBRARIES
from corpus import ROOT
from documents import archive, caex, container, hierarchy, library, reference, write
from serving import serving

EXAMPLES = ROOT / "examples"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("uploads")
    with serving("--max-size", "5M", env=os.environ | {"TMPDIR": str(scratch)}) as (address, process):
        yield address, psutil.Process(process.pid), scratch


def post(address, files, route="/api/check", **options):
    parts = [("files", item) for item in files.items()]
    return httpx.post(address + route, files=parts, timeout=120, trust_env=False, **options)


def rules_in(answer):
    return [finding["rule"] for document in answer.json()["documents"] for finding in document["findings"]]


def opened(address, head):
    """A request that has sent only its head."""
    host = address.removeprefix("http://")
    connection = socket.create_connection(("127.0.0.1", int(host.partition(":")[2])), timeout=60)
    kind = "Content-Type: multipart/form-data; boundary=b"
    connection.sendall(f"POST /api/check HTTP/1.1\r\nHost: {host}\r\n{kind}\r\n{head}\r\n\r\n".encode())
    return connection


def test_route_gives_the_report_of_the_command(server, cli, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    answer = post(
        server[0], {name: Path(name).read_bytes() for name in ("pump.aml", "doser.mtp")}, params={"profile": "mtp"}
    )
    run = cli(
        "check", "pump.aml", "doser.mtp", "--profile", "mtp", "--no-config", "--max-size", "5M", "--format", "json"
    )
    assert answer.json() == json.loads(run.out)
    assert list(server[2].iterdir()) == []


def test_upload_refers_only_to_what_came_with_it(server, tmp_path):
    outside = write(tmp_path / "lib.aml", library(""))
    for path in (outside, "../" * 20 + str(outside), LIBRARIES / "IEC62424InterfaceLib.aml", tmp_path / "absent.aml"):
        assert rules_in(post(server[0], {"plant.aml": caex(reference(path))})) == ["external-not-followed"]
    files = {
        "site/plant.aml": caex(reference("libs/lib.aml")),
        "site/libs/lib.aml": outside.read_text(),
        "site/a.pdf": "",
    }
    assert post(server[0], files).json()["verdict"] == "conformant"
    assert rules_in(post(server[0], {"plant.aml": caex(reference("site/libs/lib.aml"))})) == ["external-file-missing"]


@pytest.mark.parametrize(
    ("given", "taken"),
    [
        ("a/b.aml", "a/b.aml"),
        ("../../b.aml", "b.aml"),
        ("/etc/b.aml", "b.aml"),
        ("C:\\x\\b.aml", "b.aml"),
        ("..", "upload.aml"),
        ("NUL.aml", "_NUL.aml"),
        ("b.aml:s", "b.aml_s"),
    ],
)
def test_name_chooses_no_path(given, taken):
    assert safe_name(given) == taken


def test_settings_in_an_upload_are_not_read(server):
    files = {"plant.aml": caex('<RoleClassLib Name="R"/>'), "caexcheck.toml": 'ignore = ["*"]'}
    assert rules_in(post(server[0], files)) == ["library-version-missing"]


@pytest.mark.parametrize("headers", [{"Host": "example.org"}, {"Origin": "http://example.org"}, {"Origin": "null"}])
def test_foreign_host_or_origin_is_refused(server, headers):
    assert post(server[0], {"plant.aml": caex()}, headers=headers).status_code == 403
    assert httpx.get(server[0], headers=headers, trust_env=False).status_code == 403


def test_it_listens_on_loopback_only(server):
    assert {c.laddr.ip for c in server[1].net_connections() if c.status == "LISTEN"} == {"127.0.0.1"}


def test_bad_requests_are_refused_clearly(server):
    address = server[0]
    with opened(address, "Content-Length: 6000000") as connection:
        assert b" 413 " in connection.recv(99)
    assert post(address, {f"{n}.aml": "" for n in range(1001)}).status_code == 413
    assert (
        "--max-size"
        in post(address, {"a.zip": archive({"Manifest.aml": " " * 6_000_000})}).json()["documents"][0]["problems"][0]
    )
    assert httpx.post(f"{address}/api/check", content="<CAEXFile/>", trust_env=False).status_code == 415
    assert '"files"' in httpx.post(f"{address}/api/check", files={"file": ""}, trust_env=False).json()["error"]
    assert "unknown profile" in post(address, {"a.aml": ""}, params={"profile": "x"}).json()["error"]
    assert post(address, {"a.aml": "", "A.aml": ""}).status_code == 400


FAULTY = caex('<RoleClassLib Name="R"/>')


@pytest.mark.parametrize("name", ["faulty.txt", ".hidden/faulty.aml", "site/faulty", "site/faulty.zip"])
def test_no_document_of_an_upload_is_passed_over(server, name):
    content = container({"plant.aml": FAULTY}) if name.endswith(".zip") else FAULTY
    answer = post(server[0], {"sound.aml": caex(), name: content})
    assert (answer.json()["passed"], "library-version-missing" in rules_in(answer)) == (False, True)


def form(address, *parts, end="--b--\r\n"):
    body = "".join(f"--b\r\nContent-Disposition: form-data; {head}\r\n\r\n{text}\r\n" for head, text in parts) + end
    headers = {"Content-Type": "multipart/form-data; boundary=b"}
    return httpx.post(f"{address}/api/check", content=body.encode(), headers=headers, trust_env=False, timeout=120)


@pytest.mark.parametrize(
    ("head", "end"),
    [
        ('name="file"; filename="b.aml"', "--b--\r\n"),
        ('name="files"', "--b--\r\n"),
        ('name="files"; filename="b.aml"', ""),
    ],
    ids=["other field", "no file name", "cut off"],
)
def test_form_with_a_part_that_would_go_unchecked_is_refused(server, head, end):
    assert form(server[0], ('name="files"; filename="a.aml"', caex()), (head, FAULTY), end=end).status_code == 400


def test_name_as_dotnet_sends_it(server):
    head = "name=files; filename=\"=?utf-8?B?UsO8aHJlci5hbWw=?=\"; filename*=utf-8''R%C3%BChrer.aml"
    assert [document["path"] for document in form(server[0], (head, caex())).json()["documents"]] == ["Rührer.aml"]


def test_too_many_and_too_slow(server):
    waiting = [opened(server[0], "Content-Length: 99") for _ in range(33)]
    assert sorted(connection.recv(99).split()[1] for connection in waiting) == [b"408"] * 32 + [b"429"]
    for connection in waiting:
        connection.close()
    assert post(server[0], {"plant.aml": caex()}).status_code == 200


def test_check_that_takes_too_long_is_ended():
    with serving("--timeout", "0.001") as (address, _):
        answer = post(address, {"plant.aml": (EXAMPLES / "plant.aml").read_bytes()})
    assert (answer.status_code, "took longer" in answer.json()["error"]) == (504, True)


def test_check_that_dies_takes_no_other_with_it(server):
    post(server[0], {"plant.aml": caex()})
    server[1].children()[0].kill()
    with ThreadPoolExecutor(8) as clients:
        statuses = sorted(clients.map(lambda _: post(server[0], {"plant.aml": caex()}).status_code, range(24)))
    assert statuses in ([200] * 24, [200] * 23 + [500])


def test_each_of_many_clients_gets_its_own_result(server):
    def ask(number):
        answer = post(server[0], {"plant.aml": caex(hierarchy(f'<InternalElement Name="E{number}"/>'))})
        return [finding["object"] for finding in answer.json()["documents"][0]["findings"]]

    with ThreadPoolExecutor(8) as clients:
        assert list(clients.map(ask, range(200))) == [[f"Plant/E{number}"] for number in range(200)]
    assert list(server[2].iterdir()) == []


def slow_upload(address):
    """A request whose check takes many seconds."""
    element = '<InternalElement Name="E" RefBaseSystemUnitPath="Pumps/P{}"/>'
    text = caex(hierarchy("".join(map(element.format, range(70_000)))) + library(""))
    body = f'--b\r\nContent-Disposition: form-data; name="files"; filename="plant.aml"\r\n\r\n{text}\r\n--b--\r\n'
    connection = opened(address, f"Content-Length: {len(body)}")
    connection.sendall(body.encode())
    return connection


def wait_until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("it never happened")


def busy_workers(process):
    """A worker changes into the folder of its upload."""
    with suppress(psutil.Error):
        return [child for child in process.children() if "caexcheck-" in child.cwd()]
    return []


def test_check_for_a_client_that_has_gone_is_ended(server):
    address, process, scratch = server
    with slow_upload(address):
        wait_until(lambda: busy_workers(process))
        [worker] = busy_workers(process)
    wait_until(lambda: not list(scratch.iterdir()))
    assert not worker.is_running()
    assert post(address, {"plant.aml": caex()}).json()["passed"]


def test_workers_that_died_while_idle_fail_no_request():
    with serving() as (address, process):
        with ThreadPoolExecutor(8) as pool:
            list(pool.map(lambda _: post(address, {"plant.aml": caex()}), range(8)))
        for worker in psutil.Process(process.pid).children():
            worker.kill()
        assert [post(address, {"plant.aml": caex()}).status_code for _ in range(4)] == [200] * 4


@pytest.mark.skipif(os.name != "posix", reason="needs the signals of POSIX")
@pytest.mark.parametrize("name", ["SIGINT", "SIGHUP"])
def test_ending_it_in_a_check_leaves_no_traceback_and_no_upload(tmp_path, name):
    options = {"env": os.environ | {"TMPDIR": str(tmp_path)}, "stderr": subprocess.PIPE, "start_new_session": True}
    options["preexec_fn"] = lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)
    with serving(**options) as (address, process), slow_upload(address), opened(address, "Content-Length: 99"):
        wait_until(lambda: busy_workers(psutil.Process(process.pid)))
        os.killpg(process.pid, getattr(signal, name))
        assert (process.communicate(timeout=60)[1], list(tmp_path.iterdir())) == ("", [])
