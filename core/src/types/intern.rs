//! The table that gives each type one address, and the facts that are computed once per type.
//!
//! # Lists before the table
//! Most types are built once, around a variable or a type that has just been made. Looking such a type up in one large
//! table would miss the processor's cache every time. So a node is kept in a short list that hangs from its rarest
//! child, or from its variable's number, where the memory is still warm. The table holds only what overflows a list.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicPtr, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};

use bumpalo::Bump;
use hashbrown::HashTable;
use hfc_source::Symbol;
use rustc_hash::FxHasher;
use smallvec::SmallVec;

use super::{Head, Quantifier, Shape, Type, Visibility};

pub(super) struct Node {
    shape: Shape<'static>,
    /// `None` if this node is canonical.
    canonical: Option<Type>,
    hash: u64,
    size: u32,
    /// One more than the greatest de Bruijn index that is not bound inside.
    loose: u32,
    contents: u8,
    /// The nodes whose rarest child this is.
    parents: Link,
    /// The rest of the list that this node is in.
    next: Link,
}

/// A reference that is set once. `OnceLock` is twice the size, and makes a thread wait while another builds the value.
#[derive(Default)]
struct Link(AtomicPtr<Node>);

impl Link {
    fn get_or_init(&self, make: impl FnOnce() -> &'static Node) -> &'static Node {
        let mut node = self.0.load(Ordering::Acquire);
        if node.is_null() {
            let made = std::ptr::from_ref(make()).cast_mut();
            node = self.0.compare_exchange(node, made, Ordering::AcqRel, Ordering::Acquire).err().unwrap_or(made);
        }
        // SAFETY: the only pointer that is ever stored, other than null, comes from a `&'static Node`.
        unsafe { &*node }
    }
}

const VARIABLE: u8 = 1;
const PLACEHOLDER: u8 = 2;
const FAMILY: u8 = 4;
const POLYMORPHISM: u8 = 8;
const ALIAS: u8 = 16;

/// An entry repeats its node's hash, so that a miss does not touch the node.
type Entry = (u64, &'static Node);

const LONGEST_LIST: usize = 4;
const VARIABLE_LISTS: usize = 1 << 19;
/// For ordinary variables, and for placeholders.
static VARIABLES: [[Link; VARIABLE_LISTS]; 2] =
    [const { [const { Link(AtomicPtr::new(std::ptr::null_mut())) }; VARIABLE_LISTS] }; 2];

const SHARDS: usize = 16;
static TABLE: [Mutex<HashTable<Entry>>; SHARDS] = [const { Mutex::new(HashTable::new()) }; SHARDS];

const RECENT_SLOTS: usize = 1 << 10;

thread_local! {
    /// Most requests repeat a recent one, and this answers them without a lock or a miss in the processor's cache.
    static RECENT: [Cell<Option<Entry>>; RECENT_SLOTS] = const { [const { Cell::new(None) }; RECENT_SLOTS] };
    /// Nodes are never freed.
    static ARENA: &'static Bump = Box::leak(Box::default());
    static REQUESTS: Cell<u64> = const { Cell::new(0) };
}

static ANONYMOUS: LazyLock<Quantifier> =
    LazyLock::new(|| Quantifier { name: Symbol::new("t"), visibility: Visibility::Specified });

impl Type {
    /// The one node of this shape. `App` must be in normal form: use [`Type::apply`] unless that is known.
    pub fn new(shape: Shape<'_>) -> Type {
        REQUESTS.set(REQUESTS.get() + 1);
        let hash = hash_shape(shape);
        let matches = |node: &Node| node.hash == hash && identical(node.shape, shape);
        let slot = hash as usize % RECENT_SLOTS;
        if let Some((other, node)) = RECENT.with(|recent| recent[slot].get())
            && other == hash
            && matches(node)
        {
            return Type(node);
        }
        let make = || {
            let canonical = has_hints(shape).then(|| erase_hints(shape));
            ARENA.with(|&arena| &*arena.alloc(describe(shape, canonical, hash, arena)))
        };
        let node = (home_list(shape).and_then(|list| find_or_append(list, matches, make)))
            .unwrap_or_else(|| find_or_insert(hash, matches, make));
        RECENT.with(|recent| recent[slot].set(Some((hash, node))));
        Type(node)
    }

    /// How many nodes this thread has asked for, new or not: a measure of its work that no other thread affects.
    pub fn requests() -> u64 {
        REQUESTS.get()
    }

    /// The outermost form as it was written, which may be a synonym.
    pub fn written(self) -> Shape<'static> {
        self.0.shape
    }

    /// The same type without any hints.
    pub fn canonical(self) -> Type {
        self.0.canonical.unwrap_or(self)
    }

    /// A key that is equal exactly for types that are written alike.
    pub fn identity(self) -> usize {
        std::ptr::from_ref(self.0) as usize
    }

    /// The number of nodes as a tree, saturating.
    pub fn size(self) -> u32 {
        self.0.size
    }

    /// Whether any variable is free, placeholders included.
    pub fn has_variables(self) -> bool {
        self.0.contents & (VARIABLE | PLACEHOLDER) != 0
    }

    pub fn has_placeholders(self) -> bool {
        self.0.contents & PLACEHOLDER != 0
    }

    pub fn has_families(self) -> bool {
        self.0.contents & FAMILY != 0
    }

    /// Whether a `forall` or a `=>` occurs anywhere.
    pub fn has_polymorphism(self) -> bool {
        self.0.contents & POLYMORPHISM != 0
    }

    pub fn has_aliases(self) -> bool {
        self.0.contents & ALIAS != 0
    }

    /// How many enclosing `forall`s this type refers to: 0 unless it was taken from under one.
    pub fn loose(self) -> u32 {
        self.0.loose
    }
}

/// The list in which a node of this shape is, if it has room. The choice depends on nothing but the shape.
fn home_list(shape: Shape<'_>) -> Option<&'static Link> {
    if let Shape::Var(var) = shape {
        let half = usize::from(var.id.placeholder_index().is_some());
        return Some(&VARIABLES[half][var.id.0 as usize % VARIABLE_LISTS]);
    }
    let rarity = |node: &Node| (node.contents & PLACEHOLDER, node.contents & VARIABLE, node.size);
    let mut rarest: Option<&'static Node> = None;
    shape.each_child(|child| rarest = rarest.filter(|&best| rarity(best) > rarity(child.0)).or(Some(child.0)));
    rarest.map(|child| &child.parents)
}

/// `None` if the list is full and the node is not in it.
fn find_or_append(
    mut link: &'static Link,
    matches: impl Fn(&Node) -> bool,
    make: impl Fn() -> &'static Node,
) -> Option<&'static Node> {
    for _ in 0..LONGEST_LIST {
        let node = link.get_or_init(&make);
        if matches(node) {
            return Some(node);
        }
        link = &node.next;
    }
    None
}

fn find_or_insert(hash: u64, matches: impl Fn(&Node) -> bool, make: impl Fn() -> &'static Node) -> &'static Node {
    let lock = || TABLE[(hash >> 40) as usize % SHARDS].lock().unwrap_or_else(PoisonError::into_inner);
    let wanted = |&(other, node): &Entry| other == hash && matches(node);
    let found = lock().find(hash, wanted).copied();
    let (_, node) = found.unwrap_or_else(|| {
        // The canonical form may live in this same shard, so the node is made without the lock.
        let node = make();
        *lock().entry(hash, wanted, |&(hash, _)| hash).or_insert((hash, node)).get()
    });
    node
}

fn hash_shape(shape: Shape<'_>) -> u64 {
    let mut hasher = FxHasher::default();
    match shape {
        Shape::Var(var) => var.hash(&mut hasher),
        Shape::Bound(index) => index.hash(&mut hasher),
        Shape::Con(head, _) => head.hash(&mut hasher),
        Shape::App(..) => {}
        Shape::Forall(quantifier, ..) => quantifier.hash(&mut hasher),
        Shape::Alias(name, ..) => name.hash(&mut hasher),
    }
    shape.each_child(|child| child.identity().hash(&mut hasher));
    hasher.finish()
}

fn identical(left: Shape<'_>, right: Shape<'_>) -> bool {
    let same = |xs: &[Type], ys: &[Type]| xs.iter().map(|x| x.identity()).eq(ys.iter().map(|y| y.identity()));
    match (left, right) {
        (Shape::Var(a), Shape::Var(b)) => a == b,
        (Shape::Bound(a), Shape::Bound(b)) => a == b,
        (Shape::Con(a, xs), Shape::Con(b, ys)) => a == b && same(xs, ys),
        (Shape::App(f, x), Shape::App(g, y)) => same(&[f, x], &[g, y]),
        (Shape::Forall(a, j, x), Shape::Forall(b, k, y)) => a == b && same(&[j, x], &[k, y]),
        (Shape::Alias(a, xs, x), Shape::Alias(b, ys, y)) => a == b && same(xs, ys) && same(&[x], &[y]),
        _ => false,
    }
}

fn has_hints(shape: Shape<'_>) -> bool {
    let mut found = match shape {
        Shape::Alias(..) | Shape::Con(Head::FatArrow, _) => true,
        Shape::Forall(quantifier, ..) => quantifier != *ANONYMOUS,
        _ => false,
    };
    shape.each_child(|child| found |= child.0.canonical.is_some());
    found
}

fn erase_hints(shape: Shape<'_>) -> Type {
    match shape {
        Shape::Alias(_, _, expansion) => expansion.canonical(),
        Shape::Con(head, args) => {
            let args: SmallVec<[Type; 8]> = args.iter().map(|arg| arg.canonical()).collect();
            Type::con(if head == Head::FatArrow { Head::Arrow } else { head }, &args)
        }
        Shape::App(function, argument) => function.canonical().apply(argument.canonical()),
        Shape::Forall(_, kind, body) => Type::new(Shape::Forall(*ANONYMOUS, kind.canonical(), body.canonical())),
        Shape::Var(_) | Shape::Bound(_) => Type::new(shape),
    }
}

fn describe(shape: Shape<'_>, canonical: Option<Type>, hash: u64, arena: &'static Bump) -> Node {
    let keep = |types: &[Type]| -> &'static [Type] { arena.alloc_slice_copy(types) };
    let (shape, mut contents) = match shape {
        Shape::Var(var) => (Shape::Var(var), if var.id.placeholder_index().is_some() { PLACEHOLDER } else { VARIABLE }),
        Shape::Bound(index) => (Shape::Bound(index), 0),
        Shape::Con(head @ Head::Family(_), args) => (Shape::Con(head, keep(args)), FAMILY),
        Shape::Con(Head::FatArrow, args) => (Shape::Con(Head::FatArrow, keep(args)), POLYMORPHISM),
        Shape::Con(head, args) => (Shape::Con(head, keep(args)), 0),
        Shape::App(function, argument) => (Shape::App(function, argument), 0),
        Shape::Forall(quantifier, kind, body) => (Shape::Forall(quantifier, kind, body), POLYMORPHISM),
        Shape::Alias(name, args, expansion) => (Shape::Alias(name, keep(args), expansion), ALIAS),
    };
    let (mut size, mut loose) = (1u32, 0);
    shape.each_child(|child| {
        size = size.saturating_add(child.size());
        loose = loose.max(child.loose());
        contents |= child.0.contents;
    });
    match shape {
        Shape::Bound(index) => loose = index + 1,
        Shape::Forall(_, kind, body) => loose = kind.loose().max(body.loose().saturating_sub(1)),
        _ => {}
    }
    Node { shape, canonical, hash, size, loose, contents, parents: Link::default(), next: Link::default() }
}
