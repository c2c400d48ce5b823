//! Writes the rows of the library: each by its signature, or natively where the types allow.

use super::code::{Code, Form};
use super::expressions::is_short;
use super::rep::Rep;
use super::writer::Writer;
use super::{names, syntax};
use crate::ir::{Class, Expr, ExprKind, Operation, Type};
use syn::parse_quote;

impl Writer<'_> {
    pub fn operation(&mut self, operation: Operation, operands: &[Expr], whole: &Expr) -> Code {
        if let Some(code) = self.natively(operation, operands, whole) {
            return code;
        }
        let classes = operation.operands();
        if let ([Class::Items, ..], Class::Item | Class::Items) = (classes, operation.result()) {
            return self.part_of_list(operation, operands, whole);
        }
        let shared = classes
            .iter()
            .zip(operands)
            .fold(Type::default(), |all, (class, operand)| match class {
                Class::Item => all.join(&operand.ty),
                Class::Items | Class::List => all.join(&operand.ty.item()),
                Class::Lists => all.join(&operand.ty.item().item()),
                _ => all,
            });
        let item = self.rep(&shared);
        let is_linked = self.is_linked(operation);
        let arguments = classes
            .iter()
            .zip(operands)
            .map(|(class, operand)| match class {
                Class::Items if is_linked => self.lent_list(operand, &item),
                Class::Lists if is_linked => {
                    self.lent_list(operand, &Rep::List(Box::new(item.clone())))
                }
                _ => self.argument(*class, operand, &item),
            })
            .collect();
        let list = |item| Rep::List(Box::new(item));
        let rep = match operation.result() {
            Class::Number => Rep::Number,
            Class::Int => Rep::Int,
            Class::Index => Rep::I64,
            Class::Boolean => Rep::Bool,
            Class::Text => Rep::Text,
            Class::Image => Rep::Image,
            Class::Numbers => list(Rep::Number),
            Class::Texts => list(Rep::Text),
            Class::Values => list(Rep::Value),
            Class::List => list(item),
            _ => Rep::Value,
        };
        let mut call = self.row(operation, arguments, whole);
        if self.module.program.links_lists && !is_linked && matches!(rep, Rep::List(_)) {
            call = syntax::call("List::from", [call]);
        }
        Code::new(call, rep)
    }

    /// Whether the row is taken from the prelude's `linked`.
    fn is_linked(&self, operation: Operation) -> bool {
        self.module.program.links_lists && names::LINKED.contains(&operation.path()[0])
    }

    /// The items of a `Value`, borrowed as the program's lists are.
    pub fn items_of_value(&self, value: syn::Expr) -> syn::Expr {
        let is_linked = self.module.program.links_lists;
        syntax::method(value, if is_linked { "as_linked" } else { "as_slice" }, [])
    }

    fn row(&self, operation: Operation, mut arguments: Vec<syn::Expr>, whole: &Expr) -> syn::Expr {
        let last = arguments
            .pop()
            .map(|last| self.located(whole.span, None, last));
        arguments.extend(last);
        match (operation.path(), operation.operands()) {
            ([_, method], [Class::Image, ..]) => {
                let receiver = match arguments.remove(0) {
                    syn::Expr::Reference(reference) => *reference.expr,
                    reference => reference,
                };
                syntax::method(receiver, method, arguments)
            }
            (path, _) => syntax::call(&path.join("::"), arguments),
        }
    }

    /// Such a row takes its list as it comes, since converting it would copy it.
    fn part_of_list(&mut self, operation: Operation, operands: &[Expr], whole: &Expr) -> Code {
        let list = self.natural(&operands[0]).anchored();
        let (items, item) = match list.rep.clone() {
            Rep::List(item) => (list.borrowed(), *item),
            _ if operation == Operation::Rest => {
                let value = self.convert(list, &operands[0], &Rep::Value);
                return Code::new(
                    syntax::method(self.located_code(whole.span, None, value).expr, "rest", []),
                    Rep::Value,
                );
            }
            _ => (
                self.items_of_value(self.convert(list, &operands[0], &Rep::Value).expr),
                Rep::Value,
            ),
        };
        let items = if self.module.program.links_lists && !self.is_linked(operation) {
            side_by_side(items)
        } else {
            items
        };
        let indexes = operands[1..]
            .iter()
            .map(|index| self.argument(Class::Index, index, &item));
        let arguments = [items].into_iter().chain(indexes).collect();
        let call = self.row(operation, arguments, whole);
        match operation.result() {
            Class::Item => Code::new(call, item),
            _ if operation == Operation::SubList && self.is_linked(operation) => {
                Code::new(call, Rep::List(Box::new(item)))
            }
            _ => Code::place(syntax::deref(call), Rep::List(Box::new(item)), Form::Slice),
        }
    }

    fn argument(&mut self, class: Class, operand: &Expr, item: &Rep) -> syn::Expr {
        let list = |item: &Rep| Rep::List(Box::new(item.clone()));
        match class {
            Class::Number | Class::Int => {
                let (code, wanted) = (
                    self.value(operand),
                    if class == Class::Int {
                        Rep::Int
                    } else {
                        Rep::Number
                    },
                );
                let fits = code.rep.is_integer() || class == Class::Number && code.rep.is_number();
                if fits {
                    code.operand()
                } else {
                    self.convert(code, operand, &wanted).operand()
                }
            }
            Class::Index => {
                let code = self.value(operand);
                self.whole(code, "as_count")
            }
            Class::Decimal => self.as_rep(operand, &Rep::F64).expr,
            Class::Text => match self.natural(operand) {
                code if code.rep == Rep::Str => code.expr,
                code => self.convert(code, operand, &Rep::Text).borrowed(),
            },
            Class::Image => self.as_rep(operand, &Rep::Image).borrowed(),
            Class::Item => self.as_rep(operand, item).anchored().owned(),
            Class::List => self.as_rep(operand, &list(item)).anchored().owned(),
            Class::Items => self.slice(operand, item),
            Class::Lists => self.slice(operand, &list(item)),
            Class::Values => self.slice(operand, &Rep::Value),
            Class::Numbers => self.slice(operand, &Rep::Number),
            Class::Texts => self.slice(operand, &Rep::Text),
            Class::Images => self.slice(operand, &Rep::Image),
            Class::Value | Class::Boolean | Class::Nothing => self.convertible(operand).operand(),
        }
    }

    /// Something that is `Into<Value>`. A list that is written out needs no `List` for that.
    pub fn convertible(&mut self, operand: &Expr) -> Code {
        match &operand.kind {
            ExprKind::List(items) if is_short(items) => Code::new(
                self.array(items, &self.rep(&operand.ty.item()), false).0,
                Rep::Value,
            ),
            _ => self.natural(operand),
        }
    }

    /// A list as something that converts to `&[item]`.
    pub fn slice(&mut self, list: &Expr, item: &Rep) -> syn::Expr {
        if let ExprKind::List(items) = &list.kind
            && is_short(items)
        {
            let (array, loose) = self.array(items, item, false);
            return Code::new(array, Rep::Value)
                .loose_if(loose)
                .anchored()
                .borrowed();
        }
        let lent = self.stored_list(list, item);
        if self.module.program.links_lists {
            side_by_side(lent)
        } else {
            lent
        }
    }

    /// A list for a parameter that only reads it.
    pub fn lent_list(&mut self, list: &Expr, item: &Rep) -> syn::Expr {
        match list.kind {
            _ if !self.module.program.links_lists => self.slice(list, item),
            ExprKind::List(_) => {
                let list = self.as_rep(list, &Rep::List(Box::new(item.clone())));
                list.anchored().borrowed()
            }
            _ => self.stored_list(list, item),
        }
    }

    fn stored_list(&mut self, list: &Expr, item: &Rep) -> syn::Expr {
        let wanted = Rep::List(Box::new(item.clone()));
        let code = if list.operands().is_empty() && list.as_variable().is_none() {
            self.as_rep(list, &wanted)
        } else {
            self.natural(list)
        };
        if code.rep == Rep::Value && *item == Rep::Value {
            return self.items_of_value(code.expr);
        }
        self.convert(code, list, &wanted).anchored().borrowed()
    }

    fn natively(&mut self, operation: Operation, operands: &[Expr], whole: &Expr) -> Option<Code> {
        use Operation::*;
        let result = self.rep(&whole.ty);
        let small = result == Rep::I64 && operands.iter().all(|it| self.rep(&it.ty) == Rep::I64);
        let is_checked = self.module.widths.guarded && result == Rep::I64;
        let expr = match (operation, operands) {
            (Quotient | Remainder, [dividend, divisor])
                if small && is_checked && divisor.ty.range.low() < 1 =>
            {
                let function = if operation == Quotient {
                    "narrow::quotient"
                } else {
                    "narrow::remainder"
                };
                syntax::call(
                    function,
                    [self.value(dividend).expr, self.value(divisor).expr],
                )
            }
            (Quotient | Remainder, [dividend, divisor])
                if small && (divisor.ty.range.low() >= 1 || self.module.widths.narrow) =>
            {
                let (dividend, divisor) = (self.value(dividend), self.value(divisor));
                let operator = if operation == Quotient {
                    parse_quote!(/)
                } else {
                    parse_quote!(%)
                };
                let loose = dividend.loose && divisor.loose;
                return Some(
                    Code::new(
                        syntax::binary(dividend.expr, operator, divisor.expr),
                        result,
                    )
                    .loose_if(loose),
                );
            }
            (Minimum | Maximum, [a, b]) if small => syntax::call(
                if operation == Minimum {
                    "i64::min"
                } else {
                    "i64::max"
                },
                [self.value(a).expr, self.value(b).expr],
            ),
            (Power, [base, exponent])
                if small && let Some(exponent @ 0..64) = exponent.as_integer() =>
            {
                syntax::call(
                    if is_checked {
                        "narrow::power"
                    } else {
                        "i64::pow"
                    },
                    [self.value(base).expr, syntax::integer(exponent)],
                )
            }
            (Sum | Product, [numbers])
                if self.rep(&numbers.ty.item()).is_number() && result.is_number() =>
            {
                let mut items = self.iterator(numbers);
                if items.rep != result
                    && (result.is_copy()
                        || !items.rep.is_integer() && result == Rep::Int
                        || !items.rep.is_number())
                {
                    items = self.converted_items(items, &numbers.ty.item(), &result);
                }
                let fold = if operation == Sum { "sum" } else { "product" };
                if is_checked && !whole.ty.range.fits_i64() {
                    syntax::call(&format!("narrow::{fold}"), [items.expr])
                } else {
                    syntax::typed_method(items.expr, fold, &result.syntax())
                }
            }
            (Least | Greatest, [numbers]) if numbers.ty.item().mixes_exactness() => {
                let function = format!("{}_number", operation.path()[0]);
                let numbers = self.slice(numbers, &Rep::Number);
                let call = syntax::call(&function, [self.located(whole.span, None, numbers)]);
                return Some(Code::new(call, Rep::Number));
            }
            (Range, _) => return self.counted(whole).map(|items| items.collected()),
            _ => return None,
        };
        Some(Code::new(expr, result))
    }
}

/// A reference to the items of a borrowed linked list, side by side.
fn side_by_side(list: syn::Expr) -> syn::Expr {
    let list = match list {
        syn::Expr::Reference(reference) => *reference.expr,
        reference => reference,
    };
    let items = match list {
        syn::Expr::MethodCall(call) if call.method == "collect" => {
            syntax::typed_method(*call.receiver, "collect", &parse_quote!(Vec<_>))
        }
        list => syntax::method(list, "to_vec", []),
    };
    syntax::reference(items, false)
}
