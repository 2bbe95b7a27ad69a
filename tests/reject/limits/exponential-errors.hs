module ExponentialErrors where

import Data.Coerce

type T1 a = (a, a)
type T2 a = T1 (T1 a)
type T4 a = T2 (T2 a)
type T8 a = T4 (T4 a)
type T16 a = T8 (T8 a)
type Huge a = T16 (T16 (T16 (T16 a)))

mismatch :: Huge Int -> Huge Bool
mismatch x = x -- error

coerced :: Huge Int -> Huge Bool
coerced = coerce -- error

missing :: Huge (Int -> Int) -> String
missing = show -- error

type S1 a = Huge (Huge (Huge (Huge (Huge (Huge (Huge (Huge a)))))))
type S2 a = S1 (S1 (S1 (S1 (S1 (S1 (S1 (S1 a)))))))
type S3 a = S2 (S2 (S2 (S2 (S2 (S2 (S2 (S2 a)))))))
type S4 a = S3 (S3 a) -- error
