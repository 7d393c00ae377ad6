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

choices! {
    /// One edition of one regulator's rules.
    #[non_exhaustive]
    RuleSet, "rule set" {
        /// FCC KDB 447498 D01 v06.
        FccV06 = "fcc-v06", "KDB 447498 v06";
        /// 47 CFR 1.1307(b)(3), with KDB 447498 D04.
        Fcc2021 = "fcc-2021", "2021 rules (§1.1307)";
        /// ISED RSS-102 Issue 5.
        Ised5 = "ised-5", "RSS-102 Issue 5";
        /// ISED RSS-102 Issue 6.
        Ised6 = "ised-6", "RSS-102 Issue 6";
    }
}

choices! {
    Regulator, "regulator" {
        Fcc = "fcc", "FCC";
        Ised = "ised", "ISED";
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

choices! {
    /// The less usual way to read a point on which labs differ.
    Reading, "reading" {
        ExtremityScaled = "v06-extremity-scaled", "In 4.3.1 b) and c), the 10-g threshold is 2.5 × the whole 1-g threshold";
        LowFrequencyFlat = "v06-low-frequency-flat", "4.3.1 c) 2) has no frequency factor";
        DistanceInterpolated = "ised-distance-interpolated", "ISED's table is interpolated between distances too";
        PortableAt200 = "ised-200-mm-portable", "At exactly 200 mm ISED's SAR table applies, as its text says";
        FarFieldAnywhere = "far-field-anywhere", "A power-density pass is accepted inside λ/2π";
    }
}

impl RuleSet {
    /// What a new device files under.
    pub(crate) const FOR_NEW_FILINGS: [Self; 2] = [Self::FccV06, Self::Ised6];

    pub(crate) fn regulator(self) -> Regulator {
        match self {
            Self::FccV06 | Self::Fcc2021 => Regulator::Fcc,
            Self::Ised5 | Self::Ised6 => Regulator::Ised,
        }
    }

    pub(crate) fn title(self) -> String {
        [self.regulator().label(), self.label()].join(" ")
    }
}

impl Regulator {
    pub fn market(self) -> &'static str {
        match self {
            Self::Fcc => "United States · FCC",
            Self::Ised => "Canada · ISED (IC)",
        }
    }

    pub fn editions(self) -> impl Iterator<Item = RuleSet> {
        RuleSet::ALL.into_iter().filter(move |rules| rules.regulator() == self)
    }
}
