//! The library entities that only derived code refers to. Each is defined in the module of the class that needs it, or
//! in one that that module imports.

use std::sync::LazyLock;

use hfc_source::Name;

macro_rules! helpers {
    ($($module:literal { $($field:ident = $text:literal),* $(,)? })*) => {
        pub(super) struct Helpers {
            $($(pub $field: Name,)*)*
        }

        pub(super) static HELPERS: LazyLock<Helpers> =
            LazyLock::new(|| Helpers { $($($field: Name::new($module, $text),)*)* });
    };
}

helpers! {
    "Hfc.Classes" {
        not = "not", greater = ">", less_or_equal = "<=",
        constructor_index = "constructorIndex", same_constructor = "sameConstructor",
        compare_constructors = "compareConstructors", earlier_constructor = "earlierConstructor",
    }
    "Hfc.Base" { lift_a2 = "liftA2" }
    "Hfc.Enum" {
        succ = "succ", pred = "pred", to_enum = "toEnum", from_enum = "fromEnum",
        min_bound = "minBound", max_bound = "maxBound",
        derived_succ = "derivedSucc", derived_pred = "derivedPred", derived_enum_from = "derivedEnumFrom",
        derived_enum_from_then = "derivedEnumFromThen", to_enum_error = "derivedToEnumError",
    }
    "Hfc.Ix" {
        range = "range", unsafe_index = "unsafeIndex", in_range = "inRange", next_index = "nextIndex",
        enumeration_range = "enumerationRange", enumeration_index = "enumerationIndex",
        enumeration_in_range = "enumerationInRange",
    }
    "Hfc.Show" {
        shows_prec = "showsPrec", shows_fields = "showsFields", shows_literal = "showsLiteral",
        field = "Field", end_fields = "EndFields",
    }
    "Hfc.Read" {
        read_prec = "readPrec", read_list = "readList", read_list_prec = "readListPrec",
        read_list_default = "readListDefault", read_list_prec_default = "readListPrecDefault",
        read_constructors = "readConstructors", read_start = "readStart", then_tokens = "thenTokens",
        then_field = "thenField",
    }
    "Hfc.Monoid" { mempty = "mempty", combine = "<>" }
    "Hfc.Foldable" { foldr = "foldr", fold_map = "foldMap", null = "null", all = "all" }
    "Hfc.Traversable" { traverse = "traverse" }
}
