//! Files: decoding them, and saving them so that nothing is lost.

mod atomic;
mod document;
mod encoding;
mod near_miss;
mod recent;

pub use atomic::replace_file;
pub use document::{Document, FileError};
pub use recent::{Recent, data_folder};
