//! Typing the two terms.

use super::form::TwoPrompts;
use super::keys::{FORM_KEYS, FormAction};
use crate::doc::Line;
use crate::style::Style;
use crate::syntax::{Dialect, Operator, VariableCase, WriteOptions, Writer};
use crate::term::packed::OccursCheck;
use crate::tui::Input;
use crate::tui::prompt::Reply;
use crate::unify::{MguProblem, ProblemForm, read_problem};

/// The terms as typed so far, and how they are to be read.
pub(super) struct Draft {
    pub form: TwoPrompts,
    variables: VariableCase,
    /// What it is when it is not Prolog's way.
    lower: VariableCase,
}

impl Draft {
    /// With the terms of a problem in it, or else blank.
    pub fn new(problem: Option<&MguProblem>, dialect: &Dialect, style: Style) -> Draft {
        let texts = problem.map(|problem| texts(problem, dialect)).unwrap_or_default();
        let form = TwoPrompts::new(["Unify".into(), "  and".into()], &texts);
        Draft { form, variables: dialect.variables, lower: style.lower_case() }
    }

    /// It submits the problem and the case that it was read in. One that cannot be read is refused.
    pub fn handle(
        &mut self,
        input: &Input,
        dialect: &Dialect,
        check: OccursCheck,
    ) -> Reply<(MguProblem, VariableCase)> {
        if input.action(FORM_KEYS) == Some(FormAction::Variables) {
            self.variables = self.other_case();
            self.form.mistake = None;
            return Reply::Typing;
        }
        match self.form.handle(input) {
            Reply::Submitted(()) if let Some(problem) = self.read(dialect, check) => {
                Reply::Submitted((problem, self.variables))
            }
            Reply::Submitted(()) | Reply::Typing => Reply::Typing,
            Reply::Cancelled => Reply::Cancelled,
            Reply::Ignored => Reply::Ignored,
        }
    }

    fn read(&mut self, dialect: &Dialect, check: OccursCheck) -> Option<MguProblem> {
        let sources = self.form.sources();
        let is_set = sources[0].text().trim_start().starts_with('{') && sources[1].text().trim().is_empty();
        let sources = &sources[..if is_set { 1 } else { 2 }];
        let read = |variables| read_problem(sources, &Dialect { variables, ..dialect.clone() }, check);
        let (line, mut mistake) = match read(self.variables) {
            Ok(problem) => return Some(problem),
            Err(mistake) => mistake,
        };
        if read(self.other_case()).is_ok() {
            mistake = mistake.advise("Ctrl-L switches between upper-case and lower-case variables");
        }
        self.form.refuse(line, &mistake);
        None
    }

    pub fn title(&self) -> &'static str {
        match self.variables {
            VariableCase::Upper => "Two terms, with variables as in knows(john,X)",
            VariableCase::Lower => "Two terms, with variables as in Knows(John,x)",
            VariableCase::Letters(_) => "Two terms, with the style's letters as variables",
        }
    }

    pub fn sentence(&self) -> Line {
        let advice = "Enter goes to the second term, and then starts. Typing replaces what is selected. \
            A variable that is in both terms is the same variable.";
        self.form.mistake.clone().unwrap_or_else(|| Line::plain(advice))
    }

    fn other_case(&self) -> VariableCase {
        if self.variables == VariableCase::Upper { self.lower } else { VariableCase::Upper }
    }
}

fn texts(problem: &MguProblem, dialect: &Dialect) -> [String; 2] {
    let spelling =
        WriteOptions { variables: dialect.variables, number_vars: false, max_bytes: 100_000, ..WriteOptions::WRITEQ };
    let writer = Writer::new(&dialect.operators, spelling);
    let side = Writer { spelling: spelling.within(Operator::SIDE), ..writer };
    match problem.form {
        ProblemForm::Two => problem.terms.terms().map(|term| writer.write(term)),
        ProblemForm::Several | ProblemForm::Equations => [problem.as_set(|term| side.write(term)), String::new()],
    }
}
