//! What a row or sum wants its reader to know, beside its verdict.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flag {
    Rounding,
    Reading,
    Unchecked,
    Extrapolated,
    NearField,
    NerveStimulation,
    NoTolerance,
    SuspectFrequency,
    BodyDistance,
    TooManyPairs,
    ReplacedTolerance,
}

impl Flag {
    pub const ALL: [Self; 11] = [
        Self::Rounding,
        Self::Reading,
        Self::Unchecked,
        Self::Extrapolated,
        Self::NearField,
        Self::NerveStimulation,
        Self::NoTolerance,
        Self::SuspectFrequency,
        Self::BodyDistance,
        Self::TooManyPairs,
        Self::ReplacedTolerance,
    ];

    pub fn id(self) -> &'static str {
        [
            "rounding",
            "reading",
            "unchecked",
            "extrapolated",
            "near-field",
            "nerve-stimulation",
            "no-tolerance",
            "suspect-frequency",
            "body-distance",
            "too-many-pairs",
            "replaced-tolerance",
        ][self as usize]
    }
}
