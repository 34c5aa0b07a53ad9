"""What goes wrong in front of a hall: clickers, keyboards, projectors and tabs."""

from playwright.sync_api import expect
from tab import Tab

PATH = "#graph=path:9&step=m2"


def test_a_clicker_steps_after_a_menu_and_keys_work_in_any_alphabet(visit):
    tab = visit(PATH)
    tab.says("caption", "Move 2 of 6")
    tab["speed"].focus()
    tab["speed"].dispatch_event("pointerdown")
    tab.press("PageDown", "ArrowRight")
    tab.says("caption", "Move 4 of 6")
    expect(tab["speed"]).to_have_value("1")
    for key, code, panel in [("τ", "KeyT", "trace"), ("ф", "KeyA", "algorithm")]:
        tab.page.dispatch_event("body", "keydown", {"key": key, "code": code})
        expect(tab[f"panel-{panel}"]).to_be_visible()


def test_the_canvas_follows_the_screens_pixel_ratio(visit):
    tab = visit(PATH)
    tab.says("caption", "Move 2 of 6")
    screen = {"width": 1280, "height": 720, "deviceScaleFactor": 2, "mobile": False}
    tab.page.context.new_cdp_session(tab.page).send("Emulation.setDeviceMetricsOverride", screen)
    tab.page.emulate_media(contrast="more")  # an emulated screen alone has no media query looked at again
    tab.page.wait_for_function("""() => {
        const canvas = document.querySelector("#information canvas");
        return canvas.width === 2 * canvas.clientWidth;
    }""")


def test_a_loop_comes_round_and_stays_in_the_address(visit):
    tab = visit("#graph=path:9&step=m4&until=m5&loop=1")
    tab["speed"].select_option("0.5")
    for move in (5, 4):
        tab.says("caption", f"Move {move} of 6")
    tab.address("step=m4&until=m5&loop=1$")


def test_a_misread_code_leads_in_and_a_reload_alone_keeps_the_way_back(visit):
    lecturer = visit(PATH)
    student = visit("r/" + lecturer.present().removeprefix("r/").translate(str.maketrans("olbs", "0185")))
    student.says("caption", "Move 2 of 6")
    student["leave-lecture"].click()
    student.address("#graph=path:9")
    student.page.reload()
    student["rejoin-lecture"].click()
    student.says("following", "Following the lecture")


def test_a_duplicated_tab_leaves_the_room_alone_and_a_hidden_one_plays_on(visit):
    lecturer = visit(PATH)
    student = visit(lecturer.present())
    twin = Tab(lecturer.page.context.new_page(), lecturer.base)
    stored = lecturer.page.evaluate("JSON.stringify(sessionStorage)")
    twin.page.add_init_script(f"Object.assign(sessionStorage, {stored})")
    twin.page.goto(f"{twin.base}#graph=path:4")
    twin.says("toast", "Your other tab goes on presenting")
    student.says("caption", "Move 2 of 6")

    lecturer.page.evaluate("""async () => {
        document.querySelector("#play").click();
        for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
        Object.defineProperty(document, "hidden", {value: true});
        window.requestAnimationFrame = () => 0;
    }""")
    student.says("caption", "Move 6 of 6")
    visit(student.page.url.removeprefix(student.base)).says("caption", "Move 6 of 6")
    lecturer.press("ArrowLeft")
    lecturer.says("caption", "Move 5 of 6")
