//! Keys, widgets and the terminal.

mod theme;

pub use theme::{Looks, Theme};
