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
  , MonadZip (..)
  , Contravariant (..)
  , module Data.Functor.Classes
  , Read (readPrec, readListPrec)
  , showsInside
  , readInside
  ) where

import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class
import Control.Monad.RWS.Class
import Control.Monad.Trans.Class
import Control.Monad.Zip.Internal
import Data.Functor.Classes
import Data.Functor.Contravariant.Internal
import Data.Functor.Identity
import Hfc.Base (Alternative (..), MonadPlus (..))
import Hfc.Read (Read (..), list)
import Hfc.Read.Precedence (ReadPrec)
import Hfc.Show (showListWith)

-- | Shows the named constructor applied to an inner action, given how to show that action's result.
showsInside :: Show1 m => String -> (Int -> a -> ShowS) -> Int -> m a -> ShowS
showsInside name result = showsUnaryWith (liftShowsPrec result (showListWith (result 0))) name

-- | Reads what 'showsInside' writes.
readInside :: Read1 m => String -> (m a -> t) -> ReadPrec a -> ReadPrec t
readInside name constructor result = readData (readUnaryWith (liftReadPrec result (list result)) name constructor)
