//! Every new path.

same_items! {
    [fqx_class_poly] = [fqx::class_poly]: cyclic_discriminants;
    [fqx_construct] = [fqx::construct]: Listing, ListingError, Over, Primitivity,
        count_primitive_conditional, count_upper_bound, order_conditional, primitivity,
        try_is_normal;
    [fqx_construct::compare] = [fqx::construct::compare]: Distribution, Failure;
    [fqx_factor] = [fqx::factor]: Factoring;
    [fqx_field] = [fqx]: Accelerated, BitWord, Control, F2n, Fp, IntoInteger, Limits, Progress,
        Stopped, Typed, Units, UnitsError, invert_all, laws;
    [fqx_field::laws] = [fqx::laws]: check_field, check_finite_field;
    [fqx_integer] = [fqx::integer]: Conditional, Control, Progress, Stopped, try_is_prime,
        try_perfect_power, try_prime_power;
    [fqx_irreducibility] = [fqx::irreducibility]: WithFrobenius, try_is_irreducible;
    [fqx_poly] = [fqx]: FrobeniusEngine, Points;
}
