-- A pragma is ignored, because its keyword is unknown or because it belongs at the top of the file.
module Example where

answer :: Int
answer = 42
{-# INLNE answer #-}
