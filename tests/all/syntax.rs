//! Reading and writing terms.

use hornbook::syntax::{Dialect, Reader, Source, WriteOptions, Writer, read_query, read_term, writeq};
use hornbook::term::{Atom, Number, Term};
use proptest::prelude::*;

fn read(text: &str) -> Term {
    read_term(&Source::new("test", text), &Dialect::default())
        .unwrap_or_else(|error| panic!("{text}: {error:?}"))
        .to_term()
}

fn canonical(text: &str) -> String {
    Writer::new(&Dialect::default().operators, WriteOptions { ignore_ops: true, ..WriteOptions::WRITEQ })
        .write(&read(text))
}

/// Each error as `line:column code`.
fn errors(text: &str) -> Vec<String> {
    let (source, dialect) = (Source::new("test", text), Dialect::default());
    let mut reader = Reader::new(&source);
    let errors = std::iter::from_fn(|| reader.next_clause(&dialect)).filter_map(Result::err);
    let placed = errors.map(|error| (source.position(error.span.start()), error.code));
    placed.map(|(at, code)| format!("{}:{} {code}", at.line, at.column)).collect()
}

#[test]
fn operators_group_by_priority_and_associativity() {
    for (text, structure) in [
        ("1 + 2 * 3 - 4", "-(+(1,*(2,3)),4)"),
        ("2 ^ 3 ^ 4", "^(2,^(3,4))"),
        ("a :- b, c ; d -> e", ":-(a,;(','(b,c),->(d,e)))"),
        ("- 1 + -1 - (-(1))", "-(+(-(1),-1),-(1))"),
        ("\\+ (a, b)", "\\+(','(a,b))"),
        ("\\+(a, b)", "\\+(a,b)"),
        ("not a, b", "','(not(a),b)"),
        ("X = \\+ a", "=(X,\\+(a))"),
        ("f(- , a = -, [-], - - a)", "f(-,=(a,-),[-],-(-(a)))"),
        ("table = on(a, table)", "=(table,on(a,table))"),
        ("assert(a :- b)", "assert(:-(a,b))"),
        ("(a | b)", ";(a,b)"),
        ("dynamic a/1, b/2", "dynamic(','(/(a,1),/(b,2)))"),
    ] {
        assert_eq!(canonical(text), structure);
    }
}

#[test]
fn tokens_are_read_as_iso_defines_them() {
    for (text, value) in [
        ("[0'a, 0''', 0'\\n, 0' , 0xff, 0o17, 0b101, 36'z, 1_000]", "[97,39,10,32,255,15,5,35,1000]"),
        ("[1.5e3, 2.0E-2, 1e22, 12345678901234567890123]", "[1500.0,0.02,1.0e+22,12345678901234567890123]"),
        ("['it''s', '\\x41\\\\101\\', 'a\\\nb', '\\e']", "['it\\'s','AA',ab,'\\x1B\\']"),
        ("f(\"hi\", /* no */ `a`) % more", "f([104,105],[97])"),
        ("crêpe(Été, 日本, 'Été')", "crêpe(Été,日本,'Été')"),
    ] {
        assert_eq!(canonical(text), value);
    }
}

#[test]
fn writeq_adds_only_the_brackets_and_spaces_that_are_needed() {
    let all = "1- -1 ¦ - 1 ¦ +1 ¦ \\+1 ¦ :-1 ¦ -a ¦ - (2+3) ¦ 1-(2-3) ¦ (+)-(*) ¦ f(:-,(a,b)) ¦ [(a;b)|T] ¦ a is 1 mod 2 ¦ \\+ (a,b) ¦ not(a) ¦ {a,b}";
    for text in all.split(" ¦ ") {
        assert_eq!(writeq(&read(text), &Dialect::default().operators), text);
    }
}

#[test]
fn one_reading_reports_every_error() {
    let text = "a(1)\nb(2).\nc(X :- d.\ne (1).\nF(x).\ng('open).\nh('x').\ni :- a = b = c.\nj(1)";
    let expected = [
        "1:5 missing-full-stop",
        "3:2 unclosed-bracket",
        "4:2 space-before-parenthesis",
        "5:1 capitalised-name",
        "6:3 unclosed-quote",
        "8:12 priority-clash",
        "9:5 missing-full-stop",
    ];
    assert_eq!(errors(text), expected);
}

#[test]
fn a_query_may_have_a_prompt_and_a_full_stop() {
    for text in ["p(X)", "?- p(X).", "| ?- p(X).", " p( X ) . % all"] {
        assert_eq!(read_query(&Source::new("query", text), &Dialect::default()).unwrap().to_term(), read("p(X)"));
    }
}

#[test]
fn nesting_is_limited_but_a_list_may_be_long() {
    let nested = |depth| format!("d({}z{}).", "s(".repeat(depth), ")".repeat(depth));
    assert_eq!(errors(&nested(99_000)), [""; 0]);
    assert!(errors(&nested(101_000))[0].ends_with("too-deep"));
    let list = format!("[{}0]", "0,".repeat(150_000));
    assert_eq!(canonical(&list), list);
}

fn any_term() -> impl Strategy<Value = Term> {
    let names =
        "a b [] {} ! ; , | . - + * ^ = :- \\+ not is mod dynamic A _b é ' \\ /* \n ← 1".split(' ').chain(["", "a b"]);
    let name = prop::sample::select(names.map(Atom::new).collect::<Vec<_>>());
    let leaf = prop_oneof![
        4 => name.clone().prop_map(Term::Atom),
        1 => ".{0,3}".prop_map(|text| Term::atom(&text)),
        2 => "[XY]".prop_map(|name| Term::var(&name)),
        2 => (-2..3i64).prop_map(Term::int),
        1 => any::<i128>().prop_map(|n| Term::Number(dashu_int::IBig::from(n).into())),
        1 => any::<f64>().prop_map(|x| Term::Number(Number::Float(x))),
    ];
    leaf.prop_recursive(4, 24, 3, move |inner| {
        let args = prop::collection::vec(inner, 1..4);
        prop_oneof![4 => (name.clone(), args.clone()).prop_map(|(name, args)| Term::apply(name, args)), 1 => args.prop_map(Term::list)]
    })
}

proptest! {
    #![proptest_config(crate::seeded(3000))]

    #[test]
    fn writing_then_reading_gives_the_term_back(term in any_term()) {
        let text = writeq(&term, &Dialect::default().operators);
        prop_assert_eq!(read(&text), term, "{}", text);
    }
}
