"""Opens a build's report, or another page, in headless Chromium."""

import base64
import io
from contextlib import contextmanager

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

from support.programs import program

_FLAGS = ["--disable-quic", "--enable-unsafe-swiftshader"]
NO_WEBGL = ["--disable-3d-apis"]  # far quicker, for a test that does not look at the model
_AXES_CORNER = 80  # pixels, in which the viewer draws its axes
_NEXT_PICTURE = """async () => {
    // The first frame may bring a new size, and the second draws it.
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return document.querySelector(".viewer canvas").toDataURL();
}"""


@contextmanager
def opened(folder, flags=(), width=1280, name="report.html"):
    """Fails if the page logs an error, or asks for anything but itself."""
    chromium, address, faults = program("chromium"), (folder / name).as_uri(), []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=[*_FLAGS, *flags])
        page = browser.new_page(viewport={"width": width, "height": 800}, offline=True)
        page.set_default_timeout(180_000)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on(
            "request", lambda request: request.url.startswith((address, "blob:", "data:")) or faults.append(request.url)
        )
        page.goto(address)
        assert not faults
        page.wait_for_selector("body[data-ready]")
        yield page
        browser.close()
    assert not faults


def picture(page):
    """The 3D view, on white and without its axes."""
    data = base64.b64decode(page.evaluate(_NEXT_PICTURE).partition(",")[2])
    drawn = Image.open(io.BytesIO(data)).convert("RGBA")
    on_white = np.array(Image.alpha_composite(Image.new("RGBA", drawn.size, "white"), drawn).convert("RGB"), int)
    on_white[-_AXES_CORNER:, :_AXES_CORNER] = 255
    return on_white


def press(page, name):
    """Called in the page, since a real click waits for frames, which are slow without a graphics card."""
    page.get_by_role("button", name=name, exact=True, include_hidden=True).evaluate("button => button.click()")


def changed(one, other):
    """The share of the pixels that differ plainly."""
    return (np.abs(one - other).max(axis=-1) > 12).mean()


def covered(shown):
    return changed(shown, 255)


def try_the_viewer(folder, part):
    """Hides `part`, isolates it, and runs it with the slider. With no Chromium, the rest of the test is skipped."""
    with opened(folder) as page:
        whole = picture(page)
        assert covered(whole) > 0.02
        page.get_by_label(part, exact=True).first.evaluate("box => box.click()")
        assert changed(whole, picture(page)) > 1e-4
        page.get_by_label(f"Only {part}", exact=True).first.evaluate("button => button.click()")
        alone = picture(page)
        assert page.locator(".viewer-row:has(.viewer-swatch) input:checked").count() == 1
        assert covered(alone) > 0.01
        assert changed(whole, alone) > 0.01
        page.locator(".viewer-motion input").press("PageUp")
        assert changed(alone, picture(page)) > 1e-3
