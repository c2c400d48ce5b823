//! Builds the syntax tree. This file reads single words; the others hold the grammar.

mod blocks;
mod calls;
mod compound;
mod expressions;
mod habits;
mod loops;
mod markers;
mod messages;
mod mistakes;
mod phrases;
mod recovery;
mod statements;
mod vocabulary;

pub use recovery::Doubts;
pub use vocabulary::Vocabulary;

use super::departures::Departure;
use super::lexer::{Kind, Token};
use super::syntax::{File, Name};
use crate::front::messages::Wanted;
use crate::front::parser::{Parse, Reported};
use crate::front::tokens::Lexed;
use crate::source::{Diagnostic, Source, Span};
use messages::{Hint, Label, Message};

/// Whether a word is a keyword wherever it stands in a program with these names.
pub fn is_keyword(word: &str, vocabulary: &Vocabulary) -> bool {
    let mut keywords = [STATEMENT_KEYWORDS, OTHER_KEYWORDS, SHEET_KEYWORDS]
        .into_iter()
        .flatten();
    SHEET_KEYWORDS.contains(&word)
        || OPERATOR_WORDS.contains(&word) && !vocabulary.defines(word)
        || keywords.any(|it| it.eq_ignore_ascii_case(word)) && !vocabulary.defines(word)
}

const STATEMENT_KEYWORDS: &[&str] = &[
    "IF",
    "ELSE",
    "REPEAT",
    "WHILE",
    "FOR",
    "PROCEDURE",
    "RETURN",
    "BREAK",
    "CONTINUE",
    "FOREACH",
    "FOR_EACH",
    "ELIF",
    "ELSEIF",
    "ELSIF",
];
const OTHER_KEYWORDS: &[&str] = &["UNTIL", "NOT", "AND", "OR", "MOD", "THEN", "true", "false"];

/// These are keywords only after a value, which capitals suggest.
const OPERATOR_WORDS: &[&str] = &[
    "XOR", "IS", "EQUALS", "EQUAL", "LESS", "GREATER", "THAN", "DOWN", "DOWNTO", "TO",
];

/// These are never names when spelt exactly so. Any other keyword is a name in a program that defines it.
const SHEET_KEYWORDS: &[&str] = &[
    "IF",
    "ELSE",
    "REPEAT",
    "TIMES",
    "UNTIL",
    "FOR",
    "EACH",
    "IN",
    "PROCEDURE",
    "RETURN",
    "NOT",
    "AND",
    "OR",
    "MOD",
    "true",
    "false",
];

/// The tree lacks the statements that had errors, and `doubts` learns what they may have defined.
pub fn parse<'a>(
    source: &'a Source,
    lexed: Lexed<Kind>,
    vocabulary: &'a Vocabulary,
    doubts: &mut Doubts,
    strict: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> File<'a> {
    let context = Context {
        vocabulary,
        strict,
        last_marker: markers::last(source, &lexed.tokens),
        floor: None,
        in_flat_block: false,
        awaited_untils: 0,
        last_until: loops::last_until(source, &lexed.tokens),
        early_brace: None,
        last_group: Span::default(),
        muddled: false,
        unread: Vec::new(),
    };
    let mut parser = Parser::new(source, lexed, context, diagnostics);
    let file = parser.file();
    parser.record_doubts(doubts);
    file
}

type Parser<'a, 'd> = crate::front::parser::Parser<'a, 'd, Kind>;

pub struct Context<'a> {
    vocabulary: &'a Vocabulary,
    strict: bool,
    /// The position of the last word that could end a block.
    last_marker: usize,
    /// A line that is indented no further than this is outside the current block.
    floor: Option<usize>,
    /// A block that is not indented is waiting for its `END`.
    in_flat_block: bool,
    /// How many open blocks are waiting for an `UNTIL`.
    awaited_untils: usize,
    /// The position of the last `UNTIL` that could end a block.
    last_until: usize,
    /// A `}` that is further right than its `{`: the likely culprit if there proves to be one too many.
    early_brace: Option<Span>,
    /// The last expression in parentheses.
    last_group: Span,
    /// After a mistake, it is not known which block a statement is in.
    muddled: bool,
    /// The positions of the tokens that were skipped after mistakes.
    unread: Vec<std::ops::Range<usize>>,
}

impl<'a> Parser<'a, '_> {
    fn is_word(&self, distance: usize, word: &str) -> bool {
        let token = self.ahead(distance);
        token.kind == Kind::Word && self.text(token).eq_ignore_ascii_case(word)
    }

    /// The one place that tells a keyword from a name with the same letters.
    fn at_keyword(&self, keyword: &str) -> bool {
        self.is_word(0, keyword) && {
            let text = self.text(self.peek());
            let vocabulary = self.context.vocabulary;
            let called =
                vocabulary.arity(text).is_some() && self.ahead(1).kind == Kind::OpenParenthesis;
            let stored = vocabulary.is_variable(text) && self.at_assignment();
            SHEET_KEYWORDS.contains(&text) || !called && !stored
        }
    }

    fn at_any_keyword(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.at_keyword(keyword))
    }

    fn eat_keyword(&mut self, keyword: &str) -> bool {
        let found = self.at_keyword(keyword);
        if found {
            self.take_keyword(keyword);
        }
        found
    }

    fn take_keyword(&mut self, keyword: &str) -> Token {
        let token = self.advance();
        if SHEET_KEYWORDS.contains(&keyword) {
            self.respell(token.span, keyword);
        }
        token
    }

    fn expect_keyword(&mut self, keyword: &str, hint: Hint) -> Parse<()> {
        if self.is_word(0, keyword) {
            self.take_keyword(keyword);
            return Ok(());
        }
        Err(self.expected(Wanted::Token(keyword), hint))
    }

    fn is_name(&self, distance: usize) -> bool {
        let token = self.ahead(distance);
        let text = self.text(token);
        let mut keywords = STATEMENT_KEYWORDS.iter().chain(OTHER_KEYWORDS);
        token.kind == Kind::Word
            && !SHEET_KEYWORDS.contains(&text)
            && (!keywords.any(|it| it.eq_ignore_ascii_case(text))
                || self.context.vocabulary.defines(text))
    }

    fn at_name(&self) -> bool {
        self.is_name(0)
    }

    fn name(&mut self, wanted: Wanted, hint: Hint) -> Parse<Name<'a>> {
        if !self.at_name() {
            return Err(self.expected(wanted, hint));
        }
        let token = self.advance();
        let text = self.context.vocabulary.plain(self.text(token));
        self.respell(token.span, text);
        Ok(Name {
            text,
            span: token.span,
        })
    }

    fn arrow_length(&self, distance: usize) -> Option<usize> {
        arrow_length(self.tokens.get(self.position + distance..)?)
    }

    /// Takes an arrow, or an `=` that stands for one.
    fn eat_arrow(&mut self) -> bool {
        let first = self.peek();
        let Some(length) = self.arrow_length(0).or(self.at(Kind::Equal).then_some(1)) else {
            return false;
        };
        self.position += length;
        if first.kind != Kind::Arrow {
            self.respell(self.since(first), "←");
        }
        true
    }

    /// Whether the word ahead is given a value, or an item of it may be.
    fn at_assignment(&self) -> bool {
        let next = self.ahead(1);
        self.arrow_length(1).is_some()
            || next.kind == Kind::Equal
            || self
                .tokens
                .get(self.position + 1..)
                .and_then(phrases::update)
                .is_some()
            || next.kind == Kind::OpenBracket && next.span.start == self.peek().span.end
    }

    /// Whether a line starts here that cannot be the rest of an expression.
    fn at_fresh_statement(&self) -> bool {
        if !self.at_line_start() {
            return false;
        }
        let assigns = self.ahead(1).kind == Kind::Arrow
            || self.brackets == 0 && self.arrow_length(1).is_some();
        if self.at_name() {
            assigns || self.at_display() || self.marker().is_some_and(|it| it.is_named)
        } else {
            self.at_any_keyword(STATEMENT_KEYWORDS)
        }
    }

    /// How many tokens a gap such as `<MISSING CODE>` takes, if one is next.
    fn placeholder_length(&self) -> Option<usize> {
        let says_so = self.text(self.ahead(1)).eq_ignore_ascii_case("missing");
        let closer = match (self.peek().kind, self.ahead(1).kind) {
            (Kind::Gap, _) => return Some(1),
            (Kind::Less, Kind::Word) => Kind::Greater,
            (Kind::OpenBracket, _) if says_so && self.ahead(2).kind == Kind::Word => {
                Kind::CloseBracket
            }
            _ => return None,
        };
        let in_words = |it| match self.ahead(it).kind {
            Kind::Word | Kind::Number | Kind::Minus => true,
            Kind::OpenParenthesis | Kind::CloseParenthesis => says_so && closer == Kind::Greater,
            _ => false,
        };
        let end = (1..).find(|&it| !in_words(it))?;
        let last = self.ahead(end);
        // `[missing MOD 2]` is a list.
        let is_plain = closer == Kind::Greater || end == 3;
        (last.kind == closer && last.line == self.peek().line && is_plain).then_some(end + 1)
    }

    fn placeholder(&mut self) -> Option<Name<'a>> {
        let first = self.peek();
        self.position += self.placeholder_length()?;
        let span = self.since(first);
        let text = self.source.slice(span);
        Some(Name { text, span })
    }

    /// Whether the next token is on the line of the last.
    fn line_goes_on(&self) -> bool {
        !self.at_line_start()
    }

    fn depart(&mut self, span: Span, form: Departure) {
        if self.context.strict {
            self.report(form.at(span));
        }
    }

    fn respell(&mut self, span: Span, sheet: &str) {
        let written = self.source.slice(span);
        if written != sheet {
            self.depart(span, Departure::Spelling(written, sheet));
        }
    }

    fn expected(&mut self, wanted: Wanted, hint: Hint) -> Reported {
        let error = self.missing(wanted).hint(hint);
        self.report(error)
    }

    fn missing(&self, wanted: Wanted) -> Diagnostic {
        let mut last = self.previous().span;
        if self.position >= 2 && arrow_length(&self.tokens[self.position - 2..]) == Some(2) {
            last.start = self.tokens[self.position - 2].span.start;
        }
        self.missing_after(last, wanted)
    }
}

/// How many of the first tokens spell an assignment arrow.
fn arrow_length(tokens: &[Token]) -> Option<usize> {
    let is_dash =
        |pair: &&[Token]| pair[1].kind == Kind::Minus && pair[1].span.start == pair[0].span.end;
    match tokens.first()?.kind {
        Kind::Arrow => Some(1),
        // `x <-- 5` must not be read as `x ← -5`.
        Kind::Less => {
            Some(1 + tokens.windows(2).take(2).take_while(is_dash).count()).filter(|&it| it > 1)
        }
        _ => None,
    }
}
