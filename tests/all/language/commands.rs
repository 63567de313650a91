//! Files, input and the top level, through the real binary.

use crate::process::Folder;

/// Standard output and standard error, from a run in a folder that has these files.
fn run(files: &[(&str, &str)], arguments: &[&str], input: &str) -> [String; 2] {
    let ran = Folder::with(files).feed(arguments, input);
    [ran.out, ran.err]
}

#[test]
fn files_load_once_and_beside_the_file_that_names_them() {
    let files = [
        ("a.pl", ":- [b, 'sub/c']. p(a)."),
        ("b.pl", ":- consult(a). p(b)."),
        ("sub/c.pl", ":- include(d)."),
        ("sub/d.pl", "p(d)."),
    ];
    assert_eq!(run(&files, &["run", "a.pl", "b.pl", "-q", "p(X)"], ""), ["X = b\nX = d\nX = a\n", ""]);
}

#[test]
fn consulting_again_replaces_a_files_clauses() {
    assert_eq!(run(&[("z.pl", "z(1).")], &["run", "-q", "consult(z), [z], z(X)"], "")[0], "X = 1\n");
}

#[test]
fn a_file_that_is_not_prolog_is_never_quoted() {
    let secret = "my $secret = 1;\nprint $secret . 2;\n";
    let files = [("a.pl", ":- consult('notes.txt'). :- consult(perl)."), ("notes.txt", secret), ("perl.pl", secret)];
    let [_, errors] = run(&files, &["run", "a.pl", "-q", "consult(perl)"], "");
    assert!(errors.contains("may load only files") && errors.contains("mostly not Prolog"), "{errors}");
    assert!(!errors.contains("secret"), "{errors}");
}

#[test]
fn what_is_missing_or_refused_is_named() {
    let [_, errors] = run(&[("a.pl", ":- use_module(library(clpb)).")], &["run", "a.pl", "-q", "tell(out)"], "");
    assert!(errors.contains("no library(clpb)") && errors.contains("write or change files"), "{errors}");
}

#[test]
fn terms_and_lines_come_from_standard_input() {
    let query = "read(A), read(B), read_line_to_string(user_input, S), read(C)";
    let [answer, _] = run(&[], &["run", "-q", query], "f(X,\nX). 'a. b'.\na line\n");
    assert_eq!(answer, "A = f(_A,_A), B = 'a. b', S = \"a line\", C = end_of_file\n");
}

#[test]
fn user_error_is_standard_error() {
    assert_eq!(run(&[], &["run", "-q", "write(a), write(user_error, b), write(c)"], ""), ["ac\ntrue\n", "b"]);
}

#[test]
fn the_seed_decides_the_random_numbers() {
    let draw = |seed| run(&[], &["run", "-q", "X is random(10**20)", "--seed", seed], "");
    assert_eq!(draw("1"), draw("1"));
    assert_ne!(draw("1"), draw("2"));
}

#[test]
fn the_top_level_loads_answers_and_keeps_the_database() {
    let typed = "[z].\nz(X).\n;\nz(X).\nassertz(q(1)),\n  q(Y).\nq(2).\nq(.\nhalt.\nq(1).\n";
    let [out, errors] = run(&[("z.pl", "z(1). z(2).")], &["repl"], typed);
    assert_eq!(out, "true.\nX = 1 ;\nX = 2.\nX = 1 .\nY = 1.\nfalse.\n");
    assert!(errors.contains("query:1"), "{errors}");
}

#[test]
fn the_top_level_traces() {
    let [out, _] = run(&[("z.pl", "z(1). z(2).")], &["repl", "z.pl"], "trace.\nz(X).\n;\nnotrace.\nz(1).\n");
    let ports: Vec<_> = out
        .lines()
        .filter_map(|line| ["Call", "Exit", "Redo", "X = "].into_iter().find(|port| line.contains(port)))
        .collect();
    assert_eq!(ports, ["Call", "Exit", "X = ", "Redo", "Exit", "X = "], "{out}");
}
