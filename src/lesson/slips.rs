//! The slips that can be made in a program: one variable, comparison, constant, bar or goal at a time.

use std::ops::Range;

use crate::syntax::{Dialect, Expr, Source, readable_clauses};
use crate::term::{Functor, Shape, TermView};

const COMPARISONS: [&[&str]; 4] =
    [&["<", "=<", ">", ">=", "=:=", "=\\="], &["=", "\\="], &["==", "\\=="], &["@<", "@>", "@=<", "@>="]];
/// The goals whose result depends on what has run before them.
const ORDERED: [&str; 6] = ["!", "\\+", "not", "\\=", "==", "\\=="];

/// A part of the text, and what takes its place.
type Replacement = (Range<usize>, String);

#[derive(Clone, Copy)]
pub struct SlipSort {
    pub name: &'static str,
    replacements: fn(&Source, Expr) -> Vec<Replacement>,
}

const VARIABLE: SlipSort = SlipSort { name: "another variable", replacements: variables };
const COMPARISON: SlipSort = SlipSort { name: "another comparison", replacements: comparisons };
const CONSTANT: SlipSort = SlipSort { name: "another constant", replacements: constants };
const BAR: SlipSort = SlipSort { name: "a comma for the bar", replacements: bars };
const DROP: SlipSort = SlipSort { name: "a goal dropped", replacements: drops };
const MOVE: SlipSort = SlipSort { name: "a goal moved", replacements: moves };
const EARLY: SlipSort = SlipSort { name: "a test or a cut moved to the front", replacements: early_tests };

/// A program with one slip.
pub struct Slipped {
    pub program: String,
    /// Where the changed clause is in it.
    pub clause: Range<usize>,
}

impl SlipSort {
    pub const ALL: [SlipSort; 6] = [VARIABLE, COMPARISON, CONSTANT, BAR, DROP, MOVE];
    /// Those that tests ought to notice. Most other orders of goals are as right as the first.
    pub(super) const HARMFUL: [SlipSort; 6] = [VARIABLE, COMPARISON, CONSTANT, BAR, DROP, EARLY];

    /// Each that the program has room for, in the order of the text.
    pub fn made_in<'a>(self, source: &'a Source, dialect: &'a Dialect) -> impl Iterator<Item = Slipped> + 'a {
        readable_clauses(source, dialect).filter(|ast| !ast.root().is(Functor::DIRECTIVE)).flat_map(move |ast| {
            let span = ast.root().span();
            (self.replacements)(source, ast.root()).into_iter().map(move |(part, text)| {
                let mut program = source.text().to_owned();
                let end = span.end() + text.len() - part.len();
                program.replace_range(part, &text);
                Slipped { program, clause: span.start()..end }
            })
        })
    }
}

fn goals(clause: Expr) -> Vec<Expr> {
    let body = Some(clause).filter(|clause| clause.is(Functor::RULE) || clause.is(Functor::GRAMMAR_RULE));
    body.into_iter().flat_map(|rule| rule.arg(1).operands(Functor::AND)).collect()
}

fn variables(_: &Source, clause: Expr) -> Vec<Replacement> {
    let names: Vec<String> = clause.variables().map(TermView::var_name).filter(|name| name != "_").collect();
    let others = |var: Expr| {
        let others = names.iter().filter(|name| **name != var.var_name());
        others.map(|name| (var.span().range(), name.clone())).collect::<Vec<_>>()
    };
    clause.subterms().filter(|part| part.is_var()).flat_map(others).collect()
}

fn comparisons(source: &Source, clause: Expr) -> Vec<Replacement> {
    let mut slips = Vec::new();
    for goal in clause.subterms() {
        let Some(Functor { name, arity: 2 }) = goal.functor() else { continue };
        let family = COMPARISONS.iter().filter(|family| family.contains(&name.name())).flat_map(|family| *family);
        let [left, right] = [0, 1].map(|side| source.slice(goal.arg(side).span()));
        for sign in family.filter(|sign| **sign != name.name()) {
            slips.push((goal.span().range(), format!("{left} {sign} {right}")));
        }
    }
    slips
}

fn constants(source: &Source, clause: Expr) -> Vec<Replacement> {
    let goals = goals(clause);
    let is_goal = |part: &Expr| part.span() == clause.span() || goals.iter().any(|goal| goal.span() == part.span());
    let mut slips = Vec::new();
    for part in clause.subterms().filter(|part| !is_goal(part)) {
        let text = source.slice(part.span());
        let others = match (part.shape(), text.parse::<i32>().map(i64::from)) {
            (_, Ok(0)) => vec!["1".into()],
            (_, Ok(number)) => vec![(number + 1).to_string(), (number - 1).to_string()],
            (Shape::Atom(_), _) if text == "[]" => vec!["0".into(), "nil".into()],
            (Shape::Atom(_), _) if text.starts_with(char::is_lowercase) => vec![format!("{text}s"), "[]".into()],
            _ => Vec::new(),
        };
        slips.extend(others.into_iter().map(|other| (part.span().range(), other)));
    }
    slips
}

fn bars(source: &Source, clause: Expr) -> Vec<Replacement> {
    let cells = clause.subterms().filter(|part| part.is(Functor::LIST));
    let gaps = cells.map(|cell| cell.arg(0).span().end()..cell.arg(1).span().start());
    gaps.filter(|gap| source.text().get(gap.clone()).is_some_and(|text| text.trim() == "|"))
        .map(|gap| (gap, ", ".into()))
        .collect()
}

/// The rule with these goals for its own.
fn with_goals(source: &Source, rule: Expr, goals: &[Expr]) -> Replacement {
    let texts: Vec<&str> = goals.iter().map(|goal| source.slice(goal.span())).collect();
    let body = match (rule.is(Functor::RULE), texts.join(", ")) {
        (true, _) if goals.is_empty() => String::new(),
        (false, _) if goals.is_empty() => " --> []".into(),
        (true, body) => format!(" :- {body}"),
        (false, body) => format!(" --> {body}"),
    };
    (rule.arg(0).span().end()..rule.span().end(), body)
}

fn drops(source: &Source, clause: Expr) -> Vec<Replacement> {
    let goals = goals(clause);
    let places = (0..goals.len()).filter(|place| source.slice(goals[*place].span()) != "[]");
    places.map(|place| with_goals(source, clause, &[&goals[..place], &goals[place + 1..]].concat())).collect()
}

fn moved(source: &Source, clause: Expr, from: usize, to: usize) -> Replacement {
    let mut order = goals(clause);
    let goal = order.remove(from);
    order.insert(to, goal);
    with_goals(source, clause, &order)
}

fn moves(source: &Source, clause: Expr) -> Vec<Replacement> {
    let count = goals(clause).len();
    let places = (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
    places.filter(|(from, to)| from != to).map(|(from, to)| moved(source, clause, from, to)).collect()
}

fn early_tests(source: &Source, clause: Expr) -> Vec<Replacement> {
    let is_ordered = |goal: &Expr| goal.functor().is_some_and(|functor| ORDERED.contains(&functor.name.name()));
    let later = goals(clause).into_iter().enumerate().skip(1);
    later.filter(|(_, goal)| is_ordered(goal)).map(|(from, _)| moved(source, clause, from, 0)).collect()
}
