//! What is too long for its room is shortened by depth and in the middle.

use hornbook::doc::{DisplayOptions, WHOLE, width};
use hornbook::syntax::{Dialect, Operator, Source, read_term};
use hornbook::term::Term;
use proptest::prelude::*;

fn term(text: &str) -> Term {
    read_term(&Source::new("", text), &Dialect::default()).unwrap().to_term()
}

fn within(text: &str, columns: usize) -> String {
    DisplayOptions::default().printer(&Dialect::default().operators).goal(&term(text), columns)
}

fn numbers(last: u32) -> String {
    format!("{:?}", Vec::from_iter(1..=last))
}

#[test]
fn the_end_of_a_list_and_the_last_argument_stay() {
    let short = within(&format!("reverse({}, [], Result)", numbers(200)), 40);
    assert!(
        short.starts_with("reverse([1,2,") && short.contains(",…,") && short.ends_with("200],[],Result)"),
        "{short}"
    );
}

#[test]
fn a_long_integer_keeps_its_two_ends() {
    let short = within(&format!("f(123456{}654321)", "0".repeat(20_000)), 60);
    assert!(short.starts_with("f(1234") && short.contains('…') && short.contains("654321"), "{short}");
}

#[test]
fn the_argument_that_a_sentence_is_about_is_kept() {
    let goal = term(&format!("p({0}, f(g(h(here))), {0})", numbers(50)));
    let short = DisplayOptions::default().printer(&Dialect::default().operators).goal_about(&goal, 1, 30);
    assert!(short.contains("f(g(h(here)))"), "{short}");
}

fn any_term() -> impl Strategy<Value = String> {
    prop::sample::select(&["a", "bcdefghij", "X", "12345", "[]"][..]).prop_map(String::from).prop_recursive(
        5,
        80,
        12,
        |inner| {
            (0..3, prop::collection::vec(inner, 1..12)).prop_map(|(form, parts)| match form {
                0 => format!("func({})", parts.join(",")),
                1 => format!("[{}]", parts.join(",")),
                _ => format!("({})", parts.join("+")),
            })
        },
    )
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn it_fits_with_its_brackets_balanced(text in any_term(), columns in 1..80usize) {
        let (short, whole) = (within(&text, columns), within(&text, WHOLE));
        prop_assert!(width(&short) <= columns, "{short}");
        prop_assert_eq!(short == whole, width(&whole) <= columns);
        for (open, close) in [('(', ')'), ('[', ']')] {
            prop_assert_eq!(short.matches(open).count(), short.matches(close).count(), "{}", short);
        }
    }

    #[test]
    fn two_terms_that_differ_never_print_alike(text in any_term(), columns in 12..60usize) {
        let terms = ["one", "two"].map(|leaf| term(&format!("f({text}, g(g(g(g(g(g({leaf})))))), {text})")));
        let [one, other] = DisplayOptions::default().printer(&Dialect::default().operators).pair(terms.each_ref(), Operator::SIDE, columns);
        prop_assert_ne!(one, other);
    }
}

#[test]
fn a_loop_is_never_explained_by_two_calls_that_print_the_same() {
    let state = "state(a_rather_long_name,another_rather_long_name)";
    let program = format!("p(Seen) :- p([{state},Seen]).");
    let query = format!("p([{state},[{state},[{state}]]])");
    let said = crate::binary::hornbook(&program, &["why", "-", "-q", &query]).1.replace('\n', " ");
    let (call, rest) =
        said.split_once("The call ").unwrap().1.split_once(" on line 1 differs from its ancestor ").unwrap();
    assert!(!rest.starts_with(&format!("{call} in")), "{said}");
}
