{-# LANGUAGE PatternSynonyms #-}
module ExponentialSynonyms where

pattern P0 x = Just x
pattern P1 x = P0 (P0 (P0 (P0 x)))
pattern P2 x = P1 (P1 (P1 (P1 x)))
pattern P3 x = P2 (P2 (P2 (P2 x)))
pattern P4 x = P3 (P3 (P3 (P3 x)))
pattern P5 x = P4 (P4 (P4 (P4 x)))
pattern P6 x = P5 (P5 (P5 (P5 x)))
pattern P7 x = P6 (P6 (P6 (P6 x)))
pattern P8 x = P7 (P7 (P7 (P7 x))) -- error
pattern P9 x = P8 (P8 (P8 (P8 x)))
pattern P10 x = P9 (P9 (P9 (P9 x)))
