\\ ---- Signs ----
\\ Each function here says what holds for all parameter values in range and all G >= start.
\\ A range is [low, high, whether low is left out, whether high is, whether it has only integers].
[Low, High, LowOpen, HighOpen, Whole] = [1..5]; AnySign = [-1, 0, 1];
(integers(low, high) = [low, high, low == -oo, high == oo, 1]);
(reals(low, high, brackets) = [low, high, Vec(brackets)[1] == "(", Vec(brackets)[2] == ")", 0]);
(contains(r, z) = (type(z) == "t_INT" || !r[Whole]) &&
  if (r[LowOpen], z > r[Low], z >= r[Low]) && if (r[HighOpen], z < r[High], z <= r[High]));
(isexcepted(q) = some(excepted, e -> isrational(e/q)));
\\ The range of a plain variable, less the excepted values at its ends.
(span(v) = my(r = reals(-oo, oo, "()"));
  if (v == G, return(integers(start, oo)));
  for (i = 1, #ranges, if (lowest[i] == v, r = ranges[i]));
  foreach([[Low, LowOpen, 1], [High, HighOpen, -1]], end,
    while (!r[end[2]] && isexcepted(v - r[end[1]]), if (r[Whole], r[end[1]] += end[3], r[end[2]] = 1)));
  r);

\\ The set of signs that f may have, as far as the arguments below can tell.
(signs(f) = f = simplify(f); my([p, d] = fraction(f), s);
  if (f == 0, return([0]));
  if (isconstant(f), s = constantsign(f); return(if (s, [s], AnySign)));
  if (d != 1, return(product(signs(p), setminus(signs(d), [0]))));
  s = byshift(p);
  foreach([bysturm, byconjugate, bydifferences, byfactors], way, if (#s > 1, s = setintersect(s, way(p))));
  s);
(product(s, t) = Set([a*b | a <- s; b <- t]));
(sgn(f) = my(s = signs(f)); if (#s == 1, s[1]));
(nonnegative(f) = !oneof(-1, signs(f)));
(positive(f) = my(s = signs(f)); !oneof(-1, s) && (s == [1] || nonzero(f)));

\\ Write each variable as its bound plus something t >= 0, and look at the coefficients.
\\ Each t keeps the name of its variable. Those in strict are not zero.
(byshift(p) = my(strict = []);
  foreach([1, 0], varying, foreach(variables(p), v,
    if (meaning(v)[1] != "plain" && !isconstant(v) && varies(v) == varying,
      my(t = bounded(v)); if (t === 0, return(AnySign));
      if (oneof(t, [v, -v]), strict = concat(strict, v)); p = subst(p, v, t))));
  shifted(p, among(p, ["plain"]), strict));
(bounded(v) = my([kind, of] = meaning(v));
  if (kind == "term", return(if (oneof([of[1], of[3]], positives) && start > -oo && subst(of[2], G, start) >= positivefrom, v)));
  if (kind == "factorial", return(1 + v));
  if (kind == "ln", return(if (sgn(of) > 0, sgn(of - 1) * v)));
  if (!oneof(kind, Powers) || !reallogs(v) || involves(of, concat(Terms, ["floor", "cos"])), return(0));
  if (!varies(of/G) && start > -oo, my(b = exponential(simplify(of/G)), s = signs(b - 1));
    return(if (!oneof(-1, s), b^start * (1 + v), !oneof(1, s), b^start / (1 + v), v)));
  if (nonnegative(of) || some(among(of, ["ln"]), l -> nonnegative(meaning(l)[2] - 1) && nonnegative(of/l)), 1 + v, v));
(shifted(f, vs, strict) =
  if (!#vs, my([p, d] = fraction(simplify(f))); return(product(bycoefficients(p, strict), setminus(bycoefficients(d, strict), [0]))));
  my(v = vs[1], r = span(v), rest = (value, open) -> shifted(subst(f, v, value), vs[^1], if (open, concat(strict, v), strict)));
  if (r[Low] == -oo && r[High] == oo, setunion(rest(v, 0), rest(-v, 0)),
      r[High] == oo, rest(r[Low] + v, r[LowOpen]),
      r[Low] == -oo, rest(r[High] - v, r[HighOpen]),
      setunion(rest((r[Low] + r[High]*v) / (1 + v), r[LowOpen]), if (r[HighOpen], [], rest(r[High], 0)))));
(bycoefficients(p, strict) = my(vs = [v | v <- variables(p), !isconstant(v)], ts = monomials(p, vs), s);
  ts = [t | t <- ts, !vanishes(t[1])]; if (!#ts, return([0]));
  s = Set([constantsign(t[1]) | t <- ts]); if (#s > 1 || s == [0], return(AnySign));
  if (some(ts, t -> every([1..#vs], i -> !t[2][i] || oneof(vs[i], strict))), s, setunion(s, [0])));

\\ A polynomial in one variable keeps its sign on an interval in which it has no root.
(bysturm(p) = my(v = variable(p), r);
  if (#variables(p) > 1 || meaning(v)[1] != "plain", return(AnySign));
  r = span(v); if (rootsin(p, r), return(AnySign));
  [sign(subst(p, v, if (r[Low] > -oo, if (r[High] < oo, (r[Low] + r[High])/2, r[Low] + 1), min(0, r[High]) - 1)))]);
(rootsin(p, r) = my(v = variable(p), ends = [e | e <- [[r[Low], r[LowOpen]], [r[High], r[HighOpen]]], e[2] && type(e[1]) != "t_INFINITY"]);
  polsturm(p / gcd(p, p'), [r[Low], r[High]]) - #[e | e <- ends, subst(p, v, e[1]) == 0]);
(byfactors(p) = my(list = atoms(p), s = [1]);
  if (vecsum([a[2] | a <- list, !isrational(a[1])]) < 2, return(AnySign));
  foreach(list, a, my(t = signs(a[1]));
    if (t == AnySign && !isreal(a[1]), return(AnySign)); s = product(s, Set([u^a[2] | u <- t])));
  s);
(isreal(f) = reallogs(f) && !involves(f, Terms) && !oneof(wholex, within(f)));
\\ p with the sign of one square root changed, or 0 if it has none.
\\ That root is under no other, so the product of the two is free of it.
(conjugate(p) = my(roots = among(p, ["root"]), inner = concat(concat([[]], [within(meaning(v)[2]) | v <- roots])));
  foreach(roots, v, my(under = within(meaning(v)[2]));
    if (!varies(v) && !oneof(v, inner) && every(among(exponential(2*meaning(v)[2]), ["root"]), u -> oneof(u, under)),
      return(subst(p, v, -v)))));
(byconjugate(p) = my(q = conjugate(p), s = if (q != 0 && !varies(p), byshift(q), AnySign));
  if (#s == 1 && s != [0], product(s, signs(merged(p*q))), AnySign));

\\ Is p a sum of terms c G^k b^G?
(isexponential(p) = start > -oo && varies(p) && every(variables(p), v ->
  v == G || !varies(v) || (oneof(meaning(v)[1], Powers) && !varies(meaning(v)[2]/G))));
\\ For such a sum and b > 0: p keeps the sign of its first value if p(G+1) - b p(G) never has
\\ the other. With b the least base, that difference has a term fewer. Negative bases
\\ become positive at the even and the odd generations taken apart.
(bydifferences(p) = if (!isexponential(p), return(AnySign));
  my(vs, list, b, first, s); p = fraction(merged(p)); if (varies(p[2]) || p[2] != 1, return(signs(p[1]/p[2])));
  p = p[1]; vs = [v | v <- variables(p), v != G && varies(v)];
  if (some(vs, v -> oneof(symbol("ln", -1), within(v))), return(byparity(p)));
  list = [reduced(factorback([exponential(simplify(meaning(v)[2]/G)) | v <- vs], t[2])) | t <- monomials(p, vs)];
  if (!#list || !every(list, b -> sgn(b) > 0), return(AnySign));
  b = list[1]; foreach(list[^1], other, if (nonnegative(reduced(b - other)), b = other));
  first = signs(reduced(at(p, G, start))); if (first == AnySign, return(AnySign));
  s = setunion(first, signs(reduced(at(p, G, G + 1) - b*p)));
  if (oneof(-1, s) && oneof(1, s), AnySign, oneof(0, first), s, first));
(byparity(p) = my(from = start);
  if (halved, return(AnySign));
  local(halved = 1, start);
  fold(setunion, vector(2, r, start = ceil((from - r + 1)/2); signs(reduced(at(p, G, 2*G + r - 1))))));
halved = 0;

(nonzero(f) = my(p = fraction(reduced(f))[1]);
  p != 0 && (isrational(p) || oneof(byshift(p), [[1], [-1]]) || every(atoms(p), a -> nonzeroatom(a[1]))));
(nonzeroatom(q) = my([kind, of] = meaning(q), other);
  if (isrational(q) || q == wholex || isexcepted(q), return(1));
  if (oneof(kind, Powers), return(every(among(of, ["ln"]), l -> nonzero(meaning(l)[2]))));
  if (kind == "ln", return(nonzero(of - 1)));
  \\ A power series is not zero if one of its coefficients is not.
  if (oneof(wholex, within(q)), return(
    if (opaque(q), !involves(q, ["series"]) && nonzero(at(q, wholex, 0)), some(monomials(q, [wholex]), t -> nonzero(t[1])))));
  if (!oneof(0, signs(q)) || norootinrange(q), return(1));
  other = conjugate(q); if (other != 0 && !varies(q), return(nonzero(q*other)));
  if (!isexponential(q) || halved || !oneof(symbol("ln", -1), within(q)), return(0));
  my(from = start); local(halved = 1, start);
  every([0, 1], r -> start = ceil((from - r)/2); nonzero(at(q, G, 2*G + r))));
\\ For an irreducible polynomial in one variable.
(norootinrange(q) = my(v = variable(q));
  if (#variables(q) > 1 || meaning(v)[1] != "plain", return(0));
  if (poldegree(q) > 1, span(v)[Whole], !contains(span(v), -polcoef(q, 0)/polcoef(q, 1))));

\\ ---- Side conditions ----
\\ Does the test hold from some generation on? If so, start moves there, and the
\\ generations before are left to plain iteration.
(eventually(test) = my(from = start);
  foreach(if (from > -oo && symbolically, [0, 1, 2, 4, 8, 16, 32, 128], [0]), delay,
    if (delay, start = from + delay); if (test(), return(1)));
  start = from; 0);
\\ What cannot be shown is assumed aloud, and nothing that rests on it counts as verified.
(demand(test, what, f) =
  if (mapisdefined(examined, [what, f]), return);
  mapput(~examined, [what, f], 1);
  if (!if (varies(f), eventually(() -> test(f)), test(f)),
    assume(Str(what, ": ", shown(f), if (varies(f), Str(", for ", index, " >= ", subst(now, G, start)), "")))));
(assume(what) = if (!oneof(what, assumed), listput(~assumed, what)));
(benonzero(f) = if (vanishes(f), error(Undefined));
  if (!isrational(f) && !mapisdefined(examined, f), mapput(~examined, f, 1); my(p = fraction(reduced(f))[1]);
    if (!oneof(byshift(p), [[1], [-1]]), foreach(atoms(p), a, demand(nonzeroatom, "never zero", a[1])))));
(bepositive(f) = if (!oneof(1, signs(f)) && !varies(f), error(Undefined)); demand(positive, "positive", f));
(benatural(f) = if (isrational(f) && (type(simplify(f)) != "t_INT" || simplify(f) < 0), error(Undefined));
  demand(f -> isinteger(f) && nonnegative(f), "a natural number", f));
