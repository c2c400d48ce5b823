//! Keeps a text from becoming markup in an SVG.

/// For the inside of an element, and not for an attribute.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        assert_eq!(super::escape("<b>&lt;"), "&lt;b&gt;&amp;lt;");
    }
}
