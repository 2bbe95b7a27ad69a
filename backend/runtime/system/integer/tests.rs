//! Checks the algorithms on magnitudes against the simplest ones, at lengths on both sides of every threshold.

use super::divide::quotient_and_remainder;
use super::limbs::{self, Kernel, Limb, trim};
use super::multiply::product;
use super::{decimal, gcd, transform};

const LENGTHS: [usize; 16] = [1, 2, 3, 5, 8, 27, 28, 29, 47, 57, 113, 219, 221, 340, 439, 701];

struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    /// Runs of equal bits provoke the rare carries and corrections.
    fn number(&mut self, length: usize) -> Vec<Limb> {
        let style = self.next() % 4;
        let mut limb = || match (style, self.next() % 8) {
            (0, _) | (1 | 2, 0) => self.next(),
            (1, 1..4) => 0,
            _ => Limb::MAX,
        };
        let mut number: Vec<Limb> = (0..length).map(|_| limb()).collect();
        number[length - 1] = (number[length - 1] >> (self.next() % 2 * (self.next() % 64))).max(1);
        number
    }
}

fn each_pair(mut check: impl FnMut(Vec<Limb>, Vec<Limb>, &mut Random)) {
    let mut random = Random(0x9E37_79B9_7F4A_7C15);
    for (a, b) in LENGTHS.into_iter().flat_map(|a| LENGTHS.map(|b| (a, b))) {
        check(random.number(a), random.number(b), &mut random);
    }
}

fn plain_product(a: &[Limb], b: &[Limb]) -> Vec<Limb> {
    let mut result = vec![0; a.len() + b.len()];
    for (row, &factor) in b.iter().enumerate() {
        result[row + a.len()] = Kernel::PORTABLE.add_multiple(&mut result[row..], a, factor);
    }
    trim(result)
}

#[test]
fn products_and_squares_agree_with_long_multiplication() {
    each_pair(|a, b, _| {
        assert_eq!(product(&a, &b), plain_product(&a, &b));
        assert_eq!(product(&a, &a), plain_product(&a, &a));
    });
}

#[test]
fn transforms_agree_with_long_multiplication() {
    each_pair(|a, b, _| {
        for (a, b) in [(&a, &b), (&a, &a)].into_iter().filter(|(a, b)| a.len() + b.len() >= 4) {
            let mut result = vec![0; a.len() + b.len()];
            transform::multiply(&mut result, a, b);
            assert_eq!(trim(result), plain_product(a, b));
        }
    });
}

#[test]
fn division_undoes_multiplication() {
    each_pair(|quotient, divisor, random| {
        let mut greatest = divisor.clone();
        limbs::decrease(&mut greatest, 1);
        let any = quotient_and_remainder(&random.number(divisor.len()), &divisor).1;
        for rest in [Vec::new(), trim(greatest), any] {
            let dividend = limbs::sum(&product(&quotient, &divisor), &rest);
            assert_eq!(quotient_and_remainder(&dividend, &divisor), (quotient.clone(), rest));
        }
    });
}

#[test]
fn common_divisors_agree_with_euclid() {
    let mut random = Random(7);
    let lengths =
        [(1, 1, 1), (2, 2, 1), (3, 2, 2), (9, 9, 1), (40, 7, 5), (650, 640, 3), (100, 90, 600), (1300, 1300, 9)];
    for (a, b, common) in lengths.into_iter().cycle().take(3 * lengths.len()) {
        let common = random.number(common);
        let (mut a, mut b) = (product(&random.number(a), &common), product(&random.number(b), &common));
        let found = gcd::gcd(&a, &b);
        while !b.is_empty() {
            (a, b) = (b.clone(), quotient_and_remainder(&a, &b).1);
        }
        assert_eq!(found, a);
    }
}

#[test]
fn decimal_digits_are_right_and_read_back() {
    assert_eq!(decimal::format(&[]), b"0");
    assert_eq!(decimal::format(&[0, 1]), b"18446744073709551616");
    assert_eq!(decimal::parse(b"00018446744073709551617"), [1, 1]);
    for zeros in [19, 303, 304, 305, 608, 5000] {
        assert_eq!(
            decimal::format(&(0..zeros).fold(vec![1], |power, _| product(&power, &[10]))),
            [&b"1"[..], &vec![b'0'; zeros]].concat()
        );
    }
    each_pair(|a, _, _| assert_eq!(decimal::parse(&decimal::format(&a)), a));
}
