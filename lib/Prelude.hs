{-# LANGUAGE NoImplicitPrelude #-}

-- | What every module imports unless it says otherwise.
--
-- Methods are listed by name where a class has more of them, for internal use or for another module to export.
module Prelude
  ( -- * Basic types
    Bool (False, True), (&&), (||), not, otherwise
  , Maybe (Nothing, Just), maybe
  , Either (Left, Right), either
  , Ordering (LT, EQ, GT)
  , Char, String
  , fst, snd, curry, uncurry

    -- * Basic classes
  , Eq (..), Ord (..), Enum (..), Bounded (..)

    -- * Numbers
  , Int, Integer, Float, Double, Rational, Word
  , Num ((+), (-), (*), negate, abs, signum, fromInteger)
  , Real (toRational)
  , Integral (quot, rem, div, mod, quotRem, divMod, toInteger)
  , Fractional ((/), recip, fromRational)
  , Floating (pi, exp, log, sqrt, (**), logBase, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh)
  , RealFrac (..)
  , RealFloat
      ( floatRadix, floatDigits, floatRange, decodeFloat, encodeFloat, exponent, significand, scaleFloat
      , isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE, atan2
      )
  , subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac

    -- * Monoids, functors and monads
  , Semigroup ((<>)), Monoid (..)
  , Functor (..), (<$>), Applicative (..), Monad (..), MonadFail (..)
  , mapM_, sequence_, (=<<)

    -- * Folds and traversals
  , Foldable (elem, foldMap, foldr, foldl, foldl', foldr1, foldl1, maximum, minimum, product, sum, null, length)
  , Traversable (..)
  , and, or, any, all, concat, concatMap, notElem

    -- * Functions
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf, error, errorWithoutStackTrace, undefined

    -- * Lists
  , map, (++), filter, head, last, tail, init, (!!), reverse, lookup
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, takeWhile, dropWhile, span, break, splitAt
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
  , lines, words, unlines, unwords

    -- * Converting to and from text
  , ShowS, Show (..), shows, showChar, showString, showParen
  , ReadS, Read (readsPrec, readList), reads, readParen, read, lex

    -- * Input and output
  , IO, putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , FilePath, readFile, writeFile, appendFile, readIO, readLn
  , IOError, ioError, userError

    -- * Equality of types
  , type (~)
  ) where

import Hfc.Base hiding (foldr)
import Hfc.Enum
import Hfc.Float
import Hfc.Float.Decimal ()
import Hfc.Foldable
import Hfc.IO.Error
import Hfc.IO.Text
import Hfc.IO.Types (FilePath)
import Hfc.List hiding (elem, foldl, foldl', foldl1, foldr1, length, maximum, minimum, null, product, sum)
import Hfc.Main ()
import Hfc.Monoid
import Hfc.Num
import Hfc.Read
import Hfc.Real
import Hfc.Show
import Hfc.Traversable
import Hfc.Tuple ()
