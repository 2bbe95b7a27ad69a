-- flags: -w -Wlet-generalisation
module LetGeneralisation where

twice = let wrap x = [x] in (wrap 'c', wrap True)

once = let wrap x = [x] in (wrap 'c', wrap 'd')

unfixed = let none = [] in (length none, 'c' : none)

throughAnother = let { wrap x = [x]; again y = wrap y } in (wrap 'c', again 'd')

throughPolymorphic = let { wrap x = [x]; again y = wrap y } in (wrap 'c', again 'd', again True)
