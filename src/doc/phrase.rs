//! A run of words and terms on paper.

use std::fmt::Display;

use super::{Line, Role, width};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Face {
    Prose,
    Bold,
    Italic,
    Subscript,
    /// Every space and quote stays as it is.
    Code,
}

/// Like a [`Line`], it holds no control character.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Text(pub Vec<(Face, String)>);

impl Text {
    pub fn plain(text: impl Display) -> Text {
        Text::default().with(Face::Prose, text)
    }

    pub fn code(text: impl Display) -> Text {
        Text::default().with(Face::Code, text)
    }

    /// A sentence of Hornbook's own, in which what stands between backticks is code.
    pub fn marked(sentence: &str) -> Text {
        let faces = [Face::Prose, Face::Code].into_iter().cycle();
        sentence.split('`').zip(faces).fold(Text::default(), |text, (part, face)| text.with(face, part))
    }

    pub fn with(mut self, face: Face, text: impl Display) -> Text {
        let text = Line::plain(text.to_string()).to_string();
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some((last, own)) if *last == face => *own += &text,
            _ => self.0.push((face, text)),
        }
        self
    }

    /// Appends prose.
    pub fn and(self, text: impl Display) -> Text {
        self.with(Face::Prose, text)
    }

    pub fn and_code(self, text: impl Display) -> Text {
        self.with(Face::Code, text)
    }

    pub fn then(self, more: &Text) -> Text {
        more.0.iter().fold(self, |text, (face, part)| text.with(*face, part))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(|(_, part)| width(part)).sum()
    }
}

/// The narration sets off its terms by their roles.
impl From<&Line> for Text {
    fn from(line: &Line) -> Text {
        let face = |role| match role {
            Role::Strong | Role::Substitution | Role::Variable | Role::Literal => Face::Code,
            _ => Face::Prose,
        };
        line.runs().iter().fold(Text::default(), |text, run| text.with(face(run.role), &run.text))
    }
}
