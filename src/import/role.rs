//! What a column can be taken for.

use crate::device::choices;

choices! {
    Role, "column role" {
        Ignore = "ignore", "Not used";
        Radio = "radio", "Radio";
        Mode = "mode", "Mode";
        Channel = "channel", "Channel name";
        Frequency = "frequency", "Frequency";
        UpperFrequency = "upper-frequency", "Upper end of band";
        TuneUp = "tune-up", "Tune-up power, conducted";
        TuneUpEirp = "tune-up-eirp", "Tune-up EIRP";
        TuneUpErp = "tune-up-erp", "Tune-up ERP";
        Target = "target", "Target power, before tolerance";
        Conducted = "power", "Conducted power";
        Field = "field", "Field strength";
        Eirp = "eirp", "EIRP";
        Erp = "erp", "ERP";
        FieldDistance = "field-distance", "Distance of field measurement";
        Tolerance = "tolerance", "Tune-up tolerance";
        Gain = "gain", "Antenna gain";
        Duty = "duty", "Duty factor";
        Distance = "distance", "Distance to body";
        Condition = "condition", "Exposure condition";
        Body = "body", "Body part";
        MeasuredSar = "measured-sar", "Measured SAR";
        Population = "population", "Population";
        Readings = "readings", "Readings";
        PrintedValue = "result", "Printed result";
        PrintedLimit = "limit", "Printed limit";
        PrintedSar = "estimated-sar", "Printed SAR estimate";
        PrintedDensity = "density", "Printed power density";
        PrintedVerdict = "verdict", "Printed verdict";
    }
}

impl Role {
    pub fn is_power(self) -> bool {
        matches!(
            self,
            Self::TuneUp
                | Self::TuneUpEirp
                | Self::TuneUpErp
                | Self::Target
                | Self::Conducted
                | Self::Field
                | Self::Eirp
                | Self::Erp
        )
    }

    /// The units that a bare number in such a column can take.
    pub fn units(self) -> &'static [&'static str] {
        match self {
            Self::Frequency | Self::UpperFrequency => &["MHz", "GHz", "kHz", "Hz"],
            Self::Field => &["dBµV/m @ 3 m", "dBµV/m @ 1 m", "dBµV/m @ 10 m", "dBµV/m @ 30 m", "dBµV/m"],
            Self::Tolerance => &["dB", "%"],
            Self::Gain => &["dBi", "dBd", "numeric"],
            Self::Duty => &["%", "ratio", "dB"],
            Self::Distance | Self::FieldDistance => &["mm", "cm", "m", "in"],
            Self::MeasuredSar | Self::PrintedSar => &["W/kg"],
            Self::PrintedDensity => &["mW/cm²", "W/m²"],
            Self::PrintedValue | Self::PrintedLimit => &["mW", "W", "dBm", "mW/cm²", "W/m²", "W/kg", "V/m"],
            _ if self.is_power() => &["dBm", "mW", "W", "µW", "dBW"],
            _ => &[],
        }
    }
}
