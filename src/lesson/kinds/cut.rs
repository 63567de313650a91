//! Finding each cut's origin, and marking the branches that it prunes.

use super::Built;
use super::clause_naming::noun;
use super::origin::{Origin, cut_in};
use super::recorded::{GOAL, Recorded};
use crate::doc::{Block, Line, Step};
use crate::lesson::task::{Word, items};
use crate::lesson::{Board, Evidence, Objection, Question, Reference, Spec, Task, printed};
use crate::record::{NodeId, TreeNode};
use crate::style::Style;
use crate::trace::Wording;
use crate::trace::narration::narrate;
use crate::trace::tree::Pins;

const MAX_CUTS: usize = 12;
const MAX_BRANCHES: usize = 12;

struct Cuts {
    recorded: Recorded,
    cuts: Vec<Cut>,
}

struct Cut {
    /// The step in which it runs.
    step: Step,
    origin: Origin,
    /// The goal there.
    called: String,
    /// From the root down.
    waiting: Vec<Waiting>,
}

/// What is asked about a cut.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Origin,
    Pruning,
}

struct Waiting {
    spot: TreeNode,
    name: String,
    is_pruned: bool,
}

pub(super) async fn build(spec: &Spec, style: Style) -> Built {
    let recorded = Recorded::finite(spec, style).await?;
    let all = |wording: Wording| {
        (1..=wording.reading.last_step().0).filter_map(|step| cut(wording, Step(step))).take(MAX_CUTS + 1).collect()
    };
    let cuts: Vec<Cut> = recorded.wording().map(all).unwrap_or_default();
    if !cuts.iter().flat_map(|cut| &cut.waiting).any(|branch| branch.is_pruned) {
        return Err(spec.fields.mistake("no cut prunes a branch in this search"));
    }
    if cuts.len() > MAX_CUTS || cuts.iter().any(|cut| cut.waiting.len() > MAX_BRANCHES) {
        return Err(spec
            .fields
            .mistake(format!("this has over {MAX_CUTS} cuts, or over {MAX_BRANCHES} branches that wait at one")));
    }
    Ok(Box::new(Cuts { recorded, cuts }))
}

/// The cut that runs in a step, if one does while some branch waits.
fn cut(wording: Wording, step: Step) -> Option<Cut> {
    let reading = &wording.reading;
    let node = cut_in(reading, step)?;
    let (origin, path): (_, Vec<NodeId>) = (Origin::of(reading, node)?, reading.ancestors(node).collect());
    let mut waiting = Vec::new();
    for pair in path.windows(2).rev().filter(|pair| !reading.is_side_root(pair[0])) {
        let child = pair[0];
        let parent = pair[1];
        let run_later = std::iter::successors(reading.next_sibling(child), |sibling| reading.next_sibling(*sibling));
        let lost_already = reading.pruned(parent, Step(step.0 - 1)).count();
        let branches =
            run_later.map(TreeNode::Node).chain(reading.pruned(parent, reading.last_step()).skip(lost_already));
        let goal = wording.goal(parent, GOAL / 2);
        let name = |spot| match reading.resolvent(spot).clause {
            Some((clause, _)) => format!("{} for {goal}", wording.clause_name(clause)),
            None => format!("the rest of {goal}"),
        };
        let branch = |spot| Waiting { spot, name: name(spot), is_pruned: parent >= origin.node };
        let mut branches: Vec<Waiting> = branches.take(MAX_BRANCHES + 1).map(branch).collect();
        branches.dedup_by(|one, other| one.name == other.name);
        waiting.extend(branches);
    }
    (!waiting.is_empty()).then(|| Cut { step, called: wording.goal(origin.node, GOAL), origin, waiting })
}

impl Cut {
    fn judge(&self, entry: &str) -> Result<(), Objection> {
        let number = |item: &str| item.parse().ok().filter(|number| (1..=self.waiting.len()).contains(number));
        let chosen: Option<Vec<usize>> = match Word::of(entry) {
            Some(Word::No | Word::Empty) => Some(Vec::new()),
            _ if entry.trim() == "all" => Some((1..=self.waiting.len()).collect()),
            _ => items(entry).map(number).collect(),
        };
        let chosen =
            chosen.ok_or_else(|| Objection::unreadable("Type numbers from the list, as in `1 2`, or `none`."))?;
        let origin = &self.called;
        match (1..).zip(&self.waiting).find(|(number, branch)| chosen.contains(number) != branch.is_pruned) {
            None => Ok(()),
            Some((_, Waiting { name, is_pruned: false, .. })) => Err(Objection::wrong(format!(
                "The branch `{name}` survives. That choice was made before the cut's origin, `{origin}`, was called."
            ))),
            Some(_) => Err(Objection::wrong(format!(
                "More is pruned: the cut commits to the clause for `{origin}`, and to every choice made since."
            ))),
        }
    }
}

impl Cuts {
    fn at(&self, given: &[String]) -> Option<(&Cut, Stage)> {
        let mut stages = self.cuts.iter().flat_map(|cut| {
            cut.origin.is_asked().then_some((cut, Stage::Origin)).into_iter().chain([(cut, Stage::Pruning)])
        });
        stages.nth(given.len())
    }
}

impl Task for Cuts {
    fn question(&self, given: &[String]) -> Option<Question> {
        let asks = "Which waiting branches does the cut prune? Give their numbers, or `none`.";
        Some(match self.at(given)? {
            (cut, Stage::Origin) => cut.origin.question(self.recorded.wording()?),
            (cut, Stage::Pruning) => Question::numbered(asks, cut.waiting.iter().map(|branch| branch.name.clone())),
        })
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        let (wording, (cut, stage)) = self.recorded.wording().zip(self.at(given)).ok_or_else(Objection::default)?;
        let verdict = match stage {
            Stage::Origin => cut.origin.judge(wording, entry),
            Stage::Pruning => cut.judge(entry).map(|()| narrate(wording, cut.step.into()).to_string()),
        };
        verdict.map_err(|objection| objection.shown_by(self.recorded.evidence(cut.step)))
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        let (cut, stage) = self.at(given)?;
        if stage == Stage::Origin {
            return cut.origin.letter();
        }
        let pruned = (1..).zip(&cut.waiting).filter(|(_, branch)| branch.is_pruned);
        let numbers: Vec<String> = pruned.map(|(number, _): (usize, _)| number.to_string()).collect();
        Some(if numbers.is_empty() { "none".into() } else { numbers.join(" ") })
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let machine = &self.recorded.run.machine;
        let Some((cut, stage)) = self.at(given) else {
            return Board::Tree(machine, self.cuts.last().map(|cut| cut.step).unwrap_or_default(), Pins::default());
        };
        let branches = (1_usize..).zip(&cut.waiting).map(|(number, branch)| (branch.spot, number.to_string()));
        let pins = match stage {
            Stage::Origin => cut.origin.pins(),
            Stage::Pruning => Pins { origin: Some(cut.origin.node), ..Pins::default() },
        };
        Board::Tree(machine, Step(cut.step.0 - 1), Pins { branches: branches.collect(), ..pins })
    }

    fn reference(&self) -> Option<Reference> {
        Reference::labelled(&self.recorded.subject, self.recorded.style)
    }

    fn evidence(&self, _: &[String]) -> Option<Evidence> {
        Some(self.recorded.evidence(self.cuts.last()?.step))
    }

    fn problem(&self) -> Vec<Block> {
        let asks = printed::about("Follow Prolog's search for ", &self.recorded.query).and(format!(
            " Each time that a cut runs while some branch waits, name the cut's origin, the branches that it \
             prunes and those that survive. Name a branch by a {} and a goal.",
            noun(self.recorded.style)
        ));
        printed::posed(self, asks)
    }

    fn solution(&self) -> Vec<Block> {
        let row = |cut: &Cut| {
            let [pruned, left] = [true, false].map(|is_pruned| {
                let names = cut.waiting.iter().filter(|branch| branch.is_pruned == is_pruned);
                let names: Vec<&str> = names.map(|branch| branch.name.as_str()).collect();
                Line::plain(if names.is_empty() { "none".into() } else { names.join("; ") })
            });
            [Line::code(&cut.called), pruned, left]
        };
        let tree = self.recorded.wording().and_then(|wording| self.recorded.solved_tree(wording.reading.last_step()));
        [Block::table(["Origin", "Pruned", "Surviving"], self.cuts.iter().map(row))].into_iter().chain(tree).collect()
    }
}
