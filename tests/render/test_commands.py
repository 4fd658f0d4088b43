"""The snapshot and measure commands."""
import struct
from pathlib import Path

from harness import BLOCK, environment, files_here, main, refused, run, text

SMALL = ("--size", "320x200")


def snapshot(*words):
    run("snapshot", BLOCK, "-o", "out.png", *words, env=environment(DISPLAY="", WAYLAND_DISPLAY=""))
    return Path("out.png").read_bytes()


def size_of(png):
    assert png.startswith(b"\x89PNG\r\n\x1a\n")
    return struct.unpack(">II", png[16:24])


def test_a_snapshot_has_the_size_asked_for():
    assert size_of(snapshot()) == (1280, 800)
    assert size_of(snapshot("--size", "301x203", "--scale", "1.7")) == (301, 203)


def test_every_option_changes_the_picture_and_nothing_else_does():
    options = ["", "--colour=class", "--colour=file", "--colour=part", "--colour=region", "--colour=shape-index", "--colour=curvedness",
               "--view=top", "--view=1,2,3", "--perspective", "--dark", "--see-through", "--section=y", "--section=y=20",
               "--legend", "--feature=0", "--scale=2"]
    pictures = [snapshot(*SMALL, *option.split()) for option in options]
    assert len(set(pictures)) == len(options)
    assert snapshot(*SMALL) == pictures[0]


def test_a_bad_snapshot_writes_nothing():
    for option, naming in [("--size=0x5", "0x5"), ("--size=99999x5", "8192"), ("--colour=pink", "pink"),
                           ("--view=0,0,0", "0,0,0"), ("--explode=4", "4"), ("--section=q", "q"), ("--feature=999", "999")]:
        refused("snapshot", BLOCK, "-o", "out.png", option, naming=naming)
    refused("snapshot", BLOCK, "-o", "out.jpg", naming="PNG")
    refused("snapshot", BLOCK, "-o", "out.png", naming="OpenGL",
            env=environment(__EGL_VENDOR_LIBRARY_FILENAMES="none.json"))
    assert files_here() == []


def test_measuring():
    assert text("measure", BLOCK, "--face", "0,50,-25", "--face", "140,50,-25") == (
        "Distance 140 mm\nΔX 140, ΔY 0, ΔZ 0 mm\n")
    assert text("measure", BLOCK, "--edge", "70,0,1", "--units", "in") == "Length 5.5118 in\n"
    assert text("measure", BLOCK, "--point", "70,-8,-20", "--face", "70,0,-25") == (
        "Distance 8 mm\nΔX 0, ΔY 8, ΔZ 0 mm\n")
    assert "Area" in text("measure", BLOCK, "--face", "0")
    refused("measure", BLOCK, naming="--face")
    refused("measure", BLOCK, "--face", "999", naming=BLOCK.name)
    refused("measure", BLOCK, "--point", "1,2", naming="X,Y,Z")
    refused("measure", BLOCK, "--face", "0", "--part", "3", naming="part 3")


def test_measuring_in_the_flat():
    assert text("measure", "--sample", "bracket", "--flat", "--edge=-1,35", "--edge", "200,35", "--k-factor", "0.5") == (
        "Distance 96.781 mm\nΔX 96.781, ΔY 0 mm\n")
    refused("measure", BLOCK, "--flat", "--point", "1,2", naming=BLOCK.name)
    refused("measure", BLOCK, "--flat", "--face", "0", naming="--flat")


main(globals())
