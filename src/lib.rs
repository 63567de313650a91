//! Hornbook shows how logic programs run.
//!
//! This library exists for the binary, the tests and the benchmarks, and promises nothing to others.
//! Each module uses only those declared before it.
#![doc(hidden)]

mod invariant;

mod stack;

pub mod job;

pub mod term;

pub mod syntax;

pub mod style;

pub mod doc;

pub mod unify;

pub mod fd;

pub mod program;

pub mod record;

pub mod engine;

pub mod fault;

pub mod trace;

pub mod loops;

pub mod plunit;

pub mod check;

pub mod why;

pub mod cause;

pub mod logic;

pub mod model;

pub mod lesson;

pub mod store;

pub mod tui;

pub mod cli;
