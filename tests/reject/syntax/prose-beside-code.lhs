This prose touches the code.
> module Prose where -- error
