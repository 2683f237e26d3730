//! The reader refuses no more random controllers than it should, since the hardware tests use the rest.

use crate::support::timed::{SLIPS, Shape, Timed};

/// The counts change only if the generator does, or what counts as a slip.
#[test]
fn the_same_controllers_are_taken_and_refused() {
    let mut random = fastrand::Rng::with_seed(1);
    let shapes = [Shape::PLAIN; 300].into_iter().chain([Shape::RICH; 50]);
    let slips = Vec::from_iter(shapes.map(|shape| Timed::draw(shape, &mut random).slip()));
    let count = |wanted| slips.iter().filter(|&&slip| slip == wanted).count();
    assert_eq!((count(None), SLIPS.map(|slip| count(Some(slip)))), (295, [7, 33, 13, 0, 2]));
}
