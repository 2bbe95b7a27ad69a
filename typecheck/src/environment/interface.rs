//! What a checked module tells the modules that import it.

use std::sync::Arc;

use hfc_core::store::Lazy;
use hfc_core::{Axiom, Branch, DataCon, Role, TyBinder, Type};
use hfc_frontend::syntax::Fixity;
use hfc_source::{Name, OrderedMap, Span, Symbol};
use serde::{Deserialize, Serialize};

use super::table::Table;

/// Everything that a module defines, exported or not, keyed by unqualified name.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Interface {
    pub(crate) module: Symbol,
    pub(crate) types: Table<Arc<TypeInfo>>,
    /// Bindings, methods, foreign imports and usable record selectors.
    pub(crate) values: Table<Type>,
    pub(crate) constructors: Table<Arc<Constructor>>,
    pub(crate) synonyms: Table<Arc<PatternSynonym>>,
    /// For each record field, the constructors that have it, or its pattern synonym.
    pub(crate) fields: Table<Vec<Name>>,
    /// By class.
    pub(crate) instances: OrderedMap<Name, Lazy<Vec<Arc<Instance>>>>,
    /// The instances of open type families and of data families.
    pub(crate) family_instances: Vec<Arc<Axiom>>,
    pub(crate) complete_sets: Vec<Vec<Name>>,
}

impl Interface {
    pub(crate) fn new(module: Symbol) -> Interface {
        Interface {
            module,
            types: Table::default(),
            values: Table::default(),
            constructors: Table::default(),
            synonyms: Table::default(),
            fields: Table::default(),
            instances: OrderedMap::default(),
            family_instances: Vec::new(),
            complete_sets: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct TypeInfo {
    pub name: Name,
    /// An argument is written in source unless its quantifier is `Specified` or `Inferred`.
    pub kind: Type,
    /// As in Core: one for each parameter, kind parameters included. Further arguments are nominal.
    pub roles: Vec<Role>,
    pub body: TypeBody,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum TypeBody {
    /// A primitive type, or a declaration of which only the kind is known so far.
    Abstract,
    /// The constructors. The representation of a data instance is a `Data` or a `Newtype` too.
    Data(Vec<Name>),
    Newtype {
        constructor: Name,
        axiom: Arc<Axiom>,
    },
    Synonym {
        binders: Vec<TyBinder>,
        body: Type,
    },
    Class(Class),
    Family(Family),
    DataFamily {
        class: Option<Name>,
    },
}

/// All the types here are in terms of `binders`, which include the kind parameters.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Class {
    pub binders: Vec<TyBinder>,
    /// The dictionary's constructor. Its fields are the superclasses, then the methods.
    pub constructor: Name,
    /// Each with its selector: `forall binders. Class binders -> superclass`.
    pub superclasses: Vec<(Name, Type)>,
    pub methods: Vec<Method>,
    /// `UndecidableSuperClasses` was on, so the superclasses of its superclasses may never end.
    pub undecidable: bool,
    /// Whether a constraint of this class might be an equality, or have one among its superclasses at any depth.
    pub may_equate: bool,
    /// Likewise for an equality or a functional dependency.
    pub may_improve: bool,
    pub dependencies: Vec<Dependency>,
    pub families: Vec<Name>,
    /// For each parameter of each of `families`, its position in `binders` if it is a variable of the class.
    pub family_parameters: Vec<Vec<Option<usize>>>,
    /// The sets of methods of which an instance should define at least one.
    pub minimal: Vec<Vec<Name>>,
}

/// A functional dependency, as positions among the arguments of its class.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Dependency {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Method {
    pub name: Name,
    /// Without the class's own quantifiers and constraint.
    pub ty: Type,
    /// The definition of the default, and its type in the same form (that of the default signature, if any).
    pub default: Option<(Name, Type)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Family {
    /// Kind parameters included.
    pub arity: usize,
    pub equations: Equations,
    /// The positions of the arguments that the result determines.
    pub injective: Vec<usize>,
    pub class: Option<Name>,
    /// What an instance of the class gets if it gives no equation.
    pub default: Option<Branch>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Equations {
    Open,
    Closed(Option<Arc<Axiom>>),
}

/// A data constructor. The fields of `core` are the GADT equalities, then the dictionaries, then the written fields.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Constructor {
    /// A newtype's constructor has one too, although no Core module declares it.
    pub core: Arc<DataCon>,
    /// How many fields are `universal ~# type`.
    pub equalities: usize,
    pub dictionaries: usize,
    /// `forall quantifiers. (datatype context, dictionaries) => fields -> result`, as the user wrote it.
    pub signature: Type,
    /// The universals and existentials of `core` in terms of the signature's quantifiers, taken from under them:
    /// `argument.open(types)` instantiates one.
    pub arguments: Vec<Type>,
    /// The part of the datatype context that this constructor demands, in terms of the universals.
    pub datatype_context: Vec<Type>,
    /// The type of what it matches, in terms of the universals: the data type, or the data family, applied.
    pub result: Type,
    /// For a data instance, the axiom from `result` to the representation. Its binders are the universals,
    /// or for a newtype instance those that eta-reduction leaves.
    pub instance_axiom: Option<Name>,
    /// The pattern synonym, if this is the constructor of its view.
    pub synonym: Option<Name>,
    /// One for each written field of a record; otherwise none.
    pub labels: Vec<Name>,
    pub record: bool,
    pub infix: bool,
    pub fixity: Fixity,
}

impl Constructor {
    pub fn name(&self) -> Name {
        self.core.name
    }

    /// The index of the first written field.
    pub fn first_field(&self) -> usize {
        self.equalities + self.dictionaries
    }

    /// The number of written fields.
    pub fn arity(&self) -> usize {
        self.core.fields.len() - self.first_field()
    }

    /// The types of the fields other than the equalities and dictionaries.
    pub fn written_fields(&self) -> impl Iterator<Item = Type> {
        self.core.fields[self.first_field()..].iter().map(|field| field.ty)
    }

    /// The position of a record field among the written ones.
    pub fn position_of(&self, label: Name) -> Option<usize> {
        self.labels.iter().position(|&own| own == label)
    }

    /// The kind of the constructor as a type: Core's, but with the data family in place of an instance's
    /// representation.
    pub fn promoted_kind(&self) -> Option<Type> {
        let kind = self.core.promoted_kind()?;
        if self.instance_axiom.is_none() {
            return Some(kind);
        }
        Some(kind.rewrite(|part, _| {
            let (_, arguments) = part.as_data().filter(|&(name, _)| name == self.core.tycon)?;
            Some(self.result.substitute_binders(&self.core.universals, arguments))
        }))
    }

    /// The arguments that [`Self::promoted_kind`] quantifies, given those that `signature` does.
    pub fn promoted_arguments(&self, types: &[Type]) -> Vec<Type> {
        let equalities = self.core.fields[..self.equalities].iter().filter_map(|field| field.ty.as_equality());
        let fixed: Vec<Type> = equalities.map(|(_, universal, _)| universal).collect();
        let variables = self.core.universals.iter().chain(&self.core.existentials).zip(&self.arguments);
        let kept = variables.filter(|(binder, _)| !fixed.contains(&Type::from(binder.var)));
        kept.map(|(_, argument)| argument.open(types)).collect()
    }
}

/// A pattern synonym is a view: its matcher returns a data type of its own, which says whether the pattern matched and
/// holds the existentials, provided dictionaries and arguments if it did.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PatternSynonym {
    /// `forall universals. required => scrutinee -> View universals`
    pub matcher: (Name, Type),
    /// The constructor of the view for a match.
    pub matched: Arc<Constructor>,
    /// The function that the synonym stands for in expressions.
    pub builder: Option<(Name, Type)>,
}

/// `dictionary : forall binders. context => class arguments`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Instance {
    pub dictionary: Name,
    pub binders: Vec<TyBinder>,
    pub context: Vec<Type>,
    pub class: Name,
    pub arguments: Vec<Type>,
    pub overlappable: bool,
    pub overlapping: bool,
    pub incoherent: bool,
    #[serde(skip)]
    pub span: Span,
}

impl Instance {
    pub fn head(&self) -> Type {
        Type::data(self.class, &self.arguments)
    }

    pub fn dictionary_type(&self) -> Type {
        Type::forall(&self.binders, Type::qualified(&self.context, self.head()))
    }
}
