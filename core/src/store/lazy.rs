//! Parts of a stored value that are decoded only if they are used.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::OnceLock;

use serde::de::DeserializeOwned;
use serde::ser::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Archive;
use super::write::write_record;

/// A `T` that, when it comes from an archive, is decoded on first use.
#[derive(Clone)]
pub struct Lazy<T>(State<T>);

#[derive(Clone)]
enum State<T> {
    Made(T),
    Stored { archive: &'static Archive, offset: u32, decoded: OnceLock<Box<T>> },
}

impl<T> From<T> for Lazy<T> {
    fn from(value: T) -> Lazy<T> {
        Lazy(State::Made(value))
    }
}

impl<T: DeserializeOwned> Deref for Lazy<T> {
    type Target = T;

    fn deref(&self) -> &T {
        match &self.0 {
            State::Made(value) => value,
            State::Stored { archive, offset, decoded } => decoded.get_or_init(|| archive.decode(*offset as usize)),
        }
    }
}

impl<T: DeserializeOwned> DerefMut for Lazy<T> {
    fn deref_mut(&mut self) -> &mut T {
        if let State::Stored { archive, offset, .. } = self.0 {
            self.0 = State::Made(archive.decode(offset as usize));
        }
        match &mut self.0 {
            State::Made(value) => value,
            State::Stored { .. } => unreachable!("it has just been decoded"),
        }
    }
}

impl<T: Default> Default for Lazy<T> {
    fn default() -> Lazy<T> {
        Lazy::from(T::default())
    }
}

impl<T: DeserializeOwned + fmt::Debug> fmt::Debug for Lazy<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, f)
    }
}

impl<T: Serialize + DeserializeOwned> Serialize for Lazy<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(write_record(&**self).ok_or_else(|| S::Error::custom("cannot write a lazy value"))?)
    }
}

impl<'de, T> Deserialize<'de> for Lazy<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Lazy<T>, D::Error> {
        let offset = u32::deserialize(deserializer)?;
        Ok(Lazy(State::Stored { archive: Archive::current()?, offset, decoded: OnceLock::new() }))
    }
}
