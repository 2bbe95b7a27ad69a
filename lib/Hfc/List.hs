{-# LANGUAGE NoImplicitPrelude #-}

-- | The list functions of the Prelude.
--
-- Those marked @INLINE@ take part in list fusion (see "Hfc.Base"). One that carries a value from left to right
-- folds the list into a function of that value, and then applies it.
module Hfc.List
  ( head, last, tail, init, null, length, (!!), reverse, filter, lookup, elem
  , foldl, foldl', foldl1, foldl1', foldr1, sum, product, maximum, minimum, fromFirst
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
  , lines, words, unlines, unwords
  ) where

import Hfc.Base
import Hfc.Char (isSpace)
import Hfc.Num

infixl 9 !!
infix 4 `elem`

-- | The error of a function that needs a list with an element.
emptyList :: String -> a
emptyList function = errorWithoutStackTrace ("Prelude." ++ function ++ ": empty list")
{-# NOINLINE emptyList #-}

-- | The first element. The list must not be empty.
head :: [a] -> a
head (x : _) = x
head [] = emptyList "head"

-- | The last element. The list must not be empty.
last :: [a] -> a
last [] = emptyList "last"
last (first : rest) = go first rest
  where
    go x [] = x
    go _ (y : ys) = go y ys

-- | All but the first element. The list must not be empty.
tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyList "tail"

-- | All but the last element. The list must not be empty.
init :: [a] -> [a]
init [] = emptyList "init"
init (first : rest) = go first rest
  where
    go _ [] = []
    go x (y : ys) = x : go y ys

-- | Whether the list is empty.
null :: [a] -> Bool
null [] = True
null (_ : _) = False

-- | The number of elements.
length :: [a] -> Int
length xs = foldl' (\count _ -> count + 1) 0 xs
{-# INLINE length #-}

-- | The element at a position, counting from 0.
(!!) :: [a] -> Int -> a
list !! position
  | position < 0 = errorWithoutStackTrace "Prelude.!!: negative index"
  | otherwise = go list position
  where
    go :: [a] -> Int -> a
    go [] !_ = errorWithoutStackTrace "Prelude.!!: index too large"
    go (x : xs) n = if n == 0 then x else go xs (n - 1)

-- | The elements in the opposite order.
reverse :: [a] -> [a]
reverse list = go list []
  where
    go [] reversed = reversed
    go (x : xs) reversed = go xs (x : reversed)

-- | The elements that pass the test.
filter :: (a -> Bool) -> [a] -> [a]
filter p xs = build (\cons nil -> foldr (\x rest -> if p x then cons x rest else rest) nil xs)
{-# INLINE filter #-}

-- | The value of the first pair that has the key.
lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

-- | Whether the value is in the list.
elem :: Eq a => a -> [a] -> Bool
elem x ys = foldr (\y rest -> x == y || rest) False ys
{-# INLINE elem #-}

-- | Combines the elements from the left, starting from the given value.
foldl :: forall a b. (b -> a -> b) -> b -> [a] -> b
foldl f z xs = foldr (\x continue -> oneShot (\total -> continue (f total x))) id xs z
{-# INLINE foldl #-}

-- | Like 'foldl', but strict in the accumulator, so that it runs in constant space.
foldl' :: forall a b. (b -> a -> b) -> b -> [a] -> b
foldl' f z xs = foldr (\x continue -> oneShot (\ !total -> continue (f total x))) id xs z
{-# INLINE foldl' #-}

-- | Like 'foldl', starting from the first element.
foldl1 :: (a -> a -> a) -> [a] -> a
foldl1 f (x : xs) = foldl f x xs
foldl1 _ [] = emptyList "foldl1"

-- | Like 'foldl'', starting from the first element.
foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' f (x : xs) = foldl' f x xs
foldl1' _ [] = emptyList "foldl1'"

-- | Like 'foldr', starting from the last element.
foldr1 :: (a -> a -> a) -> [a] -> a
foldr1 _ [] = emptyList "foldr1"
foldr1 f (first : rest) = go first rest
  where
    go x [] = x
    go x (y : ys) = f x (go y ys)

-- | The sum of the elements.
sum :: Num a => [a] -> a
sum xs = foldl' (+) 0 xs
{-# INLINE sum #-}

-- | The product of the elements.
product :: Num a => [a] -> a
product xs = foldl' (*) 1 xs
{-# INLINE product #-}

-- | The largest element. The list must not be empty.
maximum :: Ord a => [a] -> a
maximum xs = maybe (emptyList "maximum") id (foldl' (fromFirst max) Nothing xs)
{-# INLINE maximum #-}

-- | The smallest element. The list must not be empty.
minimum :: Ord a => [a] -> a
minimum xs = maybe (emptyList "minimum") id (foldl' (fromFirst min) Nothing xs)
{-# INLINE minimum #-}

-- | The step of a strict left fold that starts from the first element, with 'Nothing' before that. Unlike 'foldl1'',
-- such a fold fuses, and the optimiser removes the 'Just'.
fromFirst :: (a -> a -> a) -> Maybe a -> a -> Maybe a
fromFirst f sofar x = Just $! maybe x (`f` x) sofar
{-# INLINE fromFirst #-}

-- | Every value that the accumulator of 'foldl' takes.
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z xs = build $ \cons nil ->
  let step x continue = oneShot (\total -> let next = f total x in cons next (continue next))
   in cons z (foldr step (const nil) xs z)
{-# INLINE scanl #-}

-- | Like 'scanl', starting from the first element.
scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 f (x : xs) = scanl f x xs
scanl1 _ [] = []

-- | The result of 'foldr' on every suffix, longest first.
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (x : xs) = f x (head rest) : rest
  where
    rest = scanr f z xs

-- | Like 'scanr', starting from the last element.
scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = f x (head rest) : rest
  where
    rest = scanr1 f xs

-- | The infinite list @[x, f x, f (f x), ...]@.
iterate :: (a -> a) -> a -> [a]
iterate f first = build (\cons _ -> let go x = cons x (go (f x)) in go first)
{-# INLINE iterate #-}

-- | An infinite list of one value.
repeat :: a -> [a]
repeat x = build (\cons _ -> let xs = cons x xs in xs)
{-# INLINE repeat #-}

-- | A number of copies of a value.
replicate :: Int -> a -> [a]
replicate count x = build (\cons nil -> let go n = if n <= 0 then nil else cons x (go (n - 1)) in go count)
{-# INLINE replicate #-}

-- | The list repeated for ever. It must not be empty.
cycle :: [a] -> [a]
cycle [] = emptyList "cycle"
cycle xs = let endless = xs ++ endless in endless

-- | The first so many elements, or all of them if there are fewer.
take :: Int -> [a] -> [a]
take count xs = build $ \cons nil ->
  let step x continue = oneShot (\ !n -> cons x (if n <= (1 :: Int) then nil else continue (n - 1)))
   in if count <= 0 then nil else foldr step (\ !_ -> nil) xs count
{-# INLINE take #-}

-- | What 'take' leaves.
drop :: Int -> [a] -> [a]
drop n xs | n <= 0 = xs
drop _ [] = []
drop n (_ : xs) = drop (n - 1) xs

-- | 'take' and 'drop' together.
splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs | n <= 0 = ([], xs)
splitAt _ [] = ([], [])
splitAt n (x : xs) = (x : front, back)
  where
    (front, back) = splitAt (n - 1) xs

-- | The longest prefix whose elements pass the test.
takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile p xs = build (\cons nil -> foldr (\x rest -> if p x then cons x rest else nil) nil xs)
{-# INLINE takeWhile #-}

-- | What 'takeWhile' leaves.
dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile p list@(x : xs) = if p x then dropWhile p xs else list

-- | 'takeWhile' and 'dropWhile' together.
span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p list@(x : xs)
  | p x = let (front, back) = span p xs in (x : front, back)
  | otherwise = ([], list)

-- | Splits the list before the first element that passes the test.
break :: (a -> Bool) -> [a] -> ([a], [a])
break p xs = span (\x -> not (p x)) xs

-- | Pairs the elements at equal positions, as far as the shorter list goes.
zip :: [a] -> [b] -> [(a, b)]
zip xs ys = zipWith (,) xs ys
{-# INLINE zip #-}

-- | 'zip' for three lists.
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 xs ys zs = zipWith3 (,,) xs ys zs

-- | Combines the elements at equal positions, as far as the shorter list goes.
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f xs ys = build $ \cons nil ->
  let step x continue = oneShot $ \others -> case others of
        [] -> nil
        y : rest -> cons (f x y) (continue rest)
   in foldr step (const nil) xs ys
{-# INLINE zipWith #-}

-- | 'zipWith' for three lists.
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

-- | The first components and the second components.
unzip :: [(a, b)] -> ([a], [b])
unzip pairs = foldr (\(x, y) ~(xs, ys) -> (x : xs, y : ys)) ([], []) pairs
{-# INLINE unzip #-}

-- | 'unzip' for triples.
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 triples = foldr (\(x, y, z) ~(xs, ys, zs) -> (x : xs, y : ys, z : zs)) ([], [], []) triples
{-# INLINE unzip3 #-}

-- | Splits text at its newlines, which are dropped. The last line needs none.
lines :: String -> [String]
lines [] = []
lines text = line : rest
  where
    -- Both parts are selected from one pair, so the collector can free a long line while it is being read.
    (line, rest) = case break (== '\n') text of
      (first, after) -> (first, lines (drop 1 after))

-- | Splits text at its runs of white space, which are dropped.
words :: String -> [String]
words text = case dropWhile isSpace text of
  [] -> []
  trimmed -> case break isSpace trimmed of (word, rest) -> word : words rest

-- | Joins lines, with a newline after each.
unlines :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest

-- | Joins words, with a space between each and the next.
unwords :: [String] -> String
unwords [] = []
unwords (first : others) = first ++ spaced others
  where
    spaced [] = []
    spaced (word : rest) = ' ' : word ++ spaced rest
