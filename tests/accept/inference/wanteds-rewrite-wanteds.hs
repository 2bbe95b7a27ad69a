{-# LANGUAGE TypeFamilies #-}
module WantedsRewriteWanteds where

class (Encoded (Decoded b) ~ b) => Code b where
  type Decoded b
  decode :: b -> Decoded b

type family Encoded a
type instance Encoded Char = Int

instance Code Int where
  type Decoded Int = Char
  decode = toEnum

-- `Decoded b ~ Char` and the superclass together say that `b` is `Int`.
letter :: Char
letter = decode undefined
