-- Every way to write a number, a character or a string.
main :: IO ()
main = do
  print [0, 007, 0x1F, 0XfF, 0o17, 0O17, 0b101, 1_000_000, 0x_ff, 0xFFFFFFFFFFFFFFFFFFFF :: Integer]
  print [1.5, 1e3, 1E+3, 2.5e-1, 1_0.0_1, 1_e2, 0x1.8p1, 0x1p-2, 0xF.F, 00.50 :: Double]
  print (map fromEnum "\a\b\t\n\v\f\r\\\"\'\NUL\SOH\SO\&H\SP\DEL\^@\^A\^_\65\&5\x41\o101\1114111")
  putStrLn "a gap \
           \closes up"
  print (map fromEnum ['\'', '"', ' ', 'é', '𝔸', '\xD800'], "--", "{-")
  print ([1..3 :: Int], [1,3..6 :: Int], take 2 [False ..], ((Prelude..) succ succ) 'a')
  print (map sign [-1, 0, 1], sign' (-0.5), x', naïve ⊕ x₁)
  where
    sign :: Int -> Char
    sign (-1) = '-'
    sign n = case n of { 0 -> '0'; _ -> '+' }
    sign' :: Double -> Bool
    sign' n = case n of { -0.5 -> True; _ -> False }
    x' = 'x'
    naïve = 1 :: Int
    x₁ = 2
    a ⊕ b = a + b
