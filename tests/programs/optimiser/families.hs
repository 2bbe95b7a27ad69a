-- max-allocation-kb: 40
-- A dictionary that is reached through a type family is still known, and a family's value is unboxed.
{-# LANGUAGE TypeFamilies #-}

class Collection c where
  type Element c
  insert :: Element c -> c -> c
  summary :: c -> Element c

newtype Total = Total Int

instance Collection Total where
  type Element Total = Int
  insert x (Total total) = Total (total + x)
  summary (Total total) = total

fill :: (Collection c, Num (Element c), Ord (Element c)) => Element c -> c -> Element c
fill n !c = if n <= 0 then summary c else fill (n - 1) (insert n c)

main :: IO ()
main = print (fill 50000 (Total 0))
