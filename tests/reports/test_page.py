"""The report as a browser shows it. The larger kinds are looked at where other tests build them."""

import re

import numpy as np
import pypdfium2
import pytest

from pitchcone import api
from pitchcone.exports.mesh import tessellate
from pitchcone.parts.kernel.solids import build_solid
from pitchcone.pipeline.modelling import MadeParts
from pitchcone.pipeline.outcomes import Build
from pitchcone.pipeline.report import write_report
from pitchcone.reports.page import library
from support.browser import changed, covered, opened, picture, try_the_viewer
from support.designs import failed, pair, record_of, spur
from support.programs import program

TITLE = '<b>=1+1  "Редуктор" </script></title><!-- {{ 7 * 7 }} &amp;'
FORMATS = ["html"]


@pytest.fixture(scope="module")
def overloaded(tmp_path_factory):
    duty = {"duty": {"input_speed": "100 rpm", "input_torque": "500 N*m"}}
    given = pair(12, 18, 2, 6, title=TITLE, pinion__bore=10) | duty
    return api.build(given, tmp_path_factory.mktemp("report"), formats=FORMATS)


def report_alone(design, folder):
    """With coarse meshes, and without exporting and measuring, which take most of a build."""
    record = record_of(design)
    parts = record.machine.parts
    meshes = {part.name: tessellate(build_solid(part.body), 8 * part.chord_tolerance) for part in parts}
    built = Build(record.kind, record.values, record.checks, (), record.tables, record, folder, ())
    write_report(built, MadeParts(parts=parts, files=(), meshes=meshes, checks=[], detailed={}), folder)


def cells(page, section, group, key):
    rows = page.locator(f'#{section} details[data-name="{group}"] tr')
    return rows.filter(has=page.get_by_role("rowheader", name=key, exact=True)).locator("td").all_inner_texts()


def test_the_page_says_what_the_results_say(overloaded):
    with opened(overloaded.out) as page:
        assert page.locator("h1").inner_text() == page.locator("head title").text_content() == TITLE
        assert f"FAILED {len(failed(overloaded))} of {len(overloaded.checks)}" in page.locator("#verdict").inner_text()
        assert set(page.locator("#failed tbody th").all_text_contents()) == failed(overloaded)
        assert page.locator("details td:is(.ok, .bad)").count() == len(overloaded.checks)
        assert page.locator("#warnings li").count() == len(overloaded.warnings)
        assert page.locator(".sheet tbody tr").count() == len(overloaded.values)

        formula, result, unit, origin, source = cells(page, "sheet", "pinion", "pitch_diameter")
        assert (set(re.findall(r"\d+", formula.splitlines()[-1])), result, unit, origin) == (
            {"2", "12"},
            "24",
            "mm",
            "",
        )
        cited = page.locator(f"#source-{source.strip('[]')}").inner_text()
        assert cited == overloaded.values["pinion.pitch_diameter"]["source"]
        assert cells(page, "sheet", "pinion", "teeth")[3] == "given"
        assert cells(page, "sheet", "teeth", "pressure_angle")[3] == "default"
        assert cells(page, "sheet", "teeth", "backlash")[3] == "sized"
        # ISO 286-2 gives 10 H7 as +15 and 0 µm.
        assert cells(page, "inspection", "pinion", "bore")[:4] == ["10", "H7 +0.015 / 0", "10", "9.999 to 10.001"]

        links = page.locator("a").evaluate_all("links => links.map(link => link.getAttribute('href'))")
        assert "parts/pinion.step" in links
        assert all(page.locator(link).count() == 1 for link in set(links) if link.startswith("#"))
        assert all((overloaded.out / link).is_file() for link in links if not link.startswith("#"))

        page.locator("#sheet").get_by_label("Find").fill("wheel.pitch_diam")
        assert page.locator(".sheet tbody tr:visible .result").all_inner_texts() == ["36"]


def test_the_controls_work_by_keyboard_and_by_mouse(overloaded):
    with opened(overloaded.out) as page:
        page.get_by_role("button", name="Parts").press("Enter")
        picture(page)  # the frame in which it takes its new size
        first = picture(page)
        for key in ("ArrowLeft", "ArrowUp", "+", "Shift+ArrowRight"):
            before = picture(page)
            page.locator(".viewer-picture").press(key)
            assert changed(before, picture(page)) > 0.01
        page.get_by_role("button", name="Reset view").press("Enter")
        assert changed(first, picture(page)) < 1e-3

        for name in ("pinion", "wheel"):
            page.get_by_role("checkbox", name=name).press("Space")
        assert covered(picture(page)) == 0
        page.get_by_label("Only pinion").press("Enter")
        alone, slider = picture(page), page.get_by_role("slider", name="Pinion angle")
        slider.press("End")
        assert page.locator(".viewer-motion output").inner_text() == "360°"
        assert changed(alone, picture(page)) < 1e-3
        page.get_by_role("button", name="Show all").press("Enter")
        assert changed(first, turned := picture(page)) > 1e-3  # the wheel's keyway has gone two thirds of the way

        box = page.locator(".viewer-picture").bounding_box()
        page.mouse.move(x := box["x"] + box["width"] / 2, y := box["y"] + box["height"] / 2)
        page.mouse.down()
        page.mouse.move(x + 80, y + 30, steps=2)
        page.mouse.up()
        assert changed(turned, picture(page)) > 0.01

        page.get_by_role("button", name="Run").press("Enter")
        page.wait_for_function("() => document.querySelector('.viewer-motion input').valueAsNumber < 90")


def test_paper_has_the_model_the_plots_and_every_row(overloaded):
    with opened(overloaded.out) as page:
        page.locator("#inspection").get_by_role("button", name="Fold all").click()
        page.locator("#sheet").get_by_label("Find").fill("no such key")
        document = pypdfium2.PdfDocument(page.pdf(format="A4"))
        assert page.locator("#inspection details[open]").count() == 0
    texts = [one.get_textpage().get_text_range() for one in document]
    assert all(word in "".join(texts) for word in ("Редуктор", "Tooth profile", "cone_distance", "valid_solid"))
    with_model = document[next(at for at, text in enumerate(texts) if "Pinion angle" in text)]
    images = with_model.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
    shown = max((np.asarray(one.get_bitmap().to_pil().convert("RGB")).astype(int) for one in images), key=np.size)
    assert 0.1 < covered(shown) < 0.9


def test_a_phone_without_webgl(overloaded):
    with opened(overloaded.out, ["--disable-3d-apis"], width=360) as page:
        assert "assembly.step" in page.locator("#no-view:visible").inner_text()
        assert page.locator("#viewer").is_hidden()
        assert page.locator(".chart:visible").count() == 2
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_script_has_the_solids_and_turns_them_by_their_teeth(overloaded):
    read = """(position) => {
        const { stage, scene } = modelViewer;
        const poses = (at) => (stage.place(at, 0), stage.copies.map((copy) => [...copy.object.matrixWorld.elements]));
        const faces = stage.copies[0].object.front.geometry.toNonIndexed().attributes.position.array;
        return [scene.angles[position], poses(0), poses(position), faces.join()];
    }"""
    with opened(overloaded.out) as page:
        angle, before, after, corners = page.evaluate(read, 17)
    # three.js keeps a matrix by columns.
    turns = np.linalg.inv(np.reshape(before, (2, 4, 4)).mT) @ np.reshape(after, (2, 4, 4)).mT
    assert np.degrees(np.arctan2(turns[:, 1, 0], turns[:, 0, 0])) == pytest.approx([angle, -angle * 12 / 18], abs=1e-4)
    volume = np.linalg.det(np.array(corners.split(","), float).reshape(-1, 3, 3)).sum() / 6
    assert volume * 7.85e-6 == pytest.approx(overloaded.parts[0]["mass"], rel=2e-3)
    try_the_viewer(overloaded.out, "wheel")


def test_a_spur_pair_in_inches(tmp_path):
    api.build(spur(18, 20, "0.1 in", "0.5 in", units="inch"), tmp_path, formats=FORMATS)
    with opened(tmp_path) as page:
        assert "strength was not checked" in page.locator("#verdict").inner_text()
        assert cells(page, "sheet", "pinion", "tip_diameter")[1:3] == ["2", "in"]
        assert cells(page, "inspection", "wheel", "tip_diameter")[2] == "2.2"
        zone = page.locator(".chart", has_text="Zone of contact")
        assert {"from mid-face, in", "−0.2", "0.2"} <= set(zone.locator("text").all_text_contents())
    try_the_viewer(tmp_path, "pinion")


@pytest.mark.parametrize(
    ("given", "part"),
    [
        ({"kind": "gear_coupling", "duty": {"torque": "200 N*m", "speed": "100 rpm"}}, "hub_a"),
        (
            {
                "kind": "bevel_reducer",
                "duty": {"input_speed": "300 rpm", "output_speed": "200 rpm", "output_torque": "200 N*m"},
            },
            "wheel",
        ),
    ],
    ids=["coupling", "reducer"],
)
def test_parts_move_within_their_casing(tmp_path, given, part):
    program("chromium")
    report_alone(api.calculate(given), tmp_path)
    try_the_viewer(tmp_path, part)


def test_a_missing_viewer_says_what_to_install(monkeypatch):
    monkeypatch.setattr(library.importlib.util, "find_spec", lambda name: None)
    with pytest.raises(api.BuildError, match="pip install"):
        library.viewer_script.__wrapped__()


def test_a_missing_program_is_skipped_but_not_in_ci(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("PITCHCONE_NO_SKIPS", raising=False)
    with pytest.raises(pytest.skip.Exception):
        program("chromium")
    monkeypatch.setenv("PITCHCONE_NO_SKIPS", "1")
    with pytest.raises(pytest.fail.Exception):
        program("chromium")
