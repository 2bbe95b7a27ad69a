{-# LANGUAGE LamdaCase #-}
module UnknownExtension where
