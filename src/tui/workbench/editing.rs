//! Typing the two terms.

use super::Workbench;
use super::form::{Reply, TwoPrompts};
use super::keys::{FORM_KEYS, FormAction};
use crate::doc::Line;
use crate::syntax::{Dialect, Operator, VariableCase, WriteOptions, Writer};
use crate::tui::{Flow, Input};
use crate::unify::{ProblemForm, read_problem};

/// The terms as typed so far, and how they are to be read.
pub(super) struct Draft {
    pub form: TwoPrompts,
    variables: VariableCase,
    /// What it is when it is not Prolog's way.
    lower: VariableCase,
}

impl Draft {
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

impl Workbench {
    pub(super) fn edit(&mut self) {
        let spelling = WriteOptions {
            variables: self.screen.steps.dialect.variables,
            number_vars: false,
            max_bytes: 100_000,
            ..WriteOptions::WRITEQ
        };
        let writer = Writer::new(&self.screen.steps.dialect.operators, spelling);
        let side = Writer { spelling: spelling.within(Operator::SIDE), ..writer };
        let texts = match self.plan.problem.form {
            ProblemForm::Two => self.plan.problem.terms.terms().map(|term| writer.write(term)),
            ProblemForm::Several | ProblemForm::Equations => {
                [self.plan.problem.as_set(|term| side.write(term)), String::new()]
            }
        };
        self.type_terms(&texts);
    }

    pub(super) fn type_terms(&mut self, texts: &[String; 2]) {
        let form = TwoPrompts::new(["Unify".into(), "  and".into()], texts);
        let lower = self.screen.options.style.variables.filter(|case| case.is_lower()).unwrap_or(VariableCase::Lower);
        self.draft = Some(Draft { form, variables: self.screen.steps.dialect.variables, lower });
    }

    pub(super) fn type_in(&mut self, mut draft: Draft, input: &Input) -> Flow {
        let reply = draft.form.handle(input);
        let switches = input.action(FORM_KEYS) == Some(FormAction::Variables);
        if switches {
            draft.variables = draft.other_case();
            draft.form.mistake = None;
        }
        match reply {
            Reply::Submitted => self.submit(draft),
            Reply::Cancelled => {}
            Reply::Typing | Reply::Ignored => self.draft = Some(draft),
        }
        if matches!(reply, Reply::Ignored) && !switches { Flow::Ignored } else { Flow::Done }
    }

    fn submit(&mut self, mut draft: Draft) {
        let sources = draft.form.sources();
        let is_set = sources[0].text().trim_start().starts_with('{') && sources[1].text().trim().is_empty();
        let read = |variables| {
            let dialect = Dialect { variables, ..self.screen.steps.dialect.clone() };
            read_problem(&sources[..if is_set { 1 } else { 2 }], &dialect, self.plan.problem.occurs_check)
        };
        match read(draft.variables) {
            Ok(problem) => {
                self.screen.steps.dialect.variables = draft.variables;
                self.plan.problem = problem;
                self.origins.clear();
                self.restart(0);
            }
            Err((line, mut mistake)) => {
                if read(draft.other_case()).is_ok() {
                    mistake = mistake.advise("Ctrl-L switches between upper-case and lower-case variables");
                }
                draft.form.refuse(line, &mistake);
                self.draft = Some(draft);
            }
        }
    }
}
