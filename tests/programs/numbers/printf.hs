-- Text.Printf: each letter under each flag, and the messages for mistakes.
import Control.Exception (ErrorCall (..), evaluate, try)
import Control.Monad (forM_)
import Data.Int (Int16)
import Text.Printf

attempt :: String -> IO String
attempt text = either (\(ErrorCall message) -> message) (const text) <$> try (evaluate (length text))

table :: PrintfArg a => String -> [a] -> IO ()
table letters values = forM_ letters $ \letter -> forM_ values $ \value -> do
  let shapes = ["", "7", "-7", "07", "+", " ", "#", ".0", "#.0", ".3", "+09.3", "#09", "#.4", "-+08.1"]
  mapM (\shape -> attempt (printf ('%' : shape ++ [letter]) value)) shapes >>= putStrLn . concatMap (++ "|")

main :: IO ()
main = do
  table "duxXob" [0, 42, -42 :: Int16]
  table "feEg" [0, -0.05, 2.5, 1234.5678, 1e7, -1 / 0 :: Double]
  table "s" ["", "hello"]
  table "v" "x"
  mapM_ (\text -> attempt text >>= putStrLn) $
    [ printf "%hhx %hx %lx %llx %ld" (-1 :: Int) (-1 :: Int) (-1 :: Integer) (-1 :: Int) (3 :: Int)
    , printf "[%*d] [%.*f] [%.f] [%c] [%d] [%v]" (-4 :: Int) (1 :: Int) (-1 :: Int) (0.25 :: Float) (1.5 :: Double) (65 :: Int) 'a' (0.5 :: Double)
    , printf "%x" (-1 :: Integer)
    , printf "%d" "text"
    , printf "%s" (1 :: Int)
    , printf "%d" (1 :: Double)
    , printf "%d"
    , printf "%" (1 :: Int)
    , printf "" (1 :: Int)
    , printf "%c" (-1 :: Int)
    ]
