//! plunit: the verdicts, the reports, `run_tests`, and the list on the screen.

use crate::process::Folder;
use crate::terminal::Terminal;

const PROGRAM: &str = "twice(X, Y) :- Y is 2 * X.\nloop(X) :- loop(X).\n";

fn unit(tests: &str) -> String {
    format!(":- begin_tests(u).\n{tests}\n:- end_tests(u).\n")
}

fn with_tests(tests: &str) -> Folder {
    Folder::with(&[("p.pl", PROGRAM), ("p.plt", &unit(tests))])
}

/// The status of each test, and what is said of it.
fn verdicts(folder: &Folder, arguments: &[&str]) -> Vec<String> {
    let report = folder.run(&[&["test", "--json"], arguments].concat()).json();
    let line =
        |test: &serde_json::Value| format!("{} {}", test["status"].as_str().unwrap(), test["says"].as_str().unwrap());
    report["tests"].as_array().unwrap().iter().map(|test| line(test).trim_end().to_owned()).collect()
}

#[test]
fn verdicts_and_choice_points_are_those_of_swi_prolog() {
    let suite = include_str!("../peer/verdicts.plt");
    let ran = Folder::with(&[("v.plt", suite)]).run(&["test", "v.plt", "--json"]);
    let report = ran.json();
    let tests = report["tests"].as_array().unwrap();
    assert_eq!((ran.status, &ran.err[..], tests.len()), (1, "", suite.matches("\ntest(").count()));
    for test in tests {
        let verb = match (test["status"].as_str().unwrap(), test["choice_point"] == true) {
            ("passed", false) => "passes",
            ("passed", true) => "warns",
            ("failed", _) => "fails",
            _ => "skips",
        };
        assert!(test["name"].as_str().unwrap().starts_with(verb), "{test}");
    }
}

#[test]
fn a_failure_names_the_goal_that_failed_and_the_values_it_had() {
    let folder = with_tests(
        "test(a) :- X is 2 + 2, X == 5, twice(X, _).\n\
         test(b) :- twice(2, X), twice(X, 9).\n\
         test(c, [forall(member(N, [0,1])), true(X == 0)]) :- twice(N, X).\n\
         test(d, setup(fail)) :- true.\n\
         test(e, sometimes) :- true.",
    );
    let expected = [
        "failed expected: X==5\ngot: X = 4",
        "failed expected: twice(4,9) succeeds\ngot: it fails",
        "failed for: N = 1\nexpected: X==0\ngot: X = 2",
        "failed expected: its setup succeeds\ngot: fail fails",
        "failed mistake: sometimes is not an option that plunit has here",
    ];
    let verdicts = verdicts(&folder, &["p.pl"]);
    assert_eq!(verdicts.len(), expected.len());
    verdicts.iter().zip(expected).for_each(|(said, start)| assert!(said.starts_with(start), "{said}"));
}

#[test]
fn no_repair_makes_a_predicate_hold_of_anything() {
    let said = verdicts(&with_tests("test(b) :- twice(2, X), twice(X, 9)."), &["p.pl"]).concat();
    assert!(said.contains("9 is 2*4 fails") && !said.contains("remove"), "{said}");
}

#[test]
fn a_repair_may_rest_on_a_clause_that_the_run_asserts() {
    let program = ":- dynamic(seen/1).\nnext(X, Y) :- assertz(seen(X)), seen(Z), Y is Z - 1.\n";
    let folder = Folder::with(&[("p.pl", program), ("p.plt", &unit("test(a, true(Y == 8)) :- next(7, Y)."))]);
    let said = verdicts(&folder, &["p.pl"]).concat();
    assert!(said.contains("write + for -"), "{said}");
}

#[test]
fn a_loop_or_a_limit_fails_one_test_and_a_late_answer_is_no_loop() {
    let folder = with_tests(
        "test(a) :- loop(1).\n\
         test(b, fail) :- between(1, 900000, X), assertz(junk(X)), fail.\n\
         test(c, nondet) :- between(1, inf, X), X > 220000.\n\
         test(d, error(existence_error(_, _))) :- junk(_).",
    );
    let verdicts = verdicts(&folder, &["p.pl", "--steps", "250000"]);
    assert!(verdicts[0].contains("never ends") && verdicts[0].contains("loop(1)"), "{verdicts:?}");
    assert!(verdicts[1].starts_with("failed") && verdicts[1].contains("limit of 250,000 inferences"), "{verdicts:?}");
    assert_eq!(verdicts[2..], ["passed", "passed"]);
}

#[test]
fn each_file_of_a_pair_finds_the_other_and_words_become_argv() {
    let tests = unit("test(a, condition(current_prolog_flag(argv, ['--all']))) :- twice(1, 2).");
    let folder = Folder::with(&[("p.pl", PROGRAM), ("p_tests.plt", &tests), ("alone.pl", PROGRAM)]);
    assert_eq!(verdicts(&folder, &["p.pl", "--", "--all"]), ["passed"]);
    assert_eq!(verdicts(&folder, &["p_tests.plt", "--", "--all"]), ["passed"]);
    assert!(verdicts(&folder, &["p.pl", "p_tests.plt"])[0].starts_with("skipped"));
    assert_eq!(folder.run(&["test", "p.pl"]).status, 0);
    let ran = folder.run(&["test", "alone.pl"]);
    assert!(ran.status == 2 && ran.err.contains("there are no tests"), "{ran:?}");
}

#[test]
fn a_file_that_runs_its_tests_and_halts_has_them_run_once() {
    let folder = Folder::with(&[("p.pl", &(unit("test(a) :- write(ran).") + ":- run_tests, halt.\n"))]);
    let ran = folder.run(&["test", "p.pl"]);
    assert_eq!((ran.status, ran.printed().matches("ran").count()), (0, 1));
}

#[test]
fn junit_holds_any_text() {
    let folder = with_tests(
        "test('<a&\\e\\xFFFF\\') :- write('</x>\\e'), fail.\ntest(b, blocked(no)) :- true.\ntest(c) :- true.",
    );
    assert_eq!(folder.run(&["test", "p.pl", "--format", "junit", "-o", "r.xml"]).status, 1);
    let xml = folder.read("r.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    let find = |tag: &str| document.descendants().find(|node| node.has_tag_name(tag)).unwrap();
    assert_eq!(
        ["tests", "failures", "skipped"].map(|count| find("testsuite").attribute(count).unwrap()),
        ["3", "1", "1"]
    );
    assert_eq!(find("failure").parent().unwrap().attribute("name"), Some("<a&\\x1B\\\\xFFFF\\"));
    assert_eq!(find("system-out").text(), Some("</x>\\x1B\\"));
    assert_eq!(folder.run(&["test", "p.pl", "-o", "p.plt"]).status, 2);
}

#[test]
fn run_tests_works_in_a_query_and_at_the_top_level() {
    let folder = with_tests("test(good) :- twice(1, 2).\ntest(bad) :- twice(1, 3).");
    let ran = folder.run(&["run", "p.pl", "--quiet", "-q", "run_tests"]);
    assert!(ran.status == 1 && ran.out.ends_with("1 passed, 1 failed.\nfalse\n"), "{ran:?}");
    let ran = folder.feed(&["repl", "p.pl"], "load_test_files([]).\nmake.\nrun_tests(u:good).\nrun_tests(v).\n");
    assert!(
        ran.out.ends_with("good\n1 passed.\ntrue.\n") && ran.err.contains("existence_error(unit_test,v)"),
        "{ran:?}"
    );
}

#[test]
fn check_takes_tests_and_helpers_for_what_they_are() {
    let helper = |name| {
        format!(
            ":- begin_tests({name}).\ntest(a) :- h(1).\nh(1).\ntest(b, fail) :- h(2).\ntest(c) :- h(1).\n:- end_tests({name}).\n"
        )
    };
    let ran = Folder::with(&[("t.plt", &(helper("u") + &helper("v")))]).run(&["check", "t.plt"]);
    assert_eq!(ran.parts(), (0, "No mistakes found.\n".into(), String::new()));
}

#[test]
fn watching_runs_the_tests_again_when_a_file_is_saved() {
    let folder = with_tests("test(a) :- twice(1, 3).");
    let mut session = folder.open(&["test", "p.pl", "--watch"]);
    let shows =
        |text| move |screen: &vt100::Screen| screen.contents().contains(text) && screen.contents().contains("Waiting");
    session.until(shows("1 failed"));
    folder.write("p.pl", "twice(1, 3");
    session.until(shows("error"));
    folder.write("p.pl", "twice(1, 3).\n");
    session.until(shows("1 passed")).send("\x03").succeeded();
}

#[test]
fn the_list_opens_a_test_at_the_step_that_decided_it() {
    let tests = unit(
        "test(good) :- assertz(kept(4)).\n\
         test(wrong) :- kept(X), twice(X, Y), Y == 9.\n\
         test(extra, all(X == [a,c])) :- member(X, [a,b,c]).\n\
         test(raises) :- twice(_, _).",
    );
    let mut terminal = Terminal::stepping(&format!("{PROGRAM}{tests}"), "", 80, 24);
    terminal.shows("1 passed, 3 failed").shows("▶ ✗ wrong").shows("Y = 8");
    terminal.press("Enter").shows("8==9 is built in, and fails");
    terminal.press("Esc ; Enter").shows("▶ □ X = b");
    terminal.press("Esc ; Enter").shows("unbound");
    terminal.press("Esc e Esc").shows("1 passed, 3 failed");
}
