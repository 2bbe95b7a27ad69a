{-# LANGUAGE GeneralizedNewtypeDeriving, FlexibleContexts #-}
-- An interpreter in the usual style: a parser monad by hand, a newtype over a transformer stack, IORef cells.
import Control.Applicative
import Control.Monad
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import Data.Char
import Data.Functor
import Data.IORef
import Data.List (intercalate)
import qualified Data.Map as Map
import System.IO

data Val = Sym String | Num Integer | Str String | Bool Bool | List [Val]
         | Prim ([Val] -> Eval Val)
         | Closure { params :: [String], body :: [Val], closure :: Env }
type Env = Map.Map String (IORef Val)

instance Show Val where
    showsPrec _ (Sym s) = showString s
    showsPrec _ (Num n) = shows n
    showsPrec _ (Str s) = shows s
    showsPrec _ (Bool b) = showString $ if b then "#t" else "#f"
    showsPrec _ (List vs) = showParen True $ showString (unwords $ map show vs)
    showsPrec _ Prim{} = showString "<primitive>"
    showsPrec _ Closure{params = ps} = showString $ "<lambda " ++ intercalate "," ps ++ ">"

data Problem = Unbound String | Arity Int [Val] | Mismatch { wanted :: String, got :: Val } deriving Show

newtype Eval a = Eval { unEval :: ReaderT Env (ExceptT Problem (StateT Env IO)) a }
    deriving (Functor, Applicative, Monad, MonadReader Env, MonadError Problem, MonadState Env, MonadIO)

type Parser = StateT String Maybe

satisfy :: (Char -> Bool) -> Parser Char
satisfy p = do
    c:cs <- get
    guard (p c) *> put cs $> c

lexeme p = p <* many (satisfy isSpace)
symbol = lexeme . satisfy . (==)

value :: Parser Val
value = List <$> (symbol '(' *> many value <* symbol ')')
    <|> (\v -> List [Sym "quote", v]) <$> (symbol '\'' >> value)
    <|> Str <$> (satisfy (== '"') *> many (satisfy (/= '"')) <* symbol '"')
    <|> atom <$> lexeme (some $ satisfy (`notElem` "()' \n\""))
  where atom s | [(n, "")] <- reads s = Num n
               | '#':[b] <- s         = Bool (b == 't')
               | otherwise            = Sym s

cell x = do found <- liftA2 (<|>) (asks $ Map.lookup x) (gets $ Map.lookup x)
            maybe (throwError $ Unbound x) return found

eval :: Val -> Eval Val
eval (Sym x) = cell x >>= liftIO . readIORef
eval (List [Sym "quote", v]) = return v
eval (List [Sym "if", c, t, e]) = eval c >>= \v -> case v of Bool False -> eval e
                                                             _          -> eval t
eval (List (Sym "lambda" : List ps : b)) = asks $ Closure [p | Sym p <- ps] b
eval (List (Sym "define" : List (f : ps) : b)) = eval $ List [Sym "define", f, List (Sym "lambda" : List ps : b)]
eval (List [Sym "define", Sym x, e]) = Sym x <$ (modify . Map.insert x =<< liftIO . newIORef =<< eval e)
eval (List [Sym "set!", Sym x, e]) = do { r <- cell x; v <- eval e; liftIO (writeIORef r v); pure v }
eval (List [Sym "try", e, h]) = eval e `catchError` const (eval h)
eval (List (f : args)) = join $ apply <$> eval f <*> traverse eval args
eval v = return v

apply (Prim f) args = f args
apply (Closure ps b env) args = do
    when (length ps /= length args) $ throwError $ Arity (length ps) args
    refs <- liftIO $ mapM newIORef args
    local (const $ Map.fromList (zip ps refs) `Map.union` env) $ last <$> mapM eval b
apply v _ = throwError $ Mismatch "function" v

primitives =
    [ (name, fmap (Num . foldl1 op) . mapM number) | (name, op) <- [("+", (+)), ("-", (-)), ("*", (*)), ("/", div)] ] ++
    [ ("<", fmap (\ns -> Bool . and $ zipWith (<) ns (tail ns)) . mapM number)
    , ("display", \vs -> List [] <$ liftIO (mapM_ print vs)) ]
  where number (Num n) = return n
        number v = throwError Mismatch { wanted = "number", got = v }

main :: IO ()
main = do
    hSetBuffering stdout NoBuffering
    globals <- traverse (newIORef . Prim) (Map.fromList primitives)
    flip evalStateT globals . fix $ \loop -> do
        eof <- lift isEOF
        unless eof $ do
            line <- lift getLine
            case runStateT value line of
                Just (v, "") -> runExceptT (runReaderT (unEval (eval v)) Map.empty)
                                  >>= lift . either (putStrLn . ("error: " ++) . show) print
                _ -> liftIO $ putStrLn "parse error"
            loop
