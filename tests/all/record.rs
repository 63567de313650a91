//! What the record says, and the laws that it keeps.

use hornbook::doc::{DisplayOptions, Step};
use hornbook::engine::{Limits, Machine, Options};
use hornbook::record::{RecordView, Status, TreeNode};
use hornbook::syntax::writeq;
use hornbook::term::packed::{Bindings, Value};
use hornbook::term::{Functor, Term, TermView};
use hornbook::trace::narration::narrate;
use hornbook::trace::tree::walk;
use hornbook::trace::{Cursor, Wording, attempts, unifications};
use hornbook::unify::{Algorithm, MguOutcome};
use proptest::prelude::*;

use crate::prolog::{machine, recording, transcript};

const LIMITS: Limits = Limits { answers: Some(8), steps: 150 };

fn recorded(program: &str, query: &str, options: Options) -> Machine {
    transcript(machine(program, query, options), LIMITS).1
}

/// A line for each node: its depth as indentation, its goals, and its status unless it is inner.
fn outline(machine: &Machine) -> Vec<String> {
    let reading = machine.reading().unwrap();
    let line = |visit: hornbook::trace::tree::Visit| {
        let resolvent = reading.resolvent(visit.spot);
        let goals = resolvent
            .goals(99)
            .into_iter()
            .map(|goal| writeq(resolvent.after.view(goal), &reading.program.dialect.operators));
        let marks = [
            ("side", visit.side_root),
            ("more", resolvent.is_more()),
            (visit.status.name(), visit.status != Status::Inner),
        ];
        let marks = marks.into_iter().filter(|(_, set)| *set).map(|(mark, _)| format!("<{mark}>"));
        " ".repeat(visit.depth) + &goals.chain(marks).collect::<Vec<_>>().join(" ")
    };
    walk(reading, reading.last_step()).map(line).collect()
}

#[track_caller]
fn tree(program: &str, query: &str, expected: &[&str]) {
    assert_eq!(outline(&recorded(program, query, recording())), expected);
}

fn sentences(program: &str, query: &str) -> Vec<String> {
    let machine = recorded(program, query, recording());
    let wording = Wording::new(machine.reading().unwrap(), DisplayOptions::default());
    (0..=wording.reading.last_step().0).map(|step| narrate(wording, Step(step).into()).to_string()).collect()
}

#[test]
fn a_cut_leaves_the_resolvents_that_would_have_followed() {
    let program = "p(X) :- q(X), !. p(f(Y)) :- q(Y). p(z) :- fail. q(a). q(b).";
    tree(
        program,
        "p(A)",
        &["p(A)", " q(A) !", "  !", "   <success>", "  ! <pruned>", " q(Y3) <pruned>", " fail <pruned>"],
    );
    tree(program, "p(a)", &["p(a)", " q(a) !", "  !", "   <success>"]);
}

#[test]
fn a_negation_stops_its_side_tree_at_the_first_success() {
    tree("q(a). q(b).", "\\+ q(_X)", &["\\+q(_X) <failure>", " q(_X) <side>", "  <success>", "  <pruned>"]);
    tree("q(a).", "\\+ q(b), true", &["\\+q(b) true", " q(b) <side> <failure>", " true", "  <success>"]);
}

#[test]
fn a_condition_hands_its_bindings_to_the_main_tree() {
    tree("q(a).", "(q(X) -> q(X) ; fail)", &["q(X)->q(X);fail", " q(X) <side>", "  <success>", " q(a)", "  <success>"]);
}

#[test]
fn a_library_predicate_is_one_step_until_it_is_opened() {
    let query = "member(X, [a,b,c]), X = b, !";
    let closed =
        ["member(X,[a,b,c]) X=b !", " a=b ! <failure>", " b=b !", "  !", "   <success>", " X=b ! <more> <pruned>"];
    tree("", query, &closed);
    tree("", "member(x, [a])", &["member(x,[a]) <failure>"]);
    assert_eq!(sentences("", "member(x, [])")[1], "member(x,[]) has no solution, so this branch fails.");
    let opened = recorded("", "member(x, [a])", Options { opened: vec![Functor::new("member", 2)], ..recording() });
    assert_eq!(outline(&opened), ["member(x,[a])", " member(x,[]) <failure>"]);
}

#[test]
fn an_error_is_a_node_and_a_limit_leaves_one_open() {
    tree("", "catch(_X is a, _, true)", &["catch(_X is a,_0,true)", " _X is a <error>", " true", "  <success>"]);
    assert!(outline(&recorded("p :- p.", "p", recording())).last().unwrap().ends_with("p <open>"));
}

#[test]
fn renamed_variables_avoid_the_names_in_the_source() {
    tree("p :- q(X, X1, _, _). q(_, _, _, _) :- fail.", "p", &["p", " q(X_1,X1_1,_A1,_B1)", "  fail <failure>"]);
}

#[test]
fn each_step_has_its_sentence() {
    let program = "ripe(lemon).\nripe(fig).\nsweet(fig).\nsnack(F) :- ripe(F), sweet(F).";
    let expected = [
        "The query is the root of the tree. Prolog starts on its one goal, snack(X).",
        "snack(X) unifies with the head of line 4. Its body replaces the goal.",
        "ripe(X) unifies with the head of line 1, binding X/lemon. It is a fact, so the goal is solved.",
        "sweet(lemon) fails: its one clause does not match. Line 3: in the 1st argument, lemon clashes with fig.",
        "Prolog backtracks to the latest choice, ripe(X), though it had succeeded, and undoes X/lemon. \
         The next clause that matches is line 2, binding X/fig.",
        "sweet(fig) unifies with the head of line 3. No goal is left, and the answer is X = fig.",
        "No choice is left to go back to. The search is over, and its one answer is X = fig.",
    ];
    assert_eq!(sentences(program, "snack(X)"), expected);
}

#[test]
fn heads_that_the_index_skips_are_still_tried_in_order() {
    let machine = recorded("k(a, 1).\nk(b, 2).\nk(c, 3).\nonly(X) :- k(X, _), !.", "k(b, _), only(a)", recording());
    let reading = machine.reading().unwrap();
    let lines = |step| {
        attempts(&reading, Step(step)).map(|attempt| reading.program.line_of(attempt.clause).unwrap().1).collect()
    };
    let tried: Vec<Vec<usize>> = (1..=reading.last_step().0).map(lines).collect();
    // At the end the first goal tries line 3. The cut has spared the second that.
    assert_eq!(tried, [vec![1], vec![], vec![], vec![], vec![3]]);
}

fn any_goal() -> impl Strategy<Value = String> {
    let term = prop::sample::select("a b X Y Z _ f(X) f(a) [X|Y] [a,Z] []".split(' ').collect::<Vec<_>>());
    let name = prop::sample::select(vec!["p", "p", "q", "q", "r", "r", "=", "\\=", "member", "dif"]);
    let call = (name, term.clone(), term).prop_map(|(name, left, right)| format!("{name}({left},{right})"));
    let rare = prop::sample::select(vec!["fail", "throw(a)", "assertz(r(b,b))", "retract(r(_,_))", "write(w)"]);
    prop_oneof![12 => call, 3 => Just("!".to_owned()), 1 => rare.prop_map(str::to_owned)].prop_recursive(
        2,
        4,
        2,
        |goal| {
            let forms = [
                "(A;B)",
                "(A -> B ; q(X,X))",
                "(A *-> B ; true)",
                "\\+ (A,B)",
                "findall(X,(A,B),Y)",
                "catch(A,_,B)",
                "call((A,B))",
            ];
            (prop::sample::select(forms.to_vec()), goal.clone(), goal)
                .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
        },
    )
}

fn any_task() -> impl Strategy<Value = (String, String)> {
    let term = prop::sample::select("a b X Y _ f(X) f(Z) [X|Z] []".split(' ').collect::<Vec<_>>());
    let body = prop::collection::vec(any_goal(), 0..3)
        .prop_map(|goals| if goals.is_empty() { String::new() } else { format!(" :- {}", goals.join(", ")) });
    let clause = ("[pqr]", term.clone(), term, body)
        .prop_map(|(name, left, right, body)| format!("{name}({left},{right}){body}.\n"));
    let program = prop::collection::vec(clause, 4..14)
        .prop_map(|clauses| ":- dynamic p/2, q/2, r/2.\n".to_owned() + &clauses.concat());
    (program, any_goal().prop_map(|goal| format!("p(X,Y), {goal}")))
}

/// Works a step again with owned terms, sharing nothing with the engine but what the record says.
fn rework(reading: RecordView, spot: TreeNode) -> Result<(), TestCaseError> {
    let resolvent = reading.resolvent(spot);
    let (Some(parent), Some(head)) = (reading.parent_of(spot), resolvent.head()) else { return Ok(()) };
    let before = |values: Vec<Value>| {
        values.into_iter().map(|value| Term::copy_of(resolvent.before.view(value))).collect::<Option<Vec<_>>>()
    };
    let after = |values: Vec<Value>| {
        values.into_iter().map(|value| Term::copy_of(resolvent.after.view(value))).collect::<Option<Vec<_>>>()
    };
    let vars: Vec<Value> = resolvent.mgu(usize::MAX).into_iter().map(Value::var).collect();
    let parts = [
        before(reading.resolvent(TreeNode::Node(parent)).goals(999)),
        before(vec![head]),
        before(resolvent.body()),
        before(vars.clone()),
    ];
    // A cyclic term has no owned form.
    let ([Some(goals), Some(head), Some(body), Some(vars)], Some(values), Some(child)) =
        (parts, after(vars), after(resolvent.goals(999)))
    else {
        return Ok(());
    };
    let apply = |term: &Term| {
        term.substitute(|name| vars.iter().position(|var| *var == Term::Var(name)).map(|index| values[index].clone()))
    };
    let clause = Term::list([head.clone(), body.clone()].concat());
    prop_assert!(clause.variables().all(|var| goals.iter().all(|goal| goal.variables().all(|other| other != var))));
    prop_assert_eq!(apply(&head[0]), apply(&goals[0]));
    prop_assert_eq!(body.iter().chain(&goals[1..]).map(apply).collect::<Vec<_>>(), child);

    // As of step 0 no node has failed yet, so it is the edge that opens.
    let opened = unifications(Wording::new(reading, DisplayOptions::default()), Cursor::default(), Some(spot)).unwrap();
    if let MguOutcome::Unified(mgu) = Algorithm::MartelliMontanari.trace(&opened[0].problem).outcome {
        prop_assert_eq!(
            mgu.apply(&Term::list([clause.clone(), goals[0].clone()])),
            apply(&Term::list([clause, goals[0].clone()]))
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(crate::seeded(120))]

    #[test]
    fn recorded_and_unrecorded_runs_agree((program, query) in any_task()) {
        let [(plain, without), (kept, with)] = [Options::default(), recording()].map(|options| transcript(machine(&program, &query, options), LIMITS));
        prop_assert_eq!(plain, kept);
        prop_assert_eq!(without.steps(), with.steps());
    }

    #[test]
    fn every_mgu_gives_its_child_and_is_the_one_that_enter_computes((program, query) in any_task()) {
        let machine = recorded(&program, &query, recording());
        let reading = machine.reading().unwrap();
        let visits: Vec<_> = walk(reading, reading.last_step()).collect();
        visits.iter().try_for_each(|visit| rework(reading, visit.spot))?;
        for (status, count) in reading.census() {
            prop_assert_eq!(count, visits.iter().filter(|visit| visit.status == status).count(), "{:?}", status);
        }
    }

    #[test]
    fn no_head_that_is_said_to_clash_unifies((program, query) in any_task()) {
        let machine = recorded(&program, &query, recording());
        let reading = machine.reading().unwrap();
        for attempt in (1..=reading.last_step().0).flat_map(|step| attempts(&reading, Step(step))) {
            let constrained = !reading.scope(attempt.node).constraints().is_empty();
            prop_assert!(constrained || reading.clash(attempt.node, attempt.clause).is_some(), "{:?}", attempt);
        }
    }
}
