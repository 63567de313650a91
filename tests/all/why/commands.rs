//! `why` and `compare`, and what `run` and `tree` add.

use std::fs;

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::{FAMILY, FLIGHTS, FREE, TIMES};
use crate::binary::hornbook;

/// With the program in a file, and some text on standard input.
fn on(program: &str, input: &str, command: &str, arguments: &[&str]) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("test.pl");
    fs::write(&file, program).unwrap();
    hornbook(input, &[&[command, file.to_str().unwrap()], arguments].concat())
}

#[test]
fn why_prints_the_outcome_the_slice_and_an_order() {
    let (status, out, _) = on(FLIGHTS, "", "why", &["-q", "trip(oslo, X)"]);
    assert_eq!(status, 0);
    assert_snapshot!(out);
    let report: Value = serde_json::from_str(&on(FLIGHTS, "", "why", &["-q", "trip(oslo, X)", "--json"]).1).unwrap();
    assert_eq!((&report["outcomes"], &report["loop"]["line"]), (&json!(["diverges"]), &json!(3)));
}

#[test]
fn a_long_search_is_not_decided() {
    let (status, out, _) = on("", "", "why", &["-q", "between(1, 5000, X), fail", "--steps", "1000"]);
    assert!(status == 0 && out.contains("not decided within 1,999 steps"), "{out}");
}

#[test]
fn run_gives_the_reason_at_a_limit_and_repeats_no_output_or_input() {
    let program = "go :- read(X), write(X), nl, spin(X).\nspin(stop).\nspin(X) :- X \\== stop, spin(X).";
    let (status, out, err) = on(program, "on.\nstop.\n", "run", &["-q", "go", "--steps", "500"]);
    assert_eq!((status, &out[..]), (3, "on\n"));
    assert!(err.contains("The query diverges") && err.contains("spin(on) on line 3"), "{err}");
    let (_, out, _) = on(program, "stop.\n", "why", &["-q", "go"]);
    assert!(out.contains("The query terminates"), "{out}");
}

#[test]
fn run_warns_of_floundering_on_standard_error_alone() {
    let (status, out, err) = on(FREE, "", "run", &["-q", "free(S)"]);
    assert_eq!((status, &out[..]), (1, "false\n"));
    assert!(["test.pl:4:12", "flounders", "¬∃S", "seat(S)"].iter().all(|part| err.contains(part)), "{err}");
    assert!(on("", "", "run", &["-q", "X \\= a, X = b", "--ascii"]).2.contains("~EX (X = a)"));
    assert_eq!(on(FREE, "", "run", &["-q", "free(a1)"]), (0, "true\n".into(), String::new()));
}

#[test]
fn a_tree_ends_at_its_infinite_branch_unless_a_limit_is_given() {
    let tree = |more: &[&str]| on(FLIGHTS, "", "tree", &[&["-q", "trip(oslo, X)"], more].concat()).1;
    assert_snapshot!(tree(&[]));
    assert!(tree(&["--format", "svg"]).contains("∞ repeats ancestor"));
    let nodes = serde_json::from_str::<Value>(&tree(&["--json", "--steps", "9"])).unwrap()["nodes"].take();
    assert_eq!((nodes.as_array().unwrap().len(), &nodes[1]["repeats"]), (10, &json!(0)));
}

#[test]
fn the_dialogue_takes_replies_from_standard_input_or_a_flag() {
    let query = ["-q", "sister(cleo, cleo)", "--wrong"];
    let (status, out, _) = on(FAMILY, "no\nwhat?\ny\n", "why", &query);
    assert_eq!(status, 0);
    assert_snapshot!(out);
    assert_eq!(on(FAMILY, "", "why", &[&query[..], &["--replies", "n,y"]].concat()).1, out);
    assert_eq!(on(FAMILY, "n\n", "why", &query).0, 3);
    let (status, _, err) = on(FAMILY, "", "why", &[&query[..], &["7"]].concat());
    assert!(status == 2 && err.contains("only 1 answer"), "{err}");
}

#[test]
fn a_table_of_modes_needs_a_predicate_that_exists() {
    assert_snapshot!(on(TIMES, "", "why", &["--modes", "plus/3", "--steps", "2000"]).1);
    for (name, remark) in [("plus/2", "has plus/3"), ("minus/3", "no such predicate"), ("3/", "as in mult/3")] {
        let (status, _, err) = on(TIMES, "", "why", &["--modes", name]);
        assert!(status == 2 && err.contains(remark), "{err}");
    }
}

#[test]
fn compare_prints_both_trees_and_their_differences() {
    let folder = tempfile::tempdir().unwrap();
    let [old, new] = ["old.pl", "new.pl"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    fs::write(&old, FLIGHTS).unwrap();
    fs::write(&new, FLIGHTS.replace("trip(A, B), hop(B, C)", "hop(A, B), trip(B, C)")).unwrap();
    assert_snapshot!(hornbook("", &["compare", &old, &new, "-q", "trip(riga, X)"]).1);
    let json: Value =
        serde_json::from_str(&hornbook("", &["compare", &old, &new, "-q", "trip(riga, X)", "--json"]).1).unwrap();
    assert_eq!((&json["first_difference"], &json["sides"][1]["only_here"]), (&json!(1), &json!(["X = kyiv"])));
    let (status, _, err) = hornbook("", &["compare", &old, "-q", "true"]);
    assert!(status == 2 && err.contains("--versus"), "{err}");
}

#[test]
fn no_reason_says_what_the_run_contradicts() {
    let why = |program, query| on(program, "", "why", &["-q", query]).1.replace('\n', " ");
    let ring = why("k(a) :- k(b).\nk(b) :- k(a).", "k(a)");
    assert!(ring.contains("k(a) on line 2 repeats its ancestor") && !ring.contains("any term there"), "{ring}");
    let proof = why("n(ola).\np(A, B) :- A \\== B, n(A), n(B).", "p(ola, W)");
    assert!(proof.contains("ola\\==W") && !proof.contains("ola\\==ola"), "{proof}");
    assert!(!why("other(D) :- \\+ D == monday.", "other(D)").contains('∃'));
}
