"""Many files at once."""
import json
import os
import pty
import shutil
import subprocess
from pathlib import Path

from harness import BLOCK, BRACKET, CLI, SECONDS, environment, files_here, main, refused, rows, run, text


def make_archive():
    Path("in/sub").mkdir(parents=True)
    for name, source in (("a.step", BRACKET), ("A.STP", BLOCK), ("sub/a.step", BLOCK), ("summary.step", BLOCK),
                         (".hidden.step", BLOCK), ("notes.txt", BLOCK)):
        shutil.copy(source, f"in/{name}")
    Path("in/bad.step").write_text("not a model")
    os.symlink("..", "in/sub/loop")


def test_json_is_one_report_a_line_in_the_order_given():
    files = [BRACKET, BLOCK, BRACKET]
    lines = text("features", *files, "--format", "json", "--jobs", "3").splitlines()
    assert [json.loads(line) for line in lines] == [json.loads(text("features", f, "--format", "json")) for f in files]
    run("features", *files, "-o", "all.jsonl", "-j1")
    assert Path("all.jsonl").read_text().splitlines() == lines


def test_a_folder_gives_a_report_a_file_and_a_bad_file_costs_its_row():
    make_archive()
    done = run("features", "in", "-o", "out", "--format", "csv", status=2)
    assert not done.stdout and done.stderr.decode().startswith("partlens-cli: in/bad.step: ")
    assert len(done.stderr.splitlines()) == 1

    summary = rows(Path("out/summary.csv").read_bytes())
    assert [(row["file"], row["status"], row["output"]) for row in summary] == [
        ("in/A.STP", "ok", "A.csv"), ("in/a.step", "ok", "a-2.csv"), ("in/bad.step", "failed", ""),
        ("in/sub/a.step", "ok", "sub/a.csv"), ("in/summary.step", "ok", "summary-2.csv")]
    assert summary[2]["message"] and not summary[0]["message"]
    assert [summary[1][key] for key in ("kind", "thickness_mm", "pierces", "bend_lines")] == ["sheet", "1.5", "6", "2"]
    assert Path("out/a-2.csv").read_bytes() == run("features", "in/a.step", "--format", "csv").stdout


def test_csv_without_a_folder_is_the_summary():
    printed = run("features", BRACKET, "missing.step", "--format", "csv", "--units", "in", status=2).stdout
    assert [(row["status"], row["thickness_in"]) for row in rows(printed)] == [("ok", "0.0591"), ("failed", "")]
    done = run("features", BRACKET, "missing.step", "--summary", "s.csv", "--units", "in", status=2)
    assert Path("s.csv").read_bytes() == printed and done.stdout.startswith(b"Feature report")


def test_pictures_are_drawn_in_each_process():
    run("features", BRACKET, BLOCK, "--format", "html", "-o", "out/")
    assert files_here() == ["out/bracket.html", "out/holes.html", "out/summary.csv"]
    assert Path("out/holes.html").read_text() == text("features", BLOCK, "--format", "html")


def test_a_slow_file_is_stopped():
    done = run("features", BLOCK, BRACKET, "--format", "csv", "--time-limit", "0.001", status=2)
    assert [row["status"] for row in rows(done.stdout)] == ["timeout", "timeout"]


def test_a_crash_costs_only_its_row():
    """Timings go to a full pipe, which holds the first file's process until it has been killed."""
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    os.write(writer, b"\n" * (1 << 20))
    os.set_blocking(writer, True)
    words = [CLI, "features", BLOCK, BRACKET, "--jobs", "1", "--timings", "-o", "s.csv"]
    with subprocess.Popen(words, stderr=writer, env=environment()) as batch, open(reader, "rb") as errors:
        os.close(writer)
        children = Path(f"/proc/{batch.pid}/task/{batch.pid}/children")
        while not children.read_text() and batch.poll() is None:
            pass
        os.kill(int(children.read_text()), 9)
        assert b"holes.step: its process was ended" in errors.read()
    assert batch.returncode == 2
    assert [row["status"] for row in rows(Path("s.csv").read_bytes())] == ["crashed", "ok"]


def test_progress_is_shown_on_a_terminal_or_on_request():
    assert not run("features", BLOCK, BLOCK).stderr
    assert run("features", BLOCK, BLOCK, "--progress").stderr.decode() == f"1/2 {BLOCK}\n2/2 {BLOCK}\n"
    ours, theirs = pty.openpty()
    subprocess.run([CLI, "features", BLOCK, BLOCK, "-o", "a.txt"], stderr=theirs, timeout=SECONDS, env=environment())
    os.close(theirs)
    shown = b""
    while not shown.endswith(b"2 of 2 files\033[K\r\033[K"):
        shown += os.read(ours, 4096)
    assert b"1 of 2 files" in shown


def test_what_cannot_work_is_refused_at_once():
    Path("empty").mkdir()
    Path("taken").write_text("")
    refused("features", "empty", naming="empty")
    refused("features", BLOCK, BRACKET, "-o", "both.pdf", naming="folder")
    refused("features", BLOCK, BRACKET, "-o", "taken/", naming="taken")
    refused("features", BLOCK, BRACKET, "-o", "nowhere/all.json", naming="nowhere/all.json")
    assert files_here() == ["taken"]


main(globals())
