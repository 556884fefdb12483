\\ ---- Algebra. This part is the same in every certificate. ----
\\ A value is a rational function, or a series in x, of the generation G, the
\\ parameters and indeterminates that stand for logarithms, powers and terms.
\\ Taking related quantities as independent can hide an identity, never make one.
pool = vector(400, i, varlower(Str("t", i))); G = varlower("g");
lowest = vector(60, i, varlower(Str("p", i)));
wholex = varlower("X"); \\ x where series are kept whole: fractions reduce fastest with it last
unknown = O('x^0); verified = 0; assumptions = 0; sample = 30; Undefined = "division by zero";

(require(holds, what) = if (!holds, error(what)));
(assume(what) = if (!setsearch(assumed, what), assumed = setunion(assumed, [what]); assumptions++; print("    ASSUMED: ", what)));

\\ The indeterminate with a given meaning. For a "power" or a "root" that is its
\\ logarithm; roots are those among which merged() looks for relations.
(symbol(kind, of) =
  for (i = 1, #meanings, if (meanings[i][1] == kind && meanings[i][2] == of, return(pool[i])));
  listput(~meanings, [kind, of]); pool[#meanings]);
(meaning(v) = for (i = 1, #meanings, if (pool[i] == v, return(meanings[i]))); ["plain", v]);
(among(f, kinds) = [v | v <- variables(simplify(f)), setsearch(Set(kinds), meaning(v)[1])]);
(varies(f) = #[v | v <- variables(simplify(f)), v == G || (#among(v, ["ln", "power", "root"]) && varies(meaning(v)[2]))]);
(shown(f) = my(vs = among(f, ["ln", "power", "root", "term"]));
  Str(substvec(f, Vec(lowest[1..#ranges]), [r[3] | r <- Vec(ranges)]),
    strjoin(apply(v -> my([kind, of] = meaning(v));
      Str(", ", v, " = ", if (kind == "term", of, Str(if (kind == "ln", "ln(", "exp("), shown(of), ")"))), vs))));

\\ [numerator, denominator], both polynomials in all the variables.
(fraction(f) = my(a, b, d = 1);
  if (type(f) == "t_RFRAC", a = fraction(component(f, 1)); b = fraction(component(f, 2)); return([a[1]*b[2], a[2]*b[1]]));
  if (type(f) != "t_POL", return([f, 1]));
  a = apply(fraction, Vec(f)); foreach(a, c, if (c[2] != 1, d = lcm(d, c[2])));
  [simplify(Pol([c[1]*(d/c[2]) | c <- a], variable(f))), simplify(d)]);
\\ The terms [coefficient, exponents] of a polynomial in the variables vs.
(monomials(p, vs) =
  if (p == 0, return([])); if (!#vs, return([[simplify(p), []]]));
  concat(vector(poldegree(p, vs[1]) + 1, k, [[t[1], concat(k-1, t[2])] | t <- monomials(polcoef(p, k-1, vs[1]), vs[^1])])));
(numbers(p) = [t[1] | t <- monomials(p, variables(p))]);
\\ A polynomial with integer coefficients that depends only on f modulo those.
(wholepart(f) = f = simplify(f);
  if (type(f) == "t_RFRAC", wholepart(component(f, 1) \ component(f, 2)),
      type(f) == "t_POL", Pol(apply(wholepart, Vec(f)), variable(f)), floor(f)));
\\ [atom, exponent] for -1, primes and irreducible polynomials.
(atoms(f) = my(found = List(), q = fraction(f));
  for (side = 1, 2, if (#variables(q[side]), foreach(Col(factor(q[side])), row,
    my(a = row[1], c = numbers(a)); a /= content(c) * sign(c[#c]);
    if (#variables(a), if (!varies(a) && sgn(a) < 0, a = -a); listput(~found, [simplify(a), row[2]*(3 - 2*side)])))));
  foreach(found, a, f /= a[1]^a[2]); q = fraction(f);
  concat(Vec(found), Vec(Col(factor(simplify(q[1]/q[2]), 10^6)))));

\\ The logarithm of f, atom by atom. For an integer exponent its branch is immaterial.
(logarithm(f, real) = vecsum(apply(a ->
  my([kind, of] = meaning(a[1])); if (real && a[1] != -1, listput(~positives, a[1]));
  a[2] * if (kind == "power" || kind == "root", of, symbol("ln", a[1])), atoms(f))));
(exponential(L) = my(r = 1, logs = among(L, ["ln"]), q = fraction(L));
  if (!#among(q[2], ["ln"]), foreach(logs, l,
    my(atom = meaning(l)[2], e = wholepart(substvec(polcoef(q[1], 1, l), logs, 0*logs) / q[2]), vs = variables(e));
    L -= e*l;
    foreach(monomials(e, vs), t, my(m = factorback(vs, t[2]), n = t[1]);
      if (atom == -1 && !#among(m, ["ln", "power", "root", "term"]), n %= 2);
      r *= if (m == 1, atom, symbol(if (atom == -1 || #among(atom, ["root"]), "root", "power"), m*l))^n)));
  q = fraction(L); my(vs = [v | v <- variables(q[1]), varies(v)], linear = if (!varies(q[2]), G * substvec(polcoef(q[1], 1, G), vs, 0*vs) / q[2]));
  foreach([linear, L - linear], l, if (l != 0, r *= symbol("root", simplify(l)))); r);
\\ A polynomial with its roots multiplied together: sqrt(5)^2 = 5, a^g b^g = (a b)^g.
(merged(p) = my(vs = among(p, ["root"]));
  if (!#vs, return(p));
  vecsum(apply(t -> my(L = 0, base = 1);
    for (i = 1, #vs, my(l = meaning(vs[i])[2]);
      if (varies(l/G), L += t[2][i]*l, base *= exponential(simplify(l/G))^t[2][i]));
    t[1] * exponential(L) * pw(base, G), monomials(p, vs))));
(reduced(f) = if (!#among(f, ["root"]), simplify(f), my(q = fraction(f)); simplify(merged(q[1]) / merged(q[2]))));
(vanishes(f) = f == 0 || (#among(f, ["root"]) && merged(fraction(f)[1]) == 0));

(isseries(f) = type(f) == "t_SER");
\\ The sum of c(j) (f/f(0) - 1)^j.
(expansion(f, c) = my(u = f/polcoef(f, 0) - 1);
  require(valuation(f, 'x) == 0, "a power or logarithm of a series without a constant term");
  sum(j = 0, serprec(f, 'x) - 1, c(j) * u^j, O('x^serprec(f, 'x))));
\\ An irrational base is written, if possible, as a power of one that came before.
(pw(b, e) = e = simplify(e);
  if (isseries(e) || (isseries(b) && b == 0 && (type(e) != "t_INT" || e < 0)), return(unknown));
  if (type(e) == "t_INT", return(if (e < 0, nz(b), b)^e));
  if (isseries(b), return(pw(polcoef(b, 0), e) * expansion(b, j -> binomial(e, j))));
  if (vanishes(b), listput(~positives, e); return(0));
  my(real = e != wholepart(e) || #among(e, ["ln", "root"])); b = reduced(nz(b));
  if (!real && #among(b, ["root"]) && !varies(b),
    foreach(bases, known, foreach([1, -1, 2, -2, 3, -3, 4, -4], k,
      my(q = if (k > 0, simplify(b / reduced(known^k)), reduced(b * known^-k)));
      if (!#among(q, ["root"]), return(pw(q, e) * exponential(e * logarithm(known, 0))^k))));
    listput(~bases, b));
  exponential(e * logarithm(b, real)));
(ln(f) = if (!isseries(f), logarithm(reduced(nz(f)), 1), f == 0, unknown, ln(polcoef(f, 0)) + expansion(f, j -> if (j, -(-1)^j/j))));
\\ What lies beyond the precision of a series is unknown, and so are the coefficients
\\ and the derivative of a whole series whose indeterminates may depend on x.
(opaque(f) = isseries(f) || #among(f, ["ln", "power", "root", "term"]));
(coeff(f, k) = if (!isseries(x), f = if (opaque(f), unknown, subst(f, x, 'x) + O('x^(k+1))));
  if (serprec(f, 'x) <= k, unknown, require(f == 0 || valuation(f, 'x) >= 0, Undefined); simplify(polcoef(f, k, 'x))));
(derivative(f) = if (isseries(x), deriv(f, 'x), opaque(f), unknown, deriv(f, x)));
\\ Is a equal to b, to the full precision with which b is stated?
(agrees(a, b) = my(d = a - b);
  if (!isseries(d), return(vanishes(d)));
  isseries(b) && serprec(b, 'x) > 0 && serprec(d, 'x) >= serprec(b, 'x) && (d == 0 || vecmin(apply(vanishes, Vec(d)))));

\\ Marks a divisor, for sideconditions() to examine.
(nz(f) = if (isseries(f) && f == 0, return(f));
  my(c = if (isseries(f), polcoef(f, valuation(f, 'x)), f));
  if (vanishes(c), error(Undefined)); listput(~nonzeros, c); f);
\\ A numerical value, with each parameter near the end of its range.
(numeric(f) = my(vs = variables(f)); substvec(f, vs, apply(v -> my([kind, of] = meaning(v));
  if (kind == "ln", log(numeric(of)), kind != "plain", exp(numeric(of)), v == G, sample, my(r = span(v)); max(r[1], min(r[2], max(r[1], 0) + 7))), vs)));
(span(v) = for (i = 1, #ranges, if (lowest[i] == v, return(ranges[i]))); if (v == G, [start, oo], [-oo, oo]));
(isconstant(f) = !#among(f, ["plain", "term"]) && !#[v | v <- variables(f), !isconstant(meaning(v)[2])]);
\\ The sign of f on the whole range, or 0 if this argument does not give it: write
\\ each variable as its bound plus something >= 0, and look at the coefficients.
(sgn(f) = f = simplify(f); my([p, d] = fraction(f), c);
  if (!#variables(f), return(sign(f)));
  if (isconstant(f), c = numeric(f); return(if (abs(c) > 1e-30 && abs(imag(c)) < 1e-60, sign(real(c)))));
  if (d != 1, return(sgn(p) * sgn(d)));
  foreach(among(p, ["ln", "power", "root", "term"]), v, my([kind, of] = meaning(v), l, atom);
    if (kind == "ln" && sgn(2*of - 3) > 0, p = subst(p, v, (1 + v)/3); next);
    if (kind != "power", return(0));
    l = among(of, ["ln"]); if (#l != 1, return(0)); atom = meaning(l[1])[2];
    if (#among(atom, ["ln", "power", "root", "term"]) || sgn(2*atom - 1) <= 0 || sgn(2*of/l[1] + 1) <= 0, return(0));
    p = subst(p, v, if (of/l[1] == G, atom^max(start, 0), 1) * (1 + v)));
  foreach(among(p, ["plain"]), v, my(r = span(v));
    if (r[1] == -oo && r[2] == oo, return(0)); p = subst(p, v, if (r[1] > -oo, r[1] + v, r[2] - v)));
  if (p == 0, return(0));
  c = Set(apply(sign, numbers(p))); if (#c == 1 && substvec(p, variables(p), 0*variables(p)) != 0, c[1]));
(sideconditions() = my(open = List(), terms = 0, zs = Set(Vec(nonzeros)), ps = Set(Vec(positives)));
  foreach(zs, f, my(p = fraction(f)[1]);
    if (#among(p, ["term"]), terms = 1; next);
    if (sgn(p), next);
    foreach(atoms(p), a, my(q = a[1], kind = meaning(q)[1]);
      if (kind != "power" && kind != "root" && !sgn(q) && !#[e | e <- excepted, !#variables(simplify(e/q))]
          && !somecoefficient(q) && !nointegerroot(q) && !outweighs(q),
        listput(~open, Str("never zero: ", shown(q))))));
  foreach(ps, f, if (sgn(f) <= 0, listput(~open, Str("positive: ", shown(f)))));
  if (terms, listput(~open, "no divisor that involves terms of the sequences is zero"));
  foreach(Set(Vec(open)), what, assume(what)); nonzeros = List(); positives = List());
\\ A polynomial in x is not zero if one of its coefficients is not.
(somecoefficient(q) = #[t | t <- monomials(q, [wholex]), sgn(t[1])]);
\\ In a sum of terms c b^g with b > 0, one term outweighs all those of the other sign
\\ at the start, and none of them grows faster.
(outweighs(q) = my(vs = [v | v <- variables(q), varies(v)], ts);
  if (#[v | v <- vs, v == G || varies(meaning(v)[2]/G) || !#among(v, ["power", "root"])], return(0));
  ts = [[t[1], factorback([exponential(simplify(meaning(v)[2]/G)) | v <- vs], t[2])] | t <- monomials(q, vs)];
  if (#[t | t <- ts, !sgn(t[1]) || sgn(t[2]) <= 0], return(0));
  foreach(ts, top, my(s = sgn(top[1]), others = [t | t <- ts, sgn(t[1]) != s]);
    if (!#[t | t <- others, sgn(top[2] - t[2]) <= 0] && sgn(vecsum([t[1] * t[2]^start | t <- concat([top], others)])) == s, return(1)));
  0);
\\ For an irreducible polynomial in one parameter, or in the generation.
(nointegerroot(q) = my(v = variable(q), r = span(v), z);
  if (#variables(q) > 1 || meaning(v)[1] != "plain", return(0));
  if (poldegree(q) > 1, return(1));
  z = -polcoef(q, 0)/polcoef(q, 1); type(z) != "t_INT" || z < r[1] || z > r[2]);

\\ The term of f that dominates for large g.
(lead(f) = require(!isseries(f), "a side has no closed form"); my(q = fraction(f)); dominant(merged(q[1])) / dominant(merged(q[2])));
(dominant(f) = my([p, d] = fraction(f), vs = [v | v <- variables(p), varies(v)], ts, top, rate);
  ts = [[t[1], factorback(vs, t[2])] | t <- monomials(p, vs)]; require(#ts, "a side is zero");
  if (#[v | v <- variables(d), varies(v)], return(dominant(p) / dominant(d)));
  rate = (m -> my(k = valuation(m, G), L = logarithm(m/G^k, 0)); [if (varies(L/G), oo, exponential(simplify(L/G))), k, L]);
  top = vecsort(ts, t -> my(r = rate(t[2])); [if (r[1] === oo, real(numeric(r[3])), sample*log(abs(numeric(r[1])))), r[2]])[#ts];
  foreach(ts, t, if (t[2] != top[2], my(r = rate(top[2]/t[2]));
    if (r[1] === oo || !if (vanishes(r[1]^2 - 1), r[2] > 0, sgn(r[1]^2 - 1) > 0), assume(Str("tends to 0: ", shown(t[2]/top[2]))))));
  nz(top[1]) * top[2] / d);
