//! Goals that wait, and constraints on integers.

use fastrand::Rng;
use hornbook::engine::{Limits, Options};

use crate::process::Folder;
use crate::prolog::{check, machine, recording, transcript};
use crate::terminal::Terminal;

const FD: &str = ":- use_module(library(clpfd)).\n";
const QUEENS: &str = include_str!("../../assets/examples/queens.pl");

#[test]
fn an_answer_shows_what_still_waits() {
    for (query, answers) in [
        ("X #> 3, X #< 7, X #\\= 5", &["X in 4\\/6"][..]),
        ("X #= Y + 2, Y in -3..0", &["X in -1..2, Y in -3..0, X#=Y+2"]),
        ("X #= Y", &["Y = X, X in inf..sup"]),
        ("X * X #= 2^200", &["X in -1267650600228229401496703205376\\/1267650600228229401496703205376, X*X#=2^200"]),
        ("2^X #= 1024", &["X = 10"]),
        ("X in 1..3, copy_term(X, Y), Y #> 2", &["Y = 3, X in 1..3"]),
        ("findall(A-B, (A #< B, [A,B] ins 1..3), [C-2])", &["C = 1"]),
        ("X in 1..2, copy_term(X, Y, Gs)", &["Gs = [Y in 1..2], X in 1..2"]),
        ("[X,Y,Z] ins 1..2, all_distinct([X,Y,Z])", &[]),
        ("[X,Y] ins 1..2, Z #> 0, all_distinct([X,Y,Z]), fd_inf(Z, 3), X = 1, Z = 9", &["X = 1, Y = 2, Z = 9"]),
        ("X #\\= Y, X = Y", &[]),
        ("zcompare(O, X, 0), X in 2..3, X = 2", &["O = >, X = 2"]),
        ("X in 1..3, labeling([max(X)], [X])", &["X = 3", "X = 2", "X = 1"]),
        ("X #> 0, X = a", &["error: type_error(integer,a)"]),
        ("X #> 0, label([X])", &["error: instantiation_error"]),
        ("X #= 7/2", &["error: domain_error(clpfd_expression,7/2)"]),
        ("X #= 3^(10^9)", &["error: resource_error(integer_size)"]),
        ("E = E + 1, _ #= E", &["error: resource_error(expression_size)"]),
        ("X #> Y, Y #> X, X #> 0", &["step-limit"]),
    ] {
        check(FD, query, answers);
    }
}

#[test]
fn a_woken_goal_runs_before_the_next_and_its_cut_stays_inside() {
    let program = "p(1) :- write(body).\np(2).\n";
    check(program, "freeze(X, write(woke)), p(X), !", &["\"wokebody\"", "X = 1"]);
    check(program, "freeze(X, !), member(X, [a,b])", &["X = a", "X = b"]);
    check(program, "freeze(X, Y = 1), X = Z", &["X = Z, freeze(Z,Y=1)"]);
    check(program, "when(?=(X, Y), Z = known), X = f(A), Y = g", &["X = f(A), Y = g, Z = known"]);
    check(program, "when(foo, true)", &["error: domain_error(when_condition,foo)"]);
    check(":- table t/1.\nt(X) :- freeze(X, X > 1).", "t(X), member(X, [1,2])", &["X = 2"]);
}

#[test]
fn a_disunification_runs_the_goals_that_unifying_would_wake() {
    check("", "freeze(X, fail), X \\= 1", &["freeze(X,fail)"]);
    check("", "freeze(X, true), X \\= 1", &[]);
    check("", "when(ground(X), X > 1), X \\= 1, X \\= f(_), X = 2", &[]);
    check("", "when(ground(X), X > 1), X \\= 1, X = 2", &["X = 2"]);
}

#[test]
fn the_library_and_its_operators_need_their_import() {
    check(
        "in(a).\nsum(1, 2, 3).",
        "X = (in), in(Y), catch(label([]), error(E, _), true)",
        &["X = in, Y = a, E = existence_error(procedure,label/1)"],
    );
    let folder = Folder::with(&[("a.pl", "p(X) :- X #= 1.\n")]);
    assert!(folder.run(&["check", "a.pl"]).printed().contains("use_module(library(clpfd))"));
}

const VARIABLES: [&str; 3] = ["X", "Y", "Z"];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn expression(rng: &mut Rng, depth: u32) -> String {
    match rng.u32(..if depth == 0 { 3 } else { 8 }) {
        0 => format!("({})", rng.i32(-3..5)),
        1 | 2 => pick(rng, &VARIABLES).into(),
        3 => format!("{}({})", pick(rng, &["abs", "-"]), expression(rng, depth - 1)),
        4 => format!("{}({},{})", pick(rng, &["min", "max"]), expression(rng, depth - 1), expression(rng, depth - 1)),
        _ => {
            let sign = pick(rng, &["+", "-", "*", "*", "//", "div", "mod", "rem", "^", "/\\"]);
            format!(
                "({} {sign} {})",
                expression(rng, depth - 1),
                expression(rng, if sign == "^" { 0 } else { depth - 1 })
            )
        }
    }
}

/// A formula, and a plain goal that says the same of integers.
fn formula(rng: &mut Rng, depth: u32) -> [String; 2] {
    if depth == 0 || rng.u32(..3) > 0 {
        let signs = [("#=", "=:="), ("#\\=", "=\\="), ("#<", "<"), ("#=<", "=<"), ("#>", ">"), ("#>=", ">=")];
        let ((sign, plain), left, right) = (signs[rng.usize(..6)], expression(rng, 2), expression(rng, 1));
        return [format!("({left} {sign} {right})"), format!("holds({left} {plain} {right})")];
    }
    let ([a, p], [b, q]) = (formula(rng, depth - 1), formula(rng, depth - 1));
    match rng.u32(..5) {
        0 => [format!("({a} #\\/ {b})"), format!("({p} -> true ; {q})")],
        1 => [format!("({a} #/\\ {b})"), format!("({p}, {q})")],
        2 => [format!("({a} #==> {b})"), format!("({p} -> {q} ; true)")],
        3 => [format!("({a} #<==> {b})"), format!("({p} -> {q} ; \\+ {q})")],
        _ => [format!("(#\\ {a})"), format!("(\\+ {p})")],
    }
}

fn constraint(rng: &mut Rng) -> [String; 2] {
    let [a, b, c] = [(); 3].map(|()| pick(rng, &["X", "Y", "Z", "X", "Y", "Z", "1", "2"]));
    let different = format!("sort([{a},{b},{c}], [_,_,_])");
    let fresh = rng.u32(..);
    match rng.u32(..18) {
        0 => [format!("all_different([{a},{b},{c}])"), different],
        1 => [format!("all_distinct([{a},{b},{c}])"), different],
        2 => [format!("element({a}, [{b},2,{c}], Z)"), format!("({a} > 0, nth1({a}, [{b},2,{c}], Z))")],
        3 => [
            format!("tuples_in([[{a},{b}]], [[1,2],[2,2],[0,-1]])"),
            format!("memberchk([{a},{b}], [[1,2],[2,2],[0,-1]])"),
        ],
        4 => [format!("lex_chain([[{a},{b}], [{c},X]])"), format!("[{a},{b}] @=< [{c},X]")],
        5 => [format!("circuit([{a},{b},{c}])"), format!("memberchk([{a},{b},{c}], [[2,3,1],[3,1,2]])")],
        6 => [
            format!("global_cardinality([{a},{b}], [1-{c},2-_])"),
            format!(
                "(subtract([{a},{b}], [1,2], []), aggregate_all(count, member(1, [{a},{b}]), _N{fresh}), _N{fresh} =:= {c})"
            ),
        ],
        7 => [format!("{a} = {b}"), format!("{a} = {b}")],
        _ => formula(rng, 2),
    }
}

#[test]
fn labelling_gives_exactly_what_brute_force_gives() {
    // A relation holds only where all its parts are integers, which `2 ^ -1` is not.
    let program = format!(
        "{FD}holds(G) :- catch((G, G =.. [_|Sides], maplist(whole, Sides)), error(_, _), fail).
        whole(E) :- V is E, integer(V), E =.. [_|Parts], maplist(whole, Parts)."
    );
    let mut rng = Rng::with_seed(1987);
    let mut solved = 0;
    for round in 0..400 {
        let (posted, tests): (Vec<_>, Vec<_>) = (0..rng.u32(1..4)).map(|_| constraint(&mut rng).into()).unzip();
        let [posted, tests]: [String; 2] = [posted, tests].map(|goals: Vec<String>| goals.join(", "));
        // With a wide domain, or none yet, a propagator must reason from bounds.
        let before = pick(&mut rng, &["[X,Y,Z] ins -2..3", "[X,Y,Z] ins -30..30", "[X,Y,Z] ins -30..30"]);
        let how = pick(&mut rng, &["", "ff", "ffc,bisect", "down,enum", "min,down,bisect", "max", "min(X-Y)"]);
        let labelled = format!("{before}, {posted}, [X,Y,Z] ins -2..3, labeling([{how}], [X,Y,Z])");
        let tried = format!("between(-2, 3, X), between(-2, 3, Y), between(-2, 3, Z), {tests}");
        let all = |goal: &str, options: Options| {
            let query = format!(
                "findall(_X-_Y-_Z, ({}), _All), msort(_All, All)",
                goal.replace('X', "_X").replace('Y', "_Y").replace('Z', "_Z")
            );
            transcript(machine(&program, &query, options), Limits { answers: None, steps: 1_000_000 }).0
        };
        let wanted = all(&tried, Options::default());
        assert_eq!(all(&labelled, if round % 2 == 0 { recording() } else { Options::default() }), wanted, "{labelled}");
        solved += usize::from(wanted != ["All = []"]);
    }
    assert!(solved > 150, "{solved}");
}

#[test]
fn every_search_finds_the_same_solutions() {
    let folder = Folder::with(&[("q.pl", QUEENS)]);
    for search in ["depth", "breadth", "deepening", "tabled"] {
        let out = folder.run(&["run", "q.pl", "-q", "queens(4, Qs), label(Qs)", "--search", search]).out;
        let mut answers: Vec<&str> = out.lines().collect();
        answers.sort();
        assert_eq!(answers, ["Qs = [2,4,1,3]", "Qs = [3,1,4,2]"], "{search}");
    }
}

#[test]
fn the_screen_shows_domains_propagations_and_the_domain_that_became_empty() {
    let mut screen = Terminal::stepping(FD, "[X,Y] ins 1..4, X #< Y, X + Y #= 4, X = 2", 80, 24);
    screen.press("Space Space").shows("That narrows X to 1..3 and Y to 2..4").shows("X 1 2 3 ✗").shows("Y ✗ 2 3 4");
    screen.press("o").shows("X#<Y takes 4 from X, leaving 1..3").press("o Space").shows("X 1 2 ✗ ·");
    screen.press("Space").shows("X+Y#=4 cannot hold").press("Left Left").shows("Y ✗ 2 3 4");
    let mut empty = Terminal::stepping(FD, "X in 1..3, Y in 4..5, X #> Y", 80, 24);
    empty.press("End Left").shows("the domain of X becomes empty. It was 1..3, and is emptied by X#>Y");
    let mut grid = Terminal::stepping(FD, "G = [[1,A],[B,_]], [A,B] ins 1..3, A #> B + 1", 80, 24);
    grid.press("Space Space").shows("1 123").press("Space").shows("1 3");
}

#[test]
fn check_knows_the_usual_slips_and_why_stays_sound() {
    let folder = Folder::with(&[
        ("a.pl", &format!("{FD}p(X, Y) :- [X,Y] ins 0..9, X = Y + 1.\nq(X, Y) :- X in 0..9, Y is X * 2.\n")),
        ("b.pl", &format!("{FD}down(X) :- X #> 0, Y #= X - 1, down(Y).\n")),
    ]);
    let found = folder.run(&["check", "a.pl", "--json"]).out;
    assert!(
        ["equals-for-constraint", "is-for-constraint", "missing-label"].iter().all(|code| found.contains(code)),
        "{found}"
    );
    // Each call is a variant of the last, and only the domains end the search.
    let why = folder.run(&["why", "b.pl", "-q", "X in 0..300, down(X)", "--json"]).json();
    assert_eq!(why["outcomes"], serde_json::json!(["fails"]));
}

#[test]
fn why_does_not_ask_for_the_value_of_a_variable_that_is_being_constrained() {
    let folder = Folder::with(&[("a.pl", &format!("{FD}p :- X in 1..N.\n"))]);
    let said = folder.run(&["why", "a.pl", "-q", "p"]).out;
    assert!(said.contains("while `N` is unbound") && !said.contains("with X"), "{said}");
}

#[test]
fn every_command_and_the_screen_say_what_an_answer_is_conditional_on() {
    let folder = Folder::with(&[("a.pl", FD)]);
    for (query, says) in [
        ("X #> 3, X #< 7, X #\\= 5", Some("is conditional on domains alone")),
        ("dif(X, a)", Some("keep the sides of each dif/2 different")),
        ("X #> Y", Some("there may be none")),
        ("freeze(X, fail)", Some("there may be none")),
        ("X in 1..2, dif(X, 1), dif(X, 2)", Some("there may be none")),
        ("X #> 3, X #< 5", None),
    ] {
        let is_right = |text: &str| {
            let text = Vec::from_iter(text.split_whitespace()).join(" ");
            assert!(says.map_or(!text.contains("conditional"), |says| text.contains(says)), "{query}: {text}");
        };
        for command in ["run", "tree", "trace"] {
            let ran = folder.run(&[command, "a.pl", "-q", query]);
            is_right(&ran.err);
            assert!(!ran.out.contains("conditional"), "{}", ran.out);
        }
        is_right(&folder.feed(&["repl", "a.pl"], &format!("{query}.\n")).err);
        let why = folder.run(&["why", "a.pl", "-q", query, "--json"]).json();
        is_right(why["says"].as_str().unwrap());
        is_right(why["proofs"][0]["says"].as_str().unwrap());
        let mut screen = Terminal::stepping(FD, query, 80, 24);
        is_right(&screen.press(";").screen());
        assert_eq!(screen.has("(conditional)"), says.is_some());
        is_right(&screen.press("End").screen());
    }
    let mixed = folder.run(&["run", "a.pl", "-q", "X in 1..2 ; X in 3..4 ; X #> Y"]);
    assert_eq!(mixed.out, "X in 1..2\nX in 3..4\nX#>Y\n");
    assert_eq!(mixed.err.lines().count(), 2, "{}", mixed.err);
}

#[test]
fn a_negation_that_the_constraints_decide_does_not_flounder() {
    for (body, flounders) in [
        ("X in 1..3, X \\= 5", false),
        ("X in 1..3, \\+ X #> 5", false),
        ("X in 1..3, \\+ X #> 0", false),
        ("X in 1..3, \\+ X \\= 5", false),
        ("X in 1..3, Y = X, f(Y, _) \\= f(5, a)", false),
        ("dif(X, 5), X \\= 5", false),
        ("freeze(X, X < 4), \\+ X = 5", false),
        ("X in 1..3, X \\= 2", true),
        ("X in 1..3, \\+ X #> 2", true),
        ("X in 1..3, \\+ \\+ X = 2", true),
        ("X in 1..3, \\+ X == 2", true),
        ("_ in 1..3, X \\= 5", true),
    ] {
        let program = format!("{FD}p(X) :- {body}, between(1, 3, X).\n");
        let folder = Folder::with(&[("a.pl", &program)]);
        let on = |command, more: &[&str]| folder.run(&[&[command, "a.pl", "-q", "p(X)"], more].concat());
        assert_eq!(on("run", &[]).err.contains("warning"), flounders, "{body}");
        assert_eq!(on("tree", &[]).out.contains("flounders"), flounders, "{body}");
        assert_eq!(on("why", &["--json"]).json()["floundering"].get(0).is_some(), flounders, "{body}");
        assert!(flounders || !on("check", &[]).out.contains("test-before-binding"), "{body}");
    }
}

#[test]
fn floundering_on_constraints_is_told_when_it_is_known_and_claims_no_more() {
    let mut screen = Terminal::stepping(FD, "X in 1..3, \\+ X #> 2", 80, 24);
    assert!(!screen.press("Space Space Space").has("flounders"));
    screen.press("Space").shows("⚠ flounders").shows("whether the constraints allow no X");
    let folder = Folder::with(&[("a.pl", &format!("{FD}p(X) :- X in 1..3, X \\= 2, label([X]).\n"))]);
    for command in ["run", "check", "why"] {
        let printed = folder.run(&[command, "a.pl", "-q", "p(X)"]).printed();
        assert!(printed.contains("constraints") && !printed.contains("anything"), "{printed}");
    }
    // No three values differ, though propagation does not find that out.
    for query in ["[X,Y,Z] ins 1..2, \\+ all_different([X,Y,Z])", "\\+ (X #> Y, Y #> X), X = Y"] {
        let why = folder.run(&["why", "a.pl", "-q", query, "--json"]).json();
        assert!(why["floundering"][0]["says"].as_str().unwrap().contains("leave that open"), "{why}");
    }
}

#[test]
fn a_sentence_names_variables_as_the_domains_do_and_a_key_only_on_the_screen() {
    let mut screen = Terminal::stepping(QUEENS, "queens(6, Qs), label(Qs)", 80, 24);
    screen.press("s Space").shows("(Qs[1]=1;Qs[1]#\\=1)");
    screen
        .press(&"Space ".repeat(8))
        .shows("Qs[3]=5 fails: after propagation, abs(Qs[4]-Qs[6])#\\=2 cannot hold; o shows how");
    let mut wide = Terminal::stepping(QUEENS, "queens(6, Qs), label(Qs)", 120, 36);
    wide.press("Space*6").shows("• Qs[1]#\\=Qs[2], abs(Qs[1]-Qs[2])#\\=1").shows("Q = Qs[1]");
    assert!(!wide.has("_A2"));
    let mut written = Terminal::stepping(&format!("{FD}p([A,B]) :- [A,B] ins 1..3, A #< B."), "p(L)", 80, 24);
    written.press("Space*3").shows("A1#<B1 is posted, and waits. That narrows").shows("A1 1 2 ✗");
    let mut settled = Terminal::stepping(FD, "[X,Y] ins 1..2, X #< Y", 80, 24);
    settled.press("Space Space").shows("X#<Y is posted. That narrows X to 1 and Y to 2");
    let page = Folder::with(&[("a.pl", FD)]).run(&["tree", "a.pl", "-q", "X in 1..2", "--format", "html"]).out;
    assert!(page.contains("That narrows") && !page.contains("shows how"));
}

#[test]
fn an_error_says_what_to_write_in_a_query_and_in_a_clause() {
    for (body, says) in [
        ("label([_])", "only if they have a lower and an upper bound"),
        ("X in 1..3, X = a", "variable with a domain cannot be unified with `a`"),
        ("X in 1..3, X = Y+1, Y = 1", "does not evaluate: to make two numbers equal, write `#=`"),
        ("X in 1..3, member(X, [2.5])", "every number is whole"),
        ("_ #= 7/2", "rite `//`"),
        ("_ #= 2**3", "rite `^`"),
        ("_ #= 2.5 * _", "cannot take `2.5`: constraints are on integers only"),
        ("_ #= x + 1", "start it with a capital letter"),
        ("_ #= sqrt(4)", "no function sqrt/1"),
        ("_ #= sum([1,2])", "`sum(Xs, #=, Total)`"),
        ("_ #= 3^(10^9)", "constraint passes a limit"),
        ("[_,_] in 1..3", "write `ins`"),
        ("_ ins 1..3", "write `in`"),
        ("[[_]] ins 1..3", "`append(Rows, Vars)`"),
        ("[_|_] ins 1..3", "an unbound tail"),
        ("_ in [1,2]", "it is not a domain"),
        ("N = 4, _ in 1..N-1", "bounds of a domain are not evaluated"),
        ("X in 1..N, X = N", "cannot run while `N` is unbound"),
        ("X in 1..3, label(X)", "write `label([X])`"),
        ("X in 1..3, labeling([X], [ff])", "options come first"),
        ("X in 1..3, labeling([fast], [X])", "it is not an option"),
        ("X in 1..3, labeling([min(_)], [X])", "cannot rank the solutions"),
        ("X in 1..3, X > 1", "`#>`"),
        ("all_different([_ + 1])", "the expression first"),
        ("sum([_], =, 3)", "one of `#= "),
        ("X #= 1 #\\/ X = 2", "it has no truth value"),
        ("automaton(_, _, _)", "lacks this part of SWI-Prolog's library(clpfd)"),
        ("_ #<= 2", "write `#=<` to compare, or `#<==`"),
        ("_ #=> 2", "write `#>=` to compare, or `#==>`"),
        ("_ #!= 2", "write `#\\=`"),
        ("_ #== 2", "write `#=`"),
        ("_ # = 2", "`#=` is one symbol"),
        ("1 #< _ #< 5", "make it two goals"),
        ("_ in 1...3", "a range has two dots"),
        ("throw(error(instantiation_error, _))", "program throws error(instantiation_error,"),
    ] {
        let folder = Folder::with(&[("empty.pl", FD), ("a.pl", &format!("{FD}p :- {body}.\n"))]);
        for (file, query) in [("empty.pl", body), ("a.pl", "p")] {
            let printed = folder.run(&["run", file, "-q", query]).err;
            assert!(printed.contains(says), "{body} in {file}: {printed}");
        }
    }
}

#[test]
fn an_error_names_variables_as_its_goal_does_unless_two_parts_could_be_meant() {
    let folder = Folder::with(&[("a.pl", FD)]);
    let says = |query| folder.run(&["run", "a.pl", "-q", query]).err;
    assert!(says("X in 1..3, X = Y+1").contains("with `Y+1`"));
    assert!(says("atom_length(f(X), _)").contains("where it has `f(X)`"));
    assert!(says("X+1 #= 2 #\\/ Y+1").contains("cannot take `_A+1`"));
}

#[test]
fn a_misspelt_constraint_needs_its_import_too() {
    let printed = Folder::with(&[("a.pl", "p(X) :- X #== 1.\n")]).run(&["check", "a.pl"]).printed();
    assert!(printed.contains("write `#=`, and add `:- use_module(library(clpfd)).`"), "{printed}");
}

#[test]
fn a_cell_that_cannot_strike_out_its_digits_shows_a_change_without_colour() {
    let mut grid = Terminal::stepping(FD, "G = [[1,A],[B,_]], [A,B] ins 1..30, A #> B + 9, B = 20", 80, 24);
    grid.press("Space Space Space").shows("(20)*").press("Space").shows("30*");
}
