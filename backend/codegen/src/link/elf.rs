//! Extends the runtime's executable with a program: two segments, their sections, and symbols for `perf` and `gdb`.
//!
//! The `object` crate reads the file and defines its records. Its writers would lay the whole file out anew, whereas
//! here the runtime's bytes stay where they are.

use std::fmt;
use std::io::Write;
use std::sync::LazyLock;

use hfc_runtime::EXECUTABLE;
use hfc_runtime::abi::{CODE, IMAGE};
use hfc_source::{Name, Symbol};
use object::elf::{self, FileHeader64, ProgramHeader64, SectionHeader64, Sym64};
use object::pod::{bytes_of, bytes_of_slice};
use object::read::elf::{FileHeader, Sym};
use object::{LittleEndian, SectionIndex, U16, U32, U64};
use rustc_hash::FxHashMap;

use super::append;
use crate::assemble::write;

type Endian = LittleEndian;
const ENDIAN: Endian = LittleEndian;
const PAGE: usize = 4096;

pub static RUNTIME: LazyLock<Runtime> = LazyLock::new(|| Runtime::parse().expect("the runtime is a valid executable"));

pub struct Runtime {
    header: FileHeader64<Endian>,
    segments: &'static [ProgramHeader64<Endian>],
    sections: &'static [SectionHeader64<Endian>],
    symbols: SectionIndex,
    symbol_names: SectionIndex,
    routines: FxHashMap<&'static [u8], u32>,
}

/// The symbol of a function: `Module.name` for a definition's first, and `Module.name$go3` or the like for the others.
pub struct FunctionName {
    pub definition: Name,
    pub local: Option<Symbol>,
    pub number: usize,
}

impl fmt::Display for FunctionName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.definition)?;
        if self.number == 0 { Ok(()) } else { write!(f, "${}{}", self.local.map_or("", Symbol::as_str), self.number) }
    }
}

impl Runtime {
    fn parse() -> object::Result<Runtime> {
        let header = FileHeader64::<Endian>::parse(EXECUTABLE)?;
        let sections = header.sections(ENDIAN, EXECUTABLE)?;
        let symbols = sections.symbols(ENDIAN, EXECUTABLE, elf::SHT_SYMTAB)?;
        let routine = |symbol: &Sym64<Endian>| {
            Some((symbols.symbol_name(ENDIAN, symbol).ok()?.strip_prefix(b"hfc_")?, symbol.st_value(ENDIAN) as u32))
        };
        Ok(Runtime {
            header: *header,
            segments: header.program_headers(ENDIAN, EXECUTABLE)?,
            sections: header.section_headers(ENDIAN, EXECUTABLE)?,
            symbols: symbols.section(),
            symbol_names: symbols.string_section(),
            routines: symbols.iter().filter_map(routine).collect(),
        })
    }

    pub fn routine(&self, name: Symbol) -> Option<u32> {
        self.routines.get(name.as_str().as_bytes()).copied()
    }

    fn contents(&self, section: usize) -> Vec<u8> {
        let section = &self.sections[section];
        EXECUTABLE[section.sh_offset.get(ENDIAN) as usize..][..section.sh_size.get(ENDIAN) as usize].to_vec()
    }

    /// Each function comes with its offset in the code and its size.
    pub fn with_program(
        &self,
        code: &[u8],
        data: &[u8],
        functions: impl Iterator<Item = (FunctionName, u32, u32)>,
    ) -> Vec<u8> {
        let mut file = Vec::with_capacity(2 * (EXECUTABLE.len() + code.len() + data.len()));
        file.extend_from_slice(EXECUTABLE);
        let section_names_index = self.header.e_shstrndx.get(ENDIAN).into();
        let (mut sections, mut section_names) = (self.sections.to_vec(), self.contents(section_names_index));

        self.add_segments(&mut file, code, data, &mut sections, &mut section_names);

        let (symbols, symbol_names) = self.symbols_with(functions, sections.len() as u16 - 1);
        for (index, bytes) in
            [(self.symbols.0, symbols), (self.symbol_names.0, symbol_names), (section_names_index, section_names)]
        {
            sections[index].sh_offset = wide(append(&mut file, 8, &bytes) as usize);
            sections[index].sh_size = wide(bytes.len());
        }
        let e_shoff = wide(append(&mut file, 8, bytes_of_slice(&sections)) as usize);
        let header = FileHeader64 { e_shoff, e_shnum: U16::new(ENDIAN, sections.len() as u16), ..self.header };
        write(&mut file, 0, bytes_of(&header));
        file
    }

    /// Appends the data and then the code, each as a segment and a section.
    fn add_segments(
        &self,
        file: &mut Vec<u8>,
        code: &[u8],
        data: &[u8],
        sections: &mut Vec<SectionHeader64<Endian>>,
        section_names: &mut Vec<u8>,
    ) {
        // The table of segments cannot grow, so the program's take the places of two that nothing reads.
        let mut segments = self.segments.to_vec();
        let mut spare =
            segments.iter_mut().filter(|it| [elf::PT_NOTE, elf::PT_GNU_EH_FRAME].contains(&it.p_type.get(ENDIAN)));
        for (name, bytes, address, access, flags) in [
            (".haskell.data\0", data, IMAGE, elf::PF_W, elf::SHF_WRITE),
            (".haskell.text\0", code, CODE, elf::PF_X, elf::SHF_EXECINSTR),
        ] {
            let (offset, size, address) = (wide(append(file, PAGE, bytes) as usize), wide(bytes.len()), wide(address));
            *spare.next().expect("the runtime has a note and an unwinding table") = ProgramHeader64 {
                p_type: U32::new(ENDIAN, elf::PT_LOAD),
                p_flags: U32::new(ENDIAN, elf::PF_R | access),
                p_offset: offset,
                p_vaddr: address,
                p_paddr: address,
                p_filesz: size,
                p_memsz: size,
                p_align: wide(PAGE),
            };
            sections.push(SectionHeader64 {
                sh_name: U32::new(ENDIAN, append(section_names, 1, name.as_bytes())),
                sh_type: U32::new(ENDIAN, elf::SHT_PROGBITS),
                sh_flags: wide((elf::SHF_ALLOC | flags) as usize),
                sh_addr: address,
                sh_offset: offset,
                sh_size: size,
                sh_addralign: wide(PAGE),
                ..self.sections[0]
            });
        }
        write(file, self.header.e_phoff.get(ENDIAN) as u32, bytes_of_slice(&segments));
    }

    /// The runtime's table of symbols and its names, extended with the functions of a section.
    fn symbols_with(
        &self,
        functions: impl Iterator<Item = (FunctionName, u32, u32)>,
        section: u16,
    ) -> (Vec<u8>, Vec<u8>) {
        let (mut symbols, mut symbol_names) = (self.contents(self.symbols.0), self.contents(self.symbol_names.0));
        for (name, offset, size) in functions {
            let symbol = Sym64 {
                st_name: U32::new(ENDIAN, symbol_names.len() as u32),
                st_info: elf::STB_GLOBAL << 4 | elf::STT_FUNC,
                st_other: 0,
                st_shndx: U16::new(ENDIAN, section),
                st_value: wide(CODE + offset as usize),
                st_size: wide(size as usize),
            };
            symbols.extend_from_slice(bytes_of(&symbol));
            write!(symbol_names, "{name}\0").expect("a vector accepts bytes");
        }
        (symbols, symbol_names)
    }
}

fn wide(number: usize) -> U64<Endian> {
    U64::new(ENDIAN, number as u64)
}
