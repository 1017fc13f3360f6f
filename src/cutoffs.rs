//! Where one method gives way to another. `benches/cutoffs.rs` times both sides of the main ones.

/// Operand length from which the generic product is Karatsuba's.
pub const KARATSUBA: usize = 24;
/// Operand lengths from which products modulo a word use transforms: up to 20, 32 and 64 bits.
pub const WORD_TRANSFORM: [usize; 3] = [88, 128, 52];
/// The same for Montgomery limbs.
pub const LIMB_TRANSFORM: usize = 24;
/// The same for integers.
pub const INTEGER_TRANSFORM: usize = 8;
/// The same for extensions of a word-sized prime field.
pub const EXTENSION_TRANSFORM: usize = 16;
/// Operand length from which products over GF(2) are packed into bits.
pub const BIT_PACKING: usize = 12;
/// Words from which carry-less products are Karatsuba's.
pub const CARRYLESS_KARATSUBA: usize = 4;
/// Words from which carry-less products go through integer transforms.
pub const CARRYLESS_TRANSFORM: usize = 1 << 16;
/// The most bits in two integer coefficients together that are transformed without being cut up.
pub const UNCHUNKED_BITS: usize = 1536;
/// Length from which a dot product on limbs delays its reduction.
pub const LAZY_LIMB_DOT: usize = 4;
/// Length from which a dot product on byte digits delays its shifts.
pub const LONG_BYTE_DOT: usize = 6;
/// Length from which a dot product of 32-bit residues takes vector code.
pub const VECTOR_DOT: usize = 24;
/// Rows of the left operand from which packing the right one pays.
pub const PACKED_MATRIX_ROWS: usize = 4;
/// Entries of a right operand up to which packing it never pays.
pub const PACKED_MATRIX_ENTRIES: usize = 400;
/// Rows above which elimination works by matrix products.
pub const BLOCK_ELIMINATION: usize = 32;

/// Quotient length up to which division subtracts one multiple at a time.
pub const SHORT_QUOTIENT: usize = 3;
/// Length from which series are divided by Newton's iteration.
pub const NEWTON_DIVISION: usize = 256;
/// Degree up to which a modulus keeps a table of the remainders of powers of x.
pub const TABLED_MODULUS: usize = 32;
/// Length up to which gcds modulo a word take no inversions.
pub const SHORT_GCD: usize = 80;
/// Degree drop from which Euclid's algorithm recurses on the top halves.
pub const HALF_GCD: usize = 64;
/// How many times `HALF_GCD` the degree must be for a gcd without cofactors to recurse.
pub const FAST_GCD_IN_HALVES: usize = 8;
/// Degree from which gcds over GF(2) leave the quadratic packed method.
pub const BIT_HALF_GCD: usize = 1 << 19;
/// The size of a modular composition's table, unless the square root of the degree needs more rows.
pub const COMPOSITION_TABLE_BYTES: usize = 32 << 20;
/// Points up to which evaluation and interpolation are matrix products.
pub const VANDERMONDE: usize = 2048;
/// The same for each polynomial that shares the matrix.
pub const VANDERMONDE_PER_POLYNOMIAL: usize = 64;
/// How many products of sparse terms cost as much as one coefficient of a dense product.
pub const PRODUCTS_PER_DENSE_TERM: usize = 4;

/// How many copies of a dense input the memory limit must leave room for.
pub const WORKING_COPIES: usize = 32;
/// Coefficient operations from which work is shared among threads.
pub const PARALLEL_WORK: usize = 100_000;

/// Degree of the radical from which multiplicities are parted by halves and not one at a time.
pub const BISECTED_MULTIPLICITIES: usize = 200;
/// The degree at which the matrix product in a composition costs as much as one modular product.
pub const DEGREE_PER_MATRIX_PRODUCT: usize = 300;
/// What new tables for a smaller modulus cost in distinct-degree splitting, in giant steps.
pub const GIANT_STEPS_PER_REBUILD: usize = 6;
/// The most giant steps that share one gcd.
pub const INTERVALS_PER_GCD: usize = 4;
/// Coefficient pairs up to which Hensel lifting takes dot products along x.
pub const LIFT_BY_DOTS: usize = 100;
/// Powers of x below which lifting multiplies term by term: by dots or transforms, and otherwise.
pub const RELAXED_STRIP: [usize; 2] = [512, 4];
/// Columns of a lifting whose earlier products are shared among threads at once.
pub const SHARED_COLUMNS: usize = 16;
/// Fibres that are factored in the hope that their degrees prove irreducibility.
pub const PATTERN_FIBRES: usize = 3;
/// Factors of a fibre from which power sums are tried at a low precision first.
pub const EARLY_RECOMBINATION: usize = 24;
/// How many power sums that takes.
pub const POWER_SUMS: usize = 16;
/// The length up to which `F^(p-1)` is formed for Niederreiter's operator.
pub const NIEDERREITER_POWER: usize = 1 << 14;

/// How many points of a pointwise product cost as much as one product of sparse terms.
pub const POINTS_PER_SPARSE_PRODUCT: usize = 16;
/// How many times the number of terms a grid may be, if it is to prove a product.
pub const GRID_PER_TERM: usize = 6;
/// The highest degree on such a grid.
pub const GRID_DEGREE: usize = 256;
/// Dense size above which an extension is factored over in a packed copy.
pub const PACKED_COPY: usize = 6;
/// Length of divisor and quotient from which exact division over Z is modular.
pub const MODULAR_QUOTIENT: usize = 48;
/// The most primes whose degree patterns are compared.
pub const PATTERN_PRIMES: usize = 8;
/// The most local factors whose subsets are searched.
pub const SUBSET_SEARCH: usize = 9;
/// The fibres in which smooth points are sought, in the hope that they prove absolute irreducibility.
pub const SMOOTH_POINT_FIBRES: usize = 8;
