module Old (legacy) where

legacy :: Int
legacy = 1
{-# DEPRECATED legacy "Use 1" #-}
