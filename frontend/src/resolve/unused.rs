//! Warnings about names that are unused or shadowed.
//!
//! A binding is used if something outside its group mentions it, or if a used binding of its group does. So a function
//! that only calls itself is unused.

use hfc_source::{Diagnostic, Span, Symbol, Warning};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolver;
use super::dependency::Node;
use super::globals::{Globals, Origin};
use super::scope::Bound;
use crate::exports::Namespace;
use crate::report::Reporter;
use crate::surface::Ident;
use crate::syntax::Reference;

/// For each variable, the variables of its own group that its definition mentions.
pub type Siblings = FxHashMap<Reference, Vec<Reference>>;

fn is_exempt(name: Symbol) -> bool {
    name.as_str().starts_with('_')
}

impl<'a> Resolver<'a, '_> {
    fn used(&mut self, reference: Reference) -> Option<&mut bool> {
        match reference {
            Reference::Local(local) => Some(&mut self.locals[local].used),
            Reference::Global(name) => {
                self.globals.own(Namespace::Value, name.text).map(|(id, _)| &mut self.globals[id].used)
            }
        }
    }

    /// Those variables of a group that nothing has used so far, if any warning needs to know.
    pub(super) fn unused_among(&mut self, variables: impl Iterator<Item = Reference>) -> Vec<Reference> {
        if self.siblings.is_none() {
            return Vec::new();
        }
        variables.filter(|&variable| self.used(variable).is_some_and(|used| !*used)).collect()
    }

    /// Takes back the uses that a group makes of its own variables, until it is known which of them are used.
    pub(super) fn discount_uses(&mut self, unused: &[Reference], nodes: &[Node<'a>]) {
        let Some(siblings) = self.siblings.as_mut() else { return };
        let mut candidates: FxHashSet<Reference> = unused.iter().copied().collect();
        let mut mentioned = Vec::new();
        for node in nodes {
            let own: Vec<Reference> =
                node.mentions.iter().copied().filter(|mention| candidates.contains(mention)).collect();
            let defined = node.defines();
            if defined.is_empty() {
                own.iter().for_each(|mention| _ = candidates.remove(mention));
            }
            siblings.extend(defined.into_iter().map(|(name, _)| (name, own.clone())));
            mentioned.extend(own);
        }
        for variable in mentioned.into_iter().filter(|variable| candidates.contains(variable)) {
            self.used(variable).into_iter().for_each(|used| *used = false);
        }
    }

    fn propagate_uses(&mut self) {
        let Some(mut siblings) = self.siblings.take() else { return };
        let locals = self.locals.iter().map(|info| (Reference::Local(info.local), info.used));
        let globals =
            self.globals.ids().map(|id| (Reference::Global(self.globals[id].entity.name), self.globals[id].used));
        let mut pending: Vec<Reference> = locals
            .chain(globals)
            .filter(|&(name, used)| used || is_exempt(name.text()))
            .map(|(name, _)| name)
            .collect();
        while let Some(user) = pending.pop() {
            for variable in siblings.remove(&user).unwrap_or_default() {
                self.used(variable).into_iter().for_each(|used| *used = true);
                pending.push(variable);
            }
        }
    }

    pub(super) fn warn_of_unused(&mut self) {
        self.propagate_uses();
        for info in self.locals.iter().filter(|info| !info.used) {
            let name = info.local.name;
            let flag = match info.bound {
                Bound::Match | Bound::Pun => Warning::UnusedMatches,
                Bound::Definition => Warning::UnusedLocalBinds,
                Bound::Forall => Warning::UnusedForalls,
                Bound::Silently => continue,
            };
            if self.reporter.warns(flag) && !is_exempt(name) {
                let mut warning = Diagnostic::warning(flag, info.span, format!("`{name}` is never used"));
                if info.bound == Bound::Match && !name.is_operator() {
                    warning =
                        warning.fix(format!("call it `_{name}` to say so"), vec![(info.span, format!("_{name}"))]);
                }
                self.reporter.push(warning);
            }
        }
        if self.reporter.warns(Warning::UnusedTopBinds) {
            warn_of_unused_definitions(&self.globals, self.reporter);
        }
        if self.reporter.warns(Warning::UnusedImports) {
            warn_of_unused_imports(&self.globals, self.reporter);
        }
    }

    pub(super) fn warn_if_shadowing(&mut self, name: Ident) {
        let global = || self.globals.spelt(Namespace::Value, name.text).find(|&id| self.globals.answers_to(id, None));
        let (place, whose) = match self.terms.get(name.text) {
            _ if is_exempt(name.text) => return,
            Some(local) => (self.locals[local].span, "an outer variable".to_owned()),
            None => match global().map(|id| (self.globals[id].origin, self.globals.import_of(id))) {
                Some((Origin::Own(span), _)) => (span, "a top-level definition".to_owned()),
                Some((_, Some(import))) => (Span::NONE, format!("the one imported from `{}`", import.module.name)),
                _ => return,
            },
        };
        let warning = Diagnostic::warning(Warning::NameShadowing, name.span, format!("this `{name}` shadows {whose}"));
        self.reporter.push(warning.label(place, "the one that it hides"));
    }
}

fn warn_of_unused_definitions(globals: &Globals, reporter: &mut Reporter) {
    let parents: FxHashSet<_> =
        globals.ids().filter(|&id| globals[id].used).filter_map(|id| globals[id].entity.parent).collect();
    for global in globals.ids().map(|id| &globals[id]) {
        let entity = &global.entity;
        let through_member = entity.sort.namespace() == Namespace::Type && parents.contains(&entity.name);
        if let Origin::Own(span) = global.origin
            && !(global.used || through_member || is_exempt(entity.name.text))
        {
            reporter.warn(
                Warning::UnusedTopBinds,
                span,
                format_args!("the {} `{}` is never used", entity.sort.noun(), entity.name),
            );
        }
    }
}

fn warn_of_unused_imports(globals: &Globals, reporter: &mut Reporter) {
    let (mut imports, mut items) = (FxHashSet::default(), FxHashSet::default());
    for id in globals.ids().filter(|&id| globals[id].used) {
        if let Origin::Import(import, item) = globals[id].origin {
            imports.insert(import);
            items.insert((import, item));
        }
    }
    for (number, (import, exports)) in globals.imports.iter().enumerate() {
        let listed = import.items.filter(|_| !import.hiding);
        let module = import.module.name;
        // `import M ()` is for instances, and `import Prelude hiding (x)` for what it leaves out.
        let deliberate = listed.is_some_and(<[_]>::is_empty) || (import.hiding && module.as_str() == "Prelude");
        if import.span.is_none() || exports.is_none() || deliberate {
            continue;
        }
        if !imports.contains(&number) {
            let warning = Diagnostic::warning(
                Warning::UnusedImports,
                import.span,
                format!("the import of `{module}` is not needed"),
            );
            let warning = warning.note(format!("to import only its instances, write `import {module} ()`"));
            reporter.push(warning.fix("remove it", vec![(import.span, String::new())]));
            continue;
        }
        for (_, item) in
            listed.unwrap_or_default().iter().enumerate().filter(|&(item, _)| !items.contains(&(number, Some(item))))
        {
            reporter.warn(
                Warning::UnusedImports,
                item.span,
                format_args!("the import of `{}` from `{module}` is not needed", item.name),
            );
        }
    }
}
