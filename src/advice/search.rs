/// The greatest step in `low..=high` that passes, where every step below a passing one passes too.
/// It strides out from `guess`, so a good guess costs two calls.
pub fn greatest_passing(low: i64, high: i64, guess: i64, passes: &dyn Fn(i64) -> bool) -> Option<i64> {
    let (mut passing, mut failing) = (low - 1, high + 1);
    let (mut probe, mut stride) = (guess.clamp(low, high), 1);
    while failing - passing > 1 {
        if passes(probe) {
            (passing, probe) = (probe, probe + stride);
        } else {
            (failing, probe) = (probe, probe - stride);
        }
        stride = (stride * 4).min(high - low + 1);
        if probe <= passing || probe >= failing {
            probe = passing + (failing - passing) / 2;
        }
    }
    (passing >= low).then_some(passing)
}

#[test]
fn finds_every_boundary_from_every_guess() {
    for boundary in -12..=12 {
        for guess in -15..=15 {
            let expected = (boundary >= -10).then_some(boundary.min(10));
            assert_eq!(greatest_passing(-10, 10, guess, &|step| step <= boundary), expected);
        }
    }
}
