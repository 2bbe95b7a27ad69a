-- Each type in a `default` declaration must be an instance of `Num`.
module Example where

default (Bool)
