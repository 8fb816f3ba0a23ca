//! Polynomials over GF(2), packed 64 coefficients to a word.
