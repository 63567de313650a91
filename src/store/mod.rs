//! Files: decoding them, and saving them so that nothing is lost.

mod atomic;
mod config;
mod data;
mod disk;
mod document;
mod download;
mod encoding;
mod exports;
mod included;
mod inputs;
mod lessons;
mod near_miss;
mod progress;
mod recent;
mod review;
mod shared;
mod typed_path;
mod unsaved;
mod watch;

pub(crate) use atomic::replace_file;
pub use config::{Config, ConfigError};
pub(crate) use data::DataFolder;
pub(crate) use disk::{Disk, is_tests, with_counterparts};
pub use document::{FileError, TextFile};
pub(crate) use download::Download;
pub(crate) use encoding::{encoding_named, use_encoding};
pub(crate) use exports::{frame_path, is_folder, write_frames, write_output, write_text};
pub(crate) use included::find_included;
pub(crate) use inputs::{note_input, spare_inputs};
pub(crate) use lessons::read_lesson;
pub use progress::Progress;
pub use recent::{Recent, data_folder};
pub use review::StoredReview;
pub(crate) use typed_path::typed_path;
pub(crate) use unsaved::{UnsavedCopy, UnsavedEdits};
pub(crate) use watch::Watched;
