"""What every command shares: help, options, exit codes, and never harming a file."""
import json
import os
import re
import resource
import shutil
import signal
import subprocess
from pathlib import Path

from harness import BLOCK, BRACKET, CLI, ROOT, SECONDS, environment, files_here, main, refused, run, text


def commands():
    return re.findall(r"^  ([a-z]+)  +[A-Z]", text("--help"), re.M)


def first_part(*words):
    return json.loads(text("features", "--format", "json", *words))["parts"][0]


def test_help_and_version():
    assert {"features", "compare", "suppress", "flatten", "snapshot"} <= set(commands())
    assert re.fullmatch(r"partlens-cli \d+\.\d+\.\d+\n", text("--version"))
    assert text("help", "features") == text("features", "--help")


def test_the_man_page_has_every_command_and_option():
    page = (ROOT / "app/data/partlens-cli.1").read_text().replace("\\-", "-")
    for command in commands():
        options = re.findall(r"^  (?:-\w, )?(--[a-z-]+)", text(command, "--help"), re.M)
        assert "--mesh-units" in options and "--timings" in options
        missing = [word for word in [command, *options] if word not in page]
        assert not missing, f"the man page lacks {missing}"


def test_completion_offers_commands_options_and_values():
    def offers(*words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _partlens_cli; echo "${COMPREPLY[@]}"'
        completion = ROOT / "app/data/partlens-cli.bash"
        return subprocess.check_output(["bash", "-c", script, completion, CLI, *words], text=True, env=environment()).split()

    assert offers("fe") == ["features"]
    assert offers("features", "--mesh") == ["--mesh-units", "--mesh-tolerance", "--mesh-web"]
    assert offers("features", "--paper", "") == offers("features", "--paper", "=") == ["a4", "letter"]
    assert offers("features", "--format", "=", "p") == ["pdf"]
    assert offers("features", "--sample", "br") == ["bracket"]


def test_gtk_is_not_linked():
    assert "gtk" not in subprocess.check_output(["ldd", CLI], text=True)


def test_bad_usage_is_refused():
    refused(naming="no command")
    refused("feature", naming="feature")
    refused("features", naming="usage")
    refused("compare", BLOCK, naming="OLD NEW")
    refused("features", BLOCK, "--colour", naming="--colour")
    refused("features", BLOCK, "--sample", "rib", naming="--sample")
    refused("features", BLOCK, "-o", "report.docx", naming="report.docx")
    for option in ("--format=xml", "--units=ft", "--top=0,0,0", "--top=1,2", "--top=nan,0,1", "--as=cast", "--jobs=0",
                   "--density=7,85", "--decimals=1.5", "--mesh-units=yd", "--tooling-diameters=4,x", "--sample=none"):
        refused("features", BLOCK, option, naming=option.split("=")[0])
    assert files_here() == []


def test_a_bad_file_is_named_and_touches_no_output():
    Path("pièce.step").write_bytes(BLOCK.read_bytes()[:5000])
    Path("out.json").write_text("earlier")
    refused("features", "pièce.step", "-o", "out.json", naming="pièce.step", env=environment(LC_ALL="C"))
    refused("features", "missing.step", naming="missing.step")
    assert Path("out.json").read_text() == "earlier"


def test_a_model_is_never_written_over():
    shutil.copy(BLOCK, "block")
    shutil.copy(BLOCK, "a.step")
    os.symlink("block", "link.json")
    refused("features", "block", "-o", "link.json", naming="block")
    refused("features", "--format", "json", "-o", "a.step", "block", naming="a.step")
    assert Path("block").read_bytes() == Path("a.step").read_bytes() == BLOCK.read_bytes()


def test_suppress_replaces_its_source_only_on_request():
    shutil.copy(ROOT / "tests/fixtures/blends/rings.step", "a.step")
    source = Path("a.step").read_bytes()
    refused("suppress", "a.step", "-o", "a.step", naming="a.step")
    assert Path("a.step").read_bytes() == source
    run("suppress", "a.step", "-o", "a.step", "--overwrite")
    assert all(feature["type"] != "edge_blend" for feature in first_part("a.step")["features"])


def test_the_ending_decides_unless_a_format_is_given():
    run("features", BLOCK, "-o", "a.JSON")
    run("features", BLOCK, "-o", "b.html", "--format", "json")
    assert Path("a.JSON").read_text() == Path("b.html").read_text() == text("features", BLOCK, "--format=json", "-o", "-")


def test_options_reach_the_recognisers():
    assert first_part(BRACKET)["kind"] == "sheet"
    assert first_part(BRACKET, "--as", "machined")["kind"] == "machined"
    top = first_part(BRACKET)["top"]
    assert first_part(BRACKET, "--top", ",".join(str(-x) for x in top))["top"] == [-x for x in top]
    holes = [f["params"] for f in first_part(BRACKET, "--tooling-diameters", "4")["features"] if f["type"] == "hole"]
    assert sorted(h["diameter"] for h in holes if h["role"] == "tooling") == [4, 4, 4]


def test_repair_writes_a_closed_mesh_in_millimetres():
    """A tetrahedron in inches, with one triangle the wrong way round."""
    Path("in.off").write_text("OFF\n4 4 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 2 3\n")
    for name in ("out.stl", "out.off"):
        assert b"in.off: " in run("repair", "in.off", "--mesh-units", "in", "-o", name).stderr
        part = first_part(name)
        assert abs(part["volume"] - 25.4**3 / 6) < 0.01 and part["warnings"] == []
    refused("repair", "in.off", "-o", "out.ply", naming="out.ply")


def test_timings_go_to_standard_error():
    done = run("features", "--sample", "bracket", "--format", "json", "--timings")
    assert json.loads(done.stdout)["parts"] and re.search(rb"^report +\d+\.\d+ s$", done.stderr, re.M)


def test_a_full_disk_leaves_the_earlier_file_whole():
    Path("out.json").write_text("earlier")
    refused("features", BLOCK, "-o", "out.json", naming="out.json",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
    assert Path("out.json").read_text() == "earlier" and files_here() == ["out.json"]
    with open("/dev/full", "wb") as full:
        refused("features", BLOCK, naming="standard output", stdout=full)


def test_an_interrupt_leaves_one_whole_file():
    """The signal comes once the temporary file is seen, or else after the run."""
    whole = text("features", BLOCK, "--format", "json")
    for _ in range(5):
        Path("out.json").write_text("earlier")
        with subprocess.Popen([CLI, "features", BLOCK, "-o", "out.json"], env=environment()) as process:
            while len(os.listdir()) == 1 and process.poll() is None:
                pass
            process.send_signal(signal.SIGTERM)
            process.wait(SECONDS)
        assert Path("out.json").read_text() == whole and files_here() == ["out.json"]


def test_an_early_interrupt_or_the_time_limit_leaves_the_earlier_file():
    Path("out.json").write_text("earlier")
    with subprocess.Popen([CLI, "features", BLOCK, "-o", "out.json"], env=environment()) as process:
        process.send_signal(signal.SIGTERM)
        assert process.wait(SECONDS) == -signal.SIGTERM
    refused("features", BLOCK, "-o", "out.json", "--time-limit", "0.001", naming="holes.step: not done in")
    assert Path("out.json").read_text() == "earlier" and files_here() == ["out.json"]


main(globals())
