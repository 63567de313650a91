//! Terms as the engine holds them: a shared skeleton and a frame of variables, in one word.

mod cells;
mod head;
mod interned;
mod reading;
mod slots;
mod stored;
mod unifier;
mod value;

pub use cells::{Arena, Cells};
pub(crate) use head::HeadPart;
pub(crate) use interned::{Interned, Interner};
pub use reading::{Bindings, Bound};
pub(crate) use slots::{NotUnified, Slots};
pub use stored::Stored;
pub use unifier::{Binder, Mismatch, OccursCheck, Unifier};
pub use value::{Frame, Value, Var};
