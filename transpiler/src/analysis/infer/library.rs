//! The type that each row of the library gives.

use crate::ir::{Class, Decimals, Kinds, Operation, Range, Type};

pub fn result(operation: Operation, types: &[Type]) -> Type {
    use crate::ir::Range;
    use Operation::*;
    let any_list = |item| Type::list(item, Range::any_length());
    let longer = |list: &Type, more: Range, item: &Type| {
        let length = list.only(Kinds::LIST).length().add(more);
        Type::list(
            list.item().join(item),
            length
                .meet(Range::any_length())
                .unwrap_or(Range::any_length()),
        )
    };
    match operation {
        NeedInteger if types[0].may_be(Kinds::DECIMAL) => Type::of(Kinds::INTEGER),
        _ if let Some(kinds) = operation.needs() => types[0].only(kinds),
        Ratio if types.iter().all(|it| it.is(Kinds::INTEGER)) => {
            let quotient = Type::integer(types[0].range.floor_divide(types[1].range));
            let even = types[1]
                .range
                .single()
                .is_some_and(|it| it != 0 && i128::from(types[0].factor) % it == 0);
            if even {
                quotient
            } else {
                quotient.join(&Type::of(Kinds::FRACTION))
            }
        }
        Ratio => loosely(types),
        Quotient => {
            let (dividend, divisor) = (types[0].range, types[1].range);
            let rounded_down = dividend.floor_divide(divisor);
            Type::integer(if dividend.low() >= 0 && divisor.low() >= 0 {
                rounded_down
            } else {
                rounded_down
                    .join(Range::exactly(0))
                    .join(dividend.join(dividend.negate()))
            })
        }
        Remainder => {
            let most = (types[1].range.magnitude() - 1).max(0);
            Type::integer(Range::new(
                if types[0].range.low() >= 0 { 0 } else { -most },
                most,
            ))
        }
        Minimum | Maximum => extreme(types[0].join(&types[1])),
        Least | Greatest => extreme(types[0].item()),
        AsList if types[0].may_be(Kinds::TEXT) => {
            any_list(Type::text(true)).join(&types[0].only(Kinds::LIST))
        }
        AsList => types[0].only(Kinds::LIST),
        Timed => types[1].clone(),
        TakingAs => types[0].clone(),
        ImageColors => {
            let part = Type::integer(Range::new(0, 100)).join(&Type::of(Kinds::FRACTION));
            any_list(Type::list(part, Range::exactly(4)))
        }
        First => types[0].item_at(Some(0)),
        Second => types[0].item_at(Some(1)),
        Third => types[0].item_at(Some(2)),
        Fourth => types[0].item_at(Some(3)),
        Element => types[0].item_at(super::transfer::position(&types[1], 0)),
        Round | Floor | Ceiling if types[0].may_be(Kinds::FRACTION) => types[0]
            .only(Kinds::DECIMAL)
            .join(&Type::of(Kinds::INTEGER)),
        Round | Floor | Ceiling => types[0].clone(),
        Power => power(&types[0], &types[1]),
        SquareRoot => loosely(types)
            .only(types[0].kinds | Kinds::INTEGER)
            .join(&Type::of(Kinds::DECIMAL)),
        Sin | Cos => Type::integer(Range::new(0, 1)).join(&Type::of(Kinds::DECIMAL)),
        Sum | Product if !types[0].item().is(Kinds::INTEGER) => {
            loosely(&[types[0].item()]).join(&Type::integer(Range::new(0, 1)))
        }
        Sum => Type::integer(
            types[0]
                .item()
                .range
                .multiply(Range::new(0, types[0].length().high())),
        ),
        Product => {
            let (size, count) = (types[0].item().range.magnitude(), types[0].length().high());
            let most = size
                .max(1)
                .saturating_pow(u32::try_from(count).unwrap_or(u32::MAX));
            Type::integer(Range::new(-most, most))
        }
        Operation::Range if types.iter().all(|it| it.is(Kinds::INTEGER)) => {
            range(types[0].range, types[1].range, types[2].range)
        }
        Operation::Range => any_list(loosely(types).join(&types[0])),
        Rest if types[0].is_bottomless() => types[0].only(Kinds::LIST),
        Rest => longer(&types[0], Range::exactly(-1), &Type::default()),
        SubList => any_list(types[0].item()),
        Prepend => longer(&types[1], Range::exactly(1), &types[0]),
        Append => longer(&types[0], Range::exactly(1), &types[1]),
        Concatenate => longer(&types[0], types[1].length(), &types[1].item()),
        Flatten => any_list(types[0].item().item()),
        Remove | RemoveSame => any_list(types[1].item()),
        Reverse
            if types[0].fields().is_some() || types[0].only(Kinds::LIST).as_tree().is_some() =>
        {
            Type::list(types[0].item(), types[0].length())
        }
        Reverse => types[0].only(Kinds::LIST),
        Sort => Type::list(types[1].item(), types[1].length()),
        TextToNumber => Type::of(Kinds::INTEGER | Kinds::FRACTION | Kinds::BOOLEAN),
        _ => match operation.result() {
            Class::Boolean => Type::of(Kinds::BOOLEAN),
            Class::Text => Type::text(true),
            Class::Texts => any_list(Type::text(true)),
            Class::Image => Type::of(Kinds::IMAGE),
            Class::Index => Type::integer(Range::new(0, i64::MAX.into())),
            Class::Values => any_list(Type::any()),
            Class::Nothing => Type::default(),
            _ => Type::any(),
        },
    }
}

/// What arithmetic on these numbers may give, if nothing is known of their sizes.
pub fn loosely(types: &[Type]) -> Type {
    let mut kinds = Kinds::empty();
    kinds.set(
        Kinds::INTEGER | Kinds::FRACTION,
        types
            .iter()
            .all(|it| it.may_be(Kinds::INTEGER | Kinds::FRACTION)),
    );
    kinds.set(
        Kinds::DECIMAL,
        types.iter().any(|it| it.may_be(Kinds::DECIMAL)),
    );
    Type::of(kinds)
}

/// One of these numbers, which a decimal among them makes a decimal.
fn extreme(numbers: Type) -> Type {
    match numbers.mixes_exactness() {
        true => numbers.join(&Type::of(Kinds::DECIMAL)),
        false => numbers,
    }
}

fn power(base: &Type, exponent: &Type) -> Type {
    if !exponent.is(Kinds::INTEGER) {
        return loosely(std::slice::from_ref(base)).join(&Type::decimal(Decimals::MaybeNan));
    }
    if !base.is(Kinds::INTEGER) || exponent.range.low() < 0 {
        return loosely(std::slice::from_ref(base));
    }
    let most = base
        .range
        .magnitude()
        .max(1)
        .saturating_pow(u32::try_from(exponent.range.high()).unwrap_or(u32::MAX));
    let never_negative = base.range.low() >= 0 || exponent.factor.is_multiple_of(2);
    let mut power = Type::integer(Range::new(if never_negative { 0 } else { -most }, most));
    power.is_wide = base.is_wide;
    power
}

fn range(from: Range, to: Range, by: Range) -> Type {
    if by.low() < 1 {
        return Type::list(Type::integer(from.join(to)), Range::any_length());
    }
    let items = from.or_higher(0).meet(to.or_lower(-1)).unwrap_or(from);
    let span = to.add(from.negate());
    let shortest = if by.single() == Some(1) {
        span.low()
    } else {
        0
    };
    let length = Range::new(shortest.max(0), span.high().max(0)).meet(Range::any_length());
    Type::list(Type::integer(items), length.unwrap_or(Range::any_length()))
}
