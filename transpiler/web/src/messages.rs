//! Turns findings into the protocol's messages, whose places are offsets in UTF-16.

use cspc::Source;
use cspc::classroom::Findings;
use serde_json::{Value, json};

/// Only a place in the text of `source` becomes a range.
pub fn messages(findings: Findings, source: &Source) -> Vec<Value> {
    if findings.is_empty() {
        return Vec::new();
    }
    let mut start = 0;
    let lines = source.text().split('\n').map(|line| {
        let own = start;
        start += line.encode_utf16().count() + 1;
        (own, line)
    });
    let lines: Vec<_> = lines.collect();
    let offset = |point: &Value| {
        let index = |key: &str| usize::try_from(point[key].as_u64()?.checked_sub(1)?).ok();
        let (start, line) = lines.get(index("line")?)?;
        let before = line.chars().take(index("column")?);
        Some(start + before.map(char::len_utf16).sum::<usize>())
    };
    let range = |place: &Value| {
        let (from, to) = (offset(&place["start"])?, offset(&place["end"])?);
        (place["file"] == source.name()).then(|| json!({ "from": from, "to": to }))
    };
    let label = |place: &Value| {
        let mut label = range(place)?;
        label["message"] = place["message"].clone();
        Some(label)
    };
    let message = |finding: Findings| {
        let document = parsed(&Findings::json([(source.name(), &finding)]));
        let fields = &document["diagnostics"][0];
        let labels = fields["labels"].as_array().into_iter().flatten();
        json!({
            "severity": fields["severity"],
            "code": fields["code"],
            "message": fields["message"],
            "hint": fields["hint"],
            "range": range(fields),
            "labels": labels.filter_map(label).collect::<Value>(),
            "rendered": finding.render(false),
        })
    };
    findings.without_options().split().map(message).collect()
}

/// For findings that are about no text in the editor.
pub fn unplaced(findings: Findings) -> Vec<Value> {
    messages(findings, &Source::new("", ""))
}

/// JSON that the library has written.
pub fn parsed(json: &str) -> Value {
    serde_json::from_str(json).expect("the library writes JSON")
}
