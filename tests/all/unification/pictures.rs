//! What a screen shows of a step.

use hornbook::syntax::{Dialect, Operators, WriteOptions, Writer};
use hornbook::unify::view::{Aids, Scene};
use hornbook::unify::{Algorithm, MguProblem};

use super::{problem, style_of, term};

fn picture(algorithm: Algorithm, problem: &MguProblem, step: usize) -> String {
    let (dialect, trace) = (Dialect::default(), algorithm.trace(problem));
    let lines = Scene::new(&trace, step, style_of(&dialect)).picture(&mut Aids::default(), 78, 17);
    lines.iter().map(|line| format!("{}\n", line.to_string().trim_end())).collect()
}

#[test]
fn the_pair_that_is_compared_is_lit_in_both_trees() {
    for algorithm in Algorithm::ALL {
        let picture = picture(algorithm, &problem("p(X,f(X,c))", "p(a,f(b,c))"), usize::MAX);
        assert!(picture.contains("▸a◂") && picture.contains("▸b◂") && picture.contains("✗ no unifier"), "{picture}");
    }
}

#[test]
fn a_difference_deep_in_a_long_term_stays_in_view() {
    let list = |last: &str| format!("[{}{last}]", "element,".repeat(30));
    let picture = picture(Algorithm::Robinson, &problem(&list("a"), &list("b")), 1);
    assert!(picture.contains("▸a◂") && picture.contains("▸b◂") && picture.contains("element,b]"), "{picture}");
}

#[test]
fn the_call_stack_holds_only_the_open_calls() {
    let picture = picture(Algorithm::Aima, &problem("p(X,Y)", "p(a,b)"), 7);
    assert!(picture.contains("UNIFY(⟨Y⟩, ⟨b⟩, θ)") && picture.contains("θ = {X/a, Y/b}"), "{picture}");
    assert!(!picture.contains("UNIFY(X, a, θ)"), "{picture}");
}

#[test]
fn a_subterm_is_found_in_the_text_whatever_the_sugar() {
    let operators = Operators::default();
    for (text, way, part) in [
        ("f(a,g(a))", &[1, 0][..], "a"),
        ("(1+2)*3", &[0], "(1+2)"),
        ("a mod b", &[1], "b"),
        ("[a,b,c]", &[1], "b,c"),
        ("[a|T]", &[1], "T"),
        ("[a,b]", &[1, 1], "]"),
    ] {
        let (written, marked) = Writer::new(&operators, WriteOptions::WRITEQ).write_marked(&term(text), way);
        assert_eq!((&written[..], &written[marked.unwrap()]), (text, part));
    }
}

#[test]
fn terms_can_be_written_without_sugar_and_numerals_short() {
    let operators = Operators::default();
    let plain = |text| Writer::new(&operators, WriteOptions::WRITEQ.without_sugar()).write(&term(text));
    assert_eq!([plain("1+3*4"), plain("[1]")], ["+(1,*(3,4))", ".(1,[])"]);
    assert_eq!(term(&plain("f([1,2],-a)")), term("f([1,2],-a)"));
    let short = |text: &str| {
        Writer::new(&operators, WriteOptions { short_numerals: true, ..WriteOptions::WRITEQ }).write(&term(text))
    };
    assert_eq!(short("p(s(s(s(0))),s(s(X)),f(f(f(0))))"), "p(s³(0),s(s(X)),f(f(f(0))))");
    assert_eq!(short(&format!("{}N{}", "succ(".repeat(12), ")".repeat(12))), "succ¹²(N)");
}
