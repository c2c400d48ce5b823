//! Writes trees: a struct for each kind of node, inside the prelude's `Tree`.

use super::code::{Code, Form};
use super::module::Module;
use super::print::type_name;
use super::rep::{Rep, node_name};
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Expr, ExprKind, Place};
use syn::parse_quote;

impl Module<'_> {
    pub fn node_fields(&self, tree: usize) -> Vec<Rep> {
        let fields = self.program.trees[&tree].iter();
        fields.map(|it| self.widths.rep(it)).collect()
    }

    /// The declarations of the nodes.
    pub fn nodes(&self) -> impl Iterator<Item = String> {
        self.program.trees.keys().map(|&tree| {
            let fields: Vec<_> = self
                .node_fields(tree)
                .iter()
                .map(|it| type_name(&it.syntax()))
                .collect();
            // The crate around `csp!` may have a macro of the same name.
            let path = if self.is_embedded {
                "::cspc_prelude::"
            } else {
                ""
            };
            format!(
                "{path}tree_node!({}({}));\n",
                node_name(tree),
                fields.join(", ")
            )
        })
    }
}

impl Writer<'_> {
    /// `expected` says that Rust can tell the type of an empty tree from where it stands.
    pub fn tree(&mut self, items: &[Expr], tree: usize, expected: bool) -> Code {
        let name = node_name(tree);
        let expr = match items {
            [] if expected => syntax::path("Tree::EMPTY"),
            [] => {
                let name = syntax::ident(&name);
                parse_quote!(Tree::<#name>::EMPTY)
            }
            _ => {
                let fields = items.iter().zip(self.module.node_fields(tree));
                let fields: Vec<_> = fields
                    .map(|(it, rep)| self.typed(it, &rep).owned())
                    .collect();
                syntax::call("Tree::new", [syntax::call(&name, fields)])
            }
        };
        Code::new(expr, Rep::Tree(tree)).loose_if(expected && items.is_empty())
    }

    /// The expression, if it is a tree.
    pub fn as_tree(&mut self, expr: &Expr) -> Option<Code> {
        let tree = expr.ty.as_tree()?;
        Some(self.as_rep(expr, &Rep::Tree(tree)))
    }

    /// The field that the expression reads, if it reads one of a tree.
    pub fn node_field(&mut self, expr: &Expr) -> Option<Code> {
        let (list, position) = expr.as_field()?;
        let fields = self.module.node_fields(list.ty.as_tree()?);
        let rep = fields.get(position)?.clone();
        let tree = self.as_tree(list)?;
        let index = |first| syntax::integer(position as i64 + first);
        let node = match expr.kind {
            _ if self.module.edition.source().is_none() => tree.expr,
            ExprKind::Builtin(Builtin::Library(operation), _) => {
                let tree = self.located_code(expr.span, None, tree).expr;
                let function = syntax::string(operation.path()[0]);
                syntax::method(tree, "picked", [function, index(0)])
            }
            _ => {
                let index = self.located(expr.span, list.as_variable(), index(1));
                syntax::method(tree.expr, "indexed", [index])
            }
        };
        Some(Code::place(syntax::field(node, position), rep, Form::Kept))
    }

    /// The field that one of a place's indexes picks, to change it, if `rep` is a tree.
    pub fn changed_field(
        &self,
        (tree, rep): (&syn::Expr, &Rep),
        place: &Place,
        depth: usize,
    ) -> Option<(syn::Expr, Rep)> {
        let (&Rep::Tree(number), Some(position)) = (rep, place.indexes[depth].as_position()) else {
            return None;
        };
        let rep = self.module.node_fields(number).get(position)?.clone();
        let mut node = tree.clone();
        if self.module.edition.source().is_some() {
            let subject = (depth == 0).then_some(place.variable);
            let index = self.located(place.span, subject, syntax::integer(position as i64 + 1));
            node = syntax::method(node, "indexed_mut", [index]);
        }
        Some((syntax::field(node, position), rep))
    }
}
