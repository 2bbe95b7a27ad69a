//! OutsideIn(X) type checking and elaboration to System FC.
