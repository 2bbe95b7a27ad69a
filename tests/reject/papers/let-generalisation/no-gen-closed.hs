-- mentions: signature
-- The paper's NoGen generalises no local binding; the error says that a signature would help.
{-# LANGUAGE NoLetGeneralisation #-}
module Example where

pair = let wrap y = [y]
       in (wrap True, wrap 'w') -- error
