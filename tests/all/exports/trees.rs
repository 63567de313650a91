//! `hornbook tree` as a picture.

use hornbook::doc::render::Format;
use hornbook::trace::Wording;
use hornbook::trace::figure::TreeExport;
use hornbook::trace::tree::TreeExtent;
use proptest::prelude::*;

use super::slides::shown_on;
use super::{CUT, Label, NEGATION, assert_has, labels, texts, tree};
use crate::process::Folder;
use crate::prolog::{machine, recording, transcript};

const NUMBERS: &str = "n(0).\nn(s(X)) :- n(X).\nn(z).\n?- n(A).\n";

fn svg(program: &str, arguments: &[&str]) -> Vec<String> {
    texts(&tree(program, &[&["--format", "svg"], arguments].concat()).out)
}

#[test]
fn each_format_has_the_goals_the_mgus_and_the_marks() {
    let words = ["trip(Tram,Seat)", "Tram/five", "origin of the cut", "pruned by the cut", "aisle"];
    for (format, success) in [("svg", "□"), ("dot", "□"), ("mermaid", "□"), ("html", "□"), ("latex", "\\square")]
    {
        let ran = tree(CUT, &["--format", format]);
        assert_eq!((ran.status, &ran.err[..]), (0, ""));
        words.iter().chain([&success]).for_each(|word| assert!(ran.out.contains(word), "{format} lacks {word}"));
    }
    for (format, frame) in [("dot", "subgraph cluster"), ("mermaid", "subgraph side"), ("latex", ", side tree=1")] {
        assert_eq!(tree(NEGATION, &["--format", format]).out.matches(frame).count(), 2, "{format}");
    }
    assert_has(&svg(NEGATION, &[]), &["heavy(wren)", "✗", "Who = wren"]);
    assert_has(&svg(CUT, &["--notation", "t/x"]), &["[five/Tram]"]);
}

#[test]
fn the_manuals_pictures_are_what_hornbook_draws() {
    assert_eq!(tree(CUT, &["--format", "svg"]).out, include_str!("../../../assets/pictures/tree.svg"));
    let exam = tree(NEGATION, &["--format", "svg", "--blank", "goals"]).out;
    assert_eq!(exam, include_str!("../../../assets/pictures/exam.svg"));
}

#[test]
fn the_extension_chooses_the_format() {
    let folder = Folder::with(&[("a.pl", CUT)]);
    for (file, start) in [
        ("t.svg", "<svg"),
        ("t.TEX", "\\documentclass[border"),
        ("t.gv", "digraph"),
        ("t.mmd", "%%{init"),
        ("t.md", "```mermaid"),
        ("t.html", "<!DOCTYPE"),
        ("t.json", "{"),
    ] {
        assert_eq!(folder.run(&["tree", "a.pl", "-o", file]).parts(), (0, String::new(), String::new()));
        assert!(folder.read(file).starts_with(start), "{file}");
    }
    let fragment = tree(CUT, &["--format", "latex", "--fragment"]).out;
    assert!(fragment.ends_with("\\end{forest}\n\\hbrestore\n") && !fragment.contains("\\documentclass"), "{fragment}");
}

#[test]
fn what_a_limit_or_the_depth_leaves_out_is_marked() {
    let dots = |program, arguments| svg(program, arguments).iter().filter(|text| *text == "…").count();
    assert_eq!(dots(CUT, &[]), 0);
    assert_has(&svg(CUT, &["--depth", "1"]), &["…", "4 more nodes, with a success"]);
    // Prolog has yet to come back for the second clause. The third is a success that it has not reached.
    let stopped = svg(NUMBERS, &["--answers", "1"]);
    assert_has(&stopped, &["A = 0", "n(X)", "…"]);
    assert!(!stopped.contains(&"A = z".to_owned()) && !stopped.contains(&"✗".to_owned()), "{stopped:?}");
    assert_eq!(dots("?- between(1, 9, X).", &["--answers", "2"]), 1);
}

#[test]
fn a_large_table_of_facts_does_not_make_a_short_search_too_wide() {
    let facts: String = (0..2000).map(|number| format!("w({number}).\n")).collect();
    for (query, drawn) in [("w(X)", 1 + 3), ("w(X), !", 1 + 8)] {
        let texts = svg(&facts, &["-q", query, "--answers", "1"]);
        assert_eq!(texts.iter().filter(|text| text.starts_with("{X/")).count(), drawn);
        assert_has(&texts, &["… and more branches"]);
    }
}

#[test]
fn an_infinite_branch_ends_at_its_mark_and_names_its_ancestor() {
    for blank in [&[][..], &["--blank", "pruned"]] {
        assert_has(&svg(NUMBERS, blank), &["∞ repeats ancestor", "◂ ancestor", "□"]);
    }
    assert!(tree(NUMBERS, &["--format", "latex"]).out.contains("\\ensuremath{\\infty} repeats ancestor"));
    let page = tree(NUMBERS, &["--format", "html"]).out;
    assert!(page.contains("∞") && !page.contains("A limit stops"), "{page}");
    assert!(tree(NUMBERS, &["--format", "html", "--answers", "2"]).out.contains("A limit stops"));
}

#[test]
fn frames_only_add_to_the_picture_and_move_nothing() {
    let folder = Folder::with(&[("a.pl", CUT)]);
    assert_eq!(
        folder.run(&["tree", "a.pl", "--frames", "-o", "t.svg"]).err,
        "Wrote 7 frames: t-001.svg to t-007.svg.\n"
    );
    let still = labels(&tree(CUT, &["--format", "svg"]).out);
    let frames: Vec<String> = (1..=7).map(|number| folder.read(&format!("t-00{number}.svg"))).collect();
    let drawn =
        |frame: &String| labels(frame).into_iter().filter(|label| still.contains(label)).collect::<Vec<Label>>();
    for pair in frames.windows(2) {
        assert!(drawn(&pair[0]).iter().all(|label| drawn(&pair[1]).contains(label)));
        assert_eq!(pair[0].lines().next(), pair[1].lines().next(), "the size changes");
    }
    assert_eq!(drawn(&frames[6]), still);
    let first_with = |text: &str| frames.iter().position(|frame| frame.contains(text));
    assert_eq!([first_with("pruned by the cut"), first_with("The cut succeeds")], [Some(3), Some(3)]);

    let (slides, page) = (tree(CUT, &["--format", "latex", "--frames"]).out, tree(CUT, &["--format", "html"]).out);
    assert!(shown_on(&slides, "The cut succeeds") == "4" && shown_on(&slides, "pruned by the cut") == "4-", "{slides}");
    assert_eq!(page.matches("<li ").count(), 7);
    assert!(!page.replace("http://www.w3.org/2000/svg", "").contains("http"), "the page needs a network");
}

#[test]
fn a_blank_gives_nothing_away_in_any_format() {
    for (blank, hidden, kept) in [
        ("mgus", &["Tram/five", "Seat/aisle", "Tram/nine"][..], "seat(Seat)"),
        ("goals", &["seat(Seat)", "tram(Tram)"], "Tram/five"),
        ("pruned", &["origin of", "pruned by", "= five"], "Tram/nine"),
    ] {
        for format in ["svg", "latex", "dot", "mermaid", "html"] {
            let text = tree(CUT, &["--format", format, "--blank", blank]).out;
            assert!(text.contains(kept), "{format} with {blank} blank lacks {kept}");
            hidden.iter().for_each(|part| assert!(!text.contains(part), "{format} with {blank} blank has {part}"));
        }
    }
}

#[test]
fn with_pruned_blank_every_edge_and_every_leaf_looks_the_same() {
    let program = "p(X) :- member(X, [1,2]), q(X), !.\np(X) :- q(X).\np(3).\nq(1).\n?- p(A).";
    for style in ["leaf", "full"] {
        let blanked = |format| tree(program, &["--format", format, "--blank", "pruned", "--pruned", style]).out;
        let drawn = blanked("svg");
        assert!(
            !["dasharray", "fill=\"#666\"", "cut", "prune", "more", "A = "].iter().any(|sign| drawn.contains(sign)),
            "{drawn}"
        );
        assert!(drawn.matches("rx=\"4\"").count() >= 3 && drawn.contains("A/3"), "{drawn}");
        assert!(!blanked("dot").contains("dashed") && !blanked("mermaid").contains("-.->"));
        assert_eq!(blanked("html").matches("<li ").count(), 1, "the order of the steps tells");
    }
    let has_run_on =
        |arguments: &[&str]| svg("p :- !.\np :- q.\nq :- r(7).\nr(_).\n?- p.", arguments).contains(&"r(7)".into());
    assert!(has_run_on(&["--blank", "pruned"]) && !has_run_on(&[]));
}

#[test]
fn the_key_has_the_clauses_that_only_a_pruned_branch_would_use() {
    let program = "p :- !.\np :- q.\nq :- \\+ r.\nr.\nunused.\n?- p.";
    let texts = svg(program, &[]);
    assert_has(&texts, &["2  p :- q.", "3  q :- \\+r.", "4  r."]);
    assert!(!texts.concat().contains("unused"));
}

#[test]
fn no_mark_stands_among_the_goals_of_a_node() {
    let (program, arguments) = ("h(1).\n?- \\+ h(1), h(first_goal), h(second_goal), h(third).", ["--width", "20"]);
    let drawn = labels(&tree(program, &[&["--format", "svg"], &arguments[..]].concat()).out);
    let row = |text: &str| drawn.iter().find(|label| label.text.contains(text)).unwrap().top;
    assert!(row("✗") > row("h(third)") && row("h(third)") > row("\\+h(1)"), "{drawn:?}");
    assert!(tree(program, &[&["--format", "mermaid"], &arguments[..]].concat()).out.contains("h(third)<br/>✗"));
}

#[test]
fn a_refusal_names_a_way_out_and_leaves_the_file_alone() {
    let folder = Folder::with(&[("a.pl", NUMBERS), ("old.tex", "old")]);
    let refusal = folder.run(&["tree", "a.pl", "-o", "old.tex", "--answers", "100"]);
    assert_eq!((refusal.status, &folder.read("old.tex")[..]), (2, "old"));
    let depth = refusal.err.split_once("--depth ").unwrap().1.split(' ').next().unwrap();
    let deeper = (depth.parse::<usize>().unwrap() + 1).to_string();
    assert_eq!(folder.run(&["tree", "a.pl", "-o", "old.tex", "--depth", &deeper]).status, 2);
    assert_eq!(folder.run(&["tree", "a.pl", "-o", "old.tex", "--depth", depth]).status, 0);
    for (arguments, advice) in [
        (&["-o", "a.pl"][..], "a.pl is being read"),
        (&["-o", "t.pdf"], "run pdflatex"),
        (&["--blank", "mgus"], "--blank needs a picture"),
        (&["--frames", "--format", "dot"], "svg, latex or html"),
        (&["--frames", "--format", "svg"], "with -o"),
        (&["--fragment", "--format", "svg"], "latex or markdown"),
        (&["--depth", "1", "-o", "none/t.svg"], "cannot write none/t.svg"),
    ] {
        let ran = folder.run(&[&["tree", "a.pl"], arguments].concat());
        assert!(ran.status == 2 && ran.err.contains(advice), "{arguments:?}: {ran:?}");
    }
    assert_eq!(folder.read("a.pl"), NUMBERS);
}

fn program() -> impl Strategy<Value = String> {
    let goals = ["p(X)", "q(X,Y)", "q(f(Y),a_long_constant)", "!", "\\+ q(X,_)", "\\+ p(b)", "(p(X) -> true ; X = 語)"];
    let head = prop::sample::select(vec!["p(a)", "p(X)", "p(g(X,X))", "q(X,b)", "q([X|Y],Y)", "q(Y,X)"]);
    let body = prop::collection::vec(prop::sample::select(goals.to_vec()), 0..4);
    let clause =
        (head, body).prop_map(|(head, body)| format!("{head} :- {}.\n", [&body[..], &["true"]].concat().join(", ")));
    prop::collection::vec(clause, 2..7).prop_map(|clauses| clauses.concat() + "p(z).\nq(z,z).\n")
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn no_label_overlaps_another(program in program(), steps in 5..40_u64) {
        let limits = hornbook::engine::Limits { answers: None, steps };
        let machine = transcript(machine(&program, "p(A), q(A,B)", recording()), limits).1;
        let (reading, order) = (machine.reading().unwrap(), TreeExport::new(Format::named("svg").unwrap(), false).unwrap());
        let drawn = order.tree(Wording::new(reading, Default::default()), &TreeExtent::whole(&machine, &reading, false));
        let labels = labels(&drawn.unwrap()[0]);
        for (index, one) in labels.iter().enumerate() {
            for other in &labels[..index] {
                let is_apart = one.right <= other.left || other.right <= one.left || one.bottom <= other.top || other.bottom <= one.top;
                prop_assert!(is_apart, "{one:?} overlaps {other:?}");
            }
        }
    }
}
