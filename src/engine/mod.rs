//! Resolution, control, built-ins and limits.
//!
//! There is one [`Machine`]. Whether it keeps a record changes what it remembers, never what it does.

mod arithmetic;
mod bindings;
mod builtins;
mod choice;
mod control;
mod define;
mod dif;
mod format;
mod grammar;
mod heads;
mod hindsight;
mod host;
mod layout;
mod library;
mod load;
mod machine;
mod options;
mod pause;
mod raise;
mod resolve;
mod search;
mod services;
mod strategy;
mod streams;
mod sweep;
mod tabling;
mod text;
mod unavailable;
mod unfinished;
mod unwind;

pub use arithmetic::is_evaluable;
pub use arithmetic::value_of;
pub use hindsight::Detour;
pub use host::{Files, Host, Silent};
pub use layout::portray_clause;
pub use library::{library, supplied_class};
pub use load::{Loaded, MAX_ERRORS, Report, load};
pub use machine::Machine;
pub use options::{DIRECTIVE_STEPS, Limits, Options};
pub use pause::{Pause, Stop};
pub use search::Search;
pub use strategy::{ByHand, Candidate, Expansion, Move, Obstacle, Offer, Refusal, Strategy, obstacle, obstacle_in};
pub use unavailable::{explain_unavailable, indicated, lacking};
pub use unwind::Uncaught;
