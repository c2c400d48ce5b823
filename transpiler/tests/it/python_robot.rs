//! The Python robot: used directly, held to the Rust one, and saved beside a converted program.

use std::fs;
use std::path::Path;

use cspc_prelude::World;

use crate::harness::{self, Finished, Folder, run};

const WALKER: &str = "REPEAT UNTIL (NOT CAN_MOVE(forward)) { MOVE_FORWARD() }\nROTATE_LEFT()";

/// Runs Python that imports the prelude's own modules.
fn with_modules(folder: &Folder, code: &str) -> Finished {
    let modules = Path::new(env!("CARGO_MANIFEST_DIR")).join("../prelude/python");
    let code = format!("from cspc_robot import *\nfrom cspc_world import WorldError\n{code}");
    let mut python = folder.command(harness::python());
    run(python.env("PYTHONPATH", modules).args(["-B", "-c", &code]))
}

fn python(folder: &Folder, arguments: &str) -> Finished {
    run(folder
        .command(harness::python())
        .arg("-I")
        .args(arguments.split(' ')))
}

#[test]
fn the_robot_can_be_driven_directly() {
    let code = r#"
robot = Robot(World.parse("map:\n@  *A")).max_steps(8)
robot.right()
print(robot.front_clear_distance(), robot.can_move("left"), robot.paint_white())
print(robot.forward(9), robot.has_bumped(), robot.pick_up(), robot.world().beacons())
print(robot.world().painted("white"))
try:
    robot.north(9)
except StepLimitError:
    print(robot.position(), robot.heading())
"#;
    with_modules(&Folder::new(), code)
        .displayed("2 True True\n2 True True []\n[(0, 0), (1, 0), (2, 0)]\n(2, -3) north\n");
}

#[test]
fn faulty_worlds_get_the_same_messages_as_in_rust() {
    let worlds = [
        "",
        "\n  .x^",
        "^.\n.>",
        "^.\n\n..",
        "..",
        "^ .",
        "paint:\n(w, ., 1, 1)\n",
        "map:\nAA",
        "MAP :\r\n@?",
        "stray\nmap:\n@",
        "paint: (w,-,1,1) (r,.,\n2,2)\nmap:\n@",
        "extra:\ntree@1,9999999999\nmap:\n@",
    ];
    let expected = worlds.map(|it| it.parse::<World>().unwrap_err().render("w", it));
    let code = format!(
        "
for text in {worlds:?}:
    try:
        World.parse(text)
    except WorldError as fault:
        print(fault.render('w', text), end='')
"
    );
    with_modules(&Folder::new(), &code).displayed(&expected.concat());
}

#[test]
fn a_saved_program_finds_its_modules_and_takes_options() {
    let folder = Folder::with_program(WALKER);
    let utf16 = "\u{feff}>..G".encode_utf16().flat_map(u16::to_be_bytes);
    folder.write("hall.grid", utf16.collect::<Vec<_>>());
    fs::create_dir(folder.path("out")).unwrap();
    run(&mut folder.cspc("python prog.csp -o out/walk.py")).succeeded();

    python(&folder, "out/walk.py").said(2, "needs a world");
    python(&folder, "out/walk.py --world hall.grid --seed -3").said(0, "o o o ^\n");
    python(&folder, "out/walk.py --world hall.grid --report hall.grid").said(2, "overwrite");
    python(
        &folder,
        "out/walk.py --world hall.grid --max-steps 2 --report end.json",
    )
    .said(1, "step limit");
    assert_eq!(
        folder.read("end.json"),
        r#"{"x": 2, "y": 0, "heading": "east", "holding": false, "bumped": false, "beacons": [], "white": [], "black": [], "ended": "step-limit"}
"#
    );
}

#[test]
fn only_an_earlier_copy_of_a_module_is_replaced() {
    let folder = Folder::with_program(WALKER);
    let convert = || run(&mut folder.cspc("python prog.csp -o walk.py"));
    convert().succeeded();
    let module = folder.read("cspc_robot.py");
    folder.write("cspc_robot.py", module.lines().next().unwrap());
    convert().succeeded();
    assert_eq!(folder.read("cspc_robot.py"), module);

    folder.write("cspc_robot.py", "mine = 1\n");
    convert().said(2, "cspc did not write");
    assert_eq!(folder.read("cspc_robot.py"), "mine = 1\n");
    run(&mut folder.cspc("python prog.csp -o cspc_world.py")).said(2, "name of a module");
}

#[test]
fn a_module_never_replaces_the_program_itself() {
    let folder = Folder::with_program(WALKER);
    run(&mut folder.cspc("python prog.csp -o walk.py")).succeeded();
    let module = folder.read("cspc_robot.py");
    let script = format!("{}\nright\n", module.lines().next().unwrap());
    folder.write("cspc_robot.py", &script);
    run(&mut folder.cspc("python cspc_robot.py --dialect robomind -o walk.py"))
        .said(2, "the program itself");
    assert_eq!(folder.read("cspc_robot.py"), script);
}

#[test]
fn a_whole_text_keeps_the_authors_names_apart_and_recurses_deeply() {
    let folder = Folder::with_program(
        "PROCEDURE sorted(robot) {
           IF (robot = 0) { RETURN(json) }
           ROTATE_LEFT()
           RETURN(sorted(robot - 1) + 1)
         }
         PROCEDURE script() { MOVE_FORWARD() }
         json ← 7
         DISPLAY(sorted(50000))
         script()",
    );
    folder.write("hall.grid", ">G");
    let text = run(&mut folder.cspc("python prog.csp")).succeeded().stdout;
    folder.write("whole.py", text);
    python(&folder, "whole.py --world hall.grid --report end.json").displayed("50007 ");
}
