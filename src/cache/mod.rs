//! The cache: a private folder with one file for each result, named by the fingerprint of its inputs.
//!
//! A file is written under another name and then renamed, and ends with a checksum of its key and contents. So a
//! reader finds the right bytes or finds nothing, whatever has crashed, raced or rotted. No failure of the cache is an
//! error: the result is made again.

mod key;

use std::fs::{self, DirBuilder, File, Metadata};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{env, thread};

pub use key::Key;

use crate::failure::Failure;
use crate::system;

const DEFAULT_LIMIT_MB: u64 = 512;
/// The least space that a file takes.
const BLOCK_BYTES: u64 = 4096;
/// A file's modification time says when it was last used, to within this long.
const AGE_PRECISION: Duration = Duration::from_secs(600);
/// How long to wait for another process, which may have been suspended, to make an entry.
const LOCK_PATIENCE: Duration = Duration::from_secs(20);
const LOCK_POLL: Duration = Duration::from_millis(4);

pub struct Cache {
    /// `None` if there is no safe place.
    folder: Option<PathBuf>,
    limit_bytes: u64,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub bytes: &'static [u8],
    /// A fingerprint of the bytes alone.
    pub digest: Key,
}

impl Entry {
    fn new(bytes: &'static [u8]) -> Entry {
        Entry { bytes, digest: Key::of(bytes) }
    }

    fn checksum(self, key: Key) -> [u8; Key::BYTES] {
        Key::of((key, self.digest)).0
    }
}

/// The right to make an entry, while other processes that want it wait.
pub struct Lock {
    path: PathBuf,
    _file: File,
}

impl Drop for Lock {
    fn drop(&mut self) {
        fs::remove_file(&self.path).ok();
    }
}

impl Cache {
    pub fn open() -> Cache {
        let limit_bytes = system::setting("HFC_CACHE_LIMIT_MB").unwrap_or(DEFAULT_LIMIT_MB).saturating_mul(1 << 20);
        let usable = |folder: &PathBuf| {
            DirBuilder::new().recursive(true).mode(0o700).create(folder).is_ok()
                && is_private(folder)
                && system::is_writable(folder)
        };
        Cache { folder: places().into_iter().find(usable), limit_bytes }
    }

    fn path(&self, key: Key, suffix: &str) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(key.file_name() + ".hfc" + suffix))
    }

    pub fn load(&self, key: Key) -> Option<Entry> {
        let file = File::open(self.path(key, "")?).ok()?;
        let (bytes, checksum) = system::map_cache_file(&file).ok()?.split_last_chunk()?;
        let entry = Entry::new(bytes);
        if entry.checksum(key) != *checksum {
            return None;
        }
        if file.metadata().ok()?.modified().ok()?.elapsed().is_ok_and(|age| age > AGE_PRECISION) {
            file.set_modified(SystemTime::now()).ok();
        }
        Some(entry)
    }

    pub fn store(&self, key: Key, bytes: Vec<u8>) -> Entry {
        let entry = Entry::new(bytes.leak());
        let (Some(folder), Some(path)) = (&self.folder, self.path(key, "")) else { return entry };
        let write = || -> io::Result<()> {
            let mut draft = tempfile::Builder::new().prefix(&(key.file_name() + ".hfc-")).tempfile_in(folder)?;
            draft.write_all(entry.bytes)?;
            draft.write_all(&entry.checksum(key))?;
            draft.persist(path)?;
            Ok(())
        };
        write().ok();
        // Listing the folder after every write would be slow, and a shared counter would need a lock. So each write
        // draws lots with its key, such that the folder is trimmed about once for each 64th of the limit written.
        let lot = u128::from_le_bytes(key.0) as u64 % (self.limit_bytes / 64).max(1);
        if lot < BLOCK_BYTES.max(entry.bytes.len() as u64) {
            trim(folder, self.limit_bytes / 8 * 7);
        }
        entry
    }

    /// Waits until no other process is making this entry. The lock only saves work: nothing goes wrong without it.
    pub fn lock(&self, key: Key) -> Option<Lock> {
        let path = self.path(key, "-lock")?;
        let file = File::create(&path).ok()?;
        for _ in 0..LOCK_PATIENCE.div_duration_f32(LOCK_POLL) as u32 {
            match file.try_lock() {
                Ok(()) => return Some(Lock { path, _file: file }),
                Err(fs::TryLockError::WouldBlock) => thread::sleep(LOCK_POLL),
                Err(fs::TryLockError::Error(_)) => break,
            }
        }
        None
    }
}

/// Where the cache may be, best first.
fn places() -> Vec<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    if let Some(chosen) = variable("HFC_CACHE") {
        return vec![chosen];
    }
    let caches =
        variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME").filter(|home| home.is_dir())?.join(".cache")));
    let own = caches.filter(|caches| caches.is_absolute()).map(|caches| caches.join("hfc"));
    own.into_iter().chain([env::temp_dir().join(format!("hfc-cache-{}", system::user_id()))]).collect()
}

/// Whether nobody else can plant a file there, which would become machine code in this user's programs.
fn is_private(folder: &Path) -> bool {
    let owned = |found: &Metadata| found.uid() == system::user_id();
    fs::symlink_metadata(folder).is_ok_and(|link| owned(&link))
        && fs::metadata(folder).is_ok_and(|found| owned(&found) && found.mode() & 0o022 == 0)
}

/// The files that hfc made. `HFC_CACHE` may name a folder that holds others.
fn own_files(folder: &Path) -> Vec<(PathBuf, Metadata)> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let own = entries.filter(|entry| entry.file_name().to_str().is_some_and(Key::begins));
    own.filter_map(|entry| Some((entry.path(), entry.metadata().ok()?))).collect()
}

/// Deletes the least recently used files until the rest fit.
fn trim(folder: &Path, room_bytes: u64) {
    let mut files = own_files(folder);
    files.sort_by_key(|(_, file)| std::cmp::Reverse(file.modified().ok()));
    let mut total = 0;
    for (path, file) in files {
        total += file.len().next_multiple_of(BLOCK_BYTES).max(BLOCK_BYTES);
        if total > room_bytes {
            fs::remove_file(path).ok();
        }
    }
}

/// Deletes the cache, and returns the number of bytes that it held.
pub fn clean() -> Result<u64, Failure> {
    let mut total = 0;
    for folder in places().into_iter().filter(|folder| is_private(folder)) {
        for (path, file) in own_files(&folder) {
            match fs::remove_file(&path) {
                Err(error) if error.kind() != io::ErrorKind::NotFound => {
                    return Err(Failure::io("remove", &path, &error));
                }
                _ => total += file.len(),
            }
        }
        fs::remove_dir(folder).ok();
    }
    Ok(total)
}
