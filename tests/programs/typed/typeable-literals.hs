{-# LANGUAGE DataKinds #-}
import Data.Typeable
import GHC.TypeLits

number :: KnownNat n => Proxy n -> TypeRep
number = typeRep

text :: KnownSymbol s => Proxy s -> TypeRep
text = typeRep

main :: IO ()
main = do
  print (number (Proxy @12), number (Proxy @12) == typeRep (Proxy @12), number (Proxy @12) == number (Proxy @13))
  print (text (Proxy @"caf\233\1"), text (Proxy @"caf\233\1") == typeRep (Proxy @"caf\233\1"))
