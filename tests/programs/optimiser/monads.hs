-- max-allocation-kb: 60
-- stress: no
-- Code written against the mtl classes is specialised to its stack, and takes the stack's arguments directly.
import Control.Monad (forM_, when)
import Control.Monad.Reader (MonadReader, ask, runReaderT)
import Control.Monad.State.Strict (MonadState, execState, execStateT, modify')

count :: (MonadReader Int m, MonadState Int m) => Int -> m ()
count 0 = pure ()
count n = do
  step <- ask
  when (odd n) (modify' (+ step))
  count (n - 1)

triangle :: MonadState Int m => Int -> m ()
triangle n = forM_ [1 .. n] $ \i -> forM_ [1 .. i] $ \j -> modify' (+ j)

main :: IO ()
main = do
  print (execState (runReaderT (count 50000) 3) 0)
  execStateT (triangle 300) 0 >>= print
