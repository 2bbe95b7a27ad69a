//! The command line.
//!
//! GHC's flags have one dash and no fixed set of names, which clap cannot parse. So the words are rewritten first: each
//! such flag becomes the value of a hidden option, and a command is supplied where GHC's habits leave it out.

mod flags;
mod warnings;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};

use clap::{Args, ColorChoice, CommandFactory, Parser, Subcommand, ValueEnum};

pub use flags::{CheckFlags, Dump, FlagError, Flags};
pub use warnings::Warnings;

use crate::files::file_meant;
use crate::report::closest;

const EXAMPLES: &str = "\
Examples:
  hfc run Main.hs input.txt        build Main.hs and run it with one argument
  hfc build Main.hs -o main        write an executable; so does `hfc Main.hs -o main`
  hfc check -Wall Stack.hs         check a module and show every warning
  hfc core Main.hs > Main.fc       save the elaborated Core
  hfc lint Main.fc                 check that Core on its own
  echo 'main = print 1' | hfc run -";

const GHC_FLAGS: &str = "\
Flags, spelt as GHC's:
  -XName                 turn on an extension, or choose a language such as Haskell2010
  -iDIR                  look for imports in DIR too
  -O0, -O, -O2           build fastest, or optimise (the default)
  -W, -Wall, -WNAME      more warnings; -Wno-NAME and -w for fewer; -Werror makes them errors
  -dcore-lint            check the Core after every pass of the optimiser
  -ddump-ds, -ddump-simpl, -ddump-clif, -ddump-asm
                         print elaborated Core, optimised Core, Cranelift IR or assembly
  -fforce-recomp         check your modules again even if they have not changed
  -v                     name each module that is not taken from the cache";

/// A Haskell compiler that elaborates to checked System FC and writes native executables.
#[derive(Parser)]
#[command(name = "hfc", version, after_help = format!("{GHC_FLAGS}\n\n{EXAMPLES}"), arg_required_else_help = true)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build a program and run it
    Run {
        #[command(flatten)]
        input: Input,
        /// The program's arguments
        arguments: Vec<OsString>,
    },
    /// Write a standalone executable
    Build {
        #[command(flatten)]
        input: Input,
        /// Where to write it [default: FILE without its extension]
        #[arg(short, value_name = "OUT")]
        output: Option<PathBuf>,
        /// GHC takes several files, so these get an explanation.
        #[arg(hide = true)]
        others: Vec<PathBuf>,
    },
    /// Type-check a module, elaborate it and lint its Core
    Check(Input),
    /// Print the type of each top-level binding
    Types(Input),
    /// Print a module's Core
    Core {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        view: CoreView,
    },
    /// Show the solver at work: each implication with its givens and wanteds, and each step with its evidence
    Trace {
        #[command(flatten)]
        input: Input,
        /// Show only this binding or method
        #[arg(long, value_name = "NAME")]
        binding: Option<String>,
    },
    /// Write a web page that shows a module's source, Core and solver side by side
    Explore {
        #[command(flatten)]
        input: Input,
        /// Where to write it [default: FILE with the extension .html]
        #[arg(short, value_name = "OUT")]
        output: Option<PathBuf>,
    },
    /// Show how an expression gets its type, or describe the code of an error or warning
    #[command(mut_arg("file", |it| it.value_name("FILE:LINE:COL|CODE").help("A place, a code such as not-in-scope, or `codes` to list them")))]
    Explain(Input),
    /// Check a file of Core without the type checker
    Lint(Input),
    /// Delete the cache
    Clean,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(after_help = GHC_FLAGS)]
pub struct Input {
    /// The source file, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    pub file: PathBuf,
    #[arg(long = "ghc-flag", hide = true)]
    pub flags: Vec<String>,
    /// How to print diagnostics
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// When to use colour
    #[arg(long, alias = "colour", value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

#[derive(Args)]
pub struct CoreView {
    /// Print only this binding
    #[arg(long, value_name = "NAME")]
    pub binding: Option<String>,
    /// Print the Core as it is at this stage: elaborated, final, or the name of a pass of the optimiser
    #[arg(long, value_name = "STAGE")]
    pub stage: Option<String>,
    /// Leave out type abstractions, type arguments and the types of binders
    #[arg(long)]
    pub hide_types: bool,
    /// Leave out casts and coercions
    #[arg(long)]
    pub hide_coercions: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    /// One object to a line
    Json,
}

impl Input {
    pub fn colours(&self, stream: &impl IsTerminal) -> bool {
        let variable = |name| std::env::var_os(name).unwrap_or_default();
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb",
        }
    }
}

impl CommandLine {
    pub fn from_words(words: impl IntoIterator<Item = OsString>) -> Result<CommandLine, clap::Error> {
        CommandLine::try_parse_from(std::iter::once("hfc".into()).chain(rewrite(words.into_iter().collect())))
    }
}

const GHC_FLAG: &str = "--ghc-flag=";
/// Options whose value may be the next word.
const TAKES_VALUE: &[&str] = &["-o", "--message-format", "--color", "--colour", "--binding", "--stage"];
/// GHC's flags whose value is the next word, and which mean nothing here.
const IGNORED_WITH_VALUE: &[&str] = &["-outputdir", "-odir", "-hidir", "-tmpdir", "-package"];

fn rewrite(words: Vec<OsString>) -> Vec<OsString> {
    let mut command = None;
    let (mut rewritten, mut file_seen, mut no_code) = (Vec::new(), false, false);
    let mut words = words.into_iter().peekable();
    while let Some(word) = words.next() {
        let text = word.to_string_lossy().into_owned();
        match text.as_str() {
            "--" => {
                command.get_or_insert("build".into());
                rewritten.extend([word].into_iter().chain(words.by_ref()));
            }
            "--make" => {}
            "-fno-code" => no_code = true,
            "-h" | "-V" => rewritten.push(word),
            "-help" | "-version" => rewritten.push(format!("-{text}").into()),
            // GHC allows no space after these, but nothing else could be meant.
            "-X" | "-i" if let Some(value) = words.next_if(|next| text == "-X" || Path::new(next).is_dir()) => {
                rewritten.push(format!("{GHC_FLAG}{text}{}", value.display()).into());
            }
            _ if TAKES_VALUE.contains(&&*text) => rewritten.extend([word].into_iter().chain(words.next())),
            _ if IGNORED_WITH_VALUE.contains(&&*text) => drop(words.next()),
            _ if let Some(when) = text.strip_prefix("-fdiagnostics-color=") => {
                rewritten.push(format!("--color={when}").into());
            }
            _ if text.starts_with("--") => rewritten.push(word),
            _ if text.starts_with('-') && text != "-" => rewritten.push(format!("{GHC_FLAG}{text}").into()),
            _ if command.is_none() && !file_seen && is_command(&text) => command = Some(word),
            _ => {
                if command.is_none() && rewritten.is_empty() && is_script(&word).unwrap_or(false) {
                    command = Some("run".into());
                }
                file_seen = true;
                if command.as_ref().is_some_and(|command| command == "run") {
                    rewritten.extend(["--".into(), word].into_iter().chain(words.by_ref()));
                } else {
                    rewritten.push(word);
                }
            }
        }
    }
    let has_flag = rewritten.iter().any(|word| word.as_encoded_bytes().starts_with(GHC_FLAG.as_bytes()));
    let implied = (file_seen || no_code || has_flag).then(|| if no_code { "check" } else { "build" }.into());
    command.or(implied).into_iter().chain(rewritten).collect()
}

/// A near miss that names no file counts, so that clap can suggest the command that was meant.
fn is_command(word: &str) -> bool {
    if Command::has_subcommand(word) || word == "help" {
        return true;
    }
    let definition = CommandLine::command();
    let commands = definition.get_subcommands().map(|command| command.get_name()).chain(["help"]);
    !word.contains(['.', '/']) && closest(word, commands).is_some() && !file_meant(word.into()).is_file()
}

/// Whether the file's `#!` line names hfc with no command, so that the system has passed it to hfc to be run.
fn is_script(path: &OsString) -> io::Result<bool> {
    // A pipe could not be read again.
    if !std::fs::metadata(path)?.is_file() {
        return Ok(false);
    }
    let mut line = String::new();
    BufReader::new(File::open(path)?.take(256)).read_line(&mut line)?;
    Ok(line.starts_with("#!") && line.trim_end().ends_with("hfc"))
}

#[cfg(test)]
mod tests {
    use super::rewrite;

    fn rewritten(line: &str) -> String {
        let words = rewrite(line.split(' ').map(Into::into).collect());
        words.iter().map(|word| word.to_str().unwrap()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ghc_habits_imply_a_command() {
        assert_eq!(rewritten("--make Main.hs -O2 -o run"), "build Main.hs --ghc-flag=-O2 -o run");
        assert_eq!(rewritten("-fno-code -outputdir build Main.hs"), "check Main.hs");
        assert_eq!(rewritten("-Wall check A.hs"), "check --ghc-flag=-Wall A.hs");
        assert_eq!(rewritten("-O2"), "build --ghc-flag=-O2");
    }

    #[test]
    fn a_space_after_a_flag_is_forgiven() {
        assert_eq!(
            rewritten("check -X GADTs -i src -i A.hs"),
            "check --ghc-flag=-XGADTs --ghc-flag=-isrc --ghc-flag=-i A.hs"
        );
    }

    #[test]
    fn words_after_the_file_belong_to_the_program() {
        assert_eq!(rewritten("run -O0 Main.hs -O2 --help"), "run --ghc-flag=-O0 -- Main.hs -O2 --help");
    }
}
