-- Which arguments the library evaluates: each line gives, for some expressions, whether they have a value.
import Control.Exception
import Control.Monad
import Data.Bifunctor
import Data.Either
import Data.Foldable
import Data.IORef
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import Data.List.NonEmpty qualified as NonEmpty
import Data.Maybe
import Data.Monoid
import Data.Tuple

data Value = forall a. V a

-- A container with only the default methods.
newtype Plain a = Plain [a]

instance Foldable Plain where
  foldr f z (Plain xs) = foldr f z xs

defined :: String -> [Value] -> IO ()
defined name values = mapM test values >>= \marks -> putStrLn (name ++ ": " ++ marks)
  where
    test (V x) = ('+' <$ evaluate x) `catch` \(ErrorCall _) -> return '-'

bottom :: a
bottom = errorWithoutStackTrace "bottom"

none, one :: [Int]
none = bottom
one = 1 : bottom

main :: IO ()
main = do
  defined "take" [V (take 0 none), V (take bottom ""), V (drop bottom ""), V (splitAt 0 none), V (splitAt 1 none), V (splitAt 1 one), V (splitAt bottom "")]
  defined "span" [V (span odd none), V (span odd one), V (break odd [bottom]), V (partition odd one), V (unzip (bottom : [])), V (partitionEithers [bottom])]
  defined "scan" [V (scanl (+) bottom none), V (scanl' (+) bottom [0]), V (scanl' (+) 0 none), V (scanl1 (+) one), V (scanr (+) 0 one), V (scanr1 (+) one)]
  defined "iterate" [V (iterate bottom 'a' !! 0), V (iterate' bottom 'a'), V (iterate' (const 'b') bottom), V (cycle one), V (replicate 1 bottom), V (unfoldr (const Nothing) bottom)]
  defined "zip" [V (zip [] none), V (zip none []), V (zip one []), V (zip3 "a" [] none), V (zipWith bottom one one), V (zip4 "a" "" none none)]
  defined "fold" [V (foldl (\_ x -> x) bottom "a"), V (foldl' (\_ x -> x) bottom "a"), V (foldl' (\_ x -> x) 'a' [bottom, 'b']), V (foldr' const bottom "a"), V (foldr1 const one), V (last [bottom, 'a']), V (length [bottom])]
  defined "default" [V (null (Plain one)), V (elem 1 (Plain one)), V (foldr1 const (Plain one)), V (foldl (\_ x -> x) bottom (Plain "a")), V (foldl' (\_ x -> x) bottom (Plain "a")), V (toList (Plain one)), V (getFirst (foldMap (First . Just) (Plain one)))]
  defined "segments" [V (inits none), V (tails none), V (group one), V (isSuffixOf [] none), V (isPrefixOf [] none), V (isInfixOf [] none), V (stripPrefix [] none), V (subsequences none), V (permutations none)]
  defined "joining" [V (intersperse 0 one), V (intercalate none [one]), V (intercalate none (one : bottom)), V (unwords ("a" : bottom)), V (unlines ("a" : bottom)), V (lines ('a' : bottom)), V (lines [bottom]), V (words ('a' : bottom)), V (transpose (one : bottom))]
  defined "sets" [V (nub [bottom :: Int]), V (intersect [] none), V (intersect none []), V (union one none), V (one \\ []), V (sort [bottom :: Int]), V (sortOn (const (bottom :: Int)) "a"), V (insert (bottom :: Int) [])]
  defined "tuples" [V (uncurry (\_ _ -> ()) bottom), V (swap bottom), V (fmap not (bottom :: ((), Bool))), V (bimap not not (bottom :: (Bool, Bool))), V (bottom <> ((), ())), V (bottom <> ()), V (bottom == ()), V (mapAccumL (,) 'a' none), V (mapAccumL bottom 'a' "b")]
  defined "NonEmpty" [V (fmap not (bottom :: NonEmpty Bool)), V (bottom <> ('a' :| "")), V (('a' :| "") <> bottom), V (NonEmpty.toList bottom), V (toList (bottom :: NonEmpty ())), V (NonEmpty.cons 'a' bottom), V (NonEmpty.zip bottom bottom), V (NonEmpty.uncons bottom), V (NonEmpty.nub (1 :| none))]
  defined "numbers" [V (bottom ^ 0 :: Int), V (lcm bottom 0 :: Int), V (lcm 0 bottom :: Int), V (quotRem bottom 1 :: (Int, Int)), V (bottom `rem` (-1) :: Int), V [bottom :: Integer ..], V [1 :: Int, bottom ..], V (show (bottom :: String)), V (show (bottom :: [Int])), V (show (bottom :: ()))]
  defined "monads" [V (Nothing <* bottom), V (Just 'a' `mplus` bottom), V (Left 'a' *> bottom), V (LT <> bottom), V (when False bottom :: Maybe ()), V (replicateM 0 bottom :: Maybe [()]), V (mapMaybe Just one), V (fromMaybe bottom (Just ()))]
  variable <- newIORef bottom
  outcomes <- mapM (try @ErrorCall)
    [ modifyIORef variable not, atomicModifyIORef variable (const bottom), atomicModifyIORef variable (const (bottom, bottom))
    , atomicModifyIORef' variable (const (bottom, ())), atomicModifyIORef' variable (const (True, bottom)), modifyIORef' variable not ]
  print (map isRight outcomes)
