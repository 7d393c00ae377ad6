use js_sys::Date;

/// As `2026-01-31`, in the user's own time zone.
pub fn today() -> String {
    let now = Date::new_0();
    format!("{}-{:02}-{:02}", now.get_full_year(), now.get_month() + 1, now.get_date())
}
