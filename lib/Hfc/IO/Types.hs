{-# LANGUAGE NoImplicitPrelude #-}

-- | Handles and their settings. The instances that the Prelude does not need are in "System.IO".
module Hfc.IO.Types
  ( FilePath, Handle (..), HandleState (..), IOMode (..), BufferMode (..), Newline (..), NewlineMode (..)
  , TextEncoding (..)
  ) where

import Hfc.Base
import Hfc.Enum
import Hfc.IO
import Hfc.IO.System (File)
import Hfc.Show

-- | The name of a file.
type FilePath = String

-- | An open file or a standard stream. The runtime holds its buffer.
data Handle = Handle
  { handleName :: FilePath
  , handleFile :: !File
  , handleMode :: !IOMode
  , handleState :: !(IORef HandleState)
  , handleBuffering :: !(IORef BufferMode)
  , handleNewlines :: !(IORef NewlineMode)
  , handleEncoding :: !(IORef (Maybe TextEncoding))
  -- ^ 'Nothing' in binary mode.
  }

-- | A handle is semi-closed while its contents are being read lazily.
data HandleState = Open | SemiClosed | Closed
  deriving Eq

-- | What a file is opened for.
data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Enum)

-- | When output is handed to the operating system: at once, at each newline, or when a buffer is full.
data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)

-- | How a file marks the end of a line.
data Newline = LF | CRLF
  deriving Eq

-- | Which mark is turned into @\n@ when reading, and which @\n@ is turned into when writing.
data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}

-- | A way to store characters as bytes.
data TextEncoding = Utf8 | Latin1

instance Eq Handle where
  a == b = handleState a == handleState b

instance Show Handle where
  show handle = "{handle: " ++ handleName handle ++ "}"
