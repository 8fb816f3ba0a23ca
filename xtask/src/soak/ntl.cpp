// Reads p, whether the field is a tower, its degree, a modulus and a polynomial f with NTL's own
// readers. Prints f^2, or (x + 1) f for a tower. With an argument, GF(2)[x] is printed in hexadecimal.

#include <NTL/GF2EX.h>
#include <NTL/ZZ_pEX.h>

#include <iostream>

using namespace NTL;

template <class Poly> int reply(bool is_tower) {
    Poly f;
    if (!(std::cin >> f)) return 1;
    std::cout << (is_tower ? (f << 1) + f : f * f) << '\n';
    return 0;
}

template <class Poly, class Extension, class PolyOverExtension> int serve(bool is_tower, long degree) {
    Poly modulus;
    for (long i = 0; i <= degree; i++) {
        typename Poly::coeff_type c;
        std::cin >> c;
        SetCoeff(modulus, i, c);
    }
    if (degree == 1) return reply<Poly>(is_tower);
    Extension::init(modulus);
    return reply<PolyOverExtension>(is_tower);
}

int main(int argc, char **) {
    ZZ p;
    bool is_tower;
    long degree;
    std::cin >> p >> is_tower >> degree;
    GF2X::HexOutput = argc > 1;
    if (p == 2) return serve<GF2X, GF2E, GF2EX>(is_tower, degree);
    ZZ_p::init(p);
    return serve<ZZ_pX, ZZ_pE, ZZ_pEX>(is_tower, degree);
}
