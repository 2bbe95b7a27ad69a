//! A type can be exponential as a tree and small as a graph, so a traversal must not follow a shared part twice. Nearly
//! all types are tiny, though, and for them a table would cost more than the traversal.

use std::hash::Hash;

use rustc_hash::FxHashMap;

const QUESTIONS_BEFORE_REMEMBERING: u32 = 48;

/// The results of one traversal, which it starts to keep once it has gone on for a while.
pub(crate) struct Memo<K, V> {
    questions: u32,
    known: FxHashMap<K, V>,
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo { questions: 0, known: FxHashMap::default() }
    }
}

impl<K: Eq + Hash, V: Clone> Memo<K, V> {
    pub fn recall(&mut self, key: &K) -> Option<&V> {
        if self.questions < QUESTIONS_BEFORE_REMEMBERING {
            self.questions += 1;
            return None;
        }
        self.known.get(key)
    }

    pub fn remember(&mut self, key: K, value: &V) {
        if self.questions == QUESTIONS_BEFORE_REMEMBERING {
            self.known.insert(key, value.clone());
        }
    }
}

impl<K: Eq + Hash> Memo<K, ()> {
    /// Whether a traversal that has no result can skip this part.
    pub fn has_seen(&mut self, key: K) -> bool {
        let seen = self.recall(&key).is_some();
        self.remember(key, &());
        seen
    }
}
