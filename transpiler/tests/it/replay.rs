//! `cspc run --replay`. The browser test leaves screenshots in `target/tmp`.

use std::io::Write;
use std::path::Path;

use serde_json::{Value, json};

use crate::browser::Browser;
use crate::harness::{Folder, SHARED, run};

const MARKUP: &str =
    "# </script><img src=x onerror=\"document.title='run'\"> <!-- &amp; \"RUN\" /*SCRIPT*/";
const MAP: &str = "map:\nAAAAAA\nA*   A\nA    A\nA@   A\nAAAAAA";

fn beacon_run() -> Folder {
    let script = format!(
        "{MARKUP}\nforward\npickUp\npaintWhite\neast(2)\nif (frontIsClear) {{\n  putDown\n}}\n"
    );
    let folder = Folder::with_files(&[("a<b>.irobo", &script), ("a.map", MAP)]);
    run(&mut folder.cspc("run a<b>.irobo --world a.map --replay out.html"))
        .said(0, "finished at (3, 2)");
    folder
}

fn recorded(folder: &Folder) -> Value {
    let page = folder.read("out.html");
    let (_, rest) = page.split_once("type=\"application/json\">").unwrap();
    serde_json::from_str(rest.split_once('<').unwrap().0).unwrap()
}

#[test]
fn each_cell_entered_is_a_frame_with_its_line_and_changes() {
    let run = recorded(&beacon_run());
    assert_eq!(run["lines"][0], MARKUP);
    let frames = json!([
        [0, 1, 3, 0, 0, []],
        [2, 1, 2, 0, 0, []],
        [3, 1, 2, 0, 1, [[1, 1, 4, 0]]],
        [4, 1, 2, 0, 1, [[1, 2, 0, 1]]],
        [5, 2, 2, 1, 1, [[2, 2, 0, 1]]],
        [5, 3, 2, 1, 1, [[3, 2, 0, 1]]],
        [6, 3, 2, 1, 1, []],
        [7, 3, 2, 1, 0, [[4, 2, 0, 4]]],
        [0, 3, 2, 1, 0, []]
    ]);
    assert_eq!(run["film"]["frames"], frames);
}

#[test]
fn a_failed_run_ends_on_its_line_and_a_long_one_is_cut() {
    let folder = Folder::with_files(&[
        ("a.csp", "MOVE_FORWARD()\nMOVE_FORWARD()"),
        ("a.grid", ">."),
        ("b.irobo", "east(90000)"),
    ]);
    run(&mut folder.cspc("run a.csp --world a.grid --replay out.html --via python"))
        .said(1, "only that can record");
    let failed = recorded(&folder);
    assert_eq!(failed["film"]["frames"][2][0], 2);
    assert!(
        failed["failure"]
            .as_str()
            .unwrap()
            .contains("cannot move east")
    );

    run(&mut folder.cspc("run b.irobo --replay out.html")).succeeded();
    let film = &recorded(&folder)["film"];
    assert_eq!(
        (&film["isCut"], &film["frames"][50_000][1]),
        (&json!(true), &json!(90_000))
    );

    run(&mut folder.cspc("run b.irobo --replay b.irobo")).said(2, "would destroy it");
    run(&mut folder.cspc("run b.irobo --replay x --report x")).said(2, "name the same file");
    folder.write("c.csp", "DISPLAY(1)");
    run(&mut folder.cspc("run c.csp --replay out.html")).said(2, "does not drive one");
}

#[test]
fn the_page_plays_in_chromium() {
    let Some(mut browser) = Browser::start() else {
        // Unlike `eprintln!`, this is not captured.
        return writeln!(
            std::io::stderr(),
            "skipped: the replay page's test needs `chromium` on the PATH"
        )
        .unwrap();
    };
    let folder = beacon_run();
    browser.open(&folder.path("out.html"));
    let text = |browser: &mut Browser, selector: &str| {
        let found = browser.evaluate(&format!(
            "document.querySelector('{selector}')?.textContent ?? ''"
        ));
        found.as_str().unwrap().to_owned()
    };
    let picture =
        |browser: &mut Browser| browser.evaluate("document.querySelector('canvas').toDataURL()");
    assert_eq!(text(&mut browser, "li"), MARKUP);
    assert_eq!(text(&mut browser, "title"), "Replay of a<b>.irobo");
    assert_eq!(
        browser.evaluate("document.querySelectorAll('img, b').length"),
        0
    );

    let start = picture(&mut browser);
    (0..5).for_each(|_| browser.press("ArrowRight"));
    assert_eq!(text(&mut browser, "[aria-current]"), "east(2)");
    assert!(text(&mut browser, "#status").ends_with("(3, 2), facing east, holding a beacon."));
    assert_ne!(picture(&mut browser), start);
    browser.screenshot(&Path::new(SHARED).join("replay-midway.png"));
    browser.press("ArrowLeft");
    browser.click("back");
    assert_eq!(text(&mut browser, "[aria-current]"), "paintWhite");
    browser.click("forward");
    assert!(text(&mut browser, "#status").starts_with("Step 4 of 8, line 5."));
    browser.press("Home");
    assert_eq!(picture(&mut browser), start);

    // Space must not also press the button that was clicked last.
    (0..9).for_each(|_| browser.press("-"));
    assert_eq!(text(&mut browser, "option:checked"), "1 a second");
    browser.press(" ");
    assert_eq!(text(&mut browser, "#play"), "Pause");
    browser.press(" ");
    assert_eq!(text(&mut browser, "#play"), "Play");
    (0..4).for_each(|_| browser.press("+"));
    assert_eq!(text(&mut browser, "option:checked"), "16 a second");
    browser.click("play");
    browser.wait_until("document.querySelector('#play').textContent === 'Play'");
    assert_eq!(
        text(&mut browser, "#ending"),
        "The robot finished at (3, 2), facing east."
    );
    browser.screenshot(&Path::new(SHARED).join("replay-end.png"));

    let count = |method: &str| {
        browser
            .events
            .iter()
            .filter(|it| it["method"] == method)
            .count()
    };
    assert_eq!(
        (
            count("Runtime.exceptionThrown"),
            count("Network.requestWillBeSent")
        ),
        (0, 1)
    );
}
