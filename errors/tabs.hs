-- A tab advances to the next multiple of eight columns. An editor that shows it otherwise makes
-- blocks look aligned when they are not. Use spaces.
module Example where

answer :: Int
answer =
	42
