//! Operators, and stopping.

use super::{Builtin, Holds};
use crate::engine::raise::Raise;
use crate::engine::{Machine, Stop};
use crate::syntax::{Fixity, Operator, OperatorKind};
use crate::term::packed::Value;
use crate::term::{Atom, Term};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("op", 3, op),
    Builtin::once("halt", 0, |_, _| Err(Raise::Stop(Stop::Halted(0)))),
    Builtin::once("halt", 1, |m, goal| Err(Raise::Stop(Stop::Halted(m.integer(m.args::<1>(goal)[0])?)))),
];

fn op(m: &mut Machine, goal: Value) -> Holds {
    let [priority, kind, names] = m.args(goal);
    let in_range = u16::try_from(m.integer(priority)?).ok().filter(|priority| *priority <= Operator::CLAUSE);
    let operator = Operator {
        priority: in_range.ok_or(Raise::Domain("operator_priority", priority))?,
        kind: OperatorKind::named(m.atom(kind)?.name()).ok_or(Raise::Domain("operator_specifier", kind))?,
    };
    let names = if names.as_atom().is_some() && names != Value::NIL { vec![names] } else { m.items(names)? };
    for name in names.into_iter().map(|name| m.atom(name)).collect::<Result<Vec<_>, _>>()? {
        let (operators, fixity) = (&mut m.state.program.dialect.operators, operator.kind.fixity());
        // No name may be both infix and postfix.
        let rival = match fixity {
            Fixity::Infix => operators.get(name, Fixity::Postfix),
            Fixity::Postfix => operators.get(name, Fixity::Infix),
            Fixity::Prefix => None,
        };
        let bad_bar = name == Atom::BAR && (fixity != Fixity::Infix || (1..=1000).contains(&operator.priority));
        if name == Atom::COMMA {
            return Err(Raise::permission("modify", "operator", Term::Atom(name)));
        } else if bad_bar || [Atom::NIL, Atom::CURLY].contains(&name) || (rival.is_some() && operator.priority > 0) {
            return Err(Raise::permission("create", "operator", Term::Atom(name)));
        }
        operators.define(name, operator);
    }
    Ok(true)
}
