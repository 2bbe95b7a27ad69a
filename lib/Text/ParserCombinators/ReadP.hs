-- | Parsers that try all their alternatives in step. Choice is symmetric, and every parse is found, shortest first.
module Text.ParserCombinators.ReadP
  ( ReadP, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1, sepBy, sepBy1, endBy, endBy1
  , chainr, chainl, chainl1, chainr1, manyTill
  , ReadS, readP_to_S, readS_to_P
  ) where

import Hfc.Read.Parser

-- | The results of all the parsers.
choice :: [ReadP a] -> ReadP a
choice = foldr (+++) pfail

-- | Exactly so many occurrences.
count :: Int -> ReadP a -> ReadP [a]
count n parser = sequence (replicate n parser)

-- | The third parser, between the first and the second.
between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close parser = open >> parser <* close

-- | The parser, or the default without consuming anything.
option :: a -> ReadP a -> ReadP a
option fallback parser = parser +++ return fallback

-- | The parser or nothing, without a result.
optional :: ReadP a -> ReadP ()
optional parser = option () (() <$ parser)

-- | Zero or more occurrences.
many :: ReadP a -> ReadP [a]
many parser = go []
  where
    -- Handing results straight on, and reversing them only if they are used, keeps a long repetition linear.
    go seen = return (reverse seen) +++ (parser >>= \x -> go (x : seen))

-- | One or more occurrences.
many1 :: ReadP a -> ReadP [a]
many1 parser = liftA2 (:) parser (many parser)

-- | Like 'many', without the results.
skipMany :: ReadP a -> ReadP ()
skipMany parser = return () +++ skipMany1 parser

-- | Like 'many1', without the results.
skipMany1 :: ReadP a -> ReadP ()
skipMany1 parser = parser >> skipMany parser

-- | Zero or more occurrences, with separators between them.
sepBy :: ReadP a -> ReadP sep -> ReadP [a]
sepBy parser separator = option [] (sepBy1 parser separator)

-- | One or more occurrences, with separators between them.
sepBy1 :: ReadP a -> ReadP sep -> ReadP [a]
sepBy1 parser separator = liftA2 (:) parser (many (separator >> parser))

-- | Zero or more occurrences, each followed by a separator.
endBy :: ReadP a -> ReadP sep -> ReadP [a]
endBy parser separator = many (parser <* separator)

-- | One or more occurrences, each followed by a separator.
endBy1 :: ReadP a -> ReadP sep -> ReadP [a]
endBy1 parser separator = many1 (parser <* separator)

-- | Like 'chainr1' and 'chainl1', with a default for when there is no operand.
chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr operand operator fallback = option fallback (chainr1 operand operator)
chainl operand operator fallback = option fallback (chainl1 operand operator)

-- | One or more operands, with operators between them that associate to the right.
chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 operand operator = operand >>= \x -> option x (operator >>= \f -> f x <$> chainr1 operand operator)

-- | One or more operands, with operators between them that associate to the left.
chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 operand operator = operand >>= extend
  where
    extend x = option x (operator >>= \f -> operand >>= \y -> extend (f x y))

-- | Zero or more occurrences, up to the first place where the second parser succeeds.
manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill parser end = go []
  where
    go seen = (reverse seen <$ end) <++ (parser >>= \x -> go (x : seen))
