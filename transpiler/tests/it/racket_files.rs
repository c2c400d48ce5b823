//! Programs that require others, files as DrRacket saves them, and saved images.

use std::fs;
#[cfg(unix)]
use std::os::unix::fs::symlink;

use crate::harness::{ENGINES, Folder, PATH_WITH_PILLOW, SHARED, local, run};

const PHOTO: &[u8] = include_bytes!("../drracket/pasted-photo.rkt");

fn course() -> Folder {
    let folder = Folder::new();
    folder.write("secret.rkt", "(define secret 1)");
    folder.write(
        "course/main.rkt",
        "(require \"parts/share.rkt\")\n(share 4)\n(share 0)\n",
    );
    folder.write(
        "course/parts/share.rkt",
        "(require \"../total.rkt\")\n\n\n(define (share n) (/ total n))\n",
    );
    folder.write("course/total.rkt", "(define total 12)");
    folder
}

#[test]
fn an_error_in_a_required_file_points_into_that_file() {
    let folder = course();
    for engine in ["eval", "rust"] {
        let finished = run(folder.cspc("run course/main.rkt --via").arg(engine))
            .said(1, &local("course/parts/share.rkt:4:"))
            .said(1, "4 | (define (share n) (/ total n))");
        assert_eq!(finished.stdout, "3\n");
    }
    folder.write("course/total.rkt", "\n(define total twelve)");
    run(&mut folder.cspc("check course/main.rkt")).said(2, &local("course/total.rkt:2:15"));
}

#[test]
fn only_files_in_the_programs_folder_can_be_required() {
    let folder = course();
    #[cfg(unix)]
    symlink("../secret.rkt", folder.path("course/link.rkt")).unwrap();
    #[cfg(unix)]
    symlink("..", folder.path("course/up")).unwrap();
    #[cfg(unix)]
    symlink(".", folder.path("course/here")).unwrap();
    fs::create_dir(folder.path("course/folder.rkt")).unwrap();
    let absolute = folder.path("secret.rkt");
    for (path, complaint) in [
        ("../secret.rkt", "folder"),
        (absolute.to_str().unwrap(), "folder"),
        #[cfg(unix)]
        ("link.rkt", "outside this program's folder"),
        #[cfg(unix)]
        ("up/secret.rkt", "outside this program's folder"),
        ("folder.rkt", "not a file"),
        ("missing.rkt", "cannot read `missing.rkt`"),
        #[cfg(unix)]
        ("here/main.rkt", "main.rkt"),
    ] {
        folder.write("course/main.rkt", format!("(require {path:?})"));
        run(&mut folder.cspc("check course/main.rkt")).said(2, complaint);
    }
}

#[test]
fn no_output_replaces_a_racket_file() {
    let folder = course();
    fs::hard_link(folder.path("course/total.rkt"), folder.path("copy")).unwrap();
    run(&mut folder.cspc("rust course/main.rkt -o copy")).said(2, "the program requires");
    run(&mut folder.cspc("rust course/main.rkt -o secret.rkt")).said(2, "would destroy it");
    #[cfg(unix)]
    symlink("secret.rkt", folder.path("image-2.png")).unwrap();
    #[cfg(unix)]
    run(&mut folder.cspc("run course/main.rkt --images .")).said(2, "would destroy it");
    run(&mut folder.cspc("run course/main.rkt --images copy")).said(2, "not a folder");
}

#[test]
fn a_pasted_picture_reaches_every_engine() {
    let folder = Folder::new();
    folder.write("photo.rkt", PHOTO);
    for engine in ENGINES {
        run(folder
            .cspc("run photo.rkt --via")
            .arg(engine)
            .env("PATH", &*PATH_WITH_PILLOW))
        .displayed("(list 12 16)\n4/3\n3 of 3 tests passed\n");
    }
    folder.write("cut.rkt", &PHOTO[..2000]);
    run(&mut folder.cspc("check cut.rkt")).said(2, "damaged near byte 2000");
}

#[test]
fn a_raw_bitmap_keeps_its_pixels() {
    let folder = Folder::new();
    folder.write("raw.rkt", include_bytes!("../drracket/raw-bitmap.rkt"));
    for engine in ["eval", "python"] {
        let mut command = folder.cspc("run raw.rkt --via");
        run(command.arg(engine).env("PATH", &*PATH_WITH_PILLOW)).displayed("2 of 2 tests passed\n");
    }
}

#[test]
fn each_top_level_image_is_saved() {
    let folder = Folder::new();
    folder.write("prog.rkt", "(solid-rectangle 7 15)\n1\n(solid-square 30)\n");
    for engine in ENGINES {
        let mut command = folder.cspc(&format!(
            "run prog.rkt --via {engine} --images new/{engine}"
        ));
        run(command.env("PATH", &*PATH_WITH_PILLOW))
            .displayed("#<image 7x15>\n1\n#<image 30x30>\n");
        let saved = folder.path("new").join(engine);
        assert_eq!(fs::read_dir(&saved).unwrap().count(), 2);
        for (name, size) in [("image-1.png", [7, 15]), ("image-2.png", [30, 30])] {
            let image = tiny_skia::Pixmap::load_png(saved.join(name)).unwrap();
            assert_eq!([image.width(), image.height()], size, "{engine}");
        }
    }
}

#[test]
fn a_crate_runs_its_assertions_and_has_image_crates_only_if_it_draws() {
    let folder = Folder::new();
    let cargo = |arguments: &[&str]| {
        let mut cargo = folder.command(env!("CARGO"));
        cargo
            .args(arguments)
            .args(["--offline", "--locked", "--manifest-path", "out/Cargo.toml"])
            .env("CARGO_TARGET_DIR", format!("{SHARED}/racket-crate"));
        run(&mut cargo)
    };
    for (program, draws, passes) in [
        ("(same! (+ 1 2) 4)", false, false),
        ("(same! (width (square 3)) 3)", true, true),
    ] {
        folder.write("prog.rkt", program);
        run(&mut folder.cspc("rust prog.rkt --crate out")).succeeded();
        assert_eq!(
            cargo(&["tree"]).succeeded().stdout.contains("tiny-skia"),
            draws
        );
        let tested = cargo(&["test"]);
        let summary = if passes {
            "1 passed; 0 failed"
        } else {
            "0 passed; 1 failed"
        };
        assert!(
            tested.stdout.contains(summary),
            "{}{}",
            tested.stdout,
            tested.stderr
        );
    }
}
