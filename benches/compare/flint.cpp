// Usage: TASK CHARACTERISTIC MODULUS VARIABLE..., with a polynomial on each line of the input.
// TASK is factor, roots or gcd, which takes the lines in pairs. MODULUS is a polynomial in a, or 0.
// For each task it prints the seconds that FLINT takes, and the number of factors or the gcd's degree.
#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fq_default_poly.h>
#include <flint/fq_default_poly_factor.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include <chrono>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

std::string task, line;
std::vector<const char *> names;
fmpz_t p;

template <class Job> void report(Job job) {
    auto start = std::chrono::steady_clock::now();
    long figure = job();
    std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::cout << elapsed.count() << " " << figure << "\n";
}

void require(bool success) {
    if (!success) std::cerr << "FLINT could not do the task\n", std::exit(1);
}

bool next_line() { return bool(std::getline(std::cin, line)); }

// The coefficients of a polynomial in the first variable, each a polynomial in a.
std::vector<fmpz_poly_struct> coefficients(const std::string &text) {
    const char *pair[] = {names[0], "a"};
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f;
    fmpz_mpoly_ctx_init(ring, 2, ORD_LEX), fmpz_mpoly_init(f, ring);
    require(fmpz_mpoly_set_str_pretty(f, text.c_str(), pair, ring) == 0);

    std::vector<fmpz_poly_struct> result(fmpz_mpoly_degree_si(f, 0, ring) + 1);
    for (auto &c : result) fmpz_poly_init(&c);
    for (slong i = 0, exponents[2]; i < f->length; i++) {
        fmpz_mpoly_get_term_exp_si(exponents, f, i, ring);
        fmpz_poly_set_coeff_fmpz(&result[exponents[0]], exponents[1], f->coeffs + i);
    }
    return result;
}

void read(fmpz_poly_t f) {
    auto terms = coefficients(line);
    fmpz_poly_init(f);
    for (size_t i = 0; i < terms.size(); i++)
        if (terms[i].length) fmpz_poly_set_coeff_fmpz(f, i, terms[i].coeffs);
}

void over_integers() {
    fmpz_poly_t f, g;
    fmpz_poly_factor_t factors;
    read(f), fmpz_poly_factor_init(factors);
    if (task == "gcd") {
        require(next_line()), read(g);
        return report([&] { return fmpz_poly_gcd(g, f, g), fmpz_poly_degree(g); });
    }
    // Its way to rational roots is to factor.
    report([&] { return fmpz_poly_factor(factors, f), factors->num; });
}

void over_word_prime() {
    auto read_modulo = [](nmod_poly_t f) {
        fmpz_poly_t integral;
        read(integral), nmod_poly_init(f, fmpz_get_ui(p)), fmpz_poly_get_nmod_poly(f, integral);
    };
    nmod_poly_t f, g;
    nmod_poly_factor_t factors;
    read_modulo(f), nmod_poly_factor_init(factors);
    if (task == "gcd") {
        require(next_line()), read_modulo(g);
        return report([&] { return nmod_poly_gcd(g, f, g), nmod_poly_degree(g); });
    }
    if (task == "roots") return report([&] { return nmod_poly_roots(factors, f, 1), factors->num; });
    report([&] { return nmod_poly_factor(factors, f), factors->num; });
}

// Any other finite field, in the representation that FLINT chooses. Its tables count, as ours do.
void over_finite_field(const char *modulus_text) {
    fmpz_mod_ctx_t prime_field;
    fmpz_mod_poly_t modulus;
    fmpz_mod_ctx_init(prime_field, p), fmpz_mod_poly_init(modulus, prime_field);
    auto tail = coefficients(modulus_text), terms = coefficients(line);
    if (!tail.empty()) fmpz_mod_poly_set_fmpz_poly(modulus, &tail[0], prime_field);

    report([&] {
        fq_default_ctx_t field;
        if (tail.empty()) fq_default_ctx_init(field, p, 1, "a");
        else fq_default_ctx_init_modulus(field, modulus, prime_field, "a");
        fq_default_t c;
        fq_default_poly_t f;
        fq_default_poly_factor_t factors;
        fq_default_init(c, field), fq_default_poly_init(f, field), fq_default_poly_factor_init(factors, field);
        for (size_t i = 0; i < terms.size(); i++)
            fq_default_set_fmpz_poly(c, &terms[i], field), fq_default_poly_set_coeff(f, i, c, field);
        if (task == "roots") fq_default_poly_roots(factors, f, 1, field);
        else fq_default_poly_factor(factors, c, f, field);
        return fq_default_poly_factor_length(factors, field);
    });
}

// The two families of functions for several variables differ only in their prefix.
#define IN_SEVERAL_VARIABLES(mpoly, ...)                                                                       \
    {                                                                                                          \
        mpoly##_ctx_t ring;                                                                                    \
        mpoly##_t f, g, gcd;                                                                                   \
        mpoly##_factor_t factors;                                                                              \
        mpoly##_ctx_init(ring, names.size(), __VA_ARGS__);                                                     \
        mpoly##_init(f, ring), mpoly##_init(g, ring), mpoly##_init(gcd, ring), mpoly##_factor_init(factors, ring); \
        require(mpoly##_set_str_pretty(f, line.c_str(), names.data(), ring) == 0);                             \
        if (task == "gcd") {                                                                                   \
            require(next_line() && mpoly##_set_str_pretty(g, line.c_str(), names.data(), ring) == 0);          \
            report([&] { return require(mpoly##_gcd(gcd, f, g, ring)), mpoly##_degree_si(gcd, 0, ring); });    \
        } else {                                                                                               \
            report([&] { return require(mpoly##_factor(factors, f, ring)), factors->num; });                   \
        }                                                                                                      \
    }

int main(int count, char **arguments) {
    require(count > 4 && fmpz_set_str(p, arguments[2], 10) == 0);
    task = arguments[1];
    names.assign(arguments + 4, arguments + count);
    bool is_word = fmpz_abs_fits_ui(p) && arguments[3] == std::string("0");
    while (next_line()) {
        if (names.size() > 1 && fmpz_is_zero(p)) IN_SEVERAL_VARIABLES(fmpz_mpoly, ORD_LEX)
        else if (names.size() > 1) IN_SEVERAL_VARIABLES(nmod_mpoly, ORD_LEX, fmpz_get_ui(p))
        else if (fmpz_is_zero(p)) over_integers();
        else if (is_word) over_word_prime();
        else over_finite_field(arguments[3]);
    }
}
