{-# LANGUAGE OverloadedStrings #-}
-- Derived Show and Read agree on every form of constructor.
import Text.Read (readMaybe)

infixr 5 :+
infixl 6 `Beside`

data Shape a
  = Dot
  | Empty {}
  | Line a a
  | a :+ Shape a
  | Int `Beside` Int
  | (:*) a a
  | Box {width :: a, (%%) :: Maybe a}
  | (:?) {only :: Int}
  deriving (Eq, Show, Read)

newtype Name = Name {text :: String} deriving (Eq, Show, Read)

data Never deriving (Eq, Ord, Show, Read)

shapes :: [Shape Int]
shapes =
  [Dot, Empty, Line (-1) 2, 1 :+ (-2) :+ Dot, 3 `Beside` (-4), (:*) 5 6, Box (-7) (Just (-8)), (:?) 9]

main :: IO ()
main = do
  mapM_ print shapes
  mapM_ (print . Just) shapes
  print [showsPrec d (1 :+ Dot :: Shape Int) "" | d <- [5, 6]]
  print (read (show shapes) == shapes, read (show (map Just shapes)) == map Just shapes)
  print (read " ( Name { text = \"é\" } ) " :: Name)
  print (readMaybe "Just Box {width = 1, (%%) = Nothing}" :: Maybe (Maybe (Shape Int)))
  print (map readMaybe ["Line 1", "Line -1 2", "1 :+ 2 :+ Dot", "((Dot))", "Dots"] :: [Maybe (Shape Int)])
  print (readMaybe "Just Line 1 2" :: Maybe (Maybe (Shape Int)), readMaybe "" :: Maybe Never)
