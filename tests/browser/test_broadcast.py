import io

from PIL import Image
from playwright.sync_api import expect

from indexcoding_core.formats.stored.code_file import read_code
from tests.browser.driver import serving


def test_two_tabs_build_codes_over_different_fields_on_a_cold_server(new_app):
    with serving() as (address, _):
        tabs = {field: new_app("/Broadcast", address) for field in ("GF(7)", "GF(16)")}
        for field, tab in tabs.items():
            tab.pick("Field", field)
        for field, tab in tabs.items():
            tab.says(f"Sums are in {field}")
            tab.says("4 broadcasts serve 6 clients")
            tab.says("6 of 6")
            expect(tab.page.get_by_text("“Lunch at noon”")).to_have_count(2)


def test_stepping_dropping_and_repairing(app):
    app.generate("Cycle")
    app.go_to("Broadcast")
    app.says("y₁ = x₁a ⊕ x₂a")
    app.button("Start over").click()
    app.says("0 of 5")
    for sent in (1, 2):
        app.button("Send next").click()
        expect(app.page.locator("tr.strong").first).to_contain_text(f"y{'₀₁₂'[sent]} =")
    app.says("1 of 5")
    picture = io.BytesIO()
    Image.new("RGB", (30, 20), "red").save(picture, "png")
    upload = {"name": "red.png", "mimeType": "image/png", "buffer": picture.getvalue()}
    app.page.locator("input[type=file]").set_input_files(upload)
    expect(app.page.locator("img.message")).to_have_count(2)
    app.pick("Drop transmissions", "y₁")
    app.says("Cannot decode: 1, 2")
    app.page.keyboard.press("Escape")
    app.pick("Fail a client", "3")
    app.says("Repaired as")
    assert str(read_code(app.download("Code as JSON").decode()).rate) == "5/2"
