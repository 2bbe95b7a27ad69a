//! Groups of value bindings, top-level or local: first their variables are declared, then they are resolved.

use hfc_source::{Diagnostic, Name, OrderedMap, Span, Symbol, Warning, closest};

use super::Resolver;
use super::dependency::Node;
use super::fixity::{DEFAULT, Operator};
use super::pattern::Binds;
use super::scope::Bound;
use super::types::Place;
use crate::exports::{Namespace, Sort};
use crate::report::Code;
use crate::surface::{self, Declaration, DeclarationKind as Surface, Ident};
use crate::syntax::{
    Binder, Binding, Bindings, Clause, Direction, Expr, ExprKind, Fixity, Guarded, Inline, Local, PatternKind,
    PatternSynonym, Reference, Rhs, Signature, Type, TypeKind,
};

/// Where a group of bindings stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Site {
    TopLevel,
    Class,
    Instance,
    Local,
    /// A `<-` in a recursive scope.
    Statement,
}

/// The variables of one group of bindings.
pub struct Declared<'a> {
    binders: OrderedMap<Symbol, Binder<'a>>,
    pub site: Site,
}

impl<'a> Declared<'a> {
    pub fn at(site: Site) -> Self {
        Declared { site, binders: OrderedMap::default() }
    }

    pub fn insert(&mut self, name: Ident, reference: Reference) {
        self.binders
            .insert(name.text, Binder { span: name.span, name: reference, signature: None, inline: Inline::Default });
    }

    pub fn get(&self, text: Symbol) -> Option<&Binder<'a>> {
        self.binders.get(&text)
    }

    /// The binder that this very occurrence declared. A duplicate has none.
    pub fn binder(&self, name: Ident) -> Option<Binder<'a>> {
        self.get(name.text).filter(|binder| binder.span == name.span).copied()
    }

    /// Says whether there is such a binder.
    pub fn set_inline(&mut self, text: Symbol, inline: Inline) -> bool {
        self.binders.get_mut(&text).map(|binder| binder.inline = inline).is_some()
    }

    pub fn locals(&self) -> impl Iterator<Item = Local> {
        self.binders
            .values()
            .filter_map(|binder| if let Reference::Local(local) = binder.name { Some(local) } else { None })
    }
}

impl<'a> Resolver<'a, '_> {
    /// Resolves the bindings of a `let` or `where`, and leaves them in scope.
    pub(super) fn local_bindings(&mut self, declarations: &[Declaration<'a>]) -> Bindings<'a> {
        if declarations.is_empty() {
            return Bindings::default();
        }
        let declared = self.declare(declarations, Some(self.locals.count()));
        self.bindings(declarations, declared)
    }

    /// Brings the variables of some bindings into scope. Local ones must differ from all that have been bound since the
    /// variable numbered `first`; without that number, they are top-level.
    pub(super) fn declare(&mut self, declarations: &[Declaration<'a>], first: Option<u32>) -> Declared<'a> {
        let mut declared = Declared::at(if first.is_some() { Site::Local } else { Site::TopLevel });
        for declaration in declarations {
            if let Surface::PatternSynonym(synonym) = declaration.kind {
                self.define_pattern_synonym(synonym, &mut declared);
            }
        }
        let mut variables = Vec::new();
        for declaration in declarations {
            match declaration.kind {
                Surface::Function(name, _) => variables.push((name, Bound::Definition)),
                Surface::Pattern(pattern, _) => self.pattern_variables(pattern, &mut variables),
                _ => {}
            }
        }
        for (name, bound) in variables {
            self.declare_variable(&mut declared, name, bound, first);
        }
        for declaration in declarations {
            let Surface::Signature(names, _) = declaration.kind else { continue };
            for &name in names {
                if declared.get(name.text).is_none() {
                    self.missing_binding(name, "a type signature", &declared);
                    // Its uses are not further errors.
                    if first.is_some() || self.globals.own(Namespace::Value, name.text).is_none() {
                        self.declare_variable(&mut declared, name, Bound::Silently, first);
                    }
                }
            }
        }
        if first.is_some() {
            self.local_fixities(declarations, &declared);
        }
        declared
    }

    pub(super) fn declare_variable(
        &mut self,
        declared: &mut Declared<'a>,
        name: Ident,
        bound: Bound,
        first: Option<u32>,
    ) {
        let reference = match first {
            None => self.define(name, Sort::Variable, None, None).map(Reference::Global),
            Some(first) => match self.terms.get(name.text).filter(|other| other.id >= first) {
                Some(other) => return self.defined_twice(name, self.locals[other].span),
                None => Some(Reference::Local(self.bind_local(name, bound))),
            },
        };
        if let Some(reference) = reference {
            declared.insert(name, reference);
        }
    }

    pub(super) fn defined_twice(&mut self, name: Ident, first: Span) {
        if !self.lost.names.contains(&name.text) {
            self.reporter.conflict(name.span, first, format!("`{}` is defined twice", name.text));
        }
    }

    pub(super) fn missing_binding(&mut self, name: Ident, what: &str, declared: &Declared) {
        if !self.lost.names.contains(&name.text) && !self.reporter.is_full() {
            let error = Code::MissingBinding.at(name.span, format!("`{name}` has {what} but no definition beside it"));
            // Either of the two names may be the misspelt one.
            let close = closest(
                name.text.as_str(),
                declared.binders.values().map(|binder| (binder.name.text().as_str(), binder)),
            );
            let point_to =
                |error: Diagnostic, binder: &Binder| error.label(binder.span, "this name is spelt almost the same");
            self.reporter.push(close.into_iter().fold(error, point_to));
        }
    }

    fn local_fixities(&mut self, declarations: &[Declaration<'a>], declared: &Declared) {
        for (name, fixity) in self.fixity_declarations(declarations.iter().copied()) {
            match declared.get(name.text).map(|binder| binder.name) {
                Some(Reference::Local(local)) => self.locals[local].fixity = Some(fixity),
                _ => self.missing_binding(name, "a fixity", declared),
            }
        }
    }

    pub(super) fn fixity_declarations(
        &mut self,
        declarations: impl Iterator<Item = Declaration<'a>>,
    ) -> Vec<(Ident, Fixity)> {
        let mut fixities: OrderedMap<Symbol, (Ident, Fixity)> = OrderedMap::default();
        for declaration in declarations {
            let Surface::Fixity(fixity, names) = declaration.kind else { continue };
            for &name in names {
                if let Some((first, _)) = fixities.insert(name.text, (name, fixity)) {
                    self.reporter.duplicate(name.span, first.span, format!("`{name}` has two fixity declarations"));
                }
            }
        }
        fixities.into_values().collect()
    }

    /// Gives a signature to the binders of `names`.
    pub(super) fn attach_signature(
        &mut self,
        declared: &mut Declared<'a>,
        names: &[Ident],
        signature: &'a Signature<'a>,
    ) {
        for &name in names {
            match declared.binders.get_mut(&name.text).map(|binder| &mut binder.signature) {
                Some(Some(first)) => {
                    self.reporter.duplicate(name.span, first.ty.span, format!("`{name}` has two type signatures"))
                }
                Some(vacant) => *vacant = Some(signature),
                None => self.missing_binding(name, "a type signature", declared),
            }
        }
    }

    pub(super) fn bindings(&mut self, declarations: &[Declaration<'a>], mut declared: Declared<'a>) -> Bindings<'a> {
        for declaration in declarations {
            if let Surface::Signature(names, ty) | Surface::PatternSignature(names, ty) = declaration.kind {
                let signature = self.signature(ty, Place::Signature);
                self.attach_signature(&mut declared, names, signature);
            }
        }
        if declared.site == Site::TopLevel {
            self.replace_lost_signatures(&mut declared);
        }
        self.pragmas(declarations, &mut declared);
        let unused = self.unused_among(declared.binders.values().map(|binder| binder.name));
        let mut nodes = Vec::new();
        for declaration in declarations {
            let (start, first) = (self.mentions.len(), self.locals.count());
            let span = declaration.span;
            match declaration.kind {
                Surface::Function(name, clauses) => {
                    let binding = self.function(span, name, declared.binder(name), clauses);
                    nodes.extend(binding.map(|binding| self.node(binding, start, first)));
                }
                Surface::Pattern(pattern, rhs) => {
                    let binding = self.pattern_binding(span, pattern, rhs, &declared);
                    nodes.push(self.node(binding, start, first));
                }
                Surface::PatternSynonym(synonym) => nodes.extend(self.pattern_synonym(span, synonym, &declared)),
                Surface::Signature(names, _) => {
                    for binder in names.iter().filter_map(|&name| declared.binder(name)) {
                        nodes.push(self.node(
                            Binding::Function { span, binder, clauses: self.error_clauses(span) },
                            start,
                            first,
                        ));
                    }
                }
                _ => {}
            }
        }
        self.discount_uses(&unused, &nodes);
        self.dependency_order(&nodes)
    }

    /// Without its signature a binding may not check, as when it matches on a GADT, so a broken one stays in force.
    fn replace_lost_signatures(&self, declared: &mut Declared<'a>) {
        for binder in declared
            .binders
            .values_mut()
            .filter(|binder| binder.signature.is_none() && self.lost.names.contains(&binder.name.text()))
        {
            let ty = self.alloc(Type { span: binder.span, kind: TypeKind::Error });
            binder.signature = Some(self.alloc(Signature { implicit: &[], ty }));
        }
    }

    fn error_clauses(&self, span: Span) -> &'a [Clause<'a>] {
        let alternatives = self.slice(&[Guarded { guards: &[], body: Expr { span, kind: ExprKind::Error } }]);
        self.slice(&[Clause { span, patterns: &[], rhs: Rhs { alternatives, bindings: Bindings::default() } }])
    }

    /// Resolves the clauses of a function. Without a binder, that only finds their errors.
    pub(super) fn function(
        &mut self,
        span: Span,
        name: Ident,
        binder: Option<Binder<'a>>,
        clauses: &[surface::Clause<'a>],
    ) -> Option<Binding<'a>> {
        let resolved = self.scoped(|this| {
            let signature = binder.and_then(|binder| binder.signature);
            this.enter_signature(signature);
            this.clauses(clauses, signature, format_args!("the clauses of `{name}`"))
        });
        let binder = binder?;
        for clause in clauses.iter().filter(|clause| clause.infix) {
            let fixity = match binder.name {
                Reference::Local(local) => self.locals[local].fixity,
                Reference::Global(name) => {
                    self.globals.named(Namespace::Value, name).and_then(|id| self.globals[id].entity.fixity)
                }
            };
            self.check_infix_clause(
                Operator { span: name.span, text: Some(name.text), fixity: fixity.or(Some(DEFAULT)) },
                clause,
            );
        }
        let clauses = resolved.filter(|clauses| !clauses.is_empty()).unwrap_or_else(|| self.error_clauses(span));
        Some(Binding::Function { span, binder, clauses })
    }

    fn pattern_binding(
        &mut self,
        span: Span,
        pattern: &surface::Expr<'a>,
        rhs: &surface::Rhs<'a>,
        declared: &Declared<'a>,
    ) -> Binding<'a> {
        let mut variables = Vec::new();
        self.pattern_variables(pattern, &mut variables);
        let binders: Vec<Binder> = variables.into_iter().filter_map(|(name, _)| declared.binder(name)).collect();
        self.scoped(|this| {
            let pattern = this.pattern_ref(pattern, Binds::Declared(declared));
            if declared.site == Site::TopLevel && matches!(pattern.kind, PatternKind::Bang(_)) {
                this.reporter.error(Code::InvalidPattern, pattern.span, "a top-level binding cannot be strict");
            }
            if binders.is_empty() && !matches!(pattern.kind, PatternKind::Wildcard | PatternKind::Bang(_)) {
                this.reporter.warn(
                    Warning::UnusedPatternBinds,
                    pattern.span,
                    "this pattern binds nothing, so it is never matched",
                );
            }
            Binding::Pattern { span, pattern, rhs: this.rhs(rhs), binders: this.slice(&binders) }
        })
    }

    fn pattern_synonym(
        &mut self,
        span: Span,
        synonym: &surface::PatternSynonym<'a>,
        declared: &Declared<'a>,
    ) -> Option<Node<'a>> {
        let signature = declared.binder(synonym.name)?.signature;
        self.scoped(|this| {
            this.enter_signature(signature);
            let direction = match synonym.builder {
                Some(clauses) => {
                    let resolved = this.clauses(clauses, signature, format_args!("the clauses of `{}`", synonym.name));
                    Direction::Explicit(resolved.unwrap_or_else(|| this.error_clauses(span)))
                }
                None if synonym.invertible => Direction::Implicit,
                None => Direction::MatchOnly,
            };
            let (start, first) = (this.mentions.len(), this.locals.count());
            let pattern = this.pattern_ref(&synonym.pattern, Binds::Fresh(first));
            let parameters = this.synonym_parameters(synonym.parameters);
            let module = this.globals.module;
            let labels = if synonym.record { synonym.parameters } else { &[] };
            let fields = this.each(labels, |_, label| Name { module, text: label.text });
            let name = Name { module, text: synonym.name.text };
            let synonym = this.alloc(PatternSynonym { span, name, signature, parameters, fields, pattern, direction });
            Some(this.node(Binding::Synonym(synonym), start, first))
        })
    }

    fn synonym_parameters(&mut self, parameters: &[Ident]) -> &'a [Local] {
        let mut seen = OrderedMap::default();
        self.each(parameters, |this, &name| {
            if let Some(first) = seen.insert(name.text, name.span) {
                this.reporter.duplicate(name.span, first, format!("the parameter `{name}` is repeated"));
            }
            let local = this.terms.get(name.text).unwrap_or_else(|| {
                this.reporter.error(
                    Code::NotInScope,
                    name.span,
                    format!("the pattern does not bind the parameter `{name}`"),
                );
                this.locals.fresh(name.text, name.span, Bound::Silently)
            });
            this.locals[local].used = true;
            local
        })
    }
}
