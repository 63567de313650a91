//! The pages of the causes, and of the questions about a missing answer.

use super::pages::{FindingPage, Offer};
use crate::cause::view::DiagnosisWording;
use crate::cause::{Diagnosis, Repair, Verdict};
use crate::doc::{DisplayOptions, WHOLE};
use crate::syntax::Operator;
use crate::why::view::{self, AnalysisWording, Finding, FindingKind};
use crate::why::{Analysis, MissingDialogue};

/// The page of the cause in this place, or of there being none.
pub(super) fn cause_page(finding: Finding, nth: usize, words: DiagnosisWording, can_keep: bool) -> FindingPage {
    let diagnosis = words.diagnosis;
    let query = &diagnosis.case.query;
    let mut page = FindingPage::new(finding, &diagnosis.analysis);
    let printer = DisplayOptions::default().printer(&query.program.dialect.operators);
    let whole = |goal| printer.term(goal, Operator::CLAUSE, WHOLE);
    if diagnosis.analysis.query.goal != query.goal {
        page.offers = vec![("Step through that query".into(), Offer::Ask(whole(&diagnosis.analysis.query.goal)))];
    }
    let repair = diagnosis.causes.get(nth).and_then(|cause| cause.repair.as_ref());
    let dispute =
        repair.and_then(|repair| Some(&repair.dispute.as_ref()?.witness)).filter(|dispute| dispute.goal != query.goal);
    page.offers.extend(dispute.map(|dispute| {
        (format!("Say what I expect of {}…", words.goal(&dispute.goal)), Offer::ExpectOf(whole(&dispute.goal)))
    }));
    page.offers.extend(questions(diagnosis));
    // Enter must never make a guess, so something else has to be there to come first.
    if diagnosis.case.expectation().is_none() || (page.offers.is_empty() && repair.is_some_and(Repair::is_guess)) {
        page.offers.push(("I expected something else…".into(), Offer::Expect));
    }
    if let Some(repair) = repair {
        let (place, words) =
            if repair.is_guess() { (page.offers.len(), "Try this change") } else { (0, "Make this change") };
        page.offers.insert(place, (words.into(), Offer::Apply(repair.file, repair.after().clone())));
    }
    page.offers.extend(can_keep.then(|| ("Keep what I expect in the file".into(), Offer::Keep)));
    page
}

/// In the causes' place, while nothing says that the query goes wrong.
pub(super) fn invitation() -> FindingPage {
    let mut finding = Finding::new(FindingKind::Cause, "No cause is known yet");
    finding.say("Nothing that was looked for in this run shows a fault, and Hornbook cannot know what you meant.");
    finding
        .say("Press W and give the answers that you expected. It then looks for the clause at fault, and for an edit.");
    FindingPage::plain(finding, vec![("I expected something else…".into(), Offer::Expect)])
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
    let page = FindingPage::new(finding, analysis);
    let mut offers = page.dialogue_offers(analysis, Offer::Lacks);
    let back = if dialogue.replies.is_empty() { "Back to the cause" } else { "Take back the last reply" };
    offers.push((back.into(), Offer::Unsay));
    Some(FindingPage { offers, ..page })
}
