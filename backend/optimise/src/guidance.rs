//! Whether to inline a function: its size, less what each argument of a known form would save.

use hfc_core::{Alt, Expr, Join, JoinPoint, Literal, Shape, Type, Var};
use hfc_source::{KNOWN, Name};
use serde::{Deserialize, Serialize};

use crate::program::Program;
use crate::term::{
    as_function, call_arguments, callee, erased, is_atom, is_construction, is_list, parameters, pattern_fields, values,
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
    pub produces: bool,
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
    pub fn of(expr: &Expr, ty: Type, forced: bool, program: &Program<'_>) -> Option<Guidance> {
        let (binders, body) = as_function(expr)?;
        let vars: Vec<Var> = parameters(binders).collect();
        let guidance = Guidance {
            size: 0,
            parameters: vec![Parameter::default(); vars.len()],
            required: visible_arity(ty).clamp(1, vars.len()),
            forced,
            constructs: false,
            produces: is_producer(body, program),
            folds: false,
            loops: false,
        };
        let limit = if forced { FORCED_THRESHOLD } else { FUSION_THRESHOLD };
        let mut measure = Measure { guidance, vars, fields: Vec::new(), limit, program };
        measure.expr(body, true);
        let guidance = measure.guidance;
        (guidance.size <= limit && guidance.could_inline()).then_some(guidance)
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

/// The number of arrows in a type, not looking inside newtypes.
fn visible_arity(mut ty: Type) -> usize {
    let mut count = 0;
    loop {
        ty = match (ty.shape(), ty.as_function()) {
            (Shape::Forall(_, _, body), _) => body,
            (_, Some((_, result))) => {
                count += 1;
                result
            }
            _ => return count,
        }
    }
}

/// A list literal of at most this length is unrolled by `foldr`.
pub const SHORT_LIST: usize = 12;

/// The elements of a short list literal.
pub fn short_list(mut expr: &Expr) -> Option<Vec<&Expr>> {
    let mut elements = Vec::new();
    while let Expr::App(function, args) = expr
        && let Expr::Con(con) = **function
        && elements.len() <= SHORT_LIST
    {
        if con == KNOWN.nil {
            return Some(elements);
        }
        let mut fields = values(args).filter(|_| con == KNOWN.cons);
        elements.push(fields.next()?);
        expr = fields.next()?;
    }
    None
}

/// The join point through which every value of a `join` is returned.
pub fn sole_exit<'e>(join: &'e Join, program: &Program<'_>) -> Option<&'e JoinPoint> {
    fn only_jumps(expr: &Expr, labels: &mut Vec<Var>, budget: &mut u32, program: &Program<'_>) -> bool {
        *budget = budget.saturating_sub(1);
        match expr {
            _ if *budget == 0 => false,
            Expr::Jump(label, _) => labels.contains(label),
            Expr::Let(_, body) | Expr::LetRec(_, body) => only_jumps(body, labels, budget, program),
            Expr::Case(case) => case.alts.iter().all(|alt| only_jumps(&alt.body, labels, budget, program)),
            Expr::Join(join) => {
                labels.extend(join.points.iter().map(|point| point.label));
                let mut bodies = join.points.iter().map(|point| &point.body).chain([&join.body]);
                bodies.all(|body| only_jumps(body, labels, budget, program))
            }
            _ => program.plainly_diverges(expr),
        }
    }
    let [point] = &join.points[..] else { return None };
    (!join.recursive && only_jumps(&join.body, &mut vec![point.label], &mut 64, program)).then_some(point)
}

/// Whether `foldr` would fuse with every branch of this term.
pub fn is_producer(expr: &Expr, program: &Program<'_>) -> bool {
    let is_list = match erased(expr) {
        Expr::Case(case) => is_list(case.ty),
        Expr::Join(join) => join.points.iter().any(|point| is_list(point.label.ty)),
        other => !matches!(other, Expr::Con(_)),
    };
    is_list && produces(expr, program, &mut 40)
}

/// As [`is_producer`], for a list. A jump counts, as does `[]`.
pub fn produces(expr: &Expr, program: &Program<'_>, budget: &mut u32) -> bool {
    *budget = budget.saturating_sub(1);
    match expr {
        _ if *budget == 0 => false,
        Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Cast(body, _) => produces(body, program, budget),
        Expr::Join(join) => match sole_exit(join, program) {
            Some(point) => produces(&point.body, program, budget),
            None => {
                let mut bodies = join.points.iter().map(|point| &point.body).chain([&join.body]);
                !join.recursive && bodies.all(|body| produces(body, program, budget))
            }
        },
        Expr::Jump(..) => true,
        Expr::Case(case) => alternatives_produce(&case.alts, program, budget),
        Expr::App(function, args) => match **function {
            Expr::Global(name) if name == KNOWN.build || name == KNOWN.augment => true,
            Expr::Global(name) => {
                program.guidance(name).is_some_and(|it| it.produces && values(args).count() == it.parameters.len())
            }
            _ => short_list(expr).is_some(),
        },
        _ => false,
    }
}

pub fn alternatives_produce(alts: &[Alt], program: &Program<'_>, budget: &mut u32) -> bool {
    let mut returning = alts.iter().filter(|alt| !program.plainly_diverges(&alt.body)).peekable();
    returning.peek().is_some() && returning.all(|alt| produces(&alt.body, program, budget))
}

struct Measure<'a, 'p> {
    guidance: Guidance,
    vars: Vec<Var>,
    /// Fields that were taken from a parameter, with its position.
    fields: Vec<(Var, usize)>,
    limit: u32,
    program: &'a Program<'p>,
}

impl Measure<'_, '_> {
    fn position(&self, expr: &Expr) -> Option<usize> {
        let Expr::Var(var) = erased(expr) else { return None };
        self.vars.iter().position(|it| it == var)
    }

    fn parameter(&mut self, expr: &Expr) -> Option<&mut Parameter> {
        self.position(expr).map(|position| &mut self.guidance.parameters[position])
    }

    fn expr(&mut self, expr: &Expr, tail: bool) {
        if self.guidance.size > self.limit {
            return;
        }
        self.guidance.constructs |= tail && (is_construction(expr) || matches!(expr, Expr::Tuple(_)));
        match expr {
            Expr::App(..) => return self.call(expr),
            Expr::Case(case) => {
                self.expr(&case.scrutinee, false);
                if let (Some(position), [alt]) = (self.position(&case.scrutinee), &case.alts[..]) {
                    self.fields.extend(pattern_fields(&alt.pattern).map(|(_, field)| (field, position)));
                }
                let (before, mut largest) = (self.guidance.size, 0);
                for alt in &case.alts {
                    let start = self.guidance.size;
                    self.expr(&alt.body, tail);
                    largest = largest.max(self.guidance.size - start);
                }
                let own =
                    if case.alts.len() == 1 { u32::from(is_atom(&case.scrutinee)) } else { case.alts.len() as u32 };
                self.guidance.size += own;
                let saved = self.guidance.size - before - largest;
                if let Some(parameter) = self.parameter(&case.scrutinee) {
                    parameter.discount += saved + 2;
                }
                return;
            }
            Expr::Let(binding, body) => {
                self.argument(&binding.value);
                return self.expr(body, tail);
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
        expr.each_child(|child| self.expr(child, tail));
    }

    fn argument(&mut self, arg: &Expr) {
        self.guidance.size += u32::from(!is_atom(arg) && !is_construction(arg));
        self.expr(arg, false);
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
        } else if let Some(&(_, position)) =
            self.fields.iter().find(|(field, _)| matches!(head, Expr::Var(var) if var == field))
        {
            self.guidance.parameters[position].holds_called |= !args.is_empty();
        }
        self.expr(head, false);
        args.into_iter().for_each(|arg| self.argument(arg));
    }

    /// A parameter that is handed to another function gains from whatever that function gains from.
    fn pass_on(&mut self, name: Name, args: &[&Expr]) {
        self.guidance.folds |= name == KNOWN.foldr || name == KNOWN.build || name == KNOWN.augment;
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
