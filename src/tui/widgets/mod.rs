//! The parts that every screen is made of, each written once.

mod form;
pub mod list;
mod listing;
mod notice;
mod panes;
mod scroll;
mod tabs;

pub use form::{Field, Form};
pub use list::{List, turned};
pub(crate) use listing::draw_listing;
pub(crate) use notice::Notice;
pub(crate) use panes::Panes;
pub use scroll::{Scroll, more};
pub(crate) use tabs::tabs;
