//! The failure slice, and an order that ends.

use super::json::{Facts, RuleJson};
use super::wording::{counted_answers, line_of};
use super::{AnalysisWording, Finding, FindingKind};
use crate::doc::{Role, and_more, counted, term};
use crate::program::ClauseId;
use crate::record::Site;
use crate::syntax::Span;
use crate::trace::extent;
use crate::trace::marks::ClauseMark;
use crate::trace::marks::span_of;
use crate::why::rule::Rewriting;
use crate::why::{Order, OwnedClause, Slice};

/// How many clauses are printed, and how many are struck out on the screen.
const ROWS: usize = 40;
const STRUCK: usize = 5000;

pub(super) fn slice(words: &AnalysisWording, slice: &Slice) -> Finding {
    let query = &words.analysis.query;
    let mut finding = Finding::new(FindingKind::Slice, "Failure slice");
    let program = &*query.program;
    let database = &query.program.database;
    let mut rules = slice.rules(query);
    rules.rotate_left(1);
    let is_struck = |clause: &ClauseId| !slice.kept.contains_key(&Site::Clause(*clause));
    let struck: Vec<ClauseId> = database.own_clauses().filter(is_struck).collect();
    finding.say(match (struck.len(), slice.is_pure) {
        (0, _) => "This much still loops, so the mistake is here:".into(),
        (count, true) => format!("With {} struck out, this still loops, so the mistake is here:", counted(count, "other clause")),
        (count, false) => format!(
            "With {} struck out, this still loops. The mistake is here, or in a cut or a negation that should keep Prolog out:",
            counted(count, "other clause")
        ),
    });
    for rule in rules.iter().take(ROWS) {
        let dropped = query.rule(rule.site).goals.split_off(slice.kept[&rule.site]);
        let comment =
            if dropped.is_empty() { String::new() } else { format!("  % struck out: {}", words.goals(&dropped)) };
        finding.show(words.rule_row(rule).with(Role::Comment, comment));
    }
    if let Some(more) = and_more(rules.len(), ROWS, "clause") {
        finding.say(more + ".");
    }
    finding.say(format!(
        "Each {} is put in to stop Prolog there, which shows that what comes after it plays no part.",
        term("false")
    ));
    let kept = |(site, count): (&Site, &usize)| {
        let clause = site.clause()?;
        let first_struck = database.goals(site.clause()?).get(*count);
        let start = first_struck.and_then(|goal| span_of(program, clause, *goal));
        Some((
            clause,
            ClauseMark::Kept(
                start.zip(database[clause].place).map(|(start, all)| Span::new(start.start(), all.span.end())),
            ),
        ))
    };
    finding.marks = slice
        .kept
        .iter()
        .filter_map(kept)
        .chain(struck.iter().take(STRUCK).map(|clause| (*clause, ClauseMark::Struck)))
        .collect();
    finding.facts = Facts::Slice { clauses: rules_json(words, &rules), struck_clauses: struck.len() };
    finding
}

pub(super) fn order(words: &AnalysisWording, order: &Order) -> Finding {
    let ends = order.run.is_exhausted();
    let run = &order.run;
    let mut finding =
        Finding::new(FindingKind::Order, if ends { "An order that ends" } else { "An order that answers" });
    let moved: Vec<OwnedClause> = order.moved_last.iter().map(|site| words.analysis.query.rule(*site)).collect();
    let change =
        if moved.is_empty() { "With the goals in this order" } else { "With this clause last in its predicate" };
    let answers = counted_answers(run.answers.count);
    finding.say(match run.answers.distinct.first().filter(|_| !ends) {
        None => format!("{change}, the search ends after {}, with {answers}:", extent(run)),
        Some(first) => format!(
            "No order that was tried ends. {change}, the query at least gives {}:",
            words.the_answers(std::slice::from_ref(first))
        ),
    });
    let rules = [&order.rules[..], &moved].concat();
    for rule in rules.iter() {
        finding.show(words.rule_row(rule));
    }
    finding.say("That was seen for this query. Another may need another order.");
    finding.marks = rules.iter().filter_map(|rule| Some((rule.site.clause()?, ClauseMark::Used(None)))).collect();
    finding.facts = Facts::Order {
        clauses: rules_json(words, &rules),
        moved_last: !moved.is_empty(),
        ends,
        answers: run.answers.count,
    };
    finding
}

fn rules_json(words: &AnalysisWording, rules: &[OwnedClause]) -> Vec<RuleJson> {
    let line = |rule: &OwnedClause| line_of(&words.analysis.reading()?, rule.site);
    rules.iter().map(|rule| RuleJson { line: line(rule), text: words.rule(rule) }).collect()
}
