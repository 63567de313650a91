//! Writing resolvents, and telling what is wrong with one.

use super::Built;
use super::recorded::{GOAL, Recorded};
use crate::doc::{Block, DisplayOptions, Line, Role, counted, ordinal};
use crate::lesson::task::Word;
use crate::lesson::terms::{is_variant, subsumes};
use crate::lesson::{Board, Evidence, Objection, Question, Reference, Spec, Task, printed, solve};
use crate::record::{NodeId, RecordView, TreeNode};
use crate::style::Style;
use crate::syntax::{Operator, Source, WriteOptions, read_query};
use crate::term::packed::Bindings;
use crate::term::{Functor, Term, TermView};
use crate::trace::Wording;
use crate::trace::narration::narrate;

const MAX_STEPS: usize = 20;
const MAX_GOALS: usize = 100;

/// A derivation: the nodes of one branch, below the root.
struct Branch {
    recorded: Recorded,
    nodes: Vec<NodeId>,
}

pub(super) async fn build(spec: &Spec, style: Style) -> Built {
    let all = spec.fields.get("steps").is_some_and(|field| field.value == "all");
    let steps = if all { MAX_STEPS + 1 } else { spec.fields.count("steps", 1)?.unwrap_or(1) };
    let recorded = Recorded::of(spec, style).await?;
    let mut nodes = recorded.wording().map(|wording| branch(&wording.reading)).unwrap_or_default();
    nodes.truncate(steps);
    match nodes.len() {
        0 => Err(spec.fields.mistake("this query has no resolvent")),
        1..=MAX_STEPS => Ok(Box::new(Branch { recorded, nodes })),
        _ => Err(spec.fields.mistake(format!("this derivation has over {MAX_STEPS} steps; set `steps`"))),
    }
}

fn branch(reading: &RecordView) -> Vec<NodeId> {
    let Some(answer) = reading.answers(reading.last_step()).first() else {
        let leftmost = |node: &NodeId| reading.children(*node).filter(|child| !reading.is_side_root(*child)).last();
        return std::iter::successors(leftmost(&NodeId::ROOT), leftmost).collect();
    };
    let upwards: Vec<NodeId> = reading.ancestors(reading.node_of(*answer)).collect();
    upwards.into_iter().rev().skip(1).collect()
}

/// A node's goals as they would be typed.
pub(super) fn written(reading: &RecordView, node: NodeId) -> String {
    let scope = reading.scope(node);
    let spelling = WriteOptions { max_bytes: 1000, ..WriteOptions::WRITEQ.within(Operator::ARGUMENT) };
    let goals = reading
        .goal_list(node)
        .take(MAX_GOALS)
        .map(|goal| reading.program.writer(spelling).write(scope.view(goal.term)));
    Some(goals.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty()).unwrap_or("□".into())
}

fn goals_of(reading: &RecordView, node: NodeId) -> Vec<Term> {
    let scope = reading.scope(node);
    reading.goal_list(node).take(MAX_GOALS).filter_map(|goal| Term::copy_of(scope.view(goal.term))).collect()
}

fn read_goals(reading: &RecordView, entry: &str) -> Result<Vec<Term>, Objection> {
    if Word::of(entry) == Some(Word::Empty) {
        return Ok(Vec::new());
    }
    let query = read_query(&Source::new("answer", entry), &reading.program.dialect)?.to_term();
    Ok((&query).operands(Functor::AND).cloned().collect())
}

/// Any variant will do: another mgu, or another renaming, gives just those.
pub(super) fn is_node(reading: &RecordView, node: NodeId, entry: &str) -> bool {
    let goals = goals_of(reading, node);
    (goals.is_empty() && Word::of(entry) == Some(Word::Yes))
        || read_goals(reading, entry).is_ok_and(|typed| is_variant(&Term::list(typed), &Term::list(goals)))
}

pub(super) fn judge(wording: Wording, node: NodeId, entry: &str) -> Result<(), Objection> {
    let reading = &wording.reading;
    if is_node(reading, node, entry) {
        return Ok(());
    }
    let typed = read_goals(reading, entry)?;
    let right = goals_of(reading, node);
    let mut siblings = reading.parent(node).into_iter().flat_map(|parent| reading.children(parent)).take(MAX_GOALS);
    let sibling =
        siblings.find(|sibling| is_node(reading, *sibling, entry)).and_then(|sibling| reading.clause(sibling));
    Err(Objection::wrong(match sibling {
        Some(clause) => {
            format!("That is the resolvent with {}, which is not the clause to use now.", wording.clause_name(clause))
        }
        None if typed.len() != right.len() => {
            let body = reading.resolvent(TreeNode::Node(node)).body().len();
            let instead =
                if body == 0 { "goes".into() } else { format!("gives way to the body's {}", counted(body, "goal")) };
            format!("You have {}. Only the first goal {instead}, and the others stay.", counted(typed.len(), "goal"))
        }
        None => diagnose(&typed, &right),
    }))
}

/// For two lists of the same length that are no variants.
fn diagnose(typed: &[Term], right: &[Term]) -> String {
    let [all_typed, all_right] = [typed, right].map(|goals| Term::list(goals.iter().cloned()));
    let blurred = |term: &Term| term.substitute(|_| Some(Term::var("_")));
    let nth = typed.iter().zip(right).position(|(typed, right)| !is_variant(typed, right));
    let place = nth.map_or("the goals".into(), |nth| format!("the {} goal", ordinal(nth + 1)));
    if subsumes(&all_right, &all_typed) && blurred(&all_right) == blurred(&all_typed) {
        "Two different variables have one name here, as happens when the clause is not renamed apart. \
         Give its variables new names first."
            .into()
    } else if subsumes(&all_typed, &all_right) {
        format!(
            "The mgu has not been applied throughout {place}. It applies to the body and to every goal that is left."
        )
    } else if subsumes(&all_right, &all_typed) {
        format!("You have bound more in {place} than the mgu does. Was the clause renamed apart first?")
    } else if nth.is_some() && right.iter().all(|goal| typed.iter().any(|typed| is_variant(typed, goal))) {
        "These are the goals, in another order. The body takes the first goal's place, at the front.".into()
    } else {
        format!(
            "Something is wrong in {place}. Rename the clause apart, unify its head with the goal, and apply that mgu."
        )
    }
}

impl Task for Branch {
    fn question(&self, given: &[String]) -> Option<Question> {
        let (wording, node) = self.recorded.wording().zip(self.nodes.get(given.len()))?;
        let goal = wording.goal(wording.reading.parent(*node)?, GOAL);
        let step = match wording.reading.clause(*node) {
            Some(clause) => format!("Resolve `{goal}` with {}", wording.clause_name(clause)),
            None => format!("Let `{goal}` succeed"),
        };
        Some(Question::new(format!("{step}, and write the whole query that results, or `empty` for □.")))
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        let (wording, node) =
            self.recorded.wording().zip(self.nodes.get(given.len())).ok_or_else(Objection::default)?;
        let step = wording.reading.made_in(*node);
        judge(wording, *node, entry).map_err(|objection| objection.shown_by(self.recorded.evidence(step)))?;
        Ok(match wording.reading.clause(*node) {
            Some(_)
                if read_goals(&wording.reading, entry)
                    .is_ok_and(|typed| typed != goals_of(&wording.reading, *node)) =>
            {
                "Your names are as good as any; Hornbook shows its own.".into()
            }
            Some(_) => "That is the resolvent.".into(),
            None => narrate(wording, step.into()).to_string(),
        })
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        Some(written(&self.recorded.wording()?.reading, *self.nodes.get(given.len())?))
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let mut lines = Vec::new();
        let prefix =
            if self.recorded.style.prefix.is_some() { DisplayOptions::of(self.recorded.style).prefix() } else { "?- " };
        for (wording, node) in self
            .recorded
            .wording()
            .into_iter()
            .cycle()
            .zip([&NodeId::ROOT].into_iter().chain(&self.nodes))
            .take(given.len() + 1)
        {
            let resolvent = wording.reading.resolvent(TreeNode::Node(*node));
            if *node != NodeId::ROOT {
                let mgu = wording.substitution(&resolvent.after, &wording.mgu(&resolvent), 2 * GOAL);
                let clause = resolvent.clause.map(|(clause, _)| wording.clause_name(clause) + " ").unwrap_or_default();
                let edge = Line::new(Role::Muted, "   │ ").with(Role::Clause, clause);
                lines.push(edge.with(Role::Substitution, mgu));
            }
            lines.push(Line::new(Role::Muted, prefix).with(Role::Strong, written(&wording.reading, *node)));
        }
        Board::Notes("Derivation", lines)
    }

    fn reference(&self) -> Option<Reference> {
        Reference::labelled(&self.recorded.subject, self.recorded.style)
    }

    fn evidence(&self, _: &[String]) -> Option<Evidence> {
        Some(self.recorded.evidence(self.recorded.wording()?.reading.made_in(*self.nodes.last()?)))
    }

    fn problem(&self) -> Vec<Block> {
        let Some(wording) = self.recorded.wording() else { return Vec::new() };
        let step = |(number, node): (usize, &NodeId)| {
            let clause = wording.reading.clause(*node).map(|clause| wording.clause_name(clause));
            let asks = clause
                .map_or("Let the first goal succeed.".into(), |name| format!("Resolve the first goal with {name}."));
            (format!("{number}."), Line::plain(asks))
        };
        let asks = printed::about("Start from ", &self.recorded.query)
            .and(" For each step below, write the mgu and the whole query that results.");
        printed::posed(self, asks).into_iter().chain([Block::list((1..).zip(&self.nodes).map(step))]).collect()
    }

    fn solution(&self) -> Vec<Block> {
        printed::board(&self.board(&solve(self, &[]))).into_iter().collect()
    }
}
