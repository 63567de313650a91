//! A message that takes the place of a screen's sentence until the next key.

use crate::doc::{Line, Role};

#[derive(Clone, Default)]
pub struct Notice(Option<Line>);

impl Notice {
    pub fn tell(&mut self, text: impl AsRef<str>) {
        self.show(Line::new(Role::Notice, text));
    }

    pub fn show(&mut self, line: Line) {
        self.0 = Some(line);
    }

    /// True if there was one.
    pub fn clear(&mut self) -> bool {
        self.0.take().is_some()
    }

    pub fn line(&self) -> Option<&Line> {
        self.0.as_ref()
    }

    pub fn or(&self, sentence: impl FnOnce() -> Line) -> Line {
        self.0.clone().unwrap_or_else(sentence)
    }
}
