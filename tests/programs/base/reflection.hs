-- Types at run time: their descriptions, literals, equality proofs and call stacks.
{-# LANGUAGE DataKinds, GADTs #-}
import Data.Dynamic
import Data.Type.Equality
import Data.Typeable
import GHC.Stack
import GHC.TypeLits

data a :+ b = a :+ b

callers :: HasCallStack => [String]
callers = map fst (getCallStack callStack)

nested, frozen :: HasCallStack => [String]
nested = callers
frozen = withFrozenCallStack nested

main :: IO ()
main = do
  mapM_ print
    [ typeOf (), typeOf (Just not), typeOf [Left 'a', Right ("", ())], typeOf (1 :: Rational), typeOf ('a' :+ 'b')
    , typeOf (Proxy @Maybe), typeRep (Proxy @[]), typeRep (Proxy @((,) Int)), typeOf (Proxy @3), typeRep (Proxy @"s") ]
  print (splitTyConApp (typeOf (Just 'a')), typeOf1 "a", funResultTy (typeOf not) (typeOf True), toDyn not)
  print (mkFunTy (typeOf 'a') (typeOf 'a') == typeOf (succ @Char), typeOf ('a', ()) == typeOf ((), 'a'))
  print (eqT @Int @Int, eqT @Maybe @[], cast 'a' :: Maybe Char, castWith (sym Refl) 'a')
  print [natVal n | Just (SomeNat n) <- map someNatVal [-1, 0, 2 ^ 70]]
  print [(symbolVal s, show (sameSymbol s (Proxy @"b"))) | SomeSymbol s <- map someSymbolVal ["a", "b"]]
  print (natVal (Proxy @(2 + 3 ^ 2)), sameNat (Proxy @1) (Proxy @2), Refl :: (2 <=? 3) :~: (Maybe Int == Maybe Int))
  print (callers, nested, frozen, getCallStack emptyCallStack)
