//! The `fa2hdl` command.

mod cli;

fn main() -> std::process::ExitCode {
    cli::main()
}
