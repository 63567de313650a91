//! Operators, character conversion, and stopping.

use super::{Attempt, Builtin, Holds, Tried};
use crate::engine::raise::Raise;
use crate::engine::text::{TextForm, letter};
use crate::engine::{Machine, Stop};
use crate::program::{Behaviour, Class, Effect, Properties};
use crate::syntax::{Fixity, Operator, OperatorKind};
use crate::term::packed::Value;
use crate::term::{Atom, Term};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("op", 3, Properties::SETS_STATE, op),
    Builtin::many("current_op", 3, Properties::RELATION, current_op),
    Builtin::once("char_conversion", 2, Properties::SETS_STATE, |m, goal| {
        let [from, to] = m.args(goal).map(|c| m.character(c));
        m.program_mut().globals.char_conversions.insert(from?, to?);
        Ok(true)
    }),
    Builtin::many("current_char_conversion", 2, Properties::RELATION, current_char_conversion),
    Builtin::once("halt", 0, Properties::new(Class::Other, Effect::Halt, Behaviour::Partial), |_, _| {
        Err(Raise::Stop(Stop::Halted(0)))
    }),
    Builtin::once("halt", 1, Properties::new(Class::Other, Effect::Halt, Behaviour::Partial), |m, goal| {
        Err(Raise::Stop(Stop::Halted(m.integer(m.args::<1>(goal)[0])?)))
    }),
];

/// These concern a debugger, a compiler or a terminal that Hornbook does not have.
pub(super) const LIBRARY: &[Builtin] = &[
    ignored("debug", 0),
    ignored("debug", 1),
    ignored("debug", 3),
    ignored("encoding", 1),
    ignored("garbage_collect", 0),
    ignored("leash", 1),
    ignored("meta_predicate", 1),
    ignored("mode", 1),
    ignored("no_style_check", 1),
    ignored("nodebug", 0),
    ignored("nodebug", 1),
    ignored("nospy", 1),
    ignored("notrace", 0),
    ignored("prompt", 2),
    ignored("prompt1", 1),
    ignored("set_stream", 2),
    ignored("sleep", 1),
    ignored("spy", 1),
    ignored("style_check", 1),
    ignored("trace", 0),
    ignored("tty_clear", 0),
];

const fn ignored(name: &'static str, arity: usize) -> Builtin {
    Builtin::once(name, arity, Properties::total(Class::True), |_, _| Ok(true))
}

fn priority(value: Value) -> Result<u16, Raise> {
    let number = value.as_small_int().and_then(|priority| u16::try_from(priority).ok());
    number.filter(|priority| *priority <= Operator::CLAUSE).ok_or(Raise::Domain("operator_priority", value))
}

fn kind(value: Value) -> Result<OperatorKind, Raise> {
    value.as_atom().and_then(|name| OperatorKind::named(name.name())).ok_or(Raise::Domain("operator_specifier", value))
}

fn current_op(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let [level, specifier, name] = m.args(goal);
    let name = m.unqualified(name);
    (!level.is_var()).then(|| priority(level)).transpose()?;
    (!specifier.is_var()).then(|| kind(specifier)).transpose()?;
    let only = (!name.is_var()).then(|| m.atom(name)).transpose()?;
    let all = m.program().dialect.operators.all().into_iter().filter(|(name, _)| only.is_none_or(|only| only == *name));
    let rows = all.map(|(name, op)| [Term::int(op.priority.into()), Term::atom(op.kind.name()), Term::Atom(name)]);
    Ok(m.next_row([level, specifier, name], &rows.collect::<Vec<_>>(), attempt))
}

fn current_char_conversion(m: &mut Machine, goal: Value, attempt: Option<Attempt>) -> Result<Tried, Raise> {
    let [from, to] = m.args(goal);
    let [given, wanted] = [from, to].map(|c| (!c.is_var()).then(|| m.character(c)).transpose());
    let given = given?;
    let _ = wanted?;
    let count = Attempt::count(attempt);
    let c = given.unwrap_or(char::from(count as u8));
    let converted = *m.program().globals.char_conversions.get(&c).unwrap_or(&c);
    let holds = m.unify(from, letter(TextForm::Chars, c)) && m.unify(to, letter(TextForm::Chars, converted));
    Ok(Tried { holds, next: (given.is_none() && count < 255).then_some(Attempt::Count(count + 1)) })
}

fn op(m: &mut Machine, goal: Value) -> Holds {
    let [level, specifier, names] = m.args(goal);
    let names = m.unqualified(names);
    if [level, specifier, names].iter().any(|arg| arg.is_var()) {
        return Err(Raise::Instantiation);
    }
    m.integer(level).and(m.atom(specifier))?;
    let operator = Operator { priority: priority(level)?, kind: kind(specifier)? };
    let names = if names.as_atom().is_some() && names != Value::NIL { vec![names] } else { m.items(names)? };
    for name in names.into_iter().map(|name| m.atom(m.unqualified(name))).collect::<Result<Vec<_>, _>>()? {
        let operators = &mut m.program_mut().dialect.operators;
        let fixity = operator.kind.fixity();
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
