-- A variable that is bound by a pattern has one type throughout, and its uses need different ones.
-- Each use is well typed by itself, so the message shows them side by side with what each needs.
module Example where

both x = (not x, x ++ "!")
