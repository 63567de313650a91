//! Whether a student's clauses are the clausal form, whatever they called their variables and Skolem symbols.

use rustc_hash::FxHashSet;

use super::ClausalForm;
use crate::logic::{Clause, Literal, Problem};
use crate::stack::deep;
use crate::term::{Atom, Functor, Term, TermView};

/// Skolem functions with up to this many arguments may take them in any order.
const MAX_PERMUTED: usize = 4;
const MAX_TRIES: usize = 100_000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Flaw {
    /// The steps lead to no such clause.
    Extra(Clause),
    /// A clause of the form that nothing in the answer matches.
    Missing(Clause),
    /// The steps lead to no Skolem symbol with this many arguments.
    SkolemArity(Functor),
    /// The new symbols stand in the right places, but are shared, split or applied otherwise than step 3 has it.
    SkolemUse,
    /// There are too many ways to pair the Skolem symbols, so the answer was not judged.
    Undecided,
}

/// Order is free. Tautologies, and clauses that another one subsumes, may be left out.
pub fn mark_clausal_form(problem: &Problem, form: &ClausalForm, answer: &[Clause]) -> Result<(), Flaw> {
    let known: FxHashSet<Functor> =
        problem.formulas().flat_map(|formula| formula.atoms()).flat_map(functions).collect();
    let expected: Vec<&Clause> = form.iter().collect();
    let answer: Vec<&Clause> = answer.iter().collect();
    let ours = new_symbols(&expected, &known);
    let theirs = new_symbols(&answer, &known);
    let mut pairing =
        Pairing { expected: &expected, answer: &answer, ours: &ours, theirs: &theirs, chosen: Vec::new(), tries: 0 };
    if pairing.extend() {
        return Ok(());
    }
    let blur = |clause: &&Clause| {
        rename(clause, &|functor, _| (!known.contains(&functor)).then_some(Term::Atom(Atom::UNDERSCORE)))
    };
    let blurred = |clauses: &[&Clause]| clauses.iter().map(blur).collect::<Vec<_>>();
    let wanted = blurred(&expected);
    let given = blurred(&answer);
    if let Some(extra) = given.iter().position(|clause| !wanted.iter().any(|wanted| wanted.is_variant(clause))) {
        return Err(Flaw::Extra(answer[extra].clone()));
    }
    if let Some(missing) = wanted.iter().position(|clause| !is_covered(clause, &given)) {
        return Err(Flaw::Missing(expected[missing].clone()));
    }
    let odd = theirs.iter().find(|symbol| !ours.iter().any(|own| own.arity == symbol.arity));
    Err(odd.map_or(if pairing.tries > MAX_TRIES { Flaw::Undecided } else { Flaw::SkolemUse }, |odd| {
        Flaw::SkolemArity(*odd)
    }))
}

fn is_covered(clause: &Clause, given: &[Clause]) -> bool {
    clause.is_tautology() || given.iter().any(|given| given.subsumes(clause))
}

fn functions(atom: &Term) -> impl Iterator<Item = Functor> {
    atom.args().flat_map(TermView::subterms).filter_map(TermView::functor)
}

fn symbols(clause: &Clause) -> impl Iterator<Item = Functor> {
    clause.literals().iter().flat_map(|literal| functions(&literal.atom))
}

fn new_symbols(clauses: &[&Clause], known: &FxHashSet<Functor>) -> Vec<Functor> {
    let mut seen = known.clone();
    clauses.iter().flat_map(|clause| symbols(clause)).filter(|symbol| seen.insert(*symbol)).collect()
}

type Renaming<'a> = &'a dyn Fn(Functor, &[Term]) -> Option<Term>;

fn rename(clause: &Clause, renaming: Renaming) -> Clause {
    fn term(old: &Term, renaming: Renaming) -> Term {
        let Some(functor) = old.functor() else { return old.clone() };
        let args: Vec<Term> = deep(|| old.args().map(|arg| term(arg, renaming)).collect());
        renaming(functor, &args).unwrap_or_else(|| Term::apply(functor.name, args))
    }
    let atom = |old: &Term| {
        old.functor().map_or(old.clone(), |f| Term::apply(f.name, old.args().map(|arg| term(arg, renaming))))
    };
    clause.literals().iter().map(|literal| Literal { positive: literal.positive, atom: atom(&literal.atom) }).collect()
}

/// A search for which of our Skolem symbols each of theirs is.
struct Pairing<'a> {
    expected: &'a [&'a Clause],
    answer: &'a [&'a Clause],
    ours: &'a [Functor],
    theirs: &'a [Functor],
    /// For the first few of theirs: our symbol, and where each of its arguments stands in theirs.
    chosen: Vec<(Functor, Vec<usize>)>,
    tries: usize,
}

impl Pairing<'_> {
    fn extend(&mut self) -> bool {
        self.tries += self.answer.len().max(1);
        let open = &self.theirs[self.chosen.len()..];
        let settled = self.answer.iter().filter(|clause| !symbols(clause).any(|symbol| open.contains(&symbol)));
        let translated: Vec<Clause> = settled.map(|clause| self.translate(clause)).collect();
        if self.tries > MAX_TRIES
            || !translated.iter().all(|clause| self.expected.iter().any(|own| own.is_variant(clause)))
        {
            return false;
        }
        let Some(next) = open.first() else {
            return self.expected.iter().all(|clause| is_covered(clause, &translated));
        };
        self.ours.iter().filter(|own| own.arity == next.arity).any(|own| {
            !self.chosen.iter().any(|(taken, _)| taken == own)
                && orders(own.arity()).into_iter().any(|order| {
                    self.chosen.push((*own, order));
                    deep(|| self.extend()) || self.chosen.pop().is_none()
                })
        })
    }

    fn translate(&self, clause: &Clause) -> Clause {
        rename(clause, &|functor, args| {
            let (own, order) = self.chosen.get(self.theirs.iter().position(|symbol| *symbol == functor)?)?;
            Some(Term::apply(own.name, order.iter().map(|index| args[*index].clone())))
        })
    }
}

fn orders(count: usize) -> Vec<Vec<usize>> {
    if count > MAX_PERMUTED {
        return vec![(0..count).collect()];
    }
    (0..count).fold(vec![Vec::new()], |shorter, new| {
        let insert = |order: Vec<usize>| (0..=new).rev().map(move |at| [&order[..at], &[new], &order[at..]].concat());
        shorter.into_iter().flat_map(insert).collect()
    })
}
