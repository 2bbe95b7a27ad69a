//! Derived instances.

use super::Declarations;
use super::data::DataType;
use crate::context::Context;

pub(super) fn derive<'a>(_cx: &mut Context<'a>, _out: &mut Declarations<'a>, _types: &[DataType<'a>]) {}
