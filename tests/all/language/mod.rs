//! The built-ins, the library, loading and the top level.

mod commands;
mod library;
mod library_files;
mod manual;
mod predicates;
mod programs;
