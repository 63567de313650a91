//! `hornbook tree --parse`: an answer's parse tree, in place of the search.

use std::num::NonZeroUsize;

use super::Failure;
use crate::doc::{Design, Figure, Line, Step, counted};
use crate::trace::page::PageContext;
use crate::trace::ports::Boxes;
use crate::trace::proof::{self, Rules};
use crate::trace::{Wording, parse};

pub struct Parse<'a> {
    wording: Wording<'a>,
    boxes: Boxes,
    /// That of the answer.
    step: Step,
}

impl<'a> Parse<'a> {
    pub fn of(wording: Wording<'a>, answer: NonZeroUsize) -> Result<Parse<'a>, Failure> {
        let reading = &wording.reading;
        let answers = reading.answers(reading.last_step());
        let missing =
            || Failure::Message(format!("--parse={answer}: the search gave {}", counted(answers.len(), "answer")));
        let step = *answers.get(answer.get() - 1).ok_or_else(missing)?;
        let boxes = Boxes::of(reading);
        let parse = Parse { wording, boxes, step };
        parse.figure(&Design::default()).map(|_| parse)
    }

    fn context(&self, columns: usize) -> PageContext<'_> {
        PageContext { wording: self.wording, boxes: &self.boxes, step: self.step, columns, reach: usize::MAX }
    }

    pub fn figure(&self, design: &Design) -> Result<Figure, Failure> {
        let figure = parse::figure(self.context(design.columns), design);
        figure.ok_or_else(|| Failure::Message("--parse: this answer uses no grammar rule".into()))
    }

    pub fn lines(&self, columns: usize) -> Vec<Line> {
        proof::page(self.context(columns), Rules::AsWritten).rows.into_iter().map(|row| row.line).collect()
    }
}
