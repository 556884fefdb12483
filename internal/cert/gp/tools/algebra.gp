\\ ---- Algebra ----
\\ A value is a rational function, or a series in x, of the generation G, the parameters
\\ and indeterminates that stand for logarithms, powers and terms. Taking related
\\ quantities as independent can hide an identity, never make one.
\\ (In GP, && binds no tighter than ||, so brackets always say which comes first.)
pool = vector(2000, i, varlower(Str("t", i))); G = varlower("g");
lowest = vector(60, i, varlower(Str("p", i)));
wholex = varlower("X"); \\ x where series are kept whole: fractions reduce fastest with it last
unknown = O('x^0); Undefined = "an operation has no value";
Powers = ["power", "root"]; Terms = ["term", "tail", "series"]; Functions = ["ln", "factorial", "floor", "cos"];

(require(holds, what) = if (!holds, error(what)));
\\ Equality cannot be decided in general. Where these tools know too little they give up,
\\ which verifies nothing and refutes nothing: see attempt().
(giveup(why) = error("given up", why));
(need(known, what) = if (!known, giveup(what)));
(every(list, holds) = foreach(list, item, if (!holds(item), return(0))); 1);
(some(list, holds) = !every(list, item -> !holds(item)));
(oneof(item, list) = some(list, other -> other === item));

\\ The indeterminate with a given meaning. For a "power" or a "root" that is its
\\ logarithm; roots are those among which merged() looks for relations.
(symbol(kind, of) =
  for (i = 1, #symbols, if (symbols[i][1] == kind && symbols[i][2] == of, return(pool[i])));
  listput(~symbols, [kind, of]); mapput(~meanings, pool[#symbols], [kind, of]); pool[#symbols]);
(meaning(v) = my(found); if (mapisdefined(meanings, v, &found), found, ["plain", v]));
(among(f, kinds) = [v | v <- variables(simplify(f)), oneof(meaning(v)[1], kinds)]);
\\ The variables of f, and those in what they stand for.
(within(f) = my(vs = variables(simplify(f)));
  concat(concat([vs], [within(meaning(v)[2]) | v <- among(f, concat(Powers, Functions))])));
(involves(f, kinds) = some(within(f), v -> oneof(meaning(v)[1], kinds)));
(varies(f) = oneof(G, within(f)) || involves(f, Terms));
(isconstant(f) = !involves(f, concat(Terms, ["plain"])));
(isseries(f) = type(f) == "t_SER");
(isrational(f) = !#variables(simplify(f)));

\\ [numerator, denominator], both polynomials in all the variables.
(fraction(f) = my(a, b, d = 1); intime();
  if (type(f) == "t_RFRAC",
    a = fraction(component(f, 1)); b = fraction(component(f, 2)); return([a[1]*b[2], a[2]*b[1]]));
  if (type(f) != "t_POL", return([f, 1]));
  a = apply(fraction, Vec(f)); foreach(a, c, if (c[2] != 1, d = lcm(d, c[2])));
  [simplify(Pol([c[1]*(d/c[2]) | c <- a], variable(f))), simplify(d)]);
\\ The terms [coefficient, exponents] of a polynomial in the variables vs.
(monomials(p, vs) =
  if (p == 0, return([])); if (!#vs, return([[simplify(p), []]]));
  concat(vector(poldegree(p, vs[1]) + 1, k,
    [[t[1], concat(k-1, t[2])] | t <- monomials(polcoef(p, k-1, vs[1]), vs[^1])])));
(numbers(p) = [t[1] | t <- monomials(p, variables(p))]);
(constantterm(p) = my(vs = variables(p)); simplify(substvec(p, vs, 0*vs)));
\\ A polynomial with integer coefficients that depends only on f modulo those.
(wholepart(f) = f = simplify(f);
  if (type(f) == "t_RFRAC", wholepart(component(f, 1) \ component(f, 2)),
      type(f) == "t_POL", Pol(apply(wholepart, Vec(f)), variable(f)), floor(f)));
\\ Is f an integer throughout the range? A polynomial of degree n is, if it is at 0, ..., n.
(isinteger(f) = f = simplify(f); my(v);
  if (isrational(f), return(type(f) == "t_INT"));
  if (type(f) != "t_POL", return(0));
  v = variable(f); wholevariable(v) && every([0..poldegree(f)], n -> isinteger(subst(f, v, n))));
(wholevariable(v) = my([kind, of] = meaning(v), logs);
  if (kind == "plain", return(span(v)[Whole]));
  if (kind != "power", return(kind == "factorial" || kind == "floor"));
  logs = among(of, ["ln"]);
  #logs == 1 && isinteger(meaning(logs[1])[2]) && isinteger(of/logs[1]) && nonnegative(of/logs[1]));

\\ [atom, exponent] for -1, primes and irreducible polynomials. A very large number may stay whole.
(atoms(f) = my(found = List(), q = fraction(f));
  for (side = 1, 2, if (#variables(q[side]), foreach(Col(factor(q[side])), row,
    my(a = row[1], c = numbers(a)); a /= content(c) * sign(c[#c]);
    if (#variables(a), if (!varies(a) && byshift(a) == [-1], a = -a);
      listput(~found, [simplify(a), row[2]*(3 - 2*side)])))));
  foreach(found, a, f /= a[1]^a[2]); q = fraction(f);
  foreach(Col(factor(simplify(q[1]/q[2]), 10^6)), row,
    foreach(if (row[1] < 10^50, Col(factor(row[1])), [[row[1], 1]]), p, listput(~found, [p[1], p[2]*row[2]])));
  Vec(found));

\\ A logarithm of f, atom by atom. Its branch is left to chance, which does for a whole exponent.
(logarithm(f) = vecsum([a[2] * atomlog(a[1]) | a <- atoms(f)]));
(atomlog(a) = my([kind, of] = meaning(a)); if (oneof(kind, Powers), of, symbol("ln", a)));
\\ [L, rest] with f = exp(L) rest and L real. Only factors of known sign are taken apart.
(positivepart(f) = my(L = 0, rest = 1);
  foreach(atoms(f), a,
    if (a[1] == -1, rest *= (-1)^a[2],
        eventually(() -> positive(a[1])), L += a[2] * if (reallogs(a[1]), atomlog(a[1]), symbol("ln", a[1])),
        eventually(() -> positive(-a[1])), L += a[2] * symbol("ln", -a[1]); rest *= (-1)^a[2],
        rest *= a[1]^a[2]));
  [L, simplify(rest)]);
(reallogs(f) = every(within(f), v -> meaning(v)[1] != "ln" || positive(meaning(v)[2])));
\\ The principal logarithm. With real set, f has to be positive.
(principal(f, real) = my([L, rest] = positivepart(f));
  if (real, bepositive(rest)); L + if (rest != 1, symbol("ln", rest)));
(exponential(L) = my(r = 1, logs = among(L, ["ln"]), q = fraction(L), vs, linear);
  if (!#among(q[2], ["ln"]), foreach(logs, l,
    my(atom = meaning(l)[2], e = wholepart(substvec(polcoef(q[1], 1, l), logs, 0*logs) / q[2]), vs = variables(e));
    L -= e*l;
    foreach(monomials(e, vs), t, my(m = factorback(vs, t[2]), n = t[1]);
      \\ Only the parity of a whole exponent of -1 counts, and k^j has that of k.
      if (atom == -1 && isinteger(m), n %= 2; m = prod(i = 1, #vs, if (t[2][i], parity(vs[i]), 1)));
      r *= if (m == 0, 1, m == 1, atom, symbol(if (atom == -1 || #among(atom, ["root"]), "root", "power"), m*l))^n)));
  q = fraction(L); vs = [v | v <- variables(q[1]), varies(v)];
  linear = if (!varies(q[2]), G * substvec(polcoef(q[1], 1, G), vs, 0*vs) / q[2]);
  foreach([linear, L - linear], l, if (l != 0, r *= rootof(simplify(l)))); r);
\\ A whole variable modulo 2, if it is a power of a number. Otherwise the variable itself.
(parity(v) = my([kind, of] = meaning(v), logs = if (kind == "power", among(of, ["ln"]), []), base);
  if (#logs != 1 || type(base = meaning(logs[1])[2]) != "t_INT", return(v));
  if (base % 2, 1, eventually(() -> positive(of/logs[1])), 0, v));
\\ exp(L). If L has roots in it, as an exponent by Binet's formula does, it can be written in many ways.
(rootof(L) = if (#among(L, ["root"]),
    if (vanishes(L), return(1));
    foreach(Vec(symbols), s, if (s[1] == "root" && #among(s[2], ["root"]) && vanishes(L - s[2]), L = s[2]; break)));
  symbol("root", L));
\\ A polynomial with its roots multiplied together: sqrt(5)^2 = 5, a^g b^g = (a b)^g.
(merged(p) = my(vs = among(p, ["root"]));
  if (!#vs, return(p));
  vecsum(apply(t -> my(L = 0, base = 1);
    for (i = 1, #vs, my(l = meaning(vs[i])[2]);
      if (varies(l/G), L += t[2][i]*l, base *= exponential(simplify(l/G))^t[2][i]));
    t[1] * exponential(L) * wholepower(base, G), monomials(p, vs))));
(reduced(f) = if (!#among(f, ["root"]), simplify(f), my(q = fraction(f)); simplify(merged(q[1]) / merged(q[2]))));
(vanishes(f) = f == 0 || (#among(f, ["root"]) && merged(fraction(f)[1]) == 0));
\\ b^e for a whole e and b not zero. An irrational base is written, if possible, as a
\\ power of one that came before.
(wholepower(b, e) = b = reduced(b);
  if (#among(b, ["root"]) && !varies(b),
    foreach(bases, known, foreach([1, -1, 2, -2, 3, -3, 4, -4], k,
      my(q = if (k > 0, simplify(b / reduced(known^k)), reduced(b * known^-k)));
      if (!#among(q, ["root"]), return(wholepower(q, e) * exponential(e * logarithm(known))^k))));
    listput(~bases, b));
  exponential(e * logarithm(b)));
\\ f with a value for the variable v, in the exponents and bases too. Powers of
\\ a base that involves v must be whole.
(at(f, v, value) = my(vs = variables(f));
  simplify(substvec(f, vs, apply(u -> my([kind, of] = meaning(u));
    if (u == v, value, !oneof(v, within(u)), u,
        kind == "ln", my(base = at(of, v, value)); need(!vanishes(base), "a base is zero at some value"); logarithm(nz(base)),
        oneof(kind, Powers), exponential(at(of, v, value)), giveup(Str("cannot substitute in ", shown(u)))), vs))));

\\ f in the model's own symbols.
(shown(f) = my(vs = variables(simplify(f))); Str(substvec(simplify(f), vs, apply(spelled, vs))));
(bracketed(f) = f = simplify(f);
  if (if (isrational(f), isinteger(f) && f >= 0, oneof(f, variables(f))), shown(f), Str("(", shown(f), ")")));
(spelled(v) = my([kind, of] = meaning(v), logs);
  if (v == G, return((letter(index) - polcoef(now, 0, G)) / polcoef(now, 1, G)));
  if (kind == "plain", for (i = 1, #parameters, if (lowest[i] == v, return(letter(parameters[i])))); return(letter(xname)));
  if (kind == "pi", return(letter("pi")));
  if (oneof(kind, Terms), my(term = Str(of[1], "[", shown(of[2]), "]"));
    return(letter(if (kind == "tail", Str("((", term, " - coeff(", term, ", 0))/", xname, ")"),
      of[3] < 0, term, Str("coeff(", term, ", ", of[3], ")")))));
  if (!oneof(kind, Powers), return(letter(Str(kind, "(", shown(of), ")"))));
  logs = among(of, ["ln"]);
  letter(if (#logs != 1 || involves(of/logs[1], ["ln"]), Str("exp(", shown(of), ")"),
    Str("(", bracketed(meaning(logs[1])[2]), "^", bracketed(of/logs[1]), ")"))));
letters = Map();
(letter(text) = if (!mapisdefined(letters, text), mapput(~letters, text, varlower(text))); mapget(letters, text));
