//! What is wrong with a program or a run, and why.

pub mod check;
mod fault;
pub mod floundering;
mod flow;
pub mod job;
pub mod loops;
pub mod modes;
mod origin;
pub mod pattern;
mod spelling;
pub mod why;
pub mod words;

pub use fault::Fault;
pub use origin::Origin;
