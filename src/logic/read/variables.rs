//! Which names are variables. Some books write `knows(john,X)` and others `Knows(John,x)`.

use rustc_hash::FxHashSet;

use crate::logic::{Construct, Formula};
use crate::syntax::chars::starts_variable;
use crate::syntax::{VariableCase, looks_like_variable};
use crate::term::{Atom, Term, TermView};

/// A name that a quantifier binds is a variable under either convention. They differ on the other names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Convention {
    /// As in Prolog: variables start with a capital.
    Capitals,
    /// The letters `u` to `z` are variables, and `John` is a constant.
    SmallLetters,
    /// The style has said.
    Chosen(VariableCase),
}

impl Convention {
    fn of<'a>(formulas: impl Iterator<Item = &'a Formula>) -> Convention {
        let is_capital = |name: &Atom| name.name().starts_with(starts_variable);
        let mut bound = Vec::new();
        let mut predicates = Vec::new();
        let mut names = FxHashSet::default();
        for formula in formulas.flat_map(Formula::subformulas) {
            match formula.form() {
                Construct::Quantified(_, variable, _) => bound.push(*variable),
                Construct::Atom(atom @ Term::Compound(compound)) => {
                    predicates.push(compound.name);
                    names.extend(atom.var_names());
                }
                _ => {}
            }
        }
        let has_capital_letter = names.iter().any(|name| is_capital(name) && looks_like_variable(*name));
        let small = if bound.is_empty() { predicates.iter().any(is_capital) } else { !bound.iter().any(is_capital) };
        if small && !has_capital_letter { Convention::SmallLetters } else { Convention::Capitals }
    }

    fn is_variable(self, name: Atom) -> bool {
        match self {
            Convention::Capitals => name.name().starts_with(starts_variable),
            Convention::SmallLetters => looks_like_variable(name),
            Convention::Chosen(case) => case.is_variable(name.name()),
        }
    }
}

/// How to tell variables from constants in some text.
#[derive(Debug, Clone)]
pub struct Vocabulary {
    convention: Convention,
    variables: FxHashSet<Atom>,
    constants: FxHashSet<Atom>,
}

impl Vocabulary {
    /// For a problem that is being read, in whose formulas every bare name still counts as a variable.
    pub(super) fn new<'a>(chosen: Option<VariableCase>, formulas: impl Iterator<Item = &'a Formula>) -> Vocabulary {
        Vocabulary {
            convention: chosen.map_or_else(|| Convention::of(formulas), Convention::Chosen),
            variables: FxHashSet::default(),
            constants: FxHashSet::default(),
        }
    }

    /// For what a student writes about these atoms: their names keep their meaning.
    pub fn of<'a>(atoms: impl Iterator<Item = &'a Term>) -> Vocabulary {
        let terms: Vec<&Term> = atoms.flat_map(TermView::args).flat_map(TermView::subterms).collect();
        let variables: FxHashSet<Atom> = terms.iter().filter_map(|term| term.as_var()).collect();
        let small = variables.iter().any(|name| !name.name().starts_with(starts_variable));
        let convention = if small { Convention::SmallLetters } else { Convention::Capitals };
        Vocabulary { convention, variables, constants: terms.iter().filter_map(|term| term.as_atom()).collect() }
    }

    /// Whether a capital starts a constant.
    pub(super) fn is_lower(&self) -> bool {
        !matches!(self.convention, Convention::Capitals | Convention::Chosen(VariableCase::Upper))
    }

    /// With a style's choice, if it makes one, for the names that are new.
    pub fn under(self, chosen: Option<VariableCase>) -> Vocabulary {
        Vocabulary { convention: chosen.map_or(self.convention, Convention::Chosen), ..self }
    }

    /// The constant that a name outside every quantifier for it stands for, unless it is a variable.
    pub(super) fn constant(&self, name: Atom) -> Option<Term> {
        let is_constant =
            self.constants.contains(&name) || !(self.variables.contains(&name) || self.convention.is_variable(name));
        is_constant.then_some(Term::Atom(name))
    }
}
