//! `include_dir!` cannot tell Cargo that a new lesson calls for a rebuild.

fn main() {
    println!("cargo::rerun-if-changed=lessons");
}
