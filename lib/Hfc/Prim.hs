{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples, TypeFamilies, RoleAnnotations #-}

-- | The types and operations that the compiler and the runtime provide. The rest of the library is built on these.
--
-- A type whose name ends in @#@ is unlifted: its values are never suspended, and no type variable may stand for it.
module Hfc.Prim where

infixr 0 `seq`
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##
infixl 6 +#, -#, +##, -##
infixl 7 *#, *##, /##
infixr 8 **##

-- * Kinds

-- | The kind of ordinary types.
data Type

-- | The kind of class constraints.
data Constraint

-- | The kind that Core gives to unlifted types.
data Unlifted

-- | The kind of type-level numbers.
data Nat

-- | The kind of type-level strings.
data Symbol

-- | Stands for a type that nothing constrains.
type family Any :: k where {}

-- * Types

-- | A 64-bit integer, or an unsigned word.
data Int#

-- | A Unicode code point.
data Char#

-- | A 64-bit floating-point number.
data Double#

-- | A 32-bit floating-point number.
data Float#

-- | An address within a string literal.
data Addr#

-- | An integer of any size.
data BigInt#

-- | The state thread of @IO@.
data RealWorld

-- | A token that takes no space. Passing it on puts effects in order.
data State# (s :: Type)
type role State# nominal

-- | A mutable variable.
data MutVar# (s :: Type) (a :: Type)
type role MutVar# nominal representational

-- | An immutable array of lifted values.
data Array# (a :: Type)
type role Array# representational

-- | A mutable array of lifted values.
data MutableArray# (s :: Type) (a :: Type)
type role MutableArray# nominal representational

-- | An immutable array of bytes.
data ByteArray#

-- | A mutable array of bytes.
data MutableByteArray# (s :: Type)
type role MutableByteArray# nominal

-- * Sequencing

-- | Evaluates the first argument to its outermost constructor or lambda, and gives the second.
foreign import prim "seq" seq :: a -> b -> b

-- | Runs a state thread whenever its result is needed. Each call has a token of its own, so the optimiser cannot
-- confuse the effects of two threads.
runRW# :: (State# s -> (# State# s, a #)) -> a
runRW# action = case newState# 0# of
  start -> case action start of
    (# _, result #) -> result
{-# INLINE runRW# #-}

-- * Machine integers
--
-- Arithmetic wraps at 64 bits. A test gives @1#@ for true and @0#@ for false.

-- | Sum.
foreign import prim "intAdd" (+#) :: Int# -> Int# -> Int#

-- | Difference.
foreign import prim "intSubtract" (-#) :: Int# -> Int# -> Int#

-- | Product.
foreign import prim "intMultiply" (*#) :: Int# -> Int# -> Int#

-- | Negation.
foreign import prim "intNegate" negateInt# :: Int# -> Int#

-- | Quotient towards zero. The divisor must be neither 0 nor, with the least dividend, -1.
foreign import prim "intQuot" quotInt# :: Int# -> Int# -> Int#

-- | Remainder of 'quotInt#', under the same conditions.
foreign import prim "intRem" remInt# :: Int# -> Int# -> Int#

-- | Quotient rounded down, under the conditions of 'quotInt#'.
foreign import prim "intDiv" divInt# :: Int# -> Int# -> Int#

-- | Remainder of 'divInt#', under the same conditions.
foreign import prim "intMod" modInt# :: Int# -> Int# -> Int#

-- | The wrapped result, and whether it overflowed.
foreign import prim "intAddChecked" addIntC# :: Int# -> Int# -> (# Int#, Int# #)

-- | The wrapped result, and whether it overflowed.
foreign import prim "intSubtractChecked" subIntC# :: Int# -> Int# -> (# Int#, Int# #)

-- | The wrapped result, and whether it overflowed.
foreign import prim "intMultiplyChecked" mulIntC# :: Int# -> Int# -> (# Int#, Int# #)

-- | Equal.
foreign import prim "intEqual" (==#) :: Int# -> Int# -> Int#

-- | Not equal.
foreign import prim "intNotEqual" (/=#) :: Int# -> Int# -> Int#

-- | Less.
foreign import prim "intLess" (<#) :: Int# -> Int# -> Int#

-- | Less or equal.
foreign import prim "intLessEqual" (<=#) :: Int# -> Int# -> Int#

-- | Greater.
foreign import prim "intGreater" (>#) :: Int# -> Int# -> Int#

-- | Greater or equal.
foreign import prim "intGreaterEqual" (>=#) :: Int# -> Int# -> Int#

-- * Unsigned words
--
-- These read an 'Int#' as a number from 0 to 2^64 - 1.

-- | Less.
foreign import prim "wordLess" ltWord# :: Int# -> Int# -> Int#

-- | Less or equal.
foreign import prim "wordLessEqual" leWord# :: Int# -> Int# -> Int#

-- | Greater.
foreign import prim "wordGreater" gtWord# :: Int# -> Int# -> Int#

-- | Greater or equal.
foreign import prim "wordGreaterEqual" geWord# :: Int# -> Int# -> Int#

-- | Quotient. The divisor must not be 0.
foreign import prim "wordQuot" quotWord# :: Int# -> Int# -> Int#

-- | Remainder. The divisor must not be 0.
foreign import prim "wordRem" remWord# :: Int# -> Int# -> Int#

-- * Bits
--
-- A shift uses its distance modulo 64.

-- | Conjunction.
foreign import prim "bitAnd" andI# :: Int# -> Int# -> Int#

-- | Disjunction.
foreign import prim "bitOr" orI# :: Int# -> Int# -> Int#

-- | Exclusive or.
foreign import prim "bitXor" xorI# :: Int# -> Int# -> Int#

-- | Complement.
foreign import prim "bitNot" notI# :: Int# -> Int#

-- | Shifts left.
foreign import prim "shiftLeft" shiftL# :: Int# -> Int# -> Int#

-- | Shifts right, copying the sign.
foreign import prim "shiftRightSigned" shiftRA# :: Int# -> Int# -> Int#

-- | Shifts right, bringing in zeros.
foreign import prim "shiftRightUnsigned" shiftRL# :: Int# -> Int# -> Int#

-- | The number of set bits.
foreign import prim "popCount" popCnt# :: Int# -> Int#

-- | The number of leading zero bits; 64 for 0.
foreign import prim "leadingZeros" clz# :: Int# -> Int#

-- | The number of trailing zero bits; 64 for 0.
foreign import prim "trailingZeros" ctz# :: Int# -> Int#

-- | Reverses the eight bytes.
foreign import prim "byteSwap" byteSwap# :: Int# -> Int#

-- * Characters
--
-- Compare characters through 'ord#', which costs nothing.

-- | The code point.
foreign import prim "charToInt" ord# :: Char# -> Int#

-- | The character at a code point, which is not checked.
foreign import prim "intToChar" chr# :: Int# -> Char#

-- | The Unicode general category, numbered from 0 in the order of @GeneralCategory@.
foreign import prim "charCategory" generalCategory# :: Char# -> Int#

-- | The one-to-one Unicode mapping to upper case.
foreign import prim "charToUpper" toUpper# :: Char# -> Char#

-- | The one-to-one Unicode mapping to lower case.
foreign import prim "charToLower" toLower# :: Char# -> Char#

-- | The one-to-one Unicode mapping to title case.
foreign import prim "charToTitle" toTitle# :: Char# -> Char#

-- * Doubles
--
-- IEEE 754 arithmetic. Only "not equal" holds of a NaN.

-- | Sum.
foreign import prim "doubleAdd" (+##) :: Double# -> Double# -> Double#

-- | Difference.
foreign import prim "doubleSubtract" (-##) :: Double# -> Double# -> Double#

-- | Product.
foreign import prim "doubleMultiply" (*##) :: Double# -> Double# -> Double#

-- | Quotient.
foreign import prim "doubleDivide" (/##) :: Double# -> Double# -> Double#

-- | Flips the sign.
foreign import prim "doubleNegate" negateDouble# :: Double# -> Double#

-- | Clears the sign.
foreign import prim "doubleAbs" fabsDouble# :: Double# -> Double#

-- | Square root.
foreign import prim "doubleSqrt" sqrtDouble# :: Double# -> Double#

-- | Equal.
foreign import prim "doubleEqual" (==##) :: Double# -> Double# -> Int#

-- | Not equal.
foreign import prim "doubleNotEqual" (/=##) :: Double# -> Double# -> Int#

-- | Less.
foreign import prim "doubleLess" (<##) :: Double# -> Double# -> Int#

-- | Less or equal.
foreign import prim "doubleLessEqual" (<=##) :: Double# -> Double# -> Int#

-- | Greater.
foreign import prim "doubleGreater" (>##) :: Double# -> Double# -> Int#

-- | Greater or equal.
foreign import prim "doubleGreaterEqual" (>=##) :: Double# -> Double# -> Int#

-- | C's @pow@.
foreign import prim "doublePower" (**##) :: Double# -> Double# -> Double#

-- | C's @exp@.
foreign import prim "doubleExp" expDouble# :: Double# -> Double#

-- | C's @expm1@.
foreign import prim "doubleExpm1" expm1Double# :: Double# -> Double#

-- | C's @log@.
foreign import prim "doubleLog" logDouble# :: Double# -> Double#

-- | C's @log1p@.
foreign import prim "doubleLog1p" log1pDouble# :: Double# -> Double#

-- | C's @sin@.
foreign import prim "doubleSin" sinDouble# :: Double# -> Double#

-- | C's @cos@.
foreign import prim "doubleCos" cosDouble# :: Double# -> Double#

-- | C's @tan@.
foreign import prim "doubleTan" tanDouble# :: Double# -> Double#

-- | C's @asin@.
foreign import prim "doubleAsin" asinDouble# :: Double# -> Double#

-- | C's @acos@.
foreign import prim "doubleAcos" acosDouble# :: Double# -> Double#

-- | C's @atan@.
foreign import prim "doubleAtan" atanDouble# :: Double# -> Double#

-- | C's @sinh@.
foreign import prim "doubleSinh" sinhDouble# :: Double# -> Double#

-- | C's @cosh@.
foreign import prim "doubleCosh" coshDouble# :: Double# -> Double#

-- | C's @tanh@.
foreign import prim "doubleTanh" tanhDouble# :: Double# -> Double#

-- | C's @asinh@.
foreign import prim "doubleAsinh" asinhDouble# :: Double# -> Double#

-- | C's @acosh@.
foreign import prim "doubleAcosh" acoshDouble# :: Double# -> Double#

-- | C's @atanh@.
foreign import prim "doubleAtanh" atanhDouble# :: Double# -> Double#

-- | The nearest value.
foreign import prim "intToDouble" int2Double# :: Int# -> Double#

-- | The nearest value to an unsigned word.
foreign import prim "wordToDouble" word2Double# :: Int# -> Double#

-- | Truncates. NaN and values out of range give the least 'Int#'.
foreign import prim "doubleToInt" double2Int# :: Double# -> Int#

-- | The IEEE 754 encoding.
foreign import prim "doubleToBits" doubleToBits# :: Double# -> Int#

-- | The value with this IEEE 754 encoding.
foreign import prim "doubleFromBits" doubleFromBits# :: Int# -> Double#

-- | The significand and exponent, as @decodeFloat@ gives them.
foreign import prim "doubleDecode" decodeDouble# :: Double# -> (# Int#, Int# #)

-- | The nearest value to @m * 2^e@.
foreign import prim "doubleEncode" encodeDouble# :: Int# -> Int# -> Double#

-- | For a finite positive value, the digits of @floatToDigits 10@ as one decimal number, and its exponent.
foreign import prim "doubleDigits" doubleDigits# :: Double# -> (# Int#, Int# #)

-- | Rounds down to a whole number.
foreign import prim "doubleFloor" floorDouble# :: Double# -> Double#

-- | Rounds up to a whole number.
foreign import prim "doubleCeiling" ceilingDouble# :: Double# -> Double#

-- | The nearest whole number, or the even one of two.
foreign import prim "doubleRound" roundDouble# :: Double# -> Double#

-- * Floats
--
-- IEEE 754 arithmetic. Only "not equal" holds of a NaN.

-- | Sum.
foreign import prim "floatAdd" plusFloat# :: Float# -> Float# -> Float#

-- | Difference.
foreign import prim "floatSubtract" minusFloat# :: Float# -> Float# -> Float#

-- | Product.
foreign import prim "floatMultiply" timesFloat# :: Float# -> Float# -> Float#

-- | Quotient.
foreign import prim "floatDivide" divideFloat# :: Float# -> Float# -> Float#

-- | Flips the sign.
foreign import prim "floatNegate" negateFloat# :: Float# -> Float#

-- | Clears the sign.
foreign import prim "floatAbs" fabsFloat# :: Float# -> Float#

-- | Square root.
foreign import prim "floatSqrt" sqrtFloat# :: Float# -> Float#

-- | Equal.
foreign import prim "floatEqual" eqFloat# :: Float# -> Float# -> Int#

-- | Not equal.
foreign import prim "floatNotEqual" neFloat# :: Float# -> Float# -> Int#

-- | Less.
foreign import prim "floatLess" ltFloat# :: Float# -> Float# -> Int#

-- | Less or equal.
foreign import prim "floatLessEqual" leFloat# :: Float# -> Float# -> Int#

-- | Greater.
foreign import prim "floatGreater" gtFloat# :: Float# -> Float# -> Int#

-- | Greater or equal.
foreign import prim "floatGreaterEqual" geFloat# :: Float# -> Float# -> Int#

-- | C's @powf@.
foreign import prim "floatPower" powerFloat# :: Float# -> Float# -> Float#

-- | C's @expf@.
foreign import prim "floatExp" expFloat# :: Float# -> Float#

-- | C's @expm1f@.
foreign import prim "floatExpm1" expm1Float# :: Float# -> Float#

-- | C's @logf@.
foreign import prim "floatLog" logFloat# :: Float# -> Float#

-- | C's @log1pf@.
foreign import prim "floatLog1p" log1pFloat# :: Float# -> Float#

-- | C's @sinf@.
foreign import prim "floatSin" sinFloat# :: Float# -> Float#

-- | C's @cosf@.
foreign import prim "floatCos" cosFloat# :: Float# -> Float#

-- | C's @tanf@.
foreign import prim "floatTan" tanFloat# :: Float# -> Float#

-- | C's @asinf@.
foreign import prim "floatAsin" asinFloat# :: Float# -> Float#

-- | C's @acosf@.
foreign import prim "floatAcos" acosFloat# :: Float# -> Float#

-- | C's @atanf@.
foreign import prim "floatAtan" atanFloat# :: Float# -> Float#

-- | C's @sinhf@.
foreign import prim "floatSinh" sinhFloat# :: Float# -> Float#

-- | C's @coshf@.
foreign import prim "floatCosh" coshFloat# :: Float# -> Float#

-- | C's @tanhf@.
foreign import prim "floatTanh" tanhFloat# :: Float# -> Float#

-- | C's @asinhf@.
foreign import prim "floatAsinh" asinhFloat# :: Float# -> Float#

-- | C's @acoshf@.
foreign import prim "floatAcosh" acoshFloat# :: Float# -> Float#

-- | C's @atanhf@.
foreign import prim "floatAtanh" atanhFloat# :: Float# -> Float#

-- | The nearest value.
foreign import prim "intToFloat" int2Float# :: Int# -> Float#

-- | The nearest value to an unsigned word.
foreign import prim "wordToFloat" word2Float# :: Int# -> Float#

-- | The IEEE 754 encoding.
foreign import prim "floatToBits" floatToBits# :: Float# -> Int#

-- | The value with this IEEE 754 encoding.
foreign import prim "floatFromBits" floatFromBits# :: Int# -> Float#

-- | The significand and exponent, as @decodeFloat@ gives them.
foreign import prim "floatDecode" decodeFloat# :: Float# -> (# Int#, Int# #)

-- | The nearest value to @m * 2^e@.
foreign import prim "floatEncode" encodeFloat# :: Int# -> Int# -> Float#

-- | For a finite positive value, the digits of @floatToDigits 10@ as one decimal number, and its exponent.
foreign import prim "floatDigits" floatDigits# :: Float# -> (# Int#, Int# #)

-- | Widens, exactly.
foreign import prim "floatToDouble" float2Double# :: Float# -> Double#

-- | The nearest value.
foreign import prim "doubleToFloat" double2Float# :: Double# -> Float#

-- * String literals
--
-- A literal is UTF-8 followed by a zero byte. NUL itself is written as the bytes C0 80.

-- | The byte at an offset.
foreign import prim "addrIndex" indexWord8OffAddr# :: Addr# -> Int# -> Int#

-- | The address some bytes further on.
foreign import prim "addrAdd" plusAddr# :: Addr# -> Int# -> Addr#

-- * Big integers
--
-- A 'BigInt#' is any integer, small ones included. Bit operations act as on two's complement.

-- | From a signed number.
foreign import prim "bigFromInt" bigFromInt# :: Int# -> BigInt#

-- | From an unsigned word.
foreign import prim "bigFromWord" bigFromWord# :: Int# -> BigInt#

-- | Whether 'bigToInt#' is exact.
foreign import prim "bigFitsInt" bigFitsInt# :: BigInt# -> Int#

-- | The low 64 bits.
foreign import prim "bigToInt" bigToInt# :: BigInt# -> Int#

-- | -1, 0 or 1.
foreign import prim "bigSign" bigSign# :: BigInt# -> Int#

-- | The sign of the difference.
foreign import prim "bigCompare" bigCompare# :: BigInt# -> BigInt# -> Int#

-- | Sum.
foreign import prim "bigAdd" bigAdd# :: BigInt# -> BigInt# -> BigInt#

-- | Difference.
foreign import prim "bigSubtract" bigSubtract# :: BigInt# -> BigInt# -> BigInt#

-- | Product.
foreign import prim "bigMultiply" bigMultiply# :: BigInt# -> BigInt# -> BigInt#

-- | As @quot@. The divisor must not be 0.
foreign import prim "bigQuot" bigQuot# :: BigInt# -> BigInt# -> BigInt#

-- | As @rem@. The divisor must not be 0.
foreign import prim "bigRem" bigRem# :: BigInt# -> BigInt# -> BigInt#

-- | As @div@. The divisor must not be 0.
foreign import prim "bigDiv" bigDiv# :: BigInt# -> BigInt# -> BigInt#

-- | As @mod@. The divisor must not be 0.
foreign import prim "bigMod" bigMod# :: BigInt# -> BigInt# -> BigInt#

-- | As @quotRem@. The divisor must not be 0.
foreign import prim "bigQuotRem" bigQuotRem# :: BigInt# -> BigInt# -> (# BigInt#, BigInt# #)

-- | As @divMod@. The divisor must not be 0.
foreign import prim "bigDivMod" bigDivMod# :: BigInt# -> BigInt# -> (# BigInt#, BigInt# #)

-- | The greatest common divisor, which is not negative.
foreign import prim "bigGcd" bigGcd# :: BigInt# -> BigInt# -> BigInt#

-- | Conjunction.
foreign import prim "bigAnd" bigAnd# :: BigInt# -> BigInt# -> BigInt#

-- | Disjunction.
foreign import prim "bigOr" bigOr# :: BigInt# -> BigInt# -> BigInt#

-- | Exclusive or.
foreign import prim "bigXor" bigXor# :: BigInt# -> BigInt# -> BigInt#

-- | Shifts left by a distance that is not negative.
foreign import prim "bigShiftLeft" bigShiftL# :: BigInt# -> Int# -> BigInt#

-- | Shifts right by a distance that is not negative, rounding down.
foreign import prim "bigShiftRight" bigShiftR# :: BigInt# -> Int# -> BigInt#

-- | The bit at a position that is not negative.
foreign import prim "bigTestBit" bigTestBit# :: BigInt# -> Int# -> Int#

-- | The number of set bits in the magnitude.
foreign import prim "bigPopCount" bigPopCount# :: BigInt# -> Int#

-- | The number of bits in the magnitude; 0 for 0.
foreign import prim "bigBitLength" bigBitLength# :: BigInt# -> Int#

-- | The nearest value to @m * 2^e@.
foreign import prim "bigEncodeDouble" bigEncodeDouble# :: BigInt# -> Int# -> Double#

-- | The nearest value to @m * 2^e@.
foreign import prim "bigEncodeFloat" bigEncodeFloat# :: BigInt# -> Int# -> Float#

-- | ASCII digits, one to a byte, after a minus sign if the number is negative.
foreign import prim "bigToDecimal" bigToDecimal# :: BigInt# -> ByteArray#

-- | The number that a string literal spells, as 'bigToDecimal#' would. Leading zeros are allowed.
foreign import prim "bigFromLiteral" bigFromLiteral# :: Addr# -> BigInt#

-- * Mutable variables

-- | A new variable.
foreign import prim "mutVarNew" newMutVar# :: a -> State# s -> (# State# s, MutVar# s a #)

-- | The contents, unevaluated.
foreign import prim "mutVarRead" readMutVar# :: MutVar# s a -> State# s -> (# State# s, a #)

-- | Replaces the contents.
foreign import prim "mutVarWrite" writeMutVar# :: MutVar# s a -> a -> State# s -> State# s

-- | Whether the two are one variable.
foreign import prim "mutVarSame" sameMutVar# :: MutVar# s a -> MutVar# s a -> Int#

-- * Boxed arrays
--
-- Indices start at 0. No index, offset or size is checked.

-- | A new array of this size, filled with one value.
foreign import prim "arrayNew" newArray# :: Int# -> a -> State# s -> (# State# s, MutableArray# s a #)

-- | An element, unevaluated.
foreign import prim "arrayRead" readArray# :: MutableArray# s a -> Int# -> State# s -> (# State# s, a #)

-- | Replaces an element.
foreign import prim "arrayWrite" writeArray# :: MutableArray# s a -> Int# -> a -> State# s -> State# s

-- | An element, unevaluated.
foreign import prim "arrayIndex" indexArray# :: Array# a -> Int# -> (# a #)

-- | The same array, which must not be written again.
foreign import prim "arrayFreeze" unsafeFreezeArray# :: MutableArray# s a -> State# s -> (# State# s, Array# a #)

-- | The same array, for writing or for copying from.
foreign import prim "arrayThaw" unsafeThawArray# :: Array# a -> State# s -> (# State# s, MutableArray# s a #)

-- | A copy of the slice with this offset and length.
foreign import prim "arrayClone" cloneMutableArray#
  :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)

-- | Whether the two are one array.
foreign import prim "arraySame" sameMutableArray# :: MutableArray# s a -> MutableArray# s a -> Int#

-- * Byte arrays
--
-- Sizes and the offsets of copies count bytes; indices count elements. None is checked.

-- | A new array of this many zero bytes.
foreign import prim "bytesNew" newByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)

-- | The number of bytes.
foreign import prim "bytesSize" sizeofByteArray# :: ByteArray# -> Int#

-- | The number of bytes.
foreign import prim "bytesMutableSize" sizeofMutableByteArray# :: MutableByteArray# s -> Int#

-- | The same array, which must not be written again.
foreign import prim "bytesFreeze" unsafeFreezeByteArray#
  :: MutableByteArray# s -> State# s -> (# State# s, ByteArray# #)

-- | The same array, for writing or for copying from.
foreign import prim "bytesThaw" unsafeThawByteArray# :: ByteArray# -> State# s -> (# State# s, MutableByteArray# s #)

-- | Source, offset, target, offset, length. The slices may overlap.
foreign import prim "bytesCopy" copyMutableByteArray#
  :: MutableByteArray# s -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

-- | Whether the two are one array.
foreign import prim "bytesSame" sameMutableByteArray# :: MutableByteArray# s -> MutableByteArray# s -> Int#

-- | Gives a 64-bit element.
foreign import prim "indexInt" indexIntArray# :: ByteArray# -> Int# -> Int#

-- | Reads a 64-bit element.
foreign import prim "readInt" readIntArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)

-- | Writes a 64-bit element.
foreign import prim "writeInt" writeIntArray# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

-- | Gives a signed 8-bit element.
foreign import prim "indexInt8" indexInt8Array# :: ByteArray# -> Int# -> Int#

-- | Reads a signed 8-bit element.
foreign import prim "readInt8" readInt8Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)

-- | Writes a signed 8-bit element.
foreign import prim "writeInt8" writeInt8Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

-- | Gives a signed 16-bit element.
foreign import prim "indexInt16" indexInt16Array# :: ByteArray# -> Int# -> Int#

-- | Reads a signed 16-bit element.
foreign import prim "readInt16" readInt16Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)

-- | Writes a signed 16-bit element.
foreign import prim "writeInt16" writeInt16Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

-- | Gives a signed 32-bit element.
foreign import prim "indexInt32" indexInt32Array# :: ByteArray# -> Int# -> Int#

-- | Reads a signed 32-bit element.
foreign import prim "readInt32" readInt32Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)

-- | Writes a signed 32-bit element.
foreign import prim "writeInt32" writeInt32Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

-- | Gives an unsigned 8-bit element.
foreign import prim "indexWord8" indexWord8Array# :: ByteArray# -> Int# -> Int#

-- | Reads an unsigned 8-bit element.
foreign import prim "readWord8" readWord8Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)

-- | Writes an unsigned 8-bit element.
foreign import prim "writeWord8" writeWord8Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

-- | Gives an unsigned 16-bit element.
foreign import prim "indexWord16" indexWord16Array# :: ByteArray# -> Int# -> Int#

-- | Reads an unsigned 16-bit element.
foreign import prim "readWord16" readWord16Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)

-- | Writes an unsigned 16-bit element.
foreign import prim "writeWord16" writeWord16Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

-- | Gives an unsigned 32-bit element.
foreign import prim "indexWord32" indexWord32Array# :: ByteArray# -> Int# -> Int#

-- | Reads an unsigned 32-bit element.
foreign import prim "readWord32" readWord32Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)

-- | Writes an unsigned 32-bit element.
foreign import prim "writeWord32" writeWord32Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

-- | Gives a 32-bit code point.
foreign import prim "indexChar" indexCharArray# :: ByteArray# -> Int# -> Char#

-- | Reads a 32-bit code point.
foreign import prim "readChar" readCharArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Char# #)

-- | Writes a 32-bit code point.
foreign import prim "writeChar" writeCharArray# :: MutableByteArray# s -> Int# -> Char# -> State# s -> State# s

-- | Gives a 64-bit floating-point element.
foreign import prim "indexDouble" indexDoubleArray# :: ByteArray# -> Int# -> Double#

-- | Reads a 64-bit floating-point element.
foreign import prim "readDouble" readDoubleArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Double# #)

-- | Writes a 64-bit floating-point element.
foreign import prim "writeDouble" writeDoubleArray# :: MutableByteArray# s -> Int# -> Double# -> State# s -> State# s

-- | Gives a 32-bit floating-point element.
foreign import prim "indexFloat" indexFloatArray# :: ByteArray# -> Int# -> Float#

-- | Reads a 32-bit floating-point element.
foreign import prim "readFloat" readFloatArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Float# #)

-- | Writes a 32-bit floating-point element.
foreign import prim "writeFloat" writeFloatArray# :: MutableByteArray# s -> Int# -> Float# -> State# s -> State# s

-- * Evaluation and exceptions

-- | Evaluates a value of a data type, and gives the position of its constructor from 0.
foreign import prim "dataToTag" dataToTag# :: a -> Int#

-- | The argument, at another type.
foreign import prim "unsafeCoerce" unsafeCoerce# :: a -> b

-- | A token that is ordered with respect to no other. The argument is ignored. See 'runRW#'.
foreign import prim "newState" newState# :: Int# -> State# s

-- | Evaluates the argument at this point in the sequence of effects.
foreign import prim "evaluate" seq# :: a -> State# s -> (# State# s, a #)

-- | Throws a value, which by convention is a @SomeException@.
foreign import prim "raise" raise# :: e -> a

-- | Throws at this point in the sequence of effects.
foreign import prim "raiseIO" raiseIO# :: e -> State# RealWorld -> (# State# RealWorld, a #)

-- | Runs the action, and the handler if it throws, which starts masked. The action must not end in a tail call, or an
-- interrupt might miss the handler.
foreign import prim "catch" catch#
  :: (State# RealWorld -> (# State# RealWorld, a #))
  -> (e -> State# RealWorld -> (# State# RealWorld, a #))
  -> State# RealWorld -> (# State# RealWorld, a #)

-- | Says what to throw on an event: a thunk needs its own value (0), the stack (1) or the heap (2) passes its limit, or
-- the user presses Ctrl-C (3).
foreign import prim "setException" setException# :: Int# -> e -> State# RealWorld -> State# RealWorld

-- | Whether Ctrl-C is thrown at once (0), only while the program waits for a file (1), or not for now (2).
foreign import prim "maskingState" maskingState# :: State# RealWorld -> (# State# RealWorld, Int# #)

-- | Changes what 'maskingState#' gives. Unmasking throws an interrupt that has been held back.
foreign import prim "setMaskingState" setMaskingState# :: Int# -> State# RealWorld -> State# RealWorld

-- * Files
--
-- A file is a number: 0, 1 and 2 are the standard streams. The runtime buffers it, encodes it and flushes it at every
-- kind of exit. A negative result is minus an @errno@, except 'readChar#''s -1000 for the end of the file. A /text/ is a
-- 'ByteArray#' of 32-bit code points.

-- | Opens the path (a text) to read (0), write (1), append (2), read and write (3), or create a private file (4).
-- A file has one writer or many readers; a conflict gives @EBUSY@.
foreign import prim "fileOpen" openFile# :: ByteArray# -> Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Flushes and closes. The number may be used again.
foreign import prim "fileClose" closeFile# :: Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Writes out what is buffered.
foreign import prim "fileFlush" flushFile# :: Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Writes so many code points from the array, and flushes as the file's buffering says.
foreign import prim "fileWriteChars" writeChars#
  :: Int# -> MutableByteArray# RealWorld -> Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Takes the next code point. Invalid UTF-8 gives @EILSEQ@.
foreign import prim "fileReadChar" readChar# :: Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | As 'readChar#', but leaves the character to be read again.
foreign import prim "filePeekChar" peekChar# :: Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Fills the array with code points, waiting only for the first. Gives their number: 0 at the end.
foreign import prim "fileReadChars" readChars#
  :: Int# -> MutableByteArray# RealWorld -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Whether reading would not block, after waiting up to so many milliseconds (without limit if negative).
foreign import prim "fileReady" waitForInput# :: Int# -> Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Moves by an offset from the start (0), the position (1) or the end (2), and gives the new position.
foreign import prim "fileSeek" seekFile# :: Int# -> Int# -> Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | The size in bytes of a regular file.
foreign import prim "fileSize" fileSize# :: Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Truncates or extends.
foreign import prim "fileResize" resizeFile# :: Int# -> Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Buffering (0: none 0, line 1, block 2), binary mode (1), echo (2), or whether it is a terminal (3).
foreign import prim "fileGetOption" getFileOption# :: Int# -> Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Sets one of the first three options of 'getFileOption#'.
foreign import prim "fileSetOption" setFileOption#
  :: Int# -> Int# -> Int# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | The system's text for a positive @errno@.
foreign import prim "errorText" errorText# :: Int# -> ByteArray#

-- * The process

-- | The number of arguments, the program's name included.
foreign import prim "argumentCount" argumentCount# :: State# RealWorld -> (# State# RealWorld, Int# #)

-- | An argument as a text; 0 is the program's name.
foreign import prim "argument" argument# :: Int# -> State# RealWorld -> (# State# RealWorld, ByteArray# #)

-- | The number of environment variables.
foreign import prim "environmentCount" environmentCount# :: State# RealWorld -> (# State# RealWorld, Int# #)

-- | The text @NAME=value@ at a position.
foreign import prim "environmentEntry" environmentEntry#
  :: Int# -> State# RealWorld -> (# State# RealWorld, ByteArray# #)

-- | Sets a variable, or removes it if the value is empty. Gives 0 or minus an @errno@.
foreign import prim "environmentSet" setEnvironment#
  :: ByteArray# -> ByteArray# -> State# RealWorld -> (# State# RealWorld, Int# #)

-- | Nanoseconds of processor time used.
foreign import prim "cpuTime" cpuTime# :: State# RealWorld -> (# State# RealWorld, Int# #)

-- | Collects the whole heap.
foreign import prim "collect" performGC# :: State# RealWorld -> State# RealWorld

-- | Flushes every file and ends the process with this status.
foreign import prim "exit" exit# :: Int# -> State# RealWorld -> State# RealWorld

-- | Flushes every file and ends the process with the message and the status of an event: see 'setException#'.
foreign import prim "exitByEvent" exitByEvent# :: Int# -> State# RealWorld -> State# RealWorld
