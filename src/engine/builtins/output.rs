//! Writing terms.

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::syntax::Spelling;
use crate::term::packed::{Bindings, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("nl", 0, |m, _| m.write("\n").map(|()| true)),
    Builtin::once("write", 1, |m, goal| write(m, goal, Spelling::WRITE)),
    Builtin::once("writeq", 1, |m, goal| write(m, goal, Spelling::WRITEQ)),
];

fn write(m: &mut Machine, goal: Value, spelling: Spelling) -> Holds {
    let [term] = m.args(goal);
    m.write(&m.program().writer(spelling).write(m.view(term)))?;
    Ok(true)
}
