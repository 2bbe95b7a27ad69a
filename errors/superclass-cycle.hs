-- A class is its own superclass, directly or through others. UndecidableSuperClasses allows it
-- where the cycle ends.
module Example where

class Second a => First a
class First a => Second a
