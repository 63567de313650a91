//! The warnings that `run` prints of a program.

use crate::process::{Folder, Ran};

const SINGLETON: &str = "p(1).\nq(X, Unused) :- p(X).\n";

fn run(program: &str, arguments: &[&str]) -> Ran {
    Folder::with(&[("a.pl", program)]).run(&[&["run", "a.pl"], arguments].concat())
}

#[test]
fn they_go_to_standard_error_and_change_nothing_else() {
    for arguments in [&["-q", "q(X,_)"][..], &["-q", "q(2,_)"], &["-q", "q(X,_)", "--json"]] {
        let loud = run(SINGLETON, arguments);
        assert!(loud.err.starts_with("warning[singleton]") && loud.err.contains("a.pl:2:6"), "{loud:?}");
        assert_eq!(run(SINGLETON, &[arguments, &["--quiet"]].concat()).parts(), (loud.status, loud.out, String::new()));
    }
}

#[test]
fn nothing_is_said_twice() {
    let program = ":- fail.\nbird(emu).\nheavy(emu).\nflies(B) :- \\+ heavy(C), bird(C), B = C.\nlost :- missing.\n";
    let codes = |query| {
        let said = run(program, &["-q", query]).err;
        Vec::from_iter(said.lines().filter_map(|line| Some(line.split_once("]: ")?.0.to_owned())))
    };
    assert_eq!(codes("flies(_)"), ["warning[directive", "warning[floundering", "warning[unknown-predicate"]);
    assert_eq!(codes("lost"), ["warning[directive", "warning[test-before-binding", "error[run-time-error"]);
    assert_eq!(run(program, &["-q", "flies(_)", "--quiet"]).err, "");
}

#[test]
fn quiet_keeps_errors_and_limits() {
    assert!(run("p(", &["-q", "true", "--quiet"]).err.starts_with("error"));
    assert!(run("p :- p.", &["-q", "p", "--steps", "50", "--quiet"]).err.contains("50"));
}

#[test]
fn hints_are_left_to_check() {
    let program = "max(X, Y, X) :- X >= Y, !.\nmax(_, Y, Y).\n";
    assert!(Folder::with(&[("a.pl", program)]).run(&["check", "a.pl"]).out.starts_with("hint"));
    assert_eq!(run(program, &["-q", "max(1,2,M)"]).err, "");
}

#[test]
fn many_are_counted_and_a_huge_program_is_not_checked() {
    let program: String = (0..25).map(|number| format!("p{number}(X) :- true.\n")).collect();
    let said = run(&program, &["-q", "true"]).err;
    assert!(said.matches("warning[").count() == 10 && said.contains("15 more warnings"), "{said}");
    assert_eq!(run(&format!("{program}%{}", " ".repeat(256 << 10)), &["-q", "true"]).err, "");
}
