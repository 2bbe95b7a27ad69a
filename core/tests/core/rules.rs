//! Each rule of Lint, broken alone. In `files`, a line that ends `-- RULE` breaks that rule, and no other line breaks any.

use hfc_core::{
    Alt, Binder, Binding, Coercion, Definition, Expr, ModuleScope, Pattern, Proof, Role, Rule, Share, TyBinder, TyVar,
    Type, Unique, Var, lint, lint_definitions,
};
use hfc_source::{Name, Span, Symbol};

use crate::{files, read, source};

fn marked(text: &str) -> Vec<(u32, &'static str)> {
    let rule = |line: &str| Rule::ALL.iter().map(|rule| rule.name()).find(|name| line.ends_with(&format!("-- {name}")));
    (1..).zip(text.lines()).filter_map(|(number, line)| Some((number, rule(line)?))).collect()
}

#[test]
fn exactly_the_marked_lines_break_their_rules() {
    for (name, text) in files() {
        let (file, faults) = (source(&text), read(&text).lint());
        let mut found: Vec<_> = faults.iter().map(|fault| (file.position(fault.span.start).0, fault.code)).collect();
        found.sort_unstable();
        assert_eq!(found, marked(&text), "{name}: {faults:#?}");
    }
}

#[test]
fn every_rule_is_broken_by_a_test_and_is_in_the_reference() {
    let files = files();
    let broken: Vec<_> = files.iter().flat_map(|(_, text)| marked(text)).map(|(_, rule)| rule).collect();
    for &rule in Rule::ALL {
        // No text can break these two, so the tests below do.
        let built = matches!(rule, Rule::TypeVariable | Rule::Shadowing);
        assert!(built || broken.contains(&rule.name()), "nothing breaks {}", rule.name());
        assert!(include_str!("../../../docs/core.md").contains(&format!("| `{}` |", rule.name())), "{rule:?}");
    }
}

#[test]
fn an_error_gives_the_place_the_rule_and_both_types() {
    let text = "core 1\nmodule M\ndata Box a | Box a\nf : forall a. Box a -> Box a =\n  \\@a (x : Box a) -> Box @a x";
    let [fault] = &read(text).lint()[..] else { panic!("one fault is expected") };
    assert_eq!((source(text).position(fault.span.start), fault.code), ((5, 29), "tm-app"));
    assert_eq!(fault.notes, ["expected: a", "actual: Box a", "this breaks the rule tm-app of Core, in `M.f`"]);
}

#[test]
fn the_shares_of_a_module_find_each_fault_once() {
    let faults = |items: &str, count| {
        let text = format!("core 1\nmodule M\ndata U | U\n{items}");
        let (module, imports) = (read(&text).module, ModuleScope::default());
        let share = |index| lint(&module, Share { index, count }, &imports, &source(&text)).unwrap();
        (0..count).flat_map(share).map(|fault| (fault.code, fault.notes.last().unwrap().clone())).collect::<Vec<_>>()
    };
    let wrong: String = (0..7).map(|n| format!("f{n} : U = U U\n")).collect();
    assert_eq!(faults(&wrong, 1).len(), 7);
    for count in 2..10 {
        assert_eq!(faults(&wrong, count), faults(&wrong, 1));
        let twice = faults("f : U = U\ng : U = U\nh : U = U\nh : U = U\n", count);
        assert_eq!(twice.iter().map(|fault| fault.0).collect::<Vec<_>>(), ["decl-unique"]);
    }
}

/// The rule that a definition breaks by evaluating `body`, if any.
fn broken_by(body: Expr) -> Option<&'static str> {
    let ty = Type::star();
    let body = Expr::case(body.clone(), variable(body.ty(&ModuleScope::default())), ty, vec![default(Expr::Abort(ty))]);
    let (sort, inline) = Default::default();
    let definition = Definition { name: Name::new("M", "f"), ty, body, sort, inline, span: Span::NONE };
    lint_definitions([&definition], &ModuleScope::default()).first().map(|fault| fault.code)
}

fn default(body: Expr) -> Alt {
    Alt { pattern: Pattern::Default, body }
}

fn variable(ty: Type) -> Var {
    Var::fresh(Symbol::new("x"), ty)
}

fn type_binder() -> TyBinder {
    TyBinder { var: TyVar::fresh(Symbol::new("a")), kind: Type::star() }
}

#[test]
fn variables_must_be_bound_once_and_used_at_their_types() {
    let a = type_binder();
    let x = variable(a.var.into());
    let under = |body| Expr::lambda([Binder::Type(a), Binder::Value(x)], body);
    assert_eq!(broken_by(under(Expr::Var(x))), None);
    assert_eq!(broken_by(Expr::lambda([Binder::Value(x)], Expr::Var(x))), Some("ty-var"));
    assert_eq!(broken_by(Expr::lambda([Binder::Type(a)], Expr::Var(x))), Some("tm-var"));
    let retyped = Var { ty: Type::star(), ..x };
    assert_eq!(broken_by(under(Expr::Var(retyped))), Some("tm-var"));
    assert_eq!(broken_by(under(Expr::lambda([Binder::Type(a)], Expr::Var(x)))), Some("shadowing"));
    assert_eq!(broken_by(under(Expr::lambda([Binder::Value(retyped)], Expr::Var(retyped)))), Some("shadowing"));
    let twice = vec![Binding { var: x, value: Expr::Var(x), origin: None }; 2];
    assert_eq!(broken_by(under(Expr::LetRec(twice, Box::new(Expr::Var(x))))), Some("shadowing"));
}

#[test]
fn a_placeholder_is_unbound() {
    let var = TyVar { name: Symbol::new("t"), id: Unique::placeholder(0) };
    assert_eq!(broken_by(Expr::Abort(var.into())), Some("ty-var"));
}

#[test]
fn what_is_remembered_does_not_outlive_its_scope() {
    let a = type_binder();
    let open = Expr::Abort(Type::function(a.var.into(), a.var.into()));
    let closed = Expr::lambda([Binder::Type(a)], open.clone());
    assert_eq!(broken_by(Expr::Tuple(vec![closed.clone(), closed.clone()])), None);
    assert_eq!(broken_by(Expr::Tuple(vec![closed, open])), Some("ty-var"));

    let given = variable(Type::equality(Role::Nominal, Type::star(), Type::constraint()));
    let shared = Expr::Coercion(Coercion::var(given).sym());
    let bound = Expr::lambda([Binder::Value(given)], shared.clone());
    assert_eq!(broken_by(Expr::Tuple(vec![bound, shared])), Some("co-var"));
}

#[test]
fn shared_types_and_coercions_are_checked_once() {
    let a = type_binder();
    let ty = (0..200).fold(Type::from(a.var), |ty, _| Type::function(ty, ty));
    let twice = |step: Coercion, _| Coercion::new(Proof::Trans(vec![step.clone(), step]));
    let coercion = (0..200).fold(Coercion::refl(Role::Representational, ty), twice);
    assert_eq!(broken_by(Expr::lambda([Binder::Type(a)], Expr::Abort(ty).cast(coercion))), None);
}
