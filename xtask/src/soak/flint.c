// As ntl.cpp, for FLINT. It has no reader for a polynomial over an extension, so each coefficient goes
// through the one for GF(p)[x]. With an argument, a word prime takes the types for words.

#include <stdio.h>

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fq.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_poly.h>
#include <flint/nmod_poly.h>

static int is_tower;
static long degree, len;

static int with_words(const fmpz_t p, const fmpz_mod_poly_t big_modulus) {
    nmod_poly_t c;
    nmod_poly_init(c, fmpz_get_ui(p));
    if (degree == 1) {
        if (nmod_poly_read(c) <= 0) return 1;
        nmod_poly_mul(c, c, c);
        return nmod_poly_print(c) <= 0;
    }
    fq_nmod_ctx_t field;
    fq_nmod_poly_t f, g;
    fmpz_mod_poly_get_nmod_poly(c, big_modulus);
    fq_nmod_ctx_init_modulus(field, c, "a");
    fq_nmod_poly_init(f, field);
    fq_nmod_poly_init(g, field);
    if (scanf("%ld", &len) != 1) return 1;
    for (long i = 0; i < len; i++) {
        if (nmod_poly_read(c) <= 0) return 1;
        fq_nmod_poly_set_coeff(f, i, c, field);
    }
    fq_nmod_poly_shift_left(g, f, 1, field);
    (is_tower ? fq_nmod_poly_add : fq_nmod_poly_mul)(g, f, is_tower ? g : f, field);
    return fq_nmod_poly_print(g, field) <= 0;
}

static int with_big_integers(fmpz_mod_ctx_t prime, fmpz_mod_poly_t c) {
    if (degree == 1) {
        if (fmpz_mod_poly_fread(stdin, c, prime) <= 0) return 1;
        fmpz_mod_poly_sqr(c, c, prime);
        return fmpz_mod_poly_print(c, prime) <= 0;
    }
    fq_ctx_t field;
    fq_t element;
    fq_poly_t f, g;
    fq_ctx_init_modulus(field, c, prime, "a");
    fq_init(element, field);
    fq_poly_init(f, field);
    fq_poly_init(g, field);
    if (scanf("%ld", &len) != 1) return 1;
    for (long i = 0; i < len; i++) {
        if (fmpz_mod_poly_fread(stdin, c, prime) <= 0) return 1;
        fmpz_mod_poly_get_fmpz_poly(element, c, prime);
        fq_poly_set_coeff(f, i, element, field);
    }
    fq_poly_shift_left(g, f, 1, field);
    (is_tower ? fq_poly_add : fq_poly_mul)(g, f, is_tower ? g : f, field);
    return fq_poly_print(g, field) <= 0;
}

int main(int argc, char **argv) {
    fmpz_t p, c;
    fmpz_mod_ctx_t prime;
    fmpz_mod_poly_t modulus;
    fmpz_init(p);
    fmpz_init(c);
    if (fmpz_read(p) <= 0 || scanf("%d %ld", &is_tower, &degree) != 2) return 1;
    fmpz_mod_ctx_init(prime, p);
    fmpz_mod_poly_init(modulus, prime);
    for (long i = 0; i <= degree && fmpz_read(c) > 0; i++) fmpz_mod_poly_set_coeff_fmpz(modulus, i, c, prime);
    return argc > 1 && fmpz_abs_fits_ui(p) ? with_words(p, modulus) : with_big_integers(prime, modulus);
}
