//! Resolution, control, built-ins and limits.
//!
//! There is one [`Machine`]. Whether it keeps a record changes what it remembers, never what it does.

mod answer;
mod arithmetic;
mod builtins;
mod clpfd;
mod define;
mod format;
mod grammar;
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
mod run;
mod streams;
mod text;
mod unavailable;

pub(crate) use answer::{Answer, AnswerView, Answers};
pub(crate) use arithmetic::{is_evaluable, value_of};
pub use builtins::testing::{TestReport, Tester, Wanted as WantedTests};
pub use host::{DataFiles, DiskEntry, Files, HeadlessHost, Host, Unreadable};
pub(crate) use input::{ProgramInput, Supply};
pub use library::{library, library_with, supplied_class};
pub(crate) use load::scoped;
pub use load::{Loaded, MAX_ERRORS, Report, load};
pub use machine::Machine;
pub(crate) use machine::detour::Detour;
pub use machine::strategy::{ByHand, Candidate, Expansion, Move, Obstacle, Offer, Refusal, Strategy, obstacle};
pub use options::{DIRECTIVE_STEPS, Limits, Options};
pub use pause::{Pause, Stop};
pub use portray::portray_clause;
pub use query::{Query, shown_variables};
pub(crate) use raise::own_message;
pub use run::Run;
pub(crate) use unavailable::{explain_unavailable, indicated, is_lacking_function, lacking, refusal};
