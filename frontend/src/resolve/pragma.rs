//! Pragmas about bindings. hfc acts only on `INLINE`, `NOINLINE` and deprecations, but it checks the names in the
//! others as GHC does.

use hfc_source::{Diagnostic, OrderedMap, Warning};

use super::Resolver;
use super::bindings::{Declared, Site};
use super::globals::GlobalId;
use super::scope::Bound;
use super::types::Place;
use crate::Extension;
use crate::exports::Namespace;
use crate::report::Code;
use crate::surface::{Declaration, DeclarationKind as Surface, Ident, Rule};
use crate::syntax::{Expr, ExprKind, Reference};

impl<'a> Resolver<'a, '_> {
    pub(super) fn pragmas(&mut self, declarations: &[Declaration<'a>], declared: &mut Declared<'a>) {
        let mut inlined = OrderedMap::default();
        for declaration in declarations {
            match (declaration.kind, declared.site) {
                (Surface::Inline(name, inline), _) => {
                    if let Some(first) = inlined.insert(name.text, name.span) {
                        self.reporter.duplicate(name.span, first, format!("`{name}` has two inlining pragmas"));
                    } else if name.qualifier.is_some_and(|module| module != self.globals.module)
                        || !declared.set_inline(name.text, inline)
                    {
                        self.missing_binding(name, "a pragma", declared);
                    }
                }
                (Surface::Specialise(name, types), site) => {
                    if declared.get(name.text).is_none() {
                        if site == Site::TopLevel && !types.is_empty() {
                            self.global(Namespace::Value, name);
                        } else {
                            self.missing_binding(name, "a pragma", declared);
                        }
                    }
                    types.iter().for_each(|ty| _ = self.signature(ty, Place::Declaration));
                }
                (Surface::SpecialiseInstance(ty), Site::Instance) => {
                    self.without_type_variables(|this| this.signature(ty, Place::Declaration));
                }
                (Surface::Rules(rules), _) => rules.iter().for_each(|rule| self.scoped(|this| this.rule(rule))),
                (Surface::Minimal(_), Site::Class) | (Surface::Complete(_), Site::TopLevel) => {}
                (Surface::Minimal(_) | Surface::Complete(_) | Surface::SpecialiseInstance(_), _) => {
                    self.reporter.error(Code::InvalidDeclaration, declaration.span, "this pragma cannot appear here");
                }
                _ => {}
            }
        }
    }

    fn rule(&mut self, rule: &Rule<'a>) {
        let extensions = self.reporter.extensions;
        self.reporter.extensions = extensions.with(Extension::ScopedTypeVariables, true);
        self.type_binders(rule.type_binders.unwrap_or_default(), Place::Declaration);
        let mut variables = Vec::new();
        for binder in rule.binders {
            self.quantifying(rule.type_binders.is_none(), |this| {
                binder.kind.map(|ty| this.type_ref(ty, Place::Argument))
            });
            variables.push(self.bind_local(binder.name, Bound::Silently));
        }
        let left = self.expr(&rule.left);
        if !is_rule_head(&left) {
            self.reporter.error(
                Code::InvalidDeclaration,
                left.span,
                "the left side of a rule must apply a top-level function",
            );
        }
        for variable in variables.into_iter().filter(|&variable| !self.locals[variable].used) {
            let message = format!("`{}` does not appear on the left side of this rule", variable.name);
            self.reporter.error(Code::InvalidDeclaration, self.locals[variable].span, message);
        }
        self.expr(&rule.right);
        self.reporter.extensions = extensions;
    }

    /// Records `DEPRECATED` and `WARNING` pragmas, and checks the subjects of `ANN` pragmas.
    pub(super) fn annotate_entities(&mut self, declarations: &[Declaration<'a>], declared: &Declared<'a>) {
        let mut seen = OrderedMap::default();
        for declaration in declarations {
            let subjects = match declaration.kind {
                Surface::Deprecated(entries) => entries.iter().map(|&(name, text)| (name, Some(text))).collect(),
                Surface::Annotation(name) => vec![(name, None)],
                _ => continue,
            };
            for (name, warning) in subjects {
                let owners = self.globals.own_in_either(name.text);
                if owners.is_empty() {
                    self.missing_binding(name, "a pragma", declared);
                } else if warning.is_some() {
                    owners.into_iter().for_each(|id| self.globals[id].entity.warning = warning);
                    if let Some(first) = seen.insert(name.text, name.span) {
                        self.reporter.duplicate(name.span, first, format!("`{name}` has two warning pragmas"));
                    }
                }
            }
        }
    }

    pub(super) fn warn_if_deprecated(&mut self, name: Ident, id: GlobalId) {
        let entity = &self.globals[id].entity;
        if let Some(text) = entity.warning
            && entity.name.module != self.globals.module
            && self.reporter.warns(Warning::Deprecations)
        {
            let message = format!("`{}` warns against using `{}`", entity.name.module, entity.name);
            self.reporter.push(Diagnostic::warning(Warning::Deprecations, name.span, message).note(text.as_str()));
        }
    }
}

fn is_rule_head(expr: &Expr) -> bool {
    match expr.kind {
        ExprKind::App(head, _) | ExprKind::Infix(_, head, _) => is_rule_head(head),
        ExprKind::Var(Reference::Global(_)) | ExprKind::Con(_) | ExprKind::Error => true,
        _ => false,
    }
}
