//! The closed lists of the device file, each under the names that the file uses.

use crate::quantity::excerpt;

macro_rules! choices {
    ($(#[$meta:meta])* $name:ident, $noun:literal { $($(#[$doc:meta])* $variant:ident = $id:literal, $label:literal;)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name { $($(#[$doc])* $variant),+ }

        impl $name {
            pub(crate) const ALL: [Self; [$($id),+].len()] = [$(Self::$variant),+];

            /// The name used in files and on the command line.
            pub fn id(self) -> &'static str {
                match self { $(Self::$variant => $id),+ }
            }

            pub(crate) fn label(self) -> &'static str {
                match self { $(Self::$variant => $label),+ }
            }

            pub(crate) fn from_id(id: &str) -> Result<Self, String> {
                $crate::device::position($noun, &[$($id),+], id).map(|index| Self::ALL[index])
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.id())
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::from_id(&<String as serde::Deserialize>::deserialize(deserializer)?).map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(crate) use choices;

pub fn position(noun: &str, ids: &[&str], id: &str) -> Result<usize, String> {
    let found = ids.iter().position(|known| known.eq_ignore_ascii_case(id.trim()));
    found.ok_or_else(|| format!("“{}” is not a {noun}; use one of {}", excerpt(id), ids.join(", ")))
}

macro_rules! name_markets {
    ($($market:ident = $id:literal, $label:literal, $name:literal, in $folder:ident {
        $($(#[$doc:meta])* $edition:ident = $edition_id:literal, $edition_label:literal, in $module:ident;)+
    } readings { $($reading:ident = $reading_id:literal, $reading_label:literal;)* })+) => {
        choices! {
            /// One edition of one regulator's rules.
            #[non_exhaustive]
            RuleSet, "rule set" { $($($(#[$doc])* $edition = $edition_id, $edition_label;)+)+ }
        }

        choices! {
            Regulator, "regulator" { $($market = $id, $label;)+ }
        }

        choices! {
            /// The less usual way to read a point on which labs differ.
            Reading, "reading" {
                $($($reading = $reading_id, $reading_label;)*)+
                FarFieldAnywhere = "far-field-anywhere", "A power-density pass is accepted inside λ/2π";
            }
        }

        impl RuleSet {
            pub(crate) fn regulator(self) -> Regulator {
                match self { $($(Self::$edition => Regulator::$market,)+)+ }
            }
        }

        impl Regulator {
            pub fn market(self) -> &'static str {
                match self { $(Self::$market => $name,)+ }
            }
        }
    };
}

markets!(name_markets);

choices! {
    Paper, "paper size" {
        A4 = "a4", "A4";
        Letter = "letter", "Letter";
    }
}

choices! {
    Body, "body part" {
        Trunk = "trunk", "Trunk (1-g SAR)";
        Head = "head", "Head (1-g SAR)";
        Limb = "limb", "Limb (10-g SAR)";
        Implant = "implant", "Implant";
    }
}

choices! {
    Population, "population" {
        General = "general", "General public";
        Controlled = "controlled", "Controlled use (trained workers)";
    }
}

choices! {
    PowerKind, "kind of power" {
        Conducted = "power", "Conducted";
        Eirp = "eirp", "EIRP";
        Erp = "erp", "ERP";
        Field = "field", "Field strength";
    }
}

choices! {
    /// Whether antennas that send together can add in phase.
    Signals, "kind of signals" {
        Correlated = "correlated", "Correlated, or I am not sure";
        Uncorrelated = "uncorrelated", "Uncorrelated";
    }
}

impl RuleSet {
    /// What a device that names none files under. It never grows, so that such a device keeps its answers.
    pub(crate) const UNLESS_NAMED: [Self; 4] = [Self::FccV06, Self::Fcc2021, Self::Ised5, Self::Ised6];
    /// What a new device files under.
    pub(crate) const FOR_NEW_FILINGS: [Self; 2] = [Self::FccV06, Self::Ised6];

    /// The usual ones, and every edition of each market that these are in.
    pub(crate) fn beside(chosen: &[Self]) -> Vec<Self> {
        let is_in = |rules: &Self| {
            Self::UNLESS_NAMED.contains(rules) || chosen.iter().any(|other| other.regulator() == rules.regulator())
        };
        Self::ALL.into_iter().filter(is_in).collect()
    }

    pub(crate) fn title(self) -> String {
        [self.regulator().label(), self.label()].join(" ")
    }
}

impl Regulator {
    /// The edition that a device takes when it enters this market.
    pub fn usual_edition(self) -> Option<RuleSet> {
        self.editions().find(|rules| RuleSet::FOR_NEW_FILINGS.contains(rules)).or(self.editions().last())
    }

    pub fn editions(self) -> impl Iterator<Item = RuleSet> {
        RuleSet::ALL.into_iter().filter(move |rules| rules.regulator() == self)
    }
}
