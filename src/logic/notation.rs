//! Formulas to textbook notation, as pieces that say what they are.

use std::borrow::Cow;
use std::fmt;

use super::formula::sides;
use super::{Clause, Construct, Formula, Junctor, Literal, Quantifier};
use crate::stack::deep;
use crate::syntax::chars::is_alphanumeric;
use crate::syntax::quoted_atom;
use crate::term::{Atom, Functor, Term, TermView};

/// Predicates that are written between their two arguments.
pub(super) const RELATIONS: &[&str] = &["=", "<", ">", "≤", "≥", "∈", "⊆", "=<", ">=", "=:=", "=\\=", "is"];
/// Functions that are written between their two arguments, from the loosest to the tightest. All group to the left.
pub(super) const OPERATIONS: [&[&str]; 2] = [&["+", "-"], &["*", "/"]];
/// What is written of one formula before the rest becomes `…`.
const MAX_PIECES: usize = 1_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// A predicate, function or constant.
    Name,
    /// A connective or a quantifier.
    Logical,
    Punctuation,
    Free,
    /// An occurrence that is bound, and whether by the quantifier that is lit.
    Bound {
        by_lit: bool,
    },
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Piece {
    pub text: Cow<'static, str>,
    pub sort: Sort,
    pub lit: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Brackets {
    /// Those that a reader needs, whichever way their book lets quantifiers reach.
    #[default]
    Needed,
    /// Around every part that has a connective or a quantifier, so that no precedence is needed.
    All,
}

/// `lit` is the way to a part whose pieces are to be marked. After `limit` pieces, the rest becomes `…`.
pub fn pieces(formula: &Formula, brackets: Brackets, lit: Option<&[usize]>, limit: usize) -> Vec<Piece> {
    let mut printer = PieceWriter { brackets, limit, ..PieceWriter::default() };
    printer.formula(formula, lit, true);
    printer.pieces
}

pub fn term_text(term: &Term) -> String {
    Formula::atom(term.clone()).to_string()
}

#[derive(Default)]
struct PieceWriter {
    pieces: Vec<Piece>,
    brackets: Brackets,
    limit: usize,
    lit: bool,
    /// The variables in scope, each with whether its quantifier is the lit one.
    bound: Vec<(Atom, bool)>,
}

impl PieceWriter {
    fn is_full(&self) -> bool {
        self.pieces.len() > self.limit
    }

    fn put(&mut self, sort: Sort, text: impl Into<Cow<'static, str>>) {
        if !self.is_full() {
            let text = if self.pieces.len() == self.limit { "…".into() } else { text.into() };
            self.pieces.push(Piece { text, sort, lit: self.lit });
        }
    }

    fn punctuate(&mut self, text: &'static str) {
        self.put(Sort::Punctuation, text);
    }

    fn infix(&mut self, sort: Sort, text: &'static str) {
        self.punctuate(" ");
        self.put(sort, text);
        self.punctuate(" ");
    }

    /// `last` says that nothing follows before the next closing bracket, so a quantifier may stand bare.
    fn formula(&mut self, formula: &Formula, lit: Option<&[usize]>, last: bool) {
        if self.is_full() {
            return;
        }
        let was_lit = self.lit;
        let is_lit = lit.is_some_and(<[usize]>::is_empty);
        self.lit |= is_lit;
        let connective = match formula.form() {
            Construct::Truth(value) => Err(if *value { "⊤" } else { "⊥" }),
            Construct::Junction(Junctor::And, _) => Ok("∧"),
            Construct::Junction(Junctor::Or, _) => Ok("∨"),
            Construct::Implies(_) => Ok("→"),
            Construct::Iff(_) => Ok("↔"),
            Construct::Quantified(Quantifier::ForAll, ..) => Err("∀"),
            Construct::Quantified(Quantifier::Exists, ..) => Err("∃"),
            Construct::Not(_) | Construct::Atom(_) => Err("¬"),
        };
        match (formula.form(), connective) {
            (Construct::Atom(atom), _) => self.atom(atom),
            (Construct::Not(_), _) if let Some([left, right]) = inequation(formula) => self.relation(left, "≠", right),
            (Construct::Quantified(_, variable, body), Err(quantifier)) => {
                self.put(Sort::Logical, quantifier);
                self.put(Sort::Bound { by_lit: is_lit }, variable.name());
                if self.brackets == Brackets::All || !matches!(body.form(), Construct::Quantified(..)) {
                    self.punctuate(" ");
                }
                self.bound.push((*variable, is_lit));
                self.part(formula, 0, lit, last);
                self.bound.pop();
            }
            (_, Err(prefix)) => {
                self.put(Sort::Logical, prefix);
                for index in 0..formula.parts().len() {
                    self.part(formula, index, lit, last);
                }
            }
            (_, Ok(between)) => {
                for index in 0..formula.parts().len() {
                    if index > 0 {
                        self.infix(Sort::Logical, between);
                    }
                    self.part(formula, index, lit, last && index + 1 == formula.parts().len());
                }
            }
        }
        self.lit = was_lit;
    }

    fn part(&mut self, whole: &Formula, index: usize, lit: Option<&[usize]>, last: bool) {
        let part = &whole.parts()[index];
        let lit = lit.and_then(<[usize]>::split_first).filter(|(first, _)| **first == index).map(|(_, rest)| rest);
        let bracketed = match (whole.form(), part.form()) {
            (Construct::Not(_), Construct::Atom(atom)) => relation(atom).is_some(),
            (Construct::Not(_), Construct::Not(_)) if inequation(part).is_some() => true,
            (_, Construct::Truth(_) | Construct::Atom(_)) => false,
            _ if self.brackets == Brackets::All => true,
            (_, Construct::Not(_)) => false,
            (_, Construct::Quantified(..)) => !last,
            (Construct::Junction(outer, _), Construct::Junction(inner, _)) => outer != inner,
            (Construct::Implies(_) | Construct::Iff(_), Construct::Junction(..)) => false,
            _ => true,
        };
        self.bracket_if(bracketed, |printer| deep(|| printer.formula(part, lit, last || bracketed)));
    }

    fn bracket_if(&mut self, bracketed: bool, inside: impl FnOnce(&mut PieceWriter)) {
        if bracketed {
            self.punctuate("(");
        }
        inside(self);
        if bracketed {
            self.punctuate(")");
        }
    }

    fn atom(&mut self, atom: &Term) {
        match relation(atom) {
            Some(name) => self.relation(atom.arg(0), name, atom.arg(1)),
            None => self.term(atom, 0),
        }
    }

    fn relation(&mut self, left: &Term, name: &'static str, right: &Term) {
        self.term(left, 0);
        self.infix(Sort::Name, name);
        self.term(right, 0);
    }

    /// An operation looser than `level` gets brackets. No grouping is left to the reader, since none is associative.
    fn term(&mut self, term: &Term, level: usize) {
        match term {
            _ if self.is_full() => {}
            Term::Var(name) => {
                let binder = self.bound.iter().rfind(|(variable, _)| variable == name);
                self.put(binder.map_or(Sort::Free, |(_, by_lit)| Sort::Bound { by_lit: *by_lit }), name.name());
            }
            Term::Number(number) => self.put(Sort::Name, number.to_string()),
            Term::Text(text) => self.put(Sort::Name, format!("{:?}", text.name())),
            Term::Atom(name) => self.put(Sort::Name, name_text(*name)),
            Term::Compound(compound) => deep(|| self.compound(term, compound.name, level)),
        }
    }

    fn compound(&mut self, term: &Term, name: Atom, level: usize) {
        let own_level = OPERATIONS.iter().position(|names| term.args().len() == 2 && names.contains(&name.name()));
        if let Some(own_level) = own_level {
            self.bracket_if(own_level < level, |printer| {
                printer.term(term.arg(0), own_level + 1);
                printer.put(Sort::Name, name.name());
                printer.term(term.arg(1), own_level + 1);
            });
        } else if term.is(Functor::LIST) {
            let (items, tail) = term.list_items();
            self.sequence("[", items.into_iter());
            if tail.as_atom() != Some(Atom::NIL) {
                self.sequence("|", [tail].into_iter());
            }
            self.punctuate("]");
        } else {
            self.put(Sort::Name, name_text(name));
            self.sequence("(", term.args());
            self.punctuate(")");
        }
    }

    fn sequence<'t>(&mut self, open: &'static str, items: impl Iterator<Item = &'t Term>) {
        for (index, item) in items.enumerate() {
            self.punctuate(if index == 0 { open } else { "," });
            self.term(item, 0);
        }
    }
}

fn relation(atom: &Term) -> Option<&'static str> {
    atom.functor().filter(|functor| functor.arity == 2).map(|f| f.name.name()).filter(|name| RELATIONS.contains(name))
}

fn inequation(formula: &Formula) -> Option<[&Term; 2]> {
    let Construct::Not(inner) = formula.form() else { return None };
    let Construct::Atom(atom) = inner.form() else { return None };
    sides(atom)
}

/// Unlike Prolog, logic lets a name start with a capital.
pub fn name_text(name: Atom) -> Cow<'static, str> {
    let text = name.name();
    let is_word = text.starts_with(char::is_alphanumeric) && text.chars().all(|c| is_alphanumeric(c) || c == '′');
    // TPTP's reader leaves some names their quotes.
    let is_quoted =
        text.len() > 2 && text.starts_with('\'') && text.ends_with('\'') && !text.contains(char::is_control);
    if is_word || is_quoted { text.into() } else { quoted_atom(text) }
}

/// A precision, as in `{:.40}`, limits the pieces that are written.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pieces(self, Brackets::Needed, None, f.precision().unwrap_or(MAX_PIECES))
            .iter()
            .try_for_each(|piece| f.write_str(&piece.text))
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.formula().fmt(f)
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", self.literals().iter().map(Literal::to_string).collect::<Vec<_>>().join(", "))
    }
}

pub(super) fn is_infix(name: Atom) -> bool {
    OPERATIONS.iter().chain([&RELATIONS]).any(|names| names.contains(&name.name()))
}
