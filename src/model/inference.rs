//! Why an atom is there: a rule, earlier atoms, and the one substitution that joins them.
//!
//! Only the premises are kept while a model grows. The rest is worked out again for the atom that is asked about.

use rustc_hash::FxHashSet;

use super::base::{Base, FactId, Premise};
use super::join::apply;
use super::rules::{JoinRule, Kind, Literal};
use super::slots::RuleVariables;
use crate::invariant::Invariant;
use crate::program::ClauseId;
use crate::term::packed::{Bindings, Cells, Value, Var};
use crate::term::{Atom, Term, TermView, instance_of};
use crate::unify::{Binding, Substitution};

/// One use of generalised modus ponens. With no body, it is a fact of the program.
#[derive(Debug, Clone)]
pub struct Justification {
    pub clause: Option<ClauseId>,
    /// The rule: of a clause with `;`, the way through it that was taken.
    pub head: Term,
    pub body: Vec<Term>,
    /// One for each literal.
    pub supports: Vec<Support>,
    pub theta: Substitution,
    /// The rule under θ.
    pub conclusion: Term,
    pub instance: Vec<Term>,
}

#[derive(Debug, Clone)]
pub enum Support {
    /// An earlier atom, renamed apart from the rule and from the others.
    Fact(FactId, Term),
    Evaluated,
    /// A negation whose goal the lower strata do not make true.
    Absent,
}

impl Justification {
    /// The same inference, for an instance of its conclusion.
    pub(crate) fn specialised(self, atom: &Term) -> Justification {
        let names = |term: &Term| term.var_names().collect::<Vec<_>>();
        let mut namer = Namer::default();
        let bound = names(&self.conclusion);
        namer.distinct(&names(atom));
        // Those that only the body has must not be taken for the atom's.
        let mut free = names(&Term::list(self.instance.clone()));
        free.retain(|name| !bound.contains(name));
        let renamed = free.iter().zip(namer.distinct(&free)).map(|(old, new)| Binding::new(*old, &Term::Var(new)));
        let matched = instance_of(&self.conclusion, atom).unwrap_or_default();
        let rest: Substitution =
            matched.iter().map(|(name, value)| Binding::new(*name, value)).chain(renamed).collect();
        let theta = self.theta.then(&rest);
        let instance = rest.apply_all(&self.instance);
        Justification { theta, instance, conclusion: atom.clone(), ..self }
    }

    pub(crate) fn premises(&self) -> impl Iterator<Item = (FactId, &Term)> {
        self.supports.iter().filter_map(|support| match support {
            Support::Fact(fact, renamed) => Some((*fact, renamed)),
            Support::Evaluated | Support::Absent => None,
        })
    }
}

/// Gives each variable its own name, and keeps the name that it had if it can.
#[derive(Default)]
pub(super) struct Namer {
    taken: FxHashSet<Atom>,
    numbers: usize,
}

impl Namer {
    /// An anonymous variable gets a letter, since it may come to stand in two places.
    pub fn distinct(&mut self, names: &[Atom]) -> Vec<Atom> {
        let kept: Vec<bool> =
            names.iter().map(|name| !name.name().starts_with('_') && self.taken.insert(*name)).collect();
        names.iter().zip(kept).map(|(name, kept)| if kept { *name } else { self.like(name.name()) }).collect()
    }

    fn like(&mut self, name: &str) -> Atom {
        let (stem, letters) = if name.starts_with('_') {
            ("X", "XYZUVW")
        } else {
            (name.trim_end_matches(|c: char| c.is_ascii_digit()), "")
        };
        let numbered = std::iter::repeat_with(|| {
            self.numbers += 1;
            format!("{stem}{}", self.numbers)
        });
        let mut names = letters.chars().map(String::from).chain(numbered).map(|name| Atom::new(&name));
        names.find(|name| self.taken.insert(*name)).unwrap_or(Atom::UNDERSCORE)
    }
}

fn term(slots: &RuleVariables<&Cells>, value: Value) -> Term {
    Term::copy_of(slots.view(value)).or_invariant(Term::Atom(Atom::NIL))
}

impl Base {
    /// `None` for an atom that was given.
    pub fn inference(&self, fact: FactId) -> Option<Justification> {
        let (rule, premises) = self.origin(fact)?;
        let (slots, atoms) = self.replay(rule, premises);
        let mut unbound = RuleVariables::new(slots.cells);
        unbound.names = slots.names.clone();
        let support = |((literal, premise), atom): ((&Literal, &Premise), Value)| match premise {
            Premise::Fact(fact) => Support::Fact(*fact, term(&unbound, atom)),
            _ if matches!(literal.kind, Kind::Negation { .. }) => Support::Absent,
            _ => Support::Evaluated,
        };
        let binding = |(name, var): (&Atom, u32)| Binding { variable: *name, term: term(&slots, Value::var(Var(var))) };
        let body = |slots| rule.body.iter().map(|literal| term(slots, literal.goal)).collect();
        Some(Justification {
            clause: rule.clause,
            head: term(&unbound, rule.head),
            body: body(&unbound),
            supports: rule.body.iter().zip(premises).zip(atoms).map(support).collect(),
            theta: slots.names.iter().zip(0..).map(binding).collect(),
            conclusion: term(&slots, rule.head),
            instance: body(&slots),
        })
    }

    /// Whether a rule with a body gave it.
    pub(crate) fn is_inferred(&self, fact: FactId) -> bool {
        self.origin(fact).is_some_and(|(rule, _)| !rule.body.is_empty())
    }

    fn origin(&self, fact: FactId) -> Option<(&JoinRule, &[Premise])> {
        let fact = &self.facts[fact.index()];
        let rule = &self.theory.rules[fact.rule? as usize];
        Some((rule, &self.premises[fact.premises as usize..][..rule.body.len()]))
    }

    /// The names of the variables of the atom that a rule gives from these premises.
    pub(super) fn head_names(&self, rule: &JoinRule, premises: &[Premise]) -> Vec<Atom> {
        let (slots, _) = self.replay(rule, premises);
        slots.view(rule.head).variables().map(|var| Atom::new(&var.var_name())).collect()
    }

    /// The bindings, and each premise that is a fact as it was renamed.
    fn replay(&self, rule: &JoinRule, premises: &[Premise]) -> (RuleVariables<&Cells>, Vec<Value>) {
        let mut slots = RuleVariables::new(&self.slots.cells);
        let mut namer = Namer::default();
        slots.new_frame(rule.names.len());
        slots.names = namer.distinct(&rule.names);
        let mut atoms = Vec::new();
        for (literal, premise) in rule.body.iter().zip(premises) {
            let frame = slots.new_frame(0);
            apply(&mut slots, &self.facts, literal.goal, *premise);
            let (atom, names) = match *premise {
                Premise::Fact(fact) => (self.facts[fact.index()].atom.skeleton, self.names_of(fact).to_vec()),
                Premise::Solution(solution) => (solution.skeleton, vec![Atom::UNDERSCORE; solution.var_count()]),
                Premise::Holds | Premise::Equal | Premise::Value(_) => (Value::NIL, Vec::new()),
            };
            slots.names.extend(namer.distinct(&names));
            atoms.push(atom.at(frame));
        }
        (slots, atoms)
    }
}
