//! The library entities that the compiler itself refers to. Each is listed under the module that defines it.

use std::sync::LazyLock;

use crate::Name;

macro_rules! known_names {
    ($($module:literal { $($field:ident = $text:literal),* $(,)? })*) => {
        #[non_exhaustive]
        pub struct Known {
            $($(pub $field: Name,)*)*
        }

        pub static KNOWN: LazyLock<Known> = LazyLock::new(|| Known { $($($field: Name::new($module, $text),)*)* });
    };
}

known_names! {
    // The types of this module are built into Core.
    "Hfc.Prim" {
        type_kind = "Type", constraint_kind = "Constraint", unlifted_kind = "Unlifted",
        nat_kind = "Nat", symbol_kind = "Symbol",
        // `Any :: forall k. k` is a family without equations: the type of what nothing constrains.
        any = "Any",
        int_prim = "Int#", char_prim = "Char#", double_prim = "Double#", float_prim = "Float#",
        addr_prim = "Addr#", state_prim = "State#", real_world = "RealWorld",
        seq = "seq",
    }
    "Hfc.Types" {
        bool = "Bool", false_con = "False", true_con = "True",
        lt = "LT", eq_con = "EQ", gt = "GT",
        char = "Char", char_con = "C#", int = "Int", int_con = "I#", word = "Word", word_con = "W#",
        double = "Double", double_con = "D#", float = "Float", float_con = "F#",
        integer = "Integer", small_integer = "IS",
        list = "[]", nil = "[]", cons = ":", string = "String", unit = "()",
        maybe = "Maybe", nothing = "Nothing", just = "Just", io = "IO",
        // Classes without a body in the source. A dictionary holds one coercion.
        equality = "~", coercible = "Coercible",
        // `()` and `(c, d)` at kind Constraint, as classes with an instance each.
        trivial = "Trivial", both = "Both",
        // `Addr# -> String`
        unpack_string = "unpackString",
        // `Addr# -> String -> String`
        unpack_append = "unpackAppend",
        // A call stack is the dictionary of this class, whose one method gives a `CallStack`.
        has_call_stack = "HasCallStack", empty_call_stack = "EmptyCallStack",
        // `String -> String -> String -> Int -> Int -> Int -> Int -> CallStack -> CallStack`:
        // function, module, file, then line and column of the start and the end.
        push_call_site = "pushCallSite",
        // `forall a. Addr# -> a`, given the whole message.
        match_failure = "matchFailure", selector_failure = "selectorFailure", missing_field = "missingField",
        missing_method = "missingMethod",
    }
    "Hfc.Classes" {
        eq = "Eq", equal = "==", ord = "Ord", compare = "compare", less = "<", greater_or_equal = ">=",
        and = "&&", otherwise = "otherwise",
    }
    "Hfc.Base" {
        functor = "Functor", fmap = "fmap", pure = "pure", apply = "<*>",
        monad = "Monad", bind = ">>=", then = ">>", return_ = "return", fail = "fail",
        dollar = "$", compose = ".", append = "++", coerce = "coerce",
        foldr = "foldr", build = "build", augment = "augment", one_shot = "oneShot",
        is_string = "IsString", from_string = "fromString",
    }
    "Hfc.Integer" {
        // `Addr# -> Integer`, given decimal digits with an optional minus sign.
        big_literal = "integerFromLiteral",
    }
    "Hfc.Num" {
        num = "Num", from_integer = "fromInteger", from_word = "fromWord", negate = "negate", minus = "-",
        plus = "+",
    }
    "Hfc.List" { zip = "zip" }
    "Hfc.Enum" {
        enum_class = "Enum", bounded = "Bounded", enum_from = "enumFrom", enum_from_then = "enumFromThen",
        enum_from_to = "enumFromTo", enum_from_then_to = "enumFromThenTo",
    }
    "Hfc.Show" { show = "Show", show_method = "show" }
    "Hfc.Real" {
        real = "Real", integral = "Integral", fractional = "Fractional", real_frac = "RealFrac",
        from_rational = "fromRational", ratio_con = ":%",
        divide = "/", div = "div", quot = "quot", power = "^",
    }
    "Hfc.Monoid" { monoid = "Monoid" }
    "Hfc.Float" { floating = "Floating", real_float = "RealFloat", floating_power = "**" }
    "Hfc.Foldable" { foldable = "Foldable" }
    "Hfc.Traversable" { traversable = "Traversable" }
    "Hfc.Read" { read = "Read" }
    "Hfc.Ix" { ix = "Ix" }
    "Hfc.Fix" { mfix = "mfix" }
    "Hfc.Typeable" {
        // A class whose one method is the constant `typeRep# :: SomeTypeRep`.
        typeable = "Typeable", type_rep = "SomeTypeRep",
        // `String -> String -> [SomeTypeRep] -> SomeTypeRep`: module, name and kind arguments.
        type_rep_con = "mkTyConRep",
        // `SomeTypeRep -> SomeTypeRep -> SomeTypeRep`
        type_rep_app = "mkAppRep",
    }
    // `forall a. IO a -> IO ()`: runs `main`, reports what it throws and flushes the handles.
    "Hfc.Main" { run_main = "runMain" }
    "GHC.TypeLits" {
        // Classes whose one method is a constant `Integer` or `String`.
        known_nat = "KnownNat", known_symbol = "KnownSymbol",
        // Closed families without equations, which the theory of literals reduces.
        nat_add = "+", nat_multiply = "*", nat_power = "^", nat_subtract = "-", nat_div = "Div", nat_mod = "Mod",
        nat_log2 = "Log2", compare_nat = "CmpNat", compare_symbol = "CmpSymbol", append_symbol = "AppendSymbol",
        type_error = "TypeError", error_text = "Text", error_show_type = "ShowType",
        error_above = ":$$:",
    }
    "GHC.OverloadedLabels" { from_label = "fromLabel" }
    "Data.Units" {
        // `One` is a promoted constructor; the operators are closed families without equations.
        unit_kind = "Unit", unit_one = "One", unit_times = "*:", unit_over = "/:",
    }
}

impl Known {
    /// The tuple type, and its constructor, with `arity` components: 0, or 2 to 64.
    pub fn tuple(&self, arity: usize) -> Name {
        const COMMAS: &str = ",,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,";
        static TUPLES: LazyLock<Vec<Name>> = LazyLock::new(|| {
            (0..=COMMAS.len()).map(|commas| KNOWN.unit.sibling(&format!("({})", &COMMAS[..commas]))).collect()
        });
        TUPLES[arity.saturating_sub(1).min(COMMAS.len())]
    }

    pub fn tuple_arity(&self, name: Name) -> Option<usize> {
        let text = (name.module == self.unit.module).then(|| name.text.as_str())?;
        text.starts_with('(').then(|| if text.len() == 2 { 0 } else { text.len() - 1 })
    }
}
