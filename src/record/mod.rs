//! The event graph, and reading any node's goals and bindings from it.
//!
//! The engine appends to a [`Record`] and owns the [`Store`] that it points into. Everything else
//! reads both through a [`Reading`], and so cannot disagree about what happened.

mod departures;
mod event;
mod heads;
mod history;
mod lineage;
mod names;
mod node;
mod pruning;
mod reading;
mod recorder;
mod repeat;
mod resolvent;
mod scope;
mod site;
mod store;
mod tables;
mod untried;

pub use event::{Edge, Event, EventId, Pruned};
pub use heads::{Binds, Heads, Renaming};
pub use node::{Fruit, Node, NodeId, Role, Status};
pub use reading::Reading;
pub use recorder::{Birth, Record};
pub use repeat::Repeat;
pub use resolvent::{Clash, Resolvent, Spot};
pub use scope::Scope;
pub use site::Site;
pub use store::{Barrier, Goal, GoalId, Marker, Pending, Selection, Store};
pub use tables::{TableBirth, TableId, TableLog, TableState, Yield};
