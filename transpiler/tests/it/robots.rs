//! What the commands and built programs do with worlds, goals, reports and pictures.

#[cfg(unix)]
use std::os::unix::fs::symlink;
use std::{fs, io};

use serde_json::{Value, json};
use tiny_skia::Pixmap;

use crate::harness::{ENGINES, EVERY_COMMAND, Folder, python, run, run_with_input};

/// `prog.csp` takes two steps, which reach the goal in `near.grid` but not in `far.grid`.
fn corridor() -> Folder {
    let folder = Folder::with_program("MOVE_FORWARD()\nMOVE_FORWARD()\n");
    folder.write("near.grid", ">.G#\n");
    folder.write("far.grid", ">..G\n");
    folder.write("short.grid", ">.#\n");
    folder
}

fn report(folder: &Folder) -> Value {
    let report = serde_json::from_str(&folder.read("report.json")).unwrap();
    fs::remove_file(folder.path("report.json")).unwrap();
    report
}

#[test]
fn every_ending_is_judged_and_reported_alike_on_every_engine() {
    let folder = corridor();
    let limit = "near.grid --max-steps 1 --goal";
    for (options, status, message, x, ended) in [
        ("near.grid", 0, "o o > #\n", 2, "finished"),
        ("far.grid", 1, "which is not a goal", 2, "finished"),
        ("short.grid", 1, "was blocked at (1, 0)", 1, "blocked"),
        (
            "near.grid --max-steps 1",
            1,
            "`--max-steps`",
            1,
            "step-limit",
        ),
        ("near.grid --goal robotIsEast", 0, "is met", 2, "finished"),
        (
            "near.grid --goal robot(1,0)",
            1,
            "is not met",
            2,
            "finished",
        ),
        (
            &format!("{limit} robotIsWest"),
            1,
            "is not met",
            1,
            "step-limit",
        ),
    ] {
        for engine in ENGINES {
            let line =
                format!("run prog.csp --via {engine} --report report.json --world {options}");
            let finished = run(&mut folder.cspc(&line)).said(status, message);
            assert_eq!(finished.stdout, "");
            assert_eq!(finished.stderr.matches("The robot ").count(), 1);
            let report = report(&folder);
            assert_eq!((&report["x"], &report["ended"]), (&json!(x), &json!(ended)));
        }
    }
}

#[test]
fn a_world_gives_an_idle_robot_to_a_program_without_one() {
    let folder = Folder::with_program("DISPLAY(1 / INPUT())");
    folder.write("room.grid", ".v\n");
    for engine in ENGINES {
        for (input, status, ended) in [("1", 0, "finished"), ("0", 1, "error")] {
            let mut command = folder.cspc("run prog.csp --world room.grid --report report.json");
            run_with_input(command.args(["--via", engine]), input).said(status, "facing south");
            assert_eq!(report(&folder)["ended"], ended);
        }
    }
    for option in ["--max-steps", "--goal", "--report", "--picture"] {
        let value = if option == "--goal" {
            "robotIsEast"
        } else {
            "5"
        };
        run(folder.cspc("run prog.csp").args([option, value]))
            .said(2, &format!("`{option}` is for a robot"));
    }
}

#[test]
fn a_closed_pipe_still_gives_a_report() {
    let folder = Folder::with_program("ROTATE_LEFT()\nREPEAT 1000000 TIMES { DISPLAY(1) }");
    folder.write("room.grid", "^");
    for engine in ENGINES {
        let (_, closed) = io::pipe().unwrap();
        let mut command = folder.cspc("run prog.csp --world room.grid --report report.json --via");
        let finished = command.arg(engine).stdout(closed).output().unwrap();
        assert!(finished.status.success(), "{finished:?}");
        assert_eq!(report(&folder)["heading"], "west");
    }
}

#[test]
fn one_cached_executable_serves_every_world() {
    let folder = corridor();
    run(&mut folder.cspc("run prog.csp --via rust --world near.grid")).succeeded();
    folder.write("new.grid", "v\n.\nG\n");
    let mut without_rust = folder.cspc("run prog.csp --via rust --world new.grid");
    run(without_rust.env("PATH", "")).said(0, "(0, 2)");
}

#[test]
fn built_programs_have_a_default_world_and_options_of_their_own() {
    let folder = corridor();
    run(&mut folder.cspc("build prog.csp --world near.grid -o walk")).succeeded();
    run(&mut folder.cspc("python prog.csp --world near.grid -o walk.py")).succeeded();
    fs::remove_file(folder.path("near.grid")).unwrap();
    let usage = |words| json!({"validationCheck": {"postRunUsage": words}}).to_string();
    folder.write("met.json", usage("minMoves(2) and robotExplored(1,0)"));
    folder.write("wrong.json", usage("minMoves"));
    folder.write("broken.json", "{\n  oops");
    folder.write("bad.grid", ">.\n.?\n");
    for (program, script) in [
        (folder.executable("walk"), None),
        (python().into(), Some("walk.py")),
    ] {
        for (options, status, message) in [
            ("--seed 3", 0, "on a goal"),
            ("--world far.grid", 1, "which is not a goal"),
            ("--world bad.grid", 2, "bad.grid:2"),
            ("--world far.grid --report far.grid", 2, "overwrite"),
            ("--max-steps few", 2, "few"),
            ("--goal met.json", 0, "The goal `met.json` is met."),
            ("--goal met.json --report met.json", 2, "overwrite"),
            (
                "--goal maxMoves(1)",
                1,
                "`maxMoves(1)` does not hold (the count is 2)",
            ),
            (
                "--goal not(Repeat)",
                1,
                "which commands a RoboMind script contains",
            ),
            ("--goal robot(1,x)", 2, "found `x` at character 9"),
            ("--goal broken.json", 2, "broken.json:2:3: "),
            (
                "--goal wrong.json",
                2,
                "in `postRunUsage`, expected `(`, but the goal ends",
            ),
            ("--goal lost.json", 2, "cannot read `lost.json`"),
            ("--colour red", 2, "--colour"),
            ("--max-steps 1 --report report.json", 1, "step limit"),
        ] {
            let mut command = folder.command(&program);
            run(command.args(script).args(options.split(' '))).said(status, message);
        }
        assert_eq!(report(&folder)["ended"], "step-limit");
    }
}

#[test]
fn a_goal_file_serves_runs_and_cases_and_is_never_overwritten() {
    let folder = Folder::new();
    folder.write("prog.irobo", "forward forward");
    let goal =
        json!({"validationCheck": {"postRunProgram": "Repeat", "postRunUsage": "minMoves(2)"}});
    folder.write("success.json", goal.to_string());
    folder.write("cases.toml", "[[case]]\ngoal = 'success.json'");
    folder.write("lost.toml", "[[case]]\ngoal = 'lost.json'");
    folder.write("odd.json", "{\"validationCheck\":\n {\"postRunWorld\": 1}}");
    folder.write("other.json", "[]");
    for (options, message) in [
        ("success.json --report success.json", "name the same file"),
        ("odd.json", "odd.json:2:19: `postRunWorld` must be a string"),
        (
            "other.json",
            "other.json:1:1: expected an object `validationCheck`",
        ),
    ] {
        run(&mut folder.cspc(&format!("run prog.irobo --goal {options}"))).said(2, message);
    }
    run(&mut folder.cspc("test prog.irobo --cases lost.toml")).said(2, "no file `lost.json`");
    let marked = run(&mut folder.cspc("test prog.irobo --cases cases.toml")).stdout;
    assert!(marked.contains("`Repeat` does not hold"), "{marked}");
    folder.write("prog.irobo", "repeat(2) { forward }");
    run(&mut folder.cspc("test prog.irobo --cases cases.toml")).succeeded();
}

#[test]
fn a_faulty_world_or_option_is_refused() {
    let folder = corridor();
    folder.write("bad.grid", ">.\n.?\n");
    for command in EVERY_COMMAND {
        for (options, message) in [
            ("--world bad.grid", "bad.grid:2:2"),
            ("--world lost.grid", "cannot read `lost.grid`"),
            ("--dialect klingon", "klingon"),
        ] {
            run(&mut folder.cspc(&format!("{command} prog.csp {options}"))).said(2, message);
        }
    }
    for (options, message) in [
        ("", "^..."),
        #[cfg(unix)]
        ("--world /dev/zero", "too big to be a world"),
        ("--world near.grid --goal robot(1", "--goal"),
        ("--world near.grid --max-steps -1", "a whole number"),
    ] {
        run(&mut folder.cspc(&format!("run prog.csp {options}"))).said(2, message);
    }
}

#[test]
fn a_named_map_is_looked_for_by_its_file_name_alone() {
    let folder = Folder::new();
    folder.write("class/Room.MAP", "map:\n @\n");
    folder.write("outside.map", "map:\n  @\n");
    for (name, options, message) in [
        ("room.map", "", "at (1, 0)"),
        (r"C:\maps\room.map", "", "at (1, 0)"),
        ("room.map", "--world outside.map", "at (2, 0)"),
        ("../outside.map", "", "there is no map"),
    ] {
        folder.write("class/turn.irobo", format!("#map: {name}\nright\n"));
        let line = format!("run class/turn.irobo --via eval {options}");
        run(&mut folder.cspc(&line)).said(0, message);
    }
}

#[test]
fn a_folder_of_maps_comes_after_the_folder_of_the_script() {
    let folder = Folder::new();
    folder.write("class/a.irobo", "#map: C:\\maps\\Maze1.map\nright\n");
    folder.write("own/maze1.MAP", "map:\n @");
    folder.write("usual/MAZE1.map", "map:\n  @");
    let with = |line, usual| run(folder.cspc(line).env("CSPC_MAPS", usual));
    let line = "run class/a.irobo --via eval";
    with(line, "").said(0, "`--maps DIR`");
    with(line, "usual").said(0, "at (2, 0)");
    with(line, "gone").said(2, "`CSPC_MAPS` names `gone`");
    with("run class/a.irobo --via eval --maps own", "usual").said(0, "at (1, 0)");
    with("check class/a.irobo --maps gone", "").said(2, "no such folder");
    with("python class/a.irobo --maps own -o a.py", "").succeeded();
    assert!(folder.read("a.py").contains("in_world"));
    folder.write("class/maze1.map", "map:\n   @");
    with(line, "usual").said(0, "at (3, 0)");
}

#[test]
fn the_step_limit_asks_for_a_world_only_if_there_is_none() {
    let folder = Folder::new();
    folder.write("a.irobo", "repeat { right }");
    folder.write("a.map", "map:\n@");
    let advice = "give it one with `--world FILE`";
    for engine in ENGINES {
        run(folder.cspc("run a.irobo --via").arg(engine)).said(1, advice);
    }
    run(&mut folder.cspc("run a.irobo --via eval --world a.map")).said(1, "0 for no limit");
    folder.write("far.irobo", "forward(200000)");
    run(&mut folder.cspc("trace far.irobo")).said(1, advice);
    run(&mut folder.cspc("trace far.irobo --world a.map")).said(1, "0 for no limit");
    run(&mut folder.cspc("python a.irobo -o a.py")).succeeded();
    run(folder.command(python()).arg("a.py")).said(1, advice);
}

#[test]
fn a_picture_joins_paint_above_the_path_and_numbers_the_cells() {
    let folder = Folder::new();
    folder.write("a.irobo", "paintBlack east(2) stopPainting east(2)");
    folder.write("a.map", "map:\n@    ");
    run(&mut folder.cspc("run a.irobo --via eval --world a.map --picture a.png")).succeeded();
    let picture = Pixmap::load_png(folder.path("a.png")).unwrap();
    let red = |x, y| picture.pixel(x, y).unwrap().red();
    assert!((90..180).all(|x| red(x, 60) == 0x22), "the stroke");
    assert_eq!(red(240, 60), 0x2f, "the path beyond it");
    let is_inked =
        |left: u32, top: u32| (0..900).any(|it| red(left + it % 29, top + it / 30) < 0xa0);
    assert!((0..5).all(|column| is_inked(45 + 60 * column, 0)) && is_inked(0, 45));
}

#[test]
fn the_dialect_option_outranks_the_extension() {
    let folder = Folder::with_program("east(2)\n");
    run(&mut folder.cspc("run prog.csp --via eval --dialect robomind")).said(0, "at (2, 0)");
    run(&mut folder.cspc("run prog.csp --via eval")).said(2, "east");
}

#[test]
fn a_generated_program_reports_over_no_source() {
    let folder = Folder::with_program("ROTATE_LEFT()");
    folder.write("room.txt", "^");
    run(&mut folder.cspc("python prog.csp -o prog.py")).succeeded();
    run(&mut folder.cspc("build prog.csp -o prog")).succeeded();
    let extensions = cspc_prelude::PROGRAM_EXTENSIONS
        .iter()
        .chain(cspc_prelude::WORLD_EXTENSIONS);
    for name in extensions
        .map(|it| format!("a.{it}"))
        .chain(["room.txt".to_owned()])
    {
        folder.write(&name, "^");
        let options = ["--world", "room.txt", "--report", &name];
        run(folder.command(python()).arg("prog.py").args(options)).said(2, "would overwrite");
        run(folder.command(folder.executable("prog")).args(options)).said(2, "would overwrite");
        assert_eq!(folder.read(&name), "^");
    }
    std::fs::hard_link(folder.path("room.txt"), folder.path("twin.txt")).unwrap();
    let options = ["--world", "room.txt", "--report", "twin.txt"];
    run(folder.command(python()).arg("prog.py").args(options)).said(2, "would overwrite");
    run(folder.command(folder.executable("prog")).args(options)).said(2, "would overwrite");
    assert_eq!(folder.read("room.txt"), "^");
}

#[test]
fn outputs_are_checked_before_the_run_and_spare_scripts_and_worlds() {
    let folder = corridor();
    folder.write("prog.csp", "DISPLAY(1)\nROTATE_LEFT()\n");
    let kept = ["world.txt", "a.irobo", "a.ROBO", "a.map", "a.grid"];
    for name in kept {
        folder.write(name, "^");
    }
    #[cfg(unix)]
    symlink("world.txt", folder.path("link.svg")).unwrap();
    let refused = |line: &str, message| {
        let mut command = folder.cspc(line);
        let finished = run(command.args(["prog.csp", "--world", "world.txt"]));
        assert_eq!(finished.said(2, message).stdout, "");
    };
    for name in kept {
        for command in [
            "run --report",
            #[cfg(unix)]
            "build -o",
            "rust -o",
            "python -o",
        ] {
            refused(&format!("{command} {name}"), "would destroy it");
        }
        assert_eq!(folder.read(name), "^");
    }
    refused("run --report prog.csp", "would destroy it");
    #[cfg(unix)]
    refused("run --picture link.svg", "would destroy it");
    refused("run --picture run.gif", "`.svg` or `.png`");
    refused("run --report lost/report.json", "no such file or folder");
    refused("run --report new/", "folder");
    refused("run --report -", "standard output");
    refused("run --report run.svg --picture ./run.svg", "the same file");
}

#[test]
fn a_picture_shows_the_run_and_is_the_same_on_every_engine() {
    let folder = corridor();
    let pictures = ENGINES.map(|engine| {
        let mut command = folder.cspc("run prog.csp --world near.grid --picture run.SVG --via");
        run(command.arg(engine)).succeeded();
        folder.read("run.SVG")
    });
    assert!(pictures[0].contains("at (2, 0), facing east, on a goal.</text>"));
    assert!(pictures.iter().all(|it| *it == pictures[0]));

    run(&mut folder.cspc("run prog.csp --via eval --world near.grid --picture run.png"))
        .succeeded();
    let picture = Pixmap::load_png(folder.path("run.png")).unwrap();
    assert_eq!((picture.width(), picture.height()), (300, 120));
    for (what, x, y, colour) in [
        ("path", 120, 60, [0x2f, 0x7d, 0xe1]),
        ("floor", 120, 75, [0xe4, 0xde, 0xcf]),
        ("robot", 180, 75, [0xd9, 0x36, 0x36]),
        ("arrow's tip", 188, 60, [0xff, 0xff, 0xff]),
        ("wall", 240, 60, [0x6b, 0x78, 0x8c]),
    ] {
        let pixel = picture.pixel(x, y).unwrap();
        assert_eq!([pixel.red(), pixel.green(), pixel.blue()], colour, "{what}");
    }
}

#[test]
fn a_long_journey_gives_a_picture_of_bounded_size() {
    let folder = Folder::new();
    folder.write("far.irobo", "south(3)\neast(90000)\n");
    for name in ["run.png", "run.svg"] {
        run(folder.cspc("run far.irobo --via eval --picture").arg(name)).succeeded();
    }
    let picture = Pixmap::load_png(folder.path("run.png")).unwrap();
    assert_eq!(picture.width(), 2000);
    assert!(folder.read("run.svg").contains("Only the part around"));
}

#[test]
#[cfg(unix)]
fn the_drawing_is_coloured_only_on_a_terminal_that_allows_it() {
    const ON_A_TERMINAL: &str = "import pty, sys; pty.spawn(sys.argv[1:])";
    let folder = corridor();
    let line = "run prog.csp --via eval --world near.grid";
    assert!(!run(&mut folder.cspc(line)).stderr.contains('\x1b'));
    for (no_colour, coloured) in [("", true), ("1", false)] {
        let mut command = folder.command(python());
        command
            .args(["-c", ON_A_TERMINAL, env!("CARGO_BIN_EXE_cspc")])
            .args(line.split(' '))
            .envs([("NO_COLOR", no_colour), ("TERM", "xterm")]);
        let shown = run(&mut command).stdout;
        assert!(shown.contains("The robot finished"), "{shown}");
        assert_eq!(shown.contains('\x1b'), coloured, "{shown}");
    }
}
