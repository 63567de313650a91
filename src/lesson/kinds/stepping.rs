//! Predicting a search step by step: by naming each clause, or by writing each node of the tree.

use super::predictions::{About, Fate, Prediction, predictions};
use super::recorded::{GOAL, Recorded};
use super::{Built, resolvent};
use crate::doc::{Block, Line, Step, counted, ordinal};
use crate::lesson::task::Word;
use crate::lesson::{Board, Evidence, Objection, Question, Reference, Spec, Task, printed};
use crate::program::ClauseId;
use crate::record::{NodeId, RecordView};
use crate::syntax::Notation;
use crate::trace::Wording;
use crate::trace::narration::narrate;

const MAX_PREDICTIONS: usize = 40;
const MAX_NODES: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Manner {
    NameClauses,
    WriteNodes,
}

pub(super) struct Stepping {
    recorded: Recorded,
    manner: Manner,
    predictions: Vec<Prediction>,
    /// What the tree shows at the end.
    last: Step,
    /// Whether the search goes on after that.
    is_cut_short: bool,
}

pub(super) async fn next_step(spec: &Spec, notation: Notation) -> Built {
    let skip = spec.fields.count("skip", 0)?.unwrap_or(0);
    let steps = spec.fields.count("steps", 1)?;
    let task =
        Stepping::new(Recorded::of(spec, notation).await?, Manner::NameClauses, skip, steps.unwrap_or(MAX_PREDICTIONS));
    if steps.is_none() && task.is_cut_short {
        return Err(spec.fields.mistake(format!("this takes over {MAX_PREDICTIONS} predictions; set `steps`")));
    }
    task.unless_empty().ok_or_else(|| spec.fields.mistake("there is no step to predict"))
}

pub(super) async fn tree(spec: &Spec, notation: Notation) -> Built {
    let recorded = Recorded::finite(spec, notation).await?;
    let nodes = recorded.wording().map_or(0, |Wording { reading, .. }| reading.visible_count(reading.last_step()));
    if nodes > MAX_NODES {
        return Err(spec
            .fields
            .mistake(format!("this tree has {}, and {MAX_NODES} is the most", counted(nodes, "node"))));
    }
    let task = Stepping::new(recorded, Manner::WriteNodes, 0, usize::MAX);
    task.unless_empty().ok_or_else(|| spec.fields.mistake("there is no node to write"))
}

/// The line of the user's clause that gave a node.
fn line_of(reading: &RecordView, node: NodeId) -> Option<usize> {
    Some(reading.program.line_of(reading.clause(node)?)?.1)
}

impl Stepping {
    pub fn new(recorded: Recorded, manner: Manner, skip: usize, most: usize) -> Stepping {
        let reading = recorded.run.machine.reading();
        let mut all = reading.into_iter().flat_map(predictions).skip(skip);
        let predictions: Vec<Prediction> = all.by_ref().take(most).collect();
        let is_cut_short = all.next().is_some() || !recorded.run.has_ended();
        let last =
            if is_cut_short { predictions.last().map(|last| last.step) } else { reading.map(|all| all.last_step()) };
        drop(all);
        Stepping { last: last.unwrap_or_default(), recorded, manner, predictions, is_cut_short }
    }

    pub fn unless_empty(self) -> Option<Box<dyn Task>> {
        if self.predictions.is_empty() { None } else { Some(Box::new(self)) }
    }

    fn at(&self, given: &[String]) -> Option<(Wording<'_>, &Prediction)> {
        self.recorded.wording().zip(self.predictions.get(given.len()))
    }

    fn judge_goal(&self, wording: Wording, node: NodeId, fate: Fate, entry: &str) -> Result<(), Objection> {
        let reading = &wording.reading;
        let goal = wording.goal(node, GOAL);
        let has_clauses = has_clauses(reading, node);
        let says = match (Word::of(entry), fate) {
            (_, Fate::Child(child))
                if self.manner == Manner::WriteNodes && resolvent::is_node(reading, child, entry) =>
            {
                return Ok(());
            }
            (Some(Word::No), Fate::Failure) | (Some(Word::Error), Fate::Error) => return Ok(()),
            (Some(Word::Error), _) => format!("`{goal}` raises no error."),
            (_, Fate::Error) => format!("`{goal}` neither succeeds nor fails: it cannot be run at all."),
            (Some(Word::No), _) if has_clauses => format!("`{goal}` does not fail here: a head unifies with it."),
            (Some(Word::No), _) => format!("`{goal}` does not fail here."),
            (_, Fate::Child(child)) if self.manner == Manner::WriteNodes => {
                return resolvent::judge(wording, child, entry);
            }
            _ if self.manner == Manner::NameClauses && has_clauses => return judge_clause(wording, node, fate, entry),
            (Some(Word::Yes), Fate::Child(_)) => return Ok(()),
            (_, Fate::Child(_)) => return Err(Objection::unreadable("Type `true`, `fail` or `error`.")),
            _ if has_clauses => format!("Compare `{goal}` with each head again: does any of them unify with it?"),
            _ => format!("`{goal}` does not succeed."),
        };
        Err(Objection::wrong(says))
    }
}

/// Whether a node's goal is resolved with clauses that stand in the program's text.
fn has_clauses(reading: &RecordView, node: NodeId) -> bool {
    let is_written = |clause| reading.program.line_of(clause).is_some();
    !reading.calls_closed(node)
        && reading.clauses_for(node, None).next().is_some()
        && reading.clauses_for(node, None).all(is_written)
}

fn judge_clause(wording: Wording, node: NodeId, fate: Fate, entry: &str) -> Result<(), Objection> {
    let reading = &wording.reading;
    let goal = wording.goal(node, GOAL);
    let line: usize = (entry.trim().trim_start_matches("line").trim_matches([' ', '.']).parse())
        .map_err(|_| Objection::unreadable("Type the number of a line of the program, or `fail`."))?;
    let covers = |clause: &ClauseId| {
        reading.program.database[*clause].place.is_some_and(|place| {
            let source = reading.program.source(place.source);
            (source.line_of(place.span.start())..=source.line_of(place.span.end())).contains(&line)
        })
    };
    let used = if let Fate::Child(child) = fate { reading.clause(child) } else { None };
    if used.as_ref().is_some_and(covers) {
        return Ok(());
    }
    let Some(chosen) = reading.clauses_for(node, None).find(covers) else {
        return Err(Objection::wrong(format!("Line {line} has no clause with the name and arity of `{goal}`.")));
    };
    Err(Objection::wrong(match reading.clash(node, chosen) {
        Some(clash) => {
            let [ours, theirs] = wording.clashing_parts(&clash, 24);
            let argument = ordinal(clash.argument + 1);
            format!("The head on line {line} does not unify: in the {argument} argument, `{ours}` meets `{theirs}`.")
        }
        None if used.is_none() => format!("Line {line} unifies, but breaks a `dif/2` constraint."),
        None if reading.clauses_for(node, used).any(|later| later == chosen) => {
            format!(
                "Line {line} does unify, but an earlier one does too. Prolog takes the topmost that this call has not tried."
            )
        }
        None => format!("Line {line} has been tried for this very goal. Prolog goes on below it."),
    }))
}

fn judge_resumption(
    wording: Wording,
    step: Step,
    places: &[NodeId],
    resumed: Option<NodeId>,
    entry: &str,
) -> Result<(), Objection> {
    let chosen = match Word::of(entry) {
        Some(Word::Done | Word::No) => None,
        _ => {
            let place = entry.trim().parse::<usize>().ok().and_then(|number| places.get(number.checked_sub(1)?));
            Some(*place.ok_or_else(|| Objection::unreadable("Type the number of one of the goals listed, or `end`."))?)
        }
    };
    let Some(node) = chosen.filter(|_| chosen != resumed) else {
        return if chosen == resumed {
            Ok(())
        } else {
            Err(Objection::wrong("A goal on this branch has another way left."))
        };
    };
    let goal = wording.goal(node, GOAL);
    Err(Objection::wrong(match wording.reading.pruned(node, step).next() {
        Some(_) => format!("The other ways to solve `{goal}` have been pruned."),
        None if chosen < resumed => {
            format!("A later goal than `{goal}` has another way left, and the latest choice goes first.")
        }
        None => format!("`{goal}` has no other way left: nothing more unifies with it."),
    }))
}

impl Task for Stepping {
    fn question(&self, given: &[String]) -> Option<Question> {
        let (wording, Prediction { step, about }) = self.at(given)?;
        let reading = &wording.reading;
        let before = Step(step.0 - 1);
        Some(match about {
            About::Resumption(places, _) => {
                let asks = "Prolog backtracks. At which goal does it resume? Give its number, or `end`.";
                Question::numbered(asks, places.iter().map(|place| wording.goal(*place, GOAL / 2)))
            }
            About::Goal(node, _) => {
                let goal = wording.goal(*node, GOAL);
                let is_first = reading.node_of(before) == *node;
                let next = if is_first { "first" } else { "next" };
                Question::new(match self.manner {
                    Manner::WriteNodes => format!(
                        "Write the {next} child of `{}`, or give `empty` for □, `fail` or `error`.",
                        resolvent::written(reading, *node)
                    ),
                    _ if has_clauses(reading, *node) => {
                        format!("Which clause does Prolog use {next} for `{goal}`? Give its line number, or `fail`.")
                    }
                    _ => format!("What becomes of `{goal}`? Give `true`, `fail` or `error`."),
                })
            }
        })
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        let (wording, Prediction { step, about }) = self.at(given).ok_or_else(Objection::default)?;
        let verdict = match about {
            About::Goal(node, fate) => self.judge_goal(wording, *node, *fate, entry),
            About::Resumption(places, resumed) => judge_resumption(wording, *step, places, *resumed, entry),
        };
        verdict.map_err(|objection| objection.shown_by(self.recorded.evidence(*step)))?;
        Ok(match self.predictions.get(given.len() + 1) {
            // The step's own sentence would give the next answer away.
            Some(next) if next.step == *step => "That is the latest goal with another way left.".into(),
            None if self.is_cut_short => {
                format!("{} The search goes on, but the questions end here.", narrate(wording, (*step).into()))
            }
            _ => narrate(wording, (*step).into()).to_string(),
        })
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        let (Wording { reading, .. }, prediction) = self.at(given)?;
        Some(match &prediction.about {
            About::Resumption(places, resumed) => places
                .iter()
                .position(|place| Some(*place) == *resumed)
                .map_or("end".into(), |nth| (nth + 1).to_string()),
            About::Goal(_, Fate::Failure) => "fail".into(),
            About::Goal(_, Fate::Error) => "error".into(),
            About::Goal(_, Fate::Child(child)) if self.manner == Manner::WriteNodes => {
                resolvent::written(&reading, *child)
            }
            About::Goal(node, Fate::Child(child)) => line_of(&reading, *child)
                .filter(|_| has_clauses(&reading, *node))
                .map_or("true".into(), |line| format!("line {line}")),
        })
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let step = self.predictions.get(given.len()).map_or(self.last, |next| Step(next.step.0 - 1));
        Board::Tree(&self.recorded.run.machine, step)
    }

    fn reference(&self) -> Option<Reference> {
        Reference::program(&self.recorded.subject)
    }

    fn evidence(&self, _: &[String]) -> Option<Evidence> {
        Some(self.recorded.evidence(self.last))
    }

    fn problem(&self) -> Vec<Block> {
        let query = &self.recorded.query;
        let count = counted(self.predictions.len(), "decision");
        if self.manner == Manner::WriteNodes {
            let asks = printed::about("Draw the Prolog tree for ", query)
                .and(" Put the clause's line and the mgu on each edge, and mark each leaf with □ or ✗.");
            return printed::posed(self, asks);
        }
        let start = self.predictions.first().map_or(0, |first| first.step.0 - 1);
        let tree = self
            .recorded
            .wording()
            .filter(|_| start > 0)
            .and_then(|wording| printed::tree_so_far(wording, Step(start)));
        let asks = printed::about("Follow Prolog's search for ", query)
            .and(if tree.is_some() { " Go on from where the tree below stands." } else { "" })
            .and(" Write down each decision: the line that is used for a goal, or that the goal succeeds, fails or ")
            .and("raises an error; and on backtracking, the goal at which the search resumes.")
            .and(if self.is_cut_short { format!(" Stop after {count}.") } else { String::new() });
        printed::posed(self, asks).into_iter().chain(tree).collect()
    }

    fn solution(&self) -> Vec<Block> {
        let Some(wording) = self.recorded.wording() else { return Vec::new() };
        let row = |(count, Prediction { step, about }): (usize, &Prediction)| {
            let (decision, says) = match about {
                About::Resumption(_, None) => (Line::plain("the search ends"), None),
                About::Resumption(_, Some(node)) => {
                    (Line::plain("resume at ").and_code(wording.goal(*node, GOAL)), None)
                }
                About::Goal(node, _) => {
                    let fate = self.suggest(&vec![String::new(); count]).unwrap_or_default();
                    (Line::code(wording.goal(*node, GOAL)).and(": ").and(fate), Some(narrate(wording, (*step).into())))
                }
            };
            [Line::plain((count + 1).to_string()), decision, says.unwrap_or_default()]
        };
        let table = (self.manner == Manner::NameClauses)
            .then(|| Block::table(["", "Decision", "Why"], self.predictions.iter().enumerate().map(row)));
        table.into_iter().chain(printed::tree(wording, self.last)).collect()
    }
}
