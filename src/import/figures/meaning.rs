//! What a figure is, by its unit first and then by its label's words. Arithmetic may still overrule it.

use super::units::Dimension::{self, *};
use super::vocabulary::*;
use crate::import::Role;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    Frequency,
    Power,
    Field,
    /// Where a field was measured.
    Site,
    Tolerance,
    Gain,
    Duty,
    Distance,
    MeasuredSar,
    /// Decibels that may add to the power.
    Rise,
    /// Decibels that may add to the gain.
    ArrayGain,
    /// What a measured SAR may have to be multiplied by.
    Scaling,
    Result,
    Limit,
    Estimate,
    Density,
    Ratio,
    Sum,
    /// A number that names something, as a channel's does.
    Name,
    Unknown,
    /// Its unit or its label rules out that it matters.
    Nothing,
}

use Meaning::*;

impl Meaning {
    pub fn is_input(self) -> bool {
        matches!(self, Frequency | Power | Field | Tolerance | Gain | Duty | Distance | MeasuredSar)
    }

    pub fn is_printed_result(self) -> bool {
        matches!(self, Result | Limit | Estimate | Density | Ratio | Sum)
    }
}

const ANY: Terms = Terms::NONE;
const NONE: Terms = Terms::NONE;
const BOUNDARY: Terms = Terms::of(&[LIMIT, THRESHOLD, ALLOWABLE]);
const OF_A_RULE: Terms = Terms::of(&[THRESHOLD, EXEMPT, SAR, MARKET]);
const TUNING: Terms = Terms::of(&[TUNE_UP, TOLERANCE]);
const WORKED_OUT: Terms = Terms::of(&[RESULT, CALCULATED]);
const OF_A_POWER: Terms = Terms::of(&[POWER, EIRP, ERP, CONDUCTED, MAXIMUM, INCLUDING]);
const UNRELATED: Terms = Terms::of(&[ASIDE, NOT_POWER]);
const FROM_A_LAB: Terms = Terms::of(&[MEASURED, REPORTED]);

/// The first line that fits decides: the dimension, a term of the first set, one of the second, and none of the third.
#[rustfmt::skip]
const MEANINGS: &[(Dimension, Terms, Terms, Terms, Meaning)] = &[
    (Watts, NOT_POWER, ANY, TUNE_UP, Nothing),
    (Watts, TUNING, LIMIT, OF_A_RULE, Power),
    (Watts, BOUNDARY, ANY, NONE, Limit),
    (Watts, EXEMPT, ANY, Terms::of(&[CONDUCTED, TUNE_UP, EIRP, ERP, MAXIMUM, MEASURED]), Limit),
    (Watts, WORKED_OUT, ANY, Terms::of(&[ANY_POWER, MEASURED]), Result),
    (Watts, TOLERANCE, ANY, Terms::of(&[OF_A_POWER, TUNE_UP, TARGET]), Tolerance),
    (Watts, GAIN, ANY, Terms::of(&[ANY_POWER, MAXIMUM]), Gain),
    (Watts, ANY, ANY, NONE, Power),

    (Hertz, Terms::of(&[ASIDE, SEPARATION, TOLERANCE]), ANY, NONE, Nothing),
    (Hertz, ANY, ANY, NONE, Frequency),

    (VoltsPerMetre, NOT_POWER, ANY, TUNE_UP, Nothing),
    (VoltsPerMetre, BOUNDARY, ANY, TUNE_UP, Limit),
    (VoltsPerMetre, ANY, ANY, NONE, Field),

    (Length, Terms::of(&[NOT_OF_USE, BETWEEN_ANTENNAS]), ANY, PEOPLE, Nothing),
    (Length, LIMIT, DISTANCE, Terms::of(&[PEOPLE, SEPARATION, EXEMPT, SAR]), Nothing),
    (Length, UNRELATED, ANY, Terms::of(&[PEOPLE, DISTANCE, SEPARATION]), Nothing),
    (Length, ANY, ANY, NONE, Distance),

    (Isotropic, DUTY, ANY, NONE, Duty),
    (Isotropic, BOUNDARY, ANY, NONE, Nothing),
    (Isotropic, BEAMFORMING, ANY, Terms::of(&[TOTAL, INCLUDING]), ArrayGain),
    (Isotropic, ANY, ANY, NONE, Gain),

    (Decibel, TOLERANCE, ANY_POWER, NONE, Tolerance),
    (Decibel, NOT_POWER, ANY, NONE, Nothing),
    (Decibel, AMPLIFIER, ANY, ANTENNA, Rise),
    (Decibel, BEAMFORMING, ANY, NONE, ArrayGain),
    (Decibel, GAIN, ANY, BOUNDARY, Gain),
    (Decibel, DUTY, ANY, NONE, Duty),
    (Decibel, TUNING, ANY, NONE, Tolerance),
    (Decibel, Terms::of(&[ASIDE, BOUNDARY]), ANY, NONE, Nothing),
    (Decibel, ANY, ANY, NONE, Rise),

    (Fraction, NOT_POWER, ANY, NONE, Nothing),
    (Fraction, DUTY, ANY, NONE, Duty),
    (Fraction, TUNING, ANY, Terms::of(&[FREQUENCY, ASIDE]), Tolerance),

    (PerArea, NOT_POWER, ANY, DENSITY, Nothing),
    (PerArea, Terms::of(&[BOUNDARY, REQUIRED]), ANY, NONE, Limit),
    (PerArea, ANY, ANY, NONE, Density),

    (PerMass, BOUNDARY, ANY, NONE, Limit),
    (PerMass, SUM, ANY, NONE, Sum),
    (PerMass, FROM_A_LAB, ANY, ESTIMATED, MeasuredSar),
    (PerMass, ANY, ANY, NONE, Estimate),

    (Bare, COUNT, ANY, QUANTITY, Name),
    (Bare, SCALING, ANY, NONE, Scaling),
    (Bare, NOT_POWER, ANY, TUNE_UP, Nothing),
    (Bare, DUTY, ANY, ANY_POWER, Duty),
    (Bare, ASIDE, ANY, ANY_POWER, Nothing),
    (Bare, SUM, ANY, BOUNDARY, Sum),
    (Bare, RATIO, ANY, GAIN, Ratio),
    (Bare, CALCULATED, THRESHOLD, NONE, Result),
    (Bare, TUNING, LIMIT, OF_A_RULE, Power),
    (Bare, GAIN, BOUNDARY, NONE, Nothing),
    (Bare, BOUNDARY, ANY, NONE, Limit),
    (Bare, ESTIMATED, ANY, NONE, Estimate),
    (Bare, SAR, FROM_A_LAB, NONE, MeasuredSar),
    (Bare, DENSITY, ANY, NONE, Density),
    (Bare, GAIN, ANY, NONE, Gain),
    (Bare, LOSS, ANY, NONE, Rise),
    (Bare, Terms::of(&[NOT_OF_USE, BETWEEN_ANTENNAS]), ANY, PEOPLE, Nothing),
    (Bare, Terms::of(&[DISTANCE, SEPARATION]), ANY, ANY_POWER, Distance),
    (Bare, FREQUENCY, ANY, ANY_POWER, Frequency),
    (Bare, TOLERANCE, ANY, OF_A_POWER, Tolerance),
    (Bare, Terms::of(&[ANY_POWER, TARGET]), ANY, NONE, Power),
    (Bare, FIELD, ANY, NONE, Field),
    (Bare, WORKED_OUT, ANY, NONE, Result),
    (Bare, Terms::of(&[SAR, EXEMPT]), ANY, NONE, Limit),
    (Bare, Terms::of(&[NAME, NOT, REMARK]), ANY, NONE, Name),
    (Bare, ANY, ANY, NONE, Unknown),
];

pub fn meaning(dimension: Dimension, terms: Terms) -> Meaning {
    let holds = |wanted: Terms| wanted.is_empty() || terms.has(wanted);
    let fits = MEANINGS.iter().find(|&&(its, first, second, barred, _)| {
        its == dimension && holds(first) && holds(second) && !terms.has(barred)
    });
    fits.map_or(Nothing, |line| line.4)
}

/// What each role that a user can give a column stands for. Read the other way, the last line that fits names a column.
#[rustfmt::skip]
pub const ROLES: [(Role, Meaning, Terms); 29] = [
    (Role::Ignore, Nothing, NONE),
    (Role::Mode, Name, NONE),
    (Role::Channel, Name, CHANNEL),
    (Role::Radio, Name, RADIO),
    (Role::Condition, Name, CONDITION),
    (Role::Body, Name, BODY_PART),
    (Role::Population, Name, POPULATION),
    (Role::Readings, Name, READINGS),
    (Role::PrintedVerdict, Name, VERDICT),
    (Role::UpperFrequency, Frequency, NONE),
    (Role::Frequency, Frequency, NONE),
    (Role::Conducted, Power, NONE),
    (Role::Target, Power, TARGET),
    (Role::TuneUp, Power, TUNE_UP),
    (Role::Eirp, Power, EIRP),
    (Role::Erp, Power, ERP),
    (Role::TuneUpEirp, Power, Terms::of(&[TUNE_UP, EIRP])),
    (Role::TuneUpErp, Power, Terms::of(&[TUNE_UP, ERP])),
    (Role::Field, Field, NONE),
    (Role::FieldDistance, Site, NONE),
    (Role::Tolerance, Tolerance, NONE),
    (Role::Gain, Gain, NONE),
    (Role::Duty, Duty, NONE),
    (Role::Distance, Distance, NONE),
    (Role::MeasuredSar, MeasuredSar, NONE),
    (Role::PrintedValue, Result, NONE),
    (Role::PrintedLimit, Limit, NONE),
    (Role::PrintedSar, Estimate, NONE),
    (Role::PrintedDensity, Density, NONE),
];

pub fn role(meaning: Meaning, terms: Terms) -> Role {
    let fits = ROLES.iter().rfind(|&&(_, its, wanted)| its == meaning && terms.only(wanted) == wanted);
    fits.map_or(Role::Ignore, |line| line.0)
}
