//! A module's declarations, and the order of its types.

use hfc_source::{Name, OrderedMap, OrderedSet, Span, Symbol, components};

use super::Resolver;
use super::bindings::Declared;
use super::globals::Lookup;
use super::types::Place;
use crate::exports::{Namespace, Sort};
use crate::surface::{self, Declaration, DeclarationKind as Surface, Ident};
use crate::syntax::{DefaultDecl, FamilyInstance, Foreign, Module, TypeDecl, TypeHead};

/// The standalone kind signatures and role annotations, by the types that they are about.
#[derive(Default)]
struct Annotations<'a> {
    kinds: OrderedMap<Symbol, Declaration<'a>>,
    roles: OrderedMap<Symbol, Declaration<'a>>,
}

impl<'a> Resolver<'a, '_> {
    pub(super) fn module(&mut self, parsed: &surface::Module<'a>) -> Module<'a> {
        let declarations = parsed.declarations;
        self.define_types(declarations);
        let declared = self.declare(declarations, None);
        self.define_fixities(declarations, &declared);
        self.annotate_entities(declarations, &declared);
        let type_groups = self.type_groups(declarations, &declared);
        let (mut family_instances, mut instances, mut derivings) = (Vec::new(), Vec::new(), Vec::new());
        let (mut default, mut foreigns, mut complete_sets) = (None, Vec::new(), Vec::new());
        for &Declaration { span, kind } in declarations {
            self.scoped(|this| match kind {
                Surface::TypeInstance(equation) => {
                    family_instances.extend(this.equation(equation, None).map(FamilyInstance::Type))
                }
                Surface::DataInstance(left, data) => {
                    family_instances.extend(this.data_instance(span, left, data, None).map(FamilyInstance::Data))
                }
                Surface::Instance(overlap, head, members) => {
                    instances.extend(this.instance(span, overlap, head, members))
                }
                Surface::Deriving(strategy, overlap, head) => {
                    derivings.extend(this.standalone_deriving(span, strategy, overlap, head))
                }
                Surface::Default(types) => {
                    if let Some(first) =
                        default.replace(DefaultDecl { span, types: this.types(types, Place::Declaration) })
                    {
                        this.reporter.duplicate(
                            span,
                            first.span,
                            "a module has at most one `default` declaration".to_owned(),
                        );
                    }
                }
                Surface::Foreign(name, primitive, ty) => {
                    let signature = this.signature(ty, Place::Declaration);
                    foreigns.extend(this.defined(Namespace::Value, name).map(|name| Foreign {
                        span,
                        name,
                        primitive,
                        signature,
                    }));
                }
                Surface::Complete(names) => {
                    let resolve =
                        |&name: &Ident| this.global(Namespace::Value, name).map(|id| this.globals[id].entity.name);
                    let names: Option<Vec<Name>> = names.iter().map(resolve).collect();
                    complete_sets.extend(names.map(|names| this.slice(&names)));
                }
                _ => {}
            });
        }
        let bindings = self.bindings(declarations, declared);
        let constructors =
            self.globals.ids().map(|id| &self.globals[id].entity).filter(|entity| entity.sort == Sort::Constructor);
        let constructors: OrderedSet<Name> = constructors.map(|entity| entity.name).collect();
        let span = parsed.name.map_or(self.reporter.span(0, 0), |header| header.span);
        Module {
            name: self.globals.module,
            span,
            extensions: self.reporter.extensions,
            type_groups,
            family_instances: self.slice(&family_instances),
            instances: self.slice(&instances),
            derivings: self.slice(&derivings),
            default,
            foreigns: self.slice(&foreigns),
            bindings,
            complete_sets: self.slice(&complete_sets),
            visible_constructors: self.arena.alloc_slice_fill_iter(constructors),
            imported_values: if self.has_hole { self.imported_values() } else { &[] },
            main: self.main(span),
            local_count: self.locals.count(),
        }
    }

    fn imported_values(&self) -> &'a [Name] {
        let imported =
            self.globals.ids().filter(|&id| self.globals.import_of(id).is_some_and(|import| import.provides(None)));
        let variables = imported
            .map(|id| &self.globals[id].entity)
            .filter(|entity| matches!(entity.sort, Sort::Variable | Sort::Method | Sort::Field));
        self.arena.alloc_slice_fill_iter(variables.map(|entity| entity.name).collect::<OrderedSet<_>>())
    }

    fn main(&mut self, span: Span) -> Option<Name> {
        let main = Ident { span, qualifier: None, text: Symbol::new("main"), upper: false };
        match self.globals.lookup(Namespace::Value, main) {
            Lookup::Found(id) => Some(self.globals[id].entity.name),
            Lookup::Ambiguous(candidates) if self.globals.module.as_str() == "Main" => {
                self.global(Namespace::Value, main);
                candidates.last().map(|&id| self.globals[id].entity.name)
            }
            _ => None,
        }
    }

    fn annotations(&mut self, declarations: &[Declaration<'a>], declared: &Declared<'a>) -> Annotations<'a> {
        let mut annotations = Annotations::default();
        for &declaration in declarations {
            let (name, what, table) = match declaration.kind {
                Surface::KindSignature(name, _) => (name, "kind signature", &mut annotations.kinds),
                Surface::Roles(name, _) => (name, "role annotation", &mut annotations.roles),
                _ => continue,
            };
            if let Some(first) = table.insert(name.text, declaration) {
                self.reporter.duplicate(declaration.span, first.span, format!("`{name}` has two {what}s"));
            } else if self
                .globals
                .own(Namespace::Type, name.text)
                .is_none_or(|(id, _)| self.globals[id].entity.parent.is_some())
            {
                self.missing_binding(name, &format!("a {what}"), declared);
            }
        }
        annotations
    }

    fn annotate(&mut self, head: &mut TypeHead<'a>, annotations: &Annotations<'a>) {
        if let Some(&Declaration { kind: Surface::KindSignature(_, kind), .. }) = annotations.kinds.get(&head.name.text)
        {
            head.signature = Some(self.without_type_variables(|this| this.signature(kind, Place::Kind)));
        }
        if let Some(&Declaration { span, kind: Surface::Roles(_, roles) }) = annotations.roles.get(&head.name.text) {
            head.roles = Some((span, roles));
        }
    }

    fn type_declaration(
        &mut self,
        &Declaration { span, kind }: &Declaration<'a>,
        annotations: &Annotations<'a>,
    ) -> Option<(Name, TypeDecl<'a>)> {
        Some(match kind {
            Surface::Data(head, data) => {
                let mut data = self.data(span, self.defined(Namespace::Type, head.name)?, &head, data);
                self.annotate(&mut data.head, annotations);
                (data.head.name, TypeDecl::Data(self.alloc(data)))
            }
            Surface::Synonym(head, body) => {
                let mut synonym = self.synonym(span, self.defined(Namespace::Type, head.name)?, &head, body);
                self.annotate(&mut synonym.head, annotations);
                (synonym.head.name, TypeDecl::Synonym(self.alloc(synonym)))
            }
            Surface::Family(family) => {
                let mut family = self.family(span, self.defined(Namespace::Type, family.head.name)?, family);
                self.annotate(&mut family.head, annotations);
                (family.head.name, TypeDecl::Family(self.alloc(family)))
            }
            Surface::Class(class) => {
                let mut class = self.class(span, self.defined(Namespace::Type, class.head.name)?, class)?;
                self.annotate(&mut class.head, annotations);
                (class.head.name, TypeDecl::Class(self.alloc(class)))
            }
            _ => return None,
        })
    }

    fn type_groups(&mut self, declarations: &[Declaration<'a>], declared: &Declared<'a>) -> &'a [&'a [TypeDecl<'a>]] {
        let annotations = self.annotations(declarations, declared);
        let (mut types, mut mentions, mut definers) = (Vec::new(), Vec::new(), OrderedMap::default());
        for declaration in declarations {
            let Some((name, resolved)) = self.scoped(|this| this.type_declaration(declaration, &annotations)) else {
                continue;
            };
            definers.insert(name.text, types.len());
            if let TypeDecl::Class(class) = resolved {
                definers.extend(class.families.iter().map(|family| (family.head.name.text, types.len())));
            }
            types.push(resolved);
            mentions.push(std::mem::take(&mut self.type_mentions));
        }
        let edges: Vec<Vec<usize>> = mentions
            .iter()
            .map(|names| names.iter().filter_map(|name| definers.get(name).copied()).collect())
            .collect();
        self.each(&components(&edges), |this, group| this.each(&group.members, |_, &index| types[index]))
    }
}
