{-# LANGUAGE UndecidableInstances #-}

-- | The strict writer transformer.
--
-- Each step runs before the next, though what it stores is not evaluated.
module Control.Monad.Trans.Writer.Strict where

import Control.Monad.Signatures
import Control.Monad.Trans.Internal hiding (listen, pass, tell, writer)
import Control.Monad.Trans.Internal qualified as Class

-- | An action that gives a result and an output.
newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}
  deriving (Foldable, Traversable)

-- | A computation with an output and no other effect.
type Writer w = WriterT w Identity

-- * Running

-- | The output.
execWriterT :: Monad m => WriterT w m a -> m w
execWriterT action = runWriterT action >>= \(_, output) -> return output

-- | Changes the inner action.
mapWriterT :: (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f = WriterT . f . runWriterT

-- | The result and the output.
runWriter :: Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

-- | The output.
execWriter :: Writer w a -> w
execWriter = snd . runWriter

-- | Changes the result and the output.
mapWriter :: ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter f = mapWriterT (fmap f)

-- * The output

-- | Gives a result and adds to the output.
writer :: Monad m => (a, w) -> WriterT w m a
writer = WriterT . return

-- | Adds to the output.
tell :: Monad m => w -> WriterT w m ()
tell output = writer ((), output)

-- | Runs an action, and also gives what it wrote.
listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

-- | Runs an action, and also gives a function of what it wrote.
listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (fmap (\(result, output) -> ((result, f output), output)))

-- | Runs an action, and changes what it wrote by the function that it gives.
pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (fmap (\((result, f), output) -> (result, f output)))

-- | Runs an action, and changes what it wrote.
censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = mapWriterT (fmap (\(result, output) -> (result, f output)))

-- * Operations of the inner monad

-- | Lifts a way to catch errors. What the failed action wrote is lost.
liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (runWriterT action `catch` (runWriterT . handler))

-- | Lifts @callCC@.
liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC capture f = WriterT (capture (\exit -> runWriterT (f (\result -> WriterT (exit (result, mempty))))))

instance (Eq w, Eq1 m) => Eq1 (WriterT w m) where
  liftEq same (WriterT x) (WriterT y) = liftEq (liftEq2 same (==)) x y

instance (Ord w, Ord1 m) => Ord1 (WriterT w m) where
  liftCompare order (WriterT x) (WriterT y) = liftCompare (liftCompare2 order compare) x y

instance (Show w, Show1 m) => Show1 (WriterT w m) where
  liftShowsPrec one list precedence (WriterT x) =
    showsInside "WriterT" (liftShowsPrec2 one list showsPrec showList) precedence x

instance (Read w, Read1 m) => Read1 (WriterT w m) where
  liftReadPrec one list = readInside "WriterT" WriterT (liftReadPrec2 one list readPrec readListPrec)

instance (Eq w, Eq1 m, Eq a) => Eq (WriterT w m a) where (==) = eq1
instance (Ord w, Ord1 m, Ord a) => Ord (WriterT w m a) where compare = compare1
instance (Show w, Show1 m, Show a) => Show (WriterT w m a) where showsPrec = showsPrec1
instance (Read w, Read1 m, Read a) => Read (WriterT w m a) where readPrec = readPrec1

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\(result, output) -> (f result, output)))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure result = WriterT (pure (result, mempty))
  first <*> second = WriterT (liftA2 combine (runWriterT first) (runWriterT second))
    where
      combine (f, earlier) (x, later) = (f x, earlier <> later)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  action >>= next = WriterT $ do
    (x, earlier) <- runWriterT action
    (result, later) <- runWriterT (next x)
    return (result, earlier <> later)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  first <|> second = WriterT (runWriterT first <|> runWriterT second)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f (WriterT first) (WriterT second) = WriterT (mzipWith combine first second)
    where
      combine (x, earlier) (y, later) = (f x y, earlier <> later)

instance Contravariant m => Contravariant (WriterT w m) where
  contramap f = mapWriterT (contramap (\(result, output) -> (f result, output)))

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (action >>= \result -> return (result, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO = lift . liftIO

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail = lift . fail

instance (Monoid w, MonadState s m) => MonadState s (WriterT w m) where
  get = lift get
  put = lift . put
  state = lift . state

instance (Monoid w, Monad m) => MonadWriter w (WriterT w m) where
  writer = writer
  tell = tell
  listen = listen
  pass = pass

instance (Monoid w, MonadReader r m) => MonadReader r (WriterT w m) where
  ask = lift ask
  local = mapWriterT . local
  reader = lift . reader

instance (Monoid w, MonadError e m) => MonadError e (WriterT w m) where
  throwError = lift . throwError
  catchError = liftCatch catchError

instance (Monoid w, MonadCont m) => MonadCont (WriterT w m) where
  callCC = liftCallCC callCC
