//! Holds the compile errors that users see. This crate knows `splitfield` as `algebra`, so the
//! programs also show that the derives survive a rename.

#[test]
fn programs_fail_with_the_stored_messages() {
    let programs = trybuild::TestCases::new();
    programs.pass("tests/passes/*.rs");
    programs.compile_fail("tests/errors/*.rs");
}
