//! Fingerprints of the inputs of a cached result.

use std::fs::File;
use std::hash::{Hash, Hasher};
use std::io::Read;
use std::sync::LazyLock;
use std::time::SystemTime;

/// A cryptographic hash of some inputs and of this build of the compiler.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key(pub(super) [u8; Key::BYTES]);

impl Key {
    pub(super) const BYTES: usize = 16;

    /// The inputs must hash alike in every process, so they must not contain a `Symbol`.
    pub fn of(inputs: impl Hash) -> Key {
        let mut hasher = Blake3(blake3::Hasher::new());
        (&*COMPILER, inputs).hash(&mut hasher);
        let mut bytes = [0; Key::BYTES];
        hasher.0.finalize_xof().fill(&mut bytes);
        Key(bytes)
    }

    pub(super) fn file_name(self) -> String {
        format!("{:032x}", u128::from_be_bytes(self.0))
    }

    /// Whether hfc made a file of this name: an entry, or a lock or a draft of one.
    pub(super) fn begins(file_name: &str) -> bool {
        file_name.split_at_checked(2 * Key::BYTES).is_some_and(|(key, suffix)| {
            key.bytes().all(|digit| digit.is_ascii_hexdigit()) && suffix.starts_with(".hfc")
        })
    }
}

struct Blake3(blake3::Hasher);

impl Hasher for Blake3 {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.finalize().as_bytes().first_chunk().copied().map_or(0, u64::from_le_bytes)
    }
}

/// What identifies this build. If the executable cannot be read, no other process may share its results.
static COMPILER: LazyLock<Vec<u8>> =
    LazyLock::new(|| build_id().unwrap_or_else(|| format!("{:?} {}", SystemTime::now(), std::process::id()).into()));

/// The linker's hash of the executable, from the ELF note near its start; failing that, its size and age.
fn build_id() -> Option<Vec<u8>> {
    const SHA1_NOTE: &[u8] = b"\x04\0\0\0\x14\0\0\0\x03\0\0\0GNU\0";
    let mut file = File::open("/proc/self/exe").ok()?;
    let mut start = [0; 4096];
    file.read_exact(&mut start).ok()?;
    match start.windows(SHA1_NOTE.len() + 20).find_map(|window| window.strip_prefix(SHA1_NOTE)) {
        Some(id) => Some(id.to_vec()),
        None => file.metadata().ok().map(|file| format!("{} {:?}", file.len(), file.modified()).into()),
    }
}
