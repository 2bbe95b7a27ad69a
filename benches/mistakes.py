"""The mistakes of errors.py: small edits to one line of a Haskell program, of the kinds that people make.

Places are found from tokens, without parsing. An edit may leave a program correct; errors.py discards those.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random

TOKEN = re.compile(
    r"""(?P<skip>\{-.*?-\}|--+(?![!#$%&*+./<=>?@\\^|~:])[^\n]*|\s+)
      | (?P<string>"(?:[^"\\]|\\.)*") | (?P<char>'(?:[^'\\]|\\[^']+|\\')')
      | (?P<number>\d[\w]*(?:\.\d+(?:e-?\d+)?)?)
      | (?P<variable>(?:[A-Z]\w*\.)*[a-z_][\w']*) | (?P<constructor>(?:[A-Z]\w*\.)*[A-Z][\w']*)
      | (?P<operator>`[\w.']+`|[-!#$%&*+./<=>?@\\^|~:]+) | (?P<bracket>.)""",
    re.VERBOSE | re.DOTALL,
)
DECLARATIONS = set("class data deriving import infix infixl infixr instance module newtype type".split())
KEYWORDS = DECLARATIONS | set("case do else forall if in let of then where _".split())
LITERALS = {"string", "char", "number"}
CLOSERS = {"(": ")", "[": "]"}

OPERATORS = {
    "++": [":", "+"], ":": ["++"], ".": ["$"], "$": ["."], "/": ["`div`"], "`div`": ["/"], "^": ["**"],
    "&&": ["+"], "==": ["="], "<$>": ["$", "<*>"], ">>=": [">>", "<$>"], ">>": [">>="], "!!": ["!"], "+": ["++"],
}
FUNCTIONS = {
    "map": ["concatMap", "mapM_", "filter"], "concatMap": ["map"], "mapM_": ["map"], "forM_": ["mapM_"],
    "print": ["putStrLn", "show"], "putStrLn": ["show"], "fst": ["snd"], "snd": ["fst"], "foldl'": ["foldr"],
    "foldr": ["foldl"], "zip": ["zipWith"], "zipWith": ["zip"], "words": ["unwords"], "unwords": ["words"],
    "lines": ["unlines"], "unlines": ["lines"], "head": ["tail"], "last": ["init"], "max": ["maximum"],
    "maximum": ["max"], "minimum": ["min"], "take": ["takeWhile"], "takeWhile": ["take"], "all": ["and"],
    "any": ["or"], "length": ["null"], "null": ["length"], "filter": ["map"], "sum": ["concat"], "maybe": ["either"],
}
CONVERSIONS = set("fromIntegral toInteger show read return pure Just Right lift ord round floor".split())
TYPES = {
    "Int": ["Integer", "Double", "[Int]"], "Integer": ["Int"], "Double": ["Int"], "String": ["Char"],
    "Char": ["String"], "Bool": ["Int"],
}


@dataclass(frozen=True)
class Token:
    """A token, or a bracketed group of them on one line."""

    sort: str
    text: str
    start: int
    inside: tuple[Token, ...] = ()

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def is_atom(self) -> bool:
        return self.sort in {"variable", "constructor", "group", *LITERALS}


# The start and end of the text to replace, and its replacement.
Edit = tuple[int, int, str]


@dataclass(frozen=True)
class Mistake:
    kind: str
    line: int
    edit: Edit

    def apply(self, source: str) -> str:
        start, end, text = self.edit
        return source[:start] + text + source[end:]


@dataclass(frozen=True)
class Line:
    """The tokens of a line, with the variables of the top-level declaration that it is part of."""

    number: int
    tokens: tuple[Token, ...]
    variables: list[str]
    chance: Random

    def sequences(self) -> Iterator[tuple[Token, ...]]:
        pending = [self.tokens]
        while pending:
            sequence = pending.pop()
            yield sequence
            pending += [token.inside for token in sequence if token.inside]

    def leaves(self) -> Iterator[Token]:
        return (token for sequence in self.sequences() for token in sequence if token.sort != "group")

    def applications(self) -> Iterator[list[Token]]:
        """Each name that is followed by arguments, with them."""
        for sequence in self.sequences():
            run: list[Token] = []
            for token in *sequence, Token("end", "", 0):
                if token.is_atom:
                    run.append(token)
                    continue
                if len(run) > 1 and run[0].sort in {"variable", "constructor"}:
                    yield run
                run = []

    def split_at(self, separators: set[str]) -> tuple[Line, Line] | None:
        for index, token in enumerate(self.tokens):
            if token.text in separators:
                return self.part(self.tokens[:index]), self.part(self.tokens[index + 1 :])
        return None

    def part(self, tokens: tuple[Token, ...]) -> Line:
        return Line(self.number, tokens, self.variables, self.chance)


def grouped(tokens: list[Token], source: str) -> tuple[Token, ...]:
    """Nests the brackets that open and close on one line."""
    done: list[Token] = []
    for token in tokens:
        openers = [index for index, earlier in enumerate(done) if CLOSERS.get(earlier.text) == token.text]
        if openers:
            start = done[openers[-1]].start
            done[openers[-1] :] = [Token("group", source[start : token.end], start, tuple(done[openers[-1] + 1 :]))]
        else:
            done.append(token)
    return tuple(done)


def declarations(source: str) -> list[dict[int, list[Token]]]:
    """The tokens of each top-level declaration, by line number."""
    found: list[dict[int, list[Token]]] = []
    number = 1
    for match in TOKEN.finditer(source):
        if match.lastgroup and match.lastgroup != "skip":
            if not found or source[match.start() - 1] == "\n":
                found.append({})
            sort = "keyword" if match[0] in KEYWORDS else match.lastgroup
            found[-1].setdefault(number, []).append(Token(sort, match[0], match.start()))
        number += match[0].count("\n")
    return found


def is_signature(tokens: list[Token]) -> bool:
    """Whether the tokens begin with some names and `::`."""
    rest = [token for token in tokens if token.sort != "variable" and token.text != ","]
    return tokens[0].sort == "variable" and (not rest or rest[0].text == "::")


def without_signatures(source: str) -> str:
    """Blanks the signatures of the top-level functions. Constants often need theirs, and keep them."""
    flat = [[token for tokens in lines.values() for token in tokens] for lines in declarations(source)]
    functions = {name.text for name, *rest in flat if rest and (rest[0].is_atom or rest[0].text in "([_!")}
    for tokens in reversed(flat):
        if tokens[0].text in functions and is_signature(tokens) and all(token.text != "forall" for token in tokens):
            start, end = tokens[0].start, tokens[-1].end
            source = source[:start] + "\n" * source.count("\n", start, end) + source[end:]
    return source


def replace(token: Token, text: str) -> Edit:
    return token.start, token.end, text


def from_table(table: dict[str, list[str]]) -> Callable[[Line], Iterator[Edit]]:
    return lambda line: (replace(t, line.chance.choice(table[t.text])) for t in line.leaves() if t.text in table)


def misspell(line: Line) -> Iterator[Edit]:
    for token in line.leaves():
        if token.sort in {"variable", "constructor"} and len(token.text) > 3 and "." not in token.text:
            at = line.chance.randrange(1, len(token.text))
            yield replace(token, token.text[:at] + token.text[at + 1 :])


def wrong_variable(line: Line) -> Iterator[Edit]:
    for token in line.leaves():
        others = [name for name in line.variables if name != token.text]
        if token.text in line.variables and others:
            yield replace(token, line.chance.choice(others))


def wrong_literal(line: Line) -> Iterator[Edit]:
    for token in line.leaves():
        if token.sort == "number":
            yield replace(token, line.chance.choice([f'"{token.text}"', f"[{token.text}]", "0.5", "True"]))
        elif token.sort == "char":
            yield replace(token, f'"{token.text[1:-1]}"')
        elif token.sort == "string":
            yield replace(token, line.chance.choice(["' '", "0"]))


def missing_argument(line: Line) -> Iterator[Edit]:
    for run in line.applications():
        index = line.chance.randrange(1, len(run))
        yield run[index - 1].end, run[index].end, ""


def extra_argument(line: Line) -> Iterator[Edit]:
    for run in line.applications():
        yield run[-1].end, run[-1].end, " " + line.chance.choice([*line.variables, "0"])


def swapped_arguments(line: Line) -> Iterator[Edit]:
    for run in line.applications():
        for left, right in zip(run[1:], run[2:]):
            yield left.start, right.end, f"{right.text} {left.text}"


def missing_parentheses(line: Line) -> Iterator[Edit]:
    for run in line.applications():
        for token in run[1:]:
            if token.text[0] == "(" and len(token.inside) > 1 and all(part.text != "," for part in token.inside):
                yield replace(token, token.text[1:-1])


def missing_conversion(line: Line) -> Iterator[Edit]:
    return ((run[0].start, run[1].start, "") for run in line.applications() if run[0].text in CONVERSIONS)


def tupled_arguments(line: Line) -> Iterator[Edit]:
    for run in line.applications():
        if len(run) > 2:
            yield run[1].start, run[-1].end, "(" + ", ".join(token.text for token in run[1:]) + ")"


def let_for_bind(line: Line) -> Iterator[Edit]:
    texts = [token.text for token in line.tokens]
    if texts[1:2] == ["<-"]:
        yield line.tokens[0].start, line.tokens[1].end, f"let {texts[0]} ="
    elif texts[:1] == ["let"] and texts[2:3] == ["="] and "in" not in texts:
        yield line.tokens[0].start, line.tokens[2].end, f"{texts[1]} <-"


def wrong_pattern(line: Line) -> Iterator[Edit]:
    yield from swapped_arguments(line)
    for run in line.applications():
        if run[0].sort == "constructor":
            yield run[-2].end, run[-1].end, ""


def wrong_signature(line: Line) -> Iterator[Edit]:
    yield from from_table(TYPES)(line)
    arrows = [token for token in line.tokens if token.text == "->"]
    yield from ((first.start, second.start, "") for first, second in zip(arrows, arrows[1:]))
    context = line.split_at({"=>"})
    if context and context[0].tokens and context[1].tokens:
        yield context[0].tokens[0].start, context[1].tokens[0].start, ""


IN_EXPRESSIONS: dict[str, Callable[[Line], Iterator[Edit]]] = {
    "misspelt name": misspell,
    "wrong variable": wrong_variable,
    "wrong literal": wrong_literal,
    "wrong operator": from_table(OPERATORS),
    "wrong function": from_table(FUNCTIONS),
    "missing argument": missing_argument,
    "extra argument": extra_argument,
    "swapped arguments": swapped_arguments,
    "arguments as a tuple": tupled_arguments,
    "missing parentheses": missing_parentheses,
    "missing conversion": missing_conversion,
}
KINDS = [*IN_EXPRESSIONS, "let for <-", "wrong pattern", "wrong signature"]


def edits(line: Line) -> Iterator[tuple[str, Edit]]:
    """The edits that fit a line: a signature, or an expression with perhaps a left-hand side before it."""
    if is_signature(list(line.tokens)) and (signature := line.split_at({"::"})):
        yield from (("wrong signature", edit) for edit in wrong_signature(signature[1]))
        return
    yield from (("let for <-", edit) for edit in let_for_bind(line))
    sides = line.split_at({"=", "|"}) or line.split_at({"->", "<-"})
    if sides and all(token.text != "\\" for token in sides[0].tokens):
        yield from (("wrong pattern", edit) for edit in wrong_pattern(sides[0]))
        line = sides[1]
    for kind, find in IN_EXPRESSIONS.items():
        yield from ((kind, edit) for edit in find(line))


def find_mistakes(source: str, chance: Random) -> Iterator[Mistake]:
    """Every place for a mistake in the bindings and signatures of a program, with one way to make it."""
    for lines in declarations(source):
        numbered = list(lines.items())
        first = numbered[0][1]
        if first[0].text == "instance":
            numbered = numbered[1:]
        elif first[0].text in DECLARATIONS:
            continue
        elif is_signature(first):
            numbered = numbered[:1]
        variables = sorted({name for _, tokens in numbered for name in bound_variables(tokens)})
        for number, tokens in numbered:
            for kind, edit in edits(Line(number, grouped(tokens, source), variables, chance)):
                yield Mistake(kind, number, edit)


def bound_variables(tokens: list[Token]) -> list[str]:
    """The variables before a line's `=` or `<-`."""
    for index, token in enumerate(tokens):
        if token.text in {"=", "<-", "|"}:
            return [earlier.text for earlier in tokens[:index] if earlier.sort == "variable"]
    return []
