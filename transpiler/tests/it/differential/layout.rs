//! Checks that rustfmt would leave the readable Rust of generated programs as it is.

use std::fs;
use std::path::Path;
use std::process::Command;

use cspc_prelude::with_deep_stack;

use super::{CSC104, EXAM, ROBOMIND, setting};
use crate::harness::SHARED;

#[test]
fn rustfmt_changes_no_generated_program() {
    let (count, seed) = (setting("CSPC_PROGRAMS", 30), setting("CSPC_SEED", 1));
    let folder = Path::new(SHARED).join("layout");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("rustfmt.toml"), "").unwrap();
    let mut files = Vec::new();
    for generator in [EXAM, ROBOMIND, CSC104] {
        for index in 0..count {
            let sample = generator.sample(seed, index);
            let file = format!("{}.rs", sample.name);
            let rust = with_deep_stack(|| sample.compile().unwrap().to_rust());
            fs::write(folder.join(&file), rust).unwrap();
            files.push(file);
        }
    }
    let done = Command::new("rustfmt")
        .current_dir(&folder)
        .args(["--edition=2024", "--check", "--color=never"])
        .args(&files)
        .output()
        .expect("rustfmt should be installed");
    let said = String::from_utf8_lossy(&done.stdout) + String::from_utf8_lossy(&done.stderr);
    assert!(done.status.success(), "{said}");
}
