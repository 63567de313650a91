//! `hornbook check`, and what `hornbook run` says of the same mistakes.

use std::fs;

use crate::process::Folder;

/// The exit status, all that was printed, and the file afterwards.
fn hornbook(file: &[u8], arguments: &[&str]) -> (i32, String, Vec<u8>) {
    let folder = Folder::with(&[]);
    folder.write("a.pl", file);
    let ran = folder.run(&[arguments, &["a.pl", "--ascii"]].concat());
    (ran.status, ran.printed(), fs::read(folder.path("a.pl")).unwrap())
}

#[test]
fn a_mistake_is_shown_in_its_line() {
    let (status, printed, _) = hornbook(b"light(Kg) :-\n    Kg <= 5.\n", &["check"]);
    assert_eq!(status, 1);
    insta::assert_snapshot!(printed, @r#"
    error[foreign-operator]: `<=` is not how Prolog writes "less than or equal"
     --> a.pl:2:8
      |
    2 |     Kg <= 5.
      |        ^^
      |
      = help: write `=<`

    Found 1 error. --fix makes 1 certain repair.
    "#);
}

#[test]
fn fix_keeps_the_encoding_and_the_line_ends() {
    let (status, printed, file) = hornbook(b"dish('cr\xeape')\r\ndish(\x91soup\x92).\r\n", &["check", "--fix"]);
    assert_eq!((status, &file[..]), (0, &b"dish('cr\xeape').\r\ndish('soup').\r\n"[..]), "{printed}");
}

#[test]
fn a_checked_program_neither_prints_nor_waits() {
    let (status, printed, _) =
        hornbook(b":- write(hello), read(X), X > 1.\n", &["check", "-q", "write(more), read(_)"]);
    assert_eq!((status, &*printed), (0, "No mistakes found.\n"));
}

#[test]
fn run_warns_of_pasted_characters_in_the_program_and_in_the_query() {
    let (status, printed, _) = hornbook("p(X) ← X = a.".as_bytes(), &["run", "-q", "p(‘a’)"]);
    assert_eq!((status, printed.matches("warning[pasted-character]").count()), (0, 2), "{printed}");
}

#[test]
fn run_points_at_the_goal_that_raised_an_error() {
    let (status, printed, _) = hornbook(b"big(L) :-\n    N > 9,\n    length(L, N).\n", &["run", "-q", "big([])"]);
    assert_eq!(status, 2);
    insta::assert_snapshot!(printed, @r"
    error[run-time-error]: instantiation_error
     --> a.pl:2:5
      |
    2 |     N > 9,
      |     ^^^^^ `N > 9` cannot run while `N` is unbound
      |
      = help: `length(L, N)` on line 3 could bind `N`, but comes later
    ");
}

#[test]
fn an_unknown_predicate_gets_the_advice_that_fits() {
    let program = "s --> [a].\nv --> sleeps.\nn --> [N], number(N).\nparent(a, b).\n";
    let folder = Folder::with(&[("a.pl", program)]);
    for (query, advice) in [
        ("s([a])", "call `phrase(s, Words)`"),
        ("phrase(v, L)", "write `[sleeps]`"),
        ("phrase(n, [1])", "write `{number(N)}`"),
        ("p(X) :- parent(X, _)", "rule is no query"),
        ("parnet(X, Y)", "but there is parent/2"),
    ] {
        let said = folder.run(&["run", "a.pl", "--quiet", "-q", query]).err;
        assert!(said.contains(advice) && !said.contains("dynamic"), "{said}");
    }
    let checked = folder.run(&["check", "a.pl"]).out;
    assert!(checked.contains("`[sleeps]`") && checked.contains("`{number(N)}`"), "{checked}");
    assert!(folder.run(&["run", "-q", "likes(a, b)"]).err.contains("No program is loaded"));
}

#[test]
fn run_warns_once_of_a_goal_that_can_only_raise_an_error() {
    let folder = Folder::with(&[("a.pl", "bird(wren).\nflies(X) :- brid(X).\n")]);
    let elsewhere = folder.run(&["run", "a.pl", "-q", "bird(X)"]);
    assert!(elsewhere.status == 0 && elsewhere.err.starts_with("warning") && elsewhere.err.contains("brid/1"));
    assert!(!folder.run(&["run", "a.pl", "-q", "flies(X)"]).err.contains("warning"));
    folder.write("a.pl", ":- true, brid(_).\n");
    assert_eq!(folder.run(&["run", "a.pl", "-q", "true"]).err.matches("warning[").count(), 1);
}

#[test]
fn a_missing_file_may_be_a_query_or_a_command() {
    let folder = Folder::with(&[("a.pl", "p(a).\n")]);
    assert!(folder.run(&["run", "a.pl", "p(X)"]).err.contains("put -q before it"));
    assert!(folder.run(&["chek", "a.pl"]).err.contains("`hornbook check`"));
}
