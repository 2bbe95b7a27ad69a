//! Lays out the objects that a program reaches as an image for the runtime, and resolves their relocations.

mod elf;

use std::fmt;
use std::sync::Arc;

use hfc_runtime::abi::{self, CODE, Header, IMAGE, Kind, NULLARY, SITE_SHIFT, SMALL_VALUE_COUNT, SMALL_VALUES, WORD};
use hfc_source::{Name, OrderedSet, Symbol};

use crate::Object;
use crate::assemble::{CODE_ALIGNMENT, write};
use crate::object::{Form, Relocation, Target};
use elf::{FunctionName, RUNTIME};

/// Something that the code refers to does not exist, which is a bug in the compiler.
#[derive(Debug)]
pub struct LinkError(Missing);

#[derive(Debug)]
enum Missing {
    Definition(Name),
    Routine(Symbol),
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Missing::Definition(name) => write!(f, "there is no code for {name:?}"),
            Missing::Routine(name) => write!(f, "the runtime has no routine {name}"),
        }
    }
}

impl std::error::Error for LinkError {}

struct Placed {
    object: Arc<Object>,
    /// Offsets in the two sections.
    code: u32,
    data: u32,
    /// The position of each import among the placed objects.
    imports: Vec<usize>,
}

/// An executable that runs `entry`, a definition of type `IO ()`.
pub fn link(entry: Name, lookup: &dyn Fn(Name) -> Option<Arc<Object>>) -> Result<Vec<u8>, LinkError> {
    let mut names = OrderedSet::from_iter([entry]);
    let mut placed = Vec::<Placed>::new();
    while let Some(&name) = names.get_index(placed.len()) {
        let object = lookup(name).ok_or(LinkError(Missing::Definition(name)))?;
        let imports = object.imports.iter().map(|&import| names.insert_full(import).0).collect();
        placed.push(Placed { object, code: 0, data: 0, imports });
    }

    let mut data = shared_constructors(placed.iter().map(|it| it.object.nullaries).max().unwrap_or(0));
    let (statics, mut code) = (data.len(), Vec::new());
    for it in &mut placed {
        (it.code, it.data) =
            (append(&mut code, CODE_ALIGNMENT, &it.object.code), append(&mut data, WORD, &it.object.data));
    }
    placed.iter().try_for_each(|it| relocate(it, &placed, &mut code, &mut data))?;

    let (sites, index) = site_tables(&placed);
    let image = [
        address(&placed, &placed[0], &[], placed[0].object.value),
        (IMAGE + statics) as u32,
        IMAGE as u32 + append(&mut data, WORD, &sites),
        IMAGE as u32 + append(&mut data, WORD, &index),
        code.len() as u32,
    ];
    write(&mut data, 0, image.map(u32::to_le_bytes).as_flattened());

    let functions = names.iter().zip(&placed).flat_map(|(&definition, it)| {
        it.object.functions.iter().enumerate().map(move |(number, function)| {
            (FunctionName { definition, local: function.name, number }, it.code + function.offset, function.size)
        })
    });
    Ok(RUNTIME.with_program(&code, &data, functions))
}

fn relocate(user: &Placed, placed: &[Placed], code: &mut [u8], data: &mut [u8]) -> Result<(), LinkError> {
    let routine = |&name: &Symbol| RUNTIME.routine(name).ok_or(LinkError(Missing::Routine(name)));
    let routines = user.object.routines.iter().map(routine).collect::<Result<Vec<u32>, _>>()?;
    for &Relocation { form, offset, target } in &user.object.relocations {
        let address = address(placed, user, &routines, target);
        let (section, offset, value) = match form {
            Form::Relative => {
                (&mut *code, user.code + offset, address.wrapping_sub(CODE as u32 + user.code + offset + 4))
            }
            Form::InCode => (&mut *code, user.code + offset, address),
            Form::InData => (&mut *data, user.data + offset, address),
        };
        write(section, offset, &value.to_le_bytes());
    }
    Ok(())
}

/// Gives the offset of the bytes.
fn append(section: &mut Vec<u8>, alignment: usize, bytes: &[u8]) -> u32 {
    section.resize(section.len().next_multiple_of(alignment), 0);
    section.extend_from_slice(bytes);
    (section.len() - bytes.len()) as u32
}

fn address(placed: &[Placed], user: &Placed, routines: &[u32], target: Target) -> u32 {
    let import = |index: u32| &placed[user.imports[index as usize]];
    match target {
        Target::Absolute(address) => address,
        Target::Code(offset) => CODE as u32 + user.code + offset,
        Target::Data(offset) => IMAGE as u32 + user.data + offset,
        Target::Value(index) => address(placed, import(index), &[], import(index).object.value),
        Target::Entry(index) => CODE as u32 + import(index).code + import(index).object.functions[0].offset,
        Target::Routine(index) => routines[index as usize],
    }
}

/// The start of the data: room for the image's header, the small values and the constructors without fields.
fn shared_constructors(nullaries: u32) -> Vec<u8> {
    let small = (0..SMALL_VALUE_COUNT).flat_map(|value| [Header::SMALL_VALUE.0, value]);
    let nullary = (0..nullaries as usize).map(|excess| Header::new(Kind::Constructor, 0, 0).with_upper(excess).0);
    let mut data = vec![0; SMALL_VALUES - IMAGE];
    data.extend(small.chain(nullary).flat_map(usize::to_le_bytes));
    debug_assert_eq!(IMAGE + data.len(), NULLARY + nullaries as usize * WORD);
    data
}

/// The [`abi::Site`]s and their index.
fn site_tables(placed: &[Placed]) -> (Vec<u8>, Vec<u8>) {
    let (mut sites, mut index) = (Vec::<[u32; 4]>::new(), Vec::<u32>::new());
    for (it, site) in placed.iter().flat_map(|it| it.object.sites.iter().map(move |site| (it, site))) {
        let (offset, data) = (it.code + site.return_offset, IMAGE as u32 + it.data);
        index.resize((offset as usize >> SITE_SHIFT) + 1, sites.len() as u32);
        let pointers = site.pointers + if site.pointers & abi::Site::LONG == 0 { 0 } else { data };
        sites.push([CODE as u32 + offset, data + site.references, site.slots, pointers]);
    }
    let bytes = |words: &[u32]| words.iter().flat_map(|word| word.to_le_bytes()).collect();
    (bytes(sites.as_flattened()), bytes(&index))
}
