use hornbook::logic::notation::{Brackets, Sort, pieces};
use hornbook::logic::read::{read, read_including};
use hornbook::syntax::Source;

use super::{problem, source};

fn shown(text: &str) -> String {
    problem(text).formulas().map(ToString::to_string).collect::<Vec<_>>().join(" ; ")
}

fn bracketed(text: &str) -> String {
    let problem = problem(text);
    pieces(&problem.statements()[0].formula, Brackets::All, None, 100).iter().map(|piece| &*piece.text).collect()
}

/// Each diagnostic's code and the text that it points at.
fn complaints(text: &str) -> Vec<(&'static str, String)> {
    let diagnostics = read(&source(text)).diagnostics;
    diagnostics.iter().map(|(source, each)| (each.code, source.slice(each.span).to_owned())).collect()
}

#[test]
fn a_quantifier_reaches_as_far_right_as_it_can() {
    assert_eq!(bracketed("¬∃X¬∀Y¬p(X,Y)∨p(Y,X)"), "¬(∃X (¬(∀Y ((¬p(X,Y)) ∨ p(Y,X)))))");
    assert_eq!(bracketed("∃X∀Y p(X,Y)∨p(Y,X)∧q(X,X)"), "∃X (∀Y (p(X,Y) ∨ (p(Y,X) ∧ q(X,X))))");
    assert_eq!(bracketed("a → b → c ↔ ¬a ∨ b ∧ c"), "(a → (b → c)) ↔ ((¬a) ∨ (b ∧ c))");
}

#[test]
fn in_tptp_it_takes_only_the_next_unit() {
    assert_eq!(shown("fof(a, axiom, ![X]: p(X) => q)."), "(∀X p(X)) → q");
    assert_eq!(shown("fof(1, axiom, ~ a = b & ?[X,Y]: X != Y, file('x.p', a), [b:c])."), "a ≠ b ∧ ∃X∃Y X ≠ Y");
    assert_eq!(shown("fof(a,axiom,(p <= q) <~> (p ~| $false)). % no more"), "¬((q → p) ↔ ¬(p ∨ ⊥))");
}

#[test]
fn every_spelling_reads_the_same() {
    let spellings = [
        "∀X∀Y (p(X) ∧ ¬q(Y) → ∃Z r(X,Z))",
        "(∀X)(∀Y)(p(X) ∧ ¬q(Y) → (∃Z)(r(X,Z)))",
        "(∀X∀Y)[p(X) ∧ ¬q(Y) ⊃ (∃Z) r(X,Z)]",
        "∀X,Y. p(X) ∧ ¬q(Y) ⇒ ∃Z. r(X,Z)",
        "∀ X, Y : p (X) ∧ ¬q (Y) ⇒ ∃Z : r (X, Z).",
        "∀X,Y(p(X) ∧ ¬q(Y) → ∃Zr(X,Z))",
        "forall X Y. p(X) & ~q(Y) -> exists Z. r(X,Z)",
        "all X all Y (p(X) and not q(Y) implies some Z r(X,Z))",
        r"forall X, Y, p(X) /\ -q(Y) => exists Z, r(X,Z)",
        r"\forall X \forall Y (p(X) \wedge \neg q(Y) \rightarrow \exists Z r(X,Z))",
        "∀X,Y.\n  p(X) ∧\n  ¬q(Y)\n  → ∃Z r(X,Z)",
        "fof(a, axiom, ![X,Y]: ((p(X) & ~q(Y)) => ?[Z]: r(X,Z))).",
    ];
    for text in spellings {
        assert_eq!(shown(text), "∀X∀Y (p(X) ∧ ¬q(Y) → ∃Z r(X,Z))", "{text}");
    }
}

#[test]
fn statements_are_parted_by_lines_or_punctuation() {
    assert_eq!(shown("p\n(q v r)\n-s, t; u.\n|- v"), "p ; q ∨ r ; ¬s ; t ; u ; v");
    assert_eq!(shown("1. {p(X), ¬q(X)}\n2. {}\n{{a}, {b, c}}"), "p(X) ∨ ¬q(X) ; ⊥ ; a ; b ∨ c");
    assert_eq!(shown("a ← b, c.\nd."), "b ∧ c → a ; d");
    assert_eq!(shown("∀x∃y x+1 < (y-2)*y ∧ holds(and(true,[x|y]))"), "∀x∃y (x+1 < (y-2)*y ∧ holds(and(true,[x|y])))");
    assert!(problem("p ⊢ q").conclusion().is_some() && problem("p, q").conclusion().is_none());
}

#[test]
fn variables_are_told_from_constants_by_the_convention_in_use() {
    let free = |text: &str| {
        format!("{:?}", problem(text).formulas().flat_map(|each| each.free_variables()).collect::<Vec<_>>())
    };
    assert_eq!(free("∀x King(x) ∧ Greedy(x) ⇒ Evil(x)\nKing(John)\nGreedy(y)"), r#"["y"]"#);
    assert_eq!(free("Knows(John,x)"), r#"["x"]"#);
    assert_eq!(free("knows(john,Who) ∨ p(z)"), r#"["Who"]"#);
    assert_eq!(free("P(X) ∨ Q(a)"), r#"["X"]"#);
}

#[test]
fn one_variable_can_occur_both_free_and_bound() {
    let problem = problem("p(X) ∧ ∃X q(X,Y)");
    let all = pieces(&problem.statements()[0].formula, Brackets::Needed, Some(&[1]), 100);
    let sorts: Vec<Sort> =
        all.iter().filter(|piece| matches!(&*piece.text, "X" | "Y")).map(|piece| piece.sort).collect();
    assert_eq!(sorts, [Sort::Free, Sort::Bound { by_lit: true }, Sort::Bound { by_lit: true }, Sort::Free]);
}

#[test]
fn a_surprising_reach_is_pointed_out() {
    for text in ["∀X (p(X) → q(X)) ∧ ¬∀X p(X)", "∀X p(X) → q", "(∀X)(p(X)) ∧ r(X)"] {
        assert_eq!(complaints(text), [("quantifier-reach", text.to_owned())]);
    }
    for text in ["(∀X p(X)) → q", "∀X p(X) → q(X)", "∀X. p(X) → q", "∀X∃Y p(X,Y) → q(X)"] {
        assert_eq!(complaints(text), [], "{text}");
    }
}

#[test]
fn a_mistake_is_named_and_placed() {
    let cases = [
        ("p ∧", "missing-formula", "∧"),
        ("p ∧ ∨ q", "missing-formula", "∧"),
        ("p q", "missing-connective", "q"),
        ("∀X (p(X) → q(X)\nr", "unclosed-bracket", "("),
        ("p(X))", "unopened-bracket", ")"),
        ("{p, q)", "mismatched-bracket", ")"),
        ("p(q ∧ r)", "formula-as-argument", "∧"),
        ("∀ (p)", "missing-variable", "∀"),
        ("p @ q", "unknown-symbol", "@"),
        ("p :- q", "unknown-symbol", ":-"),
        ("p <= q", "unknown-symbol", "<="),
        ("p ∧ 3", "term-as-formula", "3"),
        ("![X]: p(X)", "bare-tptp", "!"),
        ("p ⊢ q, r", "second-conclusion", "r"),
        ("p('a)", "unclosed-quote", "'a)"),
        ("% nothing", "empty", ""),
        ("fof(a, axiom, p & q | r).", "missing-brackets", "|"),
        ("fof(a, axiom, p -> q).", "unknown-symbol", "->"),
        ("fof(a, axoim, p).", "unknown-role", "axoim"),
        ("fof(a, p(b)).", "bad-heading", "p"),
        ("fof(a, axiom, ![x]: p(x)).", "missing-variable", "x"),
        ("fof(a, axiom, ![X] p(X)).", "missing-colon", "]"),
        ("fof(a, axiom, P(a)).", "variable-as-predicate", "P"),
        ("fof(a, axiom, p)\nfof(b, axiom, q).", "missing-full-stop", ")"),
        ("fof(a, axiom, (p | q).", "unclosed-bracket", "("),
        ("tff(a, type, p: $o).", "not-tptp", "tff"),
        ("fof(a, axiom, $less(1,2)).", "unknown-symbol", "$less"),
    ];
    for (text, code, place) in cases {
        assert_eq!(complaints(text), [(code, place.to_owned())], "{text}");
    }
    assert_eq!(complaints(&"p q\n".repeat(50)).len(), 20);
}

#[test]
fn depth_is_limited_but_length_is_not() {
    let deep = ["(".repeat(5000) + "p", "¬".repeat(5000) + "p", "p → ".repeat(5000) + "p", "p(".repeat(5000) + "a"];
    for text in deep.iter().chain([&format!("fof(a,axiom,{}p).", "~".repeat(5000))]) {
        assert_eq!(complaints(text)[0].0, "too-deep");
    }
    assert_eq!(problem(&("p ∧ ".repeat(5000) + "p")).statements()[0].formula.size(), 5002);
}

#[test]
fn includes_select_by_name_and_never_loop() {
    let read = |text: &str| {
        read_including(&source(text), Default::default(), &mut |_, name| match name {
            "two.ax" => Ok(Source::new(name, "fof(one,axiom,p). cnf(two,axiom,q|~r).")),
            "loop.ax" => Ok(Source::new(name, "include('loop.ax').")),
            _ => Err("no such file".to_owned()),
        })
    };
    let message = |text| read(text).diagnostics[0].1.message.clone();
    assert_eq!(read("include('two.ax').").problem.statements().len(), 2);
    assert_eq!(read("include('two.ax',[two]).").problem.statements()[0].formula.to_string(), "q ∨ ¬r");
    assert_eq!(message("include('two.ax',[three])."), "two.ax has no formula named `three`");
    assert_eq!(message("include('loop.ax')."), "loop.ax includes itself");
    assert_eq!(message("include('none.ax')."), "no such file");
}
