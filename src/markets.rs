//! The list of markets. Each has a folder in `rules/`, and in it a module for each edition.

/// Hands the list to a macro: `device` makes its names of it, and `rules` its tables.
macro_rules! markets {
    ($then:ident) => {
        $then! {
            Fcc = "fcc", "FCC", "United States · FCC", in fcc {
                /// FCC KDB 447498 D01 v06.
                FccV06 = "fcc-v06", "KDB 447498 v06", in v06;
                /// 47 CFR 1.1307(b)(3), with KDB 447498 D04.
                Fcc2021 = "fcc-2021", "2021 rules (§1.1307)", in y2021;
            } readings {
                ExtremityScaled = "v06-extremity-scaled", "In 4.3.1 b) and c), the 10-g threshold is 2.5 × the whole 1-g threshold";
                LowFrequencyFlat = "v06-low-frequency-flat", "4.3.1 c) 2) has no frequency factor";
            }
            Ised = "ised", "ISED", "Canada · ISED (IC)", in ised {
                /// ISED RSS-102 Issue 5.
                Ised5 = "ised-5", "RSS-102 Issue 5", in issue5;
                /// ISED RSS-102 Issue 6.
                Ised6 = "ised-6", "RSS-102 Issue 6", in issue6;
            } readings {
                DistanceInterpolated = "ised-distance-interpolated", "ISED's table is interpolated between distances too";
                PortableAt200 = "ised-200-mm-portable", "At exactly 200 mm ISED's SAR table applies, as its text says";
            }
            Eu = "eu", "EU/UK", "Europe · EU and UK", in eu {
                /// The EU and the UK: EN 62479 and EN IEC 62311. It counts only where it is chosen.
                Eu = "eu", "EN 62479, EN 62311", in directive;
            } readings {
                EuEirpOnly = "eu-eirp-only", "Europe's low-power level is compared with EIRP alone";
            }
        }
    };
}
