"""coldcalc preview, against a server that each test starts on loopback."""

import io
import os
import re
import signal
import socket
import subprocess
import sys
import time
import zipfile
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path

import psutil
import pytest
from PIL import Image

from reports.command.scale import CheckOptions
from reports.preview.live import Live
from reports.preview.page import page
from reports.preview.server import listening_for
from tests.browser import opened
from tests.sheets import lines

ROOT = Path(__file__).parents[3]
SHEET = "Words.\n\n" * 80 + "![Plan](pictures/plan.png)\n\n" + lines("P = 2 kN", "R = 11*P", "check R <= 30 kN")


class Server:
    def __init__(self, process):
        self.process = process
        self.address, self.port = re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline()).group(0, 1)

    def get(self, path, method="GET", **headers):
        with closing(HTTPConnection("127.0.0.1", int(self.port), timeout=90)) as connection:
            connection.request(method, path, headers=headers)
            answer = connection.getresponse()
            return answer.status, answer.read()

    def wait_for(self, text):
        deadline = time.monotonic() + 90
        while text.encode() not in self.get("/")[1]:
            assert time.monotonic() < deadline
            time.sleep(0.05)


@contextmanager
def serving(file, *options):
    command = [sys.executable, "-m", "coldcalc", "preview", file, "--no-browser", *options]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield Server(process)
        finally:
            process.kill()


def live_for(file, *settings):
    return Live(file, CheckOptions(file, list(settings)).request)


@pytest.fixture
def sheet(tmp_path):
    (tmp_path / "pictures").mkdir()
    Image.new("RGB", (40, 20)).save(tmp_path / "pictures/plan.png")
    (tmp_path / "sheet.md").write_text(SHEET)
    return tmp_path / "sheet.md"


@pytest.mark.slow
def test_the_page_follows_the_files_and_keeps_its_place(sheet):
    report, bar = (f"document.getElementById('preview-{name}')" for name in ("report", "bar"))
    place = f"{report}.getBoundingClientRect().top"
    with serving(sheet) as server, opened(server.address) as tab:
        assert "22 kN ≤ 30 kN" in " ".join(tab.value(f"{report}.innerText").split())
        tab.value("scrollTo(0, 900); window.neverReloaded = true")
        before = tab.value(place)

        sheet.with_name("new").write_text(SHEET.replace("2 kN", "3 kN"))
        sheet.with_name("new").replace(sheet)  # as many editors save
        tab.wait_for(f"{bar}.innerText.includes('Fails') && {report}.innerText.includes('33')")
        assert tab.value("scrollY") == 900

        sheet.write_text(SHEET.replace("11*P", "11*<b>Q"))
        tab.wait_for(f"{bar}.innerText.includes('sheet.md: line 165: ')")
        assert "R = 11*<b>Q" in tab.value(f"{bar}.innerText")
        assert tab.value(f"[{report}.innerText.includes('33'), {report}.className]") == [True, "old"]
        assert tab.value(place) == pytest.approx(before, abs=1)
        assert (tab.value(f"{bar}.querySelectorAll('[href]').length"), server.get("/report.pdf")[0]) == (0, 409)

        sheet.write_text(SHEET)
        tab.wait_for(f"{bar}.innerText.includes('Nothing fails')")
        Image.new("RGB", (77, 20)).save(sheet.parent / "pictures/plan.png")
        tab.wait_for("document.images[0].naturalWidth == 77")
        assert tab.value("[scrollY, neverReloaded]") == [pytest.approx(900, abs=1), True]

        server.process.send_signal(signal.SIGINT)
        tab.wait_for(f"{bar}.innerText.includes('Preview stopped')")
        assert (server.process.wait(60), server.process.stderr.read()) == (0, "")


@pytest.mark.slow
def test_it_serves_the_calculation_alone_and_writes_nothing(sheet, coldcalc):
    picture = sheet.parent / "pictures/plan.png"
    content = picture.read_bytes()
    picture.unlink()
    with serving(sheet) as server:
        assert b"line 161: the picture" in server.get("/")[1]
        picture.write_bytes(content)
        server.wait_for("Nothing fails")
        listening = [one for one in psutil.Process(server.process.pid).net_connections() if one.status == "LISTEN"]
        assert os.name == "nt" or [one.laddr.ip for one in listening] == ["127.0.0.1"]
        assert server.get("/", Host=f"localhost:{server.port}")[0] == 200
        assert server.get("/", Host=f"example.test:{server.port}")[0] == 400
        assert server.get("/", "POST")[0] == 405
        assert {server.get(path)[0] for path in ("/sheet.md", "/pictures/plan.png", "/../sheet.md", "/report.md")} == {
            404
        }
        pdf, word = server.get("/report.pdf")[1], server.get("/report.docx")[1]
    assert sorted(path.name for path in sheet.parent.rglob("*")) == ["pictures", "plan.png", "sheet.md"]
    assert b"Words." in zipfile.ZipFile(io.BytesIO(word)).read("word/document.xml")
    coldcalc("check", sheet, "-o", sheet.with_suffix(".pdf"))
    assert pdf == sheet.with_suffix(".pdf").read_bytes()


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ('t = "1.5 mm"', 't = "1.5 kN"', 9),
        ('t = "1.5 mm"', "t = 1.5 mm", 9),
        ("350 MPa", "350", 3),
        ('"SI"', '"IS"', 1),
    ],
)
def test_an_error_of_a_job_has_its_line(tmp_path, old, new, line):
    job = (
        'units = "SI"\n[defaults]\nf_y = "350 MPa"\ncode = "AISI S100-16 LRFD"\nL = "2 m"\n\n[[member]]\nname = "C1"\n'
    )
    job += 't = "1.5 mm"\nshape = "lipped-channel"\nb_w = "150 mm"\nb_f = "60 mm"\nb_s = "15 mm"\nr_i = "2 mm"\n'
    (tmp_path / "job.toml").write_text(job.replace(old, new))
    (live := live_for(tmp_path / "job.toml")).refresh()
    [fault] = live.state.faults
    assert fault.message.startswith(f"job.toml: line {line}: ")
    assert new in fault.source


def test_a_schedule_shows_its_wrong_rows_above_the_others(tmp_path):
    (tmp_path / "s.csv").write_text("name,section,L (m),demand (kN)\nC1,600S162-54,2.4,5\nC2,600S162-54,-1,5\n")
    (live := live_for(tmp_path / "s.csv", "code=AISI S100-16 LRFD", "f_y=345 MPa")).refresh()
    assert live.state.is_current
    assert ["s.csv: row 3" in fault.message for fault in live.state.faults] == [True]


def test_a_missing_file_and_a_port_in_use(coldcalc, sheet):
    assert "no such file" in coldcalc("preview", sheet.with_name("other.md")).err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ran = coldcalc("preview", sheet, "--no-browser", "--port", taken.getsockname()[1])
    assert (ran.status, "cannot listen on port" in ran.err) == (2, True)


def test_while_it_works_the_last_pass_is_not_shown_as_current(sheet):
    pages = []

    def request(folder):
        pages.append(page(live.state, sheet.name))
        return CheckOptions(sheet).request(folder)

    live = Live(sheet, request)
    live.refresh()
    live.refresh()
    assert "Nothing fails" in page(live.state, sheet.name)
    assert [text in pages[1] for text in ("Working…", 'class="old"', "Nothing fails", "/report.pdf")] == [1, 1, 0, 0]


def test_an_error_that_members_share_shows_once(tmp_path):
    (tmp_path / "s.csv").write_text("name,section,L (m)\n" + "".join(f"C{n},600S162-54,2.{n}\n" for n in range(1, 7)))
    (live := live_for(tmp_path / "s.csv", "code=AISI S100-16 LRFD")).refresh()
    [fault] = live.state.faults
    assert fault.message.startswith("s.csv: row 2, f_y: missing")
    assert fault.message.endswith("The same error is in 5 more.")


def test_a_file_keeps_its_port_unless_that_is_taken(sheet):
    with listening_for(sheet) as first, listening_for(sheet) as second:
        port = first.getsockname()[1]
        assert second.getsockname()[1] != port
    with listening_for(sheet) as restarted:
        assert restarted.getsockname()[1] == port


@pytest.mark.slow
def test_it_keeps_the_readers_text_in_place_and_shows_a_refused_download(sheet, tmp_path):
    (tmp_path / "look").mkdir()
    (tmp_path / "look/report.typ.j2").write_text("#panic()")
    text = "".join(f"Paragraph {first}{second}.\n\n" for first in "abcdefghi" for second in "abcdefghi")
    sheet.write_text(text + SHEET)
    read = "[...document.querySelectorAll('p')].find((p) => p.textContent == 'Paragraph ee.')"
    with serving(sheet, "--templates", tmp_path / "look") as server, opened(server.address) as tab:
        tab.value(f"{read}.scrollIntoView()")
        before = tab.value(f"{read}.getBoundingClientRect().top")
        sheet.write_text("New words.\n\n" * 30 + text + SHEET)
        tab.wait_for("document.body.innerText.includes('New words.')")
        assert tab.value(f"{read}.getBoundingClientRect().top") == pytest.approx(before, abs=1)

        tab.value("document.querySelector('#preview-bar a').click()")
        tab.wait_for("document.getElementById('preview-refusal').innerText.includes('sheet.pdf')")
        assert tab.value("location.pathname") == "/"


@pytest.mark.slow
def test_a_reader_goes_from_the_summary_to_the_governing_step_and_back(coldcalc, tmp_path):
    coldcalc("check", ROOT / "examples/column.toml", "-o", tmp_path / "a.html")
    in_sight = "Math.abs(document.querySelector(':target').getBoundingClientRect().top) < innerHeight / 2"
    with opened((tmp_path / "a.html").as_uri()) as tab:
        tab.value("[...document.querySelectorAll('main table a')].find((a) => a.text.includes('local-global')).click()")
        tab.wait_for(in_sight)
        step = tab.value("document.querySelector(':target').innerText")
        assert ("Local-global strength" in step, "governs" in step, tab.value("scrollY > 1000")) == (True, True, True)

        tab.value("document.querySelector(':target .coldcalc-back').click()")
        tab.wait_for(f"document.querySelector(':target').innerText.includes('Summary') && {in_sight}")
