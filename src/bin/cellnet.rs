fn main() -> std::process::ExitCode {
    cellnet::run_command_line(std::env::args_os())
}
