//! The page.

fn main() {
    sarcheck::unstable::start_page();
}
