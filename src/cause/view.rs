//! A diagnosis in words: what happens, why, and what to do.

use super::expectation::times;
use super::listing::{diff, lines_of, listing};
use super::observe::COLUMNS;
use super::{Cause, Diagnosis, Dispute, Expectation, Judgement, Kind, Repair, Unnamed, Verdict, Witness};
use crate::doc::{DisplayOptions, Line, Printer, counted, json_types, listed, listed_few, ordinal, styled, term};
use crate::engine::{Answer, Report, Stop};
use crate::program::ClauseId;
use crate::syntax::{Diagnostic, Operator, Severity};
use crate::term::Term;
use crate::trace::kept_answer;
use crate::trace::marks::ClauseMark;
use crate::why::view::{Finding, FindingKind, Paragraph};

/// How many answers are named.
const NAMED: usize = 3;

json_types! {
    pub DiagnosisJson { as_expected: Option<bool>, expectations: Vec<ExpectationJson>, causes: Vec<CauseJson> }
    pub ExpectationJson { query: String, is_met: Option<bool>, says: String }
    pub CauseJson { file: Option<String>, line: Option<usize>, kind: &'static str, says: String, repair: Option<RepairJson>, wider_repair: Option<RepairJson> }
    pub RepairJson { says: String, file: String, source: String, is_guess: bool }
}

#[derive(Clone, Copy)]
pub struct DiagnosisWording<'a> {
    pub diagnosis: &'a Diagnosis,
    printer: Printer<'a>,
}

impl<'a> DiagnosisWording<'a> {
    pub fn new(diagnosis: &'a Diagnosis, display: DisplayOptions) -> DiagnosisWording<'a> {
        DiagnosisWording { diagnosis, printer: display.printer(&diagnosis.case.query.program.dialect.operators) }
    }

    pub fn goal(&self, goal: &Term) -> String {
        self.printer.term(goal, Operator::CLAUSE, 2 * COLUMNS)
    }

    fn answer(&self, answer: &Answer) -> String {
        let text = kept_answer(self.printer, answer, COLUMNS);
        let names: Vec<String> = answer.values.iter().map(|(name, _)| term(name.name())).collect();
        if text == "true" && !names.is_empty() {
            format!("an answer that leaves {} unbound", listed(&names))
        } else {
            term(text)
        }
    }

    fn answers(&self, answers: &[Answer]) -> String {
        listed_few(answers.iter().map(|answer| self.answer(answer)), answers.len(), NAMED)
    }

    fn gives(&self, answers: &[Answer]) -> String {
        match answers {
            [only] if only.values.is_empty() => "succeeds".into(),
            _ => format!("gives {}", self.answers(answers)),
        }
    }

    /// How one of the case's expectations has fared.
    fn verdict(&self, index: usize) -> String {
        let diagnosis = self.diagnosis;
        let wanted = &diagnosis.case.expectations[index];
        let Judgement { verdict, found, .. } = &diagnosis.judgements[index];
        let subject =
            if wanted.goal == diagnosis.case.query.goal { "The query".into() } else { term(self.goal(&wanted.goal)) };
        let given = |nth: usize| self.answer(&found[nth]);
        let after = if found.is_empty() { String::new() } else { format!("{}, and then ", self.gives(found)) };
        let does = match *verdict {
            Verdict::Met if wanted.is_open() && !wanted.variables.is_empty() => {
                "gives what you named, and you allow other answers".into()
            }
            Verdict::Met => "does what you expect".into(),
            Verdict::Unwanted(_) if wanted.answers.is_empty() => "succeeds, but you expect it to fail".into(),
            Verdict::Unwanted(0) if wanted.answers.len() == 1 && !found.iter().any(|answer| wanted.wants(answer)) => {
                format!("gives {}, but you expect {}", given(0), self.answer(&wanted.answers[0]))
            }
            Verdict::Unwanted(nth) if found.iter().any(|answer| wanted.wants(answer)) => {
                format!("also gives {}, which you do not expect", given(nth))
            }
            Verdict::Unwanted(nth) => format!("gives {}, which you do not expect", given(nth)),
            Verdict::Repeated(nth) => format!("gives {} more often than you expect", given(nth)),
            Verdict::OutOfOrder(nth) => format!("gives {} too early, as its {} answer", given(nth), ordinal(nth + 1)),
            Verdict::Missing(_) if found.is_empty() && wanted.variables.is_empty() => {
                "fails, but you expect it to succeed".into()
            }
            Verdict::Missing(nth) if found.is_empty() => {
                format!("fails, but you expect {}", self.answer(&wanted.answers[nth]))
            }
            Verdict::Missing(nth) if times(&wanted.answers[nth], found) > 0 => {
                format!("gives {} less often than you expect", self.answer(&wanted.answers[nth]))
            }
            Verdict::Missing(nth) => format!("ends without giving {}", self.answer(&wanted.answers[nth])),
            Verdict::Error => format!("{after}raises an error"),
            Verdict::Stopped(_) if diagnosis.unmet == Some(index) && diagnosis.is_proved_unmet() => {
                let unless = diagnosis.analysis.endless.as_ref().is_some_and(|found| found.may_raise);
                format!("{after}never ends{}", if unless { ", unless in an error" } else { "" })
            }
            Verdict::Stopped(Stop::Halted(_)) => format!("{after}calls {}", term("halt")),
            Verdict::Stopped(stop) => {
                let limit = match stop {
                    Stop::TimeLimit => "at a time limit".into(),
                    Stop::MemoryLimit => "at the memory limit".into(),
                    Stop::Interrupted => "while it waited for input".into(),
                    _ => format!("after {}", counted(diagnosis.judgements[index].steps, "inference")),
                };
                format!("{after}was stopped {limit}, so it is not decided whether it does what you expect")
            }
        };
        format!("{subject} {does}.")
    }

    /// What happens, in a sentence.
    pub fn symptom(&self) -> Line {
        let Diagnosis { unmet, analysis, .. } = self.diagnosis;
        if let Some(index) = unmet {
            return styled(&self.verdict(*index));
        }
        let answers = &analysis.run.answers;
        let gives = match answers.count {
            0 => String::new(),
            count if count == answers.distinct.len() as u64 => self.gives(&answers.distinct),
            count if analysis.has_ended() => format!("gives {}, of which some are the same", counted(count, "answer")),
            _ => "repeats its answers".into(),
        };
        let and = if gives.is_empty() { "" } else { ", and then " };
        styled(&match (analysis.run.stop, &analysis.endless) {
            (Some(Stop::Exhausted), _) if gives.is_empty() => "The query fails.".into(),
            (Some(Stop::Exhausted), _) => format!("The query {gives}."),
            (Some(Stop::Error), _) => format!("The query {gives}{and}raises an error."),
            (_, Some(found)) => {
                let and = if found.gives_no_more() || gives.is_empty() { and } else { " and " };
                format!(
                    "The query {gives}{and}never ends{}.",
                    if found.may_raise { ", unless in an error" } else { "" }
                )
            }
            _ => format!(
                "The query is still running after {}, though no loop is proved.",
                counted(analysis.run.machine.steps(), "inference")
            ),
        })
    }

    /// `write A for B`, with each line.
    fn instructions(&self, steps: &[(String, usize)]) -> String {
        let step = |(nth, (advice, line)): (usize, &(String, usize))| match nth.checked_sub(1) {
            None => format!("on line {line}, {advice}"),
            Some(last) if steps[last].1 == *line => format!("; then {advice}"),
            Some(_) => format!("; then, on line {line}, {advice}"),
        };
        steps.iter().enumerate().map(step).collect()
    }

    /// What to do, and what comes of it.
    pub fn advice(&self, repair: &Repair) -> Line {
        let lead = if repair.is_guess() { "A guess to try:" } else { "To mend it," };
        let line = styled(&format!("{lead} {}.", self.instructions(&repair.steps)));
        if repair.effect.is_empty() { line } else { line.and(" ").then(&repair.effect) }
    }

    /// The advice, and how far it is known to work.
    pub(super) fn qualified_advice(&self, repair: &Repair) -> Line {
        self.advice(repair).and(" ").then(&self.caveat(repair))
    }

    /// What an edit that meets an open expectation lets in. Those answers may show it to be wrong.
    fn lets_in(&self, repair: &Repair, Unnamed { goal, answers, is_all }: &Unnamed) -> String {
        let case = &self.diagnosis.case;
        let count = case.expectations.len();
        let subject = if *goal == case.query.goal { "the query".into() } else { term(self.goal(goal)) };
        let others = counted(answers.len(), "answer");
        let gives = match (&answers[..], is_all) {
            ([], true) => "gives no answer that you did not name".into(),
            ([], false) => "gave no answer that you did not name before its search was stopped".into(),
            ([only], true) => format!("gives {others} that you did not name: {}", self.answer(only)),
            ([first, ..], _) => format!(
                "gives {}{others} that you did not name, starting with {}",
                if *is_all { "" } else { "at least " },
                self.answer(first)
            ),
        };
        let named = match (count, repair.unmet) {
            (1, _) => "what you named is found".into(),
            (_, 0) => format!("what you named is found for all {count} queries"),
            (_, unmet) => format!("what you named is found for {} of the {count} queries", count - unmet),
        };
        let doubt = match answers.len() {
            0 if count == 1 => "A wrong edit can fit one query by chance.",
            0 => "It was tried on those queries only.",
            1 => "The edit is right only if that is right too.",
            _ => "The edit is right only if those are right too.",
        };
        format!("With this change {named}, and {subject} {gives}. {doubt}")
    }

    /// How far a repair is known to work.
    pub fn caveat(&self, repair: &Repair) -> Line {
        let count = self.diagnosis.case.expectations.len();
        let mut says = match (self.diagnosis.unmet, count) {
            (None, _) => format!(
                "With this change the query {}, and ends. It was tried on this query only, and nothing says that this is what you want.",
                self.gives(repair.outcome.as_deref().unwrap_or_default())
            ),
            _ if let Some(unnamed) = &repair.unnamed => self.lets_in(repair, unnamed),
            _ if !repair.excess.is_empty() => format!(
                "With this change the query gives what you expect, and also {}. It can be right only if you want {} too.",
                self.answers(&repair.excess),
                if repair.excess.len() == 1 { "that" } else { "those" }
            ),
            (_, 1) => {
                "With this change the query does what you expect, but a wrong edit can fit one query by chance.".into()
            }
            _ if repair.unmet > 0 => "With this change this query does what you expect, and so do those that did before. Others still do not, and may have faults of their own.".into(),
            _ => format!("With this change all {count} queries do what you expect. It was tried on those only."),
        };
        if let Some(Dispute { steps, witness: Witness { call, behaviours: [own, other], .. } }) = &repair.dispute {
            says += &format!(
                " Another edit fits too: {}. They disagree on {call}, which {own} with this edit and {other} with that one.",
                self.instructions(steps)
            );
        }
        if !repair.disturbed.is_empty() {
            let goals: Vec<String> = repair.disturbed.iter().map(|goal| term(self.goal(goal))).collect();
            says += &format!(" It also changes the answers to {}.", listed(&goals));
        }
        styled(&says)
    }

    /// One page for each cause; or one that says that all is as expected, or that no cause was found.
    pub fn findings(&self) -> Vec<Finding> {
        let diagnosis = self.diagnosis;
        let mut pages: Vec<Finding> =
            diagnosis.causes.iter().enumerate().map(|(nth, cause)| self.finding(cause, nth)).collect();
        let is_own_met = diagnosis.unmet.is_none() && diagnosis.case.expectation().is_some();
        if pages.is_empty() && (is_own_met || diagnosis.unmet.is_some()) {
            let mut page =
                Finding::new(FindingKind::Cause, if is_own_met { "As expected" } else { "No cause was found" });
            match (diagnosis.unmet, diagnosis.judgements.len()) {
                (Some(index), _) => page.say(self.verdict(index)),
                (None, 1) => page.say(self.verdict(0)),
                (None, count) => page.say(format!("All {count} queries do what you expect.")),
            }
            pages.push(page);
        }
        if let Some(first) = pages
            .first_mut()
            .filter(|_| diagnosis.has_searched && diagnosis.causes.iter().all(|cause| cause.repair.is_none()))
        {
            let limit = if diagnosis.is_late { " before a time limit stopped the search" } else { "" };
            first.say(match diagnosis.unmet {
                Some(_) => format!("No small edit that was tried{limit} makes it do what you expect."),
                None => format!(
                    "No edit that this calls for was seen to help{limit}. Say what you expect, and more are tried."
                ),
            });
        }
        let is_untried = !diagnosis.has_searched && diagnosis.unmet.is_none() && diagnosis.faults().next().is_some();
        if let Some(first) = pages.first_mut().filter(|_| is_untried) {
            first.say("If the query does not do what you meant, say what you expect, and edits are tried.");
        }
        pages
    }

    /// The causes, and then those of the other explanations that still have something to tell.
    pub fn before(&self, details: Vec<Finding>) -> Vec<Finding> {
        let is_mended = self.diagnosis.causes.iter().any(|cause| cause.repair.is_some());
        let is_wanted =
            |detail: &Finding| !(detail.is_idle || (is_mended && detail.topic == FindingKind::Generalisation));
        self.findings().into_iter().chain(details.into_iter().filter(is_wanted)).collect()
    }

    fn finding(&self, cause: &Cause, nth: usize) -> Finding {
        let is_guess = cause.kind.is_supposed() && cause.repair.as_ref().is_none_or(|repair| repair.is_guess());
        let lead = match (nth, cause.kind) {
            (0, _) if is_guess => "Perhaps: ",
            _ if is_guess => "Or perhaps: ",
            (_, Kind::ChoiceLeft) | (0, _) => "",
            (_, Kind::Warning(_) | Kind::Mistake(_)) if cause.repair.is_none() => "Also: ",
            _ => "Or: ",
        };
        let title = cause.kind.title();
        let heading =
            if lead.is_empty() { title.clone() } else { format!("{lead}{}{}", title[..1].to_lowercase(), &title[1..]) };
        let mut finding = Finding::new(FindingKind::Cause, heading);
        let symptom = if nth == 0 { self.symptom().and(" ") } else { Line::default() };
        finding.paragraphs.push(Paragraph::Prose(symptom.then(&cause.says)));
        let program = &self.diagnosis.case.query.program;
        match &cause.repair {
            Some(repair) => {
                finding.paragraphs.push(Paragraph::Prose(self.advice(repair)));
                finding.paragraphs.extend(diff(repair, lines_of(program, cause)).into_iter().map(Paragraph::Code));
                finding.paragraphs.push(Paragraph::Prose(self.caveat(repair)));
            }
            None => finding.paragraphs.extend(listing(program, cause).into_iter().map(Paragraph::Code)),
        }
        finding.node = cause.node;
        let part = |clause: ClauseId| {
            cause.place.filter(|place| Some(*place) != program.database[clause].place).map(|place| place.span)
        };
        finding.marks.extend(cause.clause.map(|clause| (clause, ClauseMark::Used(part(clause)))));
        finding
    }

    /// For a command whose results are diagnostics. `None` for a cause in the query.
    pub fn report(&self, cause: &Cause) -> Option<Report> {
        let place = cause.place?;
        let source = self.diagnosis.case.query.program.source(place.source).clone();
        let severity = if self.diagnosis.is_as_expected() == Some(false) { Severity::Warning } else { Severity::Hint };
        let message = cause.says.with_backticks();
        let diagnostic =
            Diagnostic::hint(cause.kind.name(), place.span, message.trim_end_matches('.')).with_severity(severity);
        let diagnostic = self.tried_advice(cause).into_iter().fold(diagnostic, Diagnostic::advise);
        Some(Report { source, diagnostic })
    }

    /// Puts the causes among what `check` has found. Where both speak of one clause, advice that has been tried takes the
    /// place of advice that has not.
    pub fn merge_into(&self, reports: &mut Vec<Report>) {
        let diagnosis = self.diagnosis;
        let program = &diagnosis.case.query.program;
        // A query that fails, or answers twice, may be meant to.
        let is_fault = |cause: &&Cause| diagnosis.unmet.is_some() || cause.kind < Kind::CutTooEarly;
        for cause in diagnosis.faults().filter(is_fault) {
            let Some((own, clause)) = self.report(cause).zip(cause.clause.and_then(|id| program.database[id].place))
            else {
                continue;
            };
            let is_there = |report: &&mut Report| {
                report.source.name() == own.source.name()
                    && clause.span.range().contains(&report.diagnostic.span.start())
            };
            let mut beside: Vec<&mut Report> = reports.iter_mut().filter(is_there).collect();
            beside.retain(|report| report.diagnostic.code != "singleton");
            let is_new = beside.is_empty();
            for Report { diagnostic, .. } in &mut beside {
                diagnostic.severity = diagnostic.severity.max(own.diagnostic.severity);
            }
            for Report { diagnostic, .. } in beside.into_iter().filter(|report| report.diagnostic.edits().is_empty()) {
                let is_refuted = diagnosis.has_searched && cause.kind == Kind::Mistake(diagnostic.code);
                if own.diagnostic.fix.is_some() || is_refuted {
                    diagnostic.fix = own.diagnostic.fix.clone();
                }
            }
            if is_new {
                let is_later = |report: &Report| {
                    report.source.name() == own.source.name() && report.diagnostic.span.start() > clause.span.start()
                };
                reports.insert(reports.iter().position(is_later).unwrap_or(reports.len()), own);
            }
        }
    }

    /// A phrase for a diagnostic.
    fn tried_advice(&self, cause: &Cause) -> Option<String> {
        let repair = cause.repair.as_ref()?;
        let tried = if self.diagnosis.case.expectations.len() > 1 { "these queries" } else { "this query" };
        let guess = if repair.is_guess() { "a guess, " } else { "" };
        let excess = match &repair.unnamed {
            _ if !repair.excess.is_empty() => "; it gives more answers than you expect",
            Some(unnamed) if !unnamed.answers.is_empty() => "; it also gives answers that you did not name",
            _ => "",
        };
        Some(format!(
            "{} ({guess}tried on {tried} only{excess})",
            styled(&self.instructions(&repair.steps)).with_backticks()
        ))
    }

    fn cause_json(&self, cause: &Cause) -> CauseJson {
        let program = &self.diagnosis.case.query.program;
        let place = cause.place.map(|place| (program.source(place.source), place.span));
        let repair = |repair: &Repair| RepairJson {
            says: self.qualified_advice(repair).with_backticks(),
            file: repair.after().name().into(),
            source: repair.after().text().into(),
            is_guess: repair.is_guess(),
        };
        CauseJson {
            file: place.map(|(source, _)| source.name().into()),
            line: place.map(|(source, span)| source.line_of(span.start())),
            kind: cause.kind.name(),
            says: cause.says.with_backticks(),
            // Scripts rely on a `repair` doing just what is expected.
            repair: cause.repair.as_ref().filter(|repair| repair.excess.is_empty()).map(repair),
            wider_repair: cause.repair.as_ref().filter(|repair| !repair.excess.is_empty()).map(repair),
        }
    }

    pub fn json(&self) -> DiagnosisJson {
        let diagnosis = self.diagnosis;
        let expectation = |(index, wanted): (usize, &Expectation)| ExpectationJson {
            query: self.goal(&wanted.goal),
            is_met: diagnosis.is_met(index),
            says: styled(&self.verdict(index)).with_backticks(),
        };
        DiagnosisJson {
            as_expected: diagnosis.is_as_expected(),
            expectations: diagnosis.case.expectations.iter().enumerate().map(expectation).collect(),
            causes: diagnosis.causes.iter().map(|cause| self.cause_json(cause)).collect(),
        }
    }
}
