//! Join points (Maurer et al., "Compiling without continuations"). The context of a `join` goes into its body and into
//! each of its points, and a jump drops it.

use hfc_core::{Arg, Expr, Join, JoinPoint, Type, Var};

use super::{Argument, FrameId, Simplifier, Slot, Stack, Step};
use crate::occurrence::{Occurrence, is_tiny};
use crate::producers::{produces, sole_exit};
use crate::term::join_bodies;

/// Binds points that do not jump to each other.
pub(super) fn joined(points: Vec<JoinPoint>, body: Expr) -> Expr {
    if points.is_empty() { body } else { Expr::Join(Box::new(Join { recursive: false, points, body })) }
}

impl<'a> Simplifier<'a, '_> {
    pub(super) fn join(&mut self, join: &'a Join, frame: FrameId, mut stack: Stack<'a>) -> Expr {
        let mut kept = Vec::new();
        for point in &join.points {
            if !join.recursive && (self.occurrence(point.label, frame) != Occurrence::Many || is_tiny(point)) {
                self.set_slot(point.label, frame, Slot::Inlined(point));
            } else {
                kept.push(point);
            }
        }
        let Some(first) = kept.first() else { return self.expr(&join.body, frame, stack) };
        let inner = self.ty(first.label.ty, frame);
        if !stack.is_empty()
            && let Some(point) = sole_exit(join, self.program)
        {
            let label = self.rename_label(point, self.result_type(inner, &stack), frame);
            let body = self.enclosed(|this| this.expr(&join.body, frame, vec![Step::Unreached(label.ty)]));
            return joined(vec![self.point(point, label, frame, stack)], body);
        }
        if matches!(stack.last(), Some(Step::Fold(_)))
            && !join.recursive
            && join_bodies(join).all(|it| produces(it, self.program))
        {
            self.copy_fold_into_branches(&mut stack);
        }
        self.share(stack, inner, |this, stack| {
            let result = this.result_type(inner, &stack);
            kept.iter().for_each(|point| _ = this.rename_label(point, result, frame));
            let body = this.enclosed(|this| this.expr(&join.body, frame, stack.clone()));
            let mut points = Vec::new();
            for point in kept {
                if let Slot::Label { label, used } = this.frame(frame).slots[&point.label.id]
                    && (used || join.recursive)
                {
                    points.push(this.point(point, label, frame, stack.clone()));
                }
            }
            if join.recursive {
                Expr::Join(Box::new(Join { recursive: true, points, body }))
            } else {
                joined(points, body)
            }
        })
    }

    fn rename_label(&mut self, point: &JoinPoint, ty: Type, frame: FrameId) -> Var {
        let label = Var::fresh(point.label.name, ty);
        self.set_slot(point.label, frame, Slot::Label { label, used: false });
        label
    }

    fn point(&mut self, point: &'a JoinPoint, label: Var, frame: FrameId, stack: Stack<'a>) -> JoinPoint {
        let parameters = self.rename_all(&point.parameters, frame);
        JoinPoint { label, parameters, body: self.enclosed(|this| this.expr(&point.body, frame, stack)) }
    }

    /// The context of a jump is that of its join point, which has a copy.
    pub(super) fn jump(&mut self, label: Var, args: &'a [Arg], frame: FrameId, mut stack: Stack<'a>) -> Expr {
        let label = match self.frame_mut(frame).slots.get_mut(&label.id) {
            Some(&mut Slot::Inlined(point)) => {
                self.push_arguments(args, frame, &mut stack);
                self.apply_binders(&point.parameters, &[], frame, &mut stack);
                return self.expr(&point.body, frame, stack);
            }
            Some(Slot::Label { label, used }) => {
                *used = true;
                *label
            }
            // The term is the body of a join point, without its surroundings.
            _ => label,
        };
        let simplify = |arg: &'a Arg| match arg {
            Arg::Type(ty) => Arg::Type(self.ty(*ty, frame)),
            Arg::Value(value) => Arg::Value(self.delay(Argument::input(value, frame))),
        };
        Expr::Jump(label, args.iter().map(simplify).collect())
    }
}
