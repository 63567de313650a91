//! The Prolog tree: which nodes are shown, what each says, and where it goes.

mod camera;
mod fit;
mod folds;
mod label;
mod ld;
mod outline;
mod picture;
mod pins;
mod plan;
mod remarks;
mod sketch;
mod style;
mod text;
mod view;
mod walk;

pub(crate) use ld::LdTree;
pub use picture::{Direction, TreeLayout, TreePicture};
pub use pins::Pins;
pub(crate) use remarks::{Remark, drawn_since, edge_remark, goal_texts, remarks, selected_first};
pub use sketch::{Below, SketchNode, TreeExtent, sketch};
pub(crate) use style::{TreeStyle, WaitingBranches};
pub use text::text;
pub use view::TreeView;
pub use walk::{Visit, walk};

use crate::record::TreeNode;

type Item = crate::doc::tree::Item<TreeNode>;
