{-# OPTIONS_GHC -O2 -Wno-unused-imports #-}
{-# LANGUAGE BangPatterns, ScopedTypeVariables, FlexibleContexts #-}
-- Contest code in the usual style: local helpers without signatures over ST arrays, and lazy tables.
import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.Bits
import Data.Int
import qualified Data.IntMap.Strict as IM
import Data.List
import Data.Ord
import Data.Function (on)
import Data.STRef
import Data.Word

newtype Mod = Mod Int64 deriving Eq
p = 1000000007
instance Show Mod where show (Mod x) = show x
instance Num Mod where
    Mod a + Mod b = Mod $ (a + b) `rem` p
    Mod a * Mod b = Mod $ a * b `rem` p
    Mod a - Mod b = Mod $ (a - b) `mod` p
    fromInteger = Mod . fromInteger . (`mod` fromIntegral p)
    abs = undefined
    signum = undefined
instance Fractional Mod where
    recip = (^ (p - 2))
    fromRational = undefined

xorshift :: Word32 -> Word32
xorshift = f 5 . f (-17) . f 13 where f n x = x `xor` shift x n

kruskal :: Int -> [(Int, Int, Int)] -> Int
kruskal n es = runST $ do
    parent <- newListArray (1, n) [1..] :: ST s (STUArray s Int Int)
    total <- newSTRef 0
    let root x = do
            y <- readArray parent x
            if x == y then return x else do
                r <- root y
                writeArray parent x r >> return r
    forM_ (sortBy (comparing (\(_,_,w) -> w)) es) $ \(a, b, w) -> do
        [ra, rb] <- mapM root [a, b]
        when (ra /= rb) $ writeArray parent ra rb >> modifySTRef' total (+w)
    readSTRef total

inversions :: [Int] -> Int
inversions xs = runST body
  where
    n = maximum xs
    body :: forall s. ST s Int
    body = do
        t :: STUArray s Int Int <- newArray (1, n) 0
        let add i = when (i <= n) $ readArray t i >>= writeArray t i . succ >> add (i + i .&. (-i))
            ask !acc 0 = return acc
            ask !acc i = readArray t i >>= \v -> ask (acc + v) (i .&. (i - 1))
        foldM (\acc x -> add x >> ask acc (x - 1)) 0 (reverse xs)

editDistance :: Eq a => [a] -> [a] -> Int
editDistance a b = table ! (la, lb)
  where (la, lb) = (length a, length b)
        table :: Array (Int, Int) Int
        table = array bnds [(ij, uncurry d ij) | ij <- range bnds]
        bnds = ((0, 0), (la, lb))
        d i 0 = i
        d 0 j = j
        d i j = minimum [table!(i-1,j) + 1, table!(i,j-1) + 1, table!(i-1,j-1) + fromEnum (a!!(i-1) /= b!!(j-1))]

knapsack cap = foldl' step (listArray (0, cap) (repeat 0) :: UArray Int Int)
  where step best (w, v) = accum max best [(c + w, x + v) | (c, x) <- assocs best, c + w <= cap]

main = do
    [n, m] <- map read . words <$> getLine
    edges <- replicateM m $ do
        [a, b, w] <- fmap (map read . words) getLine
        return (a, b, w)
    k <- readLn
    let rs = take k $ map ((+ 1) . fromIntegral . (`mod` 1000)) $ iterate xorshift 2463534242
    print $ kruskal n edges
    print (inversions rs, editDistance "intention" "execution", knapsack 2000 (take 50 $ zip rs (tail rs)) ! 2000)
    print $ product (map fromIntegral [501..1000]) / product (map Mod [1..500])
    putStrLn . unwords . map show . take 3 . sortOn (Down . snd) . IM.toList $ IM.fromListWith (+) $ zip rs (repeat 1)
    print $ map length . groupBy ((==) `on` popCount) . sortOn popCount $ rs
