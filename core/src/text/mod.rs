//! The text format.

use crate::Type;

pub(crate) fn show_types(types: &[Type]) -> Vec<String> {
    types.iter().map(|ty| format!("{ty:?}")).collect()
}
