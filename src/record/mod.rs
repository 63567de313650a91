//! The event graph, and reading any node's goals and bindings from it.
//!
//! The engine appends to a [`Record`] and owns the [`Store`] that it points into. Everything else
//! reads both through a [`RecordView`], and so cannot disagree about what happened.

mod binding_index;
mod constraints;
mod departures;
mod event;
mod graph;
mod heads;
mod history;
mod lineage;
mod names;
mod node;
mod pruning;
mod ranks;
mod recorder;
mod repeat;
mod resolvent;
mod scope;
mod site;
mod store;
mod tables;
mod trial;
mod untried;
mod view;

pub use crate::style::Binds;
pub use constraints::{Attributes, ConstraintLog, Constraints, Entry, EntryId, Inconsistency, Narrowing, Waiting};
pub use event::{Edge, Event, EventId, Pruned};
pub use heads::{Heads, Renaming};
pub(crate) use names::subscript;
pub use node::{NodeId, NodeRole, Status, SubtreeOutcome};
pub use recorder::{Record, StepKind};
pub(crate) use repeat::Repeat;
pub use resolvent::{Clash, Resolvent, TreeNode};
pub(crate) use scope::BindingsAt;
pub(crate) use site::Site;
pub use store::{Barrier, Goal, GoalId, Marker, Selection, Store};
pub(crate) use tables::{TableId, TableState, TableStep, Yield};
pub use view::RecordView;
