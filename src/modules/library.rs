//! The source of the standard library, and what is known of the libraries that hfc lacks.

use std::fs;
use std::path::{Path, PathBuf};

use hfc_source::SourceFile;

use super::relative_path;
use crate::files::source_file;

/// Names and texts, ordered by name.
static EMBEDDED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// Modules of GHC's libraries and of popular packages. A name stands for the modules below it too.
const WELL_KNOWN: &str = "
    Codec Control.Applicative.Backwards Control.Applicative.Lift Control.Comonad Control.Concurrent
    Control.Exception.Base Control.Lens Control.Monad.Catch Control.Monad.Error Control.Monad.Extra Control.Monad.Free
    Control.Monad.Instances Control.Monad.List Control.Monad.Loops Control.Monad.Primitive Control.Monad.RWS
    Control.Monad.Random Control.Monad.ST Control.Monad.STM Control.Monad.Trans.Accum Control.Monad.Trans.Error
    Control.Monad.Trans.List Control.Monad.Trans.RWS Control.Monad.Trans.Select Control.Monad.Trans.Writer
    Control.Monad.Writer Control.Parallel Criterion Data.Aeson Data.Array.Byte Data.Array.IO Data.Array.MArray
    Data.Array.ST Data.Array.Storable Data.Attoparsec Data.Bifoldable1 Data.Binary Data.ByteString Data.Containers
    Data.DList Data.Data Data.Default Data.Foldable1 Data.Functor.Constant Data.Functor.Reverse Data.Generics
    Data.HashMap Data.HashSet Data.HashTable Data.Hashable Data.IntMap.Internal Data.IntMap.Merge
    Data.IntMap.Strict.Internal Data.IntSet.Internal Data.List.Extra Data.List.Split Data.Map.Internal Data.Map.Merge
    Data.Map.Strict.Internal Data.Primitive Data.Scientific Data.Sequence.Internal Data.Set.Internal Data.Text
    Data.Time Data.Type.Coercion Data.Type.Ord Data.Vector Data.Version Distribution Foreign GHC Language.Haskell.TH
    Network Options.Applicative System.Cmd System.Console System.Directory System.Environment.Blank System.FilePath
    System.Info System.Mem System.Posix System.Process System.Random System.Timeout Test.HUnit Test.Hspec
    Test.QuickCheck Test.Tasty Text.Megaparsec Text.Parsec Text.ParserCombinators.Parsec Text.PrettyPrint Text.Regex
    Text.XHtml Trace.Hpc Type.Reflection";

pub fn is_well_known(module: &str) -> bool {
    let covers = |known| module.strip_prefix(known).is_some_and(|rest: &str| rest.is_empty() || rest.starts_with('.'));
    WELL_KNOWN.split_whitespace().any(covers)
}

#[derive(Clone)]
pub enum Library {
    Embedded,
    /// For work on the library itself.
    Folder(PathBuf),
}

impl Library {
    pub fn from_environment() -> Library {
        let folder = std::env::var_os("HFC_LIBRARY").filter(|folder| !folder.is_empty());
        folder.map_or(Library::Embedded, |folder| Library::Folder(folder.into()))
    }

    /// Whether a folder holds a copy of the library.
    pub fn is_at(folder: &Path) -> bool {
        folder.join("Hfc/Prim.hs").is_file()
    }

    pub fn source(&self, module: &str) -> Option<SourceFile> {
        let path = relative_path(module, "hs");
        let text = match self {
            Library::Embedded => EMBEDDED[EMBEDDED.binary_search_by_key(&module, |row| row.0).ok()?].1.to_owned(),
            Library::Folder(folder) => fs::read_to_string(folder.join(&path)).ok()?,
        };
        // The path ends up in the messages of failed matches, so it must not depend on where the library is.
        Some(source_file(format!("lib/{}", path.display()), text))
    }

    /// The modules that users are meant to import.
    pub fn public_modules() -> impl Iterator<Item = &'static str> {
        EMBEDDED.iter().map(|row| row.0).filter(|name| !name.starts_with("Hfc."))
    }
}
