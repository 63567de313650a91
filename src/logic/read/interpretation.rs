//! Interpretation files: a universe, and a line for each constant, function and predicate.

use chumsky::prelude::*;

use super::grammar::{Grammar, Production};
use super::lexer::{Bracket, Connective, Lexeme, Token, lex, span_of};
use super::mistake::Mistake;
use super::symbols::TEXTBOOK;
use crate::logic::formula::symbol;
use crate::logic::notation::{name_text, term_text};
use crate::logic::semantics::{Element, FORMAT_VERSION, Interpretation};
use crate::syntax::{Diagnostic, Source, Span};
use crate::term::{Atom, Functor, Number, Term};

const FORM: &str =
    "write `a = 0` for a constant, `f = {0 -> 1, 1 -> 0}` for a function, or `p = {(0,1), (1,1)}` for a predicate";

/// Some elements, and for a function the element that they map to.
type Row = (Vec<Term>, Option<Term>);

enum Meaning {
    Set(Vec<Row>),
    /// `c = a`, `f(a) = b`, `p(a)` or `p = true`.
    Entry(Row),
}

struct Definition {
    name: Atom,
    arity: Option<usize>,
    meaning: Meaning,
}

fn definition<'a>(grammar: &'a Grammar) -> Production<'a, Definition> {
    let element = grammar.word(|_| true).or(grammar.quoted()).map(Term::Atom).or(grammar.value()).boxed();
    let tuple = grammar.within(Bracket::Round, grammar.list(element.clone()));
    let image = grammar.token(Token::Connective(Connective::Implies)).ignore_then(element.clone());
    let row = tuple.clone().or(element.clone().map(|one| vec![one])).then(image.or_not()).boxed();
    let infix = grammar
        .pick(|token| if let Token::Infix(name) = token { (*name != "=").then(|| Atom::new(name)) } else { None });
    let name =
        element.clone().try_map(|name, _| symbol(&name).map(|functor| functor.name).ok_or_else(EmptyErr::default));
    let arity = grammar.token(Token::Infix("/")).ignore_then(grammar.pick(|token| match token {
        Token::Value(Term::Number(Number::Int(arity))) => u16::try_from(*arity).ok().map(usize::from),
        _ => None,
    }));
    let equals = || grammar.token(Token::Infix("="));
    let set = equals().ignore_then(grammar.set(row)).map(Meaning::Set);
    let entry =
        tuple.or_not().map(Option::unwrap_or_default).then(equals().ignore_then(element).or_not()).map(Meaning::Entry);
    let whole =
        name.or(infix).then(arity.or_not()).then(set.or(entry)).then_ignore(grammar.token(Token::Stop).or_not());
    whole.map(|((name, arity), meaning)| Definition { name, arity, meaning }).boxed()
}

pub fn read_interpretation(source: &Source) -> Result<Interpretation, Diagnostic> {
    let lexemes = lex(source.text(), TEXTBOOK);
    let grammar = Grammar::default();
    let mut depth = 0;
    let rule = definition(&grammar);
    let same_line = |last: &Lexeme, next: &Lexeme| {
        depth += last.token.nesting();
        last.token != Token::Stop && (depth > 0 || !next.starts_line || last.token == Token::Infix("="))
    };
    let mut interpretation = None;
    let mut functions = Vec::new();
    for lexemes in lexemes.chunk_by(same_line) {
        let span = span_of(lexemes);
        let mistaken = |stuck| Mistake { source, lexemes, stuck }.in_line("bad-definition", FORM);
        let Definition { name, arity, meaning } = grammar.parse(&rule, lexemes).map_err(mistaken)?;
        let wrong = |message| Diagnostic::error("bad-definition", span, message);
        match (&mut interpretation, name.name(), meaning) {
            (None, "version", Meaning::Entry((_, Some(version)))) if version == Term::int(FORMAT_VERSION) => {}
            (None, "version", _) => {
                return Err(wrong(format!("this Hornbook reads version {FORMAT_VERSION} of the format")));
            }
            (None, "universe" | "U", Meaning::Set(rows)) => interpretation = Some(universe(rows).map_err(wrong)?),
            (None, ..) => return Err(no_universe(span)),
            (Some(interpretation), _, meaning) => {
                let defined = define(interpretation, name, arity, meaning).map_err(wrong)?;
                functions.extend(defined.map(|functor| (functor, span)));
            }
        }
    }
    let interpretation = interpretation.ok_or_else(|| no_universe(Span::at(0)))?;
    let gap = |(functor, span): &(Functor, Span)| {
        let missing = interpretation.application(functor.name, &interpretation.first_gap(*functor)?);
        let message = format!("{} has no value", term_text(&missing));
        Some(Diagnostic::error("partial-function", *span, message).advise("a function needs a value for all arguments"))
    };
    let mut seen = rustc_hash::FxHashSet::default();
    functions.iter().filter(|(functor, _)| seen.insert(*functor)).find_map(gap).map_or(Ok(interpretation), Err)
}

fn no_universe(span: Span) -> Diagnostic {
    Diagnostic::error("no-universe", span, "an interpretation starts with its universe")
        .advise("write `universe = {0, 1, 2}`")
}

fn universe(rows: Vec<Row>) -> Result<Interpretation, String> {
    let single = |(mut tuple, image): Row| tuple.pop().filter(|_| tuple.is_empty() && image.is_none());
    let names: Vec<Term> =
        rows.into_iter().map(single).collect::<Option<_>>().ok_or("a universe lists single elements")?;
    let interpretation = Interpretation::new(names.clone()).ok_or("a universe cannot be empty")?;
    match names.iter().enumerate().find(|(index, name)| interpretation.element(name) != Some(Element(*index))) {
        Some((_, twice)) => Err(format!("{} is listed twice", term_text(twice))),
        None => Ok(interpretation),
    }
}

/// Returns the function that was defined, if it was one.
fn define(
    interpretation: &mut Interpretation,
    name: Atom,
    arity: Option<usize>,
    meaning: Meaning,
) -> Result<Option<Functor>, String> {
    let rows = match meaning {
        Meaning::Entry((tuple, Some(Term::Atom(truth))))
            if matches!(truth.name(), "true" | "false") && interpretation.element(&Term::Atom(truth)).is_none() =>
        {
            interpretation.declare_predicate(name, Some(tuple.len()));
            if truth.name() == "true" { vec![(tuple, None)] } else { return Ok(None) }
        }
        Meaning::Entry(row) => vec![row],
        Meaning::Set(rows) => rows,
    };
    let Some((first, image)) = rows.first() else {
        interpretation.declare_predicate(name, arity);
        return Ok(None);
    };
    let functor = name.with_arity(arity.unwrap_or(first.len()));
    for (tuple, value) in &rows {
        if tuple.len() != functor.arity() || value.is_some() != image.is_some() {
            return Err(format!("the entries of {} are not all of one form", name_text(name)));
        }
        let element = |name: &Term| {
            interpretation.element(name).ok_or_else(|| format!("{} is not in the universe", term_text(name)))
        };
        let tuple = tuple.iter().map(element).collect::<Result<Vec<_>, _>>()?;
        let value = value.as_ref().map(element).transpose()?;
        match value {
            None => interpretation.assert(name, tuple),
            Some(value) if interpretation.map(name, tuple.clone(), value).is_none_or(|old| old == value) => {}
            Some(_) => {
                return Err(format!("{} is given two values", term_text(&interpretation.application(name, &tuple))));
            }
        }
    }
    Ok(image.is_some().then_some(functor))
}
