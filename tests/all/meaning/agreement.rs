//! On random programs without functors, every way of finding answers finds the same ones.

use std::collections::BTreeSet;

use hornbook::doc::Step;
use hornbook::engine::{Limits, Options, Strategy};
use hornbook::record::Selection;
use hornbook::trace::narration::narrate;
use hornbook::trace::ports::{self, Boxes};
use hornbook::trace::{Wording, tables, tree};
use proptest::prelude::*;

use super::session;
use crate::prolog::{machine, transcript};

const CONSTANTS: [&str; 3] = ["a", "b", "c"];
const TERMS: [&str; 8] = ["a", "b", "c", "X", "X", "Y", "Y", "Z"];
/// Two to a stratum.
const PREDICATES: [&str; 4] = ["p", "q", "r", "s"];

type Atom = (usize, usize, usize);
/// A head, a body, and perhaps a negated atom.
type Clause = (Atom, Vec<Atom>, Option<Atom>);

fn clauses() -> impl proptest::strategy::Strategy<Value = Vec<Clause>> {
    let atom = || (0..PREDICATES.len(), 0..TERMS.len(), 0..TERMS.len());
    prop::collection::vec((atom(), prop::collection::vec(atom(), 0..3), prop::option::weighted(0.3, atom())), 3..10)
}

/// With `negation`, the first two predicates are the lower stratum, and a negation's variables are bound before it.
fn text(clauses: &[Clause], negation: bool) -> String {
    let mut text = ":- dynamic p/2, q/2, r/2, s/2.\nd(a). d(b). d(c).\n".to_owned();
    for (head, body, negated) in clauses {
        let atom = |(name, x, y): Atom, most: usize| format!("{}({},{})", PREDICATES[name % most], TERMS[x], TERMS[y]);
        let most = if negation && head.0 < 2 { 2 } else { 4 };
        let negated = negated.filter(|_| negation && head.0 >= 2);
        let negated = negated.map(|it| format!("d({}), d({}), \\+ {}", TERMS[it.1], TERMS[it.2], atom(it, 2)));
        let goals: Vec<String> =
            body.iter().map(|goal| atom(*goal, most)).chain(negated).chain(["true".into()]).collect();
        text += &format!("{} :- {}.\n", atom(*head, 4), goals.join(", "));
    }
    text
}

/// By the definition: every ground instance of every clause, again and again.
fn naive(clauses: &[Clause], negation: bool) -> BTreeSet<(usize, usize, usize)> {
    let mut model = BTreeSet::new();
    for stratum in [2, 4] {
        while {
            let before = model.len();
            for ((head, body, negated), values) in clauses.iter().flat_map(|it| (0..27).map(move |values| (it, values)))
            {
                let value =
                    |term: usize| [0, 1, 2, values % 3, values % 3, values / 3 % 3, values / 3 % 3, values / 9][term];
                let ground = |(name, x, y): Atom, most: usize| (name % most, value(x), value(y));
                let most = if negation && head.0 < 2 { 2 } else { 4 };
                let is_denied = negation && head.0 >= 2 && negated.is_some_and(|it| model.contains(&ground(it, 2)));
                if head.0 < stratum && !is_denied && body.iter().all(|goal| model.contains(&ground(*goal, most))) {
                    model.insert(ground(*head, 4));
                }
            }
            model.len() > before
        } {}
    }
    model
}

/// The ground answers, unless the search did not end.
fn answers(program: &str, name: &str, options: Options, steps: u64) -> Option<BTreeSet<String>> {
    let query = format!("{name}(A,B), d(A), d(B)");
    let (lines, _) = transcript(machine(program, &query, options), Limits { answers: None, steps });
    lines.iter().all(|line| line.starts_with("A = ")).then(|| lines.into_iter().collect())
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn the_least_model_tabling_and_depth_first_search_agree(clauses in clauses(), negation: bool, declared in 0..16usize) {
        let (program, truth) = (text(&clauses, negation), naive(&clauses, negation));
        let session = session(&program);
        let mut model = session.model.as_ref().unwrap().borrow_mut();
        prop_assert!(model.is_fixpoint());
        let some: Vec<String> = (0..4).filter(|bit| declared >> bit & 1 == 1).map(|it| format!("{}/2", PREDICATES[it])).collect();
        let partly = format!(":- table [{}].\n{program}", some.join(","));
        for (index, name) in PREDICATES.into_iter().enumerate() {
            let atoms = truth.iter().filter(|atom| atom.0 == index);
            let expected: BTreeSet<_> = atoms.map(|(_, x, y)| format!("A = {}, B = {}", CONSTANTS[*x], CONSTANTS[*y])).collect();
            let query = session.wording.read(&hornbook::syntax::Source::new("", format!("{name}(A,B), d(A), d(B)"))).unwrap();
            let variables = hornbook::engine::shown_variables(&query);
            let truths = model.truths(&query).unwrap().answers;
            let found: BTreeSet<_> = truths.iter().map(|truth| session.wording.answer(&variables, &truth.values)).collect();
            prop_assert_eq!(&found, &expected, "the model of\n{}", program);

            let tabled = Options { strategy: Strategy::Tabled, ..Options::default() };
            let mut ways = vec![tabled.clone(), Options { record: true, ..tabled.clone() }];
            ways.extend((!negation).then_some(Options { selection: Selection::Right, ..tabled }));
            for options in ways {
                prop_assert_eq!(answers(&program, name, options, 200_000), Some(expected.clone()), "tabled\n{}", program);
            }
            for source in [&program, &partly] {
                let ended = answers(source, name, Options::default(), 2000);
                prop_assert!(ended.is_none_or(|ended| ended == expected), "depth first\n{}", source);
            }
        }
    }

    #[test]
    fn every_step_of_a_tabled_search_can_be_told_and_its_record_has_the_same_answers(clauses in clauses(), negation: bool) {
        let options = Options { record: true, strategy: Strategy::Tabled, ..Options::default() };
        let limits = Limits { answers: None, steps: 120 };
        let (lines, machine) = transcript(machine(&text(&clauses, negation), "r(A,B)", options), limits);
        let (reading, mut boxes) = (machine.reading().unwrap(), Boxes::default());
        let wording = Wording::new(reading, Default::default());
        boxes.reach(&reading, reading.record.newest());
        let mut traced = Vec::new();
        for step in (0..=reading.last_step().0).map(Step) {
            let said = narrate(wording, step.into()).to_string();
            let is_about_a_call = !said.contains("true");
            prop_assert!(!(is_about_a_call && said.contains("built in")), "{}", said);
            prop_assert!(!tables::pane(&wording, step, 60).0.is_empty());
            let lines = ports::lines(wording, &boxes, step, 200).map(|line| line.to_string());
            // A trace also names what an answer leaves unbound.
let bound = |answer: &str| Vec::from_iter(answer.split(", ").filter(|part| !part.ends_with(" unbound"))).join(", ");
traced.extend(lines.filter_map(|line| line.strip_prefix("□ ").map(bound)));
        }
        prop_assert_eq!(traced, lines.into_iter().filter(|line| line != "step-limit").collect::<Vec<_>>());
        prop_assert!(tree::text(wording, 100, usize::MAX).count() > 0);
    }
}
