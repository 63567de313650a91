//! Writing terms and characters.

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::arithmetic::evaluate;
use crate::engine::portray::{Named, lay_out};
use crate::engine::raise::Raise;
use crate::engine::text::TextForm;
use crate::program::Properties;
use crate::syntax::{Operator, WriteOptions};
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, TermView};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("nl", 0, Properties::WRITES_ANYTHING, |m, goal| put(m, goal, |_, []| Ok("\n".into()))).with_stream(),
    Builtin::once("write", 1, Properties::WRITES_ANYTHING, |m, goal| {
        put(m, goal, |m, [term]| Ok(m.written(term, WriteOptions::WRITE)))
    })
    .with_stream(),
    Builtin::once("writeq", 1, Properties::WRITES_ANYTHING, writeq).with_stream(),
    Builtin::once("write_canonical", 1, Properties::WRITES_ANYTHING, |m, goal| {
        put(m, goal, |m, [term]| Ok(m.canonical(term)))
    })
    .with_stream(),
    Builtin::once("write_term", 2, Properties::WRITES, |m, goal| {
        put(m, goal, |m, [term, options]| m.written_with(term, options))
    })
    .with_stream(),
    Builtin::once("put_char", 1, Properties::WRITES, |m, goal| put(m, goal, |m, [c]| Ok(m.character(c)?.into())))
        .with_stream(),
    Builtin::once("put_code", 1, Properties::WRITES, |m, goal| put(m, goal, |m, [c]| Ok(m.code(c)?.into())))
        .with_stream(),
];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("print", 1, Properties::WRITES_ANYTHING, writeq).with_stream(),
    Builtin::once("writeln", 1, Properties::WRITES_ANYTHING, |m, goal| {
        put(m, goal, |m, [term]| Ok(m.written(term, WriteOptions::WRITE) + "\n"))
    })
    .with_stream(),
    Builtin::once("display", 1, Properties::WRITES_ANYTHING, |m, goal| {
        put(m, goal, |m, [term]| Ok(m.written(term, WriteOptions { ignore_ops: true, ..WriteOptions::WRITE })))
    })
    .with_stream(),
    Builtin::once("put", 1, Properties::WRITES, |m, goal| {
        put(m, goal, |m, [c]| Ok(m.character(c).or_else(|_| m.evaluated(c).and_then(|code| m.code(code)))?.into()))
    })
    .with_stream(),
    Builtin::once("tab", 1, Properties::WRITES, |m, goal| put(m, goal, spaces)).with_stream(),
    Builtin::once("portray_clause", 1, Properties::WRITES, |m, goal| {
        put(m, goal, |m, [clause]| Ok(portrayed(m, clause) + "\n"))
    })
    .with_stream(),
    Builtin::once("$start_capture", 1, Properties::SETS_STATE, |m, goal| {
        let [sink] = m.args(goal);
        m.text_sink(sink).ok_or(if sink.is_var() {
            Raise::Instantiation
        } else {
            Raise::Domain("output_sink", sink)
        })?;
        m.streams.start_capture();
        Ok(true)
    }),
    Builtin::once("$end_capture", 1, Properties::SETS_STATE, |m, goal| {
        let text = m.streams.end_capture();
        m.text_sink(m.args::<1>(goal)[0]).map_or(Ok(true), |(form, result)| m.unify_text(result, form, &text))
    }),
];

fn put<const N: usize>(
    m: &mut Machine,
    goal: Value,
    text: impl FnOnce(&mut Machine, [Value; N]) -> Result<String, Raise>,
) -> Holds {
    let (stream, args) = m.output_args(goal)?;
    let text = text(m, args)?;
    m.write(stream, &text)
}

fn writeq(m: &mut Machine, goal: Value) -> Holds {
    put(m, goal, |m, [term]| Ok(m.written(term, WriteOptions::WRITEQ)))
}

fn spaces(m: &mut Machine, [count]: [Value; 1]) -> Result<String, Raise> {
    let count = m.evaluated(count)?;
    let count = usize::try_from(m.integer(count)?).unwrap_or(0);
    m.reserve(count.saturating_mul(2))?;
    Ok(" ".repeat(count))
}

fn portrayed(m: &Machine, clause: Value) -> String {
    let named = Named::afresh(m, &[clause]);
    let (head, body) = m.head_and_body(clause);
    lay_out(m.program(), named.view(head), named.view(body))
}

impl Machine {
    fn evaluated(&mut self, expression: Value) -> Result<Value, Raise> {
        evaluate(self, expression).map(|number| self.number(&number))
    }

    pub(in crate::engine) fn written(&self, term: Value, spelling: WriteOptions) -> String {
        self.program().writer(spelling).write(self.view(term))
    }

    pub(in crate::engine) fn canonical(&self, term: Value) -> String {
        let spelling = WriteOptions { ignore_ops: true, number_vars: false, ..WriteOptions::WRITEQ };
        self.program().writer(spelling).write(Named::afresh(self, &[term]).view(term))
    }

    /// As `write_term/2` writes it.
    pub(in crate::engine) fn written_with(&self, term: Value, options: Value) -> Result<String, Raise> {
        let mut spelling = WriteOptions { number_vars: false, ..WriteOptions::WRITE };
        let mut named = Named { bindings: self, names: Default::default() };
        let mut stop = false;
        let mut line_break = false;
        for option in self.items(options)? {
            let (name, value) = self.option(option, "write_option")?;
            let bad = || Raise::Domain("write_option", option);
            let switch = || value.as_atom().and_then(|value| value.name().parse::<bool>().ok()).ok_or_else(bad);
            let count = || value.as_small_int().and_then(|count| usize::try_from(count).ok()).ok_or_else(bad);
            match name {
                _ if value.is_var() => return Err(Raise::Instantiation),
                "quoted" => spelling.quoted = switch()?,
                "ignore_ops" => spelling.ignore_ops = switch()?,
                "numbervars" => spelling.number_vars = switch()?,
                "dotlists" => spelling.dotted_lists = switch()?,
                "fullstop" => stop = switch()?,
                "nl" => line_break = switch()?,
                "portray" | "cycles" | "character_escapes" => drop(switch()?),
                "spacing" => spelling.spaced = value == Value::atom(Atom::new("next_argument")),
                "priority" => spelling.priority = count()?.min(Operator::CLAUSE.into()) as u16,
                "max_depth" => {
                    spelling.max_depth = Some(count()?).filter(|depth| *depth > 0).unwrap_or(usize::MAX);
                    spelling.max_items = spelling.max_depth - 1;
                }
                "variable_names" => {
                    for pair in self.items(value)?.into_iter().rev() {
                        if !self.view(pair).is(Atom::EQUALS.with_arity(2)) {
                            return Err(if pair.is_var() { Raise::Instantiation } else { bad() });
                        }
                        let [name, var] = self.args(pair);
                        let name = name.as_atom().ok_or(if name.is_var() { Raise::Instantiation } else { bad() })?;
                        named.names.extend(var.as_var().map(|var| (var, name.name().to_owned())));
                    }
                }
                _ => return Err(bad()),
            }
        }
        let ending = match (stop, line_break) {
            (true, true) => ".\n",
            (true, false) => ". ",
            (false, true) => "\n",
            (false, false) => "",
        };
        let text = self.program().writer(spelling).write(named.view(term)) + ending;
        Ok(if spelling.max_depth < usize::MAX { text.replace('…', "...") } else { text })
    }

    /// The form and the result of `atom(A)`, `string(S)`, `codes(Cs)` or `chars(Cs)`.
    pub(in crate::engine) fn text_sink(&self, sink: Value) -> Option<(TextForm, Value)> {
        let Some(Functor { name, arity: 1 }) = self.cells().functor(sink) else { return None };
        let form = match name.name() {
            "atom" => TextForm::Atom,
            "string" => TextForm::String,
            "codes" => TextForm::Codes,
            "chars" => TextForm::Chars,
            _ => return None,
        };
        Some((form, self.args::<1>(sink)[0]))
    }
}
