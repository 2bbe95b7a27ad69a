//! Where a tree of `case`s goes when nothing matches: to a join point, and in the end to an exception.

use std::cell::Cell;
use std::sync::LazyLock;

use hfc_core::{Alt, Expr, Join, JoinPoint, Pattern, Type, Var};
use hfc_source::{KNOWN, SourceFile, Span, Symbol};

use crate::term::{MatchSite, Term};
use crate::types::named;
use crate::wording::runtime_place;

static LABEL_NAME: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("next"));

/// Where to go when nothing matches.
pub(super) struct Failure {
    label: Var,
    uses: Cell<u32>,
}

impl Failure {
    pub fn new(ty: Type) -> Failure {
        Failure { label: Var::fresh(*LABEL_NAME, ty), uses: Cell::new(0) }
    }

    pub fn is_used(&self) -> bool {
        self.uses.get() > 0
    }

    pub fn jump(&self) -> Expr {
        self.uses.set(self.uses.get() + 1);
        Expr::Jump(self.label, Vec::new())
    }

    pub fn default(&self) -> Alt {
        Alt { pattern: Pattern::Default, body: self.jump() }
    }

    pub fn ty(&self) -> Type {
        self.label.ty
    }

    /// Says what failing does. With one use, that replaces the jump.
    pub fn resolve(self, mut tree: Expr, fallback: Expr) -> Expr {
        if self.uses.get() == 1
            && let Some(jump) = find_jump(&mut tree, self.label)
        {
            *jump = fallback;
            return tree;
        }
        let point = JoinPoint { label: self.label, parameters: Vec::new(), body: fallback };
        Expr::Join(Box::new(Join { recursive: false, points: vec![point], body: tree }))
    }
}

fn find_jump(expr: &mut Expr, label: Var) -> Option<&mut Expr> {
    match expr {
        Expr::Jump(target, _) if *target == label => Some(expr),
        Expr::Let(_, body) | Expr::LetRec(_, body) => find_jump(body, label),
        Expr::Case(case) => case.alts.iter_mut().rev().find_map(|alt| find_jump(&mut alt.body, label)),
        Expr::Join(join) => {
            let points = join.points.iter_mut().map(|point| &mut point.body);
            points.chain([&mut join.body]).find_map(|body| find_jump(body, label))
        }
        _ => None,
    }
}

/// What a match of type `ty` does when it fails. The messages are the ones that GHC's programs give.
pub(super) fn exception(file: &SourceFile, site: MatchSite, span: Span, ty: Type) -> Term {
    let missing = |what: &str| (KNOWN.match_failure, format!("{}: Non-exhaustive {what}\n", runtime_place(file, span)));
    let (function, message) = match site {
        MatchSite::Selector(field) => (KNOWN.selector_failure, format!("No match in record selector {field}")),
        MatchSite::Function(name) => missing(&format!("patterns in function {name}")),
        MatchSite::Case | MatchSite::Generated => missing("patterns in case"),
        MatchSite::Lambda => missing("patterns in lambda"),
        MatchSite::MultiIf => missing("guards in multi-way if"),
        MatchSite::Update => missing("patterns in record update"),
        MatchSite::PatternBinding => {
            missing(&format!("patterns in {}", file.slice(span).split(" =").next().unwrap_or_default().trim()))
        }
    };
    if !ty.is_unlifted() {
        return Term::failure(function, ty, &message);
    }
    // No type variable stands for an unlifted type, so the failure is raised at a function type and applied.
    Term::failure(function, Type::function(named(KNOWN.unit), ty), &message).apply_values([Term::unit()])
}
