{-# LANGUAGE NamedFieldPuns, DerivingVia, ViewPatterns #-}
-- A script in the usual style: ReadP, records, exceptions, monoids and a printed report.
import Control.Exception
import Control.Monad (forM_, unless, zipWithM, (>=>))
import Data.Bifunctor (bimap)
import Data.Char (isAlpha, isDigit, toUpper)
import Data.Either (partitionEithers)
import Data.Fixed (Centi)
import Data.List (stripPrefix, transpose, intercalate)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NE
import qualified Data.Map as Map
import Data.Ratio
import Data.Semigroup
import Data.Tree
import Numeric (showFFloat)
import System.Exit
import System.IO
import Text.ParserCombinators.ReadP
import Text.Printf (printf)
import Text.Read (readMaybe)

newtype Money = Money Centi
  deriving newtype (Eq, Ord, Num, Show, Read, Real)
  deriving (Semigroup, Monoid) via Sum Centi

data Entry = Entry
  { date    :: (Int, Int)
  , account :: NonEmpty String
  , amount  :: Money
  } deriving stock (Show, Eq)

data Bad = Bad Int String | Overdrawn Money deriving Show
instance Exception Bad where
  displayException (Bad n s) = printf "line %d: cannot read %s" n (show s)
  displayException e = show e

entry :: ReadP Entry
entry = do
  date <- (,) <$> number <* char '-' <*> number <* skipSpaces
  a : as <- munch1 isAlpha `sepBy1` char ':'
  Just amount <- readMaybe <$> (skipSpaces *> munch1 (const True)) <* eof
  pure Entry { account = a :| as, date, amount }
  where number = read <$> munch1 isDigit

parseLine _ (stripPrefix ";" -> Just _) = Right []
parseLine n s = case readP_to_S entry s of
  [(e, _)] -> Right [e]
  _        -> Left (Bad n s)

accounts :: [([String], Money)] -> Forest String
accounts rows =
  [ Node (name ++ " " ++ show (foldMap snd below)) (accounts below)
  | (name, below) <- Map.toList $ Map.fromListWith (flip (++)) [(n, [(ns, m)]) | (n : ns, m) <- rows] ]

table rows = unlines $ map (intercalate " | ") . transpose . map pad . transpose $ rows
  where pad col = let w = maximum (length <$> col) in printf "%*s" w <$> col

main :: IO ()
main = handle (\e -> putStrLn ("exit: " ++ show (e :: ExitCode))) $ do
  (bad, concat -> entries) <- partitionEithers . zipWith parseLine [1 ..] . lines <$> hGetContents stdin
  mapM_ (putStrLn . displayException) bad
  putStr . drawForest $ accounts [(NE.toList account, amount) | Entry{account, amount} <- entries]
  putStr $ table [ [show (fst . date $ NE.head g), show lo, show hi, showFFloat (Just 1) mean ""]
                 | g <- NE.groupAllWith (fst . date) entries
                 , let (Min lo, Max hi, Sum total) = sconcat $ (\(amount -> m) -> (Min m, Max m, Sum m)) <$> g
                       mean = fromRational (toRational total * (1 % fromIntegral (length g))) :: Double ]
  print (head entries) { date = (12, 31) }
  forM_ (scanl1 (+) $ map amount entries) (\b -> unless (b >= 0) (throwIO (Overdrawn b)))
    `catches` [ Handler (\e@Overdrawn{} -> print e >> exitWith (ExitFailure 2))
              , Handler (\(SomeException e) -> print e) ]
    `finally` hFlush stdout
