//! The heads of type declarations; data types, synonyms and families.

use hfc_source::{Name, Span, Warning};

use super::Resolver;
use super::fixity::DEFAULT;
use super::globals::GlobalId;
use super::types::Place;
use crate::Extension;
use crate::exports::Namespace;
use crate::report::Code;
use crate::surface::{self, FamilyPatterns, Head, Ident, TypeKind as Surface};
use crate::syntax::{
    ConstructorDecl, DataDecl, DataDefinition, DataInstance, Deriving, Equation, FamilyDecl, FamilySort, FieldDecl,
    Local, Strategy, SynonymDecl, Type, TypeBinder, TypeHead, TypeKind,
};

/// The resolved left side of a family instance.
struct Left<'a> {
    family: Option<Name>,
    implicit: &'a [Local],
    binders: &'a [TypeBinder<'a>],
    ty: &'a Type<'a>,
    kind: Option<&'a Type<'a>>,
}

/// Splits off an outermost kind annotation, whose variables the left side of a declaration binds.
fn split_annotation<'t, 'a>(ty: &'t surface::Type<'a>) -> (&'t surface::Type<'a>, Option<&'t surface::Type<'a>>) {
    match ty.without_parentheses().kind {
        Surface::Annotated(inner, kind) => (inner, Some(kind)),
        _ => (ty, None),
    }
}

impl<'a> Resolver<'a, '_> {
    /// Leaves the head's variables in scope. Any that are in scope already are those of an enclosing class.
    pub(super) fn type_head(
        &mut self,
        name: Name,
        head: &Head<'a>,
        result_kind: Option<&surface::Type<'a>>,
    ) -> TypeHead<'a> {
        let first = self.locals.count();
        let (implicit, (parameters, result_kind)) = self.quantifying(true, |this| {
            let mut of_class: Vec<(Local, Span)> = Vec::new();
            let parameters = this.each(head.parameters, |this, &surface::TypeBinder { span, name, kind, inferred }| {
                let kind = kind.map(|kind| this.type_ref(kind, Place::Kind));
                let var = match this.type_variables.get(name.text) {
                    Some(outer) if outer.id < first => {
                        if let Some(&(_, earlier)) = of_class.iter().find(|(other, _)| *other == outer) {
                            this.bound_twice(name, earlier);
                        }
                        of_class.push((outer, span));
                        outer
                    }
                    Some(early) if this.is_implicit(early) => {
                        let error = Code::NotInScope.at(
                            this.locals[early].span,
                            format!("the type variable `{name}` is used before it is bound"),
                        );
                        this.reporter.push(error.label(name.span, "it is bound here"));
                        this.bind_type_variable(name, first)
                    }
                    _ => this.bind_type_variable(name, first),
                };
                TypeBinder { span, var, kind, inferred }
            });
            (parameters, result_kind.map(|kind| this.type_ref(kind, Place::Kind)))
        });
        TypeHead { span: head.span, name, implicit, parameters, result_kind, signature: None, roles: None }
    }

    pub(super) fn data(&mut self, span: Span, name: Name, head: &Head<'a>, data: &surface::Data<'a>) -> DataDecl<'a> {
        DataDecl { span, head: self.type_head(name, head, data.kind), definition: self.data_definition(data) }
    }

    pub(super) fn synonym(
        &mut self,
        span: Span,
        name: Name,
        head: &Head<'a>,
        body: &surface::Type<'a>,
    ) -> SynonymDecl<'a> {
        let (inner, kind) = split_annotation(body);
        let mut head = self.type_head(name, head, kind);
        let kind = head.result_kind.take();
        SynonymDecl { span, head, body: self.annotated(body.span, inner, kind) }
    }

    fn annotated(&mut self, span: Span, inner: &surface::Type<'a>, kind: Option<&'a Type<'a>>) -> &'a Type<'a> {
        let inner = self.type_ref(inner, Place::Declaration);
        kind.map_or(inner, |kind| self.alloc(Type { span, kind: TypeKind::Annotated(inner, kind) }))
    }

    fn data_definition(&mut self, data: &surface::Data<'a>) -> DataDefinition<'a> {
        let context = self.types(data.context, Place::Declaration);
        if let (Some(constraint), Some(surface::Constructor { result: Some(_), .. })) =
            (context.first(), data.constructors.first())
        {
            self.reporter.error(
                Code::InvalidDeclaration,
                constraint.span,
                "a data type in GADT syntax cannot have a context",
            );
        }
        let constructors: Vec<_> =
            data.constructors.iter().filter_map(|each| self.constructor(each, data.newtype)).collect();
        // Deriving happens after all types are declared, so it adds no dependencies.
        let dependencies = self.type_mentions.len();
        let mut derivings = Vec::new();
        for &(strategy, classes) in data.derivings {
            if let (None, [class, ..]) = (strategy, classes) {
                self.reporter.warn(
                    Warning::MissingDerivingStrategies,
                    class.span,
                    "this `deriving` clause names no strategy",
                );
            }
            self.scoped(|this| {
                let strategy = this.strategy(strategy);
                derivings.extend(
                    classes
                        .iter()
                        .map(|class| Deriving { strategy, class: *this.signature(class, Place::Declaration) }),
                );
            });
        }
        self.type_mentions.truncate(dependencies);
        DataDefinition {
            newtype: data.newtype,
            context,
            constructors: self.slice(&constructors),
            derivings: self.slice(&derivings),
        }
    }

    /// Leaves the variables of a `via` type in scope.
    pub(super) fn strategy(&mut self, strategy: Option<surface::Strategy<'a>>) -> Option<Strategy<'a>> {
        Some(match strategy? {
            surface::Strategy::Stock => Strategy::Stock,
            surface::Strategy::Newtype => Strategy::Newtype,
            surface::Strategy::Anyclass => Strategy::Anyclass,
            surface::Strategy::Via(ty) => {
                let signature = self.open_signature(ty, Place::Declaration);
                self.enter_forall(signature.ty);
                Strategy::Via(signature)
            }
        })
    }

    fn constructor(&mut self, constructor: &surface::Constructor<'a>, newtype: bool) -> Option<ConstructorDecl<'a>> {
        let name = self.defined(Namespace::Value, constructor.name)?;
        let fixity = self.globals.named(Namespace::Value, name).and_then(|id| self.globals[id].entity.fixity);
        let gadt = constructor.result.is_some();
        let resolve = |this: &mut Self| {
            let (implicit, (binders, context, fields, result)) =
                this.quantifying(gadt && constructor.binders.is_none(), |this| {
                    (
                        this.type_binders(constructor.binders.unwrap_or_default(), Place::Declaration),
                        this.types(constructor.context, Place::Declaration),
                        this.each(constructor.fields, |this, field| this.field_declaration(field, newtype)),
                        constructor.result.map(|result| this.type_ref(result, Place::Declaration)),
                    )
                });
            let surface::Constructor { span, record, infix, .. } = *constructor;
            // GADT syntax has no infix form, so a fixity declaration stands in for it.
            let infix = infix || (gadt && !record && fields.len() == 2 && fixity.is_some() && name.text.is_operator());
            ConstructorDecl {
                span,
                name,
                implicit,
                binders,
                context,
                fields,
                result,
                record,
                infix,
                fixity: fixity.unwrap_or(DEFAULT),
            }
        };
        Some(if gadt { self.without_type_variables(resolve) } else { self.scoped(resolve) })
    }

    fn field_declaration(&mut self, field: &surface::Field<'a>, newtype: bool) -> FieldDecl<'a> {
        let by_default = !newtype && self.reporter.has(Extension::StrictData);
        let (strict, ty) = match field.ty.kind {
            Surface::Strict(inner) => (true, inner),
            Surface::Lazy(inner) => {
                self.reporter.require(Extension::StrictData, field.ty.span, "marking a field as lazy");
                (false, inner)
            }
            Surface::Unpacked(inner) => (by_default, inner),
            _ => (by_default, field.ty),
        };
        FieldDecl {
            span: field.label.map_or(field.ty.span, |label| label.span.to(field.ty.span)),
            label: field.label.map(|label| self.label(label)),
            strict,
            ty: self.type_ref(ty, Place::Declaration),
        }
    }

    /// Each definition of a contested label gets a name of its own, so that the type checker sees no clash.
    fn label(&self, label: Ident) -> Name {
        let name = Name { module: self.globals.module, text: label.text };
        match self.globals.own(Namespace::Value, label.text) {
            Some((id, _)) if self.globals[id].contested => name.sibling(&format!("{label}${}", label.span.start)),
            _ => name,
        }
    }

    pub(super) fn family(&mut self, span: Span, name: Name, family: &surface::Family<'a>) -> FamilyDecl<'a> {
        let (head, injective) =
            self.scoped(|this| (this.type_head(name, &family.head, family.kind), this.injectivity(family)));
        let sort = match family.equations {
            Some(equations) => {
                let equations: Vec<_> =
                    equations.iter().filter_map(|equation| self.closed_equation(name, equation)).collect();
                FamilySort::Closed(self.slice(&equations))
            }
            None if family.data => FamilySort::Data,
            None => FamilySort::Open,
        };
        FamilyDecl { span, head, sort, injective }
    }

    fn injectivity(&mut self, family: &surface::Family<'a>) -> &'a [Local] {
        let Some(result) = family.result else { return &[] };
        if let Some(other) = self.type_variables.get(result.text) {
            self.bound_twice(result, self.locals[other].span);
        }
        let Some((determining, determined)) = family.injectivity else { return &[] };
        if determining.text != result.text {
            self.reporter.error(
                Code::InvalidDeclaration,
                determining.span,
                format!("expected the name of the result, `{result}`"),
            );
        }
        self.mentioned_variables(determined)
    }

    pub(super) fn mentioned_variables(&mut self, names: &[Ident]) -> &'a [Local] {
        let variables: Vec<Local> = names.iter().filter_map(|&name| self.type_variable(name)).collect();
        self.slice(&variables)
    }

    fn closed_equation(&mut self, family: Name, equation: &surface::Equation<'a>) -> Option<Equation<'a>> {
        let equation = self.equation(equation, None)?;
        if equation.family != family {
            self.reporter.error(
                Code::InvalidDeclaration,
                equation.left.span,
                format!("each equation here must define `{family}`"),
            );
            return None;
        }
        Some(equation)
    }

    /// Leaves the variables of the patterns in scope. In a class or an instance, the family must belong to `class`.
    fn family_left(
        &mut self,
        left: &FamilyPatterns<'a>,
        kind: Option<&surface::Type<'a>>,
        class: Option<GlobalId>,
    ) -> Option<Left<'a>> {
        if let Some(class) = class {
            self.associated_family = Some((left.family.span, self.member(Namespace::Type, left.family, class)?));
        }

        let (implicit, (binders, ty, kind)) = self.quantifying(left.binders.is_none(), |this| {
            let binders = this.type_binders(left.binders.unwrap_or_default(), Place::Declaration);
            this.refuse_inferred(binders);
            (binders, this.type_ref(left.ty, Place::Argument), kind.map(|kind| this.type_ref(kind, Place::Kind)))
        });
        self.associated_family = None;
        let family = match ty.head().kind {
            TypeKind::Con(family) => Some(family),
            TypeKind::Error => None,
            _ => {
                self.reporter.error(
                    Code::InvalidDeclaration,
                    ty.span,
                    "expected the name of a family followed by types",
                );
                None
            }
        };
        Some(Left { family, implicit, binders, ty, kind })
    }

    pub(super) fn equation(
        &mut self,
        equation: &surface::Equation<'a>,
        class: Option<GlobalId>,
    ) -> Option<Equation<'a>> {
        self.scoped(|this| {
            let (inner, kind) = split_annotation(equation.right);
            let Left { family, implicit, binders, ty, kind } = this.family_left(&equation.left, kind, class)?;
            let right = this.annotated(equation.right.span, inner, kind);
            Some(Equation { span: equation.span, family: family?, implicit, binders, left: ty, right })
        })
    }

    pub(super) fn data_instance(
        &mut self,
        span: Span,
        left: &FamilyPatterns<'a>,
        data: &surface::Data<'a>,
        class: Option<GlobalId>,
    ) -> Option<&'a DataInstance<'a>> {
        self.scoped(|this| {
            let Left { family, implicit, binders, ty, kind } = this.family_left(left, data.kind, class)?;
            let definition = this.data_definition(data);
            Some(this.alloc(DataInstance {
                span,
                family: family?,
                implicit,
                binders,
                left: ty,
                result_kind: kind,
                definition,
            }))
        })
    }
}
