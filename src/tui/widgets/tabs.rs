//! A row of names, of which one is open.

use crate::doc::{Line, Role, width};

/// The first ones give way to `…` if that keeps the open one in sight.
pub fn tabs(names: &[impl AsRef<str>], open: usize, columns: usize) -> Line {
    let open = open.min(names.len().saturating_sub(1));
    let needed = |from: usize| names[from..=open].iter().map(|name| width(name.as_ref()) + 2).sum::<usize>();
    let skipped = (0..open).take_while(|from| needed(*from) + 2 > columns).count();
    let mut line = Line::new(Role::Muted, if skipped > 0 { "…" } else { "" });
    for (index, name) in names.iter().map(AsRef::as_ref).enumerate().skip(skipped) {
        if index == open {
            line.push(Role::Selected, format!("▸{name}◂"));
        } else {
            line.push(Role::Plain, format!(" {name} "));
        }
    }
    line
}
