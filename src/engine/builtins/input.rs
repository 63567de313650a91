//! Reading what the user types, and terms from text.

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::engine::text::{TextForm, letter};
use crate::program::Properties;
use crate::syntax::{Source, Token, WriteOptions, read_term, tokens};
use crate::term::packed::{Stored, Value, Var};
use crate::term::{Atom, Number, TermView};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("get_char", 1, Properties::READS, |m, goal| get(m, goal, TextForm::Chars)).with_stream(),
    Builtin::once("get_code", 1, Properties::READS, |m, goal| get(m, goal, TextForm::Codes)).with_stream(),
    Builtin::once("peek_char", 1, Properties::READS, |m, goal| peek(m, goal, TextForm::Chars)).with_stream(),
    Builtin::once("peek_code", 1, Properties::READS, |m, goal| peek(m, goal, TextForm::Codes)).with_stream(),
    Builtin::once("at_end_of_stream", 0, Properties::READS, |m, goal| {
        let [] = m.input_args(goal)?;
        Ok(next_char(m)?.is_none())
    })
    .with_stream(),
    Builtin::once("read", 1, Properties::READS, |m, goal| {
        m.input_args(goal).and_then(|[term]| read(m, term, Value::NIL))
    })
    .with_stream(),
    Builtin::once("read_term", 2, Properties::READS, |m, goal| {
        m.input_args(goal).and_then(|[term, options]| read(m, term, options))
    })
    .with_stream(),
];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("get0", 1, Properties::READS, |m, goal| get(m, goal, TextForm::Codes)),
    Builtin::once("get_single_char", 1, Properties::READS, |m, goal| get(m, goal, TextForm::Codes)),
    Builtin::once("read_line_to_string", 2, Properties::READS, |m, goal| read_line(m, goal, TextForm::String)),
    Builtin::once("read_line_to_codes", 2, Properties::READS, |m, goal| read_line(m, goal, TextForm::Codes)),
    Builtin::once("term_to_atom", 2, Properties::BY_AGE, |m, goal| term_text(m, goal, TextForm::Atom)),
    Builtin::once("term_string", 2, Properties::BY_AGE, |m, goal| term_text(m, goal, TextForm::String)),
    Builtin::once("read_term_from_atom", 3, Properties::RELATION, |m, goal| {
        let [text, term, options] = m.args(goal);
        let text = m.any_text(text)?;
        let options = read_options(m, options)?;
        parse(m, &text, term, &options)
    }),
    Builtin::once("atom_to_term", 3, Properties::RELATION, |m, goal| {
        let [text, term, names] = m.args(goal);
        parse(m, &m.any_text(text)?, term, &[(Wanted::Names, names)])
    }),
];

fn end_of_file(m: &mut Machine, form: TextForm) -> Value {
    if form == TextForm::Codes { m.number(&Number::Int(-1)) } else { Value::atom(Atom::new("end_of_file")) }
}

fn next_char(m: &Machine) -> Result<Option<char>, Raise> {
    match m.streams.unread().chars().next() {
        None if !m.streams.input_ended => Err(Raise::Input),
        next => Ok(next),
    }
}

fn peek(m: &mut Machine, goal: Value, form: TextForm) -> Holds {
    let [result] = m.input_args(goal)?;
    let end = end_of_file(m, form);
    if !result.is_var() && result != end {
        if form == TextForm::Chars {
            m.character(result).map_err(|_| Raise::Type("in_character", result))?;
        } else {
            m.integer(result)?;
            m.code(result).map_err(|_| Raise::representation("in_character_code"))?;
        }
    }
    let next = next_char(m)?.map_or(end, |c| letter(form, c));
    Ok(m.unify(result, next))
}

fn get(m: &mut Machine, goal: Value, form: TextForm) -> Holds {
    let holds = peek(m, goal, form)?;
    m.streams.consume(next_char(m)?.map_or(0, char::len_utf8));
    Ok(holds)
}

fn read_line(m: &mut Machine, goal: Value, form: TextForm) -> Holds {
    let [result] = m.input_args(goal)?;
    let unread = m.streams.unread();
    if !unread.contains('\n') && !m.streams.input_ended {
        return Err(Raise::Input);
    }
    let Some(line) = unread.split_inclusive('\n').next().map(str::to_owned) else {
        let end = end_of_file(m, form);
        return Ok(m.unify(result, end));
    };
    m.streams.consume(line.len());
    m.unify_text(result, form, line.trim_end_matches('\n'))
}

/// What an option of `read_term/2` asks to be told.
#[derive(Clone, Copy)]
enum Wanted {
    Variables,
    Names,
    Singletons,
}

fn read_options(m: &Machine, options: Value) -> Result<Vec<(Wanted, Value)>, Raise> {
    let wanted = |option| match m.option(option, "read_option")? {
        ("variables", list) => Ok((Wanted::Variables, list)),
        ("variable_names", list) => Ok((Wanted::Names, list)),
        ("singletons", list) => Ok((Wanted::Singletons, list)),
        _ => Err(Raise::Domain("read_option", option)),
    };
    m.items(options)?.into_iter().map(wanted).collect()
}

fn read(m: &mut Machine, term: Value, options: Value) -> Holds {
    let options = read_options(m, options)?;
    let unread = m.streams.unread();
    let stop = unread.contains('.').then(|| tokens(unread, 0).find(|spanned| spanned.token == Token::End)).flatten();
    let length = match &stop {
        // The layout character after the full stop belongs to it.
        Some(stop) => stop.span.end() + usize::from(unread[stop.span.end()..].starts_with([' ', '\n', '\t'])),
        None if m.streams.input_ended => unread.len(),
        None => return Err(Raise::Input),
    };
    let text = unread[..length].to_owned();
    m.streams.consume(length);
    if stop.is_none() && !is_blank(&text) {
        return Err(Raise::syntax("the input ends before a full stop"));
    }
    parse(m, &converted(m, text), term, &options)
}

/// With the characters outside quotes changed as `char_conversion/2` asked, if its flag is on.
fn converted(m: &Machine, text: String) -> String {
    let globals = &m.program().globals;
    let flag = globals.flags.get(&Atom::new("char_conversion")).and_then(|value| value.to_term().as_atom());
    if !matches!(flag.map(Atom::name), Some("on" | "true")) {
        return text;
    }
    let is_quoted =
        |token: &Token| matches!(token, Token::QuotedName(_) | Token::DoubleQuoted(_) | Token::BackQuoted(_));
    let mut quotes =
        tokens(&text, 0).filter(|spanned| is_quoted(&spanned.token)).map(|spanned| spanned.span).peekable();
    let convert = |(offset, c)| {
        quotes.next_if(|quote| quote.end() <= offset);
        let inside = quotes.peek().is_some_and(|quote| quote.start() <= offset);
        *globals.char_conversions.get(&c).filter(|_| !inside).unwrap_or(&c)
    };
    text.char_indices().map(convert).collect()
}

fn is_blank(text: &str) -> bool {
    tokens(text, 0).all(|spanned| spanned.token == Token::Comment)
}

fn parse(m: &mut Machine, text: &str, result: Value, options: &[(Wanted, Value)]) -> Holds {
    // Tokens and a syntax tree take far more room than their text.
    m.reserve(text.len().saturating_mul(100))?;
    let source = Source::new("input", if is_blank(text) { "end_of_file" } else { text });
    let ast = read_term(&source, &m.program().dialect).map_err(|diagnostic| Raise::syntax(&diagnostic.message))?;
    let first = m.var_count();
    let names = ast.variable_names();
    let term = m.instantiate(&Stored::of(ast.root()));
    let mut uses = vec![0_usize; names.len()];
    for index in ast.root().subterms().filter_map(|part| part.var_index()) {
        uses[index] += 1;
    }
    let mut holds = m.unify(result, term);
    for &(wanted, result) in options {
        let mut items = Vec::new();
        for (index, &name) in names.iter().enumerate() {
            let var = Value::var(Var((first + index) as u32));
            match wanted {
                Wanted::Variables => items.push(var),
                Wanted::Singletons if uses[index] > 1 => {}
                _ if name == Atom::UNDERSCORE => {}
                Wanted::Names | Wanted::Singletons => items.push(m.compound(Atom::EQUALS, &[Value::atom(name), var])),
            }
        }
        holds &= m.unify_list(result, &items)?;
    }
    Ok(holds)
}

fn term_text(m: &mut Machine, goal: Value, form: TextForm) -> Holds {
    let [term, text] = m.args(goal);
    if text.is_var() {
        return m.unify_text(text, form, &m.written(term, WriteOptions::WRITEQ));
    }
    let text = if form == TextForm::Atom { m.atom_text(text) } else { m.any_text(text) }?;
    parse(m, &text, term, &[])
}
