//! Grammar rules and directives.

use crate::prolog::check;

const GRAMMAR: &str = "
    s(N) --> [a], !, s(M), { N is M + 1 }, [b].
    s(0) --> [].
    word --> [the].
    peek(X), [X] --> [X].
    other --> \\+ word, [_].
";

#[test]
fn grammar_rules_parse_and_generate() {
    check(GRAMMAR, "phrase(s(N), [a,a,b,b])", &["N = 2"]);
    check(GRAMMAR, "phrase(peek(X), [p,q], Rest)", &["X = p, Rest = [p,q]"]);
    check(GRAMMAR, "phrase(other, [the])", &[]);
    check(GRAMMAR, "phrase((word, ([x] ; \"y\")), L)", &["L = [the,x]", "L = [the,121]"]);
    check(GRAMMAR, "phrase(word, the)", &["error: type_error(list,the)"]);
}

#[test]
fn listing_shows_a_translation_and_keeps_the_names_of_the_source() {
    check(GRAMMAR, "listing(word)", &["\"word([the|Out], Out).\n\n\"", "true"]);
    check(
        "s(In) --> np, vp(In).",
        "listing(s//1)",
        &["\"s(In, Out, A) :-\n    np(Out, B),\n    vp(In, B, A).\n\n\"", "true"],
    );
    check(":- dynamic p/2.", "assertz(p(_X,_X)), listing(p/2)", &["\":- dynamic p/2.\n\np(A, A).\n\n\"", "true"]);
}

#[test]
fn initialization_waits_for_the_rest_of_the_file() {
    check(":- initialization(go). go :- assertz(seen(1)). :- assertz(seen(0)).", "seen(X)", &["X = 0", "X = 1"]);
}

#[test]
fn a_module_header_exports_its_operators() {
    check(":- module(m, [op(700, xfx, likes)]). m:(a likes b).", "X likes Y", &["X = a, Y = b"]);
}

#[test]
fn only_one_branch_of_a_conditional_is_loaded() {
    let program = ":- if(fail). p(1). :- if(true). p(2). :- endif. :- elif(true). p(3). :- else. p(4). :- endif.";
    check(program, "p(X)", &["X = 3"]);
}

#[test]
fn the_library_does_not_call_the_programs_definitions() {
    check("member(_, _) :- fail. map(mine, mine).", "memberchk(a, [a]), maplist(atom, [a])", &["true"]);
}
