//! Makes archives, documents and workbooks in memory.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// Nothing is compressed, so that a test can find a name or a text in the bytes.
pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    packed(files, CompressionMethod::Stored)
}

pub fn packed(files: &[(&str, &[u8])], method: CompressionMethod) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let options = SimpleFileOptions::default().compression_method(method);
        writer.start_file(name, options).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn docx(body: &[u8]) -> Vec<u8> {
    let markup = [b"<w:document><w:body>", body, b"</w:body></w:document>"].concat();
    zip(&[("word/document.xml", &markup)])
}

pub fn odt(content: &[u8]) -> Vec<u8> {
    let kind = b"application/vnd.oasis.opendocument.text";
    zip(&[("mimetype", kind), ("content.xml", content)])
}

pub fn xlsx(sheet: &[u8], texts: &[u8]) -> Vec<u8> {
    let link = |kind: &str, target: &str| {
        let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        format!(
            r#"<Relationships><Relationship Id="rId1" Type="{kinds}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let book =
        br#"<workbook><sheets><sheet name="Form" sheetId="1" r:id="rId1"/></sheets></workbook>"#;
    zip(&[
        (
            "_rels/.rels",
            link("officeDocument", "xl/workbook.xml").as_bytes(),
        ),
        ("xl/workbook.xml", book),
        (
            "xl/_rels/workbook.xml.rels",
            link("worksheet", "worksheets/sheet1.xml").as_bytes(),
        ),
        ("xl/worksheets/sheet1.xml", sheet),
        ("xl/sharedStrings.xml", texts),
    ])
}

/// A worksheet with these texts at these places. It declares itself as large as any can be.
pub fn worksheet(cells: &[(&str, &str)]) -> String {
    let cell = |(place, text): &(&str, &str)| {
        format!(r#"<row><c r="{place}" t="inlineStr"><is><t>{text}</t></is></c></row>"#)
    };
    let cells: String = cells.iter().map(cell).collect();
    format!(
        r#"<worksheet><dimension ref="A1:XFD1048576"/><sheetData>{cells}</sheetData></worksheet>"#
    )
}

pub const NO_TEXTS: &[u8] = br#"<sst uniqueCount="0"></sst>"#;

pub const WORD_BODY: &str = r#"<w:p><w:pPr><w:numPr><w:ilvl w:val="0"/></w:numPr><w:tabs><w:tab w:pos="9"/></w:tabs></w:pPr>
<w:r><w:t xml:space="preserve">a </w:t><w:sym w:font="Wingdings" w:char="F0DF"/><w:t> 1</w:t><w:br/><w:t>b </w:t></w:r>
<w:r><w:rPr><w:rFonts w:ascii="Symbol"/></w:rPr><w:t>¬</w:t></w:r><w:del><w:r><w:delText>9</w:delText><w:br/></w:r></w:del>
<w:ins><w:r><w:t> 5 – 3</w:t></w:r></w:ins></w:p>
<w:p><w:pPr><w:rPr><w:del w:id="1"/></w:rPr></w:pPr><w:r><w:t>IF (a &lt;</w:t></w:r></w:p><w:p><w:r><w:t> b)</w:t></w:r></w:p>
<w:p><w:pPr><w:ind w:firstLine="720"/></w:pPr><w:r><w:t>DISPLAY(“it’s”)</w:t></w:r></w:p>
<w:tbl><w:tr><w:tc><w:p><w:r><w:t>DISPLAY</w:t></w:r></w:p></w:tc><w:tc><w:p><w:r><w:t>(b)</w:t><w:tab/></w:r></w:p></w:tc></w:tr></w:tbl>"#;

pub const OPEN_CONTENT: &str = r#"<office:document-content><style:style style:name="P1"><style:paragraph-properties fo:margin-left="0.5in"/></style:style>
<style:style style:name="T1"><style:text-properties style:font-name="Symbol"/></style:style>
<text:tracked-changes><text:deletion><text:p>gone</text:p></text:deletion></text:tracked-changes>
<text:list><text:list-item><text:number>1.</text:number><text:p>a ← 1<text:line-break/>b <text:span text:style-name="T1">¬</text:span><text:s/>5 – 3</text:p></text:list-item></text:list>
<text:p>IF (a &lt; b)<office:annotation><text:p>Good!</text:p></office:annotation></text:p><text:p text:style-name="P1">DISPLAY(“it’s”)</text:p>
<table:table-row><table:table-cell><text:p>DISPLAY</text:p></table:table-cell><table:table-cell><text:p>(b)<text:tab/></text:p></table:table-cell></table:table-row></office:document-content>"#;
