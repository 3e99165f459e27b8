"""From a keystroke in the real page to the new numbers, and to the new model. Its arguments are kinds; all if none."""

import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright
from timing import HERE

sys.path.append(str(HERE.parent / "tests"))

# By kind: a key, and its values. The first warms the workers. Each gives other sizes, so that no kept shape serves.
LOADS = {
    "bevel_pair": ("duty.output_torque", "kN*m", (12, 9, 7, 5, 4, 3)),
    "cylindrical_pair": ("duty.input_power", "kW", (24, 19, 15, 12, 9, 7)),
    "gear_coupling": ("hub_a.bore", "mm", (132, 130, 128, 126, 136, 138)),
    "shaft": ("duty.torque", "kN*m", (12, 9, 7, 5, 4, 3)),
    "bevel_reducer": ("duty.output_torque", "kN*m", (12, 9, 7, 5, 4, 3)),
    "camshaft_drive": ("duty.camshaft_torque", "kN*m", (7, 6, 5, 4, 3, 2)),
    "steering_gear": ("ship.speed", "knots", (14, 13, 12, 11, 16, 17)),
    "girth_gear": ("ring.face_width", "mm", (710, 720, 730, 740, 750, 760)),
}
PATIENCE = 300_000  # ms
# Gives the seconds until the numbers are in the page, and until the frame after the model's.
_TYPE = """async ([key, text]) => {
    const until = (node, name, wanted) => new Promise((resolve, reject) => {
        const observer = new MutationObserver(() => {
            if (node.dataset[name] === "pending") return;
            observer.disconnect();
            if (node.dataset[name] === wanted) resolve(performance.now());
            else reject(new Error(`${key} = ${text} ended as ${node.dataset[name]}`));
        });
        observer.observe(node, { attributeFilter: [`data-${name}`] });
    });
    const input = document.getElementsByName(key)[0];
    const ends = [until(document.body, "results", "good"), until(document.getElementById("model"), "state", "shown")];
    const start = performance.now();
    input.value = text;
    input.dispatchEvent(new Event("input"));
    const [numbers] = await Promise.all(ends);
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    return [(numbers - start) / 1000, (performance.now() - start) / 1000];
}"""


def row_for(page: Page, address: str, kind: str) -> str:
    page.goto(f"{address}&new={kind}")
    page.wait_for_selector("#model[data-state=shown]")
    key, unit, values = LOADS[kind]
    runs = []
    for value in values:
        with page.expect_response("**/model") as answer:
            seconds = page.evaluate(_TYPE, [key, f"{value} {unit}"])
        model = answer.value.json()
        parts = {part["name"] for part in model["scene"]["parts"]}
        runs.append((*seconds, len(model["modelled"]), len(parts)))
        page.wait_for_function("() => !document.querySelector('.searching')")
    numbers, shown, modelled, count = map(statistics.median, zip(*runs[1:], strict=True))
    return f"| `{kind}` | `{key}` | {numbers:.2f} | {shown:.2f} | {modelled:.0f} of {count:.0f} |"


def main(kinds: list[str]) -> None:
    from support.workbench import running

    print("| example | typed | numbers, s | model, s | parts modelled |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, running(Path(folder)) as workbench, sync_playwright() as playwright:
        flags = ["--disable-quic", "--enable-unsafe-swiftshader"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        for kind in kinds or LOADS:
            page = browser.new_page(viewport={"width": 1280, "height": 800})
            page.set_default_timeout(PATIENCE)
            print(row_for(page, workbench.address, kind), flush=True)
            page.close()
        browser.close()


if __name__ == "__main__":
    main(sys.argv[1:])
