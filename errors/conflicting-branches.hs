-- The clauses of a function, the branches of a `case` or `if`, or the elements of a list must all
-- have one type. Each of these is well typed by itself, but they disagree, so the message shows
-- them side by side.
module Example where

describe flag = if flag then "yes" else False
