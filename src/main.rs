//! The command line and the driver: files, the module graph and the cache. This is the only I/O in the compiler.

mod allocator;
mod cache;
mod commands;
mod explore;
mod failure;
mod files;
mod modules;
mod options;
mod pipeline;
mod progress;
mod report;
mod system;
mod threads;

use std::backtrace::{Backtrace, BacktraceStatus};
use std::io::{self, Write};
use std::panic::{self, PanicHookInfo};
use std::{env, process};

use failure::{BugAdvice, Failure, Status};
use options::CommandLine;

#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

fn main() {
    panic::set_hook(Box::new(report_panic));
    system::report_aborts(format!("hfc: error: internal error: aborted\n{BugAdvice}\n"));
    system::survive_file_size_limit();
    system::setting("HFC_MEMORY_LIMIT_MB").into_iter().for_each(allocator::set_limit_mb);
    let command = CommandLine::from_words(env::args_os().skip(1)).unwrap_or_else(|error| error.exit()).command;
    match threads::deep_thread().spawn(move || finish(commands::execute(command))) {
        Ok(thread) => drop(thread.join()),
        Err(error) => finish(Err(Failure::usage(format!("cannot start a thread: {error}")))),
    }
}

fn finish(outcome: Result<(), Failure>) {
    progress::clear();
    let Failure { status, message } = outcome.err().unwrap_or(Failure::reported(Status::Success));
    if let Some(message) = message {
        writeln!(io::stderr(), "hfc: error: {}", report::printable(&message)).ok();
    }
    process::exit(status as i32);
}

/// Ends the process at once, so that no other thread waits for the one that panicked.
fn report_panic(panic: &PanicHookInfo<'_>) {
    let mut message = format!("internal error: {}", panic.payload_as_str().unwrap_or("panic"));
    if let Some(place) = panic.location() {
        message += &format!("\n  at {place}");
    }
    let backtrace = Backtrace::capture();
    if backtrace.status() == BacktraceStatus::Captured {
        message += &format!("\n{backtrace}");
    }
    finish(Err(Failure::new(Status::Bug, format!("{message}\n{BugAdvice}"))));
}
