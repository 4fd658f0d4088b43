"""The compare command as a shell and git use it."""
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import CLI, FIXTURES, ROOT, SECONDS, environment, main, refused, text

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
    assert len(settings) == 3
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


def test_git_difftool():
    start_repository()
    assert JOGGLE in shell("git difftool -y -t partlens-cli")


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
