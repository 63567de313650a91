//! The pages of the causes, and of the questions about a missing answer.

use super::pages::{FindingPage, Offer};
use crate::cause::view::DiagnosisWording;
use crate::cause::{Diagnosis, Verdict};
use crate::doc::{DisplayOptions, WHOLE};
use crate::syntax::Operator;
use crate::why::view::{self, AnalysisWording, Finding};
use crate::why::{Analysis, MissingDialogue};

/// The page of the cause in this place, or of there being none.
pub(super) fn cause_page(finding: Finding, nth: usize, words: DiagnosisWording, can_keep: bool) -> FindingPage {
    let diagnosis = words.diagnosis;
    let query = &diagnosis.case.query;
    let mut page = FindingPage::new(finding, &diagnosis.analysis);
    if diagnosis.analysis.query.goal != query.goal {
        let printer = DisplayOptions::default().printer(&query.program.dialect.operators);
        let other = printer.term(&diagnosis.analysis.query.goal, Operator::CLAUSE, WHOLE);
        page.offers = vec![("Step through that query".into(), Offer::Ask(other))];
    }
    let repair = diagnosis.causes.get(nth).and_then(|cause| cause.repair.as_ref());
    let apply =
        repair.map(|(repair, _)| ("Make this change".into(), Offer::Apply(repair.file, repair.after().clone())));
    let keep = can_keep.then(|| ("Keep what I expect in the file".into(), Offer::Keep));
    let expect = diagnosis.case.expectation().is_none().then(|| ("I expected something else…".into(), Offer::Expect));
    page.offers.splice(..0, apply);
    page.offers.extend(questions(diagnosis).into_iter().chain(expect).chain(keep));
    page
}

/// The dialogue that suits what is wrong with the query.
fn questions(diagnosis: &Diagnosis) -> Option<(String, Offer)> {
    let analysis = &diagnosis.analysis;
    let offer = match diagnosis.unmet.map(|index| diagnosis.judgements[index].verdict) {
        Some(Verdict::Unwanted(nth)) if analysis.query.goal == diagnosis.case.query.goal => Offer::Doubt(nth),
        Some(Verdict::Missing(nth)) => {
            Offer::Missing(diagnosis.wanted().map(|wanted| wanted.instance(&wanted.answers[nth])))
        }
        None if analysis.run.is_exhausted() && analysis.run.answers.count == 0 && diagnosis.judgements.is_empty() => {
            Offer::Missing(None)
        }
        _ => return None,
    };
    Some(("Find it by yes/no questions".into(), offer))
}

pub(super) fn question_page(
    analysis: &Analysis,
    dialogue: &MissingDialogue,
    display: DisplayOptions,
) -> Option<FindingPage> {
    let finding = view::missing_dialogue(&AnalysisWording::new(analysis, display), dialogue)?;
    let replies = [("Yes", true), ("No", false)].map(|(word, lacks)| (word.to_owned(), Offer::Lacks(lacks)));
    let mut offers = if finding.is_question() { replies.to_vec() } else { Vec::new() };
    let back = if dialogue.replies.is_empty() { "Back to the cause" } else { "Take back the last reply" };
    offers.push((back.into(), Offer::Unsay));
    Some(FindingPage { offers, ..FindingPage::new(finding, analysis) })
}
