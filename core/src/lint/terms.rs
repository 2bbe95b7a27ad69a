//! The types of terms.
//!
//! # Evidence cannot be forged by looping
//! `loop :: Int ~# Bool` is a fine term, so a coercion variable must never name a term that has not been evaluated.
//! Equalities are unlifted, which keeps them out of `letrec`, the top level and type variables. A `let`, an argument or
//! a component of that type must be a coercion, which needs no evaluation. Anything else must go through `case`.

use hfc_source::Span;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::context::{Context, JoinSignature};
use super::rule::{Checked, Rule};
use crate::effort::spend;
use crate::{
    Arg, Binder, Case, Definition, Expr, Head, Join, Literal, Pattern, Role, Shape, TyBinder, TyConBody, Type, Var,
};

fn span_of(expr: &Expr) -> Span {
    if let Expr::At(span, _) = *expr { span } else { Span::NONE }
}

fn is_evidence(expr: &Expr) -> bool {
    match expr.unlocated() {
        Expr::Cast(inner, _) => is_evidence(inner),
        other => matches!(other, Expr::Coercion(_) | Expr::Var(_)),
    }
}

/// Whether `ty.open(arguments)` is plainly `actual`. It saves building the type in the usual case.
fn opens_to(ty: Type, arguments: &[Type], actual: Type) -> bool {
    const SMALL: u32 = 32;
    match (ty.shape(), actual.shape()) {
        _ if ty.loose() == 0 => ty == actual,
        (Shape::Bound(index), _) => arguments.iter().rev().nth(index as usize) == Some(&actual),
        (Shape::Con(f, xs), Shape::Con(g, ys)) if f == g && xs.len() == ys.len() && ty.size() <= SMALL => {
            xs.iter().zip(ys).all(|(&x, &y)| opens_to(x, arguments, y))
        }
        _ => false,
    }
}

/// Code under an absurd assumption never runs, but it is still compiled, so a cast must not change a value's registers.
fn same_representation(left: Type, right: Type) -> bool {
    spend(1);
    match (left.shape(), right.shape()) {
        _ if left == right || !left.is_unlifted() && !right.is_unlifted() => true,
        (Shape::Forall(_, _, left), _) => same_representation(left, right),
        (_, Shape::Forall(_, _, right)) => same_representation(left, right),
        (Shape::Con(Head::Tuple, xs), Shape::Con(Head::Tuple, ys)) => {
            xs.len() == ys.len() && xs.iter().zip(ys).all(|(&x, &y)| same_representation(x, y))
        }
        (Shape::Con(f, _), Shape::Con(g, _)) => f == g,
        _ => false,
    }
}

impl Context<'_> {
    pub(super) fn definition(&mut self, definition: &Definition) -> Checked {
        self.check_lifted(definition.ty, Rule::Lifted, "a top-level value")?;
        self.expect(&definition.body, definition.ty, Rule::Binding, "a definition does not have its declared type")
    }

    /// Checks a term in tail position.
    fn expect(&mut self, expr: &Expr, expected: Type, rule: Rule, message: &str) -> Checked {
        let actual = self.term(expr)?;
        rule.same(expected, actual, message).map_err(|violation| violation.at(span_of(expr)))
    }

    /// Checks a term from which no enclosing join point can be reached.
    fn operand(&mut self, expr: &Expr) -> Checked<Type> {
        let depth = self.depth();
        let outer = std::mem::replace(&mut self.barrier, depth);
        let ty = self.term(expr);
        self.barrier = outer;
        ty
    }

    /// Checks an argument or a component.
    fn passed(&mut self, expr: &Expr) -> Checked<Type> {
        let ty = self.operand(expr)?;
        if ty.as_equality().is_some() && !is_evidence(expr) {
            let violation =
                Rule::Evidence.broken("a computation is passed as a coercion; `case` must evaluate it first");
            return Err(violation.with("type", ty).at(span_of(expr)));
        }
        Ok(ty)
    }

    fn right_side(&mut self, var: Var, value: &Expr) -> Checked {
        let actual = self.operand(value)?;
        if actual == var.ty {
            return Ok(());
        }
        let message = format!("`{}` does not have its declared type", var.name);
        Rule::Binding.same(var.ty, actual, &message).map_err(|violation| violation.at(span_of(value)))
    }

    fn bind_all(&mut self, binders: &[Binder]) -> Checked {
        binders.iter().try_for_each(|&binder| match binder {
            Binder::Type(binder) => self.bind_type(binder),
            Binder::Value(var) => self.value_kind(var.ty).and_then(|_| self.bind(var, None)),
        })
    }

    /// The canonical type.
    fn term(&mut self, expr: &Expr) -> Checked<Type> {
        match expr {
            Expr::At(span, inner) => self.term(inner).map_err(|violation| violation.at(*span)),
            &Expr::Var(var) => match self.local(var, Rule::Variable)? {
                local if local.join.is_none() => Ok(local.ty),
                _ => Err(Rule::Variable.broken(format!("the join point `{}` is used as a value", var.name))),
            },
            &Expr::Global(name) => self.global(name),
            &Expr::Con(name) => Ok(self.constructor(name, Rule::Global)?.1),
            Expr::Prim(prim) => Err(Rule::Primitive.broken(format!("`{}` has no arguments", prim.name()))),
            Expr::Literal(literal) => Ok(literal.ty()),
            Expr::App(function, args) => {
                let ty = if let Expr::Prim(prim) = function.unlocated() {
                    let (arity, given) = (prim.arity(), args.iter().filter_map(Arg::as_value).count());
                    if given < arity {
                        let message = format!("`{}` needs {arity} arguments, but has {given}", prim.name());
                        return Err(Rule::Primitive.broken(message));
                    }
                    prim.ty().canonical()
                } else {
                    self.operand(function)?
                };
                self.apply(ty, args)
            }
            Expr::Lambda(binders, body) => self.scoped(|context| {
                context.bind_all(binders)?;
                Ok(Type::abstracted(binders, context.operand(body)?).canonical())
            }),
            Expr::Let(binding, body) => self.scoped(|context| {
                let Var { ty, .. } = binding.var;
                if ty.as_equality().is_some() {
                    context.value_kind(ty)?;
                    let proved = matches!(binding.value.unlocated(), Expr::Coercion(_));
                    Rule::Evidence.require(proved, "`let` names a computation as a coercion; only `case` can")?;
                } else {
                    context.check_lifted(ty, Rule::Lifted, "a variable of `let`")?;
                }
                context.right_side(binding.var, &binding.value)?;
                context.bind(binding.var, None)?;
                context.term(body)
            }),
            Expr::LetRec(bindings, body) => self.scoped(|context| {
                let outside = context.depth();
                for binding in bindings {
                    context.check_lifted(binding.var.ty, Rule::Lifted, "a variable of `letrec`")?;
                    context.check_new(binding.var, outside)?;
                    context.bind(binding.var, None)?;
                }
                bindings.iter().try_for_each(|binding| context.right_side(binding.var, &binding.value))?;
                context.term(body)
            }),
            Expr::Join(join) => self.scoped(|context| context.join(join)),
            &Expr::Jump(label, ref args) => self.jump(label, args),
            Expr::Case(case) => self.case(case),
            Expr::Cast(inner, coercion) => {
                let (actual, equation) = (self.operand(inner)?, self.coercion(coercion)?);
                (Rule::Cast.same_role(Role::Representational, equation.role, "the coercion of a cast"))
                    .map_err(|violation| violation.with("actual", equation.ty()))?;
                Rule::Cast.same(equation.left, actual, "a cast does not start at the type of its term")?;
                if !same_representation(actual, equation.right) {
                    return Err(Rule::Cast.broken("a cast changes a representation").with("actual", equation.ty()));
                }
                Ok(equation.right)
            }
            Expr::Coercion(coercion) => Ok(self.coercion(coercion)?.ty()),
            Expr::Tuple(components) => {
                let types = components.iter().map(|component| self.passed(component));
                Ok(Type::con(Head::Tuple, &types.collect::<Checked<SmallVec<[Type; 4]>>>()?))
            }
            &Expr::Abort(ty) => self.value_kind(ty).map(|_| ty.canonical()),
        }
    }

    /// Checks that a group does not bind one variable twice.
    fn check_new(&mut self, var: Var, outside: u32) -> Checked {
        if self.depth_of(var).is_some_and(|depth| depth > outside) {
            return Err(Rule::Shadowing.broken(format!("one group binds `{}` twice", var.name)));
        }
        Ok(())
    }

    fn apply(&mut self, mut ty: Type, args: &[Arg]) -> Checked<Type> {
        // Instantiation is put off, so that the rest of the type is not rewritten for each argument.
        let mut pending = SmallVec::<[Type; 8]>::new();
        for arg in args {
            if matches!(ty.shape(), Shape::Bound(_) | Shape::App(..)) {
                ty = ty.open(&std::mem::take(&mut pending));
            }
            ty = match (arg, ty.shape()) {
                (&Arg::Type(argument), Shape::Forall(_, kind, body)) => {
                    self.check_type_argument(argument, kind.open(&pending), Rule::TypeArgument)?;
                    pending.push(argument.canonical());
                    body
                }
                (Arg::Value(value), Shape::Con(Head::Arrow, &[parameter, result])) => {
                    let actual = self.passed(value)?;
                    if !opens_to(parameter, &pending, actual) {
                        (Rule::Application.same(parameter.open(&pending), actual, "an argument has the wrong type"))
                            .map_err(|violation| violation.at(span_of(value)))?;
                    }
                    result
                }
                (Arg::Type(_), _) => {
                    let violation = Rule::TypeArgument.broken("a term that is not polymorphic is applied to a type");
                    return Err(violation.with("actual", ty.open(&pending)));
                }
                (Arg::Value(value), _) => {
                    let violation = Rule::Application.broken("a term that is not a function is applied to a value");
                    return Err(violation.with("actual", ty.open(&pending)).at(span_of(value)));
                }
            };
        }
        Ok(ty.open(&pending))
    }

    fn join(&mut self, join: &Join) -> Checked<Type> {
        let Some(ty) = join.points.first().map(|point| point.label.ty.canonical()) else {
            return self.term(&join.body);
        };
        self.value_kind(ty)?;
        let outside = self.depth();
        let bind_labels = |context: &mut Self| {
            join.points.iter().try_for_each(|point| {
                Rule::Join.same(ty, point.label.ty, "the join points of one group have different types")?;
                context.check_new(point.label, outside)?;
                let (ty, arity) = (Type::abstracted(&point.parameters, ty).canonical(), point.parameters.len());
                context.bind(point.label, Some(JoinSignature { ty, arity }))
            })
        };
        if join.recursive {
            bind_labels(self)?;
        }
        for point in &join.points {
            self.scoped(|context| {
                context.bind_all(&point.parameters)?;
                context.expect(&point.body, ty, Rule::Join, "a join point does not have its declared type")
            })?;
        }
        if !join.recursive {
            bind_labels(self)?;
        }
        self.expect(&join.body, ty, Rule::Join, "the body of `join` does not have the type of its join points")?;
        Ok(ty)
    }

    fn jump(&mut self, label: Var, args: &[Arg]) -> Checked<Type> {
        let local = self.local(label, Rule::Jump)?;
        let problem = match local.join {
            None => "is not a join point".to_owned(),
            Some(_) if local.depth <= self.barrier => "is not in tail position".to_owned(),
            Some(JoinSignature { arity, .. }) if arity != args.len() => format!("needs {arity} arguments"),
            Some(signature) => return self.apply(signature.ty, args),
        };
        Err(Rule::Jump.broken(format!("the jump to `{}` {problem}", label.name)))
    }

    fn case(&mut self, case: &Case) -> Checked<Type> {
        let scrutinee = self.operand(&case.scrutinee)?;
        Rule::Scrutinee.same(scrutinee, case.binder.ty, "the binder of `case` does not have the scrutinee's type")?;
        // This is checked outside the patterns, so that no existential escapes.
        self.value_kind(case.ty)?;
        self.scoped(|context| {
            context.bind(case.binder, None)?;
            case.alts.iter().try_for_each(|alt| {
                context.scoped(|context| {
                    context.pattern(&alt.pattern, scrutinee)?;
                    context.expect(&alt.body, case.ty, Rule::Alternative, "an alternative has the wrong type")
                })
            })
        })?;
        self.check_complete(case)?;
        Ok(case.ty.canonical())
    }

    fn pattern(&mut self, pattern: &Pattern, scrutinee: Type) -> Checked {
        let mismatch = |what: &str| Rule::Pattern.broken(format!("{what} cannot match")).with("scrutinee", scrutinee);
        match pattern {
            Pattern::Default => Ok(()),
            Pattern::Literal(literal @ (Literal::Int(_) | Literal::Char(_))) if literal.ty() == scrutinee => Ok(()),
            Pattern::Literal(_) => Err(mismatch("this literal")),
            Pattern::Tuple(vars) => match scrutinee.shape() {
                Shape::Con(Head::Tuple, types) if types.len() == vars.len() => {
                    vars.iter().zip(types).try_for_each(|(&var, &ty)| self.bind_field(var, ty))
                }
                _ => Err(mismatch("this tuple")),
            },
            Pattern::Con { con, existentials, fields } => {
                let (con, _) = self.constructor(*con, Rule::Pattern)?;
                let Some((_, universals)) = scrutinee.as_data().filter(|&(tycon, _)| tycon == con.tycon) else {
                    return Err(mismatch(&format!("`{}`", con.name)));
                };
                if existentials.len() != con.existentials.len() {
                    let message = format!("`{}` has {} existential types", con.name, con.existentials.len());
                    return Err(Rule::Pattern.broken(message));
                }
                let types: SmallVec<[Type; 4]> = existentials.iter().map(|binder| binder.var.into()).collect();
                for (&binder, &TyBinder { kind, .. }) in existentials.iter().zip(&con.existentials) {
                    let expected = con.instantiate(kind, universals, &types);
                    Rule::Pattern.same(expected, binder.kind, "an existential type has the wrong kind")?;
                    self.bind_type(binder)?;
                }
                let mut least = 0;
                for &(index, var) in fields {
                    if !(least..con.fields.len()).contains(&(index as usize)) {
                        let message = format!("field {index} of `{}` is out of order or does not exist", con.name);
                        return Err(Rule::Pattern.broken(message));
                    }
                    least = index as usize + 1;
                    self.bind_field(var, con.instantiate(con.fields[least - 1].ty.canonical(), universals, &types))?;
                }
                Ok(())
            }
        }
    }

    fn bind_field(&mut self, var: Var, ty: Type) -> Checked {
        if var.ty != ty {
            Rule::Pattern.same(ty, var.ty, &format!("`{}` does not have the type of its field", var.name))?;
        }
        self.bind(var, None)
    }

    /// Every pattern is known to suit the scrutinee.
    fn check_complete(&mut self, case: &Case) -> Checked {
        let (mut cons, mut literals, mut total) = (FxHashSet::default(), FxHashSet::default(), false);
        let mut defaulted = false;
        for alt in &case.alts {
            let new = match &alt.pattern {
                _ if defaulted => false,
                Pattern::Con { con, .. } => cons.insert(*con),
                Pattern::Literal(literal) => literals.insert(literal),
                Pattern::Tuple(_) => !std::mem::replace(&mut total, true),
                Pattern::Default => !std::mem::replace(&mut defaulted, true),
            };
            Rule::Complete.require(new, "an alternative repeats an earlier one, or follows the default")?;
        }
        if total || defaulted {
            return Ok(());
        }
        let tycon = case.binder.ty.as_data().map(|(name, _)| self.tycon(name)).transpose()?;
        let missing = match tycon.as_ref().map(|tycon| &tycon.body) {
            Some(TyConBody::Data(all)) => match all.iter().find(|con| !cons.contains(&con.name)) {
                Some(con) => format!("an alternative for `{}`", con.name),
                None => return Ok(()),
            },
            _ => "a default".to_owned(),
        };
        Err(Rule::Complete.broken(format!("this `case` needs {missing}")).with("scrutinee", case.binder.ty))
    }
}
