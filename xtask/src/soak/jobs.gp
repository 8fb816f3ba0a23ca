\\ Cases for the everyday jobs, over the field that oracle.gp draws.

coefficients(f) = Str("\"coefficients\": ", array(apply(quoted, numbers(f))));
expect_text(arguments, text, keys) = emit(arguments, Str("\"input\": \"", text, "\", \"expect\": {", keys, "}"));
monic(f) = f / pollead(f);
draw_nonzero(n) = draw_monic(n) * element(1 + random(Q - 1));

divisor_cases() =
{
  my(shared = draw_nonzero(draw_degree() \ 2), f = vector(3, i, shared * draw_nonzero(draw_degree() \ 3)));
  my(lines = strjoin(apply(g -> Str(numbers(g)), f), "\\n"));
  expect_text(["gcd"], lines, coefficients(element(1) * monic(gcd(f))));
  expect_text(["lcm"], lines, coefficients(element(1) * monic(lcm(f))));
}

residue_case() =
{
  my(f = draw_nonzero(min(draw_degree(), 100)), [b, c] = [random(Q), random(Q)], e = random(2^100), k = 1 + random(300));
  my(one = element(1), divisor = one * x^2 + element(c));
  if (poldegree(gcd(f, divisor)) > 0, return);
  my(value = Mod(one * x + element(b), f)^e / Mod(divisor, f) - Mod(one * x, f)^k * Mod(divisor, f)^-3);
  my(text = Str("(x + ", b, ")^", e, "/(x^2 + ", c, ") - x^", k, " (x^2 + ", c, ")^-3"));
  expect_text(["reduce", "--integers", "numbers", "--by", numbers(f)], text, coefficients(if (value, lift(value), 0)));
}

\\ The expansion of g/f in powers of 1/x has the recurrence f/gcd(f, g), and no shorter one.
recurrence_case() =
{
  my(n = draw_degree(), f = draw_monic(n), g = draw_nonzero(random(n)), count = 2 * n + random(3));
  my(quotient = g * x^count \ f, terms = vector(count, i, number(element(1) * polcoef(quotient, count - i))));
  my(least = element(1) * monic(f / gcd(f, g)));
  expect_text(["recurrence"], terms, Str(coefficients(least), ", \"length\": ", poldegree(least)));
  expect_text(["recurrence", "--connection"], terms, coefficients(polrecip(least)));
}

\\ Over the level beneath the top, whose elements have the same numbers there as in the field.
minimal_polynomial_case(lower) =
{
  my(e = element(random(Q))^pick([1, (Q - 1) / (P^pick(divisors(K)) - 1)]));
  my(conjugates = Set(vector(K / lower, i, number(e^(P^(lower * i))))));
  my(arguments = ["minpoly", "--integers", "numbers", "--over", P^lower]);
  expect_text(arguments, number(e), coefficients(element(1) * vecprod([x - element(n) | n <- conjugates])));
}

embedding_case(top) =
{
  my(n = K * (1 + random(3)), modulus = ffinit(P, n, 'a), target = ffgen(modulus), map = ffembed(BASIS[1], target));
  my(images = ffmap(map, BASIS), rows = vector(K, i, images = apply(e -> e^P, images); apply(e -> subst(e.pol, 'a, P), images)));
  my(lines = [Str("{\"value\": ", quoted(row[top]), ", \"images\": ", array(apply(quoted, row)), "}") | row <- vecsort(rows, [top, 2])]);
  emit(["embed", "--all", "--into", Str(P, "^", n), "--into-modulus", lift(modulus)], Str("\"lines\": ", array(lines)));
}

job_cases(seed) =
{
  draw_field(seed);
  divisor_cases();
  residue_case();
  recurrence_case();
  if (K == 1, return);
  my(first = poldegree(minpoly(BASIS[2])), lower = if (first < K, first, 1));
  minimal_polynomial_case(lower);
  if (K <= 40, embedding_case(lower + 1));
}

\\ A polynomial with full coefficients for the other systems, which square it. NTL and FLINT have no
\\ towers: there they get any modulus of the right degree, and multiply by x + 1, which needs none.
exchange_case(seed) =
{
  draw_field(seed);
  my(f = from_numbers(concat(vector(random(12), i, pick([0, 1, P - 1, Q - 1, random(Q), random(Q)])), 1 + random(Q - 1))));
  my(is_tower = LOWER_ORDER > P, modulus = if (K == 1, x, is_tower, ffinit(P, K), minpoly(BASIS[2])));
  my(setting = strjoin(concat([P, is_tower, K], Vecrev(lift(modulus))), " "));
  my(flat = if (is_tower, (x + 1) * f, f^2));
  emit([], Str("\"input\": \"", numbers(f), "\", \"setting\": \"", setting, "\", \"square\": {", coefficients(f^2), "}, \"flat\": {", coefficients(flat), "}"));
}
