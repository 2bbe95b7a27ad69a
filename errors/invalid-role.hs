-- A role annotation needs one role for each parameter, and cannot allow more coercions than the
-- definition does.
{-# LANGUAGE RoleAnnotations #-}
module Example where

type role Box phantom
newtype Box a = Box a
