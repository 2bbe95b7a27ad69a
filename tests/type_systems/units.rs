//! Two units are equal exactly when their exponents are, and unification finds a unit whenever there is one.

use std::collections::BTreeSet;

use super::{Random, compile, faulty_lines, seeds};

const ATOMS: [&str; 4] = ["Base \"m\"", "Base \"s\"", "u", "v"];
const PREAMBLE: &str = "{-# LANGUAGE DataKinds, GADTs, UnitsOfMeasure #-} module U where import Data.Units";

type Exponents = [i32; ATOMS.len()];

fn any_unit(random: &mut Random, depth: usize) -> (String, Exponents) {
    if depth == 0 {
        let atom = random.below(ATOMS.len());
        return (ATOMS[atom].to_owned(), std::array::from_fn(|index| i32::from(index == atom)));
    }
    let [(left, above), (right, below)] = [(); 2].map(|()| {
        let depth = random.below(depth);
        any_unit(random, depth)
    });
    let (operator, sign) = random.among([("*:", 1), ("/:", -1)]);
    (format!("({left} {operator} {right})"), std::array::from_fn(|index| above[index] + sign * below[index]))
}

/// The unit with these exponents, in some order.
fn spelt(random: &mut Random, exponents: Exponents) -> String {
    let mut factors = Vec::new();
    for (atom, exponent) in ATOMS.iter().zip(exponents) {
        for _ in 0..exponent.abs() {
            factors
                .insert(random.below(factors.len() + 1), format!(" {} {atom}", if exponent > 0 { "*:" } else { "/:" }));
        }
    }
    format!("(One{})", factors.concat())
}

/// Each line is accepted if and only if `example` says so. `Quantity u` and `Quantity v` come first, to fix `u` and `v`.
fn agrees(mut example: impl FnMut(&mut Random) -> (String, String, bool)) {
    for mut random in seeds(2) {
        let (mut lines, mut expected) = (vec![PREAMBLE.to_owned()], BTreeSet::new());
        for index in 0..200 {
            let (ty, definition, holds) = example(&mut random);
            expected.extend((!holds).then_some(lines.len()));
            let (context, ty) = ty.split_once("=>").unwrap_or(("()", &ty));
            lines.push(format!(
                " ; f{index} :: {context} => Quantity u a -> Quantity v a -> {ty}; f{index} _ _ {definition}"
            ));
        }
        let mut body = lines.clone();
        body[0] = PREAMBLE.replace("where", "where {");
        body.push("}".to_owned());
        let found = faulty_lines(&compile(&["check"], &body));
        let wrong: Vec<_> = found.symmetric_difference(&expected).map(|&line| &lines[line]).collect();
        assert!(wrong.is_empty(), "the wrong verdict on {wrong:#?}");
        assert!(!expected.is_empty() && expected.len() < 200, "both verdicts are tested");
        // Only a module without errors is elaborated, and so only then does Lint decide the proofs again.
        let accepted = body.iter().enumerate().filter(|(line, _)| !expected.contains(line));
        assert_eq!(compile(&["check"], &accepted.map(|(_, text)| text.clone()).collect::<Vec<_>>()).status, 0);
    }
}

/// The same exponents, or with one of them off by one.
fn perturbed(random: &mut Random, mut exponents: Exponents) -> Exponents {
    exponents[random.below(ATOMS.len())] += random.among([0, 0, 1, -1]);
    exponents
}

#[test]
fn equality_is_that_of_the_free_abelian_group() {
    agrees(|random| {
        let (left, exponents) = any_unit(random, 4);
        let other = perturbed(random, exponents);
        (format!("Quantity {left} Int -> Quantity {} Int", spelt(random, other)), "x = x".into(), exponents == other)
    });
}

#[test]
fn a_given_is_used_in_any_arrangement() {
    agrees(|random| {
        let ((left, exponents), (value, mut given)) = (any_unit(random, 3), any_unit(random, 3));
        // The given is `u * value = m`, so that it is never trivial.
        given[2] += 1;
        given[0] -= 1;
        let power = random.among([-2, -1, 1, 2]);
        let other = perturbed(random, std::array::from_fn(|index| exponents[index] + power * given[index]));
        let difference: Exponents = std::array::from_fn(|index| other[index] - exponents[index]);
        let parallel = (0..4).all(|i| (0..4).all(|j| difference[i] * given[j] == difference[j] * given[i]));
        let follows = if given == [0; 4] { difference == [0; 4] } else { parallel };
        let ty = format!("(u *: {value}) ~ Base \"m\" => Quantity {left} Int -> Quantity {} Int", spelt(random, other));
        (ty, "x = x".into(), follows)
    });
}

#[test]
fn a_square_root_is_found_if_the_exponents_are_even() {
    agrees(|random| {
        let (_, half) = any_unit(random, 3);
        let exponents = perturbed(random, half.map(|exponent| 2 * exponent));
        let ty = format!("Quantity {} Int", spelt(random, exponents));
        (ty, "= (\\x -> x *: x) (quantity 1)".into(), exponents.iter().all(|exponent| exponent % 2 == 0))
    });
}
