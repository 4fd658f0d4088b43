"""The pages that a shop works from, read back as text and geometry; materials; the bill of materials."""
import html
import itertools
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from harness import BLOCK, BRACKET, FIXTURES, ROOT, files_here, main, refused, rows, run, text

KIT = FIXTURES / "check/kit.step"
REAL_SHEET = sorted(path for path in (ROOT.parent / "shared/cases/real-sheet").glob("*") if ".st" in path.suffix.lower())
NUMBER = r"-?[\d.]+(?:e-?\d+)?"


def first_page(source, *words):
    """The words with their boxes, and the straight pieces of all that is stroked. An arc counts as its chords."""
    run("features", source, "-o", "page.pdf", "--no-pictures", *words)
    boxes = subprocess.check_output(["pdftotext", "-bbox", "-l", "1", "page.pdf", "-"], text=True)
    found = [(html.unescape(word), *map(float, box)) for *box, word in
             re.findall(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>', boxes)]
    lines = []
    for path in ElementTree.fromstring(subprocess.check_output(["pdftocairo", "-svg", "-l", "1", "page.pdf", "-"])).iter():
        if "fill:none" not in path.get("style", "") and path.get("fill") != "none":
            continue
        a, b, c, d, e, f = map(float, re.findall(NUMBER, path.get("transform", "1 0 0 1 0 0")))
        for command, numbers in re.findall(r"([MLC])([^MLCZ]*)", path.get("d")):
            x, y = map(float, numbers.split()[-2:])
            point = (a * x + c * y + e, b * x + d * y + f)
            lines += [(last, point)] if command == "L" or (command == "C" and abs(last[0] - point[0]) > 8) else []
            last = point
    return found, lines


def crosses(line, box):
    low, high = 0, 1
    for start, end, least, most in zip(*line, box[:2], box[2:]):
        if start == end and not least < start < most:
            return False
        if start != end:
            shares = sorted(((least - start) / (end - start), (most - start) / (end - start)))
            low, high = max(low, shares[0]), min(high, shares[1])
    return low < high


def assert_clear(source):
    words, lines = first_page(source)
    assert len(lines) > 10
    boxes = [(word, (left + 0.3, top + 1, right - 0.3, bottom - 1)) for word, left, top, right, bottom in words]
    for (first, a), (second, b) in itertools.combinations(boxes, 2):
        assert not (a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]), (source, first, second)
    for word, box in boxes:
        near = (line for line in lines if min(line[0][1], line[1][1]) < box[3] and max(line[0][1], line[1][1]) > box[1])
        assert not any(crosses(line, box) for line in near), (source, word, box)
    return " ".join(word for word, *_ in words), lines


def test_a_sheet_has_its_title_block_flat_bends_and_holes_on_page_one():
    words, lines = assert_clear(BRACKET)
    for wanted in ("Steel (assumed)", "1.5 mm", "96.498 × 70 mm 0.44", "393.527 mm 6 Checked against the solid", "0, 0", "Flange 20, 90°", "3 × ⌀4 THRU 51.249, 18"):
        assert wanted in words, (wanted, words)
    assert "stiffening" not in words and "attitude" not in words

    # The flat is to scale: its two dimension lines are as its sides.
    wide, high = (max(abs(a[i] - b[i]) for a, b in lines if abs(a[1 - i] - b[1 - i]) < 0.01 and 60 < a[0] < 540 and 60 < b[0] < 540)
                  for i in (0, 1))
    assert abs(wide / high - 96.498 / 70) < 0.002, (wide, high)


def test_hole_places_are_those_of_the_dxf():
    run("flatten", BRACKET, "-o", "flat.svg")
    page = text("features", BRACKET, "--format", "html", "--no-pictures")
    circles = list(ElementTree.parse("flat.svg").iter("{http://www.w3.org/2000/svg}circle"))
    assert len(circles) == 5
    for circle in circles:
        assert f">{round(float(circle.get('cx')), 3):g}, {round(-float(circle.get('cy')), 3):g}<" in page


def test_a_machined_part_has_stock_views_and_callouts_by_side():
    words, _ = assert_clear(BLOCK)
    for wanted in ("Stock", "Top", "Front", "Right", "6 × ⌀6 ↧ 12", "THRU ⌴ ⌀", "⌵ ⌀"):
        assert wanted in words, (wanted, words)


def test_no_label_crosses_a_line_or_another():
    for source in ("--sample=rib", "--sample=panel", "--sample=block", FIXTURES / "check/crowded-holes.step", *REAL_SHEET):
        assert_clear(source)


def test_the_classes_of_the_papers_are_in_the_appendix():
    front, appendix = text("features", BRACKET, "--format", "html", "--no-pictures").split("Appendix")
    assert "<svg" in front and "attitude" not in front and "attitude perpendicular" in appendix


def test_a_material_gives_the_mass_and_the_blank():
    assert "27.04 g, Aluminium" in text("features", BRACKET, "--material", "aluminium")
    Path("shop.ini").write_text("[material 5052]\ndensity = 2.68\nbend = 1.5 mm, 3 mm, 3 mm\n")
    assert "Blank 97 x 70 mm" in text("flatten", BRACKET, "-o", "-", "--rules", "shop.ini", "--material", "5052")
    assert "Blank 96.498 x 70 mm" in text("flatten", BRACKET, "-o", "-", "--rules", "shop.ini")
    refused("features", BRACKET, "--material", "unobtainium", naming="steel, stainless")
    assert "“Lid”, but no part" in run("features", BRACKET, "--material", "Lid=brass").stderr.decode()


def test_an_assembly_starts_with_its_bill_of_materials():
    bill = rows(run("bom", KIT, "--format", "csv", "--material", "block=abs").stdout)
    assert [(row["part"], row["quantity"], row["material"], row["material_assumed"], row["thickness_mm"]) for row in bill] == [
        ("'=left, copy", "3", "steel", "yes", "1.5"), ("right", "1", "steel", "yes", "1.5"), ("block", "1", "abs", "no", "")]
    page = text("features", KIT, "--format", "html")
    assert page.index("Bill of materials") < page.index("<h2>1. =left, copy</h2>") and page.count('<tr class="pictured">') == 3
    refused("bom", KIT, "--format", "json", naming="text, csv, html or pdf")

    run("flatten", KIT, "--bom", "-o", "cut/")
    assert files_here() == ["cut/_left-1.5mm-x3.dxf", "cut/right-1.5mm-x1.dxf", "cut/summary.csv"]
    assert [row["drawing"] for row in bill] == ["_left-1.5mm-x3", "right-1.5mm-x1", ""]
    refused("flatten", KIT, "--bom", "-o", "one.dxf", naming="--bom")


main(globals())
