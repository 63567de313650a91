#[cfg(target_os = "linux")]
mod allocator;

fn main() -> std::process::ExitCode {
    #[cfg(target_os = "linux")]
    allocator::prepare();
    // Windows gives a program 1 MB of stack, where other systems give 8.
    stacker::maybe_grow(4 << 20, 8 << 20, hornbook::cli::main)
}
