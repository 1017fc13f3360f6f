//! Where one method gives way to another. They change the time that an answer takes, never the answer.
//!
//! `python3 benches/compare cutoffs` times each at a quarter to four times its value. For that it
//! builds with `--cfg tuning`, under which `SPLITFIELD_half_gcd=32`, say, overrides one.

/// How many copies of a dense input the memory limit must leave room for.
pub const WORKING_COPIES: usize = 32;

/// How often a randomized step over a finite field may fail before the input is refused.
pub const RANDOM_ATTEMPTS: u32 = 40;

/// The bits of a column that van Hoeij's lattice takes at once. Like the next three it is limited by
/// the width of a word, so it cannot be overridden.
pub const LATTICE_STEP_BITS: usize = 24;
/// If doubles cannot reduce the lattice after even this many, the reduction is exact.
pub const FEWEST_LATTICE_STEP_BITS: usize = 3;
/// The fewest bits, beyond the rounding errors, with which a new column starts.
pub const FEWEST_NEW_COLUMN_BITS: usize = 12;
/// The bits of a column by which subsets are sieved at once.
pub const SUBSET_STEP_BITS: usize = 32;

/// The degree up to which a static level over words or limbs multiplies by unrolled sums of products.
pub const SHORT_LEVEL: usize = 16;

/// The degree over an odd prime up to which a compact tower multiplies level by level, and not flat.
pub const SHORT_ODD_TOWER: usize = 8;

/// The largest coefficient of a static modulus that is applied by additions, unless the prime is a word.
pub const LARGEST_ADDED_MULTIPLE: u64 = 64;

macro_rules! cutoffs {
    ($($(#[$doc:meta])* $name:ident = $value:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $name() -> usize {
            #[cfg(tuning)]
            {
                static CHOSEN: std::sync::LazyLock<Option<usize>> =
                    std::sync::LazyLock::new(|| std::env::var(concat!("SPLITFIELD_", stringify!($name))).ok()?.parse().ok());
                if let Some(value) = *CHOSEN {
                    return value;
                }
            }
            $value
        }
    )*};
}

cutoffs! {
    /// Operand length from which the generic product is Karatsuba's.
    karatsuba = 24;
    /// Operand length from which products modulo a prime of up to 20 bits use transforms.
    small_word_transform = 112;
    /// The same up to 32 bits.
    half_word_transform = 176;
    /// The same up to 64 bits.
    word_transform = 88;
    /// On AVX-512, for a prime of up to 20 bits.
    wide_small_word_transform = 64;
    /// On AVX-512, up to 52 bits, where the quadratic method has IFMA.
    ifma_word_transform = 144;
    /// On AVX-512, up to 64 bits.
    wide_word_transform = 32;
    /// The same for Montgomery limbs.
    limb_transform = 32;
    /// The same for integers.
    integer_transform = 8;
    /// The same for extension fields with a byte for each digit.
    byte_transform = 40;
    /// The same for other extensions.
    extension_transform = 16;
    /// Points up to which the transforms modulo all the primes share each call of a kernel.
    batched_transform = 256;
    /// The same for a prime of n limbs in a wide field, times `n + 4`.
    wide_transform = 140;
    /// The least that this comes to.
    shortest_wide_transform = 8;
    /// The same for an extension of degree k in a wide field, times k.
    digit_transform = 56;
    /// Digits from which an element is multiplied as a polynomial over the prime field.
    long_element = 14;
    /// Length from which a slice of shorter elements is scaled by the scalar's matrix.
    scaled_by_matrix = 8;
    /// Words from which a binary element is multiplied by Karatsuba's method.
    long_binary_element = 16;
    /// The most terms in a field's modulus by which products are folded one at a time.
    shifted_terms = 8;
    /// The degree, for each of a modulus's low terms, from which they are folded as a product. At least 2.
    digits_per_low_term = 4;
    /// Digits from which the entries of a matrix are transformed one by one.
    transformed_entries = 32;
    /// Rows of a right operand from which products modulo a large prime go through the transform primes.
    residue_matrix_rows = 4;
    /// Operand length from which products over GF(2) are packed into bits.
    bit_packing = 12;
    /// Word products from which a carry-less product takes AVX-512.
    #[cfg(target_arch = "x86_64")]
    wide_carryless_product = 9;
    /// Words from which carry-less products on the portable path go through integer transforms.
    carryless_transform = 1 << 15;
    /// The most bits in two integer coefficients together that are transformed without being cut up.
    unchunked_bits = 1536;
    /// Length from which a dot product on limbs delays its reduction.
    lazy_limb_dot = 4;
    /// Length from which a dot product on byte digits delays its shifts.
    long_byte_dot = 4;
    /// Length from which a dot product over GF(2^k) takes AVX-512.
    #[cfg(target_arch = "x86_64")]
    wide_binary_dot = 8;
    /// Length from which a multiple of a slice over GF(2^k), for k up to 8, takes GFNI.
    #[cfg(target_arch = "x86_64")]
    linear_add_scaled = 64;
    /// Length from which a dot product of word residues takes vector code.
    vector_dot = 24;
    /// Length from which a multiple of a slice of word residues takes vector code.
    vector_add_scaled = 8;
    /// Operand length from which a quadratic product of word residues takes vector code.
    vector_schoolbook = 4;
    /// Rows of the left operand from which packing the right one pays.
    packed_matrix_rows = 4;
    /// Entries of a right operand up to which packing it never pays.
    packed_matrix_entries = 400;
    /// Rows above which elimination works by matrix products.
    block_elimination = 32;

    /// Quotient length up to which division subtracts one multiple at a time.
    short_quotient = 3;
    /// Length from which series are divided by Newton's iteration.
    newton_division = 256;
    /// Degree up to which a modulus keeps a table of the remainders of powers of x.
    tabled_modulus = 32;
    /// The most lower terms in a modulus by which remainders are taken one term at a time.
    sparse_modulus_terms = 8;
    /// The least gap below its leading term, which is how many coefficients one pass removes.
    sparse_modulus_gap = 8;
    /// Length up to which gcds modulo a word take no inversions.
    short_gcd = 160;
    /// Degree drop from which Euclid's algorithm recurses on the top halves.
    half_gcd = 96;
    /// How many times `half_gcd` the degree must be for a gcd without cofactors to recurse.
    fast_gcd_in_halves = 8;
    /// The least length of the blocks in which a matrix of Euclid's steps is applied to long polynomials.
    transition_block = 1 << 12;
    /// Degree up to which products over GF(2) are reduced one bit at a time.
    bit_long_division = 32;
    /// Degree from which gcds over GF(2) leave the quadratic packed method.
    bit_half_gcd = 1 << 19;
    /// The size of a modular composition's table, unless the square root of the degree needs more rows.
    composition_table_bytes = 128 << 20;
    /// Its most rows, over that square root.
    composition_rows_per_root = 3;
    /// The degree of a packed field up to which pointwise products are taken digit by digit.
    planar_degree = 12;
    /// The same where a digit is a byte.
    planar_byte_degree = 6;
    /// The fewest elements for that.
    planar_elements = 16;
    /// Operand length from which a product over rational functions is one of polynomials in more variables.
    flattened_product = 4;
    /// Points up to which evaluation and interpolation are matrix products.
    vandermonde = 2048;
    /// The same for each polynomial that shares the matrix.
    vandermonde_per_polynomial = 64;
    /// How many products of sparse terms cost as much as one coefficient of a dense product.
    products_per_dense_term = 4;
    /// The same for terms whose coefficients are residues in a word.
    word_products_per_dense_term = 8;
    /// The same for integers that fit a word.
    word_products_per_dense_integer = 48;
    /// The limbs up to which integers in a sparse product are summed in place.
    summed_limbs = 6;
    /// How many dense products cost as much as a dense division.
    products_per_dense_division = 5;
    /// The mean length below which the runs of a sparse factor are not cut further.
    sparse_run = 32;
    /// The terms that each entry of a table of monomials must serve, if several variables share it.
    terms_per_tabled_monomial = 4;
    /// The terms for each power from which an image in one variable is summed in several copies.
    terms_per_copied_sum = 16;

    /// Members of a polynomial's staircase, for each term, up to which it is lifted densely.
    dense_lifting_monomials = 12;
    /// The same, from which a gcd first tries whether a few images suffice.
    hopeful_sparsity = 3;
    /// The fewest terms for that.
    hopeful_terms = 500;
    /// How many images it may take, for each such member.
    images_per_sparsity = 16;
    /// How many of those cost as much as one in an extension without tables of logarithms.
    extension_image_cost = 4;
    /// The fewest terms for which a gcd's operands are sheared.
    sheared_terms = 1000;
    /// The degree that a shear aims at, in hundredths of the square root of the number of terms.
    sheared_degree_percent = 90;
    /// The least difference between its weights that repays it.
    least_shear = 3;
    /// It is for operands with more than one term in this many in one coefficient.
    crowded_share = 6;
    /// In two variables, how many of Brown's fibres allow one image.
    fibres_per_image = 2;
    /// The members that any polynomial may have besides.
    small_staircase = 2048;
    /// The members up to which an algorithm that names Hensel lifting takes the dense one.
    named_lifting_staircase = 1 << 18;
    /// The fewest elements in the extension in which a dense polynomial is lifted.
    dense_lifting_field = 128;
    /// The terms up to which a polynomial over a field with too few nodes is lifted by its terms.
    lifted_terms = 1 << 15;
    /// Members of the staircase, for each term, up to which a shift in small characteristic may stay sparse.
    sparse_shift_monomials = 1024;
    /// How many times longer a shift may then make it.
    shift_growth = 8;
    /// That is tried first on a coefficient with at most one term in this many.
    shift_sample_share = 16;
    /// Members of the staircase, for each term, up to which a lifting by terms shifts densely.
    dense_shift_monomials = 6;
    /// The points of a small field among which a lucky one is sought.
    small_field_points = 12;
    /// How often lifting is tried there.
    small_field_attempts = 2;
    /// How many evaluations on the dividend's grid a dense quotient and its proof cost.
    grids_per_quotient = 3;
    /// Monomials within the degrees, for each term, from which a polynomial in two variables stays sparse.
    sparse_bivariate_monomials = 16;
    /// The monomials that any such polynomial may have besides.
    small_bivariate = 1 << 12;
    /// The terms that run through their progressions together.
    progression_strip = 512;
    /// The elements of a field, for each such term, up to which tables of its logarithms are built.
    tabled_elements_per_term = 64;
    /// The fewest elements, for each term, in an extension that a gcd prefers because it has such tables.
    tabled_points_per_term = 4;
    /// The products in those that cost as much as one step towards a logarithm.
    products_per_logarithm_step = 64;
    /// The bits in the values up to which a gcd over Z is taken from one gcd of integers.
    heuristic_gcd_bits = 4096;
    /// The bits in each of their digits beyond the coefficients'. At least 3.
    heuristic_spare_bits = 12;
    /// The products of long integers that cost as much as one term of a gcd modulo a prime.
    long_products_per_image_term = 6;
    /// The fewest fibres that are solved together, after the first.
    least_fibre_batch = 7;
    /// Fibres from which an early interpolation is tried.
    early_interpolation = 4;
    /// The most bivariate images that sparse interpolation holds at once.
    image_batch = 256;
    /// One element in this many is never drawn from a finite field, since the last take longest to hit.
    unsampled_elements = 16;
    /// Elements from which a field is worth a first try at a random point in many variables.
    random_point_field = 1 << 12;
    /// The elements, for each term, in the extension that a smaller field moves to.
    points_per_term = 32;
    /// The most that it asks for on that account.
    random_point_extension = 1 << 20;
    /// Random points for the fail-safe test, which saves a gcd whenever one is lucky.
    fail_safe_points = 2;

    /// Limbs in both operands from which a product of two integers takes the transforms.
    transformed_limbs = 160;
    /// How many times longer the operands of this and the next must be without vector kernels.
    portable_limbs_factor = 16;
    /// Limbs in both the divisor and the quotient from which a division takes a reciprocal.
    reciprocal_limbs = 512;
    /// Bits from which Euclid's algorithm on integers recurses on the leading half, and not two words.
    recursive_euclid_bits = 2048;
    /// Bits from which that serves for gcds and inverses too.
    integer_half_gcd_bits = 1 << 16;
    /// Primes up to which residues are taken and combined one at a time, and not by a tree.
    garner_primes = 128;
    /// Bits in a coefficient from which a gcd of short polynomials over Z takes pseudo-remainders.
    long_coefficient_bits = 1 << 11;
    /// The length of such polynomials.
    short_remainder_sequence = 5;
    /// How many of the large primes are found once and kept.
    kept_primes = 8;
    /// How many bits shorter than the modulus a reconstruction must be to deserve a trial.
    spare_bits = 6;
    /// Over Z, the primes grow by one part in this many between two reconstructions.
    integer_trial_spacing = 8;
    /// The same over a number field, where each reconstruction reduces a lattice.
    number_field_trial_spacing = 3;
    /// The same for the fractions of a quotient or a gcd in a number field.
    fraction_trial_spacing = 4;
    /// The bits by which such a fraction must be smaller than most, to be taken for the answer.
    spare_fraction_bits = 20;
    /// The bits of a denominator from which many fractions over it share one gcd.
    shared_gcd_bits = 256;
    /// The degree of a number field from which inverses and short gcds use all the places above a prime.
    whole_prime_degree = 5;
    /// The most terms of such a short polynomial, for each degree of the field.
    whole_prime_terms = 4;
    /// The steps of Graeffe's method before the roots of a minimal polynomial are bounded.
    root_squarings = 2;
    /// The most primes that are looked at to factor over a number field.
    most_surveyed_primes = 200;
    /// Looking at them may take one part in this many of the estimated time.
    survey_share = 6;
    /// Patterns at places of degree 1 that may rule out nothing before no more are taken.
    idle_places = 1;
    /// The weight of looking at a prime in those estimates.
    survey_cost = 40;
    /// That of factoring at a place whose degree is more than 1.
    extension_cost = 2000;
    /// That of lifting at a place.
    lifting_cost = 700;
    /// That of reducing the lattice of an ideal.
    ideal_cost = 8;
    /// That of the knapsack.
    knapsack_cost = 60;
    /// The coefficients from one end of `f·g'/g` that the first precision over a number field reaches.
    first_log_derivatives = 2;
    /// The bits that it leaves for the knapsack in each of their coordinates.
    usable_coordinate_bits = 40;
    /// The dimensions of an ideal's lattice that cost one bit of each coordinate.
    dimensions_per_lost_bit = 12;
    /// The columns of one such coefficient that may tell nothing before the next is taken.
    idle_columns = 2;
    /// The coefficients in a row that may be too large to use before the precision doubles.
    large_coefficients = 3;
    /// How many products of words cost as much as one of long integers, in the proof of a product.
    word_products_per_long_product = 8;
    /// How many primes may fail in a lifting before the integer point is blamed.
    failed_primes_per_point = 3;
    /// Bits in the first integer point for a bivariate polynomial.
    bivariate_point_bits = 2;
    /// The same in more variables, where no coefficient may vanish at the point.
    multivariate_point_bits = 12;

    /// Coefficient operations from which a computation moves to the threads of a pool.
    parallel_work = 100_000;
    /// Coefficient operations from which a step that runs there is shared among them.
    shared_work = 10_000;
    /// The runs for each thread into which a shared slice is cut, so that one that falls behind can be helped.
    runs_per_thread = 2;
    /// The fewest points of one transform that a thread is given.
    points_per_thread = 4096;
    /// Words in the shorter operand from which the parts of a product over GF(2) go to several threads.
    shared_carryless_product = 2048;
    /// How long a thread with nothing to do keeps looking for tasks before it sleeps.
    #[cfg(feature = "parallel")]
    standby_microseconds = 500;

    /// How many times its number of terms a dense form must be for a collision-free split to be guessed.
    collision_free_sparsity = 64;
    /// The ratios of terms that such a guess tries at each end of the polynomial.
    collision_free_ratios = 2;
    /// How many more terms may refute such a ratio than confirm it.
    collision_free_mismatches = 32;
    /// The most choices of edge lengths that are tried in search of a Newton polygon's summand.
    summand_search = 100_000;
    /// The number of choices up to which that search is made however small the polygon is.
    short_summand_search = 4;
    /// The projections to the plane that may show a Newton polytope to be no sum.
    polytope_projections = 3;
    /// Products of terms, for each term, up to which a quadratic is split by its discriminant.
    discriminant_products = 8;
    /// The share of a bounding box, in per cent, down to which a change of variables must shrink it.
    shrunken_box_percent = 75;

    /// Degree of the radical from which multiplicities are parted by halves and not one at a time.
    bisected_multiplicities = 400;
    /// The mean multiplicity above which they are.
    bisected_mean_multiplicity = 3;
    /// Degree from which high multiplicities are read off the residues of `f'/f`, in large characteristic.
    multiplicities_by_residues = 1024;
    /// The largest prime field in which roots are found by trying each element.
    searched_field = 32;
    /// The degree up to which those roots are then divided out.
    searched_degree = 128;
    /// The most roots of such a polynomial whose multiplicities are found by dividing.
    divided_roots = 3;
    /// The degree up to which a polynomial over a small prime field is factored on the stack.
    short_degree = 31;
    /// The bits of such a prime.
    short_prime_bits = 16;
    /// The degree from which a subfield that holds the coefficients is sought.
    subfield_degree = 3;
    /// The degree from which a binomial is split by closed forms.
    closed_binomial = 3;
    /// The largest degree of a field in which quadratics are solved by a square root.
    quadratic_formula_degree = 2;
    /// The largest order of a character that splits factors.
    character_order = 256;
    /// How many bits of p make a power cost as much as one more gcd for a character.
    bits_per_character_gcd = 10;
    /// What it costs to find r values, in products for each of the √r steps.
    products_per_value_step = 4;
    /// The number of roots from which the tangent Graeffe transform is considered.
    graeffe_degree = 48;
    /// The products that it may cost, for each unit of `log² n`.
    graeffe_budget = 4;
    /// Its points for each root, up to which all three polynomials are evaluated at all of them.
    graeffe_points_per_root = 64;
    /// The degree at which the matrix product in a composition costs as much as one modular product.
    degree_per_matrix_product = 300;
    /// What new tables for a smaller modulus cost in distinct-degree splitting, in giant steps.
    giant_steps_per_rebuild = 6;
    /// The most giant steps that share one gcd.
    intervals_per_gcd = 4;
    /// Baby steps from which an interval's product is taken by blocks, where products are transforms.
    blocked_baby_steps = 16;
    /// The same over GF(2).
    blocked_bit_steps = 48;
    /// The giant steps that must remain to repay the blocks.
    blocked_giant_steps = 6;
    /// Coefficient pairs up to which Hensel lifting takes dot products along x.
    lift_by_dots = 100;
    /// Degree of the smaller factor up to which it takes them anyway, if elements are single words.
    lift_by_dots_degree = 4;
    /// Powers of x below which lifting multiplies term by term, if it takes dots or transforms.
    wide_strip = 512;
    /// The same if it does not.
    narrow_strip = 4;
    /// Terms of a lifting that one thread finds while the others prepare as many more.
    shared_columns = 12;
    /// Fibres that are factored in the hope that their degrees prove irreducibility.
    pattern_fibres = 3;
    /// How many times `log₂ d_y` factors a first fibre must have for a second to be tried in any case.
    crowded_fibre = 4;
    /// Points that are tried before a field is taken to have no regular fibre.
    regular_fibre_points = 24;
    /// The fewest elements in the first extension in which a regular fibre is sought.
    fibre_extension = 64;
    /// The same for a large input, where cheaper arithmetic repays a few more trials.
    large_input_fibre_extension = 8;
    /// Coefficients above which a bivariate input is large in that sense.
    large_bivariate_input = 1000;
    /// Lifted factors up to which the degree bound takes all its equations at one value of y.
    degree_bound_factors = 24;
    /// The values of y over which it spreads them if there are more.
    degree_bound_values = 4;
    /// The equations that it takes beyond one for each factor.
    degree_bound_spare_equations = 8;
    /// How many values of y may rule out nothing before it gives way to the operators.
    degree_bound_idle_values = 2;
    /// Factors of a fibre from which power sums are tried at a low precision first.
    early_recombination = 24;
    /// How many power sums that takes.
    power_sums = 12;
    /// The fewest that it takes, where the precision for more would be too high.
    fewest_power_sums = 4;
    /// The bits of a prime order up to which a logarithm takes baby steps and giant steps.
    baby_step_bits = 28;
    /// The length up to which `F^(p-1)` is formed for Niederreiter's operator.
    niederreiter_power = 1 << 14;

    /// How many points of a pointwise product cost as much as one product of sparse terms.
    points_per_sparse_product = 16;
    /// How many such products it costs to find the place of a pair of chunks.
    products_per_chunk_pair = 48;
    /// How many such products cost as much as moving one member of a grid along one variable.
    products_per_grid_move = 3;
    /// How many evaluations on a grid cost as much as a product there, or its proof.
    grids_per_product = 2;
    /// The degree up to which many resultants or gcds are taken in lockstep.
    lockstep_degree = 256;
    /// How many of them.
    lockstep_lanes = 128;
    /// The fewest.
    fewest_lanes = 12;
    /// The points up to which a resultant in many variables is interpolated, however sparse it may be.
    small_resultant_grid = 1 << 10;
    /// Length of divisor and quotient from which exact division over Z is modular.
    modular_quotient = 48;
    /// Degree over Z up to which patterns at tiny primes come first.
    screened_degree = 100;
    /// They also do if the coefficients have this many bits for each degree.
    height_bits_per_screened_degree = 3;
    /// How many of those in a row may rule out nothing.
    idle_primes = 2;
    /// The most primes whose degree patterns are compared.
    pattern_primes = 8;
    /// The bound on the tiny primes whose patterns come first.
    tiny_primes = 64;
    /// Where the primes to lift from start. It is large enough that most keep a polynomial square-free,
    /// and small enough for one transform prime.
    first_lifting_prime = 1 << 15;
    /// Local factors for each bit of the degree above which another prime is tried.
    crowded_prime_factors = 8;
    /// The primes that are tried for that reason, however alike they split.
    crowded_primes = 3;
    /// By one part in how many their numbers of factors must differ for the search to go on.
    uneven_splitting = 4;
    /// It then takes this many primes for each unit of `factors³ / degree²`, which compares the cost of
    /// the lattice with that of a prime.
    primes_per_lattice = 4;
    /// The most primes that it takes.
    uneven_primes = 24;
    /// Coefficients from each end of `f·g'/g` that a search of subsets starts with.
    subset_coefficients = 4;
    /// The fewest that van Hoeij's lattice starts with.
    lattice_coefficients = 8;
    /// Local factors for which it takes one more.
    factors_per_coefficient = 4;
    /// The bits beyond a coefficient's bound that the first p-adic lifting aims for.
    usable_column_bits = 48;
    /// The bits that it adds for each local factor.
    bits_per_local_factor = 2;
    /// The most local factors whose subsets are searched.
    subset_search = 9;
    /// The most whose subsets are tried one by one, by Zassenhaus's method.
    zassenhaus_factors = 6;
    /// The most bits in Mignotte's bound for that.
    zassenhaus_bits = 192;
    /// The bits beyond a fraction's own at which a small factor over Z is sought.
    peeling_spare_bits = 64;
    /// How many low precisions, each twice the last, are tried for that.
    low_precisions = 3;
    /// How many times lower than the knapsack's they must be.
    low_precision_ratio = 3;
    /// Products of digits in a full lifting that pay for each bit of a trace that is tested instead.
    digit_products_per_trace_bit = 100;
    /// The columns that are mixed for small subsets to meet in the middle.
    mixed_columns = 6;
    /// How many subsets may match there in vain.
    false_matches = 8;
    /// The degree over Z from which a polynomial is tested for being a composition.
    composition_degree = 32;
    /// The bound on the primes that trial division finds for the Eisenstein-Dumas criterion.
    dumas_primes = 256;
    /// The fewest primes modulo which the outer polynomial is factored whole for a Capelli certificate.
    whole_capelli_primes = 2;
    /// Where those primes start. Nothing is lifted from them, and small ones have short powers.
    first_capelli_prime = 1 << 9;
    /// How many primes of its budget pay for one more of those.
    primes_per_whole_prime = 8;
    /// Primes that such a search has tried, for each that it tries ahead of need.
    capelli_primes_per_spare = 16;
    /// The highest degree of a prime at which it takes a power residue.
    power_residue_degree = 12;
    /// Primes with roots at which the search for one gives up. It also bounds the whole primes, and the patterns at each.
    capelli_primes = 8;
    /// What one more prime costs it, for each degree, in units of the estimated cost of factoring.
    capelli_work_per_degree = 32;
    /// How many times the degree that is sought a polynomial must have for the other factors to be ignored.
    low_degree_ratio = 3;
    /// The most subsets of one size that are then tried.
    low_degree_subsets = 4096;
    /// Where the primes for rational roots start.
    first_root_prime = 100;
    /// How many lucky ones are compared.
    root_primes = 3;
    /// The points or curves that are tried over a function field before norms are taken in full.
    function_field_attempts = 6;
    /// The fewest elements in the finite field in which its parameters get their values.
    function_field_points = 1 << 16;
    /// How many times the bound on a factor's coefficients the primes for it may come to.
    function_field_heights = 16;
    /// The total degree up to which variables are sheared there.
    sheared_degree = 64;
    /// The most unknowns in the multiplier that turns a lifted series into a polynomial.
    pade_unknowns = 4096;
    /// Monomials within its total degree, for each term, up to which a polynomial is lifted as such a series.
    series_monomials = 8;
    /// Those that it may have besides.
    short_series = 200;
    /// The most monomials in the generators that are interpolated from places.
    interpolated_monomials = 600;
    /// The points, for each unit of the tower's degree, among which a place must be found.
    draws_per_place = 16;
    /// How many primes in a row may have none.
    primes_without_places = 48;
    /// Rows and columns from which an echelon form over Q is found modulo primes.
    modular_echelon = 4;
    /// The bits that the coefficients of an absolute factor's minimal polynomial are first taken to have.
    first_minimal_bits = 32;
    /// The elements that are tried as its generator at each precision.
    generator_draws = 3;
    /// One part in this many is added to the precision on a critical fibre, in the hope that W alone decides.
    critical_margin = 4;
    /// The power of x modulo which Montes's algorithm first expands. It doubles where that is too low.
    first_polygon_precision = 4;
    /// The fibres in which smooth points are sought, in the hope that they prove absolute irreducibility.
    smooth_point_fibres = 8;
}
