// Reads a characteristic and a list of coefficients. Prints the microseconds that NTL takes to
// factor, and the number of factors.
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <chrono>
#include <iostream>

template <class Job> void report(Job count_factors) {
    auto start = std::chrono::steady_clock::now();
    long count = count_factors();
    auto elapsed = std::chrono::steady_clock::now() - start;
    std::cout << std::chrono::duration_cast<std::chrono::microseconds>(elapsed).count() << " " << count << "\n";
}

int main() {
    long p;
    NTL::ZZX integral;
    std::cin >> p >> integral;
    if (p == 0) {
        NTL::ZZ content;
        NTL::vec_pair_ZZX_long factors;
        report([&] { return NTL::factor(content, factors, integral), factors.length(); });
    } else if (p == 2) {
        auto f = NTL::conv<NTL::GF2X>(integral);
        report([&] { return NTL::CanZass(f).length(); });
    } else {
        NTL::zz_p::init(p);
        auto f = NTL::conv<NTL::zz_pX>(integral);
        NTL::MakeMonic(f);
        report([&] { return NTL::CanZass(f).length(); });
    }
}
