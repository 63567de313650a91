//! Random formulas, against trying every interpretation in a small universe with an evaluator of the tests' own.

use std::collections::BTreeSet;

use fastrand::Rng;
use hornbook::logic::clausal::ClausalForm;
use hornbook::logic::prover::{ProofSearch, ProverLimit, ProverVerdict};
use hornbook::logic::semantics::{Element, Interpretation, SymbolKind, holds, signature, tuples};
use hornbook::logic::{Clause, Construct, Formula, Junctor, Quantifier, Statement};
use hornbook::term::{Atom, Functor, Term, TermView};
use proptest::prelude::*;

use super::{Finish, problem};

fn term(rng: &mut Rng, variables: &[&str], depth: usize) -> String {
    match rng.usize(..6) {
        0 if depth > 0 => format!("f({})", term(rng, variables, depth - 1)),
        1 => "a".into(),
        _ => rng.choice(variables).unwrap_or(&"b").to_string(),
    }
}

fn formula(rng: &mut Rng, variables: &[&str], depth: usize) -> String {
    let [one, other] = [(); 2].map(|()| term(rng, variables, 2));
    match rng.usize(..if depth == 0 { 8 } else { 30 }) {
        0..=2 => format!("p({one})"),
        3 | 4 => format!("r({one},{other})"),
        5 | 6 => format!("({one} = {other})"),
        7 => ["q", "q", "q", "⊤", "⊥"][rng.usize(..5)].into(),
        8..=11 => format!("¬{}", formula(rng, variables, depth - 1)),
        12..=19 => {
            let (quantifier, variable) = (["∀", "∃"][rng.usize(..2)], ["X", "Y"][rng.usize(..2)]);
            format!("({quantifier}{variable}. {})", formula(rng, &[variables, &[variable]].concat(), depth - 1))
        }
        _ => {
            let [left, right] = [(); 2].map(|()| formula(rng, variables, depth - 1));
            format!("({left} {} {right})", ["∧", "∨", "→", "↔"][rng.usize(..4)])
        }
    }
}

type Symbol = (SymbolKind, Functor);

/// One value for each row of each symbol's table: an element, or 0 and 1 for a predicate.
#[derive(Clone)]
struct Tables {
    size: usize,
    symbols: Vec<(Symbol, Vec<usize>)>,
}

impl Tables {
    fn range(&self, (kind, _): Symbol) -> usize {
        if kind == SymbolKind::Function { self.size } else { 2 }
    }

    /// Adds the symbols that are new, with values from `choose`.
    fn extended(mut self, formulas: &[Formula], mut choose: impl FnMut(usize) -> usize) -> Tables {
        for symbol in signature(formulas.iter().flat_map(Formula::atoms)) {
            if !self.symbols.iter().any(|(known, _)| *known == symbol) {
                let rows = (0..self.size.pow(symbol.1.arity)).map(|_| choose(self.range(symbol))).collect();
                self.symbols.push((symbol, rows));
            }
        }
        self
    }

    /// Whether some tables for the new symbols make the formulas true. `None` if there are too many to try.
    fn can_satisfy(&self, formulas: &[Formula]) -> Option<bool> {
        let nth = |mut number: usize| {
            self.clone().extended(formulas, |range| {
                let digit = number % range;
                number /= range;
                digit
            })
        };
        let choices = |(symbol, rows): &(Symbol, Vec<usize>)| self.range(*symbol).saturating_pow(rows.len() as u32);
        let count = nth(0).symbols[self.symbols.len()..].iter().map(choices).fold(1, usize::saturating_mul);
        (count <= 2048).then(|| (0..count).map(nth).any(|tables| formulas.iter().all(|each| tables.truth(each, &[]))))
    }

    fn look_up(&self, kind: SymbolKind, term: &Term, values: &[(Atom, usize)]) -> usize {
        if let Some(variable) = term.as_var() {
            return values.iter().rfind(|(name, _)| *name == variable).unwrap().1;
        }
        let arguments: Vec<usize> = term.args().map(|arg| self.look_up(SymbolKind::Function, arg, values)).collect();
        match self.symbols.iter().find(|(symbol, _)| *symbol == (kind, term.functor().unwrap())) {
            Some((_, rows)) => rows[arguments.iter().fold(0, |row, value| row * self.size + value)],
            None => usize::from(arguments[0] == arguments[1]),
        }
    }

    fn truth(&self, formula: &Formula, values: &[(Atom, usize)]) -> bool {
        match formula.form() {
            Construct::Truth(value) => *value,
            Construct::Atom(atom) => self.look_up(SymbolKind::Predicate, atom, values) == 1,
            Construct::Not(part) => !self.truth(part, values),
            Construct::Junction(Junctor::And, parts) => parts.iter().all(|part| self.truth(part, values)),
            Construct::Junction(Junctor::Or, parts) => parts.iter().any(|part| self.truth(part, values)),
            Construct::Implies([left, right]) => !self.truth(left, values) || self.truth(right, values),
            Construct::Iff([left, right]) => self.truth(left, values) == self.truth(right, values),
            Construct::Quantified(quantifier, variable, body) => {
                let truths: BTreeSet<bool> =
                    (0..self.size).map(|value| self.truth(body, &[values, &[(*variable, value)]].concat())).collect();
                if *quantifier == Quantifier::ForAll { !truths.contains(&false) } else { truths.contains(&true) }
            }
        }
    }

    fn of(model: &Interpretation, formulas: &[Formula]) -> Tables {
        let mut tables = Tables { size: model.size(), symbols: Vec::new() }.extended(formulas, |_| 0);
        for ((kind, functor), rows) in &mut tables.symbols {
            let row = |tuple: Vec<Element>| match kind {
                SymbolKind::Function => model.value(*functor, &tuple).unwrap().0,
                SymbolKind::Predicate => usize::from(model.is_true_of(*functor, &tuple)),
            };
            *rows = tuples(model.size(), functor.arity()).map(row).collect();
        }
        tables
    }
}

fn closed<'a>(clauses: impl Iterator<Item = &'a Clause>) -> Vec<Formula> {
    clauses.map(|clause| clause.formula().closure()).collect()
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn a_formula_reads_back_as_it_is_written(seed: u64) {
        let written = problem(&formula(&mut Rng::with_seed(seed), &[], 5)).statements()[0].formula.to_string();
        prop_assert_eq!(problem(&written).statements()[0].formula.to_string(), written);
    }

    /// An interpretation satisfies a formula exactly if it can be extended to satisfy the clauses.
    #[test]
    fn clausal_form_keeps_satisfiability(seed: u64, size in 1..3usize, negated: bool) {
        let mut rng = Rng::with_seed(seed);
        let [one, two, three] = [3, 2, 1].map(|depth| formula(&mut rng, &[], depth));
        let text = if rng.bool() { format!("{one} ↔ ({two} ↔ {three})") } else { format!("{one} ∨ {two}") };
        let problem = problem(&format!("{} {text}", if negated { "⊢" } else { "" }));
        let assumed = [problem.statements()[0].assumption()];
        let tables = Tables { size, symbols: Vec::new() }.extended(&assumed, |range| rng.usize(..range));
        for form in ClausalForm::plain(&problem).into_iter().filter(|form| form.clauses.len() < 200).chain([ClausalForm::compact(&problem)]) {
            if let Some(satisfiable) = tables.can_satisfy(&closed(form.iter())) {
                prop_assert_eq!(satisfiable, tables.truth(&assumed[0], &[]), "{}", text);
            }
        }
    }

    #[test]
    fn no_verdict_is_wrong(seed: u64) {
        let mut rng = Rng::with_seed(seed);
        let [one, two, three, four] = [(); 4].map(|()| formula(&mut rng, &["X"], 3));
        let text = format!("{one}\n{two}\n{three} ⊢ {four}");
        let (problem, form) = (problem(&text), ClausalForm::compact(&problem(&text)));
        let assumed: Vec<Formula> = problem.statements().iter().map(Statement::assumption).collect();
        let by_saturation = ProofSearch::new(&problem, &form).without_models().finish(3);
        prop_assert_ne!(&by_saturation, &ProverVerdict::GaveUp(ProverLimit::Rejected), "{}", text);
        match ProofSearch::new(&problem, &form).insisting_on_a_model().finish(30) {
            ProverVerdict::Refuted(_) => {
                prop_assert_ne!(by_saturation, ProverVerdict::Saturated, "{}", text);
                prop_assert!((1..3).all(|size| Tables { size, symbols: Vec::new() }.can_satisfy(&assumed) != Some(true)), "{}", text);
            }
            ProverVerdict::Model(model) => {
                let tables = Tables::of(&model, &assumed);
                prop_assert!(assumed.iter().all(|each| tables.truth(each, &[]) && holds(each, &model) == Ok(true)), "{}", text);
            }
            // Formulas this small that are satisfiable have a small model, which would have been found.
            other => prop_assert_eq!(other, ProverVerdict::GaveUp(ProverLimit::Time), "{}", text),
        }
    }
}
