//! The run-time system of programs that hfc compiles.
