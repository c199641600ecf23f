//! The `dfa` command.

fn main() -> std::process::ExitCode {
    dfa_lsp::run_command_line()
}
