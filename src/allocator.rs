//! Linux's allocator. mimalloc asks for huge pages, without which fresh pages are half the cost of recording.

use std::env;
use std::os::unix::process::CommandExt;
use std::process::Command;

use rustix::process::{Resource, getrlimit};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const RESERVE: &str = "MIMALLOC_ARENA_RESERVE";

pub fn prepare() {
    // mimalloc has taken 1 GB of addresses before `main`, and only its environment can stop that. Under `ulimit -v`
    // they are needed, so the program starts again. If it cannot, it goes on as it is.
    if getrlimit(Resource::As).current.is_some()
        && env::var_os(RESERVE).is_none()
        && let Ok(program) = env::current_exe()
    {
        _ = Command::new(program).args(env::args_os().skip(1)).env(RESERVE, "64MiB").exec();
    }
    // In KiB. A growing log is remapped and not copied, so that the process stays within --memory.
    mimalloc::option_set(mimalloc::sys::mi_option_remap_threshold, 2 << 10);
}
