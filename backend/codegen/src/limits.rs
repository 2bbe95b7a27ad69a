//! What is too large to compile.

use std::fmt;

use hfc_core::Expr;
use hfc_runtime::abi::{Header, WORD};
use hfc_source::Name;

use crate::ir::{Allocation, End, Operation, Static, Unit};

/// Lowering recurses once for each level of a term.
const DEEPEST: usize = 250_000;
/// In bytes. A recursive group is made without a heap check, so it must fit in the nursery's room to overrun.
const LARGEST_GROUP: usize = 8 << 20;

/// A definition is beyond a limit of the code generator.
#[derive(Debug)]
pub struct TooLarge {
    definition: Name,
    limit: Limit,
}

#[derive(Debug)]
enum Limit {
    Depth,
    Fields,
    Values,
    Group,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{:?}` is too large to compile: ", self.definition)?;
        let most = Header::MOST_FIELDS;
        match self.limit {
            Limit::Depth => write!(f, "its Core nests more than {DEEPEST} levels deep"),
            Limit::Fields => write!(f, "it makes a constructor or a closure that holds more than {most} values"),
            Limit::Values => write!(f, "it passes more than {most} values in one call or return"),
            Limit::Group => write!(f, "its recursive bindings take more than {} MB", LARGEST_GROUP >> 20),
        }?;
        f.write_str(", which is hfc's limit")
    }
}

impl std::error::Error for TooLarge {}

/// Gives the number of nodes in a definition's body, unless it is too deep.
pub fn measure(definition: Name, body: &Expr) -> Result<usize, TooLarge> {
    let (mut pending, mut nodes) = (vec![(body, 0)], 0);
    while let Some((expr, depth)) = pending.pop() {
        if depth > DEEPEST {
            return Err(TooLarge { definition, limit: Limit::Depth });
        }
        nodes += 1;
        expr.each_child(|child| pending.push((child, depth + 1)));
    }
    Ok(nodes)
}

/// Checks that every object fits its header, and that every call fits the overflow area.
pub fn check(unit: &Unit) -> Result<(), TooLarge> {
    let within = |size: usize, most: usize, limit| (size <= most).then_some(()).ok_or(limit);
    let object = |object: &Allocation| within(object.fields.len(), Header::MOST_FIELDS, Limit::Fields);
    let values = |count: usize| within(count, Header::MOST_FIELDS, Limit::Values);
    let check_all = || {
        unit.statics.values().try_for_each(|it| if let Static::Object(it) = it { object(it) } else { Ok(()) })?;
        for function in unit.functions.values() {
            values(function.parameters.len())?;
            for block in function.blocks.values() {
                if let End::Return(_) | End::TailCall(_) = block.end {
                    values(block.end.operands().len())?;
                }
                block.steps.iter().try_for_each(|step| match &step.operation {
                    Operation::Allocate { objects, recursive } => {
                        let bytes = objects.iter().map(Allocation::words).sum::<usize>() * WORD;
                        objects.iter().try_for_each(object)?;
                        if *recursive { within(bytes, LARGEST_GROUP, Limit::Group) } else { Ok(()) }
                    }
                    Operation::Call(call) => values(call.arguments.len().max(step.results.len())),
                    _ => Ok(()),
                })?;
            }
        }
        Ok(())
    };
    check_all().map_err(|limit| TooLarge { definition: unit.name, limit })
}
