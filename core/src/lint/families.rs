//! The consistency of families: open instances must agree where they overlap, and a branch of a closed family applies
//! only where no earlier one could give another result.

use hfc_source::Name;
use rustc_hash::FxHashMap;

use super::apartness::{Unifier, clash};
use super::context::Context;
use super::rule::{Checked, Rule};
use crate::effort::spend;
use crate::{Axiom, Branch, Head, Shape, TyBinder, TyConBody, TyVar, Type};

/// A head and the number of its arguments.
type Former = (Head, usize);

impl Context<'_> {
    /// A copy of a branch with fresh variables, which it binds.
    fn enter_branch(&mut self, branch: &Branch) -> Checked<Branch> {
        spend(16 * (1 + branch.binders.len()));
        let vars: Vec<TyVar> = branch.binders.iter().map(|binder| TyVar::fresh(binder.var.name)).collect();
        let types: Vec<Type> = vars.iter().copied().map(Type::from).collect();
        let rename = |ty: Type| ty.substitute_binders(&branch.binders, &types);
        let binders = branch.binders.iter().zip(vars).map(|(binder, var)| TyBinder { var, kind: rename(binder.kind) });
        let binders: Vec<TyBinder> = binders.collect();
        self.bind_types(&binders)?;
        Ok(Branch {
            binders,
            patterns: branch.patterns.iter().copied().map(rename).collect(),
            result: rename(branch.result),
        })
    }

    /// Whether two equations give the same result wherever both apply.
    fn compatible(&mut self, first: &Branch, second: &Branch) -> Checked<bool> {
        if clash(&first.patterns, &second.patterns) {
            return Ok(true);
        }
        self.scoped(|context| {
            let (first, second) = (context.enter_branch(first)?, context.enter_branch(second)?);
            let mut unifier = Unifier::default();
            Ok(!unifier.unify_all(context, &first.patterns, &second.patterns)
                || first.patterns.len() == second.patterns.len() && unifier.identifies(first.result, second.result))
        })
    }

    fn apart(&mut self, branch: &Branch, target: &[Type]) -> Checked<bool> {
        if clash(&branch.patterns, target) {
            return Ok(true);
        }
        self.scoped(|context| {
            let branch = context.enter_branch(branch)?;
            Ok(!Unifier::default().unify_all(context, &branch.patterns, target))
        })
    }

    pub(super) fn check_branch_applies(&mut self, axiom: &Axiom, index: usize, target: &[Type]) -> Checked {
        for (position, earlier) in axiom.branches[..index].iter().enumerate() {
            if !self.apart(earlier, target)? && !self.compatible(earlier, &axiom.branches[index])? {
                let name = axiom.name;
                let message = format!("branch {index} of `{name}` is used where branch {position} might apply");
                return Err(Rule::Apart.broken(message).with("earlier", Type::con(axiom.head(), &earlier.patterns)));
            }
        }
        Ok(())
    }

    /// Checks all the instances in scope of an open family, once.
    pub(super) fn check_consistent(&mut self, family: Name) -> Checked {
        if !self.consistent_families.insert(family)
            || !matches!(self.tycon(family)?.body, TyConBody::OpenFamily { .. } | TyConBody::DataFamily)
        {
            return Ok(());
        }
        let axioms = self.scope.family_axioms(family);
        let branches = axioms.iter().flat_map(|axiom| axiom.branches.iter().map(move |branch| (&**axiom, branch)));
        let mut keyed: Vec<_> =
            branches.map(|(axiom, branch)| (rigid_prefix(&branch.patterns), axiom, branch)).collect();
        keyed.sort_by_key(|(prefix, ..)| prefix.len());
        // Two instances can overlap only if the prefix of one starts that of the other.
        let mut seen: FxHashMap<&[Former], Vec<(&Axiom, &Branch)>> = FxHashMap::default();
        for (prefix, axiom, branch) in &keyed {
            for &(other, rival) in (0..=prefix.len()).filter_map(|length| seen.get(&prefix[..length])).flatten() {
                if !self.compatible(rival, branch)? {
                    let message = format!("the instances `{}` and `{}` overlap and disagree", other.name, axiom.name);
                    return Err((Rule::Overlap.broken(message))
                        .with("first", Type::con(other.head(), &rival.patterns))
                        .with("second", Type::con(axiom.head(), &branch.patterns)));
                }
            }
            seen.entry(prefix).or_default().push((axiom, branch));
        }
        Ok(())
    }
}

/// The first few constructors of the patterns in the order of the text, up to the first thing that is not one.
fn rigid_prefix(patterns: &[Type]) -> Vec<Former> {
    const LIMIT: usize = 16;
    let (mut prefix, mut rest) = (Vec::new(), patterns.iter().rev().copied().collect::<Vec<Type>>());
    while let Some(Shape::Con(head, args)) = rest.pop().map(|ty| ty.canonical().shape())
        && prefix.len() < LIMIT
    {
        prefix.push((head, args.len()));
        rest.extend(args.iter().rev());
    }
    prefix
}
