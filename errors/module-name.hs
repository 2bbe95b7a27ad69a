-- A file is imported under one name, and its header gives another. Here `Misnamed.hs` begins
-- `module Other`.
module Example where

import Misnamed
