{-# LANGUAGE ImpredicativeTypes #-}
module ResultBeforeLambda where

apply :: (a -> b) -> a -> b
apply f x = f x

-- The expected type reaches the lambda through the result of `apply`.
constant :: Int -> forall a. a -> a
constant = apply (\_ _ x -> x) ()

consume :: (b -> Int) -> b
consume = undefined

-- Here the lambda's annotation decides the result.
polymorphic :: Bool -> Bool
polymorphic = consume (\(f :: forall a. a -> a) -> f 1)

reversed :: a -> (a -> b) -> b
reversed x f = f x

-- And here the other argument decides the lambda's parameter.
sibling :: [forall a. a -> a] -> Int
sibling functions = reversed functions (\list -> head list 1)
