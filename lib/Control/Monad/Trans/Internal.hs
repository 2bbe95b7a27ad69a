-- | The classes that a transformer has instances of.
--
-- The instances of the @mtl@ classes are defined beside each transformer, not beside each class, so
-- that a program which uses one transformer does not load them all. A transformer imports the
-- classes' methods qualified, since it defines functions of the same names.
module Control.Monad.Trans.Internal
  ( Alternative (..)
  , MonadPlus (..)
  , MonadFix (..)
  , MonadIO (..)
  , MonadTrans (..)
  , Identity (..)
  , MonadCont (..)
  , MonadError (..)
  , MonadReader (..)
  , MonadRWS
  , MonadState (..)
  , MonadWriter (..)
  , showsWrapped
  ) where

import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.RWS.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity
import Hfc.Base (Alternative (..), MonadPlus (..))

-- | Shows a newtype as its constructor applied to its contents, without the field's name.
showsWrapped :: Show a => String -> Int -> a -> ShowS
showsWrapped name precedence contents =
  showParen (precedence > 10) (showString name . showChar ' ' . showsPrec 11 contents)
