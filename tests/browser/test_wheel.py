"""The built wheel, installed outside the checkout, in a plain ASCII locale."""

import os
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driver import ROOT, serving

PAGES = {
    "Broadcast": "broadcasts serve 6 clients",
    "Guarantees": "These theorems are for undirected graphs",
    "Experiments": "cliques need",
    "Learn": "Two clients and one XOR",
}


def test_the_wheel_serves_every_page_with_its_assets_and_settings(new_app, tmp_path, monkeypatch):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    [wheel] = tmp_path.glob("*.whl")
    tops = {
        name.split("/")[0] for name in zipfile.ZipFile(wheel).namelist() if "dist-info" not in name
    }
    assert tops == {"indexcoding_core", "indexcoding_app"}

    home = tmp_path / "environment"
    venv.create(home)
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    python = Path(paths["scripts"]) / "python"
    install = ["-m", "pip", "--python", python, "install", "--no-deps", "--no-index", wheel]
    subprocess.run([sys.executable, *install], check=True, capture_output=True)
    # The dependencies are borrowed. A path added this way does not bring the checkout with it.
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"), "utf-8")
    for name, value in {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.delenv("PYTHONPATH", raising=False)

    command = [Path(paths["scripts"]) / ("indexcoding" + ".exe" * (os.name == "nt")), "app"]
    with serving(command, cwd=tmp_path) as (address, _):
        app = new_app("", address)
        app.has_rates("6", "5", "9/2", "4")
        assert app.canvas("canvas.view.nodes.length") == 6
        expect(app.page.get_by_test_id("stAppDeployButton")).to_have_count(0)
        for page, words in PAGES.items():
            app.go_to(page)
            app.says(words)
