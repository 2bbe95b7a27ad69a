{-# LANGUAGE AllowAmbiguousTypes #-}

-- Every kind of element survives each way of building, copying and converting an array.
import Control.Exception (ErrorCall (..), SomeException, evaluate, try)
import Control.Monad (forM_)
import Data.Array.Base (numElements, unsafeAt, unsafeRead, unsafeWrite)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe (castIOUArray, unsafeFreeze, unsafeThaw)
import Data.Int
import Data.Word

-- The sizes straddle the word boundaries of every width.
survives :: forall e. (Eq e, IArray UArray e, MArray IOUArray e IO) => e -> e -> IO Bool
survives a b = and <$> mapM atSize [0, 1, 7, 8, 9, 63, 64, 65, 200]
  where
    atSize :: Int -> IO Bool
    atSize size = do
      let expected = [if i `mod` 3 == 0 then b else a | i <- [1 .. size]]
      cells <- newArray (1, size) a :: IO (IOUArray Int e)
      forM_ [3, 6 .. size] (\i -> writeArray cells i b)
      frozen <- freeze cells :: IO (UArray Int e)
      boxed <- freeze cells :: IO (Array Int e)
      copy <- thaw frozen :: IO (IOUArray Int e)
      forM_ [1 .. size] (\i -> writeArray cells i b >> writeArray copy i a)
      back <- (thaw boxed :: IO (IOUArray Int e)) >>= getElems
      return (all (== expected) [elems frozen, elems boxed, back] && frozen == listArray (1, size) expected)

extremes :: forall e. (Bounded e, Eq e, IArray UArray e, MArray IOUArray e IO) => IO Bool
extremes = (&&) <$> survives @e minBound maxBound <*> survives @e maxBound minBound

fails :: a -> IO Bool
fails x = either (\(_ :: SomeException) -> True) (const False) <$> try (evaluate x)

-- Whether indexing fails for exactly the probes that are out of range.
agree :: forall i. Ix i => (i, i) -> [i] -> IO Bool
agree limits = fmap and . mapM (\i -> (/= inRange limits i) <$> fails ((listArray limits (repeat 0) :: UArray i Int) ! i))

-- An instance whose offsets lie outside the size that it claims.
newtype Wild = Wild Int deriving (Eq, Ord)

instance Ix Wild where
  range (Wild low, Wild high) = map Wild [low .. high]
  index _ (Wild i) = i
  inRange _ _ = True

main :: IO ()
main = do
  sequence [extremes @Bool, extremes @Char, extremes @Int, extremes @Word, survives @Double 0.1 (-1e300), survives @Float 0.1 (-1e30)] >>= print
  sequence [extremes @Int8, extremes @Int16, extremes @Int32, extremes @Int64] >>= print
  sequence [extremes @Word8, extremes @Word16, extremes @Word32, extremes @Word64] >>= print
  let grid = listArray ((0, 0), (1, 2)) [1 ..] :: UArray (Int, Int) Int
      fibs = listArray (0, 50) [if n < 2 then toInteger n else fibs ! (n - 1) + fibs ! (n - 2) | n <- [0 ..]] :: Array Int Integer
  print (grid // [((1, 1), 0)], accum (-) grid [((0, 0), 5), ((0, 0), 1)] < grid, numElements grid, unsafeAt grid 4)
  print (fibs ! 50, foldl (flip (:)) [] (ixmap (1, 3 :: Int) (* 10) fibs), traverse (\x -> [x, -x]) (ixmap (1, 1 :: Int) id fibs))
  print (read (show grid) == grid, listArray (1, 0) [] == (listArray (5, 2) [] :: Array Int ()))
  print (runSTUArray (newArray_ (0, 2)) :: UArray Int Double)
  shared <- newListArray (0, 1) [1, 2] >>= \cells -> unsafeWrite cells 1 3 >> unsafeFreeze (cells :: IOArray Int Int) :: IO (Array Int Int)
  (unsafeThaw shared :: IO (IOArray Int Int)) >>= \cells -> unsafeRead cells 1 >>= \x -> print (x, cells == cells)
  (newArray (0, 0) 1 :: IO (IOUArray Int Double)) >>= castIOUArray >>= getElems >>= \bits -> print (bits :: [Word64])
  mapM fails [grid ! (0, 3), grid ! (-1, 0), (listArray (Wild 0, Wild 1) [1, 2] :: UArray Wild Int) ! Wild 1000000] >>= print
  let edges = [minBound, -2, -1, 0, 1, 2, maxBound] :: [Int]
  sequence [agree limits edges | limits <- [(-1, 1), (1, -1), (maxBound, maxBound), (minBound, minBound + 1)]] >>= print
  sequence [agree limits ((,) <$> edges <*> edges) | limits <- [((-1, 0), (1, 1)), ((1, 1), (-1, -1)), ((0, 1), (1, 0))]] >>= print
  agree ((0, -1, 1), (1, 0, 2)) ((,,) <$> edges <*> edges <*> edges) >>= print
  fails (accumArray (+) 0 (0, 0) [(0, undefined)] :: Array Int Int) >>= print
  try (evaluate ((listArray (0, 1) "a" :: Array Int Char) ! 1)) >>= putStrLn . either (\(ErrorCall message) -> message) show
