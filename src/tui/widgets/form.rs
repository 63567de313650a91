//! Options, each with a few values, of which one option is chosen.

use ratatui::layout::Rect;

use super::List;
use crate::doc::{Line, Role};
use crate::tui::canvas::Canvas;

pub struct Field<'a> {
    pub name: &'a str,
    pub values: Vec<&'a str>,
    pub value: usize,
}

#[derive(Clone, Default)]
pub struct Form(List);

impl Form {
    pub fn chosen(&self) -> usize {
        self.0.chosen
    }

    pub fn step(&mut self, by: isize, count: usize) {
        self.0.step(by, count);
    }

    /// Where a field's values do not all fit, it shows only the one in force.
    pub fn draw(&mut self, canvas: &mut Canvas, inside: Rect, fields: &[Field]) {
        let widest = fields.iter().map(|field| field.name.len()).max().unwrap_or(0);
        let row = |index: usize| {
            let Field { name, values, value } = &fields[index];
            let label = Line::new(Role::Code, name).padded(widest + 1);
            let mut all = label.clone();
            for (nth, name) in values.iter().enumerate() {
                let (role, mark) = if nth == *value { (Role::Strong, '●') } else { (Role::Muted, '·') };
                all.push(role, format!(" {mark} {name} "));
            }
            if all.width() < inside.width.into() {
                all
            } else {
                label.with(Role::Strong, format!(" ● {}", values[*value]))
            }
        };
        self.0.draw(canvas, inside, fields.len(), &row);
    }
}
