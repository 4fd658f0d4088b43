#!/usr/bin/python3
"""Reads every STEP file under some folders by our own route and by --heal, and lists where the two differ.

Exits with 0 when they give the same parts, instances, faces and volumes, and enough parts need no kernel.
"""

import argparse
import gzip
import json
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

Part = dict[str, Any]

# The routes' triangles differ, and a freeform face is known only by those.
SAME_VOLUME = 0.002
LEAST_UNHEALED = 0.97


def is_step(path: Path) -> bool:
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            return any(b"ISO-10303-21" in archive.open(name).read(4096) for name in archive.namelist())
    with path.open("rb") as file:
        start = file.read(4096)
    if start.startswith(b"\x1f\x8b"):
        with gzip.open(path) as packed:
            start = packed.read(4096)
    return b"ISO-10303-21" in start.replace(b"\0", b"")


def read(cli: str, path: Path, *options: str) -> list[Part]:
    """A file that is refused has no parts."""
    done = subprocess.run([cli, "features", str(path), "--format", "json", *options], capture_output=True)
    if done.returncode not in (0, 2):
        sys.exit(f"{path}: {cli} ended with {done.returncode}")
    return list(json.loads(done.stdout)["parts"]) if done.returncode == 0 else []


def needed_kernel(part: Part) -> bool:
    """It was healed, or healing failed and left a surface with a warning."""
    return not part["mesh"] and (part["healed"] or (part["kind"] == "surface" and bool(part["warnings"])))


def faces_of(part: Part) -> list[list[int]]:
    return sorted(face["sources"] for face in part["faces"])


def differences(own: list[Part], healed: list[Part]) -> Iterator[str]:
    if len(own) != len(healed):
        yield f"{len(own)} parts, but {len(healed)} healed"
        return
    for a, b in zip(own, healed):
        if a["instances"] != b["instances"]:
            yield f"{a['name']}: {a['instances']} instances, but {b['instances']} healed"
        if faces_of(a) != faces_of(b):
            yield f"{a['name']}: {len(a['faces'])} faces, but {len(b['faces'])} others healed"
        if abs(a["volume"] - b["volume"]) > SAME_VOLUME * a["volume"]:
            yield f"{a['name']}: volume {a['volume']}, but {b['volume']} healed"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cli", default="build/app/partlens-cli")
    parser.add_argument("paths", nargs="+", type=Path)
    options = parser.parse_args()
    found = (file for path in options.paths for file in ([path] if path.is_file() else sorted(path.rglob("*"))))
    files = [file for file in found if file.is_file() and is_step(file)]

    n_parts = n_healed = n_differing = 0
    with ThreadPoolExecutor(2) as pool:
        results = pool.map(lambda file: (read(options.cli, file), read(options.cli, file, "--heal")), files)
        for file, (own, healed) in zip(files, results):
            faults = list(differences(own, healed))
            for fault in faults:
                print(f"{file}: {fault}", flush=True)
            n_differing += bool(faults)
            n_parts += len(own)
            n_healed += sum(map(needed_kernel, own))
    share = 1 - n_healed / max(n_parts, 1)
    print(f"{len(files) - n_differing} of {len(files)} files agree; {share:.1%} of {n_parts} parts need no kernel")
    return 0 if n_differing == 0 and share >= LEAST_UNHEALED else 1


if __name__ == "__main__":
    sys.exit(main())
