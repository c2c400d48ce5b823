//! Reads files that Racket saved, files of the older versions, and damaged ones.

use crate::source::{Snip, Source};

const GALLERY: &[u8] = include_bytes!("../../../tests/drracket/gallery.rkt");
const PHOTO: &[u8] = include_bytes!("../../../tests/drracket/pasted-photo.rkt");
const RAW: &[u8] = include_bytes!("../../../tests/drracket/raw-bitmap.rkt");
const SHAPES: &[u8] = include_bytes!("../../../tests/drracket/pasted-shapes.rkt");

#[test]
fn every_kind_of_shape_is_flattened() {
    let source = read(GALLERY);
    assert_eq!(
        source.text(),
        "\u{fffc}\n".repeat(12) + "(list (+ 1\t2) )\n\u{fffc}\u{fffc}"
    );
    assert_eq!(source.snips[12].1, Snip::Comment("two\nlines".into()));
    assert_eq!(source.snips[13].1, Snip::Number("4/3".into()));
    let pictures = source.snips[..12].iter().map(|(_, snip)| match snip {
        Snip::Picture(text) => text.as_str(),
        other => panic!("{other:?}"),
    });
    insta::assert_snapshot!(pictures.collect::<Vec<_>>().join("\n"));
}

#[test]
fn snips_are_found_by_their_offsets_in_any_file() {
    let mut source = read(SHAPES);
    let photo = source.append(read(PHOTO));
    let snip = |before: &str| source.snip(source.text.find(before).unwrap() + before.len());
    let bar = "picture 1 20 10\nfill 0 0 0 255 1 0 0 1 0 0 M 0 0 L 20 0 L 20 10 L 0 10 Z\n";
    assert_eq!(snip("(define bar "), Some(&Snip::Picture(bar.into())));
    assert_eq!(snip("(+ "), Some(&Snip::Number("1/3".into())));
    assert!(
        matches!(snip("(define flag "), Some(Snip::Picture(it)) if it.starts_with("picture 1 12 8\n"))
    );
    assert_eq!(source.snip(photo.start), None);
}

#[test]
fn every_version_gives_the_same_program() {
    let long = format!("; {}\n", "é\"\\1 ".repeat(30));
    let pieces = [
        Piece::Text(&long),
        Piece::Comment(&[Piece::Text("half is\n"), Piece::Number("1/2")]),
        Piece::Text("(list\r\n"),
        Piece::Code(&[Piece::Number("4/3"), Piece::Text(" ; ends here")]),
        Piece::Collapsed("(f x)"),
        Piece::Text(")\n"),
        Piece::Text(&long),
    ];
    for version in 8..=11 {
        let source = read(&save(version, &pieces));
        let expected = format!("{long}\u{fffc}(list\n\u{fffc} ; ends here\n(f x) )\n{long}");
        assert_eq!(source.text(), expected);
        let marks = source.text().match_indices(Snip::MARK);
        let snips: Vec<_> = marks.filter_map(|it| source.snip(it.0)).collect();
        assert_eq!(
            snips,
            [
                &Snip::Comment("half is\n1/2".into()),
                &Snip::Number("4/3".into())
            ]
        );
    }
}

#[test]
fn a_box_in_a_comment_stays_in_it() {
    let text = |before| {
        let pieces = [Piece::Text(before), Piece::Code(&[Piece::Text("1\n2")])];
        read(&save(9, &pieces))
            .text()
            .strip_prefix(before)
            .unwrap()
            .trim()
            .to_owned()
    };
    for comment in ["; ", "#| #| |# ", r#""\\" ; "#] {
        assert_eq!(text(comment), "\u{fffc}", "{comment}");
    }
    for code in ["#; ", "\";\" ", "#\\; ", "#| ; |# ", "; a\n"] {
        assert_eq!(text(code), "1\n2", "{code}");
    }
}

#[test]
fn an_unknown_snip_is_named_and_what_it_first_said_can_be_referred_to() {
    let long = "x".repeat(100);
    let source = read(&save(10, &[Piece::Strange(&long), Piece::Text(&long)]));
    assert_eq!(source.text(), format!("\u{fffc}{long}"));
    assert!(matches!(source.snip(0), Some(Snip::Unknown(it)) if it == "text-box%"));
}

#[test]
fn a_tree_may_be_very_deep_but_not_endless() {
    const DOT: &str = r#"#(struct:ellipse 2 2 0 solid "red")"#;
    let snip = |shape: String| {
        let picture = format!("({shape} #(struct:bb 2 2 2) #f)");
        read(&save(11, &[Piece::Shapes(&picture)]))
            .snips
            .remove(0)
            .1
    };
    let deep = "#(struct:translate 1 0 ".repeat(20_000) + DOT + &")".repeat(20_000);
    assert!(matches!(snip(deep), Snip::Picture(it) if it.ends_with("1 0 0 1 19999 -1 E 2 2\n")));

    let doubled = |inner, level| format!("#(struct:overlay #{level}={inner} #{level}#)");
    let word = format!(r#"#(struct:text "{}" 0 1 "red" 9)"#, "x".repeat(999));
    for (shape, reason) in [
        ((0..60).fold(word, doubled), "too many parts"),
        ("#0=#(struct:translate 0 0 #0#)".into(), "damaged"),
        (format!("#(struct:scale 1e300 +nan.0 {DOT})"), "`scale`"),
        ("#(struct:spiral 1)".into(), "`spiral`"),
    ] {
        assert!(
            matches!(snip(shape), Snip::Unreadable(it) if it.contains(reason)),
            "{reason}"
        );
    }
}

#[test]
fn a_raw_bitmap_must_have_the_pixels_that_it_claims() {
    let snip = |pixels: usize, size: &str, uses: usize| {
        let bytes = "argb".repeat(pixels);
        let bitmap = format!(r#"#(struct:bitmap #(#"{bytes}" {size}) 0 1 1 #hash())"#);
        let doubled = |inner, level| format!("#(struct:overlay #{level}={inner} #{level}#)");
        let shape = (0..uses.ilog2()).fold(bitmap, doubled);
        let picture = format!("({shape} #(struct:bb 3 2 2) #f)");
        let mut source = read(&save(8, &[Piece::Shapes(&picture)]));
        source.snips.remove(0).1
    };
    assert!(matches!(snip(6, "3 2", 1), Snip::Picture(it) if it.contains(" -1.5 -1 3 2 iVBOR")));
    for size in [
        "3 3",
        "2 2",
        "-3 -2",
        "1.5 4",
        "0 6",
        "4294967299 2",
        "1e300 1e300",
        "x 2",
    ] {
        let snip = snip(6, size, 1);
        assert!(
            matches!(snip, Snip::Unreadable(it) if it.contains("`bitmap`")),
            "{size}"
        );
    }
    assert!(matches!(snip(0, "0 1e9", 1), Snip::Unreadable(_)));
    assert!(
        matches!(snip(10_000, "100 100", 1024), Snip::Unreadable(it) if it.contains("too many"))
    );
}

#[test]
fn a_file_that_cannot_be_read_says_why_and_where() {
    let refusal = |bytes: &[u8]| {
        Source::decode("a.rkt", bytes)
            .unwrap_err()
            .render(None, false)
    };
    let message = refusal(&SHAPES[..2800]);
    for part in [
        "byte 2800",
        "ends too soon, at a pasted picture",
        "a.rkt:9:9",
    ] {
        assert!(message.contains(part), "{message}");
    }
    assert!(refusal(&save(12, &[])).contains("versions 08 to 11"));
    assert!(refusal(&[SHAPES, b"(lost)"].concat()).contains("more after the end"));
    assert!(refusal(b"WXME0110 ## 1 5 (0 18446744073709551615\n").contains("ends too soon"));

    let name = format!("1000000 (0 1000000\n{}\n) 1 0 ", "x".repeat(1_000_000));
    let bomb = format!(
        "WXME0110 ## 0 0 0 0 999 0 {name}{}",
        "0 1000000 0 1 0 ".repeat(999)
    );
    assert!(refusal(bomb.as_bytes()).contains("128 MB"));
    let boxes = format!("0 0 0 1 3 0 {}", "0 ".repeat(17));
    let file = save(11, &[]);
    let start = file.strip_suffix(b" 0 0 0").unwrap();
    let nested = format!(" 0 1 3 0 {}{}", "0 ".repeat(17), boxes.repeat(9999));
    assert!(refusal(&[start, nested.as_bytes()].concat()).contains("boxes within boxes"));
}

#[test]
fn no_damage_causes_a_panic_and_no_cut_goes_unnoticed() {
    for file in [PHOTO, SHAPES, GALLERY, RAW] {
        let step = file.len() / 400;
        for offset in (super::READER.len()..file.trim_ascii_end().len()).step_by(step) {
            assert!(Source::decode("a", &file[..offset]).is_err(), "{offset}");
            let mut changed = file.to_vec();
            changed[offset] = b"09(#\"\\-)\xff "[offset / step % 10];
            if let Ok(source) = Source::decode("a", &changed) {
                let mut marks = source.snips.iter().map(|it| &source.text[it.0..]);
                assert!(marks.all(|it| it.starts_with(Snip::MARK)));
            }
        }
    }
}

fn read(bytes: &[u8]) -> Source {
    Source::decode("a.rkt", bytes).unwrap()
}

enum Piece<'a> {
    Text(&'a str),
    Number(&'a str),
    Shapes(&'a str),
    Strange(&'a str),
    Collapsed(&'a str),
    Comment(&'a [Piece<'a>]),
    Code(&'a [Piece<'a>]),
}

const CLASSES: [(&str, usize); 7] = [
    ("wxtext", 3),
    ("drscheme:number", 3),
    (r#"(lib "comment-snip.ss" "framework")"#, 1),
    ("wxmedia", 4),
    (
        r#"((lib "image-core.ss" "mrlib") (lib "image-core-wxme.rkt" "mrlib"))"#,
        1,
    ),
    (r#"(lib "collapsed-snipclass.ss" "framework")"#, 0),
    ("text-box%", 1),
];

/// A file as that version of the format has it, with as many styles as a real one.
fn save(version: usize, pieces: &[Piece]) -> Vec<u8> {
    let mut writer = Writer {
        version,
        ..Writer::default()
    };
    writer.numbers(&[CLASSES.len()]);
    for (name, version) in CLASSES {
        writer.name(name);
        writer.numbers(&[version, 0]);
    }
    writer.numbers(&[0, 0, 0, 1301]);
    for _ in 0..1300 {
        writer.numbers(&[0]);
        writer.name("");
        writer.numbers(&[0, 75]);
        writer.name("Menlo");
        writer.numbers(&vec![1; if version < 11 { 28 } else { 32 }]);
    }
    writer.pieces(pieces);
    let items = writer.items.join(" ");
    format!("#reader(lib\"read.ss\"\"wxme\")WXME01{version:02} ## \n#| a note |#\n{items}").into()
}

#[derive(Default)]
struct Writer {
    version: usize,
    items: Vec<String>,
    long_texts: Vec<String>,
}

impl Writer {
    fn pieces(&mut self, pieces: &[Piece]) {
        self.numbers(&[0, pieces.len()]);
        for piece in pieces {
            match *piece {
                Piece::Text(text) => {
                    self.numbers(&[0, 0, 3]);
                    self.text(text);
                    self.numbers(&[0]);
                }
                Piece::Code(inner) => {
                    self.numbers(&[3, 0]);
                    self.numbers(&[1; 17]);
                    self.editor(inner);
                    self.numbers(&[0]);
                }
                Piece::Number(text) => self.measured(1, |out| {
                    [text, "", "mixed", "1"].iter().for_each(|it| out.name(it));
                }),
                Piece::Comment(inner) => self.measured(2, |out| out.editor(inner)),
                Piece::Shapes(text) => self.measured(4, |out| out.text(text)),
                Piece::Collapsed(text) => self.measured(5, |out| {
                    out.name("(");
                    out.name(")");
                    out.numbers(&[1]);
                    out.name("wxtext");
                    out.numbers(&[3]);
                    out.text(text);
                }),
                Piece::Strange(text) => self.measured(6, |out| out.text(text)),
            }
        }
        self.numbers(&[0]);
    }

    fn editor(&mut self, pieces: &[Piece]) {
        self.numbers(&[0, 0]);
        self.pieces(pieces);
    }

    fn measured(&mut self, class: usize, payload: impl FnOnce(&mut Self)) {
        self.numbers(&[class]);
        let start = self.items.len();
        self.numbers(&[0]);
        payload(self);
        self.numbers(&[0]);
        self.items
            .insert(start, (self.items.len() - start).to_string());
    }

    fn numbers(&mut self, numbers: &[usize]) {
        self.items.extend(numbers.iter().map(usize::to_string));
    }

    fn name(&mut self, name: &str) {
        self.text(&format!("{name}\0"));
    }

    fn text(&mut self, text: &str) {
        let escaped = |&byte: &u8| match byte {
            0 | 128.. => format!("\\{byte:o}"),
            _ => byte.escape_ascii().to_string(),
        };
        let quoted =
            |bytes: &[u8]| format!("#\"{}\"", bytes.iter().map(escaped).collect::<String>());
        let lines = || {
            text.as_bytes()
                .chunks(50)
                .map(quoted)
                .collect::<Vec<_>>()
                .join("\n ")
        };
        let (id, length) = (self.long_texts.len(), text.len());
        let earlier = self.long_texts.iter().position(|it| it == text);
        let item = match (self.version, earlier) {
            _ if length < 50 => quoted(text.as_bytes()),
            (8, _) => format!("(\n {}\n)", lines()),
            (_, Some(id)) => id.to_string(),
            (9, None) => format!("({id}\n {}\n)", lines()),
            _ => format!("({id} {length}\n{text}\n)"),
        };
        if length >= 50 && earlier.is_none() {
            self.long_texts.push(text.to_owned());
        }
        self.items.extend([length.to_string(), item]);
    }
}
