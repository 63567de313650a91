#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    #[cfg(target_os = "linux")]
    {
        use mimalloc::sys::{mi_option_arena_reserve, mi_option_remap_threshold};
        // Both in KiB. A growing log is remapped and not copied, so that the process stays within --memory.
        mimalloc::option_set(mi_option_remap_threshold, 2 << 10);
        mimalloc::option_set(mi_option_arena_reserve, 64 << 10);
    }
    // Windows gives a program 1 MB of stack, where other systems give 8.
    stacker::maybe_grow(4 << 20, 8 << 20, hornbook::cli::main)
}
