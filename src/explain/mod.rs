//! What is wrong with a program or a run, and why.

pub mod check;
mod fault;
mod flow;
mod origin;
mod spelling;
pub mod words;

pub use fault::Fault;
