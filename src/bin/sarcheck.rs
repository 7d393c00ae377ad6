//! The command line.

use std::io::{stderr, stdin, stdout};
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1).collect();
    sarcheck::unstable::run(arguments, &mut stdin().lock(), &mut stdout().lock(), &mut stderr()).into()
}
