{-# LANGUAGE OverloadedStrings #-}
module StringDefaulting where

greet :: IO ()
greet = print ("hello" == "world", "text")
