//! Linear-time arithmetic on magnitudes: slices of 64-bit limbs, least significant first.

use alloc::vec;
use alloc::vec::Vec;
use core::arch::asm;
use core::arch::x86_64::__cpuid_count;
use core::cmp::Ordering;
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

pub type Limb = u64;

pub fn join(high: Limb, low: Limb) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The high and the low limb.
pub fn halves(wide: u128) -> (Limb, Limb) {
    ((wide >> 64) as Limb, wide as Limb)
}

pub fn product(a: Limb, b: Limb) -> u128 {
    u128::from(a) * u128::from(b)
}

pub fn trimmed(limbs: &[Limb]) -> &[Limb] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

pub fn trim(mut limbs: Vec<Limb>) -> Vec<Limb> {
    limbs.truncate(trimmed(&limbs).len());
    limbs
}

pub fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

pub fn bit_length(limbs: &[Limb]) -> usize {
    trimmed(limbs).split_last().map_or(0, |(top, rest)| 64 * rest.len() + top.ilog2() as usize + 1)
}

/// The 128 bits from a position upwards.
pub fn bits_at(limbs: &[Limb], position: usize) -> u128 {
    let limb = |index: usize| limbs.get(position / 64 + index).copied().unwrap_or(0);
    let shift = position % 64;
    join(limb(1), limb(0)) >> shift | join(limb(2), 0) << (63 - shift) << 1
}

/// Defines `target = a op b` on `count` limbs, which gives the carry. Compilers do not keep a carry in the flags across
/// the iterations of a loop.
macro_rules! carry_chain {
    ($name:ident, $instruction:literal) => {
        /// # Safety
        /// All three have `count` limbs. `target` may be `a`.
        unsafe fn $name(target: *mut Limb, a: *const Limb, b: *const Limb, count: usize) -> bool {
            let carry: u8;
            // SAFETY: the loops touch `count % 4` limbs and then `count / 4` groups of four.
            unsafe {
                asm!(
                    "test rcx, rcx", "jz 3f",
                    "2:",
                    "mov {x}, [{a}]", concat!($instruction, " {x}, [{b}]"), "mov [{target}], {x}",
                    "lea {a}, [{a} + 8]", "lea {b}, [{b} + 8]", "lea {target}, [{target} + 8]",
                    "dec rcx", "jnz 2b",
                    "3:",
                    "mov rcx, {groups}", "jrcxz 5f",
                    "4:",
                    ".irp offset, 0, 8, 16, 24",
                    r"mov {x}, [{a} + \offset]", concat!($instruction, r" {x}, [{b} + \offset]"),
                    r"mov [{target} + \offset], {x}",
                    ".endr",
                    "lea {a}, [{a} + 32]", "lea {b}, [{b} + 32]", "lea {target}, [{target} + 32]",
                    "dec rcx", "jnz 4b",
                    "5:",
                    "setc {carry}",
                    target = inout(reg) target => _, a = inout(reg) a => _, b = inout(reg) b => _,
                    groups = in(reg) count / 4, x = out(reg) _, carry = out(reg_byte) carry,
                    inout("rcx") count % 4 => _, options(nostack),
                );
            }
            carry != 0
        }
    };
}

carry_chain!(add_chain, "adc");
carry_chain!(subtract_chain, "sbb");

/// Adds a limb, and gives the carry out of the top.
pub fn increase(target: &mut [Limb], mut carry: Limb) -> bool {
    for limb in target {
        if carry == 0 {
            break;
        }
        let (sum, overflow) = limb.overflowing_add(carry);
        (*limb, carry) = (sum, overflow.into());
    }
    carry != 0
}

pub fn decrease(target: &mut [Limb], mut borrow: Limb) -> bool {
    for limb in target {
        if borrow == 0 {
            break;
        }
        let (difference, overflow) = limb.overflowing_sub(borrow);
        (*limb, borrow) = (difference, overflow.into());
    }
    borrow != 0
}

/// `target += b`, where `b` is no longer. Gives the carry.
pub fn add_to(target: &mut [Limb], b: &[Limb]) -> bool {
    let (low, high) = target.split_at_mut(b.len());
    let low = low.as_mut_ptr();
    // SAFETY: `low` is as long as `b`.
    increase(high, unsafe { add_chain(low, low, b.as_ptr(), b.len()) }.into())
}

pub fn subtract_from(target: &mut [Limb], b: &[Limb]) -> bool {
    let (low, high) = target.split_at_mut(b.len());
    let low = low.as_mut_ptr();
    // SAFETY: `low` is as long as `b`.
    decrease(high, unsafe { subtract_chain(low, low, b.as_ptr(), b.len()) }.into())
}

/// `target = a + b`, where `a` is as long as the target and `b` is no longer. Gives the carry.
pub fn add(target: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    let (low, high) = target.split_at_mut(b.len());
    high.copy_from_slice(&a[b.len()..]);
    // SAFETY: the slicing above shows that the target and `a` are at least as long as `b`.
    increase(high, unsafe { add_chain(low.as_mut_ptr(), a.as_ptr(), b.as_ptr(), b.len()) }.into())
}

pub fn subtract(target: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    let (low, high) = target.split_at_mut(b.len());
    high.copy_from_slice(&a[b.len()..]);
    // SAFETY: as for `add`.
    decrease(high, unsafe { subtract_chain(low.as_mut_ptr(), a.as_ptr(), b.as_ptr(), b.len()) }.into())
}

/// Two's complement.
pub fn negate(limbs: &mut [Limb]) {
    limbs.iter_mut().for_each(|limb| *limb = !*limb);
    increase(limbs, 1);
}

/// `target = a * factor`. Gives the limb that does not fit.
pub fn multiply_by_limb(target: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
    let mut carry = 0;
    for (place, &limb) in target.iter_mut().zip(a) {
        (carry, *place) = halves(product(limb, factor) + u128::from(carry));
    }
    carry
}

/// The inner loop of multiplication and division.
#[derive(Clone, Copy)]
pub struct Kernel {
    /// Whether the processor has `mulx`, `adcx` and `adox`, which run two chains of carries at once.
    two_chains: bool,
}

/// Defines `target += a * factor + carry` on whole groups of four limbs, with an instruction that is applied to each
/// limb of the target on its way in and out. Complementing it there turns the addition into a subtraction.
macro_rules! two_chains {
    ($name:ident, $adjust:literal) => {
        /// # Safety
        /// The processor has BMI2 and ADX, and the target is as long as `a`, whose length is a positive multiple of 4.
        #[inline(always)]
        unsafe fn $name(target: &mut [Limb], a: &[Limb], factor: Limb, mut carry: Limb) -> Limb {
            // SAFETY: the loop touches `a.len()` limbs of each.
            unsafe {
                asm!(
                    "xor {low:e}, {low:e}",
                    "2:",
                    ".irp offset, 0, 16",
                    r"mulx {high}, {low}, [{a} + \offset]", r"mov {x}, [{target} + \offset]", $adjust,
                    "adcx {low}, {carry}", "adox {x}, {low}", $adjust, r"mov [{target} + \offset], {x}",
                    r"mulx {carry}, {low}, [{a} + \offset + 8]", r"mov {x}, [{target} + \offset + 8]", $adjust,
                    "adcx {low}, {high}", "adox {x}, {low}", $adjust, r"mov [{target} + \offset + 8], {x}",
                    ".endr",
                    "lea {a}, [{a} + 32]", "lea {target}, [{target} + 32]", "lea rcx, [rcx - 1]",
                    "jrcxz 3f", "jmp 2b",
                    "3:",
                    "adcx {carry}, rcx", "adox {carry}, rcx",
                    target = inout(reg) target.as_mut_ptr() => _, a = inout(reg) a.as_ptr() => _,
                    carry = inout(reg) carry, high = out(reg) _, low = out(reg) _, x = out(reg) _,
                    in("rdx") factor, inout("rcx") a.len() / 4 => _, options(nostack),
                );
            }
            carry
        }
    };
}

two_chains!(add_multiple_quickly, "");
two_chains!(subtract_multiple_quickly, "not {x}");

impl Kernel {
    #[cfg(test)]
    pub const PORTABLE: Kernel = Kernel { two_chains: false };

    /// Asking the processor is slow in a virtual machine, so it waits for operands that would gain.
    pub fn for_length(length: usize) -> Kernel {
        const BMI2_AND_ADX: u32 = 1 << 8 | 1 << 19;
        const UNKNOWN: u8 = 2;
        static SUPPORTED: AtomicU8 = AtomicU8::new(UNKNOWN);
        if length >= 4 && SUPPORTED.load(Relaxed) == UNKNOWN {
            let supported = __cpuid_count(0, 0).eax >= 7 && __cpuid_count(7, 0).ebx & BMI2_AND_ADX == BMI2_AND_ADX;
            SUPPORTED.store(supported.into(), Relaxed);
        }
        Kernel { two_chains: SUPPORTED.load(Relaxed) == 1 }
    }

    /// `target += a * factor`, on as many limbs as `a` has. Gives the limb that does not fit.
    #[inline(always)]
    pub fn add_multiple(self, target: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
        self.accumulate::<false>(target, a, factor)
    }

    /// `target -= a * factor`. Gives what is borrowed from the next limb.
    #[inline(always)]
    pub fn subtract_multiple(self, target: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
        self.accumulate::<true>(target, a, factor)
    }

    #[inline(always)]
    fn accumulate<const SUBTRACT: bool>(self, target: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
        let (head, groups) = a.split_at(if self.two_chains { a.len() % 4 } else { a.len() });
        let (target_head, target) = target[..a.len()].split_at_mut(head.len());
        let (mut carry, flip) = (0, if SUBTRACT { Limb::MAX } else { 0 });
        for (place, &limb) in target_head.iter_mut().zip(head) {
            let (high, low) = halves(product(limb, factor) + u128::from(*place ^ flip) + u128::from(carry));
            (carry, *place) = (high, low ^ flip);
        }
        if groups.is_empty() {
            return carry;
        }
        let quickly = if SUBTRACT { subtract_multiple_quickly } else { add_multiple_quickly };
        // SAFETY: there are groups only if the processor has the instructions, and the rest of the target matches them.
        unsafe { quickly(target, groups, factor, carry) }
    }
}

/// `target = a << bits`, for fewer than 64 bits. Gives the bits that leave the top.
pub fn shift_left(target: &mut [Limb], a: &[Limb], bits: u32) -> Limb {
    let mut below = 0;
    for (place, &limb) in target.iter_mut().zip(a) {
        *place = halves(join(limb, below) << (bits % 64)).0;
        below = limb;
    }
    halves(join(0, below) << (bits % 64)).0
}

/// `target = a >> bits`, for fewer than 64 bits. The two are of one length.
pub fn shift_right(target: &mut [Limb], a: &[Limb], bits: u32) {
    let mut above = 0;
    for (place, &limb) in target.iter_mut().zip(a).rev() {
        *place = halves(join(above, limb) >> (bits % 64)).1;
        above = limb;
    }
}

pub fn sum(a: &[Limb], b: &[Limb]) -> Vec<Limb> {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let mut result = vec![0; a.len() + 1];
    result[a.len()] = add(&mut result[..a.len()], a, b).into();
    trim(result)
}

/// `|a - b|`, and whether `a` is the less.
pub fn distance(a: &[Limb], b: &[Limb]) -> (Vec<Limb>, bool) {
    let less = compare(a, b).is_lt();
    let (a, b) = if less { (b, a) } else { (a, b) };
    let mut result = vec![0; a.len()];
    subtract(&mut result, a, trimmed(b));
    (trim(result), less)
}
