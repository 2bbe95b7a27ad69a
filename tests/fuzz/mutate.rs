//! Changes to a text, word by word. Most keep it parsing, which changes to bytes seldom do, and so reach later phases.

use std::ops::Range;

use crate::random::Random;

const EXTENSIONS: &str = "
    AllowAmbiguousTypes DataKinds DefaultSignatures DeriveAnyClass DerivingVia ExtendedDefaultRules
    FunctionalDependencies GADTs GuardedImpredicativity Haskell98 ImpredicativeTypes IncoherentInstances
    LiberalTypeSynonyms NoLetGeneralisation NoMonoLocalBinds NoMonomorphismRestriction NoPolyKinds OverloadedStrings
    PatternSynonyms PrincipalTypes QuantifiedConstraints RecordWildCards RecursiveDo StrictData TypeAbstractions
    TypeFamilyDependencies UndecidableInstances UndecidableSuperClasses UnitsOfMeasure ViewPatterns";

/// Each can stand where a name does, in a term, a pattern or a type.
const ATOMS: &str =
    "_;();[];undefined;Int;Maybe;Type;Eq;(->);(,);0;1.5;\"\";'c';(forall a. a);(Eq a => a);(a ~ b);@Int;@_";

const NOISE: &str =
    "{- -} {-# #-} \" ' \\ \n \n> \t é “ \u{FEFF} \u{FFFF} \0 → (# # M. 0x 1e99999999999999999999 { } `";

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Lower,
    Upper,
    Operator,
    Space,
    Punctuation,
}

fn class(c: char) -> Class {
    match c {
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '"' | '`' => Class::Punctuation,
        _ if c.is_whitespace() => Class::Space,
        _ if c.is_uppercase() => Class::Upper,
        _ if c.is_alphanumeric() || c == '_' || c == '\'' => Class::Lower,
        _ => Class::Operator,
    }
}

/// The words of a text, and what its parentheses enclose. Comments that take a whole line are left out.
#[derive(Default)]
struct Parts {
    words: Vec<(Class, Range<usize>)>,
    groups: Vec<Range<usize>>,
    lines: Vec<Range<usize>>,
}

impl Parts {
    fn of(text: &str) -> Parts {
        let (mut parts, mut open, mut start) = (Parts::default(), Vec::new(), 0);
        for line in text.split_inclusive('\n') {
            let mut characters = line.char_indices().filter(|_| !line.starts_with("--")).peekable();
            parts.lines.extend(characters.peek().map(|_| start..start + line.len()));
            while let Some((offset, c)) = characters.next() {
                let continues = |&(_, next): &(usize, char)| match class(c) {
                    Class::Lower | Class::Upper => matches!(class(next), Class::Lower | Class::Upper),
                    own => own != Class::Punctuation && own == class(next),
                };
                while characters.next_if(continues).is_some() {}
                let word = start + offset..start + characters.peek().map_or(line.len(), |&(next, _)| next);
                match c {
                    '(' | '[' => open.push(word.start),
                    ')' | ']' => parts.groups.extend(open.pop().map(|start| start..word.end)),
                    _ => {}
                }
                parts.words.extend((class(c) != Class::Space).then_some((class(c), word)));
            }
            start += line.len();
        }
        parts
    }

    fn word(&self, wanted: Class, random: &mut Random) -> Option<Range<usize>> {
        let words = self.words.iter().filter(|(class, _)| *class == wanted);
        random.pick(&words.map(|(_, range)| range.clone()).collect::<Vec<_>>())
    }

    fn atom(&self, random: &mut Random) -> Option<Range<usize>> {
        let wanted = random.among([Some(Class::Lower), Some(Class::Upper), None]);
        wanted.and_then(|wanted| self.word(wanted, random)).or_else(|| random.pick(&self.groups))
    }
}

/// Makes one change, with material from `donor`, which may be the text itself.
pub fn mutate(text: &str, donor: &str, random: &mut Random) -> String {
    let mut changed = text.to_owned();
    if let Some((range, new)) = edit(text, donor, random) {
        changed.replace_range(range, &new);
    }
    changed
}

fn edit(text: &str, donor: &str, random: &mut Random) -> Option<(Range<usize>, String)> {
    let (own, other) = (Parts::of(text), Parts::of(donor));
    let one_of = |list: &'static str, gap: char, random: &mut Random| {
        random.pick(&list.split(gap).filter(|word| !word.is_empty()).collect::<Vec<_>>())
    };
    let (class, word) = random.pick(&own.words)?;
    let line = random.pick(&own.lines)?;
    Some(match random.below(16) {
        0..4 => (word, donor[other.word(class, random)?].to_owned()),
        4..6 => (own.atom(random)?, donor[other.atom(random)?].to_owned()),
        6 => (own.atom(random)?, one_of(ATOMS, ';', random)?.to_owned()),
        7 => (own.atom(random)?, String::new()),
        8..10 => {
            let (atom, extra) = (own.atom(random)?, &donor[other.atom(random)?]);
            let joint = random.among([" ", " ", " -> ", " => ", " :: ", ", ", " @"]);
            let (open, close) = random.among([("(", ")"), ("", "")]);
            (atom.clone(), format!("{open}{}{joint}{extra}{close}", &text[atom]))
        }
        10 => (word, String::new()),
        11 => (line, String::new()),
        12..14 => {
            let first = random.below(other.lines.len().max(1));
            let taken = other.lines.iter().skip(first).take(1 + random.below(3));
            (line.start..line.start, taken.map(|range| &donor[range.clone()]).collect())
        }
        14 => (0..0, format!("{{-# LANGUAGE {} #-}}\n", one_of(EXTENSIONS, ' ', random)?.trim())),
        _ if random.one_in(4) => (word.start..text.len(), String::new()),
        _ => (word.start..word.start, one_of(NOISE, ' ', random)?.to_owned()),
    })
}
