"""The compare command as a shell and git use it."""
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import CLI, FIXTURES, ROOT, SECONDS, environment, main, refused, rows, run, text

OLD = FIXTURES / "sheet/rib.step"
NEW = FIXTURES / "compare/rib-deeper-joggle.step"
JOGGLE = "depth 5 → 7.5 mm"


def report(*words, status):
    return json.loads(text("compare", "--format", "json", *words, status=status))


def shell(script):
    """With partlens-cli on the path, and none of the user's git settings."""
    variables = environment(PATH=f"{Path(CLI).parent}{os.pathsep}{os.environ['PATH']}",
                            GIT_CONFIG_GLOBAL=os.devnull, GIT_CONFIG_NOSYSTEM="1")
    for name in ("GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE", "GIT_EXTERNAL_DIFF"):
        variables.pop(name, None)
    done = subprocess.run(["sh", "-ec", script], capture_output=True, timeout=SECONDS, env=variables)
    assert done.returncode == 0, done.stderr
    return done.stdout.decode()


def start_repository():
    """Set up by the very commands that the manual gives."""
    manual = (ROOT / "docs/comparison.md").read_text(encoding="utf-8")
    settings = re.findall(r"^git config .*|^echo .*gitattributes$", manual, re.M)
    assert len(settings) == 4
    for name in ("-first.step", "my rib.step"):
        shutil.copyfile(OLD, name)
    shell("\n".join(["git init -q", "git config user.name test", "git config user.email test@example.invalid",
                     *settings, "git add .", "git commit -qm First"]))
    shutil.copyfile(NEW, "my rib.step")


def test_the_exit_status_is_that_of_diff():
    assert report(OLD, OLD, status=0)["identical"]
    assert JOGGLE in text("compare", OLD, NEW, status=1)
    refused("compare", OLD, "absent.step", naming="absent.step")
    refused("compare", OLD, naming="OLD NEW")


def test_options_reach_the_comparison():
    assert report(OLD, NEW, status=1)["parts"][0]["registration"]["method"] == "flanges and holes"
    part = report("--in-place", OLD, NEW, status=1)["parts"][0]
    assert part["registration"]["method"] == "in place" and not part["comparable"]

    # The three holes in the web grow by only 0.5 in radius.
    holes = [c for c in report("--tolerance", "0.6", OLD, NEW, status=1)["parts"][0]["changes"] if c["type"] == "hole"]
    assert len(holes) == 2
    refused("compare", "--tolerance", "-1", OLD, NEW, naming="--tolerance")
    refused("compare", "--git", OLD, NEW, naming="--git")


def assembly(shift):
    """Its one component lies `shift` along x, and is in the file parts/rib.step."""
    return f"""ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;
#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT_DEFINITION_CONTEXT('',#1,'');
#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#5=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#4))REPRESENTATION_CONTEXT('',''));
#6=CARTESIAN_POINT('',(0.,0.,0.));#7=CARTESIAN_POINT('',({shift}.,0.,0.));
#8=AXIS2_PLACEMENT_3D('',#6,$,$);#9=AXIS2_PLACEMENT_3D('',#7,$,$);
#10=PRODUCT('top','top','',(#2));#11=PRODUCT_DEFINITION_FORMATION('','',#10);
#12=PRODUCT_DEFINITION('','',#11,#3);#13=PRODUCT_DEFINITION_SHAPE('','',#12);
#14=SHAPE_REPRESENTATION('',(#9),#5);#15=SHAPE_DEFINITION_REPRESENTATION(#13,#14);
#20=PRODUCT('rib','rib','',(#2));#21=PRODUCT_DEFINITION_FORMATION('','',#20);
#22=PRODUCT_DEFINITION('','',#21,#3);#23=PRODUCT_DEFINITION_SHAPE('','',#22);
#24=SHAPE_REPRESENTATION('',(#8),#5);#25=SHAPE_DEFINITION_REPRESENTATION(#23,#24);
#30=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#12,#22,$);#31=PRODUCT_DEFINITION_SHAPE('','',#30);
#32=ITEM_DEFINED_TRANSFORMATION('','',#8,#9);
#33=(REPRESENTATION_RELATIONSHIP('','',#24,#14)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#32)
SHAPE_REPRESENTATION_RELATIONSHIP());#34=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#33,#31);
#40=DOCUMENT_TYPE('');#41=DOCUMENT_FILE('parts/rib.step','','',#40,'',$);#42=APPLIED_DOCUMENT_REFERENCE(#41,'',(#22));
ENDSEC;END-ISO-10303-21;"""


def fill(folder, files):
    for name, source in files.items():
        Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, Path(folder, name))


def test_the_first_lines_tell_the_edits():
    lines = text("compare", OLD, NEW, status=1).splitlines()
    assert lines[1].startswith("May no longer fit: 5 attachment holes changed")
    assert lines[2].startswith("Size 130 × 84.5 × 20 → 130 × 84.5 × 22 mm, mass 143.9 → 144.9 g, thickness 1.5 mm")
    assert lines[3] == "1. Flange 20, 90°: length 20 → 22 mm." and lines[4].startswith("2. Joggle 5: " + JOGGLE)

    # JSON and CSV keep every row, with the same numbers.
    whole = report(OLD, NEW, status=1)
    changes = whole["parts"][0]["changes"]
    level = next(c for c in changes if c["type"] == "deformed_flange")
    assert changes[level["cause"]]["type"] == "joggle" and level["edit"] == 2 and not whole["fit"]["holds"]
    assert [f"{e['number']}. {e['text']}" for e in whole["edits"]] == lines[3:3 + len(whole["edits"])]
    table = rows(run("compare", "--format", "csv", OLD, NEW, status=1).stdout)
    assert [(row["edit"], row["cause"]) for row in table] == [
        (str(c["edit"]), "" if c["cause"] is None else str(c["cause"])) for c in changes]


def test_two_folders_give_one_summary():
    jog, tray, panel, frame = (FIXTURES / f"sheet/{name}.step" for name in ("jog", "tray", "panel", "frame"))
    fill("a", {"wing/rib_revA.step": OLD, "jog.step": jog, "tray.step": tray, "part-1.step": panel})
    fill("b", {"rib_revB.step": NEW, "JOG.stp": jog, "pan.step": tray, "part-2.step": frame})
    files = report("a", "b", status=1)["files"]
    assert [(f["old"], f["new"], f["status"]) for f in files] == [
        ("jog.step", "JOG.stp", "unchanged"), ("part-1.step", None, "removed"), ("tray.step", "pan.step", "unchanged"),
        ("wing/rib_revA.step", "rib_revB.step", "changed"), (None, "part-2.step", "added")]
    assert files[3]["comparison"] == report("a/wing/rib_revA.step", "b/rib_revB.step", status=1)
    summary = text("compare", "a", "b", status=1)
    assert "Files: 1 changed, 1 added, 1 removed, 2 the same shape. 1 may no longer fit." in summary and JOGGLE in summary
    run("compare", "a", "b", "-o", "summary.pdf", status=1)
    assert Path("summary.pdf").read_bytes().startswith(b"%PDF")
    assert report("a", "a", status=0)["identical"]

    # A file that cannot be read costs only its own row.
    Path("b/JOG.stp").write_text("rubbish")
    done = run("compare", "--format", "csv", "a", "b", status=2)
    assert [row["status"] for row in rows(done.stdout)] == ["failed", "removed", "unchanged", "changed", "added"]
    assert b"JOG.stp" in done.stderr
    refused("compare", "a", OLD, naming="a")


def test_git_difftool():
    start_repository()
    assert JOGGLE in shell("git difftool -y -t partlens-cli")

    # It is the tool that runs, though the files have a diff driver.
    assert shell("git difftool -y -x 'echo the tool'").startswith("the tool ")
    assert JOGGLE in shell("git difftool -d -t partlens-cli-folders")

    shutil.copyfile(OLD, "added.step")
    both = shell("git add . && git difftool -y --trust-exit-code -t partlens-cli --cached")
    assert "added.step: The file was added." in both and JOGGLE in both
    assert "The file was added." in text("compare", "/dev/null", OLD, status=1)


def test_git_compares_an_assembly_in_several_files():
    start_repository()
    fill("job", {"parts/rib.step": OLD})
    Path("job/top.step").write_text(assembly(100))
    shell("git add . && git commit -qm Assemble")
    fill("job", {"parts/rib.step": NEW})
    Path("job/top.step").write_text(assembly(120))
    scratch = Path("temporary").resolve()
    scratch.mkdir()
    for script, title in (
            ("git diff", "top.step@HEAD → top.step\n"), ("git difftool -y -t partlens-cli", "top.step@HEAD"),
            ("git add .; rm -r top.step parts; git diff --cached", "top.step@index"),
            ("git commit -qm Revise; git show --ext-diff", "^ → top.step@")):
        shown = shell(f"export TMPDIR='{scratch}'; cd job; {script} -- top.step")
        assert JOGGLE in shown and title in shown, shown
    assert not list(scratch.iterdir()) and not shell("git diff --cached --name-only")


def test_git_diff_driver():
    start_repository()
    assert "my rib.step: The file was added." in shell("git show --ext-diff")
    assert JOGGLE in shell("git diff")

    # A revision that cannot be read does not end the diff, and nor does one that is gone.
    Path("-first.step").write_text("rubbish")
    assert re.search(f"^-first.step: .*{JOGGLE}", shell("git diff"), re.S)
    Path("-first.step").unlink()
    assert re.search(f"^-first.step: The file was removed.*{JOGGLE}", shell("git diff"), re.S)

    renamed = shell("git checkout -q .; git mv 'my rib.step' lid.step; git diff --cached")
    assert "lid.step" in renamed and "same shape" in renamed


main(globals())
