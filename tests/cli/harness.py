"""Runs partlens-cli as a user would. A test file defines test_* functions and ends with main(globals()).

Each test starts in an empty folder. An argument runs only the tests whose names contain it.
"""
import csv
import io
import os
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "tests/fixtures"
CLI = os.path.abspath(os.environ.get("PARTLENS_CLI", ROOT / "build/app/partlens-cli"))
BRACKET = FIXTURES / "sheet/bracket.step"
BLOCK = FIXTURES / "machined/holes.step"
SECONDS = 120


def environment(**variables):
    return {**os.environ, "LC_ALL": "C.UTF-8", **variables}


def run(*words, status=0, env=None, **options):
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run([CLI, *words], stderr=subprocess.PIPE, timeout=SECONDS, env=env or environment(), **options)
    assert done.returncode == status, f"exit {done.returncode}, not {status}: {done.stderr}"
    return done


def text(*words, **options):
    return run(*words, **options).stdout.decode()


def refused(*words, naming, **options):
    """Trouble is exit 2, one line on standard error that says `naming`, and nothing on standard output."""
    done = run(*words, status=2, **options)
    lines = done.stderr.decode().splitlines()
    assert not done.stdout and len(lines) == 1 and naming in lines[0], (done.stdout, lines)


def rows(data):
    table = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), strict=True))
    assert all(None not in row and None not in row.values() for row in table), "rows differ in length"
    return table


def files_here():
    return sorted(str(path) for path in Path().rglob("*") if path.is_file())


def main(names):
    tests = [f for name, f in names.items() if name.startswith("test_") and all(w in name for w in sys.argv[1:])]
    print(f"1..{len(tests)}")
    failed = False
    for number, test in enumerate(tests, 1):
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            try:
                test()
                print(f"ok {number} {test.__name__[5:]}", flush=True)
            except Exception:
                failed = True
                print(f"not ok {number} {test.__name__[5:]}")
                print("".join(f"# {line}\n" for line in traceback.format_exc().splitlines()), end="", flush=True)
            os.chdir(ROOT)
    sys.exit(failed)
