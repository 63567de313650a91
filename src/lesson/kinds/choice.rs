//! Choosing among the lecturer's options.

use std::collections::BTreeSet;

use super::{Built, ticked};
use crate::doc::{Block, Line};
use crate::lesson::task::{MarkedBy, items};
use crate::lesson::{Board, Objection, Question, Spec, Task, printed};
use crate::style::Style;

struct Choice {
    options: Vec<String>,
    /// `None` in a students' copy, which only takes the answer down.
    right: Option<BTreeSet<usize>>,
    takes_several: bool,
}

pub(super) fn build(spec: &Spec, _: Style) -> Built {
    let fields = &spec.fields;
    let options = fields.all.iter().filter(|field| field.name == "option");
    let options: Vec<String> = options.map(|field| field.value.replace('\n', " ")).collect();
    if options.len() < 2 || options.iter().any(String::is_empty) {
        return Err(fields.mistake("this exercise needs at least two fields `option`, each with some text"));
    }
    let takes_several = fields.choice("choose", &[("one", false), ("any", true)])?.unwrap_or(false);
    let mut choice = Choice { options, right: None, takes_several };
    if let Some(field) = fields.get("correct") {
        let advice = if takes_several { "" } else { "; for several, add `choose: any`" };
        let right = choice.read(&field.value);
        choice.right = Some(right.ok_or_else(|| field.mistake(format!("expected an option's number{advice}")))?);
    }
    Ok(Box::new(choice))
}

impl Choice {
    fn read(&self, entry: &str) -> Option<BTreeSet<usize>> {
        let number = |item: &str| {
            item.trim_matches(['(', ')']).parse().ok().filter(|number| (1..=self.options.len()).contains(number))
        };
        let chosen: BTreeSet<usize> = items(entry).filter(|item| *item != "none").map(number).collect::<Option<_>>()?;
        (if self.takes_several { items(entry).next().is_some() } else { chosen.len() == 1 }).then_some(chosen)
    }

    fn how(&self) -> &'static str {
        if self.takes_several {
            "Give the numbers of all that are right, or `none`."
        } else {
            "Give the number of the one that is right."
        }
    }
}

impl Task for Choice {
    fn question(&self, given: &[String]) -> Option<Question> {
        given.is_empty().then(|| Question::numbered(self.how(), self.options.iter().map(|it| it.replace('`', ""))))
    }

    fn mark(&self, _: &[String], entry: &str) -> Result<String, Objection> {
        let chosen = self.read(entry).ok_or_else(|| Objection::unreadable(self.how()))?;
        match &self.right {
            Some(right) if *right != chosen => Err(Objection::wrong("That is not the right choice.")),
            _ => Ok(String::new()),
        }
    }

    fn marker(&self) -> MarkedBy {
        if self.right.is_some() { MarkedBy::Hornbook } else { MarkedBy::Lecturer }
    }

    fn suggest(&self, _: &[String]) -> Option<String> {
        let numbers: Vec<String> = self.right.as_ref()?.iter().map(usize::to_string).collect();
        Some(if numbers.is_empty() { "none".into() } else { numbers.join(" ") })
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let chosen = given.iter().filter_map(|entry| self.read(entry)).flatten();
        let row = |number: usize| {
            let text = format!("{number}  {}", self.options[number - 1].replace('`', ""));
            if self.right.is_some() { ticked(text) } else { Line::plain(text) }
        };
        Board::Notes("Your answer", chosen.map(row).collect())
    }

    fn problem(&self) -> Vec<Block> {
        printed::problem(self)
    }

    fn solution(&self) -> Vec<Block> {
        printed::solution(self)
    }
}
