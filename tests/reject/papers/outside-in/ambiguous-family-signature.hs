-- mentions: mbigu
-- A variable that occurs only under a family cannot be determined.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Size a

measure :: Size a -> Int -- error
measure _ = 0
