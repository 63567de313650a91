//! A refutation as numbered lines, one inference at a time.

use std::io;
use std::rc::Rc;

use super::style::{self, brief, brief_term};
use super::verdict::{answer_says, definitions, verdict_says};
use super::{figure, graph, json, one_line, statement_name, strategy_rule};
use crate::doc::{
    Block, DisplayOptions, Exhibit, Figure, Line, Object, PAPER, Pane, Role, Steps, Viewport, annotated, counted,
};
use crate::logic::Problem;
use crate::logic::clausal::{ClausalForm, Origin};
use crate::logic::deduction::{Derivation, Inference, Move, Pick, ProofLine, Reason};
use crate::logic::prover::ProverVerdict;

/// How many lines before the newest a screen may need.
const HISTORY: usize = 300;
/// An export does not restate a longer problem.
const MAX_STATED: usize = 2000;

/// The first step shows the given clauses, and each later one infers a line.
pub struct Refutation {
    pub problem: Rc<Problem>,
    pub form: Rc<ClausalForm>,
    pub proof: Derivation,
    /// On a screen the graph takes the place of the lines, and in print it follows them.
    pub has_graph: bool,
}

impl Refutation {
    /// The inference of a step, which the first step does not have.
    pub fn inference(&self, step: usize) -> Option<&Inference> {
        self.proof.lines().get(self.shown(step).checked_sub(1)?)?.inference()
    }

    /// How many lines there are after a step.
    fn shown(&self, step: usize) -> usize {
        self.proof.given() + step
    }

    /// The lines as a graph, with the empty clause at the bottom.
    fn graph(&self, step: usize, options: DisplayOptions, width: usize) -> Pane {
        graph::draw(&self.proof, self.shown(step), options, width)
    }

    fn figure(&self, options: DisplayOptions) -> Figure {
        figure::draw(&self.problem, &self.proof, options, |step| self.says(step, options))
    }

    fn conclusion(&self) -> Line {
        verdict_says(&self.problem, &ProverVerdict::Refuted(self.proof.clone()))
    }

    fn ending(&self) -> Line {
        self.conclusion().then(&answer_says(&self.proof, &self.form))
    }

    fn opening(&self) -> String {
        let used = self.proof.given();
        let all = self.form.clauses.len();
        let source = match (self.problem.conclusion(), self.problem.has_premises()) {
            (Some(_), true) => "The premises and the negated conclusion give",
            (Some(_), false) => "The negated conclusion gives",
            (None, _) => "The clausal form has",
        };
        let unused = if used < all { format!(", of which the proof uses {used}") } else { String::new() };
        let named = if self.form.definitions.is_empty() { "" } else { " Subformulas were named to keep them few." };
        let rule = strategy_rule(self.proof.strategy()).map(|rule| format!(" {rule}")).unwrap_or_default();
        format!("{source} {}{unused}.{named} The aim is to derive {{}}, which is false.{rule}", counted(all, "clause"))
    }
}

impl Steps for Refutation {
    fn title(&self) -> String {
        "Refutation".into()
    }

    fn steps(&self) -> usize {
        1 + self.proof.lines().len() - self.proof.given()
    }

    fn says(&self, step: usize, options: DisplayOptions) -> Line {
        match self.inference(step) {
            _ if step + 1 == self.steps() => self.ending(),
            Some(_) => inference_says(&self.proof, &self.proof.lines()[self.shown(step) - 1], options),
            None => Line::plain(self.opening()),
        }
    }

    fn main(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Pane {
        if self.has_graph {
            return self.graph(step, options, width).centred(width);
        }
        let picks = self.inference(step).and_then(|inference| inference.step.picks());
        let role_of = |pick| picks.filter(|picks| picks.contains(&pick)).map(|_| Role::Selected);
        let shown = self.shown(step);
        let range = if step == 0 { 0..shown.min(HISTORY) } else { shown.saturating_sub(HISTORY)..shown };
        let lines = numbered_lines(&self.problem, &self.proof, range, &role_of, options, width).concat();
        if step == 0 { Pane::from_top("Refutation", lines) } else { Pane::to_bottom("Refutation", lines) }
    }

    fn aside(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Option<Pane> {
        if self.has_graph {
            return None;
        }
        if step > 0 {
            return working(&self.proof, self.shown(step) - 1, options, width);
        }
        Some(Pane::from_top("New symbols", definitions(&self.form, &self.proof, options, width)))
            .filter(|pane| !pane.lines.is_empty())
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let symbols = definitions(&self.form, &self.proof, options, width);
        let lines =
            numbered_lines(&self.problem, &self.proof, 0..self.proof.lines().len(), &|_| None, options, width).concat();
        let ending = self.ending();
        let graph = if self.has_graph { self.graph(self.steps(), options, width).lines } else { Vec::new() };
        let opening = options.indent(0, &Line::plain(self.opening()), width);
        let parts = [opening, symbols, lines, options.indent(0, &ending, width), graph];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(&Line::default())
    }

    fn working(&self, options: DisplayOptions) -> Vec<Block> {
        let symbols = Some(definitions(&self.form, &self.proof, options, PAPER)).filter(|lines| !lines.is_empty());
        let ending = self.ending();
        let table = proof_table(&self.problem, &self.proof, options);
        let given = Some(one_line(&self.problem)).filter(|given| given.len() <= MAX_STATED).map(Line::code);
        let opening = given.into_iter().chain([Line::plain(self.opening())]).map(Block::Paragraph);
        opening
            .chain(symbols.as_deref().map(Block::listing))
            .chain([table, Block::Paragraph(ending)])
            .chain(self.has_graph.then(|| Block::Tree(self.figure(options))))
            .collect()
    }

    fn exhibit(&self, options: DisplayOptions) -> Option<Exhibit> {
        Some(Exhibit::Tree(self.figure(options)))
    }

    fn json(&self, object: &mut Object, _: DisplayOptions) -> io::Result<()> {
        json::verdict(object, &self.problem, &self.form, &ProverVerdict::Refuted(self.proof.clone()), self.conclusion())
    }
}

/// Each line's number, its clause and where it comes from.
pub fn proof_table(problem: &Problem, proof: &Derivation, options: DisplayOptions) -> Block {
    let row = |(number, line): (usize, &ProofLine)| {
        [
            Line::plain(number.to_string()),
            Line::code(style::clause(&line.clause, |_| None)),
            source(problem, line, options),
        ]
    };
    Block::table(["", "Clause", "Source"], (1..).zip(proof.lines()).map(row))
}

/// For each line in the range, its number, its clause and where it comes from.
pub fn numbered_lines(
    problem: &Problem,
    proof: &Derivation,
    range: std::ops::Range<usize>,
    role_of: &dyn Fn(Pick) -> Option<Role>,
    options: DisplayOptions,
    width: usize,
) -> Vec<Vec<Line>> {
    let digits = proof.lines().len().to_string().len();
    let written = |line: usize| {
        let clause = style::clause(&proof.lines()[line].clause, |literal| role_of(Pick { line, literal }));
        options.wrap(&Line::new(Role::Clause, format!("{:>digits$}. ", line + 1)), &clause, width)
    };
    // Later lines count too, so that the column does not move as they appear.
    let ahead = range.start..proof.lines().len().min(range.end + HISTORY);
    let column =
        2 + ahead.flat_map(written).map(|line| line.width()).filter(|used| *used <= width * 3 / 5).max().unwrap_or(0);
    range
        .map(|line| {
            annotated(written(line), &options.spelt(&source(problem, &proof.lines()[line], options)), column, width)
        })
        .collect()
}

fn source(problem: &Problem, line: &ProofLine, options: DisplayOptions) -> Line {
    let inference = match &line.reason {
        _ if line.is_from_conclusion(problem) => return Line::new(Role::Muted, "negated conclusion"),
        Reason::Given(Origin::Statement(index)) => return Line::new(Role::Muted, statement_name(problem, *index)),
        Reason::Given(Origin::Definition(_)) => return Line::new(Role::Muted, "definition"),
        Reason::Inferred(inference) => inference,
    };
    let by = if matches!(inference.step, Move::Resolve { .. }) {
        String::new()
    } else {
        format!(" by {}", rule_title(inference.step).to_lowercase())
    };
    let renamed: Vec<String> = inference
        .renaming
        .bindings()
        .iter()
        .map(|each| format!("{} to {}", each.variable.name(), brief_term(&each.term)))
        .collect();
    let second = inference.step.lines().1.filter(|_| !renamed.is_empty());
    let renamed =
        second.map(|second| format!(" (renaming {} in {})", renamed.join(", "), second + 1)).unwrap_or_default();
    let from = Line::plain(format!("from {}{by}", parents(inference.step)));
    let with = Line::plain(" with ").with(Role::Substitution, style::substitution(&inference.substitution, options));
    if inference.substitution.is_empty() { from } else { from.then(&with).with(Role::Muted, renamed) }
}

/// `1 and 2`, the lower first.
pub(super) fn parents(step: Move) -> String {
    match step.lines() {
        (first, Some(second)) => format!("{} and {}", first.min(second) + 1, first.max(second) + 1),
        (first, None) => (first + 1).to_string(),
    }
}

pub(super) fn rule_title(step: Move) -> &'static str {
    match step {
        Move::Resolve { .. } => "Resolution",
        Move::Factor { .. } => "Factoring",
        Move::Particularise { .. } => "Particularisation",
        Move::Paramodulate { .. } => "Paramodulation",
        Move::Reflect { .. } => "Reflexivity",
        Move::FactorEquations { .. } => "Equality factoring",
    }
}

/// The parents above a bar, the second renamed apart, and the result below it.
pub fn working(proof: &Derivation, index: usize, options: DisplayOptions, width: usize) -> Option<Pane> {
    let inference = proof.lines().get(index)?.inference()?;
    let digits = proof.lines().len().to_string().len();
    let picks = inference.step.picks();
    let lead = |line: usize| Line::new(Role::Clause, format!("{:>digits$}. ", line + 1));
    let is_binary = inference.step.lines().1.is_some();
    let mut lines = Vec::new();
    for (position, parent) in inference.step.parents().enumerate() {
        let is_renamed = position == 1 && !inference.renaming.is_empty();
        let clause = &proof.lines()[parent].clause;
        let clause = if is_renamed { clause.under(&inference.renaming) } else { clause.clone() };
        let own = picks.iter().flatten().enumerate().filter(|(side, _)| !is_binary || *side == position);
        let written = style::clause(&clause, |literal| {
            own.clone().any(|(_, pick)| pick.literal == literal).then_some(Role::Selected)
        });
        let note = Line::new(Role::Muted, if is_renamed { "renamed apart" } else { "" });
        lines.extend(annotated(options.wrap(&lead(parent), &written, width), &note, 0, width));
    }
    let result = options.wrap(&lead(index), &style::clause(&proof.lines()[index].clause, |_| None), width);
    let bar = Line::new(Role::Muted, "─".repeat(lines.iter().chain(&result).map(Line::width).max().unwrap_or(0)));
    let mgu = if inference.substitution.is_empty() {
        String::new()
    } else {
        style::substitution(&inference.substitution, options)
    };
    let bar = annotated(vec![bar], &options.spelt(&Line::new(Role::Substitution, mgu)), 0, width);
    Some(Pane::from_top(rule_title(inference.step), [lines, bar, result].concat()))
}

/// What gave a line. It need not have been added to the proof yet.
pub fn inference_says(proof: &Derivation, line: &ProofLine, options: DisplayOptions) -> Line {
    let Some(Inference { step, unified, substitution, .. }) = line.inference() else { return Line::default() };
    let [left, right] = unified.as_ref().map(|pair| pair.terms().map(brief_term)).unwrap_or_default();
    let first = step.lines().0 + 1;
    let second = step.lines().1.map_or(0, |second| second + 1);
    let [one, other] = step
        .picks()
        .map(|picks| picks.map(|pick| proof.literal(pick).map(brief).unwrap_or_default()))
        .unwrap_or_default();
    let mgu = brief(style::substitution(substitution, options));
    let under = if substitution.is_empty() { String::new() } else { format!(" under {mgu}") };
    Line::plain(match step {
        Move::Resolve { .. } if line.clause.is_empty() => {
            format!("{one} in {first} and {other} in {second} contradict each other{under}, and nothing is left.")
        }
        Move::Resolve { .. } => format!(
            "{one} in {first} and {other} in {second} are complementary{under}. They go, and the rest is the resolvent."
        ),
        Move::Factor { .. } => format!("{one} and {other} in {first} become one literal{under}."),
        Move::Particularise { .. } => {
            format!("Line {first} holds for all values of its variables, so it holds{under}.")
        }
        Move::Paramodulate { .. } => {
            format!("By {other} in {second}, {right} in {first} can be replaced by its equal{under}.")
        }
        Move::Reflect { .. } => {
            format!("{one} in {first} is false{under}, since everything equals itself, so it goes.")
        }
        Move::FactorEquations { .. } => format!(
            "{left} and {right} in {first} are one term{under}. Either its two values differ, or one equation is enough."
        ),
    })
}
