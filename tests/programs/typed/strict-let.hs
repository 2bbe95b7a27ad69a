-- A strict binding is generalised, and is still evaluated before the body.
import Control.Exception

polymorphic :: (Char, Bool, Char, ())
polymorphic = let !f = \y -> y; !(g, _) = (const, ()) in (f 'c', f True, g 'a' False, g () 'b')

signed :: (String, [Bool])
signed = let empty :: [a]; !empty = [] in ('c' : empty, True : empty)

constrained :: Int
constrained = let !n = 2 + 3 in n

overloaded :: (Int, Double)
overloaded = let n :: Num a => a; !n = 1 in (n, n)

forces :: a -> IO ()
forces value = (evaluate value >> putStrLn "lazy") `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  print (polymorphic, signed, constrained, overloaded)
  forces (let !_bottom = errorWithoutStackTrace "variable" in ())
  forces (let _signed :: [a]; !_signed = errorWithoutStackTrace "signed" in ())
  forces (let !(_, _y) = errorWithoutStackTrace "pair" in ())
  forces (let !(_x, _y) = (undefined, undefined) in ())
