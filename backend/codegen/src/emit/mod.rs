//! From one function of [`crate::ir`] to machine code, through Cranelift.

mod arithmetic;
mod body;
mod branch;
mod frame;
mod machine;
mod memory;
mod safepoint;

use std::cell::RefCell;
use std::sync::LazyLock;

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::entity::EntityRef;
use cranelift_codegen::ir::{ExternalName, StackSlot};
use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{CompiledCode, Context, FinalizedMachReloc, FinalizedRelocTarget};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use hfc_source::OrderedSet;
use smallvec::SmallVec;

use crate::Options;
use crate::ir::{Callee, Function, Step, Unit};
pub use machine::External;

pub struct MachineCode {
    pub bytes: Vec<u8>,
    /// A header takes the 8 bytes at its offset; anything else takes 4, relative to their end.
    pub relocations: Vec<(u32, External)>,
    /// In order of address.
    pub sites: Vec<(u32, Safepoint)>,
    /// How far below the frame pointer slot 0 lies.
    pub slots: u32,
    /// The static objects and functions that the code mentions. What may run after a safepoint mentions only a suffix.
    pub references: Vec<External>,
    pub listing: Option<Box<Listing>>,
}

pub struct Listing {
    pub clif: String,
    pub assembly: String,
}

/// A call during which the collector may run.
#[derive(Clone)]
pub struct Safepoint {
    /// A bit for each slot that holds a pointer.
    pub pointers: SmallVec<[u32; 2]>,
    /// Where its suffix of the references starts.
    pub references: usize,
    /// Whether its result is the value of the function's thunk.
    pub finishes: bool,
}

/// Cranelift's usual register allocator can take quadratic time, so a function of more blocks, steps and objects than this gets the
/// one that makes a single pass.
const LARGE_FUNCTION: usize = 20_000;

static TARGET: LazyLock<OwnedTargetIsa> = LazyLock::new(|| target("backtracking"));
static TARGET_FOR_LARGE: LazyLock<OwnedTargetIsa> = LazyLock::new(|| target("single_pass"));

/// Any x86-64 processor since 2009, so that the output does not depend on the machine that compiles it.
fn target(allocator: &str) -> OwnedTargetIsa {
    let mut flags = settings::builder();
    let verify = if cfg!(test) { "true" } else { "false" };
    // Cranelift's optimiser finds little in this code, and would take a third of the time.
    let shared = [
        ("opt_level", "none"),
        ("regalloc_algorithm", allocator),
        ("enable_verifier", verify),
        ("enable_pinned_reg", "true"),
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
    ];
    shared.into_iter().for_each(|(name, value)| flags.set(name, value).expect("Cranelift has this setting"));
    let mut target = isa::lookup_by_name("x86_64-unknown-linux-gnu").expect("Cranelift is built for x86-64");
    target.enable("x86-64-v2").expect("Cranelift has this preset");
    target.finish(settings::Flags::new(flags)).expect("the settings are consistent")
}

thread_local! {
    /// Cranelift reuses the memory in these.
    static CONTEXTS: RefCell<(Context, FunctionBuilderContext)> =
        RefCell::new((Context::new(), FunctionBuilderContext::new()));
}

pub fn emit(unit: &Unit, function: &Function, options: &Options) -> MachineCode {
    let size: usize = function.blocks.values().map(|block| 1 + block.steps.iter().map(Step::size).sum::<usize>()).sum();
    let target = if size > LARGE_FUNCTION { &**TARGET_FOR_LARGE } else { &**TARGET };
    CONTEXTS.with_borrow_mut(|(context, builder_context)| {
        context.clear();
        let (machine, safepoints) =
            body::emit(unit, function, FunctionBuilder::new(&mut context.func, builder_context));
        let machine::Machine { mut builder, externals, references, .. } = machine;
        builder.seal_all_blocks();
        builder.finalize(target.frontend_config());

        let clif = options.listings.then(|| context.func.display().to_string());
        context.set_disasm(options.listings);
        let code = context
            .compile(target, &mut ControlPlane::default())
            .unwrap_or_else(|error| panic!("Cranelift refused a part of {:?}: {:?}", unit.name, error.inner));
        let relocation = |relocation: &FinalizedMachReloc| match relocation.target {
            FinalizedRelocTarget::ExternalName(ExternalName::User(name)) => {
                (relocation.offset, externals[name.index()])
            }
            ref other => panic!("{:?} needs {other:?}, which the runtime lacks", unit.name),
        };
        let listing = clif.map(|clif| {
            let title = title(unit, function, &externals);
            let assembly = code.vcode.as_deref().unwrap_or_default();
            Box::new(Listing { clif: format!("{title}{clif}\n"), assembly: format!("{title}{assembly}\n") })
        });
        let layout = code.buffer.frame_layout().expect("Cranelift lays out every frame");
        MachineCode {
            bytes: code.code_buffer().to_vec(),
            relocations: code.buffer.relocs().iter().map(relocation).collect(),
            sites: sites(code, &safepoints),
            slots: layout.frame_to_fp_offset - layout.stackslots[StackSlot::new(0)].offset,
            references,
            listing,
        }
    })
}

/// Finds the return address of each safepoint, whose number is the source location of its call.
fn sites(code: &CompiledCode, safepoints: &[Safepoint]) -> Vec<(u32, Safepoint)> {
    let locations = code.buffer.get_srclocs_sorted();
    let site = |address: u32| {
        let location = locations.get(locations.partition_point(|location| location.end < address))?;
        let safepoint = safepoints.get(location.loc.bits() as usize).filter(|_| location.start < address)?;
        Some((address, safepoint.clone()))
    };
    code.buffer.call_sites().filter_map(|call| site(call.ret_addr)).collect()
}

/// The heading of a listing, with a key to the external names in it.
fn title(unit: &Unit, function: &Function, externals: &OrderedSet<External>) -> String {
    let local = function.name.map(|name| format!(" {name}")).unwrap_or_default();
    let key = externals.iter().enumerate().map(|(index, external)| {
        let meaning = match *external {
            External::Global(import) | External::Code(Callee::Global(import)) => {
                format!("{:?}", unit.imports[import].0)
            }
            External::Code(Callee::Routine(name)) | External::Header(_, Callee::Routine(name)) => format!("hfc_{name}"),
            External::Code(callee) | External::Header(_, callee) => format!("{callee:?}"),
            External::Static(id) => format!("{id:?}"),
        };
        format!(";   u0:{index} = {meaning}\n")
    });
    format!("; {:?}{local}\n{}", unit.name, key.collect::<String>())
}
