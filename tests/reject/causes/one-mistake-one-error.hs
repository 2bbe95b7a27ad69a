module OneMistake where

-- The uses of `width` only echo the error inside it.
width text = length text + 'x' && True

area :: Int
area = width "a" * width "b"

-- Two callers and the body all agree that the signature is wrong.
scale :: Int -> Int
scale x = x * pi

circles :: [Double]
circles =
  [ scale 1.5
  , scale 2.5
  ]

data Entry = Entry String Int

describe :: Entry -> String
describe (Entry count name) =
  name
    ++ show (count + 1)

-- Well typed in itself, with a constraint that no use can meet.
total xs ys = sum xs : ys + ys

totals :: [Int]
totals = total [1] [2]

-- Only the uses show that `isEven` was not applied.
parity :: Int -> String
parity n
  | flag = "even"
  | not flag = "odd"
  where
    flag = even
