//! Classes, instances and standalone deriving.

use hfc_source::{Name, OrderedMap, Span, Symbol};

use super::Resolver;
use super::bindings::{Declared, Site};
use super::globals::GlobalId;
use super::types::Place;
use crate::Extension;
use crate::exports::{Namespace, Sort};
use crate::report::Code;
use crate::surface::{self, Declaration, DeclarationKind as Surface, Formula};
use crate::syntax::{
    Binder, Binding, ClassDecl, FamilyInstance, InstanceDecl, MethodDecl, Overlap, Reference, Signature,
    StandaloneDeriving, Type, TypeKind,
};

/// A `MINIMAL` pragma is ignored if its normal form has more alternatives than this, or a longer one.
const MAX_ALTERNATIVES: usize = 1024;

type Methods<'a> = OrderedMap<Symbol, MethodDecl<'a>>;

impl<'a> Resolver<'a, '_> {
    pub(super) fn class(&mut self, span: Span, name: Name, class: &surface::Class<'a>) -> Option<ClassDecl<'a>> {
        let id = self.globals.named(Namespace::Type, name)?;
        let head = self.type_head(name, &class.head, None);
        let context = self.types(class.context, Place::Declaration);
        let dependencies = self.each(class.dependencies, |this, (from, to)| {
            (this.mentioned_variables(from), this.mentioned_variables(to))
        });
        let (mut families, mut family_defaults, mut minimal) = (Vec::new(), Vec::new(), None);
        let mut methods = Methods::default();
        for member in class.members {
            match member.kind {
                Surface::Family(family) => {
                    families.extend(
                        self.defined(Namespace::Type, family.head.name)
                            .map(|name| self.family(member.span, name, family)),
                    );
                }
                Surface::TypeInstance(equation) => {
                    family_defaults.extend(self.without_type_variables(|this| this.equation(equation, Some(id))))
                }
                Surface::Signature(names, ty) => {
                    for &method in names {
                        let Some(name) = self.defined(Namespace::Value, method) else { continue };
                        let signature = self.signature(ty, Place::Declaration);
                        methods.insert(
                            name.text,
                            MethodDecl { span: member.span, name, signature, default_signature: None, default: None },
                        );
                    }
                }
                Surface::Minimal(formula) => {
                    if let Some((first, _)) = minimal.replace((member.span, self.normal_form(formula, id))) {
                        self.reporter.duplicate(member.span, first, format!("`{name}` has two MINIMAL pragmas"));
                    }
                }
                Surface::Fixity(_, names) => {
                    for &operator in names {
                        let is_type = self
                            .globals
                            .spelt(Namespace::Type, operator.text)
                            .any(|other| self.globals[other].entity.parent == Some(name));
                        if !is_type && self.globals.own(Namespace::Value, operator.text).is_some() {
                            self.member(Namespace::Value, operator, id);
                        }
                    }
                }
                _ => {}
            }
        }
        self.default_methods(class.members, id, &mut methods);
        let minimal = minimal.and_then(|(_, form)| form).map(|form| self.each(&form, |this, all| this.slice(all)));
        let methods = self.arena.alloc_slice_fill_iter(methods.into_values());
        let (families, family_defaults) = (self.slice(&families), self.slice(&family_defaults));
        Some(ClassDecl { span, head, context, dependencies, families, family_defaults, methods, minimal })
    }

    fn default_methods(&mut self, members: &[Declaration<'a>], class: GlobalId, methods: &mut Methods<'a>) {
        let mut declared = self.declare_methods(members, Some(class), Site::Class);
        for member in members {
            if let Surface::DefaultSignature(names, ty) = member.kind {
                let signature = self.signature(ty, Place::Declaration);
                if let TypeKind::Forall(binders, _) = signature.ty.kind {
                    self.refuse_inferred(binders);
                }
                self.attach_signature(&mut declared, names, signature);
            }
        }
        // The bodies are checked after all types are declared, so they add no dependencies.
        let dependencies = self.type_mentions.len();
        for binding in self.method_bodies(members, &declared, methods) {
            if let Binding::Function { span, binder, clauses } = binding
                && let Some(method) = methods.get_mut(&binder.name.text())
            {
                method.default_signature = binder.signature;
                method.default =
                    Some(self.alloc(Binding::Function { span, binder: Binder { signature: None, ..binder }, clauses }));
            }
        }
        self.type_mentions.truncate(dependencies);
    }

    /// Finds the methods that the body of a class or instance defines.
    fn declare_methods(&mut self, members: &[Declaration<'a>], class: Option<GlobalId>, site: Site) -> Declared<'a> {
        let mut declared = Declared::at(site);
        for member in members {
            match member.kind {
                Surface::Function(name, _) => {
                    match (declared.get(name.text), class.and_then(|class| self.member(Namespace::Value, name, class)))
                    {
                        (Some(first), _) => self.defined_twice(name, first.span),
                        (None, Some(method)) => declared.insert(name, Reference::Global(method)),
                        (None, None) => _ = self.lost.names.insert(name.text),
                    }
                }
                Surface::Pattern(pattern, _) => {
                    self.reporter.error(
                        Code::InvalidDeclaration,
                        pattern.span,
                        "a method cannot be defined by a pattern binding",
                    );
                }
                Surface::Fixity(..) if site == Site::Instance => {
                    self.reporter.error(
                        Code::InvalidDeclaration,
                        member.span,
                        "a fixity declaration belongs with the class",
                    );
                }
                _ => {}
            }
        }
        self.pragmas(members, &mut declared);
        declared
    }

    /// The variables of a signature in `methods` scope over a body that has no signature of its own.
    fn method_bodies(
        &mut self,
        members: &[Declaration<'a>],
        declared: &Declared<'a>,
        methods: &Methods<'a>,
    ) -> Vec<Binding<'a>> {
        let resolve = |this: &mut Self| {
            let body = |member: &Declaration<'a>| {
                let Surface::Function(name, clauses) = member.kind else { return None };
                let binder = declared.binder(name);
                this.scoped(|this| {
                    if binder.is_some_and(|binder| binder.signature.is_none()) {
                        this.enter_signature(methods.get(&name.text).map(|method| method.signature));
                    }
                    this.function(member.span, name, binder, clauses)
                })
            };
            members.iter().filter_map(body).collect()
        };
        if self.reporter.has(Extension::ScopedTypeVariables) {
            resolve(self)
        } else {
            self.without_type_variables(resolve)
        }
    }

    fn normal_form(&mut self, formula: &Formula<'a>, class: GlobalId) -> Option<Vec<Vec<Name>>> {
        match *formula {
            Formula::Method(name) => Some(vec![vec![self.member(Namespace::Value, name, class)?]]),
            Formula::Any(parts) => {
                Some(parts.iter().map(|part| self.normal_form(part, class)).collect::<Option<Vec<_>>>()?.concat())
            }
            Formula::All(parts) => parts.iter().try_fold(vec![Vec::new()], |form: Vec<Vec<Name>>, part| {
                let part = self.normal_form(part, class)?;
                let longest = |form: &[Vec<Name>]| form.iter().map(Vec::len).max().unwrap_or(0);
                if (part.len() * form.len()).max(longest(&part) + longest(&form)) > MAX_ALTERNATIVES {
                    return None;
                }
                Some(form.iter().flat_map(|left| part.iter().map(move |right| [&left[..], right].concat())).collect())
            }),
        }
    }

    /// Resolves `forall binders. context => Class types`, and leaves its variables in scope. Also gives `Class types`,
    /// unless that is malformed.
    fn instance_head(&mut self, head: &surface::Type<'a>) -> (Signature<'a>, Option<(&'a Type<'a>, GlobalId)>) {
        let signature = self.open_signature(head, Place::Declaration);
        let mut body = signature.ty;
        self.enter_forall(body);
        if let TypeKind::Forall(binders, inner) = body.kind {
            self.refuse_inferred(binders);
            body = inner;
        }
        if let TypeKind::Qualified(_, inner) = body.kind {
            body = inner;
        }
        let message = match body.head().kind {
            TypeKind::Con(class) if self.globals.named(Namespace::Type, class).is_some() => {
                return (signature, self.globals.named(Namespace::Type, class).map(|id| (body, id)));
            }
            TypeKind::Error => return (signature, None),
            TypeKind::Forall(..) | TypeKind::Parenthesised(_) | TypeKind::Qualified(..) => {
                "an instance has at most one `forall` and one context; two constraints are written `(A a, B a) =>`"
            }
            _ => "expected a class followed by types",
        };
        self.reporter.error(Code::InvalidDeclaration, body.span, message);
        (signature, None)
    }

    pub(super) fn instance(
        &mut self,
        span: Span,
        overlap: Option<Overlap>,
        head: &surface::Type<'a>,
        members: &[Declaration<'a>],
    ) -> Option<InstanceDecl<'a>> {
        let (head, class) = self.instance_head(head);
        let class = class.and_then(|(ty, id)| {
            // A synonym may stand for a class, but it has no methods.
            let entity = &self.globals[id].entity;
            let valid = entity.sort == Sort::Class || (entity.sort == Sort::Synonym && members.is_empty());
            if !valid {
                self.reporter.error(
                    Code::InvalidDeclaration,
                    ty.span,
                    format!("`{}` is a {}, not a class", entity.name, entity.sort.noun()),
                );
            }
            valid.then_some(id)
        });
        let mut declared = self.declare_methods(members, class, Site::Instance);
        let mut families = Vec::new();
        for member in members {
            match member.kind {
                Surface::TypeInstance(equation) if class.is_some() => {
                    families.extend(self.equation(equation, class).map(FamilyInstance::Type))
                }
                Surface::DataInstance(left, data) if class.is_some() => {
                    families.extend(self.data_instance(member.span, left, data, class).map(FamilyInstance::Data));
                }
                Surface::Signature(names, ty) => {
                    self.reporter.require(Extension::InstanceSigs, member.span, "a type signature in an instance");
                    let signature = self.signature(ty, Place::Declaration);
                    self.attach_signature(&mut declared, names, signature);
                }
                _ => {}
            }
        }
        let methods = self.method_bodies(members, &declared, &Methods::default());
        class.map(|_| InstanceDecl {
            span,
            overlap,
            head,
            families: self.slice(&families),
            methods: self.slice(&methods),
        })
    }

    pub(super) fn standalone_deriving(
        &mut self,
        span: Span,
        strategy: Option<surface::Strategy<'a>>,
        overlap: Option<Overlap>,
        head: &surface::Type<'a>,
    ) -> Option<StandaloneDeriving<'a>> {
        let strategy = self.strategy(strategy);
        if let surface::TypeKind::Qualified([wildcard @ surface::Type { kind: surface::TypeKind::Wildcard, .. }], _) =
            head.kind
        {
            self.reporter.refuse(Extension::PartialTypeSignatures, wildcard.span);
        }
        let (head, class) = self.instance_head(head);
        // The derived code uses the constructors, so importing them is not needless.
        if let TypeKind::App(_, subject) = class?.0.kind
            && let TypeKind::Con(name) = subject.head().kind
            && let Some(id) = self.globals.named(Namespace::Type, name)
        {
            for constructor in self.globals[id].entity.members().collect::<Vec<_>>() {
                if let Some(id) = self.globals.named(Namespace::Value, constructor) {
                    self.globals[id].used = true;
                }
            }
        }
        Some(StandaloneDeriving { span, strategy, overlap, head })
    }
}
