//! How each role looks, in the terminal's own 16 colours on its own background.

use ratatui::style::{Color, Modifier, Style};

use crate::doc::{DisplayOptions, Role};
use crate::record::RecordView;
use crate::trace::Wording;
use crate::unify::Algorithm;

/// The user's choices that hold on every screen and in all printed output.
#[derive(Debug, Clone, Copy, Default)]
pub struct Appearance {
    pub colour: bool,
    /// For terms that people read. JSON always has them as `writeq/1` writes them.
    pub display: DisplayOptions,
    /// For unifications that are not a step of a search.
    pub algorithm: Algorithm,
}

impl Appearance {
    pub fn theme(self) -> Theme {
        Theme { colour: self.colour, ascii: self.display.ascii }
    }

    pub fn wording(self, reading: RecordView<'_>) -> Wording<'_> {
        Wording::new(reading, self.display)
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Theme {
    pub colour: bool,
    pub ascii: bool,
}

impl Theme {
    pub fn style(self, role: Role) -> Style {
        let none = Modifier::empty();
        let (colour, modifier) = match role {
            Role::Plain | Role::Code | Role::Subscript | Role::Superscript => (None, none),
            Role::Muted => (Some(Color::DarkGray), none),
            Role::Strong | Role::Term => (None, Modifier::BOLD),
            // Some terminals have no italics.
            Role::Italic => (None, Modifier::BOLD | Modifier::ITALIC),
            Role::Selected => (Some(Color::Cyan), Modifier::BOLD | Modifier::REVERSED),
            Role::Focused => (None, Modifier::REVERSED),
            Role::Lit => (Some(Color::Blue), Modifier::BOLD | Modifier::REVERSED),
            Role::Clause => (Some(Color::Blue), Modifier::BOLD),
            Role::Substitution | Role::Quoted => (Some(Color::Cyan), none),
            Role::Success => (Some(Color::Green), Modifier::BOLD),
            Role::Failure => (Some(Color::Red), Modifier::BOLD),
            Role::Cut | Role::Notice => (Some(Color::Magenta), Modifier::BOLD),
            Role::Pruned => (Some(Color::DarkGray), Modifier::CROSSED_OUT),
            Role::Flagged => (Some(Color::Red), Modifier::BOLD | Modifier::UNDERLINED),
            Role::Variable => (Some(Color::Cyan), none),
            Role::Literal => (Some(Color::Green), none),
            Role::Comment => (Some(Color::DarkGray), none),
            Role::Key => (Some(Color::Blue), Modifier::BOLD),
        };
        Style { fg: colour.filter(|_| self.colour), ..Style::new().add_modifier(modifier) }
    }
}
