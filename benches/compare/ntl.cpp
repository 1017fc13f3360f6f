// Reads a characteristic, the coefficients of a modulus (none for a prime field) and those of a polynomial,
// which over an extension are lists too. Prints the seconds that NTL takes to factor, and the number of factors.
#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZXFactoring.h>
#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <chrono>
#include <iostream>

using namespace NTL;

template <class Job> void report(Job count_factors) {
    auto start = std::chrono::steady_clock::now();
    long count = count_factors();
    std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::cout << elapsed.count() << " " << count << "\n";
}

template <class Poly> void read_and_factor() {
    Poly f;
    std::cin >> f;
    f /= LeadCoeff(f);
    report([&] { return CanZass(f).length(); });
}

template <class Poly, class Extension, class PolyOverExtension> void over_finite_field(const ZZX &modulus) {
    if (IsZero(modulus)) return read_and_factor<Poly>();
    Extension::init(conv<Poly>(modulus));
    read_and_factor<PolyOverExtension>();
}

int main() {
    ZZ p;
    ZZX modulus;
    std::cin >> p >> modulus;
    if (p == 0) {
        ZZ content;
        ZZX f;
        vec_pair_ZZX_long factors;
        std::cin >> f;
        report([&] { return factor(content, factors, f), factors.length(); });
    } else if (p == 2) {
        over_finite_field<GF2X, GF2E, GF2EX>(modulus);
    } else if (p < NTL_SP_BOUND) {
        zz_p::init(conv<long>(p));
        over_finite_field<zz_pX, zz_pE, zz_pEX>(modulus);
    } else {
        ZZ_p::init(p);
        over_finite_field<ZZ_pX, ZZ_pE, ZZ_pEX>(modulus);
    }
}
