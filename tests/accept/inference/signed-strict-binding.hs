{-# LANGUAGE MonoLocalBinds #-}
-- A signature makes a strict variable polymorphic even where nothing would be generalised.
module SignedStrictBinding where

both :: Int -> (String, [Bool])
both n = let empty :: [a]; !empty = take n [] in (empty, empty)
