//! Linux's allocator. mimalloc asks for huge pages, without which fresh pages are half the cost of recording.
//! `.cargo/config.toml` sets how many addresses it reserves.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

pub fn prepare() {
    // In KiB. A growing log is remapped and not copied, so that the process stays within --memory.
    mimalloc::option_set(mimalloc::sys::mi_option_remap_threshold, 2 << 10);
}
