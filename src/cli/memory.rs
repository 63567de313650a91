//! How much memory a search may take.

use crate::engine::Options;

/// The addresses that the program itself, its stacks and its allocator take.
#[cfg(unix)]
const OVERHEAD: u64 = 160 << 20;
/// Enough for a small search, however tight the limit.
#[cfg(unix)]
const LEAST: u64 = 8 << 20;

/// In bytes, given `--memory`.
pub fn memory(megabytes: Option<u64>) -> usize {
    let usual = (Options::default().memory as u64).min(allowed().unwrap_or(u64::MAX));
    let bytes = megabytes.map_or(usual, |megabytes| megabytes.saturating_mul(1 << 20));
    usize::try_from(bytes).unwrap_or(usize::MAX)
}

/// Under `ulimit -v` or `-d`. A buffer that doubles may need its old and its new addresses at once, so a third.
#[cfg(unix)]
fn allowed() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    let limit = [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current).min()?;
    Some((limit.saturating_sub(OVERHEAD) / 3).max(LEAST) >> 20 << 20)
}

#[cfg(not(unix))]
fn allowed() -> Option<u64> {
    None
}
