"""The check command, and findings in the other reports."""
import json
import shutil
from pathlib import Path

from harness import FIXTURES, files_here, main, refused, rows, run, text
from schemas import released_validator, validator

CROWDED = FIXTURES / "check/crowded-holes.step"
SOUND = FIXTURES / "check/sound-bracket.step"
SENTENCE = "Hole ⌀6 is 1.6 mm from the bend and will distort. Move it 2.4 mm, or add a relief."


def findings(*words, status=1):
    report = json.loads(text("check", CROWDED, "--format", "json", *words, status=status))
    return {row["rule"]: (row["value"], row["limit"]) for row in report["parts"][0]["findings"]}


def test_json_is_the_feature_report_with_findings_and_an_order():
    report = json.loads(text("check", CROWDED, "--format", "json", status=1))
    validator("features").validate(report)
    released_validator("features").validate(report)
    part = report["parts"][0]
    assert [row["rule"] for row in part.pop("findings")] == ["small_hole", "hole_near_edge", "hole_near_bend", "holes_close"]
    assert part.pop("unjudged") == [] and part["bends"][0].pop("order") == 1
    assert report == json.loads(text("features", CROWDED, "--format", "json"))

def test_a_comparison_tells_which_are_new_and_which_are_cured():
    for files, some, none in ((SOUND, CROWDED), "new", "cured"), ((CROWDED, SOUND), "cured", "new"):
        report = json.loads(text("compare", *files, "--format", "json", status=1))
        validator("comparison").validate(report)
        assert sorted(row["rule"] for part in report["parts"] for row in part[f"{some}_findings"]) == sorted(findings())
        assert not any(part[f"{none}_findings"] for part in report["parts"])
    assert "Findings: 4 new, 0 cured." in text("compare", SOUND, CROWDED, status=1)
    assert "Findings" not in text("compare", CROWDED, CROWDED)


def test_every_format_is_written_and_the_status_tells_of_findings():
    for ending in ("txt", "csv", "html", "pdf"):
        run("check", CROWDED, "-o", f"crowded.{ending}", "--no-pictures", status=1)
        run("check", SOUND, "-o", f"sound.{ending}", "--no-pictures")
    assert SENTENCE in Path("crowded.txt").read_text() and SENTENCE in Path("crowded.html").read_text()
    assert Path("crowded.pdf").read_bytes().startswith(b"%PDF") and "No findings" in Path("sound.txt").read_text()
    row = rows(Path("crowded.csv").read_bytes())[2]
    assert (row["rule"], row["value_mm"], row["limit_mm"], row["text"]) == ("hole_near_bend", "1.6", "4", SENTENCE)
    assert rows(Path("sound.csv").read_bytes()) == []


def test_features_lists_them_and_keeps_its_status():
    assert SENTENCE in text("features", CROWDED)


def test_a_folder_is_guarded():
    Path("parts").mkdir()
    shutil.copy(SOUND, "parts")
    run("check", "parts")
    shutil.copy(CROWDED, "parts")
    summary = rows(run("check", "parts", "--format", "csv", status=1).stdout)
    assert [(row["findings"], row["small_hole"], row["thin_wall"]) for row in summary] == [("4", "1", "0"), ("0", "0", "0")]
    Path("parts/bad.step").write_text("no model")
    run("check", "parts", status=2)


def test_rules_change_the_limits_by_material():
    Path("shop.ini").write_text("small_hole = off\nholes_close = 1 t\nhole_near_edge = 2 mm\n"
                                "[material Brass]\nhole_near_bend = 0.5 t\n", encoding="utf-16")
    assert findings("--rules", "shop.ini") == {"hole_near_bend": (1.6, 4)}
    assert findings("--rules", "shop.ini", "--material", "brass", status=0) == {}


def test_the_rules_for_steel_hold_where_steel_is_assumed():
    Path("shop.ini").write_text("[material steel]\nsmall_hole = off\ndensity = 7\n")
    assert "small_hole" in findings() and "small_hole" not in findings("--rules", "shop.ini")
    assumed, chosen = (text("features", CROWDED, "--rules", "shop.ini", *more) for more in ((), ("--material", "steel")))
    assert "Steel (assumed)" in assumed and assumed.replace(" (assumed)", "").split() == chosen.split()


def test_bad_rules_are_refused_with_their_line():
    Path("shop.ini").write_text("[rules]\n\nsmall_hole = 2\n")
    refused("check", CROWDED, "--rules", "shop.ini", "-o", "out.txt", naming="shop.ini:3: small_hole")
    refused("check", CROWDED, "--rules", "none.ini", naming="none.ini: cannot be read")
    refused("check", CROWDED, "--rules", ".", naming=".: cannot be read")
    refused("check", CROWDED, "--rules", "/dev/zero", naming="not a rules file")
    Path("shop.ini").write_text("")
    refused("check", CROWDED, "--rules", "shop.ini", "--material", "tin", naming="--material takes one of")
    refused("check", CROWDED, "--rules", "shop.ini", "-o", "shop.ini", "--format", "text", naming="not overwritten")
    assert files_here() == ["shop.ini"]


main(globals())
