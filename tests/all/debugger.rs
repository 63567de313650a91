//! The stack, the calls, moving by calls, spy points, the inspector and finding commands.

use std::fs;

use crossterm::event::KeyCode;
use hornbook::store::TextFile;
use hornbook::tui::{Input, Key, Stepper};
use insta::assert_snapshot;
use ratatui::layout::Position;

use crate::process::Folder;
use crate::terminal::{Terminal, setup};

/// It fails on a list that has a number twice.
const SORT: &str = "order([], []).\norder([P|Xs], Ys) :-\n    divide(Xs, P, Lo, Hi),\n    order(Lo, A),\n    order(Hi, B),\n    \
    append(A, [P|B], Ys).\ndivide([], _, [], []).\ndivide([X|Xs], P, [X|Lo], Hi) :- X < P, divide(Xs, P, Lo, Hi).\n\
    divide([X|Xs], P, Lo, [X|Hi]) :- X > P, divide(Xs, P, Lo, Hi).\n";
const GUESS: &str = "square(N) :- between(1, 50, X), fits(X, N).\nfits(X, N) :- X * X =:= N.\n";

fn sorting(query: &str) -> Terminal {
    Terminal::stepping(SORT, query, 120, 36)
}

fn find<'a>(terminal: &'a mut Terminal, pattern: &str) -> &'a mut Terminal {
    terminal.press("/").type_text(pattern).press("Enter")
}

fn spy<'a>(terminal: &'a mut Terminal, what: &str) -> &'a mut Terminal {
    terminal.input(&Input::Key(Key::char('*')));
    terminal.type_text(what).press("Enter")
}

#[test]
fn the_stack_has_each_open_call_with_its_own_variables() {
    let mut terminal = sorting("order([2,3,1],L)");
    find(&mut terminal, "order([1],_)").shows("order([2,3,1],L) line 2").shows("P = 2 Xs = [3,1] Ys = L Lo = [1]");
    terminal.shows("A and B unbound").shows("✓ divide(Xs, P, Lo, Hi),").shows("▶ order(Lo, A),");
    terminal.press("Home Space*2").shows("line 8 (9 waits)");
}

#[test]
fn two_variables_of_one_name_are_told_apart() {
    let mut terminal = Terminal::stepping("rep(0,[]).\nrep(N,[x|T]) :- M is N-1, rep(M,T).", "rep(3,L)", 120, 36);
    terminal.press("Space*3").shows("T and M unbound").shows("T1 = [x|T]");
}

#[test]
fn a_chosen_call_is_lit_in_the_program_and_can_be_retried_or_finished() {
    let mut terminal = sorting("order([2,3,1],L)");
    find(&mut terminal, "divide([],2,_,_)").press("Tab Tab j j").shows("Called in step 0 as order([2,3,1],L)");
    terminal.shows("▶ divide(Xs, P, Lo, Hi),").press("k G").shows("1/");
    find(&mut terminal, "divide([],2,_,_)")
        .press("Esc Tab Tab j j S")
        .shows("the call returns order([2,3,1],[1,2,3]).");
}

#[test]
fn the_calls_lead_from_a_failed_query_down_to_its_cause() {
    let mut terminal = sorting("order([5,2,7,2],L)");
    assert_snapshot!(terminal.press("End v l l").screen());
}

#[test]
fn failed_attempts_are_counted_and_can_be_opened_without_stepping() {
    let mut terminal = Terminal::stepping(GUESS, "square(2025)", 120, 36);
    terminal.press("; v").shows("between(1,50,X) ✓ X = 45 more").shows("44 earlier attempts, up to fits(44,2025)");
    let step = terminal.screen().lines().next().unwrap().to_owned();
    terminal.press("k k f").shows("4 earlier attempts, up to fits(4,2025)").shows("fits(5,2025) ✗");
    terminal.press("j j f").shows("5*5=:=2025 ✗");
    assert!(terminal.screen().starts_with(&step));
    terminal.press("Enter").shows("▶ fits(5,2025)");
}

#[test]
fn the_calls_follow_conditions_negations_and_errors() {
    let program = "t(Y) :- (n(X) -> Y = X ; Y = no), \\+ n(3), catch(boom, _, true).\nn(1).\nboom :- throw(x).";
    let mut terminal = Terminal::stepping(program, "t(Y)", 120, 36);
    terminal
        .press("; v")
        .shows("n(X) ✓ X = 1")
        .shows("Y=1 ✓ Y = 1")
        .shows("▸ \\+n(3) ✓")
        .press("k f")
        .shows("boom ⚠ error");
}

#[test]
fn stepping_over_and_out_say_what_came_of_the_call_and_have_twins() {
    let mut terminal = sorting("order([2,3,1],L)");
    terminal.press("Space s").shows("the call returns divide([3,1],2,[1],[3]).").shows("✓ 5 nodes");
    terminal.press("[").shows(" 1/").press("Space*4 {").shows(" 1/");
    terminal.press("Space*4 S").shows("the call returns divide([3,1],2,[1],[3]).");
    sorting("order([2,2],L)").press("Space s").shows("the call divide([2],2,Lo1,Hi1) fails.");
    sorting("order([2,2],L)").press("S").shows("there is no call to step out of");
    let mut terminal = Terminal::stepping("p :- q(X), X > 5.\nq(1).\nq(X) :- X = 2, fail.", "p", 120, 36);
    terminal.press("Space*4 S").shows("has no more solutions.");
    let mut terminal = Terminal::stepping("p :- throw(x).", "catch((p ; true), _, true)", 120, 36);
    assert!(!terminal.press("Space*2 s").has("fails"));
}

#[test]
fn a_spy_point_stops_a_run_both_ways_and_stays_set() {
    let mut terminal = Terminal::stepping(GUESS, "square(2025)", 120, 36);
    spy(spy(&mut terminal, "fits(7,_)"), "fits(30, _)").press(";").shows("Spy point fits(7,_).");
    terminal.press("End").shows("Spy point fits(30, _).").press("End").shows("The search is over");
    terminal.press("Home").shows("Spy point fits(30, _).").press("Home").shows("Spy point fits(7,_).");
    spy(&mut terminal, "fits(7, _)").shows("no longer").press("n").type_text("square(4)").press("Enter s s");
    terminal.press("End").shows("Spy point fits(30, _).");
    spy(&mut terminal, "fits(").shows("Spy on: fits(").shows("Column").press("Esc");
    spy(&mut terminal, "fit/2").shows("The program has no such predicate.");
}

#[test]
fn a_spy_point_on_a_clause_follows_it_through_an_edit() {
    let mut terminal = Terminal::stepping(GUESS, "square(9)", 120, 36);
    spy(&mut terminal, "2").shows("2●fits(X, N)").press("e Enter Esc").shows("3●fits(X, N)");
    terminal.press("End").shows("Spy point line 3.");
}

#[test]
fn a_search_finds_calls_and_goes_round() {
    let mut terminal = sorting("order([2,3,1],L)");
    find(&mut terminal, "append/3").shows("▶ append(A, [P|B], Ys).");
    find(terminal.press("End"), "order([1|_],_)").shows("the search has gone round").shows("Lo = [1]");
    find(&mut terminal, "order([X,X|_],_)").shows("No call is an instance of order([X,X|_],_).");
    find(&mut terminal, "divide([9,").shows("Search for: divide([9,").shows("Column").press("Esc");
    find(terminal.press("Home"), "append([1").shows("found as text");
    find(&mut Terminal::stepping("", "assertz(seen(1)), seen(X)", 80, 24), "seen(_)").shows("▶ seen(X)");
}

#[test]
fn after_an_edit_the_screen_is_at_the_same_step_or_the_first_that_differs() {
    let program = "go :- a, b, c.\na.\nb.\nc :- true.\nd.\n";
    let mut terminal = Terminal::stepping(program, "go", 120, 36);
    terminal.press("Space*3 e").type_text("% note").press("Enter Esc").shows(" 3/");
    terminal
        .press("Home Space*5 e End Left")
        .type_text(", d")
        .press("Esc")
        .shows("the first step that the edit has changed");
    terminal.shows(" 4/");
}

#[test]
fn the_inspector_has_a_term_whole_and_the_step_that_bound_each_part() {
    let program = "up(0, []).\nup(N, [C|Cs]) :- N > 0, C is N * 1000003, M is N - 1, up(M, Cs).";
    let mut terminal = Terminal::stepping(program, "up(40, L)", 80, 24);
    terminal.press("; I");
    for n in 1..=40 {
        terminal.shows(&(n * 1000003).to_string());
    }
    terminal.press("l l").shows("bound line 2's C to this, in solving").press("Enter").shows("39000117").shows(" 7/");
    assert_snapshot!(Terminal::stepping("", "T = f(g(X,[1]), 2+3)", 60, 20).press("; I t l").screen());
}

#[test]
fn a_cyclic_or_huge_term_is_inspected_a_part_at_a_time() {
    let mut terminal = Terminal::stepping("", "X = f(X, X, [a|Y]), Y = [b|Y]", 80, 24);
    terminal.press("; I End o o t Esc Esc Esc").shows("The answer").press("Esc").shows("Tree");
    let mut terminal = Terminal::stepping("", "numlist(1, 9000, L)", 80, 24);
    terminal.press("; I End").shows("|").press("o End o End o End o End o End").shows("9000");
}

#[test]
fn an_answer_wraps_and_says_what_it_leaves_unbound() {
    let mut terminal = Terminal::stepping("", "numlist(101, 160, L)", 120, 36);
    let screen = terminal.press(";").screen();
    let answers = screen.split_once("Answers").unwrap().1;
    assert!((101..=160).all(|n| answers.contains(&n.to_string())), "{screen}");
    Terminal::stepping("p(_, 1).", "p(X, _)", 120, 36).press(";").shows("1 true, X unbound");
    Terminal::stepping("p(_, 1).", "p(X, Y)", 120, 36).press(";").shows("1 Y = 1, X unbound");
    assert!(!Terminal::stepping("", "L = [X]", 120, 36).press(";").has("L = [X], X unbound"));
}

#[test]
fn warnings_are_counted_in_the_title_and_marked_in_the_gutter() {
    let mut terminal = Terminal::stepping("a(1).\nb(Left) :- a(Lefft).\nc(Q) :- a(1).\n", "a(X)", 120, 36);
    terminal.press("Space").shows("warnings").shows("2!b(Left)").shows("3!c(Q)");
    terminal.press("!").shows("1 of").shows("Warning on line 2");
    assert!(!sorting("order([],L)").has("warning"));
}

#[test]
fn a_command_is_found_by_its_description() {
    let mut terminal = sorting("order([2,3,1],L)");
    terminal.press(":").type_text("next answer").press("Enter").shows("L = [1,2,3]");
    terminal.press(":").type_text("breakpoint").press("Enter").shows("Spy on:").press("Esc");
    terminal
        .press(":")
        .type_text("xyzzy")
        .shows("No command")
        .press("Enter Esc ?")
        .shows("Most used")
        .shows("Find out why");
}

#[test]
fn the_footer_always_has_edit_and_offers_why_after_a_failure() {
    let footer = |terminal: &Terminal| terminal.screen().lines().last().unwrap().to_owned();
    for columns in [40, 60, 80, 120] {
        assert!(footer(&Terminal::stepping(SORT, "order([],L)", columns, 24)).contains("e edit"));
    }
    let mut terminal = Terminal::stepping(SORT, "order([2,2],L)", 80, 24);
    assert!(!footer(&terminal).contains("w why"));
    assert!(footer(terminal.press("End")).contains("w why"));
    assert!(footer(Terminal::stepping("p :- p.", "p", 80, 24).press("End")).contains("w why"));
}

#[test]
fn the_timeline_has_the_depth_of_the_calls_and_can_be_clicked() {
    let mut terminal = Terminal::stepping("d(0).\nd(N) :- N > 0, M is N-1, d(M), true.", "d(20)", 80, 24);
    let timeline = terminal.screen().lines().nth(22).unwrap().to_owned();
    assert!(timeline.starts_with(" ●▁") && timeline.contains("▅▆") && timeline.contains('▇'), "{timeline}");
    terminal.input(&Input::Click(Position::new(78, 22)));
    terminal.shows("The search is over");
}

#[test]
fn the_steps_screen_saves_too() {
    let folder = Folder::with(&[("p.pl", "p(1).\n")]);
    let file = TextFile::open(&folder.path("p.pl")).unwrap();
    let mut terminal = Terminal::new(Stepper::new(setup(), vec![file], Some("p(X)".into())), 80, 24);
    terminal
        .press("Ctrl-s")
        .shows("no edits")
        .press("e")
        .type_text("p(0). ")
        .press("Esc Ctrl-s")
        .shows("Saved")
        .shows("Tree");
    assert_eq!(fs::read_to_string(folder.path("p.pl")).unwrap(), "p(0). p(1).\n");
    let mut terminal = Terminal::stepping("p.", "p", 80, 24);
    terminal.press("Ctrl-s").type_text(folder.path("flatten").to_str().unwrap());
    terminal.input(&Input::Key(Key::of(KeyCode::Enter)));
    assert_eq!(fs::read_to_string(folder.path("flatten.pl")).unwrap(), "p.");
}

#[test]
fn a_call_that_failed_when_it_was_stepped_over_can_be_looked_into() {
    let program =
        "go(X) :- pick(X), fits(X).\npick(X) :- n(X).\nn(1). n(2). n(3). n(4). n(5). n(6) :- n(1).\nfits(X) :- X > 9.";
    let mut terminal = Terminal::stepping(program, "go(X)", 120, 36);
    find(terminal.press("v"), "fits(5)").press("s").shows("▶ n(1)").shows("4 earlier attempts, up to fits(4)");
    terminal.press("l").shows("▾ fits(5) ✗").shows("5>9 ✗");
}

#[test]
fn the_calls_keep_their_place_through_the_editor_if_nothing_is_edited() {
    let mut terminal = sorting("order([2,1,2], L)");
    let before = terminal.press("; v Up l l").screen();
    assert_eq!(terminal.press("e Esc").screen(), before);
}

#[test]
fn opening_a_call_leads_to_the_failure_that_has_calls_inside() {
    let mut terminal = Terminal::stepping("p(X) :- q(X).\np(X) :- X > 5.\nq(X) :- X < 0.", "p(1), true", 120, 36);
    terminal.press("; v Up l").shows("on line 1. It gave no solution").shows("l open");
    assert!(!terminal.press("l").shows("1<0 is false").shows("h out").has("l open"));
}

#[test]
fn the_inspector_says_whose_variable_a_step_bound() {
    let mut terminal = Terminal::stepping("wrap(L, f(L, b)).", "wrap(a, L)", 120, 36);
    terminal.press("; I").shows("Step 1 bound the query's L to this");
    terminal.press("l").shows("Step 1 bound line 1's L to this");
    terminal.press("l").shows("Step 1 bound the query's L to a term that has this in it");
}
