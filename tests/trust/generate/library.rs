//! Uses of the library that the optimiser treats specially: list pipelines, other numbers, and mutable state.

use super::types::{BOOL, Head, INT, Ty, joined};
use super::{Generator, Scope};

impl Generator {
    /// `\x -> body`, on numbers.
    fn on_number(&mut self, result: &Ty, scope: &Scope, depth: usize) -> String {
        let mut inner = scope.clone();
        format!("(\\({} :: Int) -> {})", self.bind(&INT, &mut inner), self.annotated(result, &inner, depth))
    }

    /// A short list of numbers.
    fn pipeline(&mut self, scope: &Scope, stages: usize) -> String {
        let Some(stages) = stages.checked_sub(1) else {
            let start = format!("({} `mod` 5)", self.annotated(&INT, scope, 0));
            return match self.random.below(5) {
                0 => format!("[{start} .. 4]"),
                1 => format!("[6, 4 .. {start}]"),
                2 => format!("(take 3 (iterate {} {start}))", self.on_number(&INT, scope, 1)),
                3 => format!("(replicate {start} {})", self.annotated(&INT, scope, 0)),
                _ => format!("(take 3 {})", self.annotated(&Head::List.of(&[&INT]), scope, 1)),
            };
        };
        let stage = match self.random.below(9) {
            0 | 1 => format!("map {}", self.on_number(&INT, scope, 1)),
            2 | 3 => {
                let function = self.random.among(["filter", "takeWhile", "dropWhile"]);
                format!("{function} {}", self.on_number(&BOOL, scope, 1))
            }
            4 => format!("zipWith mix {}", self.pipeline(scope, stages / 2)),
            5 => format!("(++) {}", self.pipeline(scope, stages / 2)),
            6 => {
                let mut inner = scope.clone();
                format!("concatMap (\\{} -> {})", self.bind(&INT, &mut inner), self.pipeline(&inner, 0))
            }
            7 => "scanl mix 1".to_owned(),
            _ => self.random.among(["drop 1", "take 2", "reverse", "(take 5 . cycle . (0 :))"]).to_owned(),
        };
        format!("({stage} {})", self.pipeline(scope, stages))
    }

    /// A term of type `Int`.
    pub(super) fn computation(&mut self, scope: &Scope, depth: usize) -> String {
        if self.random.one_in(2) {
            let consumers =
                ["sum", "length", "foldl' mix 0", "foldr const 0", "(fromEnum . any even)", "(maximum . (0 :))"];
            let (consumer, stages) = (self.random.among(consumers), self.random.below(4));
            return format!("({consumer} {})", self.pipeline(scope, stages));
        }
        let [a, b] = [(); 2].map(|()| self.annotated(&INT, scope, depth));
        match self.random.below(6) {
            0 => format!("({a} `{}` (2 * {b} + 1))", self.random.among(["div", "mod"])),
            1 => format!(
                "({a} `{}` ({} :: Int))",
                self.random.among(["quot", "rem", "div", "mod"]),
                self.random.among([-8, -3, 1, 4, 7])
            ),
            2 => format!("(fromInteger ((toInteger {a} * 9223372036854775807 - toInteger {b}) `div` 1000003))"),
            3 => format!("(round (fromIntegral ({a} `rem` 1000) / 4 + sqrt (fromIntegral ({b} `mod` 99)) :: Double))"),
            4 => format!("(sum (map fromEnum (show {a} ++ \"text\")) + {b})"),
            _ => format!("(total (walk ({a} `mod` 4) (Tally {b} (0, 1) {})))", self.on_number(&INT, scope, 1)),
        }
    }

    /// Statements that make and update an `STRef` or an `IORef` of this type, and its name.
    pub(super) fn updates(&mut self, ty: &Ty, reference: &str, scope: &Scope, depth: usize) -> (Vec<String>, String) {
        let (cell, mut scope) = (self.name("cell"), scope.clone());
        let mut statements = vec![format!("{cell} <- new{reference} {}", self.annotated(ty, &scope, depth))];
        for _ in 0..1 + self.random.below(3) {
            let mut inner = scope.clone();
            let statement = match self.random.below(4) {
                0 => format!("{} <- read{reference} {cell}", self.bind(ty, &mut scope)),
                1 => {
                    let condition = self.annotated(&BOOL, &scope, depth);
                    format!("when {condition} (write{reference} {cell} {})", self.annotated(ty, &scope, depth))
                }
                _ => {
                    let list = self.pipeline(&scope, 0);
                    let (index, old) = (self.bind(&INT, &mut inner), self.bind(ty, &mut inner));
                    let new = self.annotated(ty, &inner, depth);
                    format!("forM_ {list} (\\{index} -> modify{reference} {cell} (\\{old} -> {new}))")
                }
            };
            statements.push(statement);
        }
        (statements, cell)
    }

    /// An action that prints as it goes, so that an exception raised too early loses output.
    pub(super) fn action(&mut self, scope: &Scope) -> String {
        let ty = self.ty(scope);
        let (statements, cell) = self.updates(&ty, "IORef", scope, 2);
        let shown = statements.iter().map(|statement| format!("{statement}; readIORef {cell} >>= print . hash"));
        format!("(do {{ {} }})", joined(shown, "; "))
    }
}
