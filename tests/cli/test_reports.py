"""The five formats, read back by other programs."""
import json
import re
import subprocess
from html.parser import HTMLParser
from pathlib import Path

from harness import BLOCK, BRACKET, FIXTURES, environment, main, rows, run, text
from schemas import released_validator, validator

FORMATS = ("text", "json", "csv", "html", "pdf")
NAME = '=cmd() <b>&amp; "x", %s'


class Html(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.links, self.texts = [], [], []
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data)


def pdf_pages(data):
    done = subprocess.run(["pdftotext", "-layout", "-", "-"], input=data, capture_output=True, check=True)
    assert not done.stderr, done.stderr
    return done.stdout.decode().split("\f")[:-1]


def write_tetrahedra(path, count):
    """A mesh of so many bodies, each of another size."""
    corners = [f"{40 * i + s * x} {s * y} {s * z}" for i in range(count) for s in [20 + i / 10]
               for x, y, z in ((0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1))]
    faces = [f"3 {4 * i + a} {4 * i + b} {4 * i + c}" for i in range(count)
             for a, b, c in ((0, 2, 1), (0, 1, 3), (1, 2, 3), (0, 3, 2))]
    Path(path).write_text("\n".join(["OFF", f"{len(corners)} {len(faces)} 0", *corners, *faces, ""]))


def test_feature_reports_follow_their_schema():
    write_tetrahedra("mesh.off", 2)
    files = [BRACKET, BLOCK, FIXTURES / "sheet/panel.step", FIXTURES / "sheet/rib.step", "mesh.off",
             FIXTURES / "bevels/closed-chains.step", FIXTURES / "machined/pockets.step", FIXTURES / "blends/cliff.step"]
    reports = [json.loads(line) for line in text("features", *files, "--format", "json").splitlines()]
    check = validator("features")
    assert len(reports) == len(files)
    for report in reports:
        check.validate(report)
        released_validator("features").validate(report)
        for part in report["parts"]:
            owners = {face: feature["id"] for feature in part["features"] for face in feature["faces"]}
            assert all(face["feature"] == owners.get(face["id"]) for face in part["faces"])
    del reports[0]["parts"][0]["thickness"]
    assert not check.is_valid(reports[0])


def test_comparison_reports_follow_their_schema():
    write_tetrahedra("two.off", 2)
    write_tetrahedra("three.off", 3)
    check = validator("comparison")
    for words, status in ((["--sample", "pair"], 1), ([BLOCK, BLOCK], 0), ([BLOCK, BRACKET], 1), (["two.off", "three.off"], 1)):
        report = json.loads(text("compare", *words, "--format", "json", status=status))
        check.validate(report)
        released_validator("comparison").validate(report)
        assert report["identical"] == (status == 0)


def test_units_change_all_but_json():
    assert text("features", BRACKET, "--format=json", "--units=in") == text("features", BRACKET, "--format=json")
    assert re.search(r"Thickness +0\.0591 in", text("features", BRACKET, "--units", "in"))
    assert re.search(r"Thickness +0\.06 in", text("features", BRACKET, "--decimals", "2", "--units", "in"))
    assert "0.0591 in" in Html(text("features", BRACKET, "--format=html", "--units=in", "--no-pictures")).texts


def test_text_is_a_tree_with_a_summary_and_a_bend_table():
    report = text("features", BRACKET, "--density", "2.7")
    for line in (r"  Mass +27\.04 g at 2\.7 g/cm³", r"  Web +0", r"    Flange 20, 90° .*", r"      2 × Hole ⌀5 .*",
                 r"Bends", r" +2 +(up|down) +90° +3 +70 +Flange.*"):
        assert re.search(f"^{line}( .*)?$", report, re.M), f"no line {line} in\n{report}"


def test_csv_has_a_row_for_each_feature():
    features = json.loads(text("features", BLOCK, "--format", "json"))["parts"][0]["features"]
    table = rows(run("features", BLOCK, "--format", "csv", "--units", "in").stdout)
    assert [(int(row["id"]), row["type"]) for row in table] == [(f["id"], f["type"]) for f in features]
    for row, feature in zip(table, features):
        if feature["type"] == "hole":
            assert abs(float(row["diameter_in"]) * 25.4 - feature["params"]["diameter"]) < 0.002
            assert abs(float(row["position_y_in"]) * 25.4 - feature["params"]["position"][1]) < 0.002


def test_each_format_shows_each_change_with_its_values():
    def compared(kind):
        return run("compare", "--sample", "pair", "--format", kind, status=1).stdout

    changes = json.loads(compared("json"))["parts"][0]["changes"]
    old, new = next(change["params"]["depth"] for change in changes if change["type"] == "joggle")
    table = rows(compared("csv"))
    assert [row["text"] for row in table] == [change["text"] for change in changes]
    assert [(float(r["old_depth_mm"]), float(r["new_depth_mm"])) for r in table if r["type"] == "joggle"] == [(old, new)]
    page = Html(compared("html").decode())
    assert page.tags.count("img") == 4
    for shown in (compared("text").decode(), " ".join(page.texts), " ".join(pdf_pages(compared("pdf")))):
        assert f"depth {old} → {new} mm" in shown


def test_each_format_says_how_much_is_unexplained():
    """A plate of 100 x 80 x 1.5 with a stud of 3 x 3 x 8 that leans by 6, whose five faces have 117 of its 16648 mm2."""
    rings = [(0, 0, 100, 80, 0), (0, 0, 100, 80, 1.5), (30, 30, 33, 33, 1.5), (36, 30, 39, 33, 9.5)]
    corners = [f"{x} {y} {z}" for a, b, c, d, z in rings for x, y in ((a, b), (c, b), (c, d), (a, d))]
    faces = [f"4 {r + i} {r + (i + 1) % 4} {r + 4 + (i + 1) % 4} {r + 4 + i}" for r in (0, 4, 8) for i in range(4)]
    Path("stud.off").write_text("\n".join(["OFF", "16 14 0", *corners, *faces, "4 3 2 1 0", "4 12 13 14 15", ""]))
    made = {kind: run("features", "stud.off", "--format", kind).stdout for kind in FORMATS}
    part = json.loads(made["json"])["parts"][0]
    assert part["process"] == "sheet" and abs(part["explained"] - (1 - 117 / 16648)) < 1e-6
    for table in (made["csv"], run("features", ".", "--format", "csv").stdout):
        assert (rows(table)[0]["process"], float(rows(table)[0]["explained"])) == ("sheet", part["explained"])
    page = Html(made["html"].decode())
    assert page.tags.count("img") == 4 and len(set(page.links)) == 4
    for shown in (made["text"].decode(), " ".join(page.texts), " ".join(pdf_pages(made["pdf"]))):
        assert "0.8% of the surface is unexplained: 5 faces are unclassified." in shown
        assert "99.2%" in shown and "117 mm²" in shown
    assert "nexplained" not in text("features", BRACKET)


def test_html_stands_alone():
    page = Html(text("features", BRACKET, "--format", "html"))
    assert len(page.links) == 2 and all(link.startswith("data:image/png;base64,") for link in page.links)
    assert {"Summary", "Cut length", "Pierces", "Features", "Bends", "Holes"} <= set(page.texts)
    assert "script" not in page.tags and "link" not in page.tags


def test_without_opengl_the_report_has_no_pictures_and_says_so():
    done = run("features", BRACKET, "--format", "html", env=environment(__EGL_VENDOR_LIBRARY_FILENAMES="/nonexistent"))
    assert b"no pictures" in done.stderr
    assert done.stdout == run("features", BRACKET, "--format", "html", "--no-pictures").stdout


def test_pdf_is_paged_on_both_papers():
    write_tetrahedra("many.off", 70)
    for paper, size in (("a4", "(A4)"), ("letter", "(letter)")):
        run("features", "many.off", "-o", "a.pdf", "--paper", paper, "--no-pictures")
        assert size in subprocess.check_output(["pdfinfo", "a.pdf"], text=True)
        pages = pdf_pages(Path("a.pdf").read_bytes())
        assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
        assert re.match(r"Bill of materials, continued\s+Part +Qty", pages[1].lstrip())
        assert len(re.findall(r" 1 +Milled +Steel \(assumed\) .* [\d.]+ g", "".join(pages))) == 70


def test_a_name_stays_text_in_every_format():
    Path("<i>.step").write_text(re.sub(r"PRODUCT\('[^']*',\s*'[^']*'", f"PRODUCT('{NAME}','{NAME}'", BLOCK.read_text()))
    made = {kind: run("features", "<i>.step", "--format", kind, "--no-pictures").stdout for kind in FORMATS}
    assert json.loads(made["json"])["parts"][0]["name"] == NAME
    assert rows(made["csv"])[0]["part"] == "'" + NAME
    assert rows(run("features", ".", "--format", "csv").stdout)[0]["part"] == "'" + NAME
    page = Html(made["html"].decode())
    assert NAME in page.texts and "<i>.step" in page.texts and "b" not in page.tags
    assert NAME in made["text"].decode() and NAME in pdf_pages(made["pdf"])[0]


def test_every_run_and_locale_gives_the_same_bytes():
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8"], check=True)
    german = environment(LC_ALL="de_DE.UTF-8", LOCPATH=str(Path.cwd()), LANGUAGE="C", TZ="Asia/Tokyo")
    assert subprocess.check_output(["locale", "decimal_point"], env=german) == b",\n"
    for kind in FORMATS:
        words = ["features", BRACKET, "--format", kind, "--density", "2.7"]
        assert run(*words).stdout == run(*words, env=german).stdout, kind


main(globals())
