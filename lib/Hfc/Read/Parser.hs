{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that try all their alternatives in step, after Koen Claessen's /Parallel Parsing Processes/.
--
-- A parser is turned into a 'Process', which says what it wants to do next. Choice merges two processes
-- into one, so the input is read once and results come out shortest first.
module Hfc.Read.Parser
  ( ReadP, ReadS
  , get, look, pfail, eof, (+++), (<++), gather
  , satisfy, char, string, munch, munch1, skipSpaces, scan
  , readP_to_S, readS_to_P
  ) where

import Hfc.Base
import Hfc.Char
import Hfc.List
import Hfc.Num

infixr 5 +++, <++

-- | A parser as a function to all its results, each with the input that is left.
type ReadS a = String -> [(a, String)]

-- | What a running parser does next.
data Process a
  = -- | Consume one character.
    Get (Char -> Process a)
  | -- | Consume a positive number of characters, which are known to be there.
    Skip !Int (Process a)
  | -- | Inspect the remaining input.
    Look (String -> Process a)
  | Fail
  | -- | Give a result here, and go on.
    Result a (Process a)
  | -- | Stop with these results, of which there is at least one.
    Final [(a, String)]

-- | A process that stops with the given results.
final :: [(a, String)] -> Process a
final [] = Fail
final results = Final results

-- | Consumes some characters that are known to be there, possibly none.
skipping :: Int -> Process a -> Process a
skipping 0 next = next
skipping count next = Skip count next

-- | All the results of a process on some input.
run :: Process a -> ReadS a
run (Get next) (c : cs) = run (next c) cs
run (Get _) [] = []
run (Skip count next) input = run next (drop count input)
run (Look next) input = run (next input) input
run Fail _ = []
run (Result x next) input = (x, input) : run next input
run (Final results) _ = results

-- | Runs two processes in step.
merge :: Process a -> Process a -> Process a
merge (Result x p) q = Result x (merge p q)
merge p (Result x q) = Result x (merge p q)
merge Fail q = q
merge p Fail = p
merge (Final results) (Final others) = Final (results ++ others)
merge (Final results) q = Look (\input -> Final (results ++ run q input))
merge p (Final results) = Look (\input -> Final (run p input ++ results))
merge (Look f) (Look g) = Look (\input -> merge (f input) (g input))
merge (Look f) q = Look (\input -> merge (f input) q)
merge p (Look g) = Look (\input -> merge p (g input))
merge (Get f) (Get g) = Get (\c -> merge (f c) (g c))
merge (Get f) (Skip n q) = Get (\c -> merge (f c) (skipping (n - 1) q))
merge (Skip m p) (Get g) = Get (\c -> merge (skipping (m - 1) p) (g c))
merge (Skip m p) (Skip n q) = Skip common (merge (skipping (m - common) p) (skipping (n - common) q))
  where
    common = min m n

-- | Continues from each result of a process.
andThen :: Process a -> (a -> Process b) -> Process b
andThen (Get next) k = Get (\c -> next c `andThen` k)
andThen (Skip count next) k = Skip count (next `andThen` k)
andThen (Look next) k = Look (\input -> next input `andThen` k)
andThen Fail _ = Fail
andThen (Result x next) k = merge (k x) (next `andThen` k)
andThen (Final results) k = final [result | (x, rest) <- results, result <- run (k x) rest]

-- | A parser: given what to do with its result, it makes a process.
newtype ReadP a = ReadP (forall r. (a -> Process r) -> Process r)

-- | The process that gives the parser's own results.
start :: ReadP a -> Process a
start (ReadP p) = p (\x -> Result x Fail)

instance Functor ReadP where
  fmap f (ReadP p) = ReadP (\k -> p (\x -> k (f x)))

instance Applicative ReadP where
  pure x = ReadP (\k -> k x)
  (<*>) = ap

instance Monad ReadP where
  ReadP p >>= f = ReadP (\k -> p (\x -> case f x of ReadP q -> q k))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

-- | Consumes the next character. Fails at the end of the input.
get :: ReadP Char
get = ReadP Get

-- | The remaining input, which is not consumed.
look :: ReadP String
look = ReadP Look

-- | Consumes a number of characters that 'look' has shown to be there.
skip :: Int -> ReadP ()
skip count = ReadP (\k -> skipping count (k ()))

-- | Always fails.
pfail :: ReadP a
pfail = ReadP (\_ -> Fail)

-- | Succeeds only at the end of the input.
eof :: ReadP ()
eof = look >>= \input -> if null input then return () else pfail

-- | The results of both parsers.
(+++) :: ReadP a -> ReadP a -> ReadP a
ReadP p +++ ReadP q = ReadP (\k -> merge (p k) (q k))

-- | The results of the first parser if it has any, and otherwise those of the second.
(<++) :: ReadP a -> ReadP a -> ReadP a
preferred <++ fallback = look >>= probe (start preferred) 0
  where
    probe process !count input = case process of
      Get next | c : cs <- input -> probe (next c) (count + 1) cs
      Skip n next -> probe next (count + n) (drop n input)
      Look next -> probe (next input) count input
      Result _ _ -> skip count >> ReadP (andThen process)
      Final _ -> ReadP (andThen process)
      _ -> fallback

-- | Also gives the text that the parser consumed. It cannot be used on the result of 'readS_to_P'.
gather :: ReadP a -> ReadP (String, a)
gather (ReadP p) = ReadP (\k -> record id (p (\x -> Result (\text -> k (text, x)) Fail)))
  where
    record :: (String -> String) -> Process (String -> Process r) -> Process r
    record seen process = case process of
      Get next -> Get (\c -> record (seen . (c :)) (next c))
      Skip count next -> Look (\input -> Skip count (record (seen . (take count input ++)) next))
      Look next -> Look (\input -> record seen (next input))
      Fail -> Fail
      Result k next -> merge (k (seen [])) (record seen next)
      Final _ -> errorWithoutStackTrace "do not use readS_to_P in gather!"

-- | Consumes a character that passes the test.
satisfy :: (Char -> Bool) -> ReadP Char
satisfy test = get >>= \c -> if test c then return c else pfail

-- | Consumes the given character.
char :: Char -> ReadP Char
char c = satisfy (c ==)

-- | Consumes the given text.
string :: String -> ReadP String
string text = look >>= match text 0
  where
    match :: String -> Int -> String -> ReadP String
    match [] !count _ = skip count >> return text
    match (x : xs) count (y : ys) | x == y = match xs (count + 1) ys
    match _ _ _ = pfail

-- | Consumes as many characters as pass the test. Always succeeds, exactly once.
munch :: (Char -> Bool) -> ReadP String
munch test = look >>= \input -> let text = takeWhile test input in skip (length text) >> return text

-- | Like 'munch', but fails unless there is at least one such character.
munch1 :: (Char -> Bool) -> ReadP String
munch1 test = satisfy test >>= \c -> fmap (c :) (munch test)

-- | Consumes all leading white space.
skipSpaces :: ReadP ()
skipSpaces = look >>= \input -> skip (length (takeWhile isSpace input))

-- | A parser from a function that recognises a prefix of the input and says how long it is.
scan :: (String -> Maybe (a, Int)) -> ReadP a
scan recognise = ReadP $ \k -> Look $ \input -> case recognise input of
  Nothing -> Fail
  Just (x, count) -> skipping count (k x)

-- | Runs a parser.
readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = run (start parser)

-- | Makes a parser from a function. What follows it is tried by backtracking.
readS_to_P :: ReadS a -> ReadP a
readS_to_P parse = ReadP (\k -> Look (\input -> final (parse input) `andThen` k))
