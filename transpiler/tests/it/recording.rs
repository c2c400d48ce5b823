//! The library's side of the viewer: recording a run, and editing a world.

use cspc::classroom::{Recorder, edit_world};
use cspc::machine::{Machine, Pause};
use cspc::{Options, Source};
use cspc_prelude::{Paint, Runner, World};
use serde_json::{Value, json};

fn start(text: &str) -> (Machine, Recorder) {
    let mut options = Options::default();
    options.share_lists = true;
    let program = cspc::compile(Source::new("a.csp", text), &options).unwrap();
    let machine = program.watched_machine(Runner::new(), None);
    let recorder = Recorder::new(&program, &machine);
    (machine, recorder)
}

fn follow(machine: &mut Machine, recorder: &mut Recorder) {
    while machine.run(u64::MAX) == Pause::Step {
        recorder.add_output(&machine.take_output());
        recorder.record(machine);
    }
}

fn take(recorder: &mut Recorder) -> Value {
    serde_json::from_str(&recorder.take()).unwrap()
}

fn record(text: &str) -> Value {
    let (mut machine, mut recorder) = start(text);
    follow(&mut machine, &mut recorder);
    recorder.conclude(machine, None);
    take(&mut recorder)
}

fn from_end(recording: &Value, back: usize) -> &Value {
    let frames = recording["frames"].as_array().unwrap();
    &frames[frames.len() - 1 - back]
}

#[test]
fn a_run_comes_in_instalments_around_its_input() {
    let (mut machine, mut recorder) = start("DISPLAY(\"Age?\")\nage <- INPUT()\nx <- 1 / 0");
    follow(&mut machine, &mut recorder);
    let frames = json!([{ "line": 0 }, { "line": 1, "output": ["Age? "] }]);
    assert_eq!(
        take(&mut recorder),
        json!({ "tiles": [], "frames": frames })
    );

    machine.give_line("15");
    recorder.add_image(b"png");
    follow(&mut machine, &mut recorder);
    assert!(recorder.conclude(machine, None).error().is_some());
    let rest = take(&mut recorder);
    let answer = json!({ "line": 2, "set": [[0, "age", "15"]], "output": [{ "png": "cG5n" }] });
    assert_eq!(rest["frames"], json!([answer, { "line": 3 }]));
    let failure = rest["ending"]["failure"].as_str().unwrap();
    assert!(failure.contains("cannot divide by zero"));
}

#[test]
fn a_list_that_a_condition_changes_is_shown_changed() {
    let recording =
        record("PROCEDURE grow(it) {\nAPPEND(it, 2)\nRETURN (false)\n}\na <- [1]\nIF (grow(a)) {}");
    let list = json!({ "length": 2, "first": ["1", "2"] });
    assert_eq!(from_end(&recording, 1)["set"], json!([[0, "a", list]]));
}

#[test]
fn huge_values_are_shown_small() {
    let recording = record("a <- []\nREPEAT 300 TIMES { APPEND(a, LENGTH(a) + 1) }");
    let list = &from_end(&recording, 1)["set"][0][2];
    assert_eq!(
        (&list["length"], &list["first"][94]),
        (&json!(300), &json!("95"))
    );
    assert_eq!(list["last"], json!(["296", "297", "298", "299", "300"]));

    let shared = record("a <- [0]\nREPEAT 60 TIMES { a <- [a, a] }");
    assert!(from_end(&shared, 1).to_string().len() < 10_000);

    let squared = record("a <- -10\nREPEAT 14 TIMES { a <- a * a }");
    let number = &from_end(&squared, 1)["set"][0][2];
    assert_eq!(number, "a number of more than 2000 digits");
}

#[test]
fn a_cut_recording_ends_with_the_innermost_call() {
    let recording = record(
        "PROCEDURE down(n) {\nIF (n = 0) { RETURN (1 / n) }\nRETURN (down(n - 1))\n}\nx <- 7\ndown(30000)",
    );
    assert_eq!(recording["frames"].as_array().unwrap().len(), 50_001);
    let last = json!({
        "line": 2, "closed": 24_999, "unseen": 30_000, "opened": [["down", 3]], "set": [[1, "n", "0"]]
    });
    assert_eq!(from_end(&recording, 0), &last);
}

#[test]
fn a_question_after_the_cut_is_still_shown() {
    let (mut machine, mut recorder) =
        start("REPEAT 50000 TIMES {}\nDISPLAY(\"Age?\")\nx <- INPUT()");
    follow(&mut machine, &mut recorder);
    let so_far = take(&mut recorder);
    assert!(so_far["cut"].is_string() && so_far["ending"].is_null());
    assert_eq!(
        from_end(&so_far, 0),
        &json!({ "line": 0, "output": ["Age? "] })
    );
}

#[test]
fn much_output_and_many_large_values_are_cut() {
    let loud =
        record("t <- \"é\"\nREPEAT 18 TIMES { t <- t + t }\nDISPLAY(1)\nDISPLAY(\"\")\nDISPLAY(t)");
    let output = &from_end(&loud, 1)["output"];
    assert_eq!(output[0].as_str().unwrap().len(), 199_996);
    assert!(output[1]["note"].as_str().unwrap().contains("too long"));

    let row = format!("\"{}\", ", "x".repeat(190)).repeat(99);
    let wide = record(&format!(
        "a <- [{row}0]\nREPEAT 1000 TIMES {{ a[100] <- a[100] + 1 }}"
    ));
    assert!(wide["cut"].is_string() && wide.to_string().len() < 9 << 20);
    assert_eq!(from_end(&wide, 0)["set"][0][2]["first"][99], "1000");
}

fn edited(text: &str, edit: &Value) -> String {
    match edit_world(text, Some(&edit.to_string())) {
        Ok(plan) => {
            let plan: Value = serde_json::from_str(&plan).unwrap();
            plan["text"].as_str().unwrap().to_owned()
        }
        Err(findings) => findings.render(false),
    }
}

fn put(thing: &str, x: i64, y: i64) -> Value {
    json!({ "action": "put", "thing": thing, "x": x, "y": y })
}

fn resize(width: i64, height: i64) -> Value {
    json!({ "action": "resize", "width": width, "height": height })
}

#[test]
fn each_edit_changes_the_text_of_a_world() {
    let (grid, map) = (".#\nG>\n", "map:\nAAAA\nA@*A\nAAAA\n");
    let remove = |thing, x, y| json!({ "action": "remove", "thing": thing, "x": x, "y": y });
    for (text, edit, expected) in [
        (grid, put("wall", 0, 1), ".#\n#>\n"),
        (grid, put("goal", 1, 0), ".G\nG>\n"),
        (grid, put("wall", 1, 1), grid),
        (grid, put("robot", 1, 0), ".>\nG.\n"),
        (grid, remove("wall", 1, 0), "..\nG>\n"),
        (grid, remove("wall", 0, 1), grid),
        (grid, json!({ "action": "turn" }), ".#\nGv\n"),
        (grid, resize(3, 1), ".>.\n"),
        (
            map,
            put("black", 1, 1),
            &format!("paint:\n(b, ., 1, 1)\n\n{map}"),
        ),
        (map, put("beacon", 3, 1), "map:\nAAAA\nA@**\nAAAA\n"),
        (map, resize(5, 4), "map:\nAAAAA\nA@* A\nA   A\nAAAAA\n"),
        (map, resize(3, 3), "map:\nAAA\nA@A\nAAA\n"),
        (
            "?",
            json!({ "action": "new", "kind": "grid" }),
            ".....\n.....\n.....\n.....\n^....\n",
        ),
    ] {
        assert_eq!(edited(text, &edit), expected, "{edit}");
    }
    for (text, edit, refusal) in [
        (grid, put("beacon", 0, 0), "beacons and paint in a map"),
        (grid, put("wall", 2, 0), "(2, 0) is outside"),
        (grid, resize(41, 1), "from 1 to 40"),
        (map, resize(2, 9), "from 3 to 40"),
        (map, json!({ "action": "turn" }), "facing north"),
        ("", put("wall", 0, 0), "only a grid or map"),
        (">?", put("wall", 0, 0), "`?` has no meaning"),
        (grid, json!({ "action": "fly" }), "not an edit"),
    ] {
        assert!(edited(text, &edit).contains(refusal), "{edit}");
    }
}

#[test]
fn an_edited_map_keeps_its_meaning() {
    let text = "# Mine\npaint:\n(w, -, 2, 1) (b, |, -3, 0)\nextra:\ntree@0,-1 palm@8,8\nmap:\nC  D\n@ *\n\n";
    let again = edited(text, &put("robot", 0, 1));
    let meaning = |text: &str| {
        let world: World = text.parse().unwrap();
        let paint = [Paint::White, Paint::Black].map(|it| world.painted(it));
        (world.size(), world.walls(), world.beacons(), paint)
    };
    assert_eq!(meaning(&again), meaning(text));
    assert!(again.starts_with("# Mine\n"));
}
