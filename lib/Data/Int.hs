-- | Signed integers of fixed widths. Arithmetic wraps around.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Hfc.Sized
