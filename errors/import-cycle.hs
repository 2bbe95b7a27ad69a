-- Modules import one another in a circle. Move what they share into a module of its own. Here
-- `Ring` imports itself.
module Example where

import Ring
