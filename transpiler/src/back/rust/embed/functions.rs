//! Gives each procedure a function that Rust code can call: its door, which tries the narrow
//! version and then the exact one.

use super::entries::{self, Passing};
use super::exports::{Export, door};
use super::hosted;
use super::wrapping::{enclose, version};
use crate::back::rust::edition::Edition;
use crate::back::rust::module::Module;
use crate::back::rust::rep::Rep;
use crate::ir::{FunctionId, Program};
use crate::source::Source;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The items, and the name of the module among them that holds the doors.
pub fn functions(
    exact: &Program,
    narrow: Option<&Program>,
    exports: &[Export],
    source: &Source,
) -> (String, String) {
    // Under `#[cfg]`, two blocks in one scope may have functions of the same name.
    let mut hasher = DefaultHasher::new();
    let signatures = Vec::from_iter(exports.iter().map(|it| it.signature));
    (source.text(), format!("{signatures:?}")).hash(&mut hasher);
    let home = format!("__csp_{:x}", hasher.finish());
    let exact = Module::embedded(exact, Edition::Located(source));
    let narrow = narrow.map(|program| {
        let mut module = Module::embedded(program, Edition::Narrow);
        module.hosted = hosted::parameters(&module, exports);
        module
    });
    let (mut exact_entries, mut narrow_entries) = (String::new(), String::new());
    let (mut inside, mut outside) = (String::new(), String::new());
    for export in exports {
        let id = export.copy_in(exact.program);
        let result = match (export.signature, exact.result(id)) {
            (Some(signature), _) => signature.result.as_ref().map(Passing::Typed),
            (None, result) => {
                result.map(|it| Passing::Untyped(if it == Rep::Bool { it } else { Rep::Value }))
            }
        };
        exact_entries += &entries::exact(&exact, id, export, result.as_ref(), source);
        let quick = narrow
            .as_ref()
            .and_then(|it| entries::narrow(it, export, result.as_ref()));
        let attempt = quick.map(|(entry, attempt)| {
            narrow_entries += &entry;
            attempt
        });
        inside += &door_item(&exact, id, export, result.as_ref(), attempt);
        if export.signature.is_none() {
            outside += &wrapper(&exact, id, export, result.as_ref(), &home);
        }
    }
    inside += &version("exact", &exact.print_with(&exact_entries));
    inside.extend(narrow.map(|it| version("narrow", &it.print_with(&narrow_entries))));
    inside += &format!(
        "const FILE: &str = {:?}; const SOURCE: &str = {:?};",
        source.name(),
        source.text()
    );
    (enclose(&home, &inside) + &outside, home)
}

/// `attempt` is the prelude's function that must stand around a call of the narrow entry, if there is one.
fn door_item(
    exact: &Module,
    id: FunctionId,
    export: &Export,
    result: Option<&Passing>,
    attempt: Option<&str>,
) -> String {
    let (name, function) = (door(&export.name), exact.program.function(id));
    // A recursion may have to move to another thread, which only a `Value` is sure to allow.
    let is_converted = attempt == Some("quickly_recursing");
    let (parameters, arguments) =
        entries::parameters(exact, id, export, "impl ::cspc_prelude::ToValue");
    let untyped = (0..function.arity)
        .filter(|_| export.signature.is_none())
        .map(entries::argument);
    let conversions: String = untyped
        .map(|it| format!("let {it} = &::cspc_prelude::ToValue::to_value({it});"))
        .collect();
    let result = result.map_or("()".to_owned(), Passing::spelt);
    let stack = match (
        entries::may_recurse(exact.program, id),
        exact.takes_robot(id),
    ) {
        (false, _) => "Small",
        (true, false) => "Growing",
        (true, true) => "Large",
    };
    let slowly = format!(
        "{conversions} ::cspc_prelude::embedded::call(FILE, SOURCE, ::cspc_prelude::embedded::Stack::{stack}, || exact::{name}({arguments}))"
    );
    let Some(attempt) = attempt else {
        return format!("#[track_caller] pub fn {name}({parameters}) -> {result} {{ {slowly} }}");
    };
    let first = if is_converted { &conversions[..] } else { "" };
    let quickly = match attempt {
        "" => format!("narrow::{name}({arguments})"),
        _ => format!("::cspc_prelude::embedded::{attempt}(|| narrow::{name}({arguments}))"),
    };
    format!(
        "#[track_caller] #[inline(always)] pub fn {name}({parameters}) -> {result} {{
            #[track_caller] #[inline(never)] #[cold] fn slowly({parameters}) -> {result} {{ {slowly} }}
            {first} match {quickly} {{ Some(result) => result, None => slowly({arguments}) }}
        }}"
    )
}

/// The function for a procedure without a signature, which takes arguments of any kind.
fn wrapper(
    exact: &Module,
    id: FunctionId,
    export: &Export,
    result: Option<&Passing>,
    home: &str,
) -> String {
    let function = exact.program.function(id);
    let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
    if exact.takes_robot(id) {
        parameters.push("__robot: &mut ::cspc_prelude::Robot".to_owned());
        arguments.push("__robot".to_owned());
    }
    for index in 0..function.arity {
        parameters.push(format!("__argument_{index}: impl ::cspc_prelude::ToValue"));
        arguments.push(format!("&__argument_{index}"));
    }
    let names: Vec<_> = function
        .parameters()
        .iter()
        .map(|it| it.name.as_str())
        .collect();
    let summary = format!("The procedure `{}({})`.", function.name, names.join(", "));
    format!(
        "#[doc = {summary:?}] #[track_caller] #[inline] #[allow(dead_code, clippy::too_many_arguments)]
        pub fn {}({}) {} {{ {home}::{}({}) }}",
        export.name,
        parameters.join(", "),
        result.map(|it| format!("-> {}", it.spelt())).unwrap_or_default(),
        door(&export.name),
        arguments.join(", "),
    )
}
