//! One feature beside another: whatever two of them both say, they say alike.

use std::time::Duration;

use hornbook::engine::{self, HeadlessHost, Limits, Options, Query, Stop};
use hornbook::job;
use hornbook::syntax::{Source, read_query};

use crate::process::{Folder, Ran};
use crate::terminal::Terminal;

const FREE: &str = "free(S) :- \\+ booked(S), seat(S).\nseat(1). seat(2). booked(1).\n";
const COUNT: &str = "count(N) :- N > 5, M is N+1, count(M).\ncount(5).\n";

fn on(program: &str, command: &str, query: &str, flags: &[&str]) -> Ran {
    Folder::with(&[("a.pl", program)]).run(&[&[command, "a.pl", "-q", query], flags].concat())
}

fn codes(program: &str, query: &str) -> Vec<String> {
    let found = on(program, "check", query, &["--json"]).json();
    found["diagnostics"].as_array().unwrap().iter().map(|it| it["code"].as_str().unwrap().to_owned()).collect()
}

/// What a student is told, whose `p/1` should give `done`.
fn feedback(program: &str) -> String {
    let exercise = "```exercise write\nid: it\ndefine: p/1\nallow: is, =, <, >, >=, !, retract, assertz\n```\n\
                    ```tests\n?- p(X).\n```\n```prolog solution\np(done).\n```\n### Hint\nA fact will do.\n";
    let lesson = crate::lessons::with_page(exercise);
    let folder = Folder::with(&[("it.md", &lesson), ("class/ann.pl", program)]);
    folder.run(&["lesson", "grade", "it.md", "class", "--json"]).json()["students"][0]["exercises"][0]["feedback"]
        .to_string()
}

#[test]
fn every_negation_flounders_for_run_check_why_the_screen_and_each_drawing() {
    for negation in ["\\+ booked(S)", "not(booked(S))", "tnot(booked(S))"] {
        let program = FREE.replace("\\+ booked(S)", negation);
        assert!(on(&program, "run", "free(S)", &[]).err.contains("flounders"), "{negation}");
        assert_eq!(codes(&program, "true"), codes(FREE, "true"), "{negation}");
        assert_eq!(on(&program, "why", "free(S)", &["--json"]).json()["floundering"][0]["unbound"][0], "S");
        Terminal::stepping(&program, "free(S)", 100, 30).press("Space").shows("⚠ flounders");
        for format in ["text", "svg", "dot", "mermaid", "latex", "html"] {
            assert!(on(&program, "tree", "free(S)", &["--format", format]).out.contains("flounders"), "{format}");
        }
    }
    assert!(!codes(FREE, "true").is_empty());
}

#[test]
fn check_looks_inside_every_goal_argument_that_run_calls() {
    for body in [
        "forall(member(X,[1]), nosuch(X))",
        "foreach(member(X,[1]), nosuch(X))",
        "convlist(nosuch,[1],_)",
        "maplist([X]>>nosuch(X), [1])",
        "aggregate_all(count, nosuch(_), _)",
        "with_output_to(atom(_), nosuch)",
    ] {
        let program = format!("a :- {body}.\n");
        assert!(on(&program, "run", "a", &[]).err.contains("existence_error"), "{body}");
        assert!(on(&program, "check", "true", &[]).out.contains("nosuch/"), "{body}");
    }
}

#[test]
fn breadth_first_search_refuses_all_that_writes() {
    for body in ["write(a)", "write_ln(a)", "writef(a)", "print(a)", "foreach(member(X,[1]), write(X))"] {
        let program = format!("p :- {body}.\n");
        assert_ne!(on(&program, "run", "p", &["--json"]).json()["output"], "", "{body}");
        assert_eq!(on(&program, "run", "p", &["--search", "breadth"]).status, 2, "{body}");
    }
}

#[test]
fn a_loop_that_why_proves_is_one_for_check_and_for_marking() {
    assert_eq!(on(COUNT, "why", "count(6)", &["--json"]).json()["outcomes"][0], "diverges");
    assert!(codes(COUNT, "count(6)").contains(&"repeating-goal".into()));
    assert!(feedback("p(X) :- up(0,X).\nup(N,X) :- M is N+1, up(M,X).\n").contains("diverges"));
}

#[test]
fn a_long_search_that_ends_is_no_loop_for_anyone() {
    let program =
        ":- dynamic n/1.\nn(0).\np(X) :- retract(n(N)), N < 400000, !, M is N+1, assertz(n(M)), p(X).\np(done).\n";
    assert_eq!(on(program, "why", "p(X)", &["--json", "--steps", "20000"]).json()["loop"], serde_json::Value::Null);
    assert!(!codes(program, "p(X)").contains(&"repeating-goal".into()));
    let told = feedback(program);
    assert!(told.contains("stopped after") && !told.contains("diverges") && !told.contains("same goal"), "{told}");
}

#[test]
fn an_answer_is_written_alike_by_run_why_and_model() {
    let program = "same(a,b) :- !.\nsame(X,X).\n";
    assert!(on(program, "run", "same(P,Q)", &["--ignore-cuts"]).out.ends_with("P = Q\n"));
    assert_eq!(on(program, "why", "same(P,Q)", &["--json"]).json()["cuts"][0]["removed"][0], "P = Q");
    assert!(on("same(X,X).\n", "model", "same(P,Q)", &[]).out.contains("P = Q is"));
}

#[test]
fn under_ascii_no_command_prints_anything_else() {
    let program = "p(X) :- q(X), \\+ r(X).\nq(a). q(b). r(a).\n";
    for (command, flags) in
        [("tree", &[][..]), ("tree", &["--derivation"]), ("trace", &[]), ("why", &[]), ("model", &[]), ("forward", &[])]
    {
        let printed = on(program, command, "p(X)", &[flags, &["--ascii"]].concat()).printed();
        assert!(printed.is_ascii() && printed.len() > 40, "{command}: {printed}");
    }
}

#[test]
fn a_time_limit_is_named_as_one() {
    let program = engine::library();
    let goal = read_query(&Source::new("query", "repeat, fail"), &program.dialect).unwrap().to_term();
    let query = Query::new(program, goal, Options::default(), Limits { answers: None, steps: u64::MAX });
    let stop = job::complete(query.with_time_limit(Duration::ZERO).start().finish(&mut HeadlessHost::default()));
    assert_eq!((stop, stop.name()), (Stop::TimeLimit, "time-limit"));
}

#[test]
fn why_counts_the_steps_that_the_screen_numbers() {
    let program = "q(a). q(b). q(c). r(c).\n";
    assert!(on(program, "why", "q(X), r(X)", &[]).out.contains("ends after 7 steps"));
    Terminal::stepping(program, "q(X), r(X)", 100, 30)
        .press("End")
        .shows("7/7")
        .press("w")
        .shows("ends after 7 steps")
        .shows("Go to step 7");
}
