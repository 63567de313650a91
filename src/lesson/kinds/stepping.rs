//! Predicting a search step by step: by naming each clause, or by writing each node of the tree.

use super::asides::{Turn, turns};
use super::predictions::{About, Fate, Prediction, predictions};
use super::raised::judge_class;
use super::recorded::{GOAL, Recorded};
use super::{Built, resolvent};
use crate::doc::{Block, Line, Step, counted, ordinal};
use crate::lesson::task::{Aside, Word};
use crate::lesson::{Board, Evidence, Objection, Question, Reference, Spec, Task, printed};
use crate::program::ClauseId;
use crate::record::{NodeId, RecordView};
use crate::syntax::Notation;
use crate::trace::Wording;
use crate::trace::narration::narrate;
use crate::trace::tree::Pins;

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
    /// What `skip` and `steps` count, and what is set on paper.
    predictions: Vec<Prediction>,
    /// Those, and the questions between them.
    turns: Vec<(Step, Turn)>,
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
        let last = last.unwrap_or_default();
        let turns = reading.map(|reading| turns(&reading, &predictions, last, recorded.notation)).unwrap_or_default();
        Stepping { last, recorded, manner, predictions, turns, is_cut_short }
    }

    pub fn unless_empty(self) -> Option<Box<dyn Task>> {
        if self.predictions.is_empty() { None } else { Some(Box::new(self)) }
    }

    fn at(&self, given: &[String]) -> Option<(Wording<'_>, &(Step, Turn))> {
        self.recorded.wording().zip(self.turns.get(given.len()))
    }

    fn ask(&self, wording: Wording, Prediction { step, about }: &Prediction) -> Question {
        let reading = &wording.reading;
        let node = match about {
            About::Goal(node, _) => *node,
            About::Resumption(places, _) => {
                let asks = "Prolog backtracks. At which goal does it resume? Give its number, or `end`.";
                return Question::numbered(asks, places.iter().map(|place| wording.goal(*place, GOAL / 2)));
            }
        };
        let goal = wording.goal(node, GOAL);
        let next = if reading.node_of(Step(step.0 - 1)) == node { "first" } else { "next" };
        Question::new(match self.manner {
            Manner::WriteNodes => format!(
                "Write the {next} child of `{}`, or give `empty` for □, `fail` or `error`.",
                resolvent::written(reading, node)
            ),
            _ if has_clauses(reading, node) => {
                format!("Which clause does Prolog use {next} for `{goal}`? Give its line number, or `fail`.")
            }
            _ => format!("What becomes of `{goal}`? Give `true`, `fail` or `error`."),
        })
    }

    fn right_entry(&self, reading: &RecordView, about: &About) -> String {
        match about {
            About::Resumption(places, resumed) => places
                .iter()
                .position(|place| Some(*place) == *resumed)
                .map_or("end".into(), |nth| (nth + 1).to_string()),
            About::Goal(_, Fate::Failure) => "fail".into(),
            About::Goal(_, Fate::Error) => "error".into(),
            About::Goal(_, Fate::Child(child)) if self.manner == Manner::WriteNodes => {
                resolvent::written(reading, *child)
            }
            About::Goal(node, Fate::Child(child)) => line_of(reading, *child)
                .filter(|_| has_clauses(reading, *node))
                .map_or("true".into(), |line| format!("line {line}")),
        }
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
            (Some(Word::No), Fate::Failure) => return Ok(()),
            (Some(Word::Error), Fate::Error) => return judge_class(entry, reading.ball(node)),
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

/// Where nodes are written, the child will do for `true`.
fn judge_negation(wording: Wording, node: NodeId, fate: Fate, entry: &str) -> Result<(), Objection> {
    let says = match (Word::of(entry), fate) {
        (Some(Word::Yes), Fate::Child(_)) | (Some(Word::No), Fate::Failure) => return Ok(()),
        (_, Fate::Child(child)) if resolvent::is_node(&wording.reading, child, entry) => return Ok(()),
        (Some(Word::Yes), _) => "The side tree has a success, so the goal inside it can be proved",
        (Some(Word::No), _) => "Every branch of the side tree has failed, so the goal inside it cannot be proved",
        _ => return Err(Objection::unreadable("Type `true` or `fail`.")),
    };
    Err(Objection::wrong(format!("{says}. `{}` says the opposite of that goal.", wording.goal(node, GOAL))))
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
        let (wording, (_, turn)) = self.at(given)?;
        Some(match turn {
            Turn::Predict(index) => self.ask(wording, &self.predictions[*index]),
            Turn::Unify(mgu) => mgu.of_a_step(),
            Turn::FindOrigin(origin) => origin.question(wording),
            Turn::Negate(node, _) => {
                let goal = wording.goal(*node, GOAL);
                Question::new(format!("The side tree is done. What becomes of `{goal}`? Give `true` or `fail`."))
                    .aside(Aside::Negation)
            }
        })
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        let (wording, (step, turn)) = self.at(given).ok_or_else(Objection::default)?;
        let verdict = match turn {
            Turn::Predict(index) => match &self.predictions[*index].about {
                About::Goal(node, fate) => self.judge_goal(wording, *node, *fate, entry),
                About::Resumption(places, resumed) => judge_resumption(wording, *step, places, *resumed, entry),
            },
            Turn::Unify(mgu) => mgu.mark(&[], Aside::Mgu.bare(entry)).map(drop),
            Turn::FindOrigin(origin) => origin.judge(wording, entry).map(drop),
            Turn::Negate(node, fate) => judge_negation(wording, *node, *fate, Aside::Negation.bare(entry)),
        };
        verdict.map_err(|objection| match objection.evidence {
            Some(_) => objection,
            None => objection.shown_by(self.recorded.evidence(*step)),
        })?;
        Ok(match self.turns.get(given.len() + 1) {
            // The step's own sentence would give the next answer away.
            Some((_, Turn::Unify(_))) => {
                let clause = wording.reading.clause(wording.reading.node_of(*step));
                format!("Prolog uses {}.", clause.map(|clause| wording.clause_name(clause)).unwrap_or_default())
            }
            Some((next, _)) if next == step => "That is the latest goal with another way left.".into(),
            None if self.is_cut_short => {
                format!("{} The search goes on, but the questions end here.", narrate(wording, (*step).into()))
            }
            _ => narrate(wording, (*step).into()).to_string(),
        })
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        let (Wording { reading, .. }, (_, turn)) = self.at(given)?;
        match turn {
            Turn::Predict(index) => Some(self.right_entry(&reading, &self.predictions[*index].about)),
            Turn::Unify(mgu) => mgu.suggest(&[]),
            Turn::FindOrigin(origin) => origin.letter(),
            Turn::Negate(_, fate) => Some(if *fate == Fate::Failure { "fail" } else { "true" }.into()),
        }
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let next = self.turns.get(given.len());
        let pins = match next {
            Some((_, Turn::FindOrigin(origin))) => origin.pins(),
            Some((_, Turn::Predict(index))) if let About::Resumption(places, _) = &self.predictions[*index].about => {
                let numbers = (1_usize..).map(|number| number.to_string());
                Pins { nodes: places.iter().copied().zip(numbers).collect(), ..Pins::default() }
            }
            _ => Pins::default(),
        };
        Board::Tree(&self.recorded.run.machine, next.map_or(self.last, |(step, _)| Step(step.0 - 1)), pins)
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
                    let fate = self.right_entry(&wording.reading, about);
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
