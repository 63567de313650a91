//! The built-ins, the library, loading and the top level.

mod commands;
mod manual;
mod predicates;
mod programs;
