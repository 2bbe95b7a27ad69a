-- A declaration breaks a rule about its shape. For example, types and constructors begin with a
-- capital letter, parameters are variables, and a newtype has one constructor with one field.
module Example where

newtype Point = Point Int Int
