//! Core to machine code and executables.
