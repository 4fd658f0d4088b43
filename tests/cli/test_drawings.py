"""The flatten and bevels commands, with their DXF read back by ezdxf."""
import math
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
from ezdxf.path import make_path

from harness import BLOCK, BRACKET, FIXTURES, environment, files_here, main, refused, rows, run, text

SVG = "{http://www.w3.org/2000/svg}"
HAVE_BEVELS = "\n  bevels " in text("--help")


def read(path):
    """The entities by layer, once the file has passed its audit."""
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert not audit.errors and not audit.fixes, (audit.errors, audit.fixes)
    layers = document.modelspace().groupby(dxfattrib="layer")
    assert all(name in document.layers for name in layers)
    return layers


def draw(command, source, *words):
    run(command, source, "-o", "out.dxf", *words)
    return read("out.dxf")


def points(entity):
    return list(make_path(entity).flattening(0.0005))


def area(entity):
    ring = points(entity)
    return abs(sum(a.x * b.y - b.x * a.y for a, b in zip(ring, ring[1:] + ring[:1]))) / 2


def box(entity):
    xs, ys = zip(*((round(p.x, 3), round(p.y, 3)) for p in points(entity)))
    return min(xs), min(ys), max(xs), max(ys)


def values(entity):
    tags = [tag.value for tag in entity.get_xdata("PARTLENS")]
    return dict(zip(tags[::2], tags[1::2]))


def assert_notes_are_clear(layers):
    """No note's box holds a point of a line, or of another's box. A letter is 0.9 of its height wide."""
    def frame(note):
        turn = complex(math.cos(math.radians(note.dxf.rotation)), math.sin(math.radians(note.dxf.rotation)))
        length = 0.9 * note.dxf.height * len(note.plain_text())
        start = complex(*note.dxf.insert.vec2) - (turn * length / 2 if note.dxf.halign else 0)
        return start, turn, length, note.dxf.height

    def along(a, b, step):
        count = int(abs(b - a) / step) + 1
        return [a + (b - a) * i / count for i in range(count + 1)]

    frames = [frame(note) for note in layers["TEXT"]]
    step, points = min(height for *_, height in frames) / 2, []
    for entity in (entity for name, layer in layers.items() if name != "TEXT" for entity in layer):
        corners = [complex(*point.vec2) for point in make_path(entity).flattening(step / 20)]
        points += [(None, point) for a, b in zip(corners, corners[1:]) for point in along(a, b, step)]
    for own, (start, turn, length, height) in enumerate(frames):
        points += [(own, start + turn * (point + 1j * up)) for up in (0, height) for point in along(0, length, step)]
    for own, (start, turn, length, height) in enumerate(frames):
        for owner, point in points:
            place = (point - start) / turn
            assert owner == own or not (0 < place.real < length and 0 < place.imag < height), layers["TEXT"][own].dxf.text


def test_no_note_crosses_a_line_or_another_note():
    for source in (FIXTURES / "check/crowded-holes.step", "--sample=rib", "--sample=panel"):
        assert_notes_are_clear(draw("flatten", source))
    for source in sorted((FIXTURES / "bevels").glob("*.step")) if HAVE_BEVELS else []:
        assert_notes_are_clear(draw("bevels", source))


def notes(layers):
    return [entity.dxf.text for entity in layers["TEXT"]]


def two_parts():
    """A mesh of two brackets, the second at twice the size."""
    run("repair", BRACKET, "-o", "one.off")
    _, counts, *lines = Path("one.off").read_text().splitlines()
    n_points = int(counts.split()[0])
    with open("two.obj", "w") as mesh:
        for copy in (0, 1):
            for line in lines[:n_points]:
                print("v", *(float(x) * (1 + copy) + 500 * copy for x in line.split()), file=mesh)
            for line in lines[n_points:]:
                print("f", *(int(i) + 1 + copy * n_points for i in line.split()[1:]), file=mesh)
    return "two.obj"


def test_every_drawing_passes_the_audit_and_keeps_to_its_layers():
    run("flatten", FIXTURES / "sheet", FIXTURES / "bevels", "-o", "flats/")
    drawings = list(Path("flats").rglob("*.dxf"))
    assert len(drawings) >= 22
    for path in drawings:
        layers = read(path)
        (outline,) = layers["OUTLINE"]
        assert outline.dxftype() == "LWPOLYLINE" and outline.closed and box(outline)[:2] == (0, 0)
        assert all(e.dxftype() == "CIRCLE" or e.closed for e in layers.get("INTERIOR", []))
        assert all(e.dxftype() == "TEXT" for e in layers["TEXT"])


def test_the_bracket():
    layers = draw("flatten", BRACKET, "--k-factor", "0.5")
    assert math.isclose(area(layers["OUTLINE"][0]) - sum(map(area, layers["INTERIOR"])), 6676.239, abs_tol=0.2)
    assert [e.dxftype() for e in layers["BEND_DOWN"]] == ["LINE", "LINE"]
    bend = values(layers["BEND_DOWN"][0])
    assert (bend["direction"], bend["angle"]) == ("down", 90)
    assert f"DOWN 90%%d R{bend['inner_radius']:g}" in notes(layers)
    assert "TEXT" not in draw("flatten", BRACKET, "--no-text")


def test_units_are_set_and_scale_the_drawing():
    sizes = []
    for unit, code in ("mm", 4), ("in", 1):
        sizes.append(box(draw("flatten", BRACKET, "--units", unit)["OUTLINE"][0])[2])
        assert ezdxf.readfile("out.dxf").header["$INSUNITS"] == code
    assert math.isclose(sizes[0] / sizes[1], 25.4, rel_tol=1e-3)


def test_svg_is_full_size_with_the_same_layers():
    layers = draw("flatten", FIXTURES / "sheet/rib.step")
    root = ElementTree.fromstring(run("flatten", FIXTURES / "sheet/rib.step", "-o", "-", "--format", "svg").stdout)
    assert root.get("width") == root.get("viewBox").split()[2] + "mm"
    assert {g.get("id"): len(g) for g in root} == {name: len(entities) for name, entities in layers.items()}
    circle = root.find(f"{SVG}g[@id='INTERIOR']/{SVG}circle")
    assert layers["INTERIOR"][0].dxf.center.isclose((float(circle.get("cx")), -float(circle.get("cy")), 0))


def test_warnings_reach_the_terminal_and_the_drawing():
    done = run("flatten", FIXTURES / "sheet/frame.step", "-o", "out.dxf")
    assert b"stretched" in done.stderr and not done.stdout
    assert any("stretched" in note for note in notes(read("out.dxf")))


def test_a_name_stays_text():
    name = r"<b>&%%c^J\\P \X2\00E4\X0\ " + "x" * 400
    Path("odd.step").write_text(BRACKET.read_text().replace("Open CASCADE STEP translator 7.6 1", name))
    written = notes(draw("flatten", "odd.step"))
    assert r"<b>&%%%%%%c^ J\U+005CP \U+00E4" in written and max(map(len, written)) < 255
    assert Path("out.dxf").read_bytes().isascii()
    run("flatten", "odd.step", "-o", "out.svg")
    assert "<b>&%%c^J\\P ä" in [e.text for e in ElementTree.parse("out.svg").iter(f"{SVG}text")]


def test_a_decimal_comma_changes_nothing():
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8"], check=True)
    german = environment(LC_ALL="de_DE.UTF-8", LOCPATH=str(Path.cwd()), LANGUAGE="C")
    assert subprocess.check_output(["locale", "decimal_point"], env=german) == b",\n"
    for source in "sheet/rib.step", "bevels/closed-chains.step":
        for ending in "dxf", "svg":
            words = "flatten", FIXTURES / source, "-o", "-", "--format", ending, "--k-factor", "0.33"
            assert run(*words, env=german).stdout == run(*words).stdout


def test_trouble_writes_nothing():
    refused("flatten", BLOCK, "-o", "out.dxf", naming="not a sheet part")
    refused("flatten", BRACKET, "-o", "out.png", naming="neither dxf nor svg")
    refused("flatten", BRACKET, "-o", "out.dxf", "--k-factor", "1.5", naming="--k-factor")
    refused("flatten", BRACKET, "-o", "out.dxf", "--part", "3", naming="no part “3”")
    refused("flatten", BRACKET, BRACKET, "-o", "out.dxf", naming="needs a folder")
    assert not files_here()


def test_one_of_several_parts_must_be_chosen():
    source = two_parts()
    refused("flatten", source, "-o", "out.dxf", naming="several sheet parts")
    lengths = sorted(box(draw("flatten", source, "--part", part)["OUTLINE"][0])[2] for part in "01")
    assert math.isclose(lengths[1], 2 * lengths[0], rel_tol=1e-3)
    run("flatten", source, "-o", "flats/", "--format", "svg")
    assert len(list(Path("flats").glob("two-*.svg"))) == 2


def test_a_bad_file_costs_a_batch_only_its_row():
    Path("in").mkdir()
    for source in BRACKET, BLOCK, FIXTURES / "sheet/frame.step":
        shutil.copy(source, "in")
    run("flatten", "in", "-o", "flats/", "--k-factor", "0.5", status=2)
    bracket, frame, block = rows(Path("flats/summary.csv").read_bytes())
    assert (bracket["output"], bracket["bends"], bracket["approximate"]) == ("bracket.dxf", "2", "no")
    assert bracket["blank_area_mm2"] == "6676.239"
    assert frame["approximate"] == "yes" and "stretched" in frame["warnings"]
    assert block["status"] == "failed" and "not a sheet part" in block["message"]
    run("flatten", "in", "-o", "alone.csv", "--k-factor", "0.5", status=2)
    assert rows(Path("alone.csv").read_bytes())[0]["blank_area_mm2"] == "6676.239"


if HAVE_BEVELS:

    def test_bevel_profiles_have_a_layer_a_level():
        layers = draw("bevels", FIXTURES / "bevels/closed-chains.step")
        assert box(layers["OUTLINE"][0]) == (0, 0, 520, 300) and (0, 0, 520, 300) in map(box, layers["BEVEL_2"])
        assert sorted(box(e) for e in layers["BEVEL_1"] if e.dxftype() == "LINE") == [
            (0, 8.083, 520, 8.083), (0, 291.917, 520, 291.917), (8.083, 0, 8.083, 300), (511.917, 0, 511.917, 300)]
        assert sum(note.startswith("L1 60%%d (30%%d up)") for note in notes(layers)) == len(layers["BEVEL_1"])

    def test_concave_ends_are_flagged():
        layers = draw("bevels", FIXTURES / "bevels/concave-end.step")
        assert sum(values(e)["concave_start"] + values(e)["concave_end"] for e in layers["BEVEL_1"]) == 2
        assert notes(layers).count("L1 concave end") == 2

    def test_profiles_of_a_bent_plate_lie_on_its_flat():
        source = FIXTURES / "bevels/on-flange.step"
        flat, bevels = draw("flatten", source), draw("bevels", source)
        assert set(flat) - set(bevels) in ({"BEND_UP"}, {"BEND_DOWN"})
        length = box(flat["OUTLINE"][0])[2]
        for layers in flat, bevels:
            assert sorted(map(box, layers["BEVEL_2"])) == [(0, 0, 0, 200), (length, 0, length, 200)]

    def test_a_varying_angle_is_carried_along_its_profile():
        layers = draw("bevels", FIXTURES / "preparations/varying-bevel.stpZ")
        tags = [tag.value for tag in layers["BEVEL_1"][0].get_xdata("PARTLENS")]
        stations = [value for name, value in zip(tags[::2], tags[1::2]) if name == "angle_at"]
        assert (stations[0][0], stations[-1][0]) == (0, 1)
        assert sorted(round(stations[end][1]) for end in (0, -1)) == [50, 70]
        assert "L1 50%%d to 70%%d" in notes(layers)
        for name in ("varying-bevel", "nozzle-cone", "pipe"):
            assert_notes_are_clear(draw("bevels", FIXTURES / f"preparations/{name}.stpZ"))

    def test_a_pipe_is_unrolled():
        layers = draw("bevels", FIXTURES / "preparations/pipe.stpZ")
        assert box(layers["OUTLINE"][0]) == (0, 0, 1017.562, 600)
        assert sorted(box(e)[1] for e in layers["BEVEL_1"]) == [8.517, 591.483]
        assert "Pipe unrolled on its outside" in " ".join(notes(layers))

    def test_a_part_that_cannot_unfold_has_its_profiles_in_3d():
        source = FIXTURES / "preparations/dome.step"
        assert b"in 3D" in run("bevels", source, "-o", "out.dxf").stderr
        land = read("out.dxf")["BEVEL_2"][0]
        assert land.is_3d_polyline and all(abs(point.magnitude - 416) < 0.01 for point in land.points())
        refused("bevels", source, "-o", "out.svg", naming="only DXF")

    def test_a_part_without_bevels_gives_its_outline():
        assert b"no bevels" in run("bevels", BRACKET, "-o", "out.dxf").stderr
        assert set(read("out.dxf")) == {"OUTLINE", "INTERIOR", "TEXT"}
        refused("bevels", BLOCK, "-o", "block.dxf", naming="not a sheet part")


main(globals())
