//! Occurrence analysis (Peyton Jones and Marlow, "Secrets of the GHC inliner") and contification (Maurer et al.,
//! "Compiling without continuations").
//!
//! One walk counts the uses of each variable, drops dead bindings, splits `letrec`s into their strongly connected
//! components, and finds the functions that are only tail-called.
//!
//! # Regions
//! Terms that are in tail position with respect to each other form a region. A function becomes a join point if all its
//! calls are in the region of its binding. Its body then joins that region, which may let an outer function follow, so
//! regions are a union-find structure and a nest of loops is found in one walk.

use hfc_core::{Arg, Binder, Binding, Case, Expr, Join, JoinPoint, Pattern, Type, Unique, Var};
use hfc_source::components;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use smallvec::SmallVec;

use crate::term::{Calls, as_primitive, is_atom, is_builder, is_state, parameters, pattern_fields, values, values_mut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occurrence {
    Dead,
    Once(Place),
    Many,
}

/// Where the one use of a variable is, seen from its binder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The worst of the lambdas in between.
    pub under: Calls,
    /// Whether a closure lies in between.
    pub captured: bool,
    pub usage: Usage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Passed,
    Called,
    /// Called with a state token as its last argument.
    Run,
}

/// A term whose occurrences are known.
pub struct Term {
    pub expr: Expr,
    /// About how many it has.
    pub nodes: usize,
    /// Whether the analysis turned a function into a join point.
    pub has_new_joins: bool,
    variables: FxHashMap<Unique, Variable>,
}

impl Term {
    pub fn analyse(mut expr: Expr) -> Term {
        let mut analyser = Analyser { regions: vec![0], ..Analyser::default() };
        analyser.expr(&mut expr, Usage::Passed);
        let has_new_joins = !analyser.labels.is_empty();
        if has_new_joins {
            analyser.make_jumps(&mut expr);
        }
        Term { expr, nodes: analyser.nodes, has_new_joins, variables: analyser.variables }
    }

    pub fn occurrence(&self, var: Var) -> Occurrence {
        self.variables.get(&var.id).map_or(Occurrence::Many, |variable| variable.occurrence)
    }
}

impl Serialize for Term {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.expr.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Term {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Term, D::Error> {
        Expr::deserialize(deserializer).map(Term::analyse)
    }
}

/// Whether a join point is no larger than a jump to it, so that every jump is replaced by a copy.
pub fn is_tiny(point: &JoinPoint) -> bool {
    match &point.body {
        Expr::Jump(_, args) => args.len() <= point.parameters.len() + 1 && values(args).all(is_atom),
        Expr::Tuple(components) => components.iter().all(is_atom),
        Expr::Abort(_) => true,
        body => is_atom(body),
    }
}

/// How many of each kind of barrier enclose a point.
#[derive(Clone, Copy, Default)]
struct Depth {
    lambdas: u32,
    actions: u32,
    closures: u32,
}

struct Variable {
    occurrence: Occurrence,
    depth: Depth,
    /// An index into `Analyser::bound`, for a local function or a member of a `letrec`.
    bound: Option<u32>,
}

struct Bound {
    /// The number of binders of its lambda, while every use has been a call with that many arguments.
    saturation: Option<usize>,
    call_regions: SmallVec<[u32; 4]>,
    /// Its `letrec`, as an index into `Analyser::mentions`, and its position there.
    member: Option<(usize, usize)>,
}

#[derive(Default)]
struct Analyser {
    variables: FxHashMap<Unique, Variable>,
    bound: Vec<Bound>,
    /// For each `letrec`, the members that have been mentioned since this was last emptied.
    mentions: Vec<Vec<usize>>,
    nodes: usize,
    depth: Depth,
    region: u32,
    /// The parent of each region.
    regions: Vec<u32>,
    /// Coercions are searched for variables only once one has been bound.
    binds_coercions: bool,
    /// The functions that have become join points.
    labels: FxHashMap<Unique, Var>,
    /// Loops that move to their one entry, by the function that is called there.
    moved: FxHashMap<Unique, Vec<JoinPoint>>,
}

impl Analyser {
    fn bind(&mut self, var: Var) {
        self.binds_coercions |= var.ty.as_equality().is_some();
        self.variables.insert(var.id, Variable { occurrence: Occurrence::Dead, depth: self.depth, bound: None });
    }

    fn bind_local(&mut self, binding: &Binding, member: Option<(usize, usize)>) {
        let saturation = match &binding.value {
            Expr::Lambda(binders, _) if parameters(binders).next().is_some() => Some(binders.len()),
            _ if member.is_none() => return self.bind(binding.var),
            _ => None,
        };
        let bound = Some(self.bound.len() as u32);
        self.bound.push(Bound { saturation, call_regions: SmallVec::new(), member });
        self.variables.insert(binding.var.id, Variable { occurrence: Occurrence::Dead, depth: self.depth, bound });
    }

    fn is_dead(&self, var: Var) -> bool {
        self.variables[&var.id].occurrence == Occurrence::Dead
    }

    fn set(&mut self, var: Var, occurrence: Occurrence) {
        self.variables.get_mut(&var.id).expect("it is bound").occurrence = occurrence;
    }

    fn note(&mut self, var: Var, usage: Usage, arguments: usize) {
        let Some(variable) = self.variables.get_mut(&var.id) else { return };
        let (here, there) = (self.depth, variable.depth);
        variable.occurrence = if variable.occurrence == Occurrence::Dead {
            let under = match () {
                _ if here.lambdas > there.lambdas => Calls::Many,
                _ if here.actions > there.actions => Calls::Action,
                _ => Calls::Once,
            };
            Occurrence::Once(Place { under, captured: here.closures > there.closures, usage })
        } else {
            Occurrence::Many
        };
        if let Some(bound) = variable.bound.map(|index| &mut self.bound[index as usize]) {
            bound.saturation.take_if(|&mut count| count != arguments);
            bound.call_regions.push(self.region);
            if let Some((group, position)) = bound.member {
                self.mentions[group].push(position);
            }
        }
    }

    fn find(&mut self, mut region: u32) -> u32 {
        while self.regions[region as usize] != region {
            let parent = self.regions[region as usize];
            self.regions[region as usize] = self.regions[parent as usize];
            region = parent;
        }
        region
    }

    /// Walks something that is not in tail position, and gives its region.
    fn apart(&mut self, walk: impl FnOnce(&mut Self)) -> u32 {
        let (outer, depth, inner) = (self.region, self.depth, self.regions.len() as u32);
        self.regions.push(inner);
        self.region = inner;
        walk(self);
        (self.region, self.depth) = (outer, depth);
        inner
    }

    fn delayed(&mut self, expr: &mut Expr) -> u32 {
        match expr {
            Expr::Var(var) => {
                self.nodes += 1;
                self.note(*var, Usage::Passed, 0);
                self.region
            }
            Expr::Lambda(binders, body) => self.lambda(binders, body, Calls::of_all(binders)),
            _ => self.apart(|this| {
                this.depth.closures += u32::from(!is_atom(expr));
                this.expr(expr, Usage::Passed);
            }),
        }
    }

    fn lambda(&mut self, binders: &[Binder], body: &mut Expr, calls: Calls) -> u32 {
        self.apart(|this| {
            this.depth.closures += 1;
            this.depth.actions += u32::from(calls == Calls::Action);
            this.depth.lambdas += u32::from(calls == Calls::Many);
            parameters(binders).for_each(|var| this.bind(var));
            this.expr(body, Usage::Passed);
        })
    }

    /// `usage` is how the term is used, should it be the head of a call.
    fn expr(&mut self, expr: &mut Expr, usage: Usage) {
        self.nodes += 1;
        if self.binds_coercions
            && let Some(coercion) = expr.own_coercion()
        {
            coercion.each_variable(|var| self.note(var, Usage::Passed, 0));
        }
        match expr {
            Expr::Var(var) => self.note(*var, usage, 0),
            Expr::App(function, args) => self.application(function, args, usage),
            Expr::Lambda(binders, body) => _ = self.lambda(binders, body, Calls::of_all(binders)),
            Expr::Let(..) => self.let_in(expr),
            Expr::LetRec(..) => self.letrec(expr),
            Expr::Join(join) => {
                self.join(join);
                if join.points.is_empty() {
                    *expr = join.body.take();
                }
            }
            Expr::Jump(label, args) => {
                self.note(*label, Usage::Called, args.len());
                values_mut(args).for_each(|arg| _ = self.delayed(arg));
            }
            Expr::Case(case) => {
                if !self.case(case) {
                    *expr = case.alts[0].body.take();
                }
            }
            Expr::Cast(inner, _) | Expr::At(_, inner) => _ = self.apart(|this| this.expr(inner, usage)),
            Expr::Tuple(components) => components.iter_mut().for_each(|component| _ = self.delayed(component)),
            Expr::Global(_) | Expr::Con(_) | Expr::Prim(_) | Expr::Literal(_) | Expr::Coercion(_) | Expr::Abort(_) => {}
        }
    }

    fn application(&mut self, function: &mut Expr, args: &mut [Arg], outer: Usage) {
        let usage = match values(args).next_back() {
            _ if outer != Usage::Passed => outer,
            Some(Expr::Var(token)) if is_state(token.ty) => Usage::Run,
            Some(_) => Usage::Called,
            None => Usage::Passed,
        };
        let builds = matches!(*function, Expr::Global(name) if is_builder(name));
        match function {
            Expr::Var(var) => self.note(*var, usage, args.len()),
            Expr::Global(_) | Expr::Con(_) | Expr::Prim(_) => {}
            Expr::Lambda(binders, body) if binders.len() <= args.len() => _ = self.lambda(binders, body, Calls::Once),
            _ => _ = self.apart(|this| this.expr(function, usage)),
        }
        for arg in values_mut(args) {
            match arg {
                Expr::Lambda(binders, body) if builds => self.lambda(binders, body, Calls::Once),
                _ => self.delayed(arg),
            };
        }
    }

    /// Whether the `case` is needed.
    fn case(&mut self, case: &mut Case) -> bool {
        self.bind(case.binder);
        for alt in &mut case.alts {
            pattern_fields(&alt.pattern).for_each(|(_, var)| self.bind(var));
            self.expr(&mut alt.body, Usage::Passed);
            if let Pattern::Con { fields, .. } = &mut alt.pattern {
                fields.retain(|&(_, var)| !self.is_dead(var));
            }
        }
        if let [alt] = &case.alts[..]
            && as_primitive(&case.scrutinee).is_some_and(|(prim, _)| prim.is_pure())
            && pattern_fields(&alt.pattern).map(|(_, var)| var).chain([case.binder]).all(|var| self.is_dead(var))
        {
            return false;
        }
        self.apart(|this| this.expr(&mut case.scrutinee, Usage::Passed));
        true
    }

    fn join(&mut self, join: &mut Join) {
        join.points.iter().for_each(|point| self.bind(point.label));
        self.expr(&mut join.body, Usage::Passed);
        if !join.recursive || join.points.iter().all(|point| self.is_dead(point.label)) {
            join.points.retain(|point| !self.is_dead(point.label));
        }
        if !join.recursive {
            return join.points.iter_mut().for_each(|point| self.point(point));
        }
        let entries: SmallVec<[_; 2]> = join.points.iter().map(|it| self.variables[&it.label.id].occurrence).collect();
        join.points.iter().for_each(|point| self.set(point.label, Occurrence::Dead));
        self.depth.lambdas += 1;
        join.points.iter_mut().for_each(|point| self.point(point));
        self.depth.lambdas -= 1;
        join.recursive = join.points.iter().any(|point| !self.is_dead(point.label));
        for (point, entry) in join.points.iter().zip(entries) {
            self.set(point.label, if join.recursive { Occurrence::Many } else { entry });
        }
    }

    fn point(&mut self, point: &mut JoinPoint) {
        parameters(&point.parameters).for_each(|var| self.bind(var));
        self.expr(&mut point.body, Usage::Passed);
        if is_tiny(point) && !matches!(self.variables[&point.label.id].occurrence, Occurrence::Once(_)) {
            // It will be copied, and so will its uses of variables.
            self.expr(&mut point.body, Usage::Passed);
        }
    }

    fn let_in(&mut self, expr: &mut Expr) {
        let Expr::Let(binding, body) = expr else { unreachable!("it is a `let`") };
        self.bind_local(binding, None);
        self.expr(body, Usage::Passed);
        let here = self.find(self.region);
        if self.is_dead(binding.var) {
            *expr = body.take();
        } else if self.call_regions(binding.var).is_some_and(|calls| calls.iter().all(|&region| region == here))
            && let Some(ty) = result_type(binding)
        {
            let mut point = self.make_point(binding, ty);
            self.point(&mut point);
            *expr = Expr::Join(Box::new(Join { recursive: false, points: vec![point], body: body.take() }));
        } else {
            self.delayed(&mut binding.value);
        }
    }

    fn letrec(&mut self, expr: &mut Expr) {
        let Expr::LetRec(mut bindings, mut body) = expr.take() else { unreachable!("it is a `letrec`") };
        let group = self.mentions.len();
        self.mentions.push(Vec::new());
        bindings.iter().enumerate().for_each(|(position, binding)| self.bind_local(binding, Some((group, position))));
        self.expr(&mut body, Usage::Passed);

        let mut pending = std::mem::take(&mut self.mentions[group]);
        let (mut edges, mut regions) = (vec![Vec::new(); bindings.len()], vec![None; bindings.len()]);
        while let Some(member) = pending.pop() {
            if regions[member].is_none() {
                regions[member] = Some(self.delayed(&mut bindings[member].value));
                edges[member] = std::mem::take(&mut self.mentions[group]);
                pending.extend(&edges[member]);
            }
        }

        let mut bindings: Vec<Option<Binding>> = bindings.into_iter().map(Some).collect();
        *expr = components(&edges).into_iter().rfold(*body, |body, component| {
            let members = component.members.iter();
            let Some(regions) = members.clone().map(|&it| regions[it]).collect::<Option<Vec<u32>>>() else {
                return body;
            };
            let mut members: Vec<Binding> = members.filter_map(|&member| bindings[member].take()).collect();
            if component.cyclic {
                self.cycle(members, &regions, body)
            } else {
                Expr::Let(Box::new(members.remove(0)), Box::new(body))
            }
        });
    }

    /// Binds functions that call each other, whose bodies are the `regions`, as a loop if that is possible.
    fn cycle(&mut self, mut members: Vec<Binding>, regions: &[u32], body: Expr) -> Expr {
        members.iter().for_each(|member| self.set(member.var, Occurrence::Many));
        let Some(entries) = self.entries(&members, regions) else { return Expr::LetRec(members, Box::new(body)) };
        let here = self.find(self.region);
        let stays = entries.len() != 1;
        let ty = result_type(&members[0]).filter(|&ty| members.iter().all(|member| result_type(member) == Some(ty)));
        let target = match entries[..] {
            [(_, region)] => Some(region),
            _ => entries.iter().all(|&(_, region)| region == here).then_some(here),
        };
        let (Some(ty), Some(target)) = (ty, target) else { return Expr::LetRec(members, Box::new(body)) };
        regions.iter().for_each(|&region| self.regions[region as usize] = target);
        let points = members.iter_mut().map(|member| self.make_point(member, ty)).collect();
        if stays {
            return Expr::Join(Box::new(Join { recursive: true, points, body }));
        }
        self.moved.insert(entries[0].0.id, points);
        body
    }

    /// The calls of the members other than tail calls from each other, if all uses are saturated calls.
    fn entries(&mut self, members: &[Binding], regions: &[u32]) -> Option<Vec<(Var, u32)>> {
        let mut entries = Vec::new();
        for member in members {
            let calls = self.call_regions(member.var)?;
            entries.extend(calls.into_iter().filter(|call| !regions.contains(call)).map(|call| (member.var, call)));
        }
        Some(entries)
    }

    /// The region of each use of a function, if all are saturated calls.
    fn call_regions(&mut self, var: Var) -> Option<SmallVec<[u32; 4]>> {
        let bound = &self.bound[self.variables[&var.id].bound? as usize];
        let calls = bound.saturation.map(|_| bound.call_regions.clone())?;
        Some(calls.into_iter().map(|region| self.find(region)).collect())
    }

    fn make_point(&mut self, binding: &mut Binding, ty: Type) -> JoinPoint {
        let Expr::Lambda(parameters, body) = binding.value.take() else { unreachable!("only functions have calls") };
        let label = Var { ty, ..binding.var };
        self.labels.insert(label.id, label);
        JoinPoint { label, parameters, body: *body }
    }

    fn make_jumps(&mut self, expr: &mut Expr) {
        if let Expr::App(function, args) = expr
            && let Expr::Var(var) = **function
            && let Some(&label) = self.labels.get(&var.id)
        {
            *expr = Expr::Jump(label, std::mem::take(args));
            if let Some(points) = self.moved.remove(&var.id) {
                *expr = Expr::Join(Box::new(Join { recursive: true, points, body: expr.take() }));
            }
        }
        expr.each_child_mut(|child| self.make_jumps(child));
    }
}

/// The type of a function's body, unless it depends on the function's own type parameters.
fn result_type(binding: &Binding) -> Option<Type> {
    let Expr::Lambda(binders, _) = &binding.value else { return None };
    let ty = binding.var.ty.applied_to(&binders.iter().map(Binder::as_argument).collect::<SmallVec<[Arg; 6]>>());
    binders.iter().all(|binder| !matches!(binder, Binder::Type(binder) if ty.mentions(binder.var))).then_some(ty)
}
