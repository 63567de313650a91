//! `format/1,2,3`.

mod columns;
mod numbers;

use std::str::Chars;

use super::Machine;
use super::arithmetic::evaluate;
use super::builtins::{Builtin, Holds};
use super::machine::builtin_api::expected;
use super::raise::Raise;
use super::streams::Stream;
use crate::program::{Behaviour, Class, Effect, Properties};
use crate::syntax::WriteOptions;
use crate::term::Term;
use crate::term::packed::Value;
use columns::Columns;

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("format", 1, Properties::WRITES, |m, goal| {
        print(m, m.streams.current, m.args::<1>(goal)[0], Value::NIL)
    }),
    Builtin::once("format", 2, Properties::WRITES, |m, goal| {
        let [template, args] = m.args(goal);
        print(m, m.streams.current, template, args)
    }),
    Builtin::once("format", 3, Properties::new(Class::Other, Effect::Output, Behaviour::ByAge), format_to),
    // Styles are dropped, since a program may not send escape sequences to the terminal.
    Builtin::once("ansi_format", 3, Properties::WRITES, |m, goal| {
        let [_, template, args] = m.args(goal);
        print(m, m.streams.current, template, args)
    }),
];

const DEFAULT_DIGITS: usize = 6;
const DEFAULT_COLUMN_WIDTH: usize = 8;

fn print(m: &mut Machine, stream: Stream, template: Value, args: Value) -> Holds {
    // What came before a mistake is written, which helps to find it.
    let mut page = Columns::new(m.streams.column(stream));
    let outcome = render(m, template, args, &mut page);
    m.write(stream, &page.finish())?;
    outcome.map(|()| true)
}

fn format_to(m: &mut Machine, goal: Value) -> Holds {
    let [sink, template, args] = m.args(goal);
    let Some((form, result)) = m.text_sink(sink) else {
        let stream = m.output_stream(sink)?;
        return print(m, stream, template, args);
    };
    let mut page = Columns::new(0);
    render(m, template, args, &mut page)?;
    m.unify_text(result, form, &page.finish())
}

fn mistake(message: &str) -> Raise {
    Raise::formal("format", [Term::atom(message)])
}

fn render(m: &mut Machine, template: Value, args: Value, page: &mut Columns) -> Result<(), Raise> {
    let template = m.any_text(template).map_err(|_| expected("text", template))?;
    let args = m.items(args).unwrap_or_else(|_| vec![args]).into_iter();
    let mut formatter = Formatter { m, rest: template.chars(), args, page };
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
