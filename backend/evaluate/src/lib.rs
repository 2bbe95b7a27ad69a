//! The reference evaluator: Launchbury's natural semantics for lazy evaluation, with environments. It is an oracle for
//! tests, so it is plain rather than fast, shares nothing with the back end, and checks the form of every value that it
//! uses. It frees nothing before the run ends, and fuel bounds both its time and its memory.

mod effects;
mod integers;
mod machine;
mod numbers;
mod value;
mod world;

use hfc_core::{Expr, Prim, Scope};
use hfc_source::Name;

/// A whole program.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub scope: &'a dyn Scope,
    /// The right side of a top-level value.
    pub definition: &'a dyn Fn(Name) -> Option<&'a Expr>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub stdout: String,
    pub stderr: String,
    pub ending: Ending,
    /// Whether `unsafeCoerce` was used, after which Lint promises nothing.
    pub coerced: bool,
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Exit(i64),
    /// An exception reached the top.
    Uncaught,
    /// The program reached `abort`.
    Aborted,
    OutOfFuel,
    /// The evaluator has no model of this primitive, or of this use of it.
    Unsupported(Prim),
    /// A primitive was used outside its contract, such as to divide by zero.
    Misuse(Prim),
    /// What Lint promises cannot happen: a value had the wrong form, or a name or an alternative was missing.
    Wrong(String),
}

/// Applies an action to the state token. Each node that is evaluated costs one unit of fuel. The evaluator recurses as
/// deeply as the program does, up to a limit that needs a stack of 256 MB.
pub fn run(action: &Expr, program: Program<'_>, stdin: &str, fuel: u64) -> Outcome {
    let arena = bumpalo::Bump::new();
    let definition = |name| (program.definition)(name);
    let program = Program { scope: program.scope, definition: &definition };
    let mut machine = machine::Machine::new(&arena, program, stdin, fuel);
    let ending = match machine.perform(action) {
        Ok(_) => Ending::Exit(0),
        Err(value::Stop::Thrown(_)) => Ending::Uncaught,
        Err(value::Stop::End(ending)) => ending,
    };
    Outcome { stdout: machine.world.stdout, stderr: machine.world.stderr, ending, coerced: machine.world.coerced }
}
