//! Which outcome a query has, and the reason for an infinite branch.

use super::json::{Facts, OutcomeJson};
use super::wording::{ROW, counted_answers, line_of, lit_goal};
use super::{AnalysisWording, Finding, FindingKind, Paragraph};
use crate::doc::{styled, term};
use crate::engine::Stop;
use crate::fault::Fault;
use crate::loops::{Loop, Repetition, endless};
use crate::record::Site;
use crate::trace::{Proviso, Wording, extent, strategy};
use crate::why::{Analysis, Outcome};

pub fn outcome(words: &AnalysisWording) -> Finding {
    let analysis = words.analysis;
    let machine = &words.analysis.run.machine;
    let count = analysis.run.answers.count;
    let steps = extent(&analysis.run);
    let answers = counted_answers(count);
    let mut finding = Finding::new(FindingKind::Outcome, heading(&analysis.outcomes()));
    if let Some((found, wording)) = analysis.endless.as_ref().zip(words.wording()) {
        finding.paragraphs = endless(wording, found, count).map(Paragraph::Prose).into();
        finding.node = Some(wording.reading.record.shown(found.node));
        finding.marks.extend(lit_goal(&wording.reading, wording.reading.record.shown(found.node)));
        if analysis.is_late {
            finding.say("A time limit stopped the search for such an error.");
        }
        finding.paragraphs.extend(conditional(words));
        finding.facts = facts(wording, found);
        return finding;
    }
    let undecided = |limit: String| {
        let proof = match analysis.was_watched() {
            true => "No infinite branch has been proved: the search may be long, or it may never end.".into(),
            false if machine.program().database.has_tabled() => {
                "Infinite branches are not looked for in a program with tables.".into()
            }
            false => {
                format!("Infinite branches are not looked for in this search ({}).", strategy::name(machine.options()))
            }
        };
        format!("The outcome is not decided within {steps}, which gave {answers}. {proof} {limit}")
    };
    finding.say(match analysis.run.stop {
        Some(Stop::Exhausted) if count == 0 => {
            format!("The query fails: its search ends after {steps}, with no answer.")
        }
        Some(Stop::Exhausted) => format!("The query terminates: its search ends after {steps}, with {answers}."),
        Some(Stop::Error) => {
            let error = Fault::uncaught(machine).map(|fault| fault.says());
            format!("An error ends the search after {steps} and {answers}. {}", error.unwrap_or_default())
        }
        Some(Stop::Halted(_)) => {
            format!("The program calls halt after {steps} and {answers}, so the outcome is not decided.")
        }
        Some(Stop::Interrupted) => {
            format!("The program waits for input after {steps} and {answers}, so the outcome is not decided.")
        }
        Some(Stop::MemoryLimit) => undecided("--memory raises the limit.".into()),
        Some(Stop::TimeLimit) => {
            undecided("Its steps are slow, and the time limit came first: with --steps there is none.".into())
        }
        Some(Stop::AnswerLimit) => undecided("--answers all goes on.".into()),
        Some(Stop::StepLimit) | None => undecided("--steps raises the limit.".into()),
    });
    finding.paragraphs.extend(conditional(words));
    if let Some(reading) = analysis.reading().filter(|_| analysis.has_ended()) {
        finding.node = Some(reading.node_of(reading.last_step()));
        finding
            .marks
            .extend(finding.node.filter(|_| machine.uncaught().is_some()).and_then(|node| lit_goal(&reading, node)));
    }
    finding
}

/// Of the first answer that promises least.
fn conditional(words: &AnalysisWording) -> Option<Paragraph> {
    let answers = words.analysis.run.answers.distinct.iter().rev();
    let (proviso, answer) = answers.filter_map(|it| Some((Proviso::of_kept(it)?, it))).max_by_key(|(it, _)| *it)?;
    Some(Paragraph::Prose(styled(&proviso.sentence(&format!("The answer {}", term(words.answer(answer)))))))
}

pub(super) fn heading(outcomes: &[Outcome]) -> &'static str {
    match outcomes {
        [Outcome::Terminates] => "Terminates",
        [Outcome::Fails] => "Fails",
        [Outcome::InfinitelyManyAnswers] => "Infinitely many answers",
        [Outcome::PotentiallyDiverges] => "Potentially diverges",
        [Outcome::Diverges] => "Diverges",
        [Outcome::Error] => "Error",
        [Outcome::Terminates, ..] => "Not decided",
        [.., Outcome::Error] => "Never ends, unless in an error",
        _ => "Never ends",
    }
}

fn facts(wording: Wording, found: &Loop) -> Facts {
    let (name, positions) = match &found.repetition {
        Repetition::Variant => ("variant", &[][..]),
        Repetition::MoreGeneral => ("more-general", &[][..]),
        Repetition::Neutral(positions) => ("neutral-arguments", &positions[..]),
        Repetition::Counter(positions) => ("counter", &positions[..]),
        Repetition::Growing(positions) => ("growing-argument", &positions[..]),
        Repetition::Generator => ("generator", &[][..]),
    };
    let reading = &wording.reading;
    Facts::Loop {
        repetition: name,
        goal: wording.goal(found.node, ROW),
        ancestor: wording.goal(found.ancestor, ROW),
        arguments: positions.iter().map(|position| position + 1).collect::<Vec<_>>(),
        line: line_of(reading, Site::of(reading, reading.record.shown(found.node))),
        step: reading.made_in(found.node).0,
        ancestor_step: reading.made_in(found.ancestor).0,
    }
}

pub fn outcome_json(analysis: &Analysis, outcome: &Finding) -> OutcomeJson {
    OutcomeJson {
        outcomes: analysis.outcome_names(),
        says: outcome.says().replace('\n', " "),
        answers: analysis.run.answers.count,
        steps: analysis.run.machine.steps(),
        end: analysis.run.stop.map(Stop::name),
        r#loop: outcome.facts.clone(),
    }
}
