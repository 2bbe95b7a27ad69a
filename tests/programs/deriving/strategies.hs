{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DerivingVia, TypeFamilies, UndecidableInstances #-}
import Data.Monoid (Sum (..))

class Describe a where
  describe :: a -> String
  default describe :: Show a => a -> String
  describe x = "<" ++ show x ++ ">"

class Container c where
  type Element c
  first :: c -> Element c

instance Container [a] where
  type Element [a] = a
  first (x : _) = x
  first [] = error "empty"

newtype Metres = Metres Int
  deriving stock (Eq, Ord)
  deriving newtype (Show, Num)
  deriving anyclass Describe
  deriving (Semigroup, Monoid) via Sum Int

newtype Stack a = Stack [a]
  deriving stock Show
  deriving newtype (Functor, Applicative, Monad, Container)
  deriving anyclass Describe

newtype Loud a = Loud a

instance Show a => Show (Loud a) where
  show (Loud x) = show x ++ "!"

newtype Greeting = Greeting String

deriving via Loud String instance Show Greeting

-- The contexts are found together: Even needs Show b only through Odd.
data Even a b = Stop | Even a (Odd a b) deriving stock Show

data Odd a b = Odd b (Even a b) deriving stock Show

main :: IO ()
main = do
  print (Metres 3 * 4, mconcat [1, 2, Metres 3], Metres 1 < 2)
  putStrLn (describe (Metres 5) ++ describe (Stack "ab"))
  print (Stack [1, 2 :: Int] >>= \x -> Stack [x, x * 10], first (Stack "xy"))
  print (Greeting "hello", Even 'a' (Odd True Stop))
