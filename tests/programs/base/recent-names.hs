-- What base has added since version 4.15.
import Data.Bits
import Data.Function (applyWhen)
import Data.Functor qualified as Functor
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import Data.List.NonEmpty qualified as NonEmpty
import Data.Ord (clamp)
import Data.Traversable (mapAccumM)
import Data.Tuple
import Data.Word
import Numeric

main :: IO ()
main = do
  print (map ("ab" !?) [-1, 1, 2], unsnoc "abc", unsnoc ([] :: List Char), liftA2 (+) (Just 1) (Just (2 :: Int)))
  print (applyWhen True succ 'a', map (clamp ('b', 'd')) "ace", Functor.unzip (Just ('a', 'b')), MkSolo 'x')
  print (oneBits :: Word8, 6 .^. 3 :: Int, 1 .<<. 4 :: Int, showBin (10 :: Int) "", readBin "102" :: [(Int, String)])
  print (read "0b101" :: Int, NonEmpty.inits1 ('a' :| "b"), NonEmpty.tails1 ('a' :| "b"), NonEmpty.prependList "a" (pure 'b'))
  mapAccumM (\total x -> (total + x, total) <$ print x) 0 [1, 2 :: Int] >>= print
  print ([compareLength "ab" n | n <- [-1 .. 3]], compareLength (repeat ()) 5, inits1 "ab", tails1 "ab")
  print (foldMap And [6, 3 :: Word8], foldMap Ior [6, 3 :: Word8], foldMap Xor [6, 3 :: Word8], foldMap Iff [6, 3 :: Word8])
