//! Reading what the user types.

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::term::Atom;
use crate::term::packed::Value;

pub(super) const BUILTINS: &[Builtin] = &[Builtin::once("get_char", 1, get_char)];

fn get_char(m: &mut Machine, goal: Value) -> Holds {
    let [character] = m.args(goal);
    let read = match m.streams.input.chars().next() {
        Some(_) => m.streams.input.remove(0).to_string(),
        None if m.streams.input_ended => "end_of_file".into(),
        None => return Err(Raise::Input),
    };
    Ok(m.unify(character, Value::atom(Atom::new(&read))))
}
