import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from importlib.metadata import distribution
from pathlib import Path

from commands import ROOT

FOLDERS = {
    "schett": "schett",
    "model": "schett/model",
    "strategies": "schett/strategies",
    "properties": "schett/properties",
}


def test_the_wheel_is_whole_and_works_in_another_folder(tmp_path):
    source, elsewhere, environment = tmp_path / "source", tmp_path / "elsewhere", tmp_path / "environment"
    for folder in FOLDERS:  # without the symlinks, as some clones are
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__", *FOLDERS))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    files = {
        f"{to}/{p.relative_to(source / at)}"
        for at, to in FOLDERS.items()
        for p in (source / at).rglob("*")
        if p.is_file()
    }
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", source], check=True, capture_output=True
    )
    (wheel,) = (source / "dist").iterdir()
    assert {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info" not in name} == files

    # The new environment borrows this one's dependencies, so nothing is downloaded.
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", environment], check=True)
    install = ["--python", environment / "bin" / "python", "install", "--no-deps", "--no-index", wheel]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    next(environment.glob("lib/*/site-packages")).joinpath("borrowed.pth").write_text(sysconfig.get_path("purelib"))
    elsewhere.mkdir()
    (elsewhere / "model.py").write_text("raise SystemExit('the wrong model')")
    settings = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    command = [environment / "bin" / "schett", "report", "--out", "site", "--profile", "quick"]
    done = subprocess.run(command, cwd=elsewhere, env=settings, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "Theorem 1.3" in Path(elsewhere, "site", "index.html").read_text(encoding="utf-8")


def test_installing_adds_no_plugin_to_other_peoples_tests():
    assert [entry.group for entry in distribution("catalan-schett").entry_points] == ["console_scripts"]
