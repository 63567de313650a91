//! `format/1,2,3`.

mod columns;
mod numbers;

use std::str::Chars;

use super::Machine;
use super::arithmetic::evaluate;
use super::builtins::{Builtin, Holds};
use super::machine::builtin_api::expected;
use super::machine::{Child, Resolution};
use super::raise::Raise;
use super::streams::Stream;
use super::text::TextForm;
use crate::program::{Behaviour, Class, Effect, Properties};
use crate::record::Goal;
use crate::syntax::WriteOptions;
use crate::term::packed::Value;
use crate::term::{Atom, Term};
use columns::Columns;

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::control("format", 1, Properties::WRITES, |m, goal| {
        format(m, goal, None, m.args::<1>(goal.term)[0], Value::NIL)
    }),
    Builtin::control("format", 2, Properties::WRITES, |m, goal| {
        let [template, args] = m.args(goal.term);
        format(m, goal, None, template, args)
    }),
    Builtin::control("format", 3, FORMAT_TO, |m, goal| {
        let [sink, template, args] = m.args(goal.term);
        format(m, goal, Some(sink), template, args)
    }),
    // Styles are dropped, since a program may not send escape sequences to the terminal.
    Builtin::control("ansi_format", 3, Properties::WRITES, |m, goal| {
        let [_, template, args] = m.args(goal.term);
        format(m, goal, None, template, args)
    }),
    Builtin::once("$format", 4, FORMAT_TO, |m, goal| {
        let [sink, template, args, outputs] = m.args(goal);
        let sink = Sink::of(m, Some(sink))?;
        let mut draft = Draft::new(m, sink, m.items(outputs)?);
        let outcome = render(m, template, args, &mut draft);
        sink.take(m, draft, outcome)
    }),
];

const FORMAT_TO: Properties = Properties::new(Class::Other, Effect::Output, Behaviour::ByAge);
const DEFAULT_DIGITS: usize = 6;
const DEFAULT_COLUMN_WIDTH: usize = 8;

#[derive(Clone, Copy)]
enum Sink {
    Stream(Stream),
    Text(TextForm, Value),
}

impl Sink {
    fn of(m: &mut Machine, sink: Option<Value>) -> Result<Sink, Raise> {
        let Some(sink) = sink else { return Ok(Sink::Stream(m.streams.current)) };
        m.text_sink(sink)
            .map_or_else(|| m.output_stream(sink).map(Sink::Stream), |(form, text)| Ok(Sink::Text(form, text)))
    }

    fn take(self, m: &mut Machine, draft: Draft, outcome: Result<(), Raise>) -> Holds {
        match self {
            // What came before a mistake is written, which helps to find it.
            Sink::Stream(stream) => m.write(stream, &draft.page.finish()).and(outcome).map(|()| true),
            Sink::Text(form, result) => outcome.and_then(|()| m.unify_text(result, form, &draft.page.finish())),
        }
    }
}

/// A template with `~@` is rendered twice: to find the goals, and then with what they have written.
struct Draft {
    page: Columns,
    outputs: std::vec::IntoIter<Value>,
    /// Those that have no output yet.
    goals: Vec<Value>,
}

impl Draft {
    fn new(m: &Machine, sink: Sink, outputs: Vec<Value>) -> Draft {
        let column = if let Sink::Stream(stream) = sink { m.streams.column(stream) } else { 0 };
        Draft { page: Columns::new(column), outputs: outputs.into_iter(), goals: Vec::new() }
    }
}

fn format(m: &mut Machine, goal: Goal, given: Option<Value>, template: Value, args: Value) -> Resolution {
    let sink = Sink::of(m, given)?;
    let mut draft = Draft::new(m, sink, Vec::new());
    let outcome = render(m, template, args, &mut draft);
    if draft.goals.is_empty() {
        return Ok((sink.take(m, draft, outcome)? && m.constraints_hold()).then(|| Child::of(goal.next)));
    }
    let goals = m.list(&draft.goals)?;
    let sink = given.unwrap_or(Value::atom(Atom::new("current_output")));
    m.delegate(goal, "format_with_goals", &[sink, template, args, goals])
}

fn mistake(message: &str) -> Raise {
    Raise::formal("format", [Term::atom(message)])
}

fn render(m: &mut Machine, template: Value, args: Value, draft: &mut Draft) -> Result<(), Raise> {
    let template = m.any_text(template).map_err(|_| expected("text", template))?;
    let args = m.items(args).unwrap_or_else(|_| vec![args]).into_iter();
    let Draft { page, outputs, goals } = draft;
    let mut formatter = Formatter { m, rest: template.chars(), args, page, outputs, goals };
    while let Some(c) = formatter.rest.next() {
        if c == '~' { formatter.directive()? } else { formatter.page.push(c.encode_utf8(&mut [0; 4])) }
    }
    if formatter.args.next().is_some() { Err(mistake("too many arguments")) } else { Ok(()) }
}

struct Formatter<'a> {
    m: &'a mut Machine,
    rest: Chars<'a>,
    args: std::vec::IntoIter<Value>,
    page: &'a mut Columns,
    outputs: &'a mut std::vec::IntoIter<Value>,
    goals: &'a mut Vec<Value>,
}

impl Formatter<'_> {
    fn next_char(&mut self) -> Result<char, Raise> {
        self.rest.next().ok_or_else(|| mistake("truncated format specification"))
    }

    fn argument(&mut self) -> Result<Value, Raise> {
        self.args.next().ok_or_else(|| mistake("not enough arguments"))
    }

    /// The number between `~` and the letter.
    fn count(&mut self) -> Result<Option<usize>, Raise> {
        let text = self.rest.as_str();
        let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
        if let Some(rest) = text.strip_prefix('*') {
            self.rest = rest.chars();
            let count = self.argument()?.as_small_int().and_then(|count| usize::try_from(count).ok());
            count.map(Some).ok_or_else(|| mistake("no or negative integer for `*' argument"))
        } else if let Some(rest) = text.strip_prefix('`') {
            self.rest = rest.chars();
            Ok(Some(self.next_char()? as usize))
        } else {
            self.rest = after_digits.chars();
            let digits = &text[..text.len() - after_digits.len()];
            Ok((!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX)))
        }
    }

    fn directive(&mut self) -> Result<(), Raise> {
        let count = self.count()?;
        // A count asks for at most that many characters.
        self.m.reserve(count.unwrap_or(0).saturating_mul(8).saturating_add(self.page.bytes()))?;
        let letter = match self.next_char()? {
            ':' => self.next_char()?,
            letter => letter,
        };
        match letter {
            '~' => self.page.push("~"),
            'n' => self.page.push(&"\n".repeat(count.unwrap_or(1))),
            'N' if self.page.column() > 0 => self.page.push("\n"),
            'N' => {}
            't' => self.page.fill(count.and_then(|code| char::from_u32(code as u32)).unwrap_or(' ')),
            '|' => self.page.stop_at(count.unwrap_or(self.page.column())),
            '+' => self.page.stop_at(self.page.last_stop() + count.unwrap_or(DEFAULT_COLUMN_WIDTH)),
            '@' => match (self.argument()?, self.outputs.next()) {
                (_, Some(output)) => self.page.push(&self.m.any_text(output)?),
                (goal, None) => self.goals.push(goal),
            },
            _ if "wpqkWasciIdDrRfeg".contains(letter) => {
                let argument = self.argument()?;
                let text = self.show(letter, count, argument)?;
                self.page.push(&text);
            }
            _ => return Err(mistake(&format!("unknown directive: ~{letter}"))),
        }
        Ok(())
    }

    fn show(&mut self, letter: char, count: Option<usize>, argument: Value) -> Result<String, Raise> {
        let integer = |m: &mut Machine| evaluate(m, argument)?.to_big().ok_or(Raise::Type("integer", argument));
        Ok(match letter {
            'w' => self.m.written(argument, WriteOptions::WRITE),
            'p' | 'q' => self.m.written(argument, WriteOptions::WRITEQ),
            'k' => self.m.canonical(argument),
            'W' => self.argument().and_then(|options| self.m.written_with(argument, options))?,
            'a' => self.m.atom_text(argument)?.into_owned(),
            's' => self.m.any_text(argument)?.into_owned(),
            'c' => self.m.code(argument)?.to_string().repeat(count.unwrap_or(1)),
            'd' => numbers::decimal(&integer(self.m)?, count.unwrap_or(0), None),
            'D' => numbers::decimal(&integer(self.m)?, count.unwrap_or(0), Some(',')),
            'I' => numbers::decimal(&integer(self.m)?, 0, Some('_')),
            'r' | 'R' => {
                let radix = count.or(Some(8)).filter(|radix| (2..=36).contains(radix));
                let radix = radix.ok_or_else(|| mistake("~r needs a radix from 2 to 36"))?;
                let digits = integer(self.m)?.in_radix(radix as _).to_string();
                if letter == 'R' { digits.to_uppercase() } else { digits }
            }
            'f' => numbers::fixed(&evaluate(self.m, argument)?, count.unwrap_or(DEFAULT_DIGITS)),
            'e' => numbers::scientific(evaluate(self.m, argument)?.to_f64(), count.unwrap_or(DEFAULT_DIGITS)),
            'g' => numbers::general(evaluate(self.m, argument)?.to_f64(), count.unwrap_or(DEFAULT_DIGITS)),
            _ => String::new(),
        })
    }
}
