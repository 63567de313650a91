//! The explanations on the stepping screen.

use insta::assert_snapshot;

use super::{FAMILY, FLIGHTS, FREE, PICK, QUEENS, SEARCH_TREE, TIMES};
use crate::terminal::Terminal;

#[test]
fn end_stops_at_the_infinite_branch() {
    let mut terminal = Terminal::stepping(FLIGHTS, "trip(oslo, X)", 80, 24);
    assert_snapshot!(terminal.press("End").screen());
    terminal.press("Space*3").shows("4/…").press(";").shows("The query diverges").shows("4/…");
    Terminal::stepping("p.\np :- p.", "p", 80, 24)
        .press("End")
        .shows("infinitely many")
        .press("; ; ;")
        .shows("answer 4 true");
}

#[test]
fn the_outcome_lights_the_call_and_its_ancestor() {
    let mut terminal = Terminal::stepping(FLIGHTS, "trip(oslo, X)", 120, 30);
    assert_snapshot!(terminal.press("w Space").screen());
    terminal.press("Enter").shows("1/…").shows("Space step");
}

#[test]
fn the_slice_is_struck_out_in_the_program() {
    let mut terminal = Terminal::stepping(FLIGHTS, "trip(oslo, X)", 80, 24);
    assert_snapshot!(terminal.press("w Space Space").screen());
    terminal
        .press("Space")
        .shows("An order that ends")
        .press("Enter")
        .shows("the new order")
        .shows("Terminates: 2 answers");
}

#[test]
fn a_dead_end_lists_the_clashes() {
    assert_snapshot!(Terminal::stepping(FAMILY, "sister(ben, cleo)", 120, 30).press("w Space Space").screen());
}

#[test]
fn a_dialogue_ends_at_the_clause() {
    let mut terminal = Terminal::stepping(FAMILY, "sister(cleo, cleo)", 80, 24);
    terminal.press("w Space Space Enter").shows("Should sibling(cleo,cleo) be true?");
    assert_snapshot!(terminal.press("Down Down Enter Down Enter").screen());
    terminal.press("Up Enter").shows("Question 2");
}

#[test]
fn y_and_n_reply_to_a_question() {
    let after = |keys| {
        Terminal::stepping(FAMILY, "sister(cleo, cleo)", 80, 24).press("w Space Space Enter").press(keys).screen()
    };
    assert_eq!(after("n y"), after("Down Down Enter Down Enter"));
    assert_eq!(after("Enter Enter Space Left Enter"), after("Tab Tab Tab"));
    assert_ne!(after("y"), after("n"));
}

#[test]
fn a_pruned_branch_opens_from_its_cut_or_from_the_tree() {
    let mut terminal = Terminal::stepping(PICK, "pick(X)", 80, 24);
    assert_snapshot!(terminal.press("w Space Space").screen());
    terminal.press("Enter").shows("What if").shows("not run").press(";").shows("X = milk").shows("what if");
    assert!(!terminal.press("Esc End").has("X = milk") && !terminal.has("what if"));
    terminal.press("Up l").shows("Press o").press("o ;").shows("X = milk");
    let mut terminal = Terminal::stepping("n(1).\nn(2).\nn(3).", "n(X), !", 80, 24);
    terminal.press("w Space Down Enter ;").shows("answer 1 X = 3");
    Terminal::stepping("", "member(X, [a, b]), !", 80, 24).press("w Space Enter ;").shows("answer 1 X = b");
}

#[test]
fn floundering_is_marked_in_the_tree_and_told_at_its_step() {
    let mut terminal = Terminal::stepping(FREE, "free(S)", 80, 24);
    assert_snapshot!(terminal.press("Space*2").screen());
    terminal.press("w").shows("on line 4");
}

#[test]
fn the_modes_are_tried_on_request() {
    assert_snapshot!(Terminal::stepping(TIMES, "plus(s(0), 0, N)", 80, 24).press("w End Left Enter").screen());
}

#[test]
fn the_program_before_an_edit_steps_beside_the_one_after() {
    let mut terminal = Terminal::stepping(PICK, "pick(X)", 100, 24);
    terminal.press("e").type_text("stocked(tea). ").press("Esc w End").shows("before the edit");
    assert_snapshot!(terminal.press("Enter g").screen());
    terminal.press("Esc Down Enter").shows("cuts ignored");
}

#[test]
fn every_page_fits_the_smallest_screen() {
    for (program, query) in [(FLIGHTS, "trip(oslo, X)"), (PICK, "pick(X)"), (FREE, "free(S)"), (FAMILY, "sister(X, Y)")]
    {
        let mut terminal = Terminal::stepping(program, query, 40, 12);
        terminal.press("w");
        for key in ["Tab", "Tab", "J", "Tab", "Space"].repeat(8) {
            assert!(terminal.press(key).shows("Why").is_intact(), "{}", terminal.screen());
        }
        terminal.press("Enter End").shows("q quit");
    }
}

#[test]
fn the_explanations_open_from_far_beyond_the_first_repetition() {
    let mut terminal = Terminal::stepping(FLIGHTS, "trip(oslo, X)", 80, 24);
    terminal.press("g").type_text("9000").press("Enter").shows("9,000/").press("w Space").shows("The query diverges");
}

fn expecting(terminal: &mut Terminal, answers: &str) {
    terminal.press("W").type_text(answers).press("Enter");
}

#[test]
fn enter_makes_no_guess_and_a_second_expectation_can_be_given() {
    let mut terminal = Terminal::stepping(QUEENS, "queens(6, Qs)", 120, 40);
    expecting(&mut terminal, "Qs = [2,4,6,1,3,5] ; ...");
    terminal.shows("Perhaps: one variable for another").shows("▶ Go to step").shows("Try this change");
    terminal.press("Enter").shows("▶ no_attack(Q1, Qs, D1)");
    terminal
        .press("w Down")
        .shows("▶ Say what I expect of no_attack(4,[6,1,3,5],2)")
        .press("Enter")
        .shows("I expected:");
    terminal.type_text("false").press("Enter").shows("write Q for Q1").shows("all 2 queries");
}

#[test]
fn the_questions_end_at_the_goal_and_keep_their_tab() {
    let mut terminal = Terminal::stepping(QUEENS, "queens(6, Qs)", 120, 40);
    expecting(&mut terminal, "Qs = [2,4,6,1,3,5] ; ...");
    terminal.press("Down Down Enter y y n").shows("It gets as far as no_attack(Q1, Qs, D1) on line 12");
    assert_eq!(terminal.shows("▸Cause 1/").screen().matches("Why not").count(), 1);
    terminal.shows("fails, but should succeed. You said").shows(" 7 no_attack(_,[],_).");
    terminal.shows("▶ Edit line 12").press("Enter").shows("line 12, column 5");
    let mut terminal = Terminal::stepping(FAMILY, "sister(cleo, cleo)", 120, 40);
    expecting(&mut terminal, "false");
    assert!((0..5).any(|_| terminal.press("Down").has("▶ Find it by")));
    assert_eq!(terminal.press("Enter").shows("Question 1").screen().matches("Proof").count(), 1);
    terminal.press("Up").shows("▶ Back to the cause").press("Enter").shows("you expect it to fail");
}

#[test]
fn the_tab_of_the_cause_is_always_there_and_says_how_to_get_one() {
    let mut terminal = Terminal::stepping(QUEENS, "queens(6, Qs)", 80, 24);
    terminal.press("End w").shows("Cause ▸Outcome◂").shows("find the cause");
    terminal.press("Left").shows("Press W").press("Enter").shows("I expected:");
}

#[test]
fn a_warning_leads_to_a_step_that_uses_its_clause() {
    let mut terminal = Terminal::stepping(SEARCH_TREE, "build([5,3,8], nil, T)", 120, 36);
    terminal.press("w").shows("Singleton").press("Enter").shows("▶3!insert");
}

#[test]
fn the_program_beside_an_explanation_scrolls_to_its_end() {
    let program = format!("{FAMILY}{}last_fact(of, the, file).", "filler(1).\n".repeat(60));
    for (columns, rows) in [(120, 36), (80, 24)] {
        let mut terminal = Terminal::stepping(&program, "sister(ben, cleo)", columns, rows);
        assert!(!terminal.press("w").shows("↓ ┐").has("last_fact"));
        assert!(!terminal.press("J*40").shows("last_fact").shows("more ↑ ┐").has("↓ ┐"));
        terminal.press("K*40").shows("1 parent(ada, ben)");
    }
}

#[test]
fn a_wrong_clause_can_be_edited_from_the_last_reply() {
    let mut terminal = Terminal::stepping(FAMILY, "sister(cleo, cleo)", 80, 24);
    terminal.press("w Space Space Enter n y Down").shows("▶ Edit line 5").press("Enter").shows("line 5, column 1");
}

#[test]
fn the_arrows_read_a_long_card_to_its_end_and_back() {
    let mut terminal = Terminal::stepping(QUEENS, "queens(6, Qs)", 60, 20);
    expecting(&mut terminal, "[2,4,6,1,3,5] ...");
    assert!(!terminal.shows("more ↓").has("that one."));
    assert!((0..30).any(|_| terminal.press("Down").has("that one.")));
    terminal.shows("▶ Keep").press("Down").shows("▶ Go to step");
    assert!((0..30).any(|_| terminal.press("Up").has("The query fails")));
    terminal.shows("▶ Go to step");
}

#[test]
fn a_change_says_what_the_query_now_gives() {
    let mut terminal = Terminal::stepping(QUEENS, "queens(6, Qs)", 120, 40);
    expecting(&mut terminal, "[2,4,6,1,3,5] ...");
    terminal.press("Up Up").shows("▶ Try this change").press("Enter");
    terminal.shows("The query's first answer is now Qs = [2,4,6,1,3,5]. Press ; to run on to it.");
}

#[test]
fn an_expectation_that_is_refused_as_a_whole_can_be_cleared() {
    let mut terminal = Terminal::stepping(FAMILY, "parent(X, Y)", 80, 24);
    expecting(&mut terminal, "nobody");
    assert!(!terminal.shows("no answer to the query").press("Ctrl-u").has("nobody"));
}

#[test]
fn a_loop_with_long_calls_is_told_by_the_argument_that_grows() {
    let program = "walk(Here, Seen, Goal) :- walk(Here, [Here,Seen], Goal).";
    let query = "walk(state(left,left,left,left), [state(left,left,left,left)], state(right,right,right,right))";
    let screen = Terminal::stepping(program, query, 80, 24).press(";").screen();
    let said = screen.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        said.contains("walk/3 on line 1 comes back with a larger term in the 2nd argument, and nothing stops that.")
    );
}
