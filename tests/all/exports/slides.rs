//! Beamer frames, and workings as pictures and pages.

use super::{CUT, assert_has, labels, texts, tree};
use crate::process::Folder;

const ROUTES: &str = "e(a,b).\ne(b,c).\nc(X,Y) :- e(X,Y).\nc(X,Y) :- e(X,Z), c(Z,Y).\n";
const SYLLOGISM: &str = "forall X (p(X) -> q(X)); p(a) |- q(a)";
const WORKINGS: [&[&str]; 5] = [
    &["unify", "p(X,f(Y))", "p(g(Y),f(a))"],
    &["tree", "routes.pl", "-q", "c(a,c)", "--derivation"],
    &["model", "routes.pl"],
    &["prove", "-f", SYLLOGISM],
    &["clausify", "-f", SYLLOGISM],
];

#[track_caller]
fn exported(command: &[&str], options: &[&str]) -> String {
    let ran = Folder::with(&[("routes.pl", ROUTES)]).run(&[command, options].concat());
    assert_eq!(ran.status, 0, "{ran:?}");
    ran.out
}

/// The overlays of the first line with this text, or nothing if it is on all.
#[track_caller]
pub(super) fn shown_on<'a>(slides: &'a str, text: &str) -> &'a str {
    let line = slides.lines().find(|line| line.contains(text)).unwrap_or_else(|| panic!("no {text} in {slides}"));
    line.strip_prefix("\\only<").and_then(|rest| rest.split_once('>')).map_or("", |(overlays, _)| overlays)
}

/// Each frame, checked to need no shrinking below the size that can be read.
#[track_caller]
fn frames(slides: &str) -> Vec<&str> {
    let frames: Vec<&str> = slides.split("\\begin{frame}").skip(1).collect();
    for frame in &frames {
        let corner = frame.split_once("(-5,-2) rectangle (").unwrap().1.split_once(')').unwrap().0;
        let size: Vec<f64> = corner.split(',').map(|side| side.parse().unwrap()).collect();
        assert!(size[0] <= 725.0 && size[1] <= 412.0, "{size:?} in {frame}");
    }
    frames
}

#[test]
fn a_small_tree_is_one_frame_with_its_sentences_as_notes() {
    let slides = tree(CUT, &["--slides"]).out;
    assert!(frames(&slides).len() == 1 && !slides.contains("\\documentclass"), "{slides}");
    assert_eq!([shown_on(&slides, "Tram/five"), shown_on(&slides, "pruned by the cut")], ["3-", "4-"]);
    assert!(slides.contains("\\note<4>{The cut succeeds") && slides.contains("\\only<2>{\\path[hb lit]"), "{slides}");
}

#[test]
fn a_tree_that_is_too_deep_or_too_wide_is_split_and_loses_nothing() {
    let deep = "n(0).\nn(s(X)) :- n(X).\n?- n(A).";
    let wide: String = (0..30).map(|number| format!("w(k{number}).\n")).chain(["?- w(A).".into()]).collect();
    for (program, answers) in [(deep, 14), (&wide, 30)] {
        let slides = tree(program, &["--slides", "--answers", &answers.to_string()]).out;
        assert!(frames(&slides).len() > 2 && slides.contains(" in part"), "{slides}");
        let written = slides
            .lines()
            .filter_map(|line| Some(line.split_once("\\textbf{\\hbcode{A\\ =")?.1.trim_end_matches(['}', ';'])));
        assert_eq!(std::collections::BTreeSet::from_iter(written).len(), answers);
    }
}

#[test]
fn a_cut_brings_back_the_part_in_which_it_prunes() {
    let slides = tree("p :- d(5), !.\np :- other.\nd(0).\nd(N) :- N > 0, M is N - 1, d(M).\n?- p.", &["--slides"]).out;
    let first: Vec<&str> = frames(&slides).into_iter().filter(|frame| frame.contains("(part 1 of")).collect();
    assert_eq!(Vec::from_iter(first.iter().map(|frame| frame.contains("\\hbcode{other}"))), [false, true]);
}

#[test]
fn huge_terms_and_long_workings_still_fit() {
    let list = format!("{:?}", Vec::from_iter(1000..1060));
    frames(&tree("p(X,Y) :- q(X,Y), q(Y,X), q(X,X).\nq(_,_).", &["--slides", "-q", &format!("p({list},{list})")]).out);
    let terms =
        ["X", "c"].map(|name| format!("p({})", Vec::from_iter((0..40).map(|nth| format!("f({name}{nth})"))).join(",")));
    let slides = exported(&["unify", &terms[0], &terms[1]], &["--slides"]);
    let tables = frames(&slides).into_iter().filter(|frame| frame.contains("{S"));
    assert!(tables.clone().count() > 3 && tables.into_iter().all(|frame| frame.contains("Equations")), "{slides}");
    let chain: String = (0..20).map(|nth| format!("p{nth} -> p{}, ", nth + 1)).collect();
    let slides = exported(&["prove", "-f", &format!("{chain} p0 |- p20")], &["--slides"]);
    assert!(frames(&slides).len() > 1 && slides.contains("from part 1"), "{slides}");
    let short = exported(&["prove", "-f", include_str!("../../../assets/logic/grandparent.fol")], &["--slides"]);
    assert_eq!(frames(&short).len(), 1, "a refutation grows wider with each step");
}

#[test]
fn every_working_is_slides_a_picture_and_a_page() {
    for command in WORKINGS {
        let slides = exported(command, &["--slides"]);
        assert!(!frames(&slides).is_empty() && slides.contains("\\only<2->"), "{slides}");
        assert!(texts(&exported(command, &["--format", "svg"])).len() > 5, "{command:?}");
        let page = exported(command, &["--format", "html"]);
        assert!(
            page.matches("<li ").count() > 2 && page.contains("data-from=\"2\"") && page.contains("PageDown"),
            "{page}"
        );
    }
    let folder = Folder::with(&[]);
    let series = folder.run(&[WORKINGS[0], &["--frames", "-o", "u.svg"]].concat());
    assert_eq!(series.err, "Wrote 4 frames: u-001.svg to u-004.svg.\n");
    assert!(!folder.read("u-002.svg").contains("S2") && folder.read("u-003.svg").contains("S2"));
    frames(&folder.run(&["lesson", "worksheet", "--count", "3", "--seed", "1", "--slides", "--solutions"]).out);
}

#[test]
fn a_chart_is_terse() {
    let shown = |command| texts(&exported(command, &["--format", "svg"]));
    assert_has(&shown(WORKINGS[0]), &["S1", "{X = g(Y), Y = a}", "5", "✓ mgu: {X/g(a), Y/a}"]);
    assert!(!shown(WORKINGS[0]).concat().contains("occurs in another"));
    assert_has(&shown(WORKINGS[1]), &["yes ← c(a,c).", "line 4", "Answer: true"]);
    assert_has(&shown(WORKINGS[2]), &["e(a,b), e(b,c)", "facts", "c(a,c)", "e(a,b), c(b,c)"]);
}

#[test]
fn the_page_lights_the_clause_of_each_step() {
    let lit = |page: String| -> Vec<String> {
        let entry =
            |entry: &str| page.split_once(&format!("data-entry=\"{entry}\">")).unwrap().1.split("  ").next().unwrap();
        let steps = page.split("<li data-lit=\"").skip(1).map(|rest| rest.split_once('"').unwrap().0);
        steps.map(|entries| Vec::from_iter(entries.split_whitespace().map(entry)).join(", ")).collect()
    };
    let page = |command| exported(command, &["--format", "html"]);
    assert_eq!(lit(page(&["tree", "routes.pl", "-q", "c(b,Y)", "--answers", "1"]))[..3], ["", "3", "2"]);
    assert_eq!(lit(page(WORKINGS[0])), ["", "1", "5", ""]);
    assert_eq!(lit(page(WORKINGS[1])), ["", "4", "1", "3", "2"]);
    assert_eq!(lit(page(WORKINGS[2])), ["", "line 1, line 2", "line 3", "line 4", ""]);
}

#[test]
fn a_refutation_is_drawn_with_the_empty_clause_at_the_bottom() {
    let drawn = labels(&exported(WORKINGS[3], &["--format", "svg"]));
    let top = |number: &str| drawn.iter().find(|label| label.text.starts_with(number)).unwrap().top;
    assert!(top("1. ") < top("4. ") && top("4. ") < top("5. {}"), "{drawn:?}");
    assert!(drawn.iter().any(|label| label.text == "{X/a}"), "{drawn:?}");
    let [latex, markdown] = ["latex", "markdown"].map(|format| exported(WORKINGS[3], &["--graph", "--format", format]));
    assert!(latex.contains("\\begin{tikzpicture}") && !latex.contains("+--"), "{latex}");
    assert!(markdown.contains("```mermaid") && markdown.contains(" n0\n") && !markdown.contains('─'), "{markdown}");
}

#[test]
fn slides_in_another_format_are_refused() {
    for command in [WORKINGS[0], WORKINGS[1], &["tree", "routes.pl", "-q", "c(a,c)"], &["lesson", "worksheet"]] {
        let ran = Folder::with(&[("routes.pl", ROUTES)]).run(&[command, &["--slides", "-o", "a.md"]].concat());
        assert!(ran.status == 2 && ran.err.contains("--slides needs latex, not markdown"), "{ran:?}");
    }
}
