-- A definition and its uses agree with each other, but not with the signature, so the signature is
-- the likely mistake. The message gives the type that the definition has.
module Example where

isSmall :: Char -> Char
isSmall c = c < 'm' && c >= 'a'

answers :: [Bool]
answers = [isSmall 'a', not (isSmall 'z')]
