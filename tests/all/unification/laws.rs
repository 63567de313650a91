//! What holds for all terms.

use hornbook::doc::Steps;
use hornbook::syntax::{Dialect, Notation, Source};
use hornbook::term::packed::{Arena, Binder, Bindings, Cells, Frame, OccursCheck, Stored, Unifier, Value, Var};
use hornbook::term::{Term, TermView};
use hornbook::unify::view::{Aids, MguWording, Scene, substitutions};
use hornbook::unify::{
    Action, Algorithm, Binding, MguOutcome, MguProblem, MguVerdict, Substitution, judge, martelli_montanari,
    more_general, more_general_on, read_substitution,
};
use proptest::prelude::*;

use super::{exponential, problem, scenes, style_of};

const VARIABLES: [&str; 5] = ["V", "W", "X", "Y", "Z"];

fn any_term() -> impl Strategy<Value = Term> {
    let leaf = prop_oneof![
        6 => prop::sample::select(&VARIABLES[..]).prop_map(Term::var),
        1 => prop::sample::select(&["a", "[]"][..]).prop_map(Term::atom),
        1 => (-1..1i64).prop_map(Term::int),
    ];
    leaf.prop_recursive(3, 12, 2, |inner| {
        let functor = prop::sample::select(&[("f", 1), ("f", 1), ("f", 2), (".", 2), (".", 2), ("/", 2)][..]);
        (functor, [inner.clone(), inner])
            .prop_map(|((name, arity), args)| Term::apply(name, args.into_iter().take(arity)))
    })
}

fn any_problem() -> impl Strategy<Value = MguProblem> {
    (prop::collection::vec((any_term(), any_term()), 1..4), any::<bool>()).prop_map(|(pairs, checked)| {
        let (left, right): (Vec<Term>, Vec<Term>) = pairs.into_iter().unzip();
        MguProblem::new(
            Term::apply("p", left),
            Term::apply("p", right),
            if checked { OccursCheck::On } else { OccursCheck::Off },
        )
    })
}

fn any_substitution() -> impl Strategy<Value = Substitution> {
    let binding =
        (prop::sample::select(&VARIABLES[..]), any_term()).prop_map(|(name, term)| Binding::new(name.into(), &term));
    prop::collection::vec(binding, 0..4).prop_map(Substitution::from_iter)
}

/// The least that the engine's unifier needs.
struct Machine {
    cells: Cells,
    values: Vec<Option<Value>>,
    names: Vec<String>,
}

impl Bindings for Machine {
    fn cells(&self) -> &Cells {
        &self.cells
    }

    fn lookup(&self, var: Var) -> Option<Value> {
        self.values[var.index()]
    }

    fn name(&self, var: Var) -> String {
        self.names[var.index()].clone()
    }
}

impl Binder for Machine {
    fn bind(&mut self, var: Var, value: Value) {
        self.values[var.index()] = Some(value);
    }
}

#[derive(Debug, PartialEq)]
enum Found {
    Mgu(Substitution),
    Cyclic,
    Nothing,
}

fn by_the_engine(problem: &MguProblem) -> Found {
    let both = Term::apply("=", problem.terms.terms().map(Term::clone));
    let (stored, variables) = Stored::with_variables(&both);
    let names: Vec<String> = variables.iter().map(|variable| variable.var_name()).collect();
    let mut machine = Machine { cells: Cells::default(), values: vec![None; names.len()], names };
    let both = stored.place(&mut machine.cells, Arena::Code).at(Frame(0));
    let [left, right] = [0, 1].map(|side| machine.cells.arg(both, side));
    if Unifier::new(problem.occurs_check).unify(&mut machine, left, right).is_err() {
        return Found::Nothing;
    }
    let binding = |(name, index): (&String, u32)| {
        Some(Binding::new(name.as_str().into(), &Term::copy_of(machine.view(Value::var(Var(index))))?))
    };
    machine.names.iter().zip(0..).map(binding).collect::<Option<_>>().map_or(Found::Cyclic, Found::Mgu)
}

fn found(outcome: MguOutcome) -> Found {
    match outcome {
        MguOutcome::Unified(mgu) => Found::Mgu(mgu),
        MguOutcome::Cyclic(_) => Found::Cyclic,
        MguOutcome::Failed(_) => Found::Nothing,
    }
}

/// Two mgus of one pair are each more general than the other.
fn agree(problem: &MguProblem, one: &Found, other: &Found) -> bool {
    let (Found::Mgu(one), Found::Mgu(other)) = (one, other) else { return one == other };
    let on = problem.terms.variables();
    one.is_idempotent() && more_general_on(one, other, &on).is_ok() && more_general_on(other, one, &on).is_ok()
}

proptest! {
    #![proptest_config(crate::seeded(2000))]

    #[test]
    fn all_algorithms_agree_with_the_engine(problem in any_problem()) {
        let engine = by_the_engine(&problem);
        for algorithm in Algorithm::ALL {
            let result = found(algorithm.trace(&problem).outcome);
            // UNIFY-VAR changes sides, so of two variables it may bind the other.
            if algorithm == Algorithm::Aima {
                prop_assert!(agree(&problem, &result, &engine), "{result:?} against {engine:?}");
            } else {
                prop_assert_eq!(&result, &engine, "{:?}", algorithm);
            }
            if let Found::Mgu(mgu) = result {
                prop_assert!(matches!(judge(&mgu, &problem.terms), MguVerdict::Mgu { .. }), "{algorithm:?}");
            }
        }
        prop_assert_eq!(found(problem.solve().0), engine);
    }
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn the_order_of_equations_does_not_matter(problem in any_problem(), picks in any::<[prop::sample::Index; 6]>()) {
        let mut choices = Vec::new();
        let mut trace = Algorithm::MartelliMontanari.trace(&problem);
        for pick in picks {
            let set = martelli_montanari::set_after(&trace, choices.len()).unwrap_or_default();
            let open: Vec<usize> = martelli_montanari::applications(set).map(|applied| applied.equation).collect();
            if open.is_empty() {
                break;
            }
            choices.push(*pick.get(&open));
            trace = martelli_montanari::choosing(&problem, &choices).unwrap();
        }
        prop_assert!(agree(&problem, &found(trace.outcome), &by_the_engine(&problem)));
    }

    #[test]
    fn a_composition_does_one_and_then_the_other(first in any_substitution(), second in any_substitution(), term in any_term()) {
        let composed = first.then(&second);
        prop_assert_eq!(composed.apply(&term), second.apply(&first.apply(&term)));
        prop_assert_eq!(first.then(&more_general(&first, &composed).unwrap()), composed);
    }

    #[test]
    fn a_witness_is_one(general in any_substitution(), special in any_substitution()) {
        if let Ok(witness) = more_general(&general, &special) {
            prop_assert_eq!(general.then(&witness), special);
        }
    }

    #[test]
    fn an_instance_of_the_mgu_is_an_mgu_only_if_it_is_as_general(problem in any_problem(), more in any_substitution()) {
        if let MguOutcome::Unified(mgu) = problem.solve().0 {
            let candidate = mgu.then(&more);
            let as_general = more_general_on(&candidate, &mgu, &problem.terms.variables()).is_ok();
            match judge(&candidate, &problem.terms) {
                MguVerdict::Mgu { .. } => prop_assert!(as_general),
                MguVerdict::Unifier { .. } => prop_assert!(!as_general),
                verdict => prop_assert!(false, "{verdict:?}"),
            }
        }
    }

    #[test]
    fn a_substitution_reads_back_from_every_notation(substitution in any_substitution()) {
        let dialect = Dialect::default();
        for notation in Notation::ALL {
            let text = substitutions::written(&substitution, MguWording { notation: Some(notation), ..style_of(&dialect) });
            let read = read_substitution(&Source::new("", text.clone()), &dialect);
            prop_assert_eq!(read.map(|reading| reading.substitution()), Ok(substitution.clone()), "{}", text);
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(25))]

    #[test]
    fn a_step_fits_any_screen(problem in any_problem(), step in any::<prop::sample::Index>(), width in 0..130usize, height in 0..40usize) {
        let dialect = Dialect::default();
        for trace in Algorithm::ALL.map(|algorithm| algorithm.trace(&problem)) {
            let scene = Scene::new(&trace, step.index(trace.steps.len()), style_of(&dialect));
            let lines = scene.picture(&mut Aids::default(), width, height);
            prop_assert!(lines.len() <= height && lines.iter().all(|line| line.width() <= width));
            for scene in scenes(&trace, style_of(&dialect)) {
                prop_assert!(scene.says().to_string().ends_with('.'), "{}", scene.says());
            }
        }
    }
}

#[test]
fn an_exponential_mgu_neither_hangs_nor_floods() {
    let (dialect, problem) = (Dialect::default(), exponential(40));
    for algorithm in Algorithm::ALL {
        let trace = algorithm.trace(&problem);
        assert!(trace.outcome.mgu().is_some_and(|mgu| mgu.bindings().len() == 81), "{algorithm:?}");
        let mut plan = hornbook::unify::MguPlan::new(trace.problem.clone());
        plan.algorithm = trace.algorithm;
        let working = hornbook::unify::view::Working::without_choices(&plan, dialect.clone());
        let printed: Vec<String> = working.transcript(Default::default(), 80).iter().map(ToString::to_string).collect();
        assert!(printed.len() < 600 && printed.concat().len() < 60_000, "{algorithm:?}");
        assert!(printed.concat().contains("X40/g(X39,X39)"), "the mgu is given in terms of itself");
        for step in [trace.steps.len() / 2, trace.steps.len()] {
            assert!(!Scene::new(&trace, step, style_of(&dialect)).picture(&mut Aids::default(), 80, 18).is_empty());
        }
    }
}

#[test]
fn a_long_computation_is_abridged_but_has_its_outcome() {
    let list = |last: &str| format!("[{}{last}]", "X,".repeat(1200));
    let other = format!("[{}b]", "a,".repeat(1200));
    for algorithm in Algorithm::ALL {
        let trace = algorithm.trace(&problem(&list("Y"), &other));
        assert_eq!(trace.outcome.mgu().map(|mgu| mgu.bindings().len()), Some(2));
        assert_eq!(
            trace.steps.iter().any(|step| step.action == Action::Abridged),
            ![Algorithm::Robinson, Algorithm::Disagreement].contains(&algorithm)
        );
        assert!(matches!(algorithm.trace(&problem(&list("X"), &other)).outcome, MguOutcome::Failed(_)));
    }
}
