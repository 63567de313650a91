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
