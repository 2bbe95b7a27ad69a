-- The commonest words on standard input: hfc run examples/word-count.hs < examples/word-count.stdin
import Data.Char (isAlpha, toLower)
import Data.List (sortOn)
import Data.Map.Strict qualified as Map
import Data.Ord (Down (..))

frequencies :: String -> [(String, Int)]
frequencies text = sortOn (Down . snd) (Map.toList counts)
  where
    counts = Map.fromListWith (+) [(word, 1) | word <- words (map normalise text)]
    normalise c = if isAlpha c then toLower c else ' '

main :: IO ()
main = interact (unlines . map line . take 3 . frequencies)
  where
    line (word, count) = show count ++ " " ++ word
