//! The inner loop's work on lists and texts. Each gives `None` where it has left the slow path a
//! case, and has then changed nothing.

use super::code::{Address, Binary, Place, Register, Run};
use super::slot::Slot;
use super::window::Window;
use cspc_prelude::{List, Value, registers};
use std::mem;

#[inline(always)]
pub fn list(slot: &Slot) -> Option<&cspc_prelude::linked::Slice<Value>> {
    registers::list(slot.held()?)
}

#[inline(always)]
pub fn prepend(window: &mut Window, Binary { to, left, right }: Binary) -> Option<()> {
    list(&window[right])?;
    let (item, mut list) = (window.fetch(left), window.fetch(right));
    list.push_front(item);
    window[to].set(Slot::Held(list));
    Some(())
}

/// Sets the item at a place, or appends to the list there.
#[inline(always)]
pub fn edit(window: &mut Window, place: &Place, value: Register, appends: bool) -> Option<()> {
    let position = |index: &Register| match window[*index] {
        Slot::Integer(index) => Some(index),
        _ => None,
    };
    let (outer, inner) = match (&*place.indexes, appends) {
        ([], true) => (None, 0),
        ([outer], true) => (Some(position(outer)?), 0),
        ([inner], false) => (None, position(inner)?),
        ([outer, inner], false) => (Some(position(outer)?), position(inner)?),
        _ => return None,
    };
    macro_rules! store {
        ($value:expr, $otherwise:expr) => {
            match own_list(window.get_mut(place.root), outer) {
                Some(list) if appends => list.append($value),
                Some(list) if (1..=list.length()).contains(&inner) => {
                    registers::overwrite(&mut list[inner], $value)
                }
                _ => return $otherwise,
            }
        };
    }
    match window[value] {
        Slot::Integer(value) => store!(value.into(), None),
        Slot::Decimal(value) => store!(value.into(), None),
        // It may be the very list that is changed, so it is fetched first.
        _ => {
            let fetched = window.fetch(value);
            store!(fetched, give_back(window, value, fetched))
        }
    }
    Some(())
}

#[inline(always)]
fn own_list(root: &mut Slot, row: Option<i64>) -> Option<&mut List<Value>> {
    let Slot::Held(root) = root else { return None };
    let list = registers::list_mut(root)?;
    match row {
        None => Some(list),
        Some(row) if (1..=list.length()).contains(&row) => registers::list_mut(&mut list[row]),
        Some(_) => None,
    }
}

#[inline(always)]
fn give_back(window: &mut Window, register: Register, value: Value) -> Option<()> {
    window[register] = value.into();
    None
}

#[inline(always)]
pub fn make_list(window: &mut Window, to: Register, run: Run) {
    #[inline(never)]
    fn gathered(slots: &mut [Slot]) -> Value {
        let mut items = Vec::with_capacity(slots.len());
        for slot in slots {
            match *slot {
                Slot::Integer(value) => items.push(value.into()),
                Slot::Decimal(value) => items.push(value.into()),
                _ => items.push(mem::take(slot).into_value()),
            }
        }
        cspc_prelude::linked::List::<Value>::from(items).into()
    }
    let list = gathered(window.run(run));
    window[to].set(Slot::Held(list));
}

#[inline(always)]
pub fn letter(window: &mut Window, to: Register, text: Address, index: i64) -> Option<()> {
    let letter = registers::letter(window.get(text).held()?, index)?;
    window.spend(text);
    window[to].set(Slot::Held(letter));
    Some(())
}

/// The register after a text's holds the position of the last letter that its walk has taken.
#[inline(always)]
pub fn next_letter(window: &mut Window, to: Register, walk: Register) -> Option<()> {
    let Slot::Integer(position) = window[walk + 1] else {
        return None;
    };
    // After a list it holds whatever was left there.
    let position = position.checked_add(1)?;
    let letter = registers::letter(window[walk].held()?, position)?;
    window[walk + 1].set(Slot::Integer(position));
    window[to].set(Slot::Held(letter));
    Some(())
}
