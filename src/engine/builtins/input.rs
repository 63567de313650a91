//! Reading what the user types or a file holds, and terms from text.

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::engine::streams::Stream;
use crate::engine::text::{TextForm, letter};
use crate::program::Properties;
use crate::syntax::{DialectName, Source, Token, WriteOptions, is_blank, read_term, tokens};
use crate::term::packed::{Stored, Value, Var};
use crate::term::{Atom, Number, TermView};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::once("get_char", 1, Properties::READS, |m, goal| get(m, goal, TextForm::Chars)).with_stream(),
    Builtin::once("get_code", 1, Properties::READS, |m, goal| get(m, goal, TextForm::Codes)).with_stream(),
    Builtin::once("peek_char", 1, Properties::READS, |m, goal| peek(m, goal, TextForm::Chars)).with_stream(),
    Builtin::once("peek_code", 1, Properties::READS, |m, goal| peek(m, goal, TextForm::Codes)).with_stream(),
    Builtin::once("at_end_of_stream", 0, Properties::READS, |m, goal| {
        let (stream, []) = m.input_args(goal)?;
        Ok(next_char(m, stream)?.is_none())
    })
    .with_stream(),
    Builtin::once("read", 1, Properties::READS, |m, goal| {
        m.input_args(goal).and_then(|(stream, [term])| read(m, stream, term, Value::NIL))
    })
    .with_stream(),
    Builtin::once("read_term", 2, Properties::READS, |m, goal| {
        m.input_args(goal).and_then(|(stream, [term, options])| read(m, stream, term, options))
    })
    .with_stream(),
];

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("get0", 1, Properties::READS, |m, goal| get(m, goal, TextForm::Codes)).with_stream(),
    Builtin::once("get_single_char", 1, Properties::READS, |m, goal| get(m, goal, TextForm::Codes)),
    Builtin::once("read_line_to_string", 2, Properties::READS, |m, goal| read_line(m, goal, TextForm::String)),
    Builtin::once("read_line_to_codes", 2, Properties::READS, |m, goal| read_line(m, goal, TextForm::Codes)),
    Builtin::once("read_stream_to_codes", 2, Properties::READS, |m, goal| {
        let (stream, [codes]) = m.input_args(goal)?;
        let text = take(m, stream, None)?;
        m.unify_text(codes, TextForm::Codes, &text)
    }),
    Builtin::once("read_string", 3, Properties::READS, |m, goal| {
        let (stream, [length, string]) = m.input_args(goal)?;
        let text = take(m, stream, m.optional_natural(length)?)?;
        let is_long_enough = !length.is_var() || m.unify_number(length, &Number::Int(text.chars().count() as i64));
        Ok(is_long_enough && m.unify_text(string, TextForm::String, &text)?)
    }),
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

/// So many characters, or all that are left.
fn take(m: &mut Machine, stream: Stream, count: Option<usize>) -> Result<String, Raise> {
    let unread = m.unread(stream);
    let end = count.and_then(|count| unread.char_indices().map(|(offset, _)| offset).chain([unread.len()]).nth(count));
    let text = unread[..end.or(m.is_complete(stream).then_some(unread.len())).ok_or(Raise::Input)?].to_owned();
    m.consume(stream, text.len());
    Ok(text)
}

fn next_char(m: &Machine, stream: Stream) -> Result<Option<char>, Raise> {
    match m.unread(stream).chars().next() {
        None if !m.is_complete(stream) => Err(Raise::Input),
        next => Ok(next),
    }
}

fn peek(m: &mut Machine, goal: Value, form: TextForm) -> Holds {
    let (stream, [result]) = m.input_args(goal)?;
    let end = end_of_file(m, form);
    if !result.is_var() && result != end {
        if form == TextForm::Chars {
            m.character(result).map_err(|_| Raise::Type("in_character", result))?;
        } else {
            m.integer(result)?;
            m.code(result).map_err(|_| Raise::representation("in_character_code"))?;
        }
    }
    let next = next_char(m, stream)?.map_or(end, |c| letter(form, c));
    Ok(m.unify(result, next))
}

fn get(m: &mut Machine, goal: Value, form: TextForm) -> Holds {
    let (stream, [_]) = m.input_args(goal)?;
    let holds = peek(m, goal, form)?;
    m.consume(stream, next_char(m, stream)?.map_or(0, char::len_utf8));
    Ok(holds)
}

fn read_line(m: &mut Machine, goal: Value, form: TextForm) -> Holds {
    let (stream, [result]) = m.input_args(goal)?;
    let unread = m.unread(stream);
    if !unread.contains('\n') && !m.is_complete(stream) {
        return Err(Raise::Input);
    }
    let Some(line) = unread.split_inclusive('\n').next().map(str::to_owned) else {
        let end = end_of_file(m, form);
        return Ok(m.unify(result, end));
    };
    m.consume(stream, line.len());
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

fn read(m: &mut Machine, stream: Stream, term: Value, options: Value) -> Holds {
    let options = read_options(m, options)?;
    let unread = m.unread(stream);
    let stop = unread.contains('.').then(|| tokens(unread, 0).find(|spanned| spanned.token == Token::End)).flatten();
    let length = match &stop {
        // The layout character after the full stop belongs to it.
        Some(stop) => stop.span.end() + usize::from(unread[stop.span.end()..].starts_with([' ', '\n', '\t'])),
        None if m.is_complete(stream) => unread.len(),
        None => return Err(Raise::Input),
    };
    let text = unread[..length].to_owned();
    m.consume(stream, length);
    let place = m.open_file(stream).map_or(String::new(), |file| {
        format!("{}:{}: ", file.name.name(), file.text.line_of(file.position - text.len() + text.trim_end().len()))
    });
    if stop.is_none() && !is_blank(&text) {
        return Err(Raise::syntax(&format!("{place}the input ends before a full stop")));
    }
    parse_at(m, &place, &converted(m, text), term, &options)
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

fn parse(m: &mut Machine, text: &str, result: Value, options: &[(Wanted, Value)]) -> Holds {
    parse_at(m, "", text, result, options)
}

/// A syntax error's message starts with `place`.
fn parse_at(m: &mut Machine, place: &str, text: &str, result: Value, options: &[(Wanted, Value)]) -> Holds {
    // Tokens and a syntax tree take far more room than their text.
    m.reserve(text.len().saturating_mul(100))?;
    let source = Source::new("input", if is_blank(text) { "end_of_file" } else { text });
    let ast = read_term(&source, &m.program().dialect)
        .map_err(|diagnostic| Raise::syntax(&format!("{place}{}", diagnostic.message)))?;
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
        let number_vars = m.program().dialect.name == DialectName::Iso;
        return m.unify_text(text, form, &m.written(term, WriteOptions { number_vars, ..WriteOptions::WRITEQ }));
    }
    let text = if form == TextForm::Atom { m.atom_text(text) } else { m.any_text(text) }?;
    parse(m, &text, term, &[])
}
