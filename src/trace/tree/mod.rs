//! The Prolog tree: which nodes are shown, what each says, and where it goes.

mod label;
mod ld;
mod picture;
mod remarks;
mod scene;
mod sketch;
mod style;
mod text;

mod walk;

pub use ld::LdTree;
pub use picture::{Direction, Layout, Picture, Sight, picture};
pub use remarks::{Remark, edge_remark, remarks};
pub use sketch::{Below, Entry, Extent, sketch};
pub use style::Style;
pub use text::text;
pub use walk::{Visit, walk};

use crate::record::Spot;

type Item = crate::doc::tree::Item<Spot>;
