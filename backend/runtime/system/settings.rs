//! The environment variables that configure the runtime.

use core::fmt;

use crate::{os, process};

#[derive(Clone, Copy)]
pub struct Settings {
    /// Bytes of stack.
    pub stack: usize,
    /// Bytes of live data.
    pub heap: usize,
    /// Collect very often, poison what is freed and verify the heap.
    pub stress: bool,
    pub statistics: bool,
}

impl Settings {
    pub fn from_environment() -> Settings {
        let flag = |name| variable(name).is_some_and(|value| value != b"0");
        let size = |name| {
            variable(name).map(|value| {
                parse_size(value)
                    .unwrap_or_else(|| process::fail(2, format_args!("{name} must be a size such as 512m or 4g")))
            })
        };
        // A full collection needs room for two copies of the live data.
        let memory = available_memory();
        Settings {
            stack: size("HFC_STACK").unwrap_or(memory / 5),
            heap: size("HFC_HEAP").unwrap_or(memory / 3),
            stress: flag("HFC_GC_STRESS"),
            statistics: flag("HFC_STATS"),
        }
    }
}

fn variable(name: &str) -> Option<&'static [u8]> {
    let value = os::environment().find_map(|entry| entry.strip_prefix(name.as_bytes())?.strip_prefix(b"="));
    value.filter(|value| !value.is_empty())
}

/// The machine's memory, or the container's if that is less.
fn available_memory() -> usize {
    let container = os::open(c"/sys/fs/cgroup/memory.max", os::O_RDONLY, 0).ok().and_then(|file| {
        let mut text = [0; 24];
        let length = os::read(file, &mut text);
        os::close(file);
        parse_size(text[..length.ok()?].trim_ascii())
    });
    (os::sysconf(os::PHYSICAL_PAGES) as usize * os::PAGE).min(container.unwrap_or(usize::MAX))
}

/// Shows a size as a setting would spell it.
pub struct Size(pub usize);

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 >= 1 << 20 { write!(f, "{}m", self.0 >> 20) } else { write!(f, "{}k", self.0 >> 10) }
    }
}

fn parse_size(text: &[u8]) -> Option<usize> {
    let (last, rest) = text.split_last()?;
    let (digits, unit) = match last.to_ascii_lowercase() {
        b'k' => (rest, 1 << 10),
        b'm' => (rest, 1 << 20),
        b'g' => (rest, 1 << 30),
        _ => (text, 1),
    };
    str::from_utf8(digits).ok()?.parse::<usize>().ok()?.checked_mul(unit).filter(|size| (1..1 << 46).contains(size))
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_have_an_optional_unit() {
        assert_eq!(parse_size(b"4096"), Some(4096));
        assert_eq!(parse_size(b"3k"), Some(3072));
        assert_eq!(parse_size(b"2G"), Some(2 << 30));
        for wrong in ["", "m", "0", "-1", "1.5g", "max", "99999999999999999g"] {
            assert_eq!(parse_size(wrong.as_bytes()), None, "{wrong}");
        }
    }
}
