{-# LANGUAGE BlockArguments, LambdaCase, MultiWayIf, NondecreasingIndentation #-}
-- The layout algorithm, above all the rule that a block ends where it cannot go on.
module Layout where

closedByBrackets = (case 1 of _ -> 1) + [case 1 of _ -> 1] !! 0 + fst (let x = 1 in x, 2 :: Int) :: Int

closedByKeywords = if case () of _ -> True then do 'a' else do 'b'

closedByComma = [x | let x = 'a'; y = 'b', x < y]

closedByGuard x | let y = x, y = 'a'
                | otherwise = 'b'

emptyBlocks = let {} in let in () where

separators x = case x of { ; True -> 'a' ; ; False -> 'b' ; }

mixedSeparators = let a = 'a'; b = 'b'
                      c = 'c' in [a, b, c]

whereUnderDo = do
  a <- Just b
  Just a
  where b = 'b'

whereUnderCase x = case x of
  True -> y
  False -> y
  where y = 'y'

operatorUnderDo = do
  Just 'a'
  >>= Just

inUnderLet = let
  a = 'a'
  in a

conditional = do
  if True
  then Just ()
  else Nothing
  if True; then Just (); else Nothing

data Point = Point { x, y :: Int }

bracesSuspendLayout = Point {
x = 1,
y = 2 }

braceAtTheMargin = let
{ a = 'a' } in a

nestedGuards a b = if | a -> if | b -> 'a'
                                | otherwise -> 'b'
                      | otherwise -> 'c'

nondecreasing = do
  a <- Just 'a'
  id $ do
  Just a

blocksAsArguments = map \case { True -> 'a'; False -> 'b' } do [True]

severalScrutinees = \cases
  True 'a' -> ()
  _ _ -> ()

tabs = let	a = 'a'
                b = a
	in b

afterComment = {- A comment {- nests -}, -- and hides dashes -} () ---- and these are a comment too
