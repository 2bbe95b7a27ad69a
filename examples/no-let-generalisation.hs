-- NoLetGeneralisation: a local binding is polymorphic only if it has a signature.
{-# LANGUAGE GADTs, NoLetGeneralisation #-}
module Main (main) where

data Setting a where
  Flag :: String -> Setting Bool
  Level :: String -> Setting Int

describe :: Setting a -> a -> String
describe setting value = case setting of
  Flag name -> line name (if value then "on" else "off")
  Level name -> line name (replicate value '*')
  where
    -- Used at one type, so it needs no signature.
    line name text = name ++ ": " ++ text

main :: IO ()
main = do
  report (Flag "verbose") [True, False]
  report (Level "volume") [1, 3]
  where
    -- Used at Bool and at Int. Delete the signature, and hfc prints it for you.
    report :: Setting a -> [a] -> IO ()
    report setting = mapM_ (putStrLn . describe setting)
