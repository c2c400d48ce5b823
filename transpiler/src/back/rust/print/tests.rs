use super::super::syntax;
use super::{Note, Notes};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Stmt, parse_quote};

fn printed(notes: &Notes, body: Vec<Stmt>, tidy: bool) -> String {
    let mut function: syn::ItemFn = parse_quote!(
        fn f() {}
    );
    function.block.stmts = body;
    notes.print(&syn::Item::Fn(function), tidy)
}

struct WithoutParentheses;

impl VisitMut for WithoutParentheses {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        while let Expr::Paren(inner) = expr {
            *expr = (*inner.expr).clone();
        }
        visit_mut::visit_expr_mut(self, expr);
    }
}

#[test]
fn parentheses_come_back_where_they_are_needed() {
    for code in [
        "(a + b) * c - (d - e) - f",
        "(a == b) == (c < d)",
        "(a || b) && !(c && d)",
        "(a as i64) < b",
        "a + (b as i64) < c",
        "a as i64 <= -b as i64",
        "(a + b) as f64",
        "(-1).pow(2) + (*a)[0] + (&b).0",
        "(1..).zip(a + 1..=b)",
        "(if a { b } else { c }) - 1",
        "({ a })[0] = 1;",
        "(|| a)() + (a.b)()",
        "(a,)",
        "let Some(a) = (if b { c } else { d }) else { return e };",
        "let Some(a) = (b || c) else { d() };",
    ] {
        let mut body = syn::parse::Parser::parse_str(syn::Block::parse_within, code).unwrap();
        WithoutParentheses.visit_stmt_mut(&mut body[0]);
        for tidy in [true, false] {
            let squeezed = |text: &str| text.replace([' ', '\n', ';'], "");
            let text = printed(&Notes::default(), body.clone(), tidy);
            assert_eq!(squeezed(&text), format!("fnf(){{{}}}", squeezed(code)));
        }
    }
}

#[test]
fn notes_keep_their_places() {
    let mut notes = Notes::default();
    let body = vec![
        notes.placeholder(Note::Blank),
        notes.placeholder(Note::Remark("beside".to_owned())),
        parse_quote!(a();),
        notes.placeholder(Note::Blank),
        notes.placeholder(Note::Blank),
        notes.placeholder(Note::Remark("above".to_owned())),
        parse_quote!(while b {
            c();
        }),
        notes.placeholder(Note::Comment("last".to_owned())),
    ];
    assert_eq!(
        printed(&notes, body, true),
        "fn f() {\n    a(); // beside\n\n    // above\n    while b {\n        c();\n    }\n    // last\n}\n"
    );
}

#[test]
fn an_unknown_form_is_valid_and_has_no_placeholder() {
    let mut notes = Notes::default();
    let note = notes.placeholder(Note::Blank);
    let body = vec![parse_quote!(let a = unsafe { #note S { b: 1 } }.b + other![c; 2];)];
    let text = printed(&notes, body, true);
    assert!(syn::parse_file(&text).is_ok(), "{text}");
    assert!(!text.contains(super::PLACEHOLDER), "{text}");
}

#[test]
fn calls_and_closures_nest_past_the_margin() {
    cspc_prelude::with_deep_stack(|| {
        let deep = (0..200).fold(syntax::path("a"), |inner, _| {
            let closure = syntax::closure(&[], syntax::array([inner]));
            syntax::method(syntax::path("b"), "c", [closure])
        });
        let text = printed(&Notes::default(), vec![syntax::bare(deep)], true);
        assert!(syn::parse_file(&text).is_ok());
        assert_eq!(text.matches(".c(").count(), 200);
    });
}

#[test]
fn a_call_stays_level_with_a_short_last_line_that_ends_in_a_literal() {
    let long = syntax::path(&"a".repeat(93));
    let body = vec![parse_quote!((#long * 4).b(c);)];
    let text = printed(&Notes::default(), body, true);
    assert!(text.ends_with("\n        * 4)\n    .b(c);\n}\n"), "{text}");
}
