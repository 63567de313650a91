//! Typing the two terms.

use super::Workbench;
use super::form::{Reply, TwoPrompts};
use super::keys::{FORM_KEYS, FormAction};
use crate::doc::Line;
use crate::syntax::{Dialect, VariableCase, WriteOptions, Writer};
use crate::tui::{Flow, Input};
use crate::unify::{Pair, read_terms};

/// The terms as typed so far, and how they are to be read.
pub(super) struct Draft {
    pub form: TwoPrompts,
    variables: VariableCase,
}

impl Draft {
    pub fn title(&self) -> &'static str {
        match self.variables {
            VariableCase::Upper => "Two terms, with variables as in knows(john,X)",
            VariableCase::Lower => "Two terms, with variables as in Knows(John,x)",
        }
    }

    pub fn sentence(&self) -> Line {
        let advice = "Enter goes to the second term, and then starts. Typing replaces what is selected. \
            A variable that is in both terms is the same variable.";
        self.form.mistake.clone().unwrap_or_else(|| Line::plain(advice))
    }

    fn other_case(&self) -> VariableCase {
        if self.variables == VariableCase::Upper { VariableCase::Lower } else { VariableCase::Upper }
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
        self.type_terms(&self.plan.problem.terms.terms().map(|term| writer.write(term)));
    }

    pub(super) fn type_terms(&mut self, texts: &[String; 2]) {
        let form = TwoPrompts::new(["Unify".into(), "  and".into()], texts);
        self.draft = Some(Draft { form, variables: self.screen.steps.dialect.variables });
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
        let read =
            |variables| read_terms(&draft.form.sources(), &Dialect { variables, ..self.screen.steps.dialect.clone() });
        match read(draft.variables) {
            Ok(terms) => {
                self.screen.steps.dialect.variables = draft.variables;
                self.plan.problem.terms = Pair::new(&terms[0], &terms[1]);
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
