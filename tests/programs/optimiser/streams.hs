-- max-allocation-kb: 40
-- A loop is copied for the function inside its argument, and then for the constructors of its state.
data Step s = Done | Skip s | Yield Int s

data Stream = forall s. Stream (s -> Step s) s

range :: Int -> Int -> Stream
range low high = Stream (\i -> if i > high then Done else Yield i (i + 1)) low

append :: Stream -> Stream -> Stream
append (Stream first start) (Stream second later) = Stream next (Left start)
  where
    next (Left s) = case first s of
      Done -> Skip (Right later)
      Skip s' -> Skip (Left s')
      Yield x s' -> Yield x (Left s')
    next (Right s) = case second s of
      Done -> Done
      Skip s' -> Skip (Right s')
      Yield x s' -> Yield x (Right s')

total :: Stream -> Int
total (Stream next start) = go 0 start
  where
    go !sofar s = case next s of
      Done -> sofar
      Skip s' -> go sofar s'
      Yield x s' -> go (sofar + x) s'

main :: IO ()
main = print (total (append (range 1 50000) (range 1 100)))
