//! Whether to inline a function: its size, less what each argument of a known form would save.

use hfc_core::{Case, Expr, Inline, Literal, Type, Var};
use hfc_source::{KNOWN, Name};
use serde::{Deserialize, Serialize};

use crate::producers::is_producer;
use crate::program::Program;
use crate::term::{
    arrows, as_function, call_arguments, callee, is_atom, is_construction, is_fusible, parameters, pattern_fields,
    values,
};

/// Sizes count about one for each call, argument, allocation and branch.
const THRESHOLD: u32 = 24;
/// For a partial application, or a call about which nothing is known.
const SMALL: u32 = 10;
/// For a loop that is copied so that it can call a known function.
const LOOP_THRESHOLD: u32 = 150;
/// For any other function that is copied for that reason.
const HIGHER_ORDER_THRESHOLD: u32 = 70;
/// For a function that is copied so that a list is never made.
const FUSION_THRESHOLD: u32 = 400;
/// For a function that is marked `INLINE`. A chain of them could otherwise grow exponentially.
const FORCED_THRESHOLD: u32 = 800;

/// What a known function saves where it is called.
const CALL_DISCOUNT: u32 = 14;
const RESULT_DISCOUNT: u32 = 6;

#[derive(Serialize, Deserialize)]
pub struct Guidance {
    pub size: u32,
    parameters: Vec<Parameter>,
    /// How many arguments a call has in the source. The others belong to a newtype, such as `IO`.
    required: usize,
    pub forced: bool,
    /// Whether some branch ends in a constructor.
    constructs: bool,
    /// Whether the result is made by `build`.
    produces: bool,
    /// Whether it uses `foldr` or `build`, which become loops.
    folds: bool,
    pub loops: bool,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Parameter {
    /// What is saved if the argument is a constructor or a literal.
    discount: u32,
    called: bool,
    /// Whether a field of it is called.
    holds_called: bool,
    /// Whether it is the list of a `foldr`.
    consumed: bool,
}

impl Parameter {
    fn reveals_function(&self, operand: Operand) -> bool {
        self.called && operand == Operand::Function || self.holds_called && operand == Operand::Data
    }
}

/// What a call site can tell about an argument without simplifying it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    Unknown,
    /// It would need a thunk.
    Computation,
    Data,
    Function,
    /// A list that `foldr` can consume without its being made.
    Producer,
}

/// What is done with the result of a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    Boring,
    Scrutinised,
    Folded,
}

impl Guidance {
    /// There is none if the term is not a function or is too large ever to be inlined.
    pub fn of(expr: &Expr, ty: Type, inline: Inline, program: &Program<'_>) -> Option<Guidance> {
        let (binders, body) = as_function(expr)?;
        let vars: Vec<Var> = parameters(binders).collect();
        let forced = inline == Inline::Always;
        let guidance = Guidance {
            size: 0,
            parameters: vec![Parameter::default(); vars.len()],
            required: arrows(ty).0.len().clamp(1, vars.len()),
            forced,
            constructs: false,
            produces: is_producer(body, program),
            folds: false,
            loops: false,
        };
        let limit = if forced { FORCED_THRESHOLD } else { FUSION_THRESHOLD };
        let mut measure = Measure { guidance, vars, fields: Vec::new(), limit, program };
        measure.expr(body, Position::Tail);
        let guidance = measure.guidance;
        (guidance.size <= limit && guidance.could_inline()).then_some(guidance)
    }

    /// Whether a call with so many arguments gives a list that fuses.
    pub fn produces_with(&self, arguments: usize) -> bool {
        self.produces && arguments == self.parameters.len()
    }

    /// Whether the program would do reasonably well if this were always called.
    pub fn is_optional(&self) -> bool {
        self.size > SMALL && !self.forced && !self.folds
    }

    fn could_inline(&self) -> bool {
        let best = |parameter: &Parameter| match parameter {
            Parameter { consumed: true, .. } => Operand::Producer,
            Parameter { called: true, .. } => Operand::Function,
            _ => Operand::Data,
        };
        let operands: Vec<Operand> = self.parameters.iter().map(best).collect();
        self.should_inline(&operands, Context::Folded)
    }

    pub fn should_inline(&self, operands: &[Operand], context: Context) -> bool {
        let pairs = || self.parameters.iter().zip(operands.iter().copied());
        let interesting = pairs().any(|(_, operand)| operand != Operand::Unknown);
        if operands.len() < self.required {
            return interesting && self.size <= SMALL && !self.folds && !self.loops;
        }
        if self.produces && context == Context::Folded
            || pairs().any(|(parameter, operand)| parameter.consumed && operand == Operand::Producer)
        {
            return true;
        }
        if self.forced && !self.folds {
            return true;
        }
        let threshold = if self.folds || self.loops { LOOP_THRESHOLD } else { HIGHER_ORDER_THRESHOLD };
        if self.size <= threshold && pairs().any(|(parameter, operand)| parameter.reveals_function(operand)) {
            return true;
        }
        if self.folds || self.loops {
            return false;
        }
        let discount = |(parameter, operand): (&Parameter, Operand)| match operand {
            Operand::Unknown => 1,
            Operand::Function | Operand::Computation if parameter.called => CALL_DISCOUNT,
            Operand::Data | Operand::Producer => 1 + parameter.discount,
            Operand::Function | Operand::Computation => 2,
        };
        let scrutinised = context != Context::Boring && operands.len() >= self.parameters.len();
        let saved =
            1 + pairs().map(discount).sum::<u32>() + RESULT_DISCOUNT * u32::from(scrutinised && self.constructs);
        let benefits = interesting || scrutinised || operands.len() > self.parameters.len();
        self.size <= saved + if benefits { THRESHOLD } else { SMALL }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Position {
    /// The term's value is the function's.
    Tail,
    Inner,
}

struct Measure<'a, 'p> {
    guidance: Guidance,
    vars: Vec<Var>,
    /// Fields that were taken from a parameter, with its index.
    fields: Vec<(Var, usize)>,
    limit: u32,
    program: &'a Program<'p>,
}

impl Measure<'_, '_> {
    fn index(&self, expr: &Expr) -> Option<usize> {
        let Expr::Var(var) = expr.erased() else { return None };
        self.vars.iter().position(|it| it == var)
    }

    fn parameter(&mut self, expr: &Expr) -> Option<&mut Parameter> {
        self.index(expr).map(|index| &mut self.guidance.parameters[index])
    }

    fn expr(&mut self, expr: &Expr, position: Position) {
        if self.guidance.size > self.limit {
            return;
        }
        self.guidance.constructs |=
            position == Position::Tail && (is_construction(expr) || matches!(expr, Expr::Tuple(_)));
        match expr {
            Expr::App(..) => return self.call(expr),
            Expr::Case(case) => return self.case(case, position),
            Expr::Let(binding, body) => {
                self.argument(&binding.value);
                return self.expr(body, position);
            }
            Expr::LetRec(bindings, _) => {
                self.guidance.loops = true;
                self.guidance.size += 2 * bindings.len() as u32;
            }
            Expr::Join(join) => self.guidance.loops |= join.recursive,
            Expr::Jump(_, args) => {
                self.guidance.size += 1;
                return values(args).for_each(|arg| self.argument(arg));
            }
            Expr::Tuple(components) => return components.iter().for_each(|component| self.argument(component)),
            Expr::Lambda(binders, _) => self.guidance.size += u32::from(parameters(binders).next().is_some()),
            Expr::Literal(Literal::Bytes(bytes)) => self.guidance.size += bytes.len() as u32 / 32,
            _ => {}
        }
        expr.each_child(|child| self.expr(child, position));
    }

    /// A known scrutinee saves all but the largest alternative.
    fn case(&mut self, case: &Case, position: Position) {
        self.expr(&case.scrutinee, Position::Inner);
        if let (Some(index), [alt]) = (self.index(&case.scrutinee), &case.alts[..]) {
            self.fields.extend(pattern_fields(&alt.pattern).map(|(_, field)| (field, index)));
        }
        let (before, mut largest) = (self.guidance.size, 0);
        for alt in &case.alts {
            let start = self.guidance.size;
            self.expr(&alt.body, position);
            largest = largest.max(self.guidance.size - start);
        }
        let own = if case.alts.len() == 1 { u32::from(is_atom(&case.scrutinee)) } else { case.alts.len() as u32 };
        self.guidance.size += own;
        let saved = self.guidance.size - before - largest;
        if let Some(parameter) = self.parameter(&case.scrutinee) {
            parameter.discount += saved + 2;
        }
    }

    fn argument(&mut self, arg: &Expr) {
        self.guidance.size += u32::from(!is_atom(arg) && !is_construction(arg));
        self.expr(arg, Position::Inner);
    }

    fn call(&mut self, expr: &Expr) {
        let (head, args) = (callee(expr).0, call_arguments(expr));
        match *head {
            _ if args.is_empty() => {}
            Expr::Prim(_) => self.guidance.size += 1,
            Expr::Con(_) => self.guidance.size += 1 + args.len() as u32 / 3,
            _ => self.guidance.size += 1 + args.len() as u32,
        }
        if let Expr::Global(name) = *head {
            self.pass_on(name, &args);
        } else if let Some(parameter) = self.parameter(head) {
            parameter.called |= !args.is_empty();
        } else if let Some(&(_, index)) =
            self.fields.iter().find(|(field, _)| matches!(head, Expr::Var(var) if var == field))
        {
            self.guidance.parameters[index].holds_called |= !args.is_empty();
        }
        self.expr(head, Position::Inner);
        args.into_iter().for_each(|arg| self.argument(arg));
    }

    /// A parameter that is handed to another function gains from whatever that function gains from.
    fn pass_on(&mut self, name: Name, args: &[&Expr]) {
        self.guidance.folds |= is_fusible(name);
        let folding = [
            Parameter { called: true, ..Parameter::default() },
            Parameter::default(),
            Parameter { consumed: true, ..Parameter::default() },
        ];
        let theirs = match name {
            _ if name == KNOWN.foldr => &folding[..],
            _ if args.iter().all(|arg| self.parameter(arg).is_none()) => return,
            _ => self.program.guidance(name).map_or(&[][..], |guidance| &guidance.parameters),
        };
        for (arg, theirs) in args.iter().zip(theirs) {
            if let Some(ours) = self.parameter(arg) {
                ours.called |= theirs.called;
                ours.consumed |= theirs.consumed;
            }
        }
    }
}
