//! Standard output for results, and standard error for everything else.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use fa2hdl::{Error, Note, Result};

/// Prints a result. A reader that has seen enough and closed the pipe is no error.
pub fn print(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write to standard output: {cause}"))
                .help("check where it is sent"))
        }
        _ => Ok(()),
    }
}

pub fn tell(message: impl Display) {
    // If standard error is closed there is nobody left to tell.
    _ = writeln!(std::io::stderr(), "{message}");
}

pub fn tell_notes(notes: &[Note]) {
    notes.iter().for_each(tell);
}
