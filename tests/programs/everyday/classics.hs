-- Textbook programs, written without signatures where textbooks leave them out.
import Data.List
import Data.Char
import Data.Complex
import Data.Maybe
import Control.Monad
import Control.Monad.Cont
import Control.Monad.Writer
import qualified Data.Map as M

data Huffman a = Tip { weight :: Int, symbol :: a } | Fork { weight :: Int, left, right :: Huffman a }

huffman = codes . until (null . tail) merge . sortOn weight . map (\g -> Tip (length g) (head g)) . group . sort
  where merge (a:b:ts) = insertBy (\x y -> compare (weight x) (weight y)) (Fork (weight a + weight b) a b) ts
        codes [Tip _ c] = [(c, "")]
        codes [Fork _ l r] = [(c, b:bs) | (b, t) <- [('0', l), ('1', r)], (c, bs) <- codes [t]]

hamming = 1 : foldr1 (#) [map (*k) hamming | k <- [2,3,5]] where
  xxs@(x:xs) # yys@(y:ys) = case compare x y of { LT -> x : xs # yys; EQ -> x : xs # ys; GT -> y : xxs # ys }

piDigits = g (1,0,1,1,3,3) where
  g (q,r,t,k,n,l) | 4*q+r-t < n*t = n : g (10*q,10*(r-n*t),t,k,div(10*(3*q+r))t-10*n,l)
                  | otherwise     = g (q*k,(2*q+r)*l,t*l,k+1,div(q*(7*k+2)+r*l)(t*l),l+2)

queens n = foldM place [] [1..n]
    where place qs _ = [q:qs | q <- [1..n] \\ qs, and [abs (q-c) /= d | (d,c) <- zip [1..] qs]]

fft [x] = [x]
fft xs = zipWith (+) es ts ++ zipWith (-) es ts
  where n = length xs
        (es, os) = let (a, b) = foldr (\x ~(l, r) -> (x:r, l)) ([], []) xs in (fft a, fft b)
        ts = [cis (-2 * pi * fromIntegral k / fromIntegral n) * o | (k, o) <- zip [0..] os]

data Diff a = a :& a deriving Show
instance Num a => Num (Diff a) where
  (a :& a') + (b :& b') = (a + b) :& (a' + b')
  (a :& a') * (b :& b') = (a * b) :& (a' * b + a * b')
  negate (a :& a') = negate a :& negate a'
  fromInteger = (:& 0) . fromInteger
newton f = iterate (\x -> let y :& y' = f (x :& 1) in x - y / y')

collatz 1 = return ()
collatz n = do tell (Sum 1, [n | odd n]); collatz (if even n then n `div` 2 else 3 * n + 1)

firstNegative xs = (`runCont` id) $ callCC $ \k -> do
    forM_ xs $ \x -> when (x < 0) $ k (Just x)
    return Nothing

roman 0 = ""
roman n = let Just (v, s) = M.lookupLE n numerals in s ++ roman (n - v)
  where numerals = M.fromList $ zip [1,4,5,9,10,40,50,90,100,400,500,900,1000] (words "I IV V IX X XL L XC C CD D CM M")

main = do
  print (huffman "abracadabra")
  print (hamming !! 1690, concatMap show (take 30 piDigits), length (queens 6))
  print [round (magnitude z * 1000) | z <- fft [1,1,1,1,0,0,0,0]]
  print (newton (\x -> x^2 - 2) 1 !! 5, execWriter (collatz 7), firstNegative [3, -1, -2])
  putStrLn $ unwords $ map roman [1994, 2024]
  mapM_ putStrLn [ [ " .:*#" !! (length (takeWhile ((< 2) . magnitude) (take 20 (iterate (\z -> z*z + (x :+ y)) 0))) `div` 5)
                   | x <- [-2, -1.9 .. 0.5] ] | y <- [1, 0.75 .. -1] ]
