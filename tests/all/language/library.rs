//! How the library comes into a program, and what its errors say. `peer.rs` has its predicates' results.

use crate::process::Folder;
use crate::prolog::check;
use crate::terminal::Terminal;

/// Standard error, from a query on a program.
fn complaint(program: &str, query: &str) -> String {
    Folder::with(&[("a.pl", program)]).run(&["run", "a.pl", "-q", query]).err
}

#[test]
fn a_file_that_is_read_late_takes_nothing_from_the_program() {
    let program = ":- op(0, xfx, =..), set_prolog_flag(double_quotes, atom), use_module(library(dcg/basics)).
        ord_divide(_, _, mine, mine). digits(_) --> [mine]. merge(mine, mine, mine).";
    check(program, "ord_subtract([a,b], [a], L), ord_divide(_, _, M, _)", &["L = [b], M = mine"]);
    check(program, "phrase(integer(N), [45,49]), phrase(digits(_), L)", &["N = -1, L = [mine]"]);
    check(program, "merge(X, _, _), aggregate_all(r(count), true, R)", &["X = mine, R = r(1)"]);
    check("", "atom_concat(ord_, empty, _Name), call(_Name, L)", &["L = []"]);
    check("", "clause(ord_empty(L), true)", &["L = []"]);
    assert_eq!(complaint(program, "true"), "");
}

#[test]
fn a_grammar_library_has_to_be_imported() {
    check("", "phrase(blanks, [])", &["error: existence_error(procedure,blanks/2)"]);
    check("", "use_module(library(dcg/basics)), phrase(blanks, [])", &["true"]);
    assert!(complaint("", "phrase(blanks, [])").contains(":- use_module(library(dcg/basics))."));
}

#[test]
fn a_program_has_its_own_arithmetic_functions() {
    let program = ":- arithmetic_function(twice/1), arithmetic_function(die/0).
        twice(N, M) :- integer(N), M is 2 * N. die(1). die(2). go(X) :- X is twice(1 + twice(2)).";
    check(program, "go(X), twice(X) =:= 20", &["X = 10"]);
    check(program, "X is die * 10", &["X = 10", "X = 20"]);
    check(program, "X is twice(0.5)", &[]);
    check(program, "X is twice(thrice(1))", &["error: type_error(evaluable,thrice/1)"]);
    assert_eq!(Folder::with(&[("a.pl", program)]).run(&["check", "a.pl"]).status, 0);
}

#[test]
fn a_cleanup_runs_once_however_its_goal_ends() {
    let program = "p(X) :- call_cleanup(between(1, 2, X), write(c)). first(X) :- p(X), !.";
    check(program, "p(X)", &["X = 1", "\"c\"", "X = 2"]);
    check(program, "first(X), write(d)", &["\"cd\"", "X = 1"]);
    check(program, "( p(X) -> write(d) ; true )", &["\"cd\"", "X = 1"]);
    check(program, "\\+ p(_) ; write(d)", &["\"cd\"", "true"]);
    check(program, "catch(( p(_), throw(up) ), up, write(d))", &["\"cd\"", "true"]);
    check(program, "call_cleanup(throw(up), write(c))", &["\"c\"", "error: up"]);
    Terminal::stepping(program, "\\+ p(_)", 120, 30).press("Space Space Space Space").shows("fails. Before it does");
    let folder = Folder::with(&[("a.pl", program)]);
    for command in ["tree", "trace", "why"] {
        let ran = folder.run(&[command, "a.pl", "-q", "first(_), ( \\+ p(_) ; catch(( p(_), throw(up) ), up, true) )"]);
        assert_eq!(ran.status, 0, "{}", ran.err);
    }
}

#[test]
fn an_error_in_the_library_names_the_programs_call() {
    let said = complaint("total(S) :-\n    sum_list([1,a], S).", "total(S)");
    assert!(said.contains("a.pl:2") && said.contains("`a` is not a number") && !said.contains(" is 1+a"), "{said}");
    for (query, call) in [
        ("nth0(a, [], X)", "`nth0(a,[],X)`"),
        ("get_assoc(k, no, X)", "`get_assoc(k,no,X)`"),
        ("aggregate_all(sum(X), ( last([a], X) ; fail ), S)", "`aggregate_all(sum(X),"),
        ("format('~@~d', [true, 0.5])", "`format('~@~d',[true,0.5])`"),
    ] {
        assert!(complaint("", query).contains(call), "{}", complaint("", query));
    }
    check("", "catch(bagof(_, _, _), error(_, context(Name/_, _)), true)", &["Name = bagof"]);
    check("", "catch(with_output_to(no, true), error(_, context(Name/_, _)), true)", &["Name = with_output_to"]);
}

#[test]
fn what_only_swi_prolog_has_is_named_and_not_to_be_declared_dynamic() {
    for (goal, reason) in [
        ("term_hash(a, _)", "Hornbook lacks this"),
        ("nb_delete(a)", "built-in of SWI-Prolog's"),
        ("empty_heap(_)", "SWI-Prolog's library(heaps)"),
        ("_ is 1 rdiv 2", "SWI-Prolog's arithmetic function rdiv/2"),
    ] {
        let program = format!(":- op(400, yfx, rdiv). go :- {goal}.");
        let checked = Folder::with(&[("a.pl", &program)]).run(&["check", "a.pl"]).out;
        for said in [complaint(&program, "go"), checked] {
            assert!(said.contains(reason) && !said.contains("dynamic"), "{said}");
        }
    }
}

#[test]
fn text_is_joined_as_it_is_given() {
    check("", "text_concat(a, 1, A), atom_string(b, _S), text_concat(A, _S, T)", &["A = a1, T = \"a1b\""]);
}

#[test]
fn a_date_out_of_range_is_an_error() {
    for query in
        ["date_time_stamp(date(99999,1,1), _)", "stamp_date_time(1.0e300, _, 0)", "stamp_date_time(0, _, 999999)"]
    {
        check("", query, &["error: representation_error(date)"]);
    }
}
