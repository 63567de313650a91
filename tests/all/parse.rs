//! The proof of a query that goes through grammar rules.

use crate::process::Folder;
use crate::terminal::Terminal;

const SENTENCES: &str = "s --> np, vp.
np --> [the], noun.
vp --> [sleeps], !,
    end.
noun --> [N], { animal(N) }.
end --> [].
animal(cat). animal(dog).
";

fn tree(program: &str, query: &str, more: &[&str]) -> String {
    Folder::with(&[("g.pl", program)]).run(&[&["tree", "g.pl", "-q", query], more].concat()).printed()
}

/// Without the heading and the goal of the query, and with single spaces.
fn rows(program: &str, query: &str) -> Vec<String> {
    let text = tree(program, query, &["--parse"]);
    text.lines().skip(2).map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn each_rule_is_shown_as_written_with_its_words() {
    let expected = [
        "└ s the cat sleeps 1 s --> np, vp.",
        "├ np the cat 2 np --> [the], noun.",
        "│ ├ [the]",
        "│ └ noun cat 5 noun --> [N], { animal(N) }.",
        "│ ├ [cat]",
        "│ └ {animal(cat)} fact, line 7",
        "└ vp sleeps 3 vp --> [sleeps], !, end.",
        "├ [sleeps]",
        "├ ! built in",
        "└ end [] 6 end --> [].",
    ];
    assert_eq!(rows(SENTENCES, "phrase(s, [the,cat,sleeps])"), expected);
    assert_eq!(rows(SENTENCES, "phrase(s, [the,cat,sleeps,on], [on])"), expected);
    assert_eq!(rows(SENTENCES, "phrase(s, Words, Rest)"), expected);
}

#[test]
fn lookahead_negation_and_a_body_given_to_phrase_take_the_right_words() {
    let program = "peek(X), [X] --> [X].\nnot_b --> \\+ [b], call(peek, _).";
    let expected = [
        "├ not_b [] 2 not_b --> \\+ [b], call(peek, _).",
        "│ ├ \\+ [b] its goal has no proof",
        "│ └ call(peek,a) [] built in",
        "│ └ peek(a) [] 1 peek(X), [X] --> [X].",
        "│ ├ [a]",
        "│ └ [a] put back",
        "└ [a]",
    ];
    assert_eq!(rows(program, "phrase((not_b, [a]), [a,c], [c])"), expected);
}

#[test]
fn codes_are_text_only_in_a_program_that_deals_in_text() {
    let program = ":- use_module(library(dcg/basics)).\nkg(N) --> integer(N), \"kg\".";
    assert_eq!(rows(program, "phrase(kg(_), \"42kg\")")[1..], ["├ integer(42) \"42\" library", "└ \"kg\""]);
    assert_eq!(rows("n --> [42].", "phrase(n, [42])"), ["└ n 42 1 n --> [42]."]);
}

#[test]
fn a_parse_is_exported_with_the_words_as_leaves() {
    let graph = tree(SENTENCES, "phrase(np, Words)", &["--parse=2", "--format", "mermaid"]);
    let labels: Vec<_> =
        graph.lines().filter(|line| line.starts_with("  n")).filter_map(|line| line.split('"').nth(1)).collect();
    assert_eq!(labels, ["np <i>2</i>", "<b>the</b>", "noun <i>5</i>", "<b>dog</b>"]);
    assert!(graph.contains("n0 --> n2") && graph.contains("n2 --> n3"), "{graph}");
}

#[test]
fn what_has_no_parse_or_too_large_a_one_is_refused() {
    let folder = Folder::with(&[("g.pl", "as --> []. as --> [a], as.")]);
    for (query, flags, reason) in [
        ("true", &["--parse"][..], "uses no grammar rule"),
        ("phrase(as, [b])", &["--parse"], "the search gave 0 answers"),
        ("phrase(as, [])", &["--parse", "--format", "html"], "--parse gives one picture"),
        ("length(L, 600), phrase(as, L)", &["--parse", "--format", "svg"], "over 500 nodes"),
    ] {
        let ran = folder.run(&[&["tree", "g.pl", "-q", query], flags].concat());
        assert!(ran.status == 2 && ran.err.contains(reason), "{}", ran.err);
    }
}

#[test]
fn the_screen_shows_the_parse_as_it_grows_and_the_clauses_on_request() {
    let mut terminal = Terminal::stepping(SENTENCES, "phrase(s, [the,cat,sleeps])", 80, 24);
    terminal.press("Space Space V V").shows("The parse so far").shows("1 s --> np, vp.").shows("to prove");
    terminal.press(";").shows("The parse of this answer").shows("{animal(cat)}");
    terminal.press("f").shows("The proof of this answer").shows("np([the,cat,sleeps],[sleeps])");
    terminal.press("f x").shows("svg");
}
