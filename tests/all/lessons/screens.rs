//! Taking lessons by key presses.

use std::path::Path;
use std::rc::Rc;

use hornbook::lesson::pack;
use hornbook::tui::{Home, Learn, Setup};

use super::{SAMPLE, read};
use crate::terminal::{Terminal, setup};

pub fn learning(lesson: &str, folder: Option<&Path>) -> Terminal {
    let setup = Rc::new(Setup { data_folder: folder.map(Path::to_owned), ..Setup::clone(&setup()) });
    Terminal::new(Learn::new(setup, vec![read(lesson).unwrap()]).unwrap(), 80, 24)
}

impl Terminal {
    pub fn answer(&mut self, entry: &str) -> &mut Terminal {
        self.press("Ctrl-u").type_text(entry).press("Enter")
    }

    /// Types entries that must all be right and finish the exercise, and goes on.
    #[track_caller]
    fn finish(&mut self, entries: &[&str]) -> &mut Terminal {
        entries.iter().for_each(|entry| _ = self.answer(entry).shows("✓ Right."));
        self.shows("Finished.").press("Enter")
    }
}

#[test]
fn a_lesson_with_every_kind_of_exercise_is_completed() {
    let mut screen = learning(SAMPLE, None);
    screen.shows("Prose may have emphasis").press("End").shows("□ X = c").press("Enter");
    screen.press("End").shows("Y = a").press("Enter");
    screen.answer("X = c").shows("another comes before it").finish(&["X = b", "X = c", "false"]);
    screen.answer("2").shows("an earlier one does too").finish(&["1", "X1/X", "3", "X/a", "fail", "2", "4", "X/b"]);
    screen.answer("u(W,Z), v(Z,Z), v(Z,_)").shows("not renamed apart").finish(&["u(W,N), v(Z,N), v(Z,_)"]);
    screen
        .answer("r(X)")
        .shows("mgu has not been applied")
        .finish(&["r(a)", "X/a", "fail", "1", "r(b)", "X/b", "empty", "end"]);
    screen.answer("b").answer("1 2 3").shows("line 4 for q(Y) survives").finish(&["2 3", "b", "all"]);
    screen.answer("{X/f(a), Y/a, Z/a}").shows("not most general").finish(&["[f(Y)/X; Y/Z]"]);
    screen.answer("a1").shows("Rule 1 does not fit").finish(&["b4", "a4", "a5", "done"]);
    screen.answer("clash").shows("does not fail at this point").finish(&["{X/Y}", "occurs"]);
    screen.answer("f(a,a)").shows("All bindings apply at once").finish(&["f(Y,a)"]);
    screen.answer("{X/f(Y), Y/a}").shows("does the second first").finish(&["{Y/a, X/f(a)}"]);
    screen.answer("none").shows("There is one").finish(&["{Y/a}"]);
    screen.press("Ctrl-r").shows("your program fails, but should give R = [2,1]");
    screen.type_text("reverse([H|T], R) :- reverse(T, S), app(S, [H], R).").press("Enter Ctrl-r");
    screen.shows("passes all 4 tests").press("Enter");
    screen.answer("true").shows("Take a for X").finish(&["false"]);
    screen.answer("Y").shows("one is missing").finish(&["Y, X"]);
    screen.answer("{~p(X), q(X,c)}, {~p(X), r(c)}").shows("✗").finish(&["{r(sk(U)), ~p(U)}, {~p(X), q(X,sk(X))}"]);
    screen.answer("{} from 1 and 3").shows("does not follow").finish(&["{~p(a)} from 2 and 3", "{} from 1 and 4"]);
    screen.shows("16 of 16 exercises finished").shows("You have finished One of each kind.");
}

#[test]
fn one_key_opens_the_step_that_matters() {
    let mut screen = learning(SAMPLE, None);
    screen.press("Ctrl-n*2").answer("false");
    assert!(!screen.has("X = b"));
    screen.press("Ctrl-o").shows("□ X = b").press("Esc").shows("It does not fail");
    screen.press("Ctrl-n*11 Ctrl-a").type_text("reverse(L, R) :- reverse(L, R).").press("Enter Ctrl-r");
    screen.shows("stopped after").press("Ctrl-o").shows("▶ reverse([],R)");
}

#[test]
fn hints_come_in_stages_and_then_the_solution() {
    let mut screen = learning(SAMPLE, None);
    screen.press("Ctrl-n*2 Ctrl-t").shows("Hint 1 of 2. Start with the first clause.");
    assert!(!screen.has("Only one q"));
    screen.press("F2").shows("Only one q").press("F2").shows("Press the key again");
    screen.press("F2").shows("The rule answers before the fact does.").shows("X = b, then X = c, then false");
    let mut copy = learning(&pack(&read(SAMPLE).unwrap()).unwrap(), None);
    copy.press("Ctrl-n*2 F2*5").shows("this copy has no solutions");
}

#[test]
fn every_page_is_drawn_at_any_size() {
    let mut screen = learning(SAMPLE, None);
    for page in 1..=18 {
        for (columns, rows) in [(40, 12), (200, 12), (40, 60), (140, 40)] {
            screen.resize(columns, rows);
            screen.press("F2 Tab PageDown Tab Tab Tab Tab").shows(&format!("{page}/18"));
        }
        screen.press("Ctrl-n");
    }
}

#[test]
fn a_quiz_asks_about_any_program_even_an_endless_one() {
    let mut screen = Terminal::stepping("nat(0).\nnat(s(N)) :- nat(N).\n", "nat(X)", 80, 24);
    screen
        .press("Q")
        .answer("2")
        .answer("1")
        .answer("X/0")
        .shows("□ X = 0")
        .answer("1")
        .press("F2")
        .shows("Type line 2");
    screen.answer("2").shows("4 right · 1 mistake");
}

#[test]
fn the_home_screen_leads_to_the_course() {
    Terminal::new(Home::new(setup()), 80, 24).press("1").shows("Facts and queries");
}
