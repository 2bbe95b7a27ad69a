//! Pattern synonyms. Each gets a matcher, a data type for the matcher's answer, and perhaps a builder and selectors.

use std::mem::{replace, take};
use std::sync::Arc;

use hfc_core::{Coercion, DataCon, Field, Inline, Role, Shape, TyBinder, TyCon, TyConBody, Type, Var, Visibility};
use hfc_frontend::syntax::{self, Associativity, Binder, Binding, Direction, Fixity, Reference, Unit};
use hfc_source::Name;

use super::bindings::{binders_of, target_for};
use super::patterns::Binders;
use super::synthesis::Synthesis;
use super::{Generator, error_type, temporary};
use crate::constraint::{Reason, Site};
use crate::declare::{self, Member, MemberBody, SynonymScheme};
use crate::environment::{Constructor, PatternSynonym, TypeBody, TypeInfo};
use crate::evidence::ScopeId;
use crate::solve;
use crate::term::{Definition, Pattern, Target, Term, binder_types};

/// What the name of a synonym is prefixed with to name the constructor of its view. No source name has this form.
pub(crate) const MATCHED: &str = "Matched$";

/// The type of a synonym, with its arguments split off.
struct Shaped {
    scheme: SynonymScheme,
    arguments: Vec<Type>,
    scrutinee: Type,
}

/// The parts of a matcher: what it abstracts over, its pattern, and what it returns from under that pattern.
struct Matcher {
    universals: Vec<TyBinder>,
    givens: Vec<Var>,
    scope: ScopeId,
    pattern: Pattern,
    existentials: Vec<Type>,
    fields: Vec<Term>,
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn synonym_unit(&mut self, unit: &'a Unit<'a>, definitions: &mut Vec<Definition>) {
        for binding in unit.bindings {
            match binding {
                // The front end has reported the cycle.
                Binding::Synonym(_) if unit.recursive => {}
                Binding::Synonym(synonym) => {
                    let checked = match synonym.signature {
                        Some(signature) => self.check_synonym(synonym, signature),
                        None => Some(self.infer_synonym(synonym)),
                    };
                    definitions.extend(checked.map(|(shaped, matcher)| self.define_synonym(synonym, &shaped, matcher)));
                }
                _ => binders_of(binding)
                    .iter()
                    .for_each(|binder| self.declare(binder.name, target_for(binder.name, error_type()), true)),
            }
        }
    }

    fn parameter(binders: &Binders, parameter: syntax::Local) -> Option<Var> {
        binders.found.iter().find(|(name, _)| *name == Reference::Local(parameter)).map(|&(_, var)| var)
    }

    fn check_synonym(
        &mut self,
        synonym: &'a syntax::PatternSynonym<'a>,
        signature: &syntax::Signature<'_>,
    ) -> Option<(Shaped, Matcher)> {
        let scheme = declare::synonym_signature(self.cx, signature, synonym.parameters.len())?;
        let (mut arguments, mut scrutinee) = (Vec::new(), scheme.body);
        for _ in synonym.parameters {
            let (argument, rest) = scrutinee.as_function()?;
            arguments.push(argument);
            scrutinee = rest;
        }
        let (span, reason) = (synonym.pattern.span, Reason::Occurrence(synonym.name.text));
        let mark = self.mark();
        let scope = self.open(Site::Signature(Some(synonym.name.text)), signature.ty.span);
        self.cx.variables.adopt(&scheme.universals, signature.ty.span);
        self.cx.type_variables.extend(scheme.scoped.iter().copied());
        let givens = scheme.required.iter().map(|&constraint| self.given(constraint)).collect();
        let mut binders = Binders::default();
        let pattern = self.pattern(synonym.pattern, scrutinee, &mut binders);
        let existentials = self.cx.variables.fresh_for(&scheme.existentials);
        let witnessed = |ty: &Type| ty.substitute_binders(&scheme.existentials, &existentials);
        let mut fields: Vec<Term> =
            scheme.provided.iter().map(|ty| Term::Var(self.want(witnessed(ty), span, reason))).collect();
        for (&parameter, ty) in synonym.parameters.iter().zip(&arguments) {
            let found = Self::parameter(&binders, parameter);
            fields.push(
                found.map_or(Term::Error, |var| self.subsume(Term::Var(var), var.ty, witnessed(ty), span, reason)),
            );
        }
        self.restore(mark);
        let matcher = Matcher { universals: scheme.universals.clone(), givens, scope, pattern, existentials, fields };
        Some((Shaped { scheme, arguments, scrutinee }, matcher))
    }

    /// The synonym provides all that its pattern does.
    fn infer_synonym(&mut self, synonym: &'a syntax::PatternSynonym<'a>) -> (Shaped, Matcher) {
        let outer = take(&mut self.wanted);
        self.cx.variables.level.0 += 1;
        let (mark, scrutinee, mut binders) = (self.mark(), self.fresh(), Binders::default());
        let pattern = self.pattern(synonym.pattern, scrutinee, &mut binders);
        let opened = self.frames[mark.frames..].iter().map(|frame| &frame.implication);
        let existentials: Vec<TyBinder> = opened.clone().flat_map(|implication| implication.skolems.clone()).collect();
        let provided: Vec<Var> = opened.flat_map(|implication| implication.givens.clone()).collect();
        self.restore(mark);
        self.cx.variables.level.0 -= 1;

        let (mut fields, provided): (Vec<Term>, Vec<Type>) =
            provided.into_iter().map(|given| self.boxed_given(given)).unzip();
        let parameters = synonym.parameters.iter().map(|&parameter| Self::parameter(&binders, parameter));
        let (values, arguments): (Vec<Term>, Vec<Type>) =
            parameters.map(|found| found.map_or((Term::Error, scrutinee), |var| (Term::Var(var), var.ty))).unzip();
        fields.extend(values);
        let types = [&[scrutinee], arguments.as_slice(), &provided].concat();
        let group = solve::Group {
            name: synonym.name.text,
            span: synonym.span,
            types: &types,
            restricted: false,
            touchable: self.touchable,
        };
        let wanted = replace(&mut self.wanted, outer);
        let solve::Generalised { binders: universals, givens, scope, residual } =
            solve::generalise(self.cx, &group, wanted);
        self.wanted.implications.push(residual);

        let variables = &mut self.cx.variables;
        let existentials: Vec<TyBinder> =
            existentials.into_iter().map(|binder| variables.zonk_binder(binder)).collect();
        let mut zonk = |types: Vec<Type>| types.into_iter().map(|ty| variables.zonk(ty)).collect::<Vec<Type>>();
        let (arguments, provided, scrutinee) = (zonk(arguments), zonk(provided), zonk(vec![scrutinee])[0]);
        let scheme = SynonymScheme {
            universals: universals.clone(),
            inferred: universals.len(),
            required: givens.iter().map(|given| given.ty).collect(),
            existentials: existentials.clone(),
            provided,
            body: Type::functions(&arguments, scrutinee),
            scoped: Vec::new(),
        };
        let matcher = Matcher { universals, givens, scope, pattern, existentials: binder_types(&existentials), fields };
        (Shaped { scheme, arguments, scrutinee }, matcher)
    }

    /// A given as a dictionary, even if it is a bare coercion.
    fn boxed_given(&mut self, given: Var) -> (Term, Type) {
        let ty = solve::boxed(self.cx, given.ty);
        match ty
            .as_data()
            .filter(|_| ty != given.ty)
            .and_then(|(name, arguments)| Some((self.cx.environment.class(name)?, arguments)))
        {
            Some((class, arguments)) => (
                Term::Con(class.constructor)
                    .apply_types(arguments)
                    .apply_values([Term::Coercion(Coercion::var(given))]),
                ty,
            ),
            None => (Term::Var(given), ty),
        }
    }

    fn define_synonym(
        &mut self,
        synonym: &'a syntax::PatternSynonym<'a>,
        shaped: &Shaped,
        matcher: Matcher,
    ) -> Definition {
        let (name, scheme) = (synonym.name, &shaped.scheme);
        let visibility =
            |position| if position < scheme.inferred { Visibility::Inferred } else { Visibility::Specified };
        let binders = [scheme.universals.as_slice(), &scheme.existentials].concat();
        let context = [scheme.required.as_slice(), &scheme.provided].concat();
        let signature = Type::forall_with(&binders, visibility, Type::qualified(&context, scheme.body));
        let (unmatched, matched) = self.declare_view(synonym, shaped, signature);

        let (universals, view) = (binder_types(&matcher.universals), matched.result);
        let success = Term::Con(matched.name())
            .apply_types(&universals)
            .apply_types(&matcher.existentials)
            .apply_values(matcher.fields);
        let failure = Term::Con(unmatched).apply_types(&universals);
        let (scrutinee, ty) = (temporary(shaped.scrutinee), Type::function(shaped.scrutinee, view));
        let body = Term::test((Term::Var(scrutinee), scrutinee.ty), matcher.pattern, success, Some(failure), view);
        let value = Term::lambda(
            &matcher.universals,
            &matcher.givens,
            Term::lambda(&[], &[scrutinee], body).scoped(matcher.scope, ty),
        );
        let matcher = (
            name.sibling(&format!("$match${name}")),
            Type::forall(&scheme.universals, Type::qualified(&scheme.required, ty)),
        );

        let member = |name, binders, context, ty, body| Member {
            name,
            span: synonym.span,
            binders,
            scoped: scheme.scoped.clone(),
            context,
            ty,
            body,
            derived: None,
        };
        let builder = self.builder_binding(synonym).map(|binding| {
            let builder = name.sibling(&format!("$build${name}"));
            self.members.push(member(builder, binders, context, scheme.body, MemberBody::Binding(binding)));
            (builder, signature)
        });
        for (&field, &argument) in synonym.fields.iter().zip(&shaped.arguments) {
            self.cx.environment.own.fields.insert(field.text, vec![name]);
            if !scheme.existentials.iter().any(|binder| argument.mentions(binder.var)) {
                let ty = Type::function(shaped.scrutinee, argument);
                let whole = Type::forall_with(&scheme.universals, visibility, Type::qualified(&scheme.required, ty));
                self.cx.environment.own.values.insert(field.text, whole);
                self.members.push(member(
                    field,
                    scheme.universals.clone(),
                    scheme.required.clone(),
                    ty,
                    MemberBody::Selector,
                ));
            }
        }
        self.cx.environment.own.synonyms.insert(name.text, Arc::new(PatternSynonym { matcher, matched, builder }));
        Definition { target: Target::Global(matcher.0, matcher.1), span: synonym.span, inline: Inline::Default, value }
    }

    /// Declares `data View universals = Unmatched | forall existentials. provided => Matched arguments`.
    fn declare_view(
        &mut self,
        synonym: &syntax::PatternSynonym<'_>,
        shaped: &Shaped,
        signature: Type,
    ) -> (Name, Arc<Constructor>) {
        let (name, scheme) = (synonym.name, &shaped.scheme);
        let [view, unmatched, matched] =
            ["View$", "Unmatched$", MATCHED].map(|prefix| name.sibling(&format!("{prefix}{name}")));
        let kind = scheme.universals.iter().rfold(Type::star(), |kind, binder| {
            if kind.mentions(binder.var) { Type::forall(&[*binder], kind) } else { Type::function(binder.kind, kind) }
        });
        let core = |name, tag, existentials: &[TyBinder], fields: Vec<Field>| {
            Arc::new(DataCon {
                name,
                tycon: view,
                tag,
                universals: scheme.universals.clone(),
                existentials: existentials.to_vec(),
                fields,
            })
        };
        let fields = scheme.provided.iter().chain(&shaped.arguments).map(|&ty| Field { ty, strict: false }).collect();
        let constructors = [core(unmatched, 0, &[], Vec::new()), core(matched, 1, &scheme.existentials, fields)];
        let count = (scheme.universals.len() + scheme.existentials.len()) as u32;
        let constructor = Arc::new(Constructor {
            core: Arc::clone(&constructors[1]),
            equalities: 0,
            dictionaries: scheme.provided.len(),
            signature,
            arguments: (0..count).rev().map(|index| Type::new(Shape::Bound(index))).collect(),
            datatype_context: Vec::new(),
            result: Type::data(view, &binder_types(&scheme.universals)),
            instance_axiom: None,
            labels: synonym.fields.to_vec(),
            record: !synonym.fields.is_empty(),
            infix: false,
            fixity: Fixity { associativity: Associativity::Left, precedence: 9 },
        });
        let roles = vec![Role::Nominal; scheme.universals.len()];
        let info = TypeInfo { name: view, kind, roles: roles.clone(), body: TypeBody::Data(vec![unmatched, matched]) };
        self.cx.environment.own.types.insert(view.text, Arc::new(info));
        self.tycons.push(Arc::new(TyCon { name: view, kind, roles, body: TyConBody::Data(constructors.to_vec()) }));
        (unmatched, constructor)
    }

    fn builder_binding(&mut self, synonym: &'a syntax::PatternSynonym<'a>) -> Option<&'a Binding<'a>> {
        let (name, span) = (synonym.name, synonym.span);
        let make = Synthesis { arena: self.cx.arena, span };
        let clauses = match synonym.direction {
            Direction::MatchOnly => return None,
            Direction::Explicit(clauses) => clauses,
            Direction::Implicit => {
                let body = make.invert(synonym.pattern, synonym.parameters).unwrap_or_else(|part| {
                    let message =
                        format!("`{name}` is declared with `=`, but no expression builds what this pattern matches");
                    self.cx.report(
                        hfc_source::Diagnostic::error("uninvertible-synonym", part, message)
                            .fix("declare it with `<-`", Vec::new()),
                    );
                    make.expr(syntax::ExprKind::Error)
                });
                make.slice(vec![
                    make.clause(synonym.parameters.iter().map(|&parameter| make.binder(parameter)).collect(), body),
                ])
            }
        };
        let binder = Binder { span, name: Reference::Global(name), signature: None, inline: syntax::Inline::Default };
        Some(self.cx.arena.alloc(Binding::Function { span, binder, clauses }))
    }
}
