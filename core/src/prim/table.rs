//! The table of primitives. `lib/Hfc/Prim.hs` gives each its Haskell name and says what it does.

use serde::{Deserialize, Serialize};

use super::Effect;

macro_rules! primitives {
    ($($variant:ident $name:literal $effect:ident $signature:literal;)*) => {
        /// An operation that is built into Core.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Prim {
            $($variant,)*
        }

        /// In the order of the variants.
        pub(super) const TABLE: &[Row] =
            &[$(Row { prim: Prim::$variant, name: $name, effect: Effect::$effect, signature: $signature },)*];
    };
}

pub(super) struct Row {
    pub prim: Prim,
    pub name: &'static str,
    pub effect: Effect,
    /// In the notation of [`super::signature`].
    pub signature: &'static str,
}

primitives! {
    // Machine integers
    IntAdd "intAdd" Cheap "Int# -> Int# -> Int#";
    IntSubtract "intSubtract" Cheap "Int# -> Int# -> Int#";
    IntMultiply "intMultiply" Cheap "Int# -> Int# -> Int#";
    IntNegate "intNegate" Cheap "Int# -> Int#";
    IntQuot "intQuot" Partial "Int# -> Int# -> Int#";
    IntRem "intRem" Partial "Int# -> Int# -> Int#";
    IntDiv "intDiv" Partial "Int# -> Int# -> Int#";
    IntMod "intMod" Partial "Int# -> Int# -> Int#";
    IntAddChecked "intAddChecked" Cheap "Int# -> Int# -> (# Int#, Int# #)";
    IntSubtractChecked "intSubtractChecked" Cheap "Int# -> Int# -> (# Int#, Int# #)";
    IntMultiplyChecked "intMultiplyChecked" Cheap "Int# -> Int# -> (# Int#, Int# #)";
    IntEqual "intEqual" Cheap "Int# -> Int# -> Int#";
    IntNotEqual "intNotEqual" Cheap "Int# -> Int# -> Int#";
    IntLess "intLess" Cheap "Int# -> Int# -> Int#";
    IntLessEqual "intLessEqual" Cheap "Int# -> Int# -> Int#";
    IntGreater "intGreater" Cheap "Int# -> Int# -> Int#";
    IntGreaterEqual "intGreaterEqual" Cheap "Int# -> Int# -> Int#";

    // Unsigned words
    WordLess "wordLess" Cheap "Int# -> Int# -> Int#";
    WordLessEqual "wordLessEqual" Cheap "Int# -> Int# -> Int#";
    WordGreater "wordGreater" Cheap "Int# -> Int# -> Int#";
    WordGreaterEqual "wordGreaterEqual" Cheap "Int# -> Int# -> Int#";
    WordQuot "wordQuot" Partial "Int# -> Int# -> Int#";
    WordRem "wordRem" Partial "Int# -> Int# -> Int#";

    // Bits
    BitAnd "bitAnd" Cheap "Int# -> Int# -> Int#";
    BitOr "bitOr" Cheap "Int# -> Int# -> Int#";
    BitXor "bitXor" Cheap "Int# -> Int# -> Int#";
    BitNot "bitNot" Cheap "Int# -> Int#";
    ShiftLeft "shiftLeft" Cheap "Int# -> Int# -> Int#";
    ShiftRightSigned "shiftRightSigned" Cheap "Int# -> Int# -> Int#";
    ShiftRightUnsigned "shiftRightUnsigned" Cheap "Int# -> Int# -> Int#";
    PopCount "popCount" Cheap "Int# -> Int#";
    LeadingZeros "leadingZeros" Cheap "Int# -> Int#";
    TrailingZeros "trailingZeros" Cheap "Int# -> Int#";
    ByteSwap "byteSwap" Cheap "Int# -> Int#";

    // Characters
    CharToInt "charToInt" Cheap "Char# -> Int#";
    IntToChar "intToChar" Cheap "Int# -> Char#";
    CharCategory "charCategory" Costly "Char# -> Int#";
    CharToUpper "charToUpper" Costly "Char# -> Char#";
    CharToLower "charToLower" Costly "Char# -> Char#";
    CharToTitle "charToTitle" Costly "Char# -> Char#";

    // Doubles
    DoubleAdd "doubleAdd" Cheap "Double# -> Double# -> Double#";
    DoubleSubtract "doubleSubtract" Cheap "Double# -> Double# -> Double#";
    DoubleMultiply "doubleMultiply" Cheap "Double# -> Double# -> Double#";
    DoubleDivide "doubleDivide" Cheap "Double# -> Double# -> Double#";
    DoubleNegate "doubleNegate" Cheap "Double# -> Double#";
    DoubleAbs "doubleAbs" Cheap "Double# -> Double#";
    DoubleSqrt "doubleSqrt" Cheap "Double# -> Double#";
    DoubleEqual "doubleEqual" Cheap "Double# -> Double# -> Int#";
    DoubleNotEqual "doubleNotEqual" Cheap "Double# -> Double# -> Int#";
    DoubleLess "doubleLess" Cheap "Double# -> Double# -> Int#";
    DoubleLessEqual "doubleLessEqual" Cheap "Double# -> Double# -> Int#";
    DoubleGreater "doubleGreater" Cheap "Double# -> Double# -> Int#";
    DoubleGreaterEqual "doubleGreaterEqual" Cheap "Double# -> Double# -> Int#";
    DoublePower "doublePower" Costly "Double# -> Double# -> Double#";
    DoubleExp "doubleExp" Costly "Double# -> Double#";
    DoubleExpm1 "doubleExpm1" Costly "Double# -> Double#";
    DoubleLog "doubleLog" Costly "Double# -> Double#";
    DoubleLog1p "doubleLog1p" Costly "Double# -> Double#";
    DoubleSin "doubleSin" Costly "Double# -> Double#";
    DoubleCos "doubleCos" Costly "Double# -> Double#";
    DoubleTan "doubleTan" Costly "Double# -> Double#";
    DoubleAsin "doubleAsin" Costly "Double# -> Double#";
    DoubleAcos "doubleAcos" Costly "Double# -> Double#";
    DoubleAtan "doubleAtan" Costly "Double# -> Double#";
    DoubleSinh "doubleSinh" Costly "Double# -> Double#";
    DoubleCosh "doubleCosh" Costly "Double# -> Double#";
    DoubleTanh "doubleTanh" Costly "Double# -> Double#";
    DoubleAsinh "doubleAsinh" Costly "Double# -> Double#";
    DoubleAcosh "doubleAcosh" Costly "Double# -> Double#";
    DoubleAtanh "doubleAtanh" Costly "Double# -> Double#";
    IntToDouble "intToDouble" Cheap "Int# -> Double#";
    WordToDouble "wordToDouble" Cheap "Int# -> Double#";
    DoubleToInt "doubleToInt" Cheap "Double# -> Int#";
    DoubleToBits "doubleToBits" Cheap "Double# -> Int#";
    DoubleFromBits "doubleFromBits" Cheap "Int# -> Double#";
    DoubleDecode "doubleDecode" Costly "Double# -> (# Int#, Int# #)";
    DoubleEncode "doubleEncode" Costly "Int# -> Int# -> Double#";
    DoubleDigits "doubleDigits" Costly "Double# -> (# Int#, Int# #)";
    DoubleFloor "doubleFloor" Cheap "Double# -> Double#";
    DoubleCeiling "doubleCeiling" Cheap "Double# -> Double#";
    DoubleRound "doubleRound" Cheap "Double# -> Double#";

    // Floats
    FloatAdd "floatAdd" Cheap "Float# -> Float# -> Float#";
    FloatSubtract "floatSubtract" Cheap "Float# -> Float# -> Float#";
    FloatMultiply "floatMultiply" Cheap "Float# -> Float# -> Float#";
    FloatDivide "floatDivide" Cheap "Float# -> Float# -> Float#";
    FloatNegate "floatNegate" Cheap "Float# -> Float#";
    FloatAbs "floatAbs" Cheap "Float# -> Float#";
    FloatSqrt "floatSqrt" Cheap "Float# -> Float#";
    FloatEqual "floatEqual" Cheap "Float# -> Float# -> Int#";
    FloatNotEqual "floatNotEqual" Cheap "Float# -> Float# -> Int#";
    FloatLess "floatLess" Cheap "Float# -> Float# -> Int#";
    FloatLessEqual "floatLessEqual" Cheap "Float# -> Float# -> Int#";
    FloatGreater "floatGreater" Cheap "Float# -> Float# -> Int#";
    FloatGreaterEqual "floatGreaterEqual" Cheap "Float# -> Float# -> Int#";
    FloatPower "floatPower" Costly "Float# -> Float# -> Float#";
    FloatExp "floatExp" Costly "Float# -> Float#";
    FloatExpm1 "floatExpm1" Costly "Float# -> Float#";
    FloatLog "floatLog" Costly "Float# -> Float#";
    FloatLog1p "floatLog1p" Costly "Float# -> Float#";
    FloatSin "floatSin" Costly "Float# -> Float#";
    FloatCos "floatCos" Costly "Float# -> Float#";
    FloatTan "floatTan" Costly "Float# -> Float#";
    FloatAsin "floatAsin" Costly "Float# -> Float#";
    FloatAcos "floatAcos" Costly "Float# -> Float#";
    FloatAtan "floatAtan" Costly "Float# -> Float#";
    FloatSinh "floatSinh" Costly "Float# -> Float#";
    FloatCosh "floatCosh" Costly "Float# -> Float#";
    FloatTanh "floatTanh" Costly "Float# -> Float#";
    FloatAsinh "floatAsinh" Costly "Float# -> Float#";
    FloatAcosh "floatAcosh" Costly "Float# -> Float#";
    FloatAtanh "floatAtanh" Costly "Float# -> Float#";
    IntToFloat "intToFloat" Cheap "Int# -> Float#";
    WordToFloat "wordToFloat" Cheap "Int# -> Float#";
    FloatToBits "floatToBits" Cheap "Float# -> Int#";
    FloatFromBits "floatFromBits" Cheap "Int# -> Float#";
    FloatDecode "floatDecode" Costly "Float# -> (# Int#, Int# #)";
    FloatEncode "floatEncode" Costly "Int# -> Int# -> Float#";
    FloatDigits "floatDigits" Costly "Float# -> (# Int#, Int# #)";
    FloatToDouble "floatToDouble" Cheap "Float# -> Double#";
    DoubleToFloat "doubleToFloat" Cheap "Double# -> Float#";

    // String literals
    AddrIndex "addrIndex" Partial "Addr# -> Int# -> Int#";
    AddrAdd "addrAdd" Cheap "Addr# -> Int# -> Addr#";

    // Big integers
    BigFromInt "bigFromInt" Costly "Int# -> BigInt#";
    BigFromWord "bigFromWord" Costly "Int# -> BigInt#";
    BigFitsInt "bigFitsInt" Cheap "BigInt# -> Int#";
    BigToInt "bigToInt" Cheap "BigInt# -> Int#";
    BigSign "bigSign" Cheap "BigInt# -> Int#";
    BigCompare "bigCompare" Costly "BigInt# -> BigInt# -> Int#";
    BigAdd "bigAdd" Costly "BigInt# -> BigInt# -> BigInt#";
    BigSubtract "bigSubtract" Costly "BigInt# -> BigInt# -> BigInt#";
    BigMultiply "bigMultiply" Costly "BigInt# -> BigInt# -> BigInt#";
    BigQuot "bigQuot" Partial "BigInt# -> BigInt# -> BigInt#";
    BigRem "bigRem" Partial "BigInt# -> BigInt# -> BigInt#";
    BigDiv "bigDiv" Partial "BigInt# -> BigInt# -> BigInt#";
    BigMod "bigMod" Partial "BigInt# -> BigInt# -> BigInt#";
    BigQuotRem "bigQuotRem" Partial "BigInt# -> BigInt# -> (# BigInt#, BigInt# #)";
    BigDivMod "bigDivMod" Partial "BigInt# -> BigInt# -> (# BigInt#, BigInt# #)";
    BigGcd "bigGcd" Costly "BigInt# -> BigInt# -> BigInt#";
    BigAnd "bigAnd" Costly "BigInt# -> BigInt# -> BigInt#";
    BigOr "bigOr" Costly "BigInt# -> BigInt# -> BigInt#";
    BigXor "bigXor" Costly "BigInt# -> BigInt# -> BigInt#";
    BigShiftLeft "bigShiftLeft" Partial "BigInt# -> Int# -> BigInt#";
    BigShiftRight "bigShiftRight" Partial "BigInt# -> Int# -> BigInt#";
    BigTestBit "bigTestBit" Partial "BigInt# -> Int# -> Int#";
    BigPopCount "bigPopCount" Costly "BigInt# -> Int#";
    BigBitLength "bigBitLength" Costly "BigInt# -> Int#";
    BigEncodeDouble "bigEncodeDouble" Costly "BigInt# -> Int# -> Double#";
    BigEncodeFloat "bigEncodeFloat" Costly "BigInt# -> Int# -> Float#";
    BigToDecimal "bigToDecimal" Costly "BigInt# -> ByteArray#";
    BigFromLiteral "bigFromLiteral" Partial "Addr# -> BigInt#";

    // Mutable variables
    MutVarNew "mutVarNew" Stateful "a -> State# s -> (# State# s, MutVar# s a #)";
    MutVarRead "mutVarRead" Stateful "MutVar# s a -> State# s -> (# State# s, a #)";
    MutVarWrite "mutVarWrite" Stateful "MutVar# s a -> a -> State# s -> State# s";
    MutVarSame "mutVarSame" Cheap "MutVar# s a -> MutVar# s a -> Int#";

    // Boxed arrays
    ArrayNew "arrayNew" Stateful "Int# -> a -> State# s -> (# State# s, MutableArray# s a #)";
    ArrayRead "arrayRead" Stateful "MutableArray# s a -> Int# -> State# s -> (# State# s, a #)";
    ArrayWrite "arrayWrite" Stateful "MutableArray# s a -> Int# -> a -> State# s -> State# s";
    ArrayIndex "arrayIndex" Partial "Array# a -> Int# -> (# a #)";
    ArrayFreeze "arrayFreeze" Stateful "MutableArray# s a -> State# s -> (# State# s, Array# a #)";
    ArrayThaw "arrayThaw" Stateful "Array# a -> State# s -> (# State# s, MutableArray# s a #)";
    ArrayClone "arrayClone" Stateful "MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)";
    ArraySame "arraySame" Cheap "MutableArray# s a -> MutableArray# s a -> Int#";

    // Byte arrays
    BytesNew "bytesNew" Stateful "Int# -> State# s -> (# State# s, MutableByteArray# s #)";
    BytesSize "bytesSize" Cheap "ByteArray# -> Int#";
    BytesMutableSize "bytesMutableSize" Cheap "MutableByteArray# s -> Int#";
    BytesFreeze "bytesFreeze" Stateful "MutableByteArray# s -> State# s -> (# State# s, ByteArray# #)";
    BytesThaw "bytesThaw" Stateful "ByteArray# -> State# s -> (# State# s, MutableByteArray# s #)";
    BytesCopy "bytesCopy" Stateful "MutableByteArray# s -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s";
    BytesSame "bytesSame" Cheap "MutableByteArray# s -> MutableByteArray# s -> Int#";
    IndexInt "indexInt" Partial "ByteArray# -> Int# -> Int#";
    ReadInt "readInt" Stateful "MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)";
    WriteInt "writeInt" Stateful "MutableByteArray# s -> Int# -> Int# -> State# s -> State# s";
    IndexInt8 "indexInt8" Partial "ByteArray# -> Int# -> Int#";
    ReadInt8 "readInt8" Stateful "MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)";
    WriteInt8 "writeInt8" Stateful "MutableByteArray# s -> Int# -> Int# -> State# s -> State# s";
    IndexInt16 "indexInt16" Partial "ByteArray# -> Int# -> Int#";
    ReadInt16 "readInt16" Stateful "MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)";
    WriteInt16 "writeInt16" Stateful "MutableByteArray# s -> Int# -> Int# -> State# s -> State# s";
    IndexInt32 "indexInt32" Partial "ByteArray# -> Int# -> Int#";
    ReadInt32 "readInt32" Stateful "MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)";
    WriteInt32 "writeInt32" Stateful "MutableByteArray# s -> Int# -> Int# -> State# s -> State# s";
    IndexWord8 "indexWord8" Partial "ByteArray# -> Int# -> Int#";
    ReadWord8 "readWord8" Stateful "MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)";
    WriteWord8 "writeWord8" Stateful "MutableByteArray# s -> Int# -> Int# -> State# s -> State# s";
    IndexWord16 "indexWord16" Partial "ByteArray# -> Int# -> Int#";
    ReadWord16 "readWord16" Stateful "MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)";
    WriteWord16 "writeWord16" Stateful "MutableByteArray# s -> Int# -> Int# -> State# s -> State# s";
    IndexWord32 "indexWord32" Partial "ByteArray# -> Int# -> Int#";
    ReadWord32 "readWord32" Stateful "MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)";
    WriteWord32 "writeWord32" Stateful "MutableByteArray# s -> Int# -> Int# -> State# s -> State# s";
    IndexChar "indexChar" Partial "ByteArray# -> Int# -> Char#";
    ReadChar "readChar" Stateful "MutableByteArray# s -> Int# -> State# s -> (# State# s, Char# #)";
    WriteChar "writeChar" Stateful "MutableByteArray# s -> Int# -> Char# -> State# s -> State# s";
    IndexDouble "indexDouble" Partial "ByteArray# -> Int# -> Double#";
    ReadDouble "readDouble" Stateful "MutableByteArray# s -> Int# -> State# s -> (# State# s, Double# #)";
    WriteDouble "writeDouble" Stateful "MutableByteArray# s -> Int# -> Double# -> State# s -> State# s";
    IndexFloat "indexFloat" Partial "ByteArray# -> Int# -> Float#";
    ReadFloat "readFloat" Stateful "MutableByteArray# s -> Int# -> State# s -> (# State# s, Float# #)";
    WriteFloat "writeFloat" Stateful "MutableByteArray# s -> Int# -> Float# -> State# s -> State# s";

    // Evaluation and exceptions
    DataToTag "dataToTag" Evaluates "a -> Int#";
    UnsafeCoerce "unsafeCoerce" Evaluates "a -> b";
    NewState "newState" Stateful "Int# -> State# s";
    Evaluate "evaluate" Stateful "a -> State# s -> (# State# s, a #)";
    Raise "raise" Diverges "e -> a";
    RaiseIO "raiseIO" Stateful "e -> World -> (# World, a #)";
    Catch "catch" Stateful "(World -> (# World, a #)) -> (e -> World -> (# World, a #)) -> World -> (# World, a #)";
    SetException "setException" Stateful "Int# -> e -> World -> World";
    MaskingState "maskingState" Stateful "World -> (# World, Int# #)";
    SetMaskingState "setMaskingState" Stateful "Int# -> World -> World";

    // Files
    FileOpen "fileOpen" Stateful "ByteArray# -> Int# -> World -> (# World, Int# #)";
    FileClose "fileClose" Stateful "Int# -> World -> (# World, Int# #)";
    FileFlush "fileFlush" Stateful "Int# -> World -> (# World, Int# #)";
    FileWriteChars "fileWriteChars" Stateful "Int# -> MutableByteArray# RealWorld -> Int# -> World -> (# World, Int# #)";
    FileReadChar "fileReadChar" Stateful "Int# -> World -> (# World, Int# #)";
    FilePeekChar "filePeekChar" Stateful "Int# -> World -> (# World, Int# #)";
    FileReadChars "fileReadChars" Stateful "Int# -> MutableByteArray# RealWorld -> World -> (# World, Int# #)";
    FileReady "fileReady" Stateful "Int# -> Int# -> World -> (# World, Int# #)";
    FileSeek "fileSeek" Stateful "Int# -> Int# -> Int# -> World -> (# World, Int# #)";
    FileSize "fileSize" Stateful "Int# -> World -> (# World, Int# #)";
    FileResize "fileResize" Stateful "Int# -> Int# -> World -> (# World, Int# #)";
    FileGetOption "fileGetOption" Stateful "Int# -> Int# -> World -> (# World, Int# #)";
    FileSetOption "fileSetOption" Stateful "Int# -> Int# -> Int# -> World -> (# World, Int# #)";
    ErrorText "errorText" Costly "Int# -> ByteArray#";

    // The process
    ArgumentCount "argumentCount" Stateful "World -> (# World, Int# #)";
    Argument "argument" Stateful "Int# -> World -> (# World, ByteArray# #)";
    EnvironmentCount "environmentCount" Stateful "World -> (# World, Int# #)";
    EnvironmentEntry "environmentEntry" Stateful "Int# -> World -> (# World, ByteArray# #)";
    EnvironmentSet "environmentSet" Stateful "ByteArray# -> ByteArray# -> World -> (# World, Int# #)";
    CpuTime "cpuTime" Stateful "World -> (# World, Int# #)";
    Collect "collect" Stateful "World -> World";
    Exit "exit" Stateful "Int# -> World -> World";
    ExitByEvent "exitByEvent" Stateful "Int# -> World -> World";
}
