-- One program in the mtl classes, run in stacks whose order decides what an error or an exit undoes.
import Control.Applicative ((<|>))
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.RWS
import Control.Monad.RWS.Strict qualified as Strict (runRWST)
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.State.Strict qualified as Strict (evalState, runStateT)
import Control.Monad.Trans.Cont (evalCont, reset, shift)
import Control.Monad.Trans.Maybe
import Control.Monad.Writer
import Control.Monad.Writer.Strict qualified as Strict (runWriterT)

program :: (MonadReader Int m, MonadWriter String m, MonadState Int m, MonadError String m) => m (Int, String)
program = do
  modify' (+ 1)
  (tell "lost?" >> put 100 >> throwError "e") `catchError` tell
  censor reverse (tell "ab")
  listen (local (* 2) (asks (+ 1) >>= \n -> tell (show n) >> state (\s -> (s + n, s * 2))))

escape :: (MonadCont m, MonadState Int m) => m Int
escape = callCC (\exit -> put 1 >> exit () >> put 2) >> get

main :: IO ()
main = do
  print (runRWS (runExceptT program) 10 0)
  print (runExcept (runRWST program 10 0))
  print (runExcept $ Strict.runRWST (runIdentityT (runMaybeT program)) 10 0)
  print (runWriter (runExceptT (runStateT (runReaderT program 10) 0)))
  print (runExcept $ runReaderT (Strict.runStateT (Strict.runWriterT program) 0) 10)
  print (runState (runExceptT (runWriterT (runReaderT program 10))) 0)
  print (evalCont (evalStateT escape 0), evalState (runContT (runExceptT (runMaybeT escape)) return) 0 :: Either () (Maybe Int))
  print (evalCont (runRWST escape () 0) :: (Int, Int, ()), evalCont (reset ((+ 1) <$> shift (\k -> return (k (k 10))))) :: Int)
  print (runReader (runContT (local (+ 1) ask >>= \inner -> (inner,) <$> ask) return) (0 :: Int))
  -- The lazy monads yield results from computations that never end.
  print (take 3 (evalState (mapM (\x -> state (\s -> (s, s + x))) [1 ..]) (0 :: Int)), take 3 (execWriter (mapM_ (tell . pure) [1 :: Int ..])))
  print (Strict.evalState (mapM_ (modify' . (+)) [1 .. 1000000] >> get) (0 :: Int))
  print (runStateT ((modify (+ 1) <|> put 9) >> get >>= \s -> s <$ guard (s > 0)) 0 :: [(Int, Int)])
  print (runExcept (throwError "a" <|> throwError "b") :: Either String (), take 3 (evalState (mfix (\rest -> gets (: rest))) 'x'))
  print (writer ('a', "w") :: Writer String Char, MaybeT [Just 'a'], ExceptT (Just (Left 'e' :: Either Char ())))
  runMaybeT (do Just x <- liftIO (return (Nothing :: Maybe ())); return x) >>= print
  (throwError (userError "io") `catchError` \e -> print e) :: IO ()
