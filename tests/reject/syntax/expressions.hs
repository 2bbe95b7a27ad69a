-- Each definition has one mistake, and none hides another.
module Expressions where

unclosed = (1, 2 ] -- error
trailingComma = [1, ] -- error
longSequence = [1, 2, 3 ..] -- error
doubleMinus = - - 1 -- error
noPattern = \ -> 1 -- error
noElse = (if True then 1) -- error
twoSignatures = 1 :: Int :: Int -- error
sectionInTuple = (+ 1, 2) -- error
operatorInBackquotes = 1 `(+)` 2 -- error
asInExpression x = x@1 -- error
lazyInExpression x = ~x -- error
endsWithBind = do { x <- Just 1 } -- error
emptyDo = do {} -- error
emptyUpdate r = r {} -- error
chained a b c = a == b == c -- error
negatedOperand a b = a * - b -- error
looseRightSection = (* 1 + 2) -- error
looseLeftSection = (- 1 *) -- error
appliedVariable (f x) = x -- error
negatedVariable (- x) = x -- error
sumPattern (a + b) = a -- error
spacedAs (a @ b) = a -- error
sectionPattern (a,) = a -- error
qualifiedPattern Expressions.a = () -- error
a : as +++ bs = bs -- error
!strictAtTopLevel = () -- error
badEscape = "\q" -- error
emptyEscape = '\&' -- error
tooGreat = '\1114112' -- error
twoCharacters = 'ab' -- error
openGap = "a\  b" -- error
openString = "text -- error

stillInScope = (unclosed, noElse, openString)
