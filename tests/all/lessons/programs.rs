//! Marking programs fairly: what is forbidden, hidden facts, generated inputs, weights, choice points and weaknesses.

use hornbook::lesson::{Handed, HiddenTests, Lesson, check, grade, pack, weaknesses};
use hornbook::style::Style;
use hornbook::syntax::Source;

use super::screens::learning;
use super::{read, with_page};
use crate::process::Folder;

const LEN: &str = "len([], 0).\nlen([_|T], N) :- len(T, M), N is M + 1.";

/// `more` are further blocks of the page.
fn page(fields: &str, tests: &str, hidden: &str, solution: &str, more: &str) -> String {
    with_page(&format!(
        "```exercise write\nid: it\n{fields}\n```\n```tests\n{tests}\n```\n```tests hidden\n{hidden}\n```\n{more}\n\
         ### Hint\nThink.\n### Solution\n```prolog solution\n{solution}\n```"
    ))
}

fn lesson(text: &str) -> Lesson {
    let lesson = read(text).unwrap();
    assert_eq!(check(&lesson), []);
    lesson
}

fn verdict(lesson: &Lesson, program: &str) -> String {
    let task = lesson.exercises().next().unwrap().task(Style::default()).unwrap();
    task.mark(&[], program).unwrap_or_else(|objection| objection.says).replace('`', "")
}

fn marks(lesson: &Lesson, program: &str) -> f64 {
    let handed = Handed { programs: vec![Source::new("ann.pl", program)], ..Handed::default() };
    grade(lesson, lesson.exercises().next().unwrap(), &handed, HiddenTests::Quote).unwrap().marks.unwrap()
}

fn mistake(text: &str) -> String {
    read(text).map_or_else(|mistakes| mistakes, |lesson| check(&lesson)).remove(0).message
}

#[test]
fn a_forbidden_call_is_run_before_it_is_refused() {
    let forbidding = lesson(&page("define: len/2\nforbid: length/2, \\+", "?- len([a,b], N).", "", LEN, ""));
    assert_eq!(verdict(&forbidding, "len(L, N) :- length(L, N)."), "It passes; now try it without length/2 (line 1).");
    assert_eq!(marks(&forbidding, "len(L, N) :- length(L, N)."), 0.0);
    let wrong = verdict(&forbidding, "len(L, N) :- not(fail), L = N.");
    assert!(wrong.contains("should give N = 2") && wrong.ends_with("without not/1 (line 1)."), "{wrong}");
    assert!(
        verdict(&forbidding, "len(L, N) :- foldl([_,A,B]>>succ(A,B), L, 0, N).").starts_with("Your program passes")
    );
    assert!(mistake(&page("define: len/2\nforbid: lenght/2", "?- len([], N).", "", LEN, "")).contains("lenght/2"));
}

#[test]
fn a_list_of_what_is_allowed_holds_for_if_then_else_too() {
    let program = "len(L, N) :- ( L = [_|T] -> len(T, M), N is M + 1 ; N = 0 ).";
    let with = |allow: &str| lesson(&page(&format!("define: len/2\nallow: {allow}"), "?- len([a], N).", "", LEN, ""));
    assert_eq!(verdict(&with("is"), program), "It passes; now try it without -> (line 1).");
    assert_eq!(verdict(&with("is, ->"), program), "Your program passes the test.");
}

#[test]
fn hidden_facts_catch_an_answer_that_is_only_stated() {
    let programs = "```prolog program seen\nsaw(wren).\nsaw(owl).\n```\n```prolog hidden other\nsaw(secretbird).\n```";
    let solution = "kinds(N) :- findall(B, saw(B), Bs), length(Bs, N).";
    let text =
        page("define: kinds/1\nallow: all", "?- kinds(N).", "?- kinds(N).\n   program: other", solution, programs);
    let birds = lesson(&text);
    assert!(verdict(&birds, "kinds(2).").starts_with("A test has other facts"));
    assert_eq!((marks(&birds, "kinds(2)."), marks(&birds, solution)), (0.5, 1.0));
    assert!(!pack(&birds).unwrap().contains("secret") && !birds.pages[0].prose.contains("secret"));
    assert!(mistake(&text.replace("saw(secretbird).", "saw(a).\nheard(a).")).contains("defines heard/1"));
    assert!(mistake(&text.replace("allow: all", "program: other")).contains("no `prolog program other`"));
    assert!(
        mistake(&text.replace("```tests\n?- kinds(N).", "```tests\n?- kinds(N).\n   program: other"))
            .contains("only for")
    );
}

#[test]
fn generated_cases_are_compared_with_the_solution_smallest_first() {
    let hidden = "?- band(T, B).\n   inputs: T = int(-5, 30)\n   cases: 100\n   weight: 3";
    let solution = "band(T, cold) :- T < 10.\nband(T, warm) :- T >= 10.";
    let bands = lesson(&page("define: band/2\nallow: all", "?- band(3, B).", hidden, solution, ""));
    let wrong = solution.replace(">= 10", "> 10");
    assert_eq!(verdict(&bands, &wrong), "For band(10, B), your program fails, but should give B = warm.");
    assert_eq!(marks(&bands, &wrong), 0.25);
    let sized = |generator: &str| {
        let hidden = format!("?- same(X, Y).\n   inputs: X = {generator}");
        page("define: same/2", "?- same(a, Y).", &hidden, "same(X, X).", "")
    };
    for (generator, smallest) in [
        ("list(one_of([b]))", "[]"),
        ("list(int(1, 1), 2, 4)", "[1,1]"),
        ("peano(1, 3)", "s(0)"),
        ("tree(nil, t(subtree, int(0, 9), subtree))", "nil"),
        ("f(sorted(int(0, 9)), k)", "f([],k)"),
    ] {
        let says = verdict(&lesson(&sized(generator)), "same(a, a).");
        assert!(says.starts_with(&format!("For same({smallest}, Y)")), "{says}");
    }
    for (generator, says) in [
        ("int(3, 1)", "no integer"),
        ("int(a, 1)", "integers"),
        ("one_of([])", "not empty"),
        ("list(a, 99999999999, 99999999999)", "at most"),
        ("tree(subtree, a)", "at most"),
        ("a, Z = b", "no variable `Z`"),
    ] {
        assert!(mistake(&sized(generator)).contains(says), "{generator}");
    }
}

#[test]
fn green_cuts_can_be_asked_for() {
    let plain = "top(X, Y, X) :- X >= Y.\ntop(X, Y, Y) :- X < Y.";
    let green = plain.replace(">= Y.", ">= Y, !.");
    let cuts = lesson(&page("define: top/3\nallow: all", "?- top(2, 1, M).\n   choices: none", "", &green, ""));
    assert!(verdict(&cuts, plain).ends_with("a choice point is left in top/3."));
    assert_eq!(marks(&cuts, "top(X, Y, M) :- ( X >= Y -> M = X ; M = Y )."), 1.0);
}

#[test]
fn thin_tests_are_weaknesses_until_they_are_mended_or_excused() {
    let found = |text: &str| weaknesses(&lesson(text)).into_iter().map(|it| it.message).collect::<Vec<_>>().join("\n");
    let with = |tests, hidden, more| page("define: len/2\nallow: all", tests, hidden, LEN, more);
    let thin = with("?- len([a], N).", "", "");
    assert!(found(&thin).contains("slip: visible answers"));
    assert!(found(&with("?- len(a, N).", "", "")).contains("slip: always fails"));
    assert!(found(&with("?- len([], N).", "", "")).contains("a goal dropped. slip: len([_|T], N) :- len(T, M)."));
    let generated = "?- len(L, N).\n   inputs: L = list(int(0, 9))";
    assert_eq!(found(&with("?- len([a], N).", generated, "")), "");
    let idle = "```survivors\nslip: always fails\nwhy: A secret reason.\n```";
    assert!(found(&with("?- len([a], N).", generated, idle)).contains("needs no excuse"));
    let excused = with("?- len(a, N).", "", idle);
    assert!(!found(&excused).contains("always fails") && !pack(&lesson(&excused)).unwrap().contains("secret"));
    assert!(mistake(&with("?- len([], N).", "", "```survivors\nslip: always fails\n```")).contains("why"));
    let folder = Folder::with(&[("thin.md", &thin)]);
    let status = |flags: &[&str]| folder.run(&[&["lesson", "check", "thin.md"], flags].concat()).parts().0;
    assert_eq!((status(&[]), status(&["--strict"])), (0, 1));
}

#[test]
fn a_failed_test_is_labelled_and_any_query_can_be_tried_at_any_time() {
    let mut screen = learning(&page("define: len/2\nallow: all", "?- len([a], N).", "", LEN, ""), None);
    screen.type_text("len(_, 7).").press("Ctrl-o").type_text("len(x, Y)").press("Enter End").shows("Y = 7");
    screen.press("Esc Ctrl-r").shows("expected N = 1").shows("got N = 7");
    screen.type_text(" len(_, 8).").press("Ctrl-o").type_text("len(x, Y)").press("Enter End").shows("Y = 8");
}

#[test]
fn the_place_of_a_fault_is_hinted_before_its_edit() {
    let mut screen = learning(&page("define: len/2\nallow: all", "?- len([a,b], N).", "?- len([], N).", LEN, ""), None);
    screen
        .type_text("len([], 1). len([_|T], N) :- len(T, M), N is M + 1.")
        .press("Ctrl-r Ctrl-t")
        .shows("Where to look");
    assert!(!screen.has("An edit"));
    screen.press("Ctrl-t").shows("Think.").press("Ctrl-t").shows("An edit");
}

#[test]
fn messages_keep_the_names_that_the_lesson_has() {
    let grammar =
        lesson(&page("define: hello//0", "?- phrase(hello, [hi]).", "?- phrase(hello, []).", "hello --> [hi].", ""));
    assert!(verdict(&grammar, "hullo --> [hi].").starts_with("There is no clause for hello//0 yet"));
    let double = lesson(&page("define: d/2\nallow: all", "?- d(Half, 4), Half = 2.", "", "d(2, 4).", ""));
    let says = verdict(&double, "d(X, Y) :- Y is 2 * X.");
    assert!(says.contains("Half=2") && !says.contains("_0"), "{says}");
}

#[test]
fn exercises_on_constraints_speak_of_constraints() {
    let library = "```prolog program fd\n:- use_module(library(clpfd)).\n```\n";
    let values = lesson(&page("define: p/1\nallow: all", "?- p(X).", "", "p(X) :- X in 1..2, label([X]).", library));
    assert!(verdict(&values, "p(X) :- X in 1..2.").contains("gives the conditional answer X in 1..2"));
    let asking = |kind: &str, query: &str| {
        lesson(&with_page(&format!("{library}```exercise {kind}\nid: it\nquery: {query}\n```\n### Hint\nThink.")))
    };
    assert!(verdict(&asking("answers", "X in 1..2, label([X])"), "X = 2").contains("labelling"));
    let domains = asking("domains", "X in 1..3, X #> 1");
    for (entry, says) in [
        ("1,2,3", "X is now 1..3"),
        ("X in 1..3", "X is now 1..3"),
        ("Y in 1..3", "Type the domain of X"),
        ("1..2", "That lacks a value"),
        ("0..3", "That has a value"),
    ] {
        assert!(verdict(&domains, entry).starts_with(says), "{entry}");
    }
}
