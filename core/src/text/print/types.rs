//! Types and coercions, as shared nodes.

use hfc_source::{KNOWN, Name, Symbol};
use rustc_hash::FxHashSet;

use super::closure::Reference;
use super::layout::{Node, NodeId, Op, Precedence, keyword, plain, styled};
use super::names::vary;
use super::{Annotation, Printer, Style};
use crate::text::spelling::{Place, quoted, role_letter};
use crate::{Coercion, Head, Proof, Role, Shape, Theory, TyBinder, TyVar, Type};

type Form = (Precedence, Vec<Op>);

pub(super) fn equality_sign(role: Role) -> Op {
    styled(Style::Type, &format!("~{}", role_letter(role)))
}

fn role_suffix(role: Role) -> Op {
    styled(Style::Coercion, &format!("/{}", role_letter(role)))
}

/// Adds a tick to the name of a constructor.
pub(super) fn ticked(name: Op) -> Op {
    let Op::Text(style, text) = name else { return name };
    // `'A'` would be a character.
    let bare = text.chars().nth(1) != Some('\'');
    styled(style, &format!("'{}", if bare { text.to_owned() } else { quoted(text.as_bytes(), '`') }))
}

fn applied(precedence: Precedence, mut head: Vec<Op>, args: Vec<Op>) -> Form {
    head.extend(args.into_iter().flat_map(|arg| [Op::Fill, arg]));
    (precedence, head)
}

/// Types.
impl Printer<'_> {
    pub(super) fn ty(&mut self, ty: Type, precedence: Precedence) -> Op {
        let key = ty.identity();
        let known = if ty.has_variables() { self.open_types.get(&key) } else { self.closed_types.get(&key) };
        let id = known.copied().unwrap_or_else(|| {
            let (precedence, ops) = self.type_form(ty);
            let id = self.nodes.add(Node { is_type: true, precedence, ops });
            _ = if ty.has_variables() { self.open_types.insert(key, id) } else { self.closed_types.insert(key, id) };
            id
        });
        Op::Shared(id, precedence)
    }

    fn type_variable(&mut self, var: TyVar) -> Symbol {
        let source =
            if var.id.placeholder_index().is_some() { Symbol::new(&format!("?{}", var.name)) } else { var.name };
        self.type_variables.mention(var, source)
    }

    /// Binds a variable of a term or a declaration.
    pub(super) fn type_binder(&mut self, binder: TyBinder) -> Vec<Op> {
        let (declared, home) = (&self.declared, self.home);
        let reserved = |name| declared.resolve_type(home, name).is_some();
        let name = self.type_variables.bind(binder.var, binder.var.name, reserved);
        self.kinded(name, binder.kind)
    }

    fn kinded(&mut self, name: Symbol, kind: Type) -> Vec<Op> {
        let name = Op::Text(Style::Type, self.spell(name, Place::Type));
        if kind == Type::star() {
            return vec![name];
        }
        vec![Op::Begin(2), plain("("), name, plain(" : "), self.ty(kind, Precedence::Any), plain(")"), Op::End]
    }

    /// `forall binders.`
    pub(super) fn quantifier(
        &mut self,
        binders: &[TyBinder],
        bind: impl FnMut(&mut Self, TyBinder) -> Vec<Op>,
    ) -> Vec<Op> {
        let (mut ops, mut bind) = (vec![Op::Begin(2), keyword("forall")], bind);
        binders.iter().for_each(|&binder| ops.extend([Op::Fill].into_iter().chain(bind(self, binder))));
        ops.extend([plain("."), Op::End]);
        ops
    }

    pub(super) fn head(&mut self, head: Head) -> Op {
        match head {
            Head::Data(name) | Head::Family(name) => self.reference(Reference::Type(name)),
            Head::Promoted(name) => ticked(self.reference(Reference::Promoted(name))),
            Head::Arrow => Op::Text(Style::Type, "(->)"),
            Head::FatArrow => Op::Text(Style::Type, "(=>)"),
            Head::Tuple => Op::Text(Style::Type, "(#)"),
            Head::Equality(role) => styled(Style::Type, &format!("(~{})", role_letter(role))),
            Head::Nat(digits) => Op::Text(Style::Literal, digits.as_str()),
            Head::Text(text) => styled(Style::Literal, &quoted(text.as_str().as_bytes(), '"')),
        }
    }

    fn enclosed(&mut self, open: &'static str, types: &[Type], close: &'static str) -> Form {
        let mut ops = vec![plain(open)];
        for (index, &ty) in types.iter().enumerate() {
            ops.extend([plain(","), Op::Fill].into_iter().filter(|_| index > 0));
            ops.push(self.ty(ty, Precedence::Any));
        }
        ops.push(plain(close));
        (Precedence::Atom, ops)
    }

    fn type_form(&mut self, ty: Type) -> Form {
        let is_tuple = |name: Name, length: usize| length > 1 && name == KNOWN.tuple(length);
        match ty.shape() {
            Shape::Var(var) => {
                let name = self.type_variable(var);
                (Precedence::Atom, vec![Op::Text(Style::Type, self.spell(name, Place::Type))])
            }
            Shape::Bound(index) => (Precedence::Atom, vec![styled(Style::Type, &format!("^{index}"))]),
            Shape::Alias(_, _, expansion) => self.type_form(expansion),
            Shape::Con(head @ (Head::Arrow | Head::FatArrow), &[parameter, result]) => {
                let (parameter, arrow) = (self.ty(parameter, Precedence::Infix), plain(arrow(head)));
                let ops = [Op::Begin(2), parameter, Op::End, Op::Fill, arrow, plain(" ")];
                (Precedence::Arrow, [&ops[..], &[self.ty(result, Precedence::Arrow)]].concat())
            }
            Shape::Con(Head::Equality(role), &[left, right]) => {
                let [left, right] = [left, right].map(|side| self.ty(side, Precedence::Prefix));
                (Precedence::Infix, vec![left, Op::Line, equality_sign(role), plain(" "), right])
            }
            Shape::Con(Head::Tuple, []) => (Precedence::Atom, vec![plain("(# #)")]),
            Shape::Con(Head::Tuple, components) => self.enclosed("(# ", components, " #)"),
            Shape::Con(Head::Data(name), element @ [_]) if name == KNOWN.list => self.enclosed("[", element, "]"),
            Shape::Con(Head::Data(name), args) if is_tuple(name, args.len()) => self.enclosed("(", args, ")"),
            Shape::Con(head, []) => (Precedence::Atom, vec![self.head(head)]),
            Shape::Con(head, args) => {
                let args = args.iter().map(|&arg| self.ty(arg, Precedence::Atom)).collect();
                applied(Precedence::Application, vec![self.head(head)], args)
            }
            Shape::App(function, argument) => {
                let function = self.ty(function, Precedence::Application);
                applied(Precedence::Application, vec![function], vec![self.ty(argument, Precedence::Atom)])
            }
            Shape::Forall(..) => self.forall(ty),
        }
    }

    /// The binders avoid only the type's own free variables, so that a type reads alike wherever it stands.
    fn forall(&mut self, ty: Type) -> Form {
        let mut taken: FxHashSet<Symbol> = ty.free_variables().into_iter().map(|var| self.type_variable(var)).collect();
        let ((binders, body), mut suffix) = (ty.open_foralls(), 0);
        let mut ops = self.quantifier(&binders, |printer, binder| {
            let clashes = |name| taken.contains(&name) || printer.declared.resolve_type(printer.home, name).is_some();
            let name = vary(binder.var.name, &mut suffix, clashes);
            taken.insert(name);
            printer.type_variables.assign(binder.var, name);
            printer.kinded(name, binder.kind)
        });
        ops.extend([plain(" "), self.ty(body, Precedence::Arrow)]);
        (Precedence::Arrow, ops)
    }

    /// `@type`
    pub(super) fn type_argument(&mut self, ty: Type) -> [Op; 4] {
        [Op::Begin(0), Op::Text(Style::Type, "@"), self.ty(ty, Precedence::Atom), Op::End]
    }
}

fn arrow(head: Head) -> &'static str {
    if head == Head::Arrow { "->" } else { "=>" }
}

/// Coercions.
impl Printer<'_> {
    pub(super) fn coercion(&mut self, coercion: &Coercion, precedence: Precedence) -> Op {
        let id = self.coercions.get(&coercion.identity()).copied().unwrap_or_else(|| {
            let form = self.coercion_form(coercion.proof());
            let id = self.coercion_node(form);
            if coercion.is_shared() {
                self.coercions.insert(coercion.identity(), id);
            }
            id
        });
        Op::Shared(id, precedence)
    }

    fn coercion_node(&mut self, (precedence, ops): Form) -> NodeId {
        self.nodes.add(Node { is_type: false, precedence, ops })
    }

    fn prefix(&mut self, head: Vec<Op>, args: &[Coercion]) -> Form {
        applied(Precedence::Prefix, head, args.iter().map(|arg| self.coercion(arg, Precedence::Atom)).collect())
    }

    fn annotated_name(&mut self, annotation: Annotation, name: Op) -> Vec<Op> {
        self.open(annotation).map_or(vec![name], |open| vec![open, name, Op::Close])
    }

    fn coercion_form(&mut self, proof: &Proof) -> Form {
        let one = std::slice::from_ref;
        match proof {
            &Proof::Refl(role, ty) => {
                let [open, close] = ["<", ">"].map(|text| Op::Text(Style::Coercion, text));
                let ops = [open, self.ty(ty, Precedence::Any), close];
                (Precedence::Atom, ops.into_iter().chain((role != Role::Nominal).then(|| role_suffix(role))).collect())
            }
            &Proof::Var(var) => {
                let name = self.variables.mention(var, var.name);
                let name = Op::Text(Style::Coercion, self.spell(name, Place::Coercion));
                (Precedence::Atom, self.annotated_name(Annotation::Local(var), name))
            }
            Proof::Sym(inner) => self.prefix(vec![keyword("sym")], one(inner)),
            Proof::Sub(inner) => self.prefix(vec![keyword("sub")], one(inner)),
            Proof::Left(inner) => self.prefix(vec![keyword("left")], one(inner)),
            Proof::Right(inner) => self.prefix(vec![keyword("right")], one(inner)),
            Proof::Nth(index, inner) => {
                self.prefix(vec![keyword("nth "), styled(Style::Literal, &index.to_string())], one(inner))
            }
            Proof::Trans(steps) => self.chain(steps),
            &Proof::Con(role, head @ (Head::Arrow | Head::FatArrow), ref args) if args.len() == 2 => {
                let parameter = self.coercion(&args[0], Precedence::Prefix);
                let result = self.coercion(&args[1], Precedence::Arrow);
                let arrow = Op::Text(Style::Coercion, arrow(head));
                (Precedence::Arrow, vec![parameter, Op::Fill, arrow, role_suffix(role), plain(" "), result])
            }
            &Proof::Con(role, head, ref args) => {
                let head = self.head(head);
                self.prefix(vec![head, role_suffix(role)], args)
            }
            Proof::App(function, argument) => {
                let function = self.coercion(function, Precedence::Application);
                applied(Precedence::Application, vec![function], vec![self.coercion(argument, Precedence::Atom)])
            }
            &Proof::Instantiate(ref inner, argument) => {
                let inner = [self.coercion(inner, Precedence::Application), Op::Fill];
                (Precedence::Application, [&inner[..], &self.type_argument(argument)].concat())
            }
            &Proof::Forall(binder, ref body) => self.scoped(|printer| {
                let mut ops = printer.quantifier(&[binder], Self::type_binder);
                ops.extend([plain(" "), printer.coercion(body, Precedence::Arrow)]);
                (Precedence::Arrow, ops)
            }),
            &Proof::Phantom(left, right) => {
                let sides = [left, right].map(|side| self.ty(side, Precedence::Atom));
                applied(Precedence::Prefix, vec![keyword("phantom")], sides.into())
            }
            &Proof::Axiom(name, index, ref types) => {
                let reference = self.reference(Reference::Axiom(name));
                let mut ops = self.annotated_name(Annotation::Axiom(name), reference);
                if index > 0 || self.scope.axiom(name).is_some_and(|axiom| axiom.branches.len() > 1) {
                    ops.push(styled(Style::Coercion, &format!("[{index}]")));
                }
                types.iter().for_each(|&ty| ops.extend([Op::Fill].into_iter().chain(self.type_argument(ty))));
                (if types.is_empty() { Precedence::Axiom } else { Precedence::Prefix }, ops)
            }
            &Proof::Theory(theory, left, right, ref premises) => {
                let word = keyword(if theory == Theory::Literals { "literals " } else { "units " });
                let claim = self.ty(Type::equality(Role::Nominal, left, right), Precedence::Atom);
                self.prefix(vec![word, claim], premises)
            }
        }
    }

    /// A chain is printed as if it nested to the left, which is how chains grow and how they share their starts.
    fn chain(&mut self, steps: &[Coercion]) -> Form {
        let Some((first, rest)) = steps.split_first() else { return (Precedence::Atom, vec![plain("?")]) };
        let mut ops = vec![self.coercion(first, Precedence::Infix)];
        for (index, step) in rest.iter().enumerate() {
            if index > 0 {
                ops = vec![Op::Shared(self.coercion_node((Precedence::Infix, ops)), Precedence::Infix)];
            }
            ops.extend([Op::Line, Op::Text(Style::Coercion, ">> "), self.coercion(step, Precedence::Prefix)]);
        }
        (Precedence::Infix, ops)
    }
}
