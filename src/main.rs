fn main() -> std::process::ExitCode {
    hornbook::cli::main()
}
