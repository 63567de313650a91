//! The truth of formulas in an interpretation, part by part.

use std::io;

use super::style::{self, brief, brief_term};
use super::{json, statement_title};
use crate::doc::{DisplayOptions, Line, Object, Pane, Role, Steps, Viewport, annotated, counted};
use crate::logic::semantics::{
    Element, Evaluation, Ground, Interpretation, MAX_VISITS, Moment, Node, SymbolKind, Unevaluable, evaluate,
};
use crate::logic::{Construct, Formula, Junctor, Problem, Quantifier};
use crate::syntax::indicator;
use crate::term::{Term, TermView};

/// A formula that is evaluated, and what it is called.
pub struct Evaluated {
    pub title: String,
    pub evaluation: Evaluation,
}

impl Evaluated {
    pub fn all_of(problem: &Problem, interpretation: &Interpretation) -> Result<Vec<Evaluated>, Unevaluable> {
        let subject = |(index, formula)| {
            Ok(Evaluated { title: statement_title(problem, index), evaluation: evaluate(formula, interpretation)? })
        };
        problem.formulas().enumerate().map(subject).collect()
    }
}

/// The first step shows the formulas, and the last their values.
pub struct Evaluations {
    pub interpretation: Interpretation,
    pub subjects: Vec<Evaluated>,
    /// Why these formulas are evaluated here, and what their values show.
    remarks: [Line; 2],
    /// A subject, and an index into its moments.
    moments: Vec<(usize, usize)>,
}

impl Evaluations {
    pub(super) fn new(interpretation: Interpretation, subjects: Vec<Evaluated>, remarks: [Line; 2]) -> Evaluations {
        let moments = subjects
            .iter()
            .enumerate()
            .flat_map(|(subject, own)| (0..own.evaluation.moments.len()).map(move |moment| (subject, moment)));
        Evaluations { moments: moments.collect(), interpretation, subjects, remarks }
    }

    /// The subject of a step, its node, and whether that is now settled.
    pub fn at(&self, step: usize) -> Option<(&Evaluated, usize, bool)> {
        let (subject, moment) = *self.moments.get(step.checked_sub(1)?)?;
        let subject = &self.subjects[subject];
        Some(match subject.evaluation.moments[moment] {
            Moment::Open(node) => (subject, node, false),
            Moment::Settle(node) => (subject, node, true),
        })
    }

    /// A node's formula, with the names of elements for the variables in scope.
    pub fn instance(&self, node: &Node) -> Formula {
        let value = |name| node.assignment.iter().rfind(|(variable, _)| *variable == name);
        node.formula.substitute(|name| value(name).map(|(_, element)| self.interpretation.name(*element).clone()))
    }

    fn element(&self, element: Element) -> String {
        brief_term(self.interpretation.name(element))
    }

    pub(super) fn opening_with(mut self, remark: Line) -> Evaluations {
        self.remarks[0] = remark;
        self
    }

    /// With more to say after the opening and the closing remark.
    pub(crate) fn adding(mut self, more: &Line) -> Evaluations {
        self.remarks = self.remarks.map(|remark| remark.then(more));
        self
    }

    /// `witness X = 0`, or the same for a counterexample.
    fn evidence(&self, node: &Node) -> Option<String> {
        let (Construct::Quantified(_, variable, _), Ground::Element(element)) = (node.formula.form(), &node.ground)
        else {
            return None;
        };
        Some(format!(
            "{} {} = {}",
            if node.value { "witness" } else { "counterexample" },
            variable.name(),
            self.element(*element)
        ))
    }

    fn value(&self, node: &Node) -> Line {
        let value = if node.value { Line::new(Role::Success, "true") } else { Line::new(Role::Failure, "false") };
        value.with(Role::Muted, self.evidence(node).map(|evidence| format!(", {evidence}")).unwrap_or_default())
    }

    fn row(
        &self,
        nodes: &[Node],
        index: usize,
        value: &Line,
        is_current: bool,
        options: DisplayOptions,
        width: usize,
    ) -> Vec<Line> {
        let node = &nodes[index];
        let is_case =
            node.parent.is_some_and(|parent| matches!(nodes[parent].formula.form(), Construct::Quantified(..)));
        let case = node
            .assignment
            .last()
            .filter(|_| is_case)
            .map(|(variable, element)| format!("{} = {}: ", variable.name(), self.element(*element)));
        let lead = Line::new(Role::Muted, "│ ".repeat(node.depth.min(width / 6)))
            .with(Role::Substitution, case.unwrap_or_default());
        let formula =
            style::formula(&self.instance(node), is_current.then_some((&[], Role::Selected))).clipped(4 * width);
        let column = width.saturating_sub(28).max(width / 2).min(60);
        annotated(options.wrap(&lead, &formula, width), value, column, width)
    }

    /// The way down to a node, with what has been settled beside that way.
    fn outline(
        &self,
        nodes: &[Node],
        current: usize,
        is_settled: bool,
        options: DisplayOptions,
        width: usize,
    ) -> Vec<Line> {
        let way: Vec<usize> = std::iter::successors(Some(current), |node| nodes[*node].parent).collect();
        let is_shown = |index: &usize| match nodes[*index].parent {
            Some(parent) if parent == current => is_settled,
            parent => *index <= current && parent.is_none_or(|parent| way.contains(&parent)),
        };
        let row = |index: usize| {
            let is_open = way.contains(&index) && !(index == current && is_settled);
            let value = if is_open { Line::new(Role::Muted, "?") } else { self.value(&nodes[index]) };
            self.row(nodes, index, &value, index == current, options, width)
        };
        (0..nodes.len()).filter(is_shown).flat_map(row).collect()
    }

    fn overview(&self, with_values: bool, options: DisplayOptions, width: usize) -> Vec<Line> {
        let one = |subject: &Evaluated| {
            let root = &subject.evaluation.nodes[0];
            let value = if with_values { Line::plain(": ").then(&self.value(root)) } else { Line::default() };
            [
                options.indent(0, &Line::new(Role::Strong, &subject.title).then(&value), width),
                options.indent(3, &style::formula(&root.formula, None), width),
            ]
            .concat()
        };
        self.subjects.iter().flat_map(one).collect()
    }

    fn settled_says(&self, node: &Node) -> String {
        let formula = self.instance(node);
        let truth = if node.value { "true" } else { "false" };
        let size = counted(self.interpretation.size(), "element");
        let reason = match (formula.form(), &node.ground) {
            (Construct::Atom(atom), Ground::Arguments(arguments)) => self.atom_reason(atom, arguments, node.value),
            (Construct::Quantified(quantifier, variable, _), Ground::Element(element)) => {
                let kind = if *quantifier == Quantifier::Exists { "a witness" } else { "a counterexample" };
                format!("{} = {} is {kind}, and one is enough", brief(variable.name()), self.element(*element))
            }
            (Construct::Quantified(Quantifier::ForAll, ..), _) => {
                format!("among the universe's {size} there is no counterexample")
            }
            (Construct::Quantified(..), _) => format!("among the universe's {size} there is no witness"),
            (Construct::Junction(_, parts), Ground::Part(part)) => {
                format!("{} is {truth}, and one such part is enough", brief(&parts[*part]))
            }
            (Construct::Junction(..), _) => format!("all its parts are {truth}"),
            (Construct::Implies(_), Ground::Part(_)) => {
                "its left side is false, so the right side does not matter".to_owned()
            }
            (Construct::Implies(_), _) => format!("its left side is true and its right side is {truth}"),
            (Construct::Iff(_), _) => {
                format!("its sides have {}", if node.value { "the same value" } else { "different values" })
            }
            (Construct::Not(inner), _) => format!("{} is {}", brief(inner), !node.value),
            _ => "it is so in every interpretation".to_owned(),
        };
        format!("{} is {truth}: {reason}.", brief(&formula))
    }

    fn atom_reason(&self, atom: &Term, arguments: &[Element], value: bool) -> String {
        let computed =
            atom.args().zip(arguments).filter(|(term, element)| *term != self.interpretation.name(**element));
        let values: String = computed
            .take(3)
            .map(|(term, element)| format!("{} is {}, and ", brief_term(term), self.element(*element)))
            .collect();
        let name = atom.functor().map_or("", |functor| functor.name.name());
        let not = if value { "" } else { " not" };
        let elements: Vec<String> = arguments.iter().map(|element| self.element(*element)).collect();
        match &elements[..] {
            [] => "the interpretation says so".to_owned(),
            [left, right] if name == "=" => format!("{values}{left} and {right} are{not} the same element"),
            [one] => format!("{values}{one} is{not} in {}", brief(name)),
            _ => format!("{values}({}) is{not} in {}", brief(elements.join(",")), brief(name)),
        }
    }
}

fn opening_says(formula: &Formula) -> String {
    let plan = match formula.form() {
        Construct::Quantified(Quantifier::ForAll, variable, _) => {
            format!("try each element for {}, looking for a counterexample", brief(variable.name()))
        }
        Construct::Quantified(_, variable, _) => {
            format!("try each element for {}, looking for a witness", brief(variable.name()))
        }
        Construct::Junction(Junctor::And, _) => "look for a part that is false".to_owned(),
        Construct::Junction(..) => "look for a part that is true".to_owned(),
        Construct::Implies(_) => {
            "start with its left side. It is false only if that is true and the right side is false".to_owned()
        }
        Construct::Iff(_) => "compare the values of its two sides".to_owned(),
        _ => "evaluate what is negated".to_owned(),
    };
    format!("To evaluate {}, {plan}.", brief(formula))
}

impl Steps for Evaluations {
    fn title(&self) -> String {
        "Evaluation".into()
    }

    fn steps(&self) -> usize {
        self.moments.len() + 2
    }

    fn says(&self, step: usize, _: DisplayOptions) -> Line {
        let Some((subject, index, is_settled)) = self.at(step) else {
            return self.remarks[usize::from(step > 0)].clone();
        };
        let node = &subject.evaluation.nodes[index];
        let abridged =
            if index == 0 && subject.evaluation.is_abridged { " Only the first steps were kept." } else { "" };
        Line::plain(if is_settled { self.settled_says(node) + abridged } else { opening_says(&self.instance(node)) })
    }

    fn main(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Pane {
        match self.at(step) {
            Some((subject, node, is_settled)) => Pane::to_bottom(
                &subject.title,
                self.outline(&subject.evaluation.nodes, node, is_settled, options, width),
            ),
            None => Pane::from_top("Formulas", self.overview(step > 0, options, width)),
        }
    }

    fn aside(&self, _: usize, Viewport { options, width, .. }: Viewport) -> Option<Pane> {
        Some(Pane::from_top("Interpretation", interpretation_lines(&self.interpretation, options, width)))
    }

    fn is_landmark(&self, step: usize) -> bool {
        matches!(self.at(step), Some((_, 0, true)))
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let working = |Evaluated { title, evaluation }: &Evaluated| {
            let row = |index| {
                self.row(&evaluation.nodes, index, &self.value(&evaluation.nodes[index]), false, options, width)
            };
            let rest = evaluation.is_abridged.then(|| Line::new(Role::Muted, "… the rest was evaluated but not kept"));
            [Line::new(Role::Strong, title)]
                .into_iter()
                .chain((0..evaluation.nodes.len()).flat_map(row))
                .chain(rest)
                .collect()
        };
        let [opening, closing] = self.remarks.each_ref().map(|remark| options.indent(0, remark, width));
        let parts = [opening, interpretation_lines(&self.interpretation, options, width)]
            .into_iter()
            .chain(self.subjects.iter().map(working));
        parts.chain([closing]).collect::<Vec<Vec<Line>>>().join(&Line::default())
    }

    fn json(&self, object: &mut Object, _: DisplayOptions) -> io::Result<()> {
        json::evaluations(object, Some(self), self.remarks[1].clone())
    }
}

pub fn unevaluable(reason: Unevaluable) -> String {
    match reason {
        Unevaluable::Undefined(kind, symbol) => {
            let name = brief(symbol.name.name());
            let kind = match (kind, symbol.arity) {
                (SymbolKind::Function, 0) => "constant",
                (SymbolKind::Function, _) => "function",
                (SymbolKind::Predicate, _) => "predicate",
            };
            let symbol = if symbol.arity == 0 { name } else { brief(indicator(symbol)) };
            format!("the interpretation gives the {kind} {symbol} no meaning")
        }
        Unevaluable::TooLarge => {
            format!("the evaluation would take more than the limit of {}", counted(MAX_VISITS, "step"))
        }
    }
}

pub fn interpretation_lines(interpretation: &Interpretation, options: DisplayOptions, width: usize) -> Vec<Line> {
    let line = |(name, meaning): (String, String)| {
        options.wrap(&Line::new(Role::Strong, name).and(" = "), &Line::plain(meaning).clipped(4000), width)
    };
    interpretation.definitions().into_iter().flat_map(line).collect()
}
