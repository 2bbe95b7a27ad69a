//! The optimiser, from typed Core to typed Core.
