-- Programs that could be inlined, specialised or expanded for ever.
import Control.Monad (when)
import System.Environment (getArgs)

newtype Self = Self (Self -> Int)

apply :: Self -> Int
apply self@(Self f) = f self

nest :: Show a => Int -> a -> String
nest 0 x = show x
nest n x = nest (n - 1) [(x, n)]

newtype Hungry = Hungry (Int -> Hungry)

hungry :: Hungry
hungry = Hungry (const hungry)

ping, pong :: Int -> Int
ping n = pong (n + 1)
pong n = if n > 9 then n else ping n
{-# INLINE ping #-}
{-# INLINE pong #-}

main :: IO ()
main = do
  arguments <- getArgs
  when (length arguments > 9) (print (apply (Self apply)))
  putStrLn (nest 6 'x')
  case hungry of Hungry eat -> eat 1 `seq` print (ping 0)
