//! Giving the domains that each step of a query leaves.

use dashu_int::IBig;

use super::Built;
use super::recorded::{GOAL, Recorded};
use crate::doc::{Block, Line, Role, Step};
use crate::fd::{Domain, Limit};
use crate::lesson::{Board, Evidence, Objection, Question, Reference, Spec, Task, printed};
use crate::record::Narrowing;
use crate::style::Style;
use crate::trace::domains::Propagated;

const MAX_QUESTIONS: usize = 20;

struct Domains {
    recorded: Recorded,
    asked: Vec<Asked>,
}

/// A variable that a step narrows.
struct Asked {
    step: Step,
    goal: String,
    name: String,
    before: Domain,
    after: Domain,
}

/// It follows the search up to its first answer or failure.
pub(super) async fn build(spec: &Spec, style: Style) -> Built {
    let recorded = Recorded::of(spec, style).await?;
    let field = spec.fields.need("query")?;
    let wording = recorded.wording().ok_or_else(|| field.mistake("this query cannot be recorded"))?;
    let reading = &wording.reading;
    let mut asked = Vec::new();
    for step in (1..=reading.last_step().0).map(Step) {
        let node = reading.node_of(step);
        let Some(parent) = reading.parent(node).filter(|_| reading.made_in(node) == step) else { break };
        let propagated = Propagated::in_step(reading, step);
        let goal = wording.goal(parent, GOAL);
        let ask = |Narrowing { var, before, after, .. }| Asked {
            step,
            goal: goal.clone(),
            name: propagated.name(&wording, var),
            before,
            after,
        };
        asked.extend(propagated.overall().into_iter().filter(|narrowing| narrowing.cause.is_some()).map(ask));
        if reading.is_answer(node) {
            break;
        }
    }
    let skipped = spec.fields.count("skip", 0)?.unwrap_or(0);
    asked.drain(..skipped.min(asked.len()));
    if !(1..=MAX_QUESTIONS).contains(&asked.len()) {
        return Err(
            field.mistake(format!("it must narrow from 1 to {MAX_QUESTIONS} domains, besides those that are skipped"))
        );
    }
    Ok(Box::new(Domains { recorded, asked }))
}

/// `1..3\/7`, or the values with commas between them. `X in` or `X =` may stand before it, for this variable only.
fn read(entry: &str, name: &str) -> Option<Domain> {
    let limit = |text: &str| match text.trim().trim_matches(['(', ')']) {
        "inf" => Some(Limit::Inf),
        "sup" => Some(Limit::Sup),
        digits => digits.parse::<IBig>().ok().map(Limit::At),
    };
    let interval = |text: &str| {
        let (low, high) = text.split_once("..").unwrap_or((text, text));
        Some(Domain::between(limit(low)?, limit(high)?))
    };
    let (named, bare) = entry.split_once(" in ").or(entry.split_once('=')).unwrap_or((name, entry));
    (named.trim() == name).then_some(())?;
    let bare = bare.trim().trim_matches(['{', '}', '[', ']']).replace("\\/", ",");
    let parts: Vec<Domain> = bare.strip_suffix('.').unwrap_or(&bare).split(',').map(interval).collect::<Option<_>>()?;
    Some(Domain::union(&parts))
}

impl Task for Domains {
    fn question(&self, given: &[String]) -> Option<Question> {
        let Asked { goal, name, .. } = self.asked.get(given.len())?;
        Some(Question::new(format!("After `{goal}` and all that it propagates, what is the domain of `{name}`?")))
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        let Asked { step, name, before, after, .. } = self.asked.get(given.len()).ok_or_else(Objection::default)?;
        let form = || Objection::unreadable(format!("Type the domain of `{name}`, as in `3`, `1..4` or `1..2\\/5`."));
        let typed = read(entry, name).ok_or_else(form)?;
        let says = match (typed.intersection(after), typed.intersection(before)) {
            _ if typed == *after => return Ok(format!("`{name}` is now `{after}`.")),
            (_, old) if old != typed => format!("A domain never grows, and that of `{name}` was `{before}`."),
            (kept, _) if kept == *after => {
                "That has a value which some constraint takes away. Look at each again.".into()
            }
            _ => {
                "That lacks a value which propagation leaves. It takes one constraint at a time, and may leave a value \
                that is in no solution."
                    .into()
            }
        };
        Err(Objection::wrong(says).shown_by(self.recorded.evidence(*step)))
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        Some(self.asked.get(given.len())?.after.to_string())
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let mut lines = vec![Line::new(Role::Strong, format!("?- {}.", self.recorded.query))];
        for (index, Asked { goal, name, before, after, .. }) in self.asked.iter().enumerate().take(given.len() + 1) {
            let now = if index < given.len() { after.to_string() } else { "?".into() };
            lines.push(Line::new(Role::Muted, format!("{goal}: ")).and(format!("{name} from {before} to {now}")));
        }
        Board::Notes("Domains", lines)
    }

    fn reference(&self) -> Option<Reference> {
        Reference::labelled(&self.recorded.subject, self.recorded.style)
    }

    fn evidence(&self, _: &[String]) -> Option<Evidence> {
        Some(self.recorded.evidence(self.asked.last()?.step))
    }

    fn problem(&self) -> Vec<Block> {
        printed::posed(
            self,
            printed::about("Give the domains that each goal narrows, in turn, in ", &self.recorded.query),
        )
    }

    fn solution(&self) -> Vec<Block> {
        let row = |asked: &Asked| [&asked.goal, &asked.name, &asked.after.to_string()].map(Line::code);
        vec![Block::table(["After", "Variable", "Domain"], self.asked.iter().map(row))]
    }
}
