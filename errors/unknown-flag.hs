-- An OPTIONS_GHC pragma holds a flag that neither hfc nor GHC has.
{-# OPTIONS_GHC --optimise #-}
module Example where


