//! From each formula as it was read, through its rewrites, to the clauses.

mod tables;

use std::io;
use std::rc::Rc;

use super::remarks::{kind, parse_says, scope_says};
use super::style::{self, underlined};
use super::{json, laws, statement_name, statement_title};
use crate::doc::{
    Block, DisplayOptions, Line, Object, Pane, Role, Steps, Viewport, and_more, annotated, counted, grouped,
};
use crate::logic::clausal::{ClausalForm, Law, Origin, Rewrite, Stage, TooLarge};
use crate::logic::{Clause, Formula, Path, Problem};

/// A larger formula does not have its quantifiers shown one by one.
const MAX_SCOPED: usize = 100;
/// How many earlier rewrites, and how many clauses, a screen may need.
const HISTORY: usize = 30;
const MAX_LISTED: usize = 500;

#[derive(Debug, Clone)]
enum Moment {
    Parse(usize),
    /// A statement, and one of its quantifiers.
    Scope(usize, Path),
    /// An index into the form's steps.
    Rewrite(usize),
    Summary,
}

pub struct Clausification {
    pub problem: Rc<Problem>,
    pub form: ClausalForm,
    moments: Vec<Moment>,
}

impl Clausification {
    pub fn new(problem: Rc<Problem>) -> Result<Clausification, TooLarge> {
        let form = ClausalForm::plain(&problem)?;
        let mut moments = Vec::new();
        for (index, step) in form.steps.iter().enumerate() {
            let statement = &problem.statements()[step.statement];
            if !statement.is_clause && (index == 0 || form.steps[index - 1].statement != step.statement) {
                let scopes =
                    statement.formula.quantifier_paths().take_while(|_| statement.formula.size() <= MAX_SCOPED);
                moments.push(Moment::Parse(step.statement));
                moments.extend(scopes.map(|path| Moment::Scope(step.statement, path)));
            }
            moments.push(Moment::Rewrite(index));
        }
        moments.push(Moment::Summary);
        Ok(Clausification { problem, form, moments })
    }

    /// The name of what a step does, and the number of its stage, as JSON has them.
    pub fn rule(&self, step: usize) -> (&'static str, Option<usize>) {
        match &self.moments[step] {
            Moment::Parse(_) => ("parse", None),
            Moment::Scope(..) => ("scope", None),
            Moment::Rewrite(index) => {
                (laws::rule(&self.form.steps[*index].law), self.form.steps[*index].stage.number())
            }
            Moment::Summary => ("end", None),
        }
    }

    /// The formula or the clauses after a step.
    pub fn state(&self, step: usize) -> String {
        let written =
            |clauses: &mut dyn Iterator<Item = &Clause>| clauses.map(Clause::to_string).collect::<Vec<_>>().join(", ");
        match &self.moments[step] {
            Moment::Parse(statement) | Moment::Scope(statement, _) => {
                style::parse(self.formula(*statement), None).to_string()
            }
            Moment::Rewrite(index) => match &self.form.steps[*index].law {
                Law::List { clauses, .. } => written(&mut clauses.iter()),
                _ => result(&self.form.steps[*index], None).to_string(),
            },
            Moment::Summary => written(&mut self.form.iter()),
        }
    }

    fn formula(&self, statement: usize) -> &Formula {
        &self.problem.statements()[statement].formula
    }

    fn statement(&self, step: usize) -> Option<usize> {
        match &self.moments[step] {
            Moment::Parse(statement) | Moment::Scope(statement, _) => Some(*statement),
            Moment::Rewrite(index) => Some(self.form.steps[*index].statement),
            Moment::Summary => None,
        }
    }

    fn parse_lines(
        &self,
        statement: usize,
        scope: Option<&[usize]>,
        options: DisplayOptions,
        width: usize,
    ) -> Vec<Line> {
        let lines = options.indent(3, &style::parse(self.formula(statement), scope), width);
        underlined(lines, &[(Role::Flagged, "^"), (Role::Selected, "^"), (Role::Strong, "─")])
    }

    /// The stage's heading if the step is the first in it, and then the law.
    fn law_lines(&self, index: usize, role: Role, options: DisplayOptions, width: usize) -> Vec<Line> {
        let step = &self.form.steps[index];
        let earlier = index.checked_sub(1).map(|earlier| &self.form.steps[earlier]);
        let is_first = earlier.is_none_or(|earlier| (earlier.statement, earlier.stage) != (step.statement, step.stage));
        let heading = step.stage.number().filter(|_| is_first).map(|number| {
            let role = if role == Role::Muted { role } else { Role::Strong };
            options.spelt(&Line::new(role, format!("{number}. {}", laws::stage_names(step.stage).1)))
        });
        heading.into_iter().chain(options.indent(6, &laws::label(&step.law).recast(role), width)).collect()
    }

    fn result_lines(&self, step: &Rewrite, options: DisplayOptions, width: usize) -> Vec<Line> {
        if let Law::List { clauses, .. } = &step.law {
            let written = clauses.iter().take(MAX_LISTED).map(|clause| style::clause(clause, |_| None));
            return written.chain(more(clauses.len())).flat_map(|line| options.indent(3, &line, width)).collect();
        }
        let is_all_new = step.to.is_empty() && !step.is_excerpt && step.stage != Stage::Prenex;
        let lines = options.indent(3, &result(step, Some((&step.to, Role::Success))), width);
        if is_all_new { lines } else { underlined(lines, &[(Role::Success, "─")]) }
    }

    fn rewrites(&self, index: usize, options: DisplayOptions, width: usize) -> Vec<Line> {
        let step = &self.form.steps[index];
        let earlier = (index.saturating_sub(HISTORY)..index)
            .filter(|earlier| self.form.steps[*earlier].statement == step.statement);
        let mut lines = Vec::new();
        for earlier in earlier {
            lines.extend(options.indent(
                3,
                &excerpt(&self.form.steps[earlier], &self.form.steps[earlier].before, None).recast(Role::Muted),
                width,
            ));
            lines.extend(self.law_lines(earlier, Role::Muted, options, width));
        }
        let lit = (!matches!(step.law, Law::List { .. })).then_some((&step.from[..], Role::Selected));
        lines.extend(options.indent(3, &excerpt(step, &step.before, lit), width));
        [lines, self.law_lines(index, Role::Substitution, options, width), self.result_lines(step, options, width)]
            .concat()
    }

    /// The clauses with these indexes, numbered, each with its kind if it is a Horn clause.
    fn listing(&self, range: std::ops::Range<usize>, options: DisplayOptions, width: usize) -> Vec<Line> {
        let digits = range.end.to_string().len();
        let rows: Vec<(Vec<Line>, &Clause)> = range
            .map(|index| (Line::new(Role::Clause, format!("{:>digits$}. ", index + 1)), &self.form.clauses[index].0))
            .map(|(lead, clause)| (options.wrap(&lead, &style::clause(clause, |_| None), width), clause))
            .collect();
        let column = 2 + rows.iter().flat_map(|(lines, _)| lines).map(Line::width).max().unwrap_or(0);
        rows.into_iter()
            .flat_map(|(lines, clause)| annotated(lines, &Line::new(Role::Muted, kind(clause)), column, width))
            .collect()
    }

    fn summary(&self) -> String {
        let count = self.form.clauses.len();
        let horn = self.form.iter().filter(|clause| clause.horn().is_some()).count();
        let given = match (self.problem.conclusion(), self.problem.has_premises()) {
            (Some(_), true) => "unsatisfiable exactly if the conclusion follows",
            (Some(_), false) => "unsatisfiable exactly if the conclusion is valid",
            (None, _) => "satisfiable exactly if the original is",
        };
        let kinds = match count - horn {
            _ if count == 0 => String::new(),
            0 => " Each has at most one positive literal, so it is a Horn clause.".to_owned(),
            1 => " One has several positive literals, and so is not a Horn clause.".to_owned(),
            others => format!(" {} have several positive literals, and so are not Horn clauses.", grouped(others)),
        };
        format!("The clausal form has {}. It is {given}.{kinds}", counted(count, "clause"))
    }
}

impl Steps for Clausification {
    fn title(&self) -> String {
        "Clausal form".into()
    }

    fn steps(&self) -> usize {
        self.moments.len()
    }

    fn says(&self, step: usize, _: DisplayOptions) -> Line {
        Line::plain(match &self.moments[step] {
            Moment::Parse(statement) => {
                parse_says(self.formula(*statement), &statement_name(&self.problem, *statement))
            }
            Moment::Scope(statement, path) => scope_says(self.formula(*statement), path),
            Moment::Rewrite(index) => laws::says(&self.form.steps[*index]),
            Moment::Summary => self.summary(),
        })
    }

    fn main(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Pane {
        let title = self
            .statement(step)
            .map_or("Clausal form".to_owned(), |statement| statement_title(&self.problem, statement));
        let parsed = |statement: usize, scope| {
            let caption = |text| vec![Line::default(), Line::new(Role::Muted, text)];
            let written = options.indent(3, &style::formula(self.formula(statement), None), width);
            [written, caption("With all its brackets:"), self.parse_lines(statement, scope, options, width)].concat()
        };
        match &self.moments[step] {
            Moment::Parse(statement) => Pane::to_bottom(title, parsed(*statement, None)),
            Moment::Scope(statement, path) => Pane::to_bottom(title, parsed(*statement, Some(path))),
            Moment::Rewrite(index) => Pane::to_bottom(title, self.rewrites(*index, options, width)),
            Moment::Summary => {
                let count = self.form.clauses.len();
                Pane::from_top(
                    title,
                    self.listing(0..count.min(MAX_LISTED), options, width).into_iter().chain(more(count)).collect(),
                )
            }
        }
    }

    fn aside(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Option<Pane> {
        let statement = self.statement(step)?;
        let current =
            if let Moment::Rewrite(index) = self.moments[step] { Some(self.form.steps[index].stage) } else { None };
        let mut lines = stages(current, options, width);
        let done = self
            .form
            .clauses
            .partition_point(|(_, origin)| matches!(origin, Origin::Statement(own) if *own < statement));
        if done > 0 {
            lines.extend([Line::default(), Line::new(Role::Muted, "Clauses so far:")]);
            lines.extend(self.listing(done.saturating_sub(HISTORY)..done, options, width));
        }
        Some(Pane::from_top("Steps", lines))
    }

    fn is_landmark(&self, step: usize) -> bool {
        let place = |index: usize| self.form.steps.get(index).map(|step| (step.statement, step.stage));
        matches!(self.moments[step], Moment::Rewrite(index) if place(index) != place(index + 1))
    }

    fn working(&self, _: DisplayOptions) -> Vec<Block> {
        self.tables()
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let mut lines = Vec::new();
        for (step, moment) in self.moments.iter().enumerate() {
            let says = || options.indent(6, &self.says(step, options).recast(Role::Muted), width);
            if let Some(statement) =
                self.statement(step).filter(|own| step == 0 || self.statement(step - 1) != Some(*own))
            {
                if step > 0 {
                    lines.push(Line::default());
                }
                lines.push(Line::new(Role::Strong, statement_title(&self.problem, statement)));
            }
            lines.extend(match moment {
                Moment::Parse(statement) => [self.parse_lines(*statement, None, options, width), says()].concat(),
                Moment::Scope(..) => says(),
                Moment::Rewrite(index) => {
                    let rewrite = &self.form.steps[*index];
                    let reason =
                        if matches!(rewrite.stage, Stage::Skolemise | Stage::Prepare) { says() } else { Vec::new() };
                    [
                        self.law_lines(*index, Role::Substitution, options, width),
                        reason,
                        self.result_lines(rewrite, options, width),
                    ]
                    .concat()
                }
                Moment::Summary => {
                    let heading = vec![Line::default(), Line::new(Role::Strong, "Clauses")];
                    let listing = self.listing(0..self.form.clauses.len(), options, width);
                    [heading, listing, vec![Line::default()], options.indent(0, &self.says(step, options), width)]
                        .concat()
                }
            });
        }
        lines
    }

    fn json(&self, object: &mut Object, options: DisplayOptions) -> io::Result<()> {
        json::clausification(object, self, options)
    }
}

fn excerpt(step: &Rewrite, formula: &Formula, lit: Option<(&[usize], Role)>) -> Line {
    let written = style::formula(formula, lit);
    if step.is_excerpt { Line::plain("… ").then(&written.clipped(400)).and(" …") } else { written }
}

fn result(step: &Rewrite, lit: Option<(&[usize], Role)>) -> Line {
    excerpt(step, &step.after, lit)
}

fn more(count: usize) -> Option<Line> {
    and_more(count, MAX_LISTED, "clause").map(|more| Line::new(Role::Muted, more))
}

/// A list of the stages where there is room for one, and else a strip.
fn stages(current: Option<Stage>, options: DisplayOptions, width: usize) -> Vec<Line> {
    let role = |stage| match current {
        Some(current) if current == stage => Role::Selected,
        Some(current) if current > stage => Role::Plain,
        _ => Role::Muted,
    };
    let numbered =
        Stage::NUMBERED.into_iter().enumerate().map(|(number, stage)| (number, role(stage), laws::stage_names(stage)));
    if width < 60 {
        return numbered
            .flat_map(|(number, role, (_, name))| {
                options.wrap(&Line::new(role, format!("{number}. ")), &Line::new(role, name), width)
            })
            .collect();
    }
    vec![numbered.fold(Line::default(), |strip, (number, role, (word, _))| {
        strip.with(role, format!("{number} {word}")).and("  ")
    })]
}
