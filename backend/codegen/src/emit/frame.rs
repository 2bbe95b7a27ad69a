//! Where each live local is, on one path through a function.
//!
//! The collector moves objects, so no pointer may be in a register across a call that can collect. Cranelift's own
//! stack maps would store such a value on every path; here it is stored only where a call needs it, and loaded again at
//! its next use. Other values are treated alike, so that no function has to save registers on entry.

use cranelift_codegen::ir::Value;

use crate::ir::Local;

#[derive(Clone, Copy)]
pub struct Place {
    pub local: Local,
    pub value: Option<Value>,
    pub slot: Option<u32>,
}

#[derive(Clone, Default)]
pub struct Frame {
    /// In order of their locals.
    pub places: Vec<Place>,
    /// About how many bytes have been allocated since the heap was last checked.
    pub unchecked: usize,
}

impl Frame {
    fn position(&self, local: Local) -> Result<usize, usize> {
        self.places.binary_search_by_key(&local, |place| place.local)
    }

    pub fn place(&mut self, local: Local) -> &mut Place {
        let position = self.position(local).unwrap_or_else(|_| panic!("{local:?} is used where it is not live"));
        &mut self.places[position]
    }

    pub fn set(&mut self, place: Place) {
        match self.position(place.local) {
            Ok(position) => self.places[position] = place,
            Err(position) => self.places.insert(position, place),
        }
    }

    pub fn define(&mut self, local: Local, value: Value) {
        self.set(Place { local, value: Some(value), slot: None });
    }

    /// The locals are in order.
    pub fn forget(&mut self, dying: &[Local]) {
        if !dying.is_empty() {
            self.places.retain(|place| dying.binary_search(&place.local).is_err());
        }
    }

    /// The same frame with only some locals, which are in order, and a thunk's closure.
    pub fn restricted(&self, live: &[Local], thunk: Option<Local>) -> Frame {
        let places = thunk.iter().chain(live).filter_map(|&local| self.position(local).ok());
        let mut places: Vec<Place> = places.map(|position| self.places[position]).collect();
        places.sort_by_key(|place| place.local);
        Frame { places, unchecked: self.unchecked }
    }

    /// The slots that hold nothing, lowest first, from some slot on.
    pub fn free_slots(&self, first: u32) -> impl Iterator<Item = u32> + use<> {
        let mut taken = vec![false; self.places.len() + first as usize];
        for slot in self.places.iter().filter_map(|place| place.slot) {
            if let Some(taken) = taken.get_mut(slot as usize) {
                *taken = true;
            }
        }
        (first..taken.len() as u32).filter(move |&slot| !taken[slot as usize])
    }
}
