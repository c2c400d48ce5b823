//! Wraps a program's functions for use inside someone else's Rust, as `csp!` does.
//!
//! They go in a module of their own, where none of the caller's names can be seen.

use super::module::Module;
use super::rep::Rep;
use super::{Edition, names, robot};
use crate::back::names::Namer;
use crate::ir::{FunctionId, Program};
use crate::source::Source;

/// The inside of a block that gives a `Program`, with the host values in `__csp_givens`.
pub fn program(program: &Program, source: &Source) -> String {
    let value = match robot::drive(&program.stage, |text| format!("{text:?}")) {
        Some(drive) => format!("driving(__csp::main, __csp_givens, ::cspc_prelude::{drive})"),
        None => "new(__csp::main, __csp_givens)".to_owned(),
    };
    enclose(
        "__csp",
        &Module::new(program, Edition::Embedded(source)),
        "",
    ) + "::cspc_prelude::Program::"
        + &value
}

/// Items that give each procedure a Rust function for arguments of any kind.
pub fn functions(program: &Program, source: &Source) -> String {
    let module = Module::new(program, Edition::Embedded(source));
    // The first copy of each procedure is the one for any arguments.
    let firsts: Vec<_> = (1..program.functions.len())
        .map(FunctionId)
        .filter(|&id| !module.is_later_copy(id) && !program.function(id).is_inner)
        .collect();
    let names = public_names(firsts.iter().map(|&id| program.function(id).name.as_str()));
    // Rust already refuses two functions of this name in one scope.
    let home = format!(
        "__csp_{}",
        names
            .first()
            .map_or("", |name| name.trim_start_matches("r#"))
    );
    let items: String = firsts
        .iter()
        .zip(&names)
        .map(|(&id, name)| wrapper(&module, id, name, &home, source))
        .collect();
    let constants = format!(
        "pub const FILE: &str = {:?}; pub const SOURCE: &str = {:?};",
        source.name(),
        source.text()
    );
    enclose(&home, &module, &constants) + &items
}

/// The names of the functions for these procedures. They avoid only what Rust cannot spell.
fn public_names<'a>(procedures: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut namer = Namer::new(&|name| ["self", "super", "crate"].contains(&name));
    let spelt = |name: String| {
        if names::is_keyword(&name) {
            format!("r#{name}")
        } else {
            name
        }
    };
    procedures
        .map(|procedure| spelt(namer.claim(procedure)))
        .collect()
}

fn enclose(name: &str, module: &Module, more: &str) -> String {
    format!(
        "#[allow(warnings, unused, nonstandard_style, unconditional_panic, clippy::all, clippy::pedantic)]
        mod {name} {{ use ::cspc_prelude::{{library::*, *}}; use ::std::prelude::v1::*; {more} {} }}",
        module.print()
    )
}

fn wrapper(module: &Module, id: FunctionId, name: &str, home: &str, source: &Source) -> String {
    let function = module.program.function(id);
    let (mut parameters, mut conversions, mut arguments) = (Vec::new(), String::new(), Vec::new());
    for (index, parameter) in function.parameters().iter().enumerate() {
        let name = format!("__argument_{index}");
        parameters.push(format!("{name}: impl ::cspc_prelude::ToValue"));
        conversions += &format!("let {name} = ::cspc_prelude::ToValue::to_value(&{name});");
        arguments.push(if parameter.borrowed {
            format!("&{name}")
        } else {
            name
        });
    }
    if module.takes_robot(id) {
        parameters.insert(0, "__robot: &mut ::cspc_prelude::Robot".to_owned());
        arguments.push("__robot".to_owned());
    }
    let mut call = format!("{home}::{}({})", module.name(id), arguments.join(", "));
    if module.is_optional(id) {
        let (line, column, width) = source.extent(function.span);
        let file = source.elsewhere(function.span);
        let site = format!(
            "&::cspc_prelude::native::Site({line}, {column}, {width}, \"\", ::core::option::Option::{file:?})"
        );
        call = format!(
            "::cspc_prelude::returned(::cspc_prelude::native::at({site}, {call}), {:?})",
            function.name
        );
    }
    let result = match module.result(id) {
        None => "",
        Some(Rep::Bool) => "-> ::core::primitive::bool",
        Some(_) => {
            call = format!("::cspc_prelude::ToValue::to_value(&{call})");
            "-> ::cspc_prelude::Value"
        }
    };

    let names: Vec<_> = function
        .parameters()
        .iter()
        .map(|it| it.name.as_str())
        .collect();
    let summary = format!("The procedure `{}({})`.", function.name, names.join(", "));
    format!(
        "#[doc = {summary:?}] #[track_caller] #[allow(dead_code, clippy::too_many_arguments)]
        pub fn {name}({}) {result} {{
            {conversions}
            ::cspc_prelude::embedded::call({home}::FILE, {home}::SOURCE, {}, move || {call})
        }}",
        parameters.join(", "),
        module.recursive,
    )
}
