//! Reading substitutions, and judging them.

use hornbook::syntax::{Dialect, Source};
use hornbook::unify::view::substitutions::{echo, generality, most_general, unifier, written};
use hornbook::unify::{WrittenSubstitution, judge, more_general, read_substitution};

use super::{lower_case, problem, style_of, term};

fn read(text: &str) -> WrittenSubstitution {
    read_substitution(&Source::new("", text), &Dialect::default()).unwrap()
}

#[test]
fn each_notation_applies_in_its_own_order() {
    for (text, result) in [
        ("{X/f(Y), Y/g(a)}", "d(f(Y),g(a))"),
        ("[X=f(Y), Y=g(a)]", "d(f(Y),g(a))"),
        ("X = f(Y), Y = g(a).", "d(f(Y),g(a))"),
        ("[f(Y)/X, g(a)/Y]", "d(f(Y),g(a))"),
        ("[f(Y)/X; g(a)/Y]", "d(f(g(a)),g(a))"),
        ("[g(a)/Y; f(Y)/X]", "d(f(Y),g(a))"),
        ("[f(Y)/X];[g(a)/Y]", "d(f(g(a)),g(a))"),
        ("(g(a)/Y, f(Y)/X)", "d(f(g(a)),g(a))"),
        ("(f(Y)/X, g(a)/Y)", "d(f(Y),g(a))"),
        ("{Y/g(a)}∘{X/f(Y)}", "d(f(g(a)),g(a))"),
        ("{X/Y, Y/X}", "d(Y,X)"),
        ("[X/Y]", "d(X,X)"),
        ("{X/-1, Y/a/b+c}", "d(-1,a/b+c)"),
        ("{X ↦ [a,b]}", "d([a,b],Y)"),
    ] {
        assert_eq!(read(text).substitution().apply(&term("d(X,Y)")), term(result), "{text}");
    }
    for empty in ["{}", "[]", "NIL", "∅", "ε", "{X/X}"] {
        assert!(read(empty).substitution().is_empty(), "{empty}");
    }
}

#[test]
fn the_echo_says_how_it_was_read() {
    let dialect = Dialect::default();
    let echoed = |text| echo("σ", &read(text), style_of(&dialect)).to_string();
    assert_eq!(echoed("{X/Y, Y/a}"), "σ = {X/Y, Y/a}  replaces X by Y and Y by a, all at once");
    assert_eq!(echoed("[Y/X; a/Y]"), "σ = {X/a, Y/a}  replaces X by Y, then Y by a, read from left to right");
    assert_eq!(echoed("(Y/X, a/Y)"), "σ = {Y/a, X/Y}  replaces Y by a, then X by Y, read from right to left");
}

#[test]
fn a_mistake_is_named_and_placed() {
    for (text, place, message) in [
        ("{a/X}", "a/X", "the variable must come before the slash"),
        ("[X/a]", "X/a", "the variable must come after the slash"),
        ("{X/a, X/b}", "X/b", "X is bound twice"),
        ("{a/b}", "a/b", "does not bind a variable"),
        ("{X/f(a}", "(", "never closed"),
        ("{X/a,}", ",", "a binding is missing"),
        ("{X/f(1e999)}", "1e999", "number"),
        ("{X/_}", "X/_", "`_` cannot be used"),
        ("{X/a}∘", "∘", "a substitution is missing"),
        ("{X/a};{Y/b}∘{Z/c}", "∘", "opposite orders"),
        ("", "", "no substitution"),
    ] {
        let source = Source::new("", text);
        let mistake = read_substitution(&source, &Dialect::default()).unwrap_err();
        assert!(mistake.message.contains(message), "{text}: {}", mistake.message);
        assert_eq!(source.slice(mistake.span), place, "{text}");
    }
}

#[test]
fn generality_comes_with_a_witness_or_a_reason() {
    let dialect = Dialect::default();
    let compared = |general, special| {
        let found = more_general(&read(general).substitution(), &read(special).substitution());
        generality(["σ", "τ"], &found, style_of(&dialect)).to_string()
    };
    assert!(compared("[f(Y)/X]", "[f(Y)/X; g(a)/Y]").ends_with("τ is σ followed by ω = {Y/g(a)}"));
    assert!(compared("{X/Y}", "{Y/X}").ends_with("ω = {Y/X}"));
    assert!(compared("{X/a}", "{}").contains("not more general than τ: σ makes X into a, τ leaves X alone"));
    assert!(compared("{X/Y}", "{X/a}").ends_with("Y would have to become a for X, but stay as it is for Y."));
}

#[test]
fn any_mgu_is_accepted_and_a_mere_unifier_is_told_why_not() {
    let dialect = Dialect::default();
    let judged = |candidate, left, right| {
        let (verdict, style) =
            (judge(&read(candidate).substitution(), &problem(left, right).terms), style_of(&dialect));
        most_general("σ", &verdict, style).first().unwrap_or(&unifier("σ", &verdict, style)).to_string()
    };
    for mgu in ["[f(Y)/X]", "[f(Z)/X; Z/Y]", "{X/f(X), Y/X}", "{X/f(Y), Unused/a}"] {
        assert!(judged(mgu, "d(f(Y),Y)", "d(X,Y)").contains("σ is an mgu"), "{mgu}");
    }
    assert!(judged("[f(Y)/X; g(a)/Y]", "d(f(Y),Y)", "d(X,Y)").ends_with("not most general: it also fixes Y as g(a)."));
    assert!(judged("{X/a, Z/Y}", "p(X,Y,Z)", "p(a,Y,Z)").ends_with("it also makes Y and Z equal."));
    assert!(
        judged("{X/f(Y), Y/a}", "p(X,Y)", "p(f(Y),a)").contains("p(f(Y),a) and p(f(a),a), which differ at Y and a")
    );
    assert!(judged("{X/q(X)}", "p(X)", "p(q(X))").contains("Nothing unifies these terms: X occurs in q(X)"));
}

#[test]
fn lower_case_variables_are_read_and_written() {
    let dialect = lower_case();
    let text = "{x/Mother(John), y/f(z,'it',[A|w]), v/(1 mod n)}";
    let substitution = read_substitution(&Source::new("", text), &dialect).unwrap().substitution();
    assert_eq!(written(&substitution, style_of(&dialect)), text);
    assert_eq!(
        written(&substitution, style_of(&Dialect::default())),
        "{x/'Mother'('John'), y/f(z,it,['A'|w]), v/(1 mod n)}"
    );
}

#[test]
fn renaming_apart_touches_only_shared_variables_and_takes_unused_names() {
    let mut terms = problem("p(X,X1,_)", "p(f(X),Y,_)").terms;
    terms.rename_apart();
    assert_eq!(terms.right, term("p(f(X2),Y,_B)"));
}
