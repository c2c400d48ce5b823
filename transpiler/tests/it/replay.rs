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
        { "line": 0 },
        { "line": 2, "robot": [1, 2, 0, 0] },
        { "line": 3, "robot": [1, 2, 0, 1], "cells": [[1, 1, 0]] },
        { "line": 4, "cells": [[1, 2, 1]] },
        { "line": 5, "robot": [2, 2, 1, 1], "cells": [[2, 2, 1]] },
        { "line": 5, "robot": [3, 2, 1, 1], "cells": [[3, 2, 1]] },
        { "line": 6, "what": "The condition is true." },
        { "line": 7, "robot": [3, 2, 1, 0], "cells": [[4, 2, 4]] },
        { "line": 0 }
    ]);
    assert_eq!(run["recording"]["frames"], frames);
    let rows = ["888888", "840008", "800008", "800008", "888888"];
    assert_eq!(run["recording"]["tiles"], json!([[0, 0, rows]]));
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
    let failed = &recorded(&folder)["recording"];
    assert_eq!(failed["frames"][2]["line"], 2);
    let failure = failed["ending"]["failure"].as_str().unwrap();
    assert!(failure.contains("cannot move east"));

    run(&mut folder.cspc("run b.irobo --replay out.html")).succeeded();
    let long = &recorded(&folder)["recording"];
    assert_eq!(long["frames"][50_000]["robot"][0], 90_000);
    assert_eq!(
        long["cut"],
        "The recording is cut: it jumps to the end after step 49999."
    );

    run(&mut folder.cspc("run b.irobo --replay b.irobo")).said(2, "would destroy it");
    run(&mut folder.cspc("run b.irobo --replay x --report x")).said(2, "name the same file");
    folder.write("c.csp", "DISPLAY(1)");
    run(&mut folder.cspc("run c.csp --replay c.csp")).said(2, "would destroy it");
}

#[test]
fn output_is_both_written_and_recorded_even_if_time_runs_out() {
    let folder =
        Folder::with_files(&[("a.csp", "DISPLAY(1)\nDISPLAY(2)\nREPEAT UNTIL (false) {}")]);
    let ran = run(&mut folder.cspc("run a.csp --replay out.html --timeout 0.5"));
    assert_eq!(ran.stdout, "1 2 ");
    let recording = &recorded(&folder)["recording"];
    assert_eq!(
        recording["frames"][2],
        json!({ "line": 2, "output": ["2 "] })
    );
    assert_eq!(recording["ending"]["summary"], "The program was stopped.");
}

fn open(folder: &Folder) -> Option<Browser> {
    let Some(mut browser) = Browser::start() else {
        // Unlike `eprintln!`, this is not captured.
        let note = "skipped: the replay page's test needs `chromium` on the PATH\n";
        std::io::stderr().write_all(note.as_bytes()).unwrap();
        return None;
    };
    browser.open(&folder.path("out.html"));
    Some(browser)
}

/// The text of all that a selector finds, with a `|` between them.
fn text(browser: &mut Browser, selector: &str) -> String {
    let found = browser.evaluate(&format!(
        "[...document.querySelectorAll('{selector}')].map(it => it.textContent).join('|')"
    ));
    found.as_str().unwrap().to_owned()
}

fn assert_is_quiet(browser: &mut Browser) {
    assert_eq!(
        browser.evaluate("document.querySelectorAll('img, b').length"),
        0
    );
    let count = |method: &str| {
        let events = browser.events.iter();
        events.filter(|it| it["method"] == method).count()
    };
    assert_eq!(count("Runtime.exceptionThrown"), 0);
    assert_eq!(count("Network.requestWillBeSent"), 1);
}

#[test]
fn the_page_plays_in_chromium() {
    let folder = beacon_run();
    let Some(browser) = &mut open(&folder) else {
        return;
    };
    let picture =
        |browser: &mut Browser| browser.evaluate("document.querySelector('.cv-stage').innerHTML");
    assert_eq!(text(browser, "li:first-child"), MARKUP);
    assert_eq!(text(browser, "title"), "Replay of a<b>.irobo");

    let start = picture(browser);
    (0..5).for_each(|_| browser.press("ArrowRight"));
    assert_eq!(text(browser, "[aria-current]"), "east(2)");
    assert!(text(browser, ".cv-account").ends_with("(3, 2), facing east, holding a beacon."));
    assert_ne!(picture(browser), start);
    browser.screenshot(&Path::new(SHARED).join("replay-midway.png"));
    browser.press("ArrowLeft");
    browser.click(".cv-back");
    assert_eq!(text(browser, "[aria-current]"), "paintWhite");
    browser.click(".cv-forward");
    assert!(text(browser, ".cv-account").starts_with("Step 4 of 8, line 5."));
    browser.press("Home");
    assert_eq!(picture(browser), start);

    // Space must not also press the button that was clicked last.
    (0..9).for_each(|_| browser.press("-"));
    assert_eq!(text(browser, "option:checked"), "1 a second");
    browser.press(" ");
    assert_eq!(text(browser, ".cv-play"), "Pause");
    browser.press(" ");
    assert_eq!(text(browser, ".cv-play"), "Play");
    (0..4).for_each(|_| browser.press("+"));
    assert_eq!(text(browser, "option:checked"), "16 a second");
    browser.click(".cv-play");
    browser.wait_until("document.querySelector('.cv-play').textContent === 'Play'");
    assert_eq!(
        text(browser, ".cv-ending"),
        "The robot finished at (3, 2), facing east."
    );
    browser.screenshot(&Path::new(SHARED).join("replay-end.png"));
    assert_is_quiet(browser);
}

#[test]
fn the_page_shows_variables_calls_and_output_in_both_directions() {
    let program = "\
PROCEDURE sum(n) {
  IF (n = 0) { RETURN (0) }
  RETURN (n + sum(n - 1))
}
list <- [5, \"<b>\", [7]]
DISPLAY(list[2])
list[1] <- sum(20)
DISPLAY(list[1])
";
    let folder = Folder::with_files(&[("a.csp", program)]);
    run(&mut folder.cspc("run a.csp --replay out.html")).succeeded();
    let Some(browser) = &mut open(&folder) else {
        return;
    };
    let state = |browser: &mut Browser| {
        [".cv-title", ".cv-value", "mark.cv-value", ".cv-output"].map(|it| text(browser, it))
    };
    (0..5).for_each(|_| browser.press("ArrowRight"));
    let midway = [
        "Main program|sum called on line 7|sum called on line 3",
        "5|\"<b>\"|7|20|19",
        "19",
        "<b> ",
    ];
    assert_eq!(state(browser), midway);
    assert_eq!(text(browser, "dt"), "list|n|n");
    assert_eq!(text(browser, ".cv-index"), "1|2|3|1");
    browser.screenshot(&Path::new(SHARED).join("replay-calls.png"));

    (0..38).for_each(|_| browser.press("ArrowRight"));
    assert_eq!(text(browser, ".cv-note"), "… 9 more open calls …");
    assert_eq!(text(browser, ".cv-running dd"), "0");

    browser.press("End");
    assert_eq!(text(browser, ".cv-output"), "<b> 210 ");
    assert_eq!(text(browser, ".cv-ending"), "The program finished.");
    (0..2).for_each(|_| browser.press("ArrowLeft"));
    let stored = ["Main program", "210|\"<b>\"|7", "210", "<b> "];
    assert_eq!(state(browser), stored);
    browser.press("ArrowLeft");
    assert!(text(browser, ".cv-account").ends_with("line 3. sum returns 210."));
    (0..60).for_each(|_| browser.press("ArrowLeft"));
    assert_eq!(state(browser), midway);
    browser.press("Home");
    assert_eq!(
        state(browser),
        ["Main program has no variables yet", "", "", ""]
    );
    assert_is_quiet(browser);
}
