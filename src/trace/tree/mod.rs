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

pub(crate) use ld::LdTree;
pub use picture::{Direction, Layout, Picture, TreeViewport, picture};
pub(crate) use remarks::{Remark, edge_remark, remarks};
pub use sketch::{Below, Entry, Extent, sketch};
pub(crate) use style::TreeStyle;
pub use text::text;
pub use walk::{Visit, walk};

use crate::record::TreeNode;

type Item = crate::doc::tree::Item<TreeNode>;
