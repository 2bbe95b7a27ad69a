//! Coercions, as shared nodes.

use super::closure::Reference;
use super::layout::{Node, NodeId, Op, Precedence, keyword, plain, styled};
use super::types::{Form, applied, arrow};
use super::{Annotation, Printer, Style};
use crate::text::spelling::{Place, role_letter};
use crate::{Coercion, Head, Proof, Role, Theory, Type};

fn role_suffix(role: Role) -> Op {
    styled(Style::Coercion, &format!("/{}", role_letter(role)))
}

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
