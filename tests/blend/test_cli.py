"""The suppress command."""
import json
import shutil
from pathlib import Path

from harness import BRACKET, FIXTURES, files_here, main, refused, run, text

POCKET = FIXTURES / "blends/on-blend.step"


def part_of(path):
    return json.loads(text("features", path, "--format", "json"))["parts"][0]


def volumes(path):
    return sorted(round(part["volume"]) for part in json.loads(text("features", path, "--format", "json"))["parts"])


def radii(path):
    return sorted(f["params"]["radius"] for f in part_of(path)["features"] if f["type"] == "edge_blend")


def test_all_blends_go():
    done = run("suppress", POCKET, "-o", "sharp.step")
    assert not done.stdout and b"Blends removed: 5 of 5" in done.stderr
    sharp = part_of("sharp.step")
    assert len(sharp["faces"]) == 11 and abs(sharp["volume"] - 156000) < 0.01
    assert sharp["name"] == part_of(POCKET)["name"]


def test_a_radius_or_an_id_chooses():
    small, *corners = radii(POCKET)
    run("suppress", POCKET, "-o", "by-radius.step", "--max-radius", str(small))
    assert radii("by-radius.step") == corners
    floor = next(f["id"] for f in part_of(POCKET)["features"] if f["params"].get("on_blend"))
    run("suppress", POCKET, "-o", "by-id.step", "--feature", str(floor))
    assert radii("by-id.step") == corners


def test_a_kept_blend_is_listed_and_the_file_is_written():
    done = run("suppress", FIXTURES / "blends/neck.step", "-o", "out.step", status=1)
    assert b"(Edge blend R5) is kept. The faces around it do not meet" in done.stderr
    assert radii("out.step") == [5]


def test_a_sheet_is_written_as_it_is():
    done = run("suppress", BRACKET, "-o", "out.step")
    assert b"--as machined" in done.stderr
    assert len(part_of("out.step")["faces"]) == len(part_of(BRACKET)["faces"])


def test_bad_choices_write_nothing():
    refused("suppress", POCKET, "-o", "out.step", "--feature", "999", naming="no feature 999")
    refused("suppress", POCKET, "-o", "out.step", "--feature", "one", naming="PART:ID")
    refused("suppress", FIXTURES / "blends/not-blends.step", "-o", "out.step", "--feature", "0", naming="is no blend")
    refused("suppress", POCKET, "-o", "out.step", "--max-radius", "0", naming="--max-radius")
    refused("suppress", POCKET, "-o", "out.stl", naming="out.stl")
    assert not files_here()


def test_the_source_is_replaced_only_when_asked():
    shutil.copyfile(POCKET, "part.step")
    refused("suppress", "part.step", "-o", "./part.step", naming="part.step")
    assert Path("part.step").read_bytes() == POCKET.read_bytes()
    run("suppress", "part.step", "-o", "part.step", "--overwrite")
    assert radii("part.step") == []


def test_an_assembly_in_several_files_becomes_one():
    for name in ("top", "pin"):
        shutil.copyfile(FIXTURES / f"blends/linked/{name}.step", f"{name}.step")
    shutil.copyfile(POCKET, "spacer.step")
    refused("suppress", "top.step", "-o", "spacer.step", naming="not overwritten")
    assert b"Blends removed: 5 of 5" in run("suppress", "top.step", "-o", "sharp.step").stderr
    assert volumes("sharp.step") == [6283, 156000]

    Path("pin.step").unlink()
    refused("suppress", "top.step", "-o", "partial.step", naming="would lack a part")


def test_a_part_that_is_only_triangles_is_written_as_facets():
    run("suppress", FIXTURES / "mesh/solid-with-triangles.step", "-o", "out.step")
    assert volumes("out.step") == [210, 6000]


main(globals())
