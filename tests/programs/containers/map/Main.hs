-- flags: -itests/programs/containers
import Data.List (sortOn)
import Data.Map.Strict qualified as M
import MapProperties
import Property

main :: IO ()
main = do
  properties
  check "fromDescListWith" $ \i -> M.fromDescListWith (-) (reverse (sortOn fst (reverse (xs i)))) `is` modelWith (-) (xs i)
  check "positions" $ \i ->
    let (m, l, n) = (M.fromList (xs i), model (xs i), count i)
     in M.splitAt n m `both` splitAt n l && M.spanAntitone (< key i) m `both` span ((< key i) . fst) l
          && and [M.elemAt j m == e && M.findIndex (fst e) m == j && M.deleteAt j m `is` filter (/= e) l | (j, e) <- zip [0 ..] l]
