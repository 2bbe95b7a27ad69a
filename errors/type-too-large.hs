-- An inferred type or the expansion of a synonym has more distinct parts than hfc allows, or a computed
-- literal is too long. Types grow like this when each of several definitions uses the one before it
-- twice. Give the definitions signatures, or name the intermediate types with `data`.
module Example where

pair x = (x, x)
f1 = pair . pair
f2 = f1 . f1
f3 = f2 . f2
f4 = f3 . f3
f5 = f4 . f4
f6 = f5 . f5
f7 = f6 . f6
f8 = f7 . f7
f9 = f8 . f8
f10 = f9 . f9
f11 = f10 . f10
f12 = f11 . f11
f13 = f12 . f12
f14 = f13 . f13
f15 = f14 . f14
f16 = f15 . f15
