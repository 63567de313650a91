//! Resolution, control, built-ins and limits.
//!
//! There is one [`Machine`]. Whether it keeps a record changes what it remembers, never what it does.

mod answer;
mod arithmetic;
mod bindings;
mod builtin_api;
mod builtins;
mod choice;
mod control;
mod define;
mod detour;
mod dif;
mod format;
mod grammar;
mod heads;
mod host;
mod input;
mod library;
mod load;
mod machine;
mod options;
mod pause;
mod portray;
mod query;
mod raise;
mod resolve;
mod run;
mod strategy;
mod streams;
mod sweep;
mod tabling;
mod text;
mod unavailable;
mod unfinished;
mod unwind;

pub use answer::{Answer, AnswerView, Answers};
pub use arithmetic::is_evaluable;
pub use arithmetic::value_of;
pub use detour::Detour;
pub use host::{Files, HeadlessHost, Host};
pub use input::{Input, Supply};
pub use library::{library, supplied_class};
pub use load::{Loaded, MAX_ERRORS, Report, load};
pub use machine::Machine;
pub use options::{DIRECTIVE_STEPS, Limits, Options};
pub use pause::{Pause, Stop};
pub use portray::portray_clause;
pub use query::{Query, shown_variables};
pub use run::Run;
pub use strategy::{ByHand, Candidate, Expansion, Move, Obstacle, Offer, Refusal, Strategy, obstacle};
pub use unavailable::{explain_unavailable, indicated, lacking};
pub use unwind::Uncaught;
