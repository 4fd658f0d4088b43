"""A file's annotations in the reports, the inspection sheet, the comparison and suppress."""
import json
import subprocess
from pathlib import Path

from harness import BLOCK, FIXTURES, main, refused, rows, run, text
from schemas import released_validator, validator

BUSH = FIXTURES / "annotations/bush.step"
ON_BORE = "⌀10 H7, ⌖ ⌀0.254Ⓜ A BⓁ"


def report(kind, *words, **options):
    data = json.loads(text(*words, "--format", "json", **options))
    validator(kind).validate(data)
    released_validator(kind).validate(data)
    return data


def test_json_has_values_datums_and_features():
    part = report("features", "features", BUSH)["parts"][0]
    bore, length, position = part["annotations"][:3]
    assert (bore["type"], bore["value"], bore["fit"]) == ("diameter", 10, "H7")
    assert (length["value"], length["lower"], length["upper"]) == (20, 0, 0.2)
    assert (position["value"], position["datums"], position["modifiers"]) == (0.254, ["A", "B"], ["maximum_material_requirement"])
    assert [part["faces"][face]["sources"] for face in position["faces"]] == [[61]] and len(position["features"]) == 1
    assert (part["drawn_only"], part["views"]) == (1, ["Plan"])


def test_tables_give_a_feature_its_tolerances():
    assert ON_BORE in text("features", BUSH)
    assert ON_BORE in [row["tolerances"] for row in rows(run("features", BUSH, "--format", "csv").stdout)]
    assert "=DEBURR &lt;b&gt;" in text("features", BUSH, "--format", "html", "--no-pictures")
    assert "Tolerances" not in text("features", BLOCK)


def test_the_inspection_sheet_has_a_row_for_each():
    table = rows(run("inspection", BUSH, "--format", "csv").stdout)
    assert [row["balloon"] for row in table] == list("12345678")
    assert [(row["lower_limit"], row["upper_limit"]) for row in table[:3]] == [("", ""), ("20", "20.2"), ("", "0.254")]
    assert table[-1]["requirement"] == "'=DEBURR <b>"
    run("inspection", BUSH, "-o", "sheet.pdf")
    printed = subprocess.check_output(["pdftotext", "-layout", "sheet.pdf", "-"], text=True)
    assert "20.2" in printed and "From below" in printed and "1 annotation is only drawn" in printed
    refused("inspection", BLOCK, naming="no annotations")


def test_a_changed_fit_counts_only_when_asked():
    Path("new.step").write_text(BUSH.read_text().replace("'7'", "'8'"))
    data = report("comparison", "compare", BUSH, "new.step")
    assert data["identical"] and [(c["old_text"], c["new_text"]) for c in data["annotation_changes"]] == [("⌀10 H7", "⌀10 H8")]
    assert "⌀10 H7 → ⌀10 H8" in text("compare", BUSH, "new.step", "--annotations", status=1)
    assert [row["kind"] for row in rows(run("compare", BUSH, "new.step", "--format", "csv").stdout)] == ["annotation"]
    run("compare", BUSH, BUSH, "--annotations")


def test_where_only_one_file_has_any_a_note_says_so():
    Path("bare.step").write_text(BUSH.read_text().split("#100=")[0] + "ENDSEC;END-ISO-10303-21;")
    data = report("comparison", "compare", BUSH, "bare.step")
    assert data["annotation_changes"] == [] and "Only the old file" in data["annotation_note"]
    assert "Only the new file" in text("compare", "bare.step", BUSH, "--annotations", status=1)


def test_suppress_says_that_it_drops_them():
    assert b"annotations are not carried over" in run("suppress", BUSH, "-o", "sharp.step").stderr


main(globals())
