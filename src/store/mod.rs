//! Files: decoding them, and saving them so that nothing is lost.

mod atomic;
mod document;
mod encoding;

pub use atomic::replace_file;
pub use document::{Document, FileError};
