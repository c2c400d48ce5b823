//! Marking what a class hands in: documents, archives and sheets.

use std::io::Cursor;

use cspc::classroom::{Pile, read_program};
use serde_json::Value;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::harness::{Folder, run};
use crate::packing::{NO_TEXTS, OPEN_CONTENT, WORD_BODY, docx, odt, packed, worksheet, xlsx, zip};

const CASES: &str = "[[case]]\nname = 'five'\ninput = 5\noutput_ends = 10\npoints = 2\n\
                     [[case]]\nname = 'two'\ninput = 2\noutput_ends = 4\npoints = 0.5";
const RIGHT: &[u8] = b"DISPLAY(\"Number?\")\nDISPLAY(INPUT() * 2)\nDISPLAY(\".\")";
const HALF: &[u8] = b"DISPLAY(INPUT() + 2)";

/// Marks a file, and expects these rows: a pupil, the score and a part of the note.
#[track_caller]
fn check(name: &str, bytes: &[u8], options: &str, expected: &[(&str, f64, &str)]) {
    let folder = Folder::with_files(&[("cases.toml", CASES)]);
    folder.write(name, bytes);
    check_in(&folder, &format!("{name} {options}"), expected);
}

#[track_caller]
fn check_in(folder: &Folder, arguments: &str, expected: &[(&str, f64, &str)]) {
    let line = format!("test --cases cases.toml --scores --format json {arguments}");
    let finished = run(&mut folder.cspc(&line));
    let rows: Vec<Value> =
        serde_json::from_str(&finished.stdout).unwrap_or_else(|_| panic!("{finished:?}"));
    assert_eq!(rows.len(), expected.len(), "{}", finished.stdout);
    for (row, &(student, score, note)) in rows.iter().zip(expected) {
        let own = row["note"].as_str().unwrap();
        assert!(
            row["student"] == student && row["score"].as_f64() == Some(score),
            "{row}"
        );
        assert!(
            own.contains(note) && own.is_empty() == note.is_empty(),
            "{row}"
        );
    }
}

#[track_caller]
fn refuses(name: &str, bytes: &[u8], message: &str) {
    let said = Pile::new(None)
        .add_file(name, bytes)
        .unwrap_err()
        .to_string();
    assert!(said.contains(message), "{said}");
}

fn replaced(bytes: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut changed = bytes.to_vec();
    for (start, _) in bytes
        .windows(old.len())
        .enumerate()
        .filter(|it| it.1 == old)
    {
        changed[start..start + old.len()].copy_from_slice(new);
    }
    changed
}

#[test]
fn a_document_gives_the_program_as_it_was_typed() {
    let typed = "a ← 1\nb ← 5 - 3\nIF (a < b)\n    DISPLAY(\"it's\")\nDISPLAY\t(b)\t\n";
    let folder = Folder::new();
    for (name, bytes) in [
        ("a.docx", docx(WORD_BODY.as_bytes())),
        ("a.odt", odt(OPEN_CONTENT.as_bytes())),
    ] {
        assert_eq!(read_program(name, &bytes).unwrap().text(), typed);
        folder.write(name, bytes);
        run(&mut folder.cspc(&format!("run {name} --via eval"))).displayed("it's 2 ");
    }
}

#[test]
fn nobody_vanishes_from_a_folder_or_its_zip() {
    let word = docx(b"<w:p><w:r><w:t>cy diaz (P4)</w:t><w:br/><w:t>Period: 3</w:t><w:br/><w:t>DISPLAY(2 * INPUT())</w:t></w:r></w:p>");
    let files: &[(&str, &[u8])] = &[
        ("class/Ann - Loops.txt", RIGHT),
        ("class/Bo - Loops.csp", HALF),
        ("class/Cy.docx", &word),
        ("class/Di.csp", b" \n"),
        ("class/Ed.txt", b"You take the number and double it."),
        (
            "class/Flo.txt",
            b"import math\nfor i in range(2):\n  print(i)",
        ),
        ("class/Gus.pdf", b"%PDF-1.4"),
        ("class/Hal.py", b"print(int(input()) * 2)"),
        ("class/Ida.docx", &word[..60]),
        ("class/Untitled.txt", b"Name: Jo Kim\n\nDISPLAY("),
        ("class/~$Cy.docx", b"\0\0"),
        ("class/Thumbs.db", b"\0\0"),
        ("class/README.md", b"Due on Monday"),
        ("__MACOSX/class/._Cy.docx", b"\0\0"),
    ];
    let folder = Folder::with_files(&[("cases.toml", CASES)]);
    files
        .iter()
        .for_each(|(name, bytes)| folder.write(name, bytes));
    folder.write("class.zip", packed(files, CompressionMethod::Deflated));
    for pile in ["class", "class.zip"] {
        let expected = [
            ("Ann", 2.5, ""),
            ("Bo", 0.5, "failed \"five\""),
            (
                "Cy",
                2.5,
                "skipped the heading \"cy diaz (P4) / Period: 3\"",
            ),
            ("Di", 0.0, "is empty"),
            ("Ed", 0.0, "prose"),
            ("Flo", 0.0, "looks like Python"),
            ("Gus", 0.0, "a PDF document"),
            ("Hal", 0.0, "is Python"),
            ("Ida", 0.0, "damaged"),
            ("Jo Kim", 0.0, "does not parse: line 3"),
        ];
        check_in(&folder, pile, &expected);
    }
}

#[test]
fn a_course_site_names_its_pupils() {
    let inner = zip(&[("work/a.csp", RIGHT)]);
    let files: &[(&str, &[u8])] = &[
        ("Ann Lee_101_assignsubmission_file/a.csp", RIGHT),
        ("Ann Lee_101_assignsubmission_file/b.csp", HALF),
        ("Ann Lee_102_assignsubmission_file/a.csp", HALF),
        (
            "Bo_103_assignsubmission_onlinetext/onlinetext.html",
            b"<p>n &larr; INPUT()<br>DISPLAY(n&nbsp;* 2)",
        ),
        ("RenXe/a.zip", &inner),
        ("RenXe/scan.pdf", b"%PDF-1.4"),
        ("Zoe\u{308}/a.csp", RIGHT),
        ("absent/", b""),
        ("diazcy_LATE_2001_30001_loops.txt", RIGHT),
        ("hw1/gus.csp", RIGHT),
        ("period 2/ed.csp", RIGHT),
        ("period 2/flo.pdf", b"%PDF-1.4"),
    ];
    let expected = [
        ("Ann Lee", 2.5, "a.csp scored 2.5, b.csp scored 0.5"),
        (
            "Ann Lee",
            0.5,
            "2 rows have this name, and this is Ann Lee_102",
        ),
        ("Bo", 2.5, ""),
        ("Renée", 2.5, "not marked: cannot be read: `scan.pdf`"),
        ("Zoë", 2.5, ""),
        ("absent", 0.0, "no answer was handed in"),
        ("diazcy", 2.5, ""),
        ("gus", 2.5, ""),
        ("ed", 2.5, ""),
        ("flo", 0.0, "PDF"),
    ];
    check(
        "a.zip",
        &replaced(&zip(files), b"RenXe", b"Ren\x82e"),
        "",
        &expected,
    );
}

#[test]
fn a_program_in_an_archive_finds_its_files_there() {
    let folder = Folder::with_files(&[("cases.toml", "[[case]]\noutput = 2")]);
    let files: &[(&str, &[u8])] = &[
        ("ann/main.rkt", b"(require \"helper.rkt\") two"),
        ("ann/helper.rkt", b"(provide two) (define two 2)"),
        ("bo/main.irobo", b"#map: Room.map\nright show(forward(9))"),
        ("bo/room.map", b"map:\nAAAAA\nA@  A\nAAAAA\n"),
    ];
    folder.write("a.zip", zip(files));
    check_in(
        &folder,
        "a.zip",
        &[("ann", 1.0, "main.rkt scored 1"), ("bo", 1.0, "")],
    );
}

#[test]
fn a_form_is_read_however_it_was_saved() {
    let form = "Timestamp|Email Address|Last name|First name|Write the program|Comments\r\n\
        1/2/2026|ann@x.org|Lee|Ann|DISPLAY(INPUT() + 2)|\r\n\
        1/2/2026|ann2@x.org|Lee|Ann||sorry\r\n\r\n\
        1/2/2026|bo@x.org|=1+1||\"DISPLAY(\"\"a, b; c\"\")\r\nDISPLAY(INPUT() * 2)\"|\r\n\
        1/3/2026|ANN@x.org|Lee|Ann|DISPLAY(INPUT() * 2)|\r\n";
    let expected = [
        ("Ann Lee", 2.5, "row 2 scored 0.5, row 6 scored 2.5"),
        (
            "Ann Lee",
            0.0,
            "the answer is empty; 2 rows have this name, and this is ann2@x.org",
        ),
        ("=1+1", 2.5, ""),
    ];
    let wide = format!("\u{feff}{}", form.replace('|', "\t"));
    let wide: Vec<_> = wide.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let commas = form.replace('|', ",");
    check("a.csv", &wide, "", &expected);
    check("a.csv", form.replace('|', ";").as_bytes(), "", &expected);
    check(
        "a.zip",
        &zip(&[("Form.csv", commas.as_bytes())]),
        "",
        &expected,
    );
    let folder = Folder::with_files(&[("cases.toml", CASES), ("a.csv", &commas)]);
    let marked = run(&mut folder.cspc("test a.csv --cases cases.toml --scores --format csv"));
    assert!(marked.stdout.starts_with("student,score,out_of,note\r\n"));
    assert!(
        marked.stdout.ends_with("\r\n'=1+1,2.5,2.5,\r\n"),
        "{marked:?}"
    );
    assert_eq!(marked.status, Some(1));
}

#[test]
fn columns_that_are_not_evident_are_listed() {
    let form = b"Who,Q1,Q2\nAnn,DISPLAY(4),DISPLAY(10)\n";
    refuses(
        "a.csv",
        form,
        "`--answer-column` a heading or a letter: A `Who`, B `Q1`, C `Q2`",
    );
    check(
        "a.csv",
        form,
        "--name-column who --answer-column C",
        &[("Ann", 2.0, "two")],
    );
    refuses(
        "a.csv",
        b"Name,Code\nAnn,\"DISPLAY(1)\nBo,DISPLAY(2)\n",
        "row 2 of `a.csv` is never closed",
    );
}

#[test]
fn a_workbook_costs_no_more_than_its_cells() {
    let sheet = worksheet(&[
        ("A1", "Email"),
        ("B1", "Name"),
        ("C1", "Your name"),
        ("D1", "Question 1"),
        ("A2", "anonymous"),
        ("C2", "Ann"),
        ("D2", "n ← INPUT()_x000D_\nDISPLAY(n * 2)"),
        ("XFD1048576", "far"),
    ]);
    let expected = [("Ann", 2.5, ""), ("row 1048576", 0.0, "empty")];
    check("a.xlsx", &xlsx(sheet.as_bytes(), NO_TEXTS), "", &expected);
    let boast = br#"<sst uniqueCount="99999999999999"></sst>"#;
    refuses("a.xlsx", &xlsx(sheet.as_bytes(), boast), "impossible");
    let beyond = worksheet(&[("ZZZZZZZZ1", "x")]);
    refuses("a.xlsx", &xlsx(beyond.as_bytes(), NO_TEXTS), "impossible");
}

#[test]
fn the_limits_count_what_comes_out_of_an_archive() {
    let size = 33_u32 << 20;
    let big = packed(
        &[("big", &vec![b' '; size as usize])],
        CompressionMethod::Deflated,
    );
    let copies = |names: &[String]| {
        let mut original = ZipArchive::new(Cursor::new(&big)).unwrap();
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        for name in names {
            writer
                .raw_copy_file_rename(original.by_index(0).unwrap(), name)
                .unwrap();
        }
        let bytes = writer.finish().unwrap().into_inner();
        replaced(&bytes, &size.to_le_bytes(), &9_u32.to_le_bytes())
    };
    let numbered = |count| (0..count).map(|it| format!("{it}.csp")).collect::<Vec<_>>();
    refuses("a.zip", &copies(&numbered(9)), "unpacks to over 256 MiB");
    refuses("a.xlsx", &copies(&numbered(1)), "unpacks to over 32 MiB");
    let word = copies(&["word/document.xml".to_owned()]);
    let class = zip(&[("ann.csp", RIGHT), ("bo.docx", &word)]);
    check(
        "a.zip",
        &class,
        "",
        &[("ann", 2.5, ""), ("bo", 0.0, "over 16 MiB")],
    );

    let names = numbered(20_001);
    let many: Vec<_> = names.iter().map(|it| (&**it, &b""[..])).collect();
    refuses("a.zip", &zip(&many), "over 20000 entries");
    let twins = zip(&[("ann.csp", RIGHT), ("bob.csp", HALF)]);
    refuses(
        "a.zip",
        &replaced(&twins, b"bob", b"ann"),
        "two files of one name",
    );
}

#[test]
fn a_part_of_the_output_matches_whole_words_in_any_normalisation() {
    let program = "s ← \"cafe\u{301}\" DISPLAY(s) DISPLAY(\"uneven, -7  or 2.5: 110\")";
    for (expectation, score) in [
        ("output = 'caf\u{e9} uneven, -7  or 2.5: 110'", 1.0),
        ("variables = { s = 'caf\u{e9}' }", 1.0),
        (
            "output_has = ['caf\u{e9}', '-7 or', 2.5]\noutput_ends = 110",
            1.0,
        ),
        ("output_ends = 10", 0.0),
        ("output_has = 'even'", 0.0),
        ("output_has = 7", 0.0),
        ("output_has = 2", 0.0),
        ("output_has = 5", 0.0),
    ] {
        let cases = format!("[[case]]\n{expectation}");
        let folder = Folder::with_files(&[("cases.toml", &cases), ("ann.csp", program)]);
        let note = if score == 0.0 { "expected output" } else { "" };
        check_in(&folder, "ann.csp", &[("ann", score, note)]);
    }
}

#[test]
fn a_rounding_error_in_the_output_does_not_count() {
    for (shown, expectation, score) in [
        ("0.1 + 0.2", "output = 0.3", 1.0),
        ("0.1 + 0.2", "output = '0.30000000000000004'", 1.0),
        ("\"$\" + 1.1 * 1100 + \".\"", "output_ends = 1210", 1.0),
        ("-(0.7 + 0.1)", "output_has = -0.8", 1.0),
        ("1 / 3", "output = 0.333333333", 0.0),
        ("0.3000000001", "output = 0.3", 0.0),
        ("1234567890123456.5", "output = 1234567890000000", 0.0),
        ("\"0.300000000000000000001\"", "output = 0.3", 0.0),
        ("2.5", "output = '2.50'", 0.0),
    ] {
        let (cases, program) = (
            format!("[[case]]\n{expectation}"),
            format!("DISPLAY({shown})"),
        );
        let folder = Folder::with_files(&[("cases.toml", &cases), ("ann.csp", &program)]);
        let note = if score == 0.0 { "expected output" } else { "" };
        check_in(&folder, "ann.csp", &[("ann", score, note)]);
    }
}

#[test]
fn words_around_a_program_are_skipped_but_its_mistakes_are_not() {
    let double = "DISPLAY(INPUT() * 2)";
    for (text, student, score, note) in [
        (
            "@\n\nName: Ned",
            "Ned",
            2.5,
            "skipped the ending \"Name: Ned\"",
        ),
        (
            "White\n@\nThis works until you type -1.\n// Bye",
            "Untitled",
            2.5,
            "ending \"This works",
        ),
        (
            "IF true THEN\n@\nENDIF\nThanks",
            "Untitled",
            2.5,
            "skipped the ending \"Thanks\"",
        ),
        ("PROCEDURE go() { @ }\ngo", "Untitled", 2.5, ""),
        (
            "DISPALY hello\n@",
            "Untitled",
            0.0,
            "does not parse: line 1",
        ),
        (
            "@\nDISPALY hello",
            "Untitled",
            0.0,
            "does not parse: line 2",
        ),
        (
            "DISPLAY(1 +)\nThanks",
            "Untitled",
            0.0,
            "does not parse: line 1",
        ),
        (
            "DISPLAY([4, 4][INPUT()])",
            "Untitled",
            0.5,
            "failed \"five\"; one run: stopped with an error",
        ),
    ] {
        let text = text.replace('@', double);
        check(
            "Untitled.txt",
            text.as_bytes(),
            "",
            &[(student, score, note)],
        );
    }
}
