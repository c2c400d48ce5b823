//! Programs and worlds in the encodings, names and formats that editors save them in.

use std::fs;

use cspc::{Dialect, Options, Source};
use encoding_rs::{MACINTOSH, WINDOWS_1252};

use crate::harness::{Folder, files_in, run};

/// The text with each kind of line end, in each Unicode encoding, with and without a mark.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut all = Vec::new();
    for (mark, end) in ["", "\u{feff}"]
        .into_iter()
        .flat_map(|mark| ["\n", "\r\n", "\r"].map(|end| (mark, end)))
    {
        let text = format!("{mark}{}", text.replace('\n', end));
        all.extend(
            [u16::to_le_bytes, u16::to_be_bytes]
                .map(|order| text.encode_utf16().flat_map(order).collect()),
        );
        all.push(text.into_bytes());
    }
    all
}

#[test]
fn every_example_is_recognised_without_its_extension() {
    for (folder, extension) in [("exam", "csp"), ("robomind", "irobo"), ("csc104", "rkt")] {
        for path in files_in(&format!("../snapshots/{folder}"), extension) {
            let bytes = fs::read(&path).unwrap();
            let convert = |dialect: Option<Dialect>| {
                let mut options = Options::default();
                options.dialect = dialect;
                let program = cspc::compile(Source::decode("program", &bytes).unwrap(), &options);
                program.ok().map(|it| it.to_rust())
            };
            let expected = convert(Some(folder.parse().unwrap()));
            assert!(
                expected.is_some() && convert(None) == expected,
                "{}",
                path.display()
            );
        }
    }
}

#[test]
fn unicode_is_read_however_it_is_saved() {
    let folder = Folder::new();
    let worlds = ["....\n>...\n", "map:\nAAAAA\nA   A\nA   A\nA @ A\nAAAAA\n"];
    for (name, text, world, shown) in [
        (
            "my work/a b.CSP",
            "x ← \"é🤖\"\nDISPLAY(x)\nMOVE_FORWARD()\n",
            Some(worlds[0]),
            "é🤖 ",
        ),
        (
            "my work/a b.iRobo",
            "# één\nvooruit(1)\n",
            Some(worlds[1]),
            "",
        ),
        ("my work/a b.Rkt", "; één\n\"é\"\n", None, "\"é\"\n"),
    ] {
        for (program, saved_world) in savings(text).into_iter().zip(savings(world.unwrap_or(""))) {
            folder.write(name, program);
            folder.write("my work/a b.MAP", saved_world);
            let world = world.map(|_| "--world=my work/a b.MAP");
            run(folder.cspc("run --via eval").arg(name).args(world)).displayed(shown);
        }
    }
}

#[test]
fn a_code_page_is_read_and_named() {
    let folder = Folder::new();
    for (encoding, name, texts) in [
        (
            WINDOWS_1252,
            "Windows-1252",
            ["café", "“a” – b’s €", "CAFÉ ÑANDÚ"],
        ),
        (MACINTOSH, "Mac Roman", ["café", "“a” b", "1 ≠ 2 ≤ 3"]),
    ] {
        for text in texts {
            folder.write(
                "prog.csp",
                encoding.encode(&format!("x <- \"{text}\"\r\nDISPLAY(x)")).0,
            );
            run(&mut folder.cspc("run prog.csp --via eval"))
                .said(0, name)
                .displayed(&format!("{text} "));
        }
    }
}

#[test]
fn other_formats_are_named() {
    let zip = |name: &str, contents: &str| {
        [
            b"PK\x03\x04",
            &[0; 26][..],
            name.as_bytes(),
            contents.as_bytes(),
            &[0; 64],
        ]
        .concat()
    };
    let folder = Folder::with_program("BMI ← 20\nMOVE_FORWARD()");
    for (bytes, what) in [
        (zip("word/document.xml", ""), "a Word document"),
        (
            zip("mimetype", "application/vnd.oasis.opendocument.text"),
            "an OpenDocument text",
        ),
        (
            [b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", &[0; 600][..]].concat(),
            "(.doc)",
        ),
        (b"%PDF-1.7\n".to_vec(), "a PDF document"),
        (b"{\\rtf1\\ansi x}".to_vec(), "(RTF)"),
        (
            b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01".to_vec(),
            "an image (.png)",
        ),
        (b"\xff\xfe\0\0x\0\0\0".to_vec(), "UTF-32"),
        ((1..=255).collect(), "a binary file"),
    ] {
        folder.write("other", bytes);
        for arguments in ["other", "prog.csp --world other", "prog.csp --with other"] {
            run(&mut folder.cspc(&format!("check {arguments}"))).said(2, what);
        }
    }
}
