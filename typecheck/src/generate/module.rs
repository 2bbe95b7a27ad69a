//! A whole module: its bindings, the members of its declarations, and its entry point.

use std::sync::Arc;

use hfc_core::{TyCon, Type};
use hfc_frontend::syntax::{Binder, Reference};
use hfc_source::{Diagnostic, KNOWN, Name, Warning};

use super::Generator;
use super::bindings::Placement;
use super::uses::{Uses, warn_of_polymorphic_uses};
use crate::constraint::{Constraints, Site};
use crate::context::Context;
use crate::declare::Member;
use crate::explain::{Remarks, TypePrinter};
use crate::solve::reduce_families;
use crate::source_tree::{binders_of, each_binding};
use crate::term::{Definition, Target, Term};
use crate::types::named;

pub(crate) struct Generated {
    pub definitions: Vec<Definition>,
    /// The views of pattern synonyms.
    pub tycons: Vec<Arc<TyCon>>,
    pub wanted: Constraints,
    pub entry: Option<Name>,
    pub remarks: Remarks,
    /// Each generalised local binding, with the types at which it is used.
    uses: Vec<Uses>,
}

pub(crate) fn generate_module<'a>(cx: &mut Context<'a>, members: Vec<Member<'a>>) -> Generated {
    let module = cx.module;
    let mut generator = Generator::new(cx);
    generator.members = members;
    let mut definitions = Vec::new();
    for group in module.bindings.groups {
        definitions.append(&mut generator.group(group, Placement::TopLevel).definitions);
    }
    for member in std::mem::take(&mut generator.members) {
        definitions.push(generator.member(&member));
    }
    let main = module.main.filter(|_| generator.cx.options.program || module.name.as_str() == "Main");
    if generator.cx.options.program && main.is_none() && !generator.cx.has_failed() {
        let missing =
            Diagnostic::error("missing-main", module.span, "a program must define `main`, and this module does not");
        generator.cx.report(missing);
    }
    let entry = main.map(|main| generator.entry(main)).filter(|_| generator.cx.options.program);
    let name =
        entry.as_ref().and_then(|entry| if let Target::Global(name, _) = entry.target { Some(name) } else { None });
    definitions.extend(entry);
    let Generator { collector, tycons, mut remarks, uses, variables, .. } = generator;
    remarks.types = variables.into_iter().map(|(name, variable)| (name, variable.target.ty())).collect();
    let uses = uses.into_values().collect();
    Generated { definitions, tycons, wanted: collector.wanted, entry: name, remarks, uses }
}

/// The top-level binders, in source order.
fn top_level_binders<'a>(cx: &Context<'a>) -> Vec<&'a Binder<'a>> {
    let mut binders: Vec<_> = each_binding(&cx.module.bindings).flat_map(binders_of).collect();
    binders.sort_by_key(|binder| binder.span);
    binders
}

impl Generator<'_, '_> {
    /// `runMain main`, which requires that `main` be an action.
    fn entry(&mut self, main: Name) -> Definition {
        let binder = top_level_binders(self.cx).into_iter().find(|binder| binder.name == Reference::Global(main));
        let span = binder.map_or(self.cx.module.span, |binder| binder.span);
        let ty = Type::data(KNOWN.io, &[named(KNOWN.unit)]);
        let mark = self.mark();
        let scope = self.open(Site::Signature(Some(main.text)), span);
        let result = self.fresh();
        let occurrence = self.cx.builder(span).call(main, &[]);
        let action = self.check(self.cx.arena.alloc(occurrence), Type::data(KNOWN.io, &[result]));
        self.restore(mark);
        let value = Term::Global(KNOWN.run_main).apply_types(&[result]).apply_values([action]).scoped(scope, ty);
        Definition::new(Target::Global(self.cx.name("$main"), ty), span, value)
    }
}

impl Generated {
    /// Once everything is solved, records the final type of each top-level binding, shows it if asked to, and gives the
    /// warnings about inferred types.
    pub fn summarise(&self, cx: &mut Context<'_>) -> Vec<(Name, String)> {
        warn_of_polymorphic_uses(cx, &self.uses);
        let warns = cx.warns(Warning::MissingSignatures);
        let mut types = Vec::new();
        for binder in top_level_binders(cx) {
            let Reference::Global(name) = binder.name else { continue };
            let Some(mut ty) = cx.environment.value(name) else { continue };
            ty = cx.variables.finish(ty);
            cx.environment.own.values.insert(name.text, ty);
            if !warns && !cx.options.types {
                continue;
            }
            if binder.signature.is_none() {
                ty = reduce_families(cx, ty);
            }
            let shown = TypePrinter::new(&cx.environment, &[ty]).show_scheme(ty);
            if warns && binder.signature.is_none() {
                let signature = format!("{} :: {shown}", name.text.prefix_form());
                let warning = Diagnostic::warning(
                    Warning::MissingSignatures,
                    binder.span,
                    format!("`{name}` has no type signature"),
                );
                cx.report(warning.fix(format!("add `{signature}`"), Vec::new()));
            }
            types.push((name, shown));
        }
        types
    }
}
