//! Predicting a search step by step: by naming each clause, or by writing each node of the tree.

use super::asides::{Turn, turns};
use super::clause_naming::{ClauseNaming, noun, on_an_edge};
use super::predictions::{About, Fate, Prediction, predictions};
use super::raised::judge_class;
use super::recorded::{GOAL, Recorded};
use super::{Built, resolvent};
use crate::doc::{Block, Line, Step, counted};
use crate::lesson::task::{Aside, Word};
use crate::lesson::{Board, Evidence, Objection, Question, Reference, Spec, Task, printed};
use crate::record::{NodeId, RecordView};
use crate::style::Style;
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
    naming: ClauseNaming,
    /// What `skip` and `steps` count, and what is set on paper.
    predictions: Vec<Prediction>,
    /// Those, and the questions between them.
    turns: Vec<(Step, Turn)>,
    /// What the tree shows at the end.
    last: Step,
    /// Whether the search goes on after that.
    is_cut_short: bool,
}

pub(super) async fn next_step(spec: &Spec, style: Style) -> Built {
    let skip = spec.fields.count("skip", 0)?.unwrap_or(0);
    let steps = spec.fields.count("steps", 1)?;
    let mut task =
        Stepping::new(Recorded::of(spec, style).await?, Manner::NameClauses, skip, steps.unwrap_or(MAX_PREDICTIONS));
    task.naming.is_shared = spec.style.labels.is_some();
    if steps.is_none() && task.is_cut_short {
        return Err(spec.fields.mistake(format!("this takes over {MAX_PREDICTIONS} predictions; set `steps`")));
    }
    task.unless_empty().ok_or_else(|| spec.fields.mistake("there is no step to predict"))
}

pub(super) async fn tree(spec: &Spec, style: Style) -> Built {
    let recorded = Recorded::finite(spec, style).await?;
    let nodes = recorded.wording().map_or(0, |Wording { reading, .. }| reading.visible_count(reading.last_step()));
    if nodes > MAX_NODES {
        return Err(spec
            .fields
            .mistake(format!("this tree has {}, and {MAX_NODES} is the most", counted(nodes, "node"))));
    }
    let task = Stepping::new(recorded, Manner::WriteNodes, 0, usize::MAX);
    task.unless_empty().ok_or_else(|| spec.fields.mistake("there is no node to write"))
}

impl Stepping {
    pub fn new(recorded: Recorded, manner: Manner, skip: usize, most: usize) -> Stepping {
        let reading = recorded.wording().map(|wording| wording.reading);
        let mut all = reading.into_iter().flat_map(predictions).skip(skip);
        let predictions: Vec<Prediction> = all.by_ref().take(most).collect();
        let is_cut_short = all.next().is_some() || !recorded.run.has_ended();
        let last =
            if is_cut_short { predictions.last().map(|last| last.step) } else { reading.map(|all| all.last_step()) };
        drop(all);
        let last = last.unwrap_or_default();
        let turns = reading.map(|reading| turns(&reading, &predictions, last, recorded.style)).unwrap_or_default();
        let naming = ClauseNaming { labels: recorded.style.labels(), is_shared: true };
        Stepping { last, recorded, manner, naming, predictions, turns, is_cut_short }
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
                format!("Which clause does Prolog use {next} for `{goal}`? Give {}, or `fail`.", self.naming.wanted())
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
            About::Goal(node, Fate::Child(child)) => reading
                .clause(*child)
                .filter(|_| has_clauses(reading, *node))
                .and_then(|clause| self.naming.entry(reading, clause))
                .unwrap_or("true".into()),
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
            _ if self.manner == Manner::NameClauses && has_clauses => {
                return self.naming.judge(wording, node, fate, entry);
            }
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
        Reference::labelled(&self.recorded.subject, self.recorded.style)
    }

    fn evidence(&self, _: &[String]) -> Option<Evidence> {
        Some(self.recorded.evidence(self.last))
    }

    fn problem(&self) -> Vec<Block> {
        let query = &self.recorded.query;
        let count = counted(self.predictions.len(), "decision");
        if self.manner == Manner::WriteNodes {
            let asks = printed::about("Draw the Prolog tree for ", query)
                .and(format!(" Put {} on each edge, and mark each leaf with □ or ✗.", on_an_edge(self.recorded.style)));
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
            .and(format!(" Write down each decision: the {} that is used for a goal, ", noun(self.recorded.style)))
            .and("or that the goal succeeds, fails or ")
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
        table.into_iter().chain(self.recorded.solved_tree(self.last)).collect()
    }
}
