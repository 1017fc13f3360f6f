//! Only its dependency is wanted: `../flint.cpp` links with the FLINT that `flint3-sys` builds.
