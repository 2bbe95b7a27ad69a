#!/usr/bin/env python3
"""Puts one mistake into copies of working programs, and counts how often the first error points at it.

  benches/errors.py [--hfc PATH] [--seed N] [--count N] [--no-ghc] [--misses FOLDER]

The programs are the project's own one-file examples, benchmarks and everyday tests. Half of the copies keep their
signatures, and half lose those of their top-level functions. A copy counts if a compiler rejects it. An error is "at"
the mistake if its FILE:LINE is the changed line, and "shows" it if it is at that line or quotes it.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

sys.dont_write_bytecode = True
from mistakes import KINDS, Mistake, find_mistakes, without_signatures  # noqa: E402

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ["examples", "benches/programs", "tests/programs/everyday"]

# GHC2021, spelt out for the versions of GHC that came before it.
EXTENSIONS = """
    BangPatterns BinaryLiterals ConstraintKinds DeriveTraversable EmptyCase EmptyDataDeriving ExistentialQuantification
    FlexibleContexts FlexibleInstances GADTSyntax GeneralisedNewtypeDeriving ImportQualifiedPost InstanceSigs
    KindSignatures MultiParamTypeClasses NamedFieldPuns NumericUnderscores PolyKinds RankNTypes ScopedTypeVariables
    StandaloneDeriving StandaloneKindSignatures TupleSections TypeApplications TypeOperators
""".split()


@dataclass(frozen=True)
class Verdict:
    """A compiler's first error: the line that it is at, and the lines that it quotes."""

    line: int
    quoted: frozenset[int]


class Compiler:
    """Checks programs. With a cache file, it remembers what it said of each."""

    def __init__(self, name: str, command: list[str], scratch: Path, cache: Path | None = None) -> None:
        self.name, self.command, self.scratch, self.cache = name, command, scratch, cache
        self.answers: dict[str, str] = json.loads(cache.read_text()) if cache and cache.exists() else {}

    def messages(self, source: str) -> str:
        """The diagnostics for a program, which are empty if it is accepted."""
        key = hashlib.sha256(source.encode()).hexdigest()
        if key not in self.answers:
            (self.scratch / "Program.hs").write_text(source, encoding="utf-8")
            done = subprocess.run(
                [*self.command, "Program.hs"], cwd=self.scratch, capture_output=True, encoding="utf-8", timeout=120
            )
            self.answers[key] = "" if done.returncode == 0 else done.stderr or f"exit status {done.returncode}"
        return self.answers[key]

    def verdict(self, source: str) -> Verdict | None:
        """None if the program is accepted. A failure without a place is at line 0."""
        text = self.messages(source)
        if not text:
            return None
        starts = list(re.finditer(r"^Program\.hs:\(?(\d+)\S* error", text, re.MULTILINE))
        if not starts:
            return Verdict(0, frozenset())
        first = text[starts[0].start() : starts[1].start() if len(starts) > 1 else len(text)]
        return Verdict(int(starts[0][1]), frozenset(map(int, re.findall(r"^ *(\d+) \|", first, re.MULTILINE))))

    def save(self) -> None:
        if self.cache:
            self.cache.parent.mkdir(parents=True, exist_ok=True)
            self.cache.write_text(json.dumps(self.answers))


@dataclass(frozen=True)
class Program:
    name: str
    source: str
    has_signatures: bool


@dataclass(frozen=True)
class Trial:
    program: Program
    mistake: Mistake
    verdicts: dict[str, Verdict | None]

    def is_at(self, compiler: str) -> bool:
        verdict = self.verdicts[compiler]
        return verdict is not None and verdict.line == self.mistake.line

    def shows(self, compiler: str) -> bool:
        verdict = self.verdicts[compiler]
        return self.is_at(compiler) or (verdict is not None and self.mistake.line in verdict.quoted)


def working_programs(compilers: list[Compiler]) -> Iterator[Program]:
    """Each program with and without its signatures, where every compiler accepts it so."""
    for folder in FOLDERS:
        for path in sorted((ROOT / folder).glob("*.hs")):
            source = path.read_text(encoding="utf-8")
            for program in Program(path.stem, source, True), Program(path.stem, without_signatures(source), False):
                if all(compiler.verdict(program.source) is None for compiler in compilers):
                    yield program


def run_trials(programs: list[Program], compilers: list[Compiler], seed: int, count: int) -> list[Trial]:
    """Draws a kind of mistake, then a place for it, until enough copies have been rejected."""
    chance = random.Random(seed)
    places: dict[tuple[bool, str], list[tuple[Program, Mistake]]] = {}
    for program in programs:
        for mistake in find_mistakes(program.source, chance):
            places.setdefault((program.has_signatures, mistake.kind), []).append((program, mistake))
    trials: list[Trial] = []
    while len(trials) < count:
        has_signatures = len(trials) % 2 == 0
        kinds = [kind for kind in KINDS if places.get((has_signatures, kind))]
        if not kinds:
            raise SystemExit(f"the programs have room for only {len(trials)} mistakes")
        remaining = places[has_signatures, chance.choice(kinds)]
        program, mistake = remaining.pop(chance.randrange(len(remaining)))
        verdicts = {compiler.name: compiler.verdict(mistake.apply(program.source)) for compiler in compilers}
        if any(verdicts.values()):
            trials.append(Trial(program, mistake, verdicts))
    return trials


def print_table(trials: list[Trial], names: list[str]) -> None:
    def row(label: str, belongs: Callable[[Trial], bool]) -> None:
        group = [trial for trial in trials if belongs(trial)]
        if group:
            tests = Trial.is_at, Trial.shows
            shares = [sum(test(trial, name) for trial in group) / len(group) for name in names for test in tests]
            print(f"| {label} | {len(group)} | " + " | ".join(f"{share:.1%}" for share in shares) + " |")

    print("| mistake | copies | " + " | ".join(f"{name} at | {name} shows" for name in names) + " |")
    print("| --- |" + " ---: |" * (1 + 2 * len(names)))
    for kind in KINDS:
        row(kind, lambda trial: trial.mistake.kind == kind)
    row("**with signatures**", lambda trial: trial.program.has_signatures)
    row("**without signatures**", lambda trial: not trial.program.has_signatures)
    row("**all**", lambda _: True)
    for name in names:
        if accepted := sum(trial.verdicts[name] is None for trial in trials):
            print(f"\n{name} alone accepted {accepted} of the copies, which count as its misses.")


def write_misses(trials: list[Trial], hfc: Compiler, folder: Path) -> None:
    """Saves each copy whose first error from hfc is elsewhere, beside what was changed and what hfc said."""
    folder.mkdir(parents=True, exist_ok=True)
    for number, trial in enumerate(trials):
        if not trial.is_at(hfc.name):
            source, line = trial.mistake.apply(trial.program.source), trial.mistake.line
            before, after = (text.split("\n")[line - 1] for text in (trial.program.source, source))
            report = f"{trial.mistake.kind} at line {line}\n- {before}\n+ {after}\n\n{hfc.messages(source)}"
            (folder / f"{number}-{trial.program.name}.hs").write_text(source, encoding="utf-8")
            (folder / f"{number}-{trial.program.name}.txt").write_text(report, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--hfc", type=Path, default=ROOT / "target/release/hfc")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=400)
    parser.add_argument("--no-ghc", action="store_true", help="leave GHC out even if it is installed")
    parser.add_argument("--misses", type=Path, metavar="FOLDER", help="save the copies where hfc points elsewhere")
    options = parser.parse_args()
    if not options.hfc.is_file():
        raise SystemExit(f"{options.hfc} is missing: run `cargo build --release`, or give --hfc")

    with tempfile.TemporaryDirectory() as scratch:
        hfc = Compiler("hfc", [str(options.hfc.resolve()), "check", "-w"], Path(scratch))
        compilers = [hfc]
        if not options.no_ghc and shutil.which("ghc"):
            version = subprocess.check_output(["ghc", "--numeric-version"], text=True).strip()
            command = ["ghc", "-fno-code", "-v0", "-w", *(f"-X{extension}" for extension in EXTENSIONS)]
            compilers.append(Compiler("GHC", command, Path(scratch), ROOT / f"target/errors-ghc-{version}.json"))
        try:
            programs = list(working_programs(compilers))
            trials = run_trials(programs, compilers, options.seed, options.count)
        finally:
            for compiler in compilers:
                compiler.save()
        with_signatures = sum(program.has_signatures for program in programs)
        without = len(programs) - with_signatures
        print(f"Seed {options.seed}; {with_signatures} programs, {without} of them also without signatures.\n")
        print_table(trials, [compiler.name for compiler in compilers])
        if options.misses:
            write_misses(trials, hfc, options.misses)


if __name__ == "__main__":
    main()
