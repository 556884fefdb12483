\\ ---- Claims ----
\\ A claim is about the range that is set where it is stated. Each check below settles it
\\ on the range of its section, and verdict() sees that those cover the claim's.
claims = Map(); assumptions = 0; verified = 0; conditional = 0; unfollowed = 0;
[Label, Region, From, To, LeftSide, RightSide, Parts, Obstacle] = [1..8]; [Values, Ranges, Excepted] = [1..3];
(region() = [setting(), ranges, excepted]);
(claim(n, label, from, to, left, right) = mapput(~claims, n, [label, region(), from, to, left, right, [], ""]));
(fails(why) = Str(current[Label], ": ", why));
\\ Claim n is true, or is false, on the range of the section if the check comes to its end.
(settle(n, holds, check) = current = mapget(claims, n); assumed = List(premises);
  my(obstacle = attempt(check, () -> if (holds && equation, compare(current[From] + Glimpse))));
  if (obstacle == "", current[Parts] = concat(current[Parts], [[region(), holds, Vec(assumed)]]),
    current[Obstacle] = strjoin(strsplit(obstacle, fails(""))));
  mapput(~claims, n, current));
equation = 1;
(difference(g) = current[LeftSide](g) - current[RightSide](g));
(exactly(d) = !isseries(d) && vanishes(d));
\\ The sides are equal at the generations of the claim before last.
(compare(last) = for (g = current[From], min(current[To], last - 1), bezero(difference(g), fails(Str("the sides differ at ", g)))));

(termwise(n) = settle(n, 1, () -> afresh(); require(current[To] < oo, fails("the range is not finite")); compare(current[To] + 1)));
\\ The sides are identical from some generation on, with the terms after the horizon h unfolded.
(identity(n, from, h) = settle(n, 1, () ->
  compare(throughout(max(from, current[From]), h, g ->
    bezero(difference(g), fails("the sides are not identical"))))));
(numeratorof(d) = need(!isseries(d), "a side is unknown");
  my(q = fraction(reduced(d)), common = gcd(q[1], q[2])); nz(q[2] / common); simplify(q[1] / common));
\\ The difference of the sides is a multiple of the difference a generation earlier.
(inherited(n, from, h) = settle(n, 1, () ->
  compare(throughout(max(from, current[From] + 1), h, g -> my(d = numeratorof(difference(g)), before = numeratorof(difference(g - 1)));
    if (d != 0, require(before != 0, fails("the induction step fails")); my(divisor = fraction(d/before)[2]);
      require(!involves(divisor, Terms), fails("the induction step fails")); nz(divisor))))));
\\ The numerator of the difference is a polynomial in terms that obey linear recurrences. So
\\ it obeys one too, and is zero for ever if it starts with as many zeros as its order.
(byorder(n, from) = settle(n, 1, () -> order = 0;
  from = throughout(max(from, current[From]), oo, g -> order = max(order, polcoef(g, 1, G) * orderof(numeratorof(difference(g)))));
  need(order <= 20000, "the bound on the order is too high");
  compare(from + order)));
\\ A product of d solutions of a recurrence of order r lies in a space of dimension
\\ binomial(r + d - 1, d). That bounds each monomial, and also all those of one degree.
(orderof(p) = my(vs = [v | v <- variables(p), varies(v)], ts = monomials(p, vs), chars, orders, common);
  require(every(vs, v -> v == G || meaning(v)[1] == "term" || isexponential(v)), fails("a side obeys no linear recurrence"));
  chars = [if (v == G, ('x - 1)^2, meaning(v)[1] == "term", annihilator(meaning(v)[2]), 'x - exponential(simplify(meaning(v)[2]/G))) | v <- vs];
  orders = [poldegree(c, 'x) | c <- chars];
  common = if (#vs, poldegree(fold((a, b) -> a * (b / gcd(a, b)), chars), 'x), 1);
  min(vecsum([prod(i = 1, #vs, binomial(orders[i] + t[2][i] - 1, t[2][i])) | t <- ts]),
      vecsum([binomial(common + d - 1, d) | d <- Set([vecsum(t[2]) | t <- ts])])));
\\ The characteristic polynomial of a recurrence in G for the open part [name, g, k]. Unfold the rules
\\ for G, G + 1, ... down to the same few indeterminates, until linear algebra finds a relation.
(annihilator(part) = my([name, g, k] = part, values = List(), size = 2, c, r);
  local(horizon = floor((polcoef(g, 0, G) - 1) * polcoef(now, 1, G) / polcoef(g, 1, G)) - polcoef(now, 0, G), memo = Map());
  until (#c,
    need(size <= 4096, Str("no linear recurrence of ", name, " was found"));
    while (#values < size, my(v = reduced(open(name, subst(g, G, G + #values), k)));
      \\ The conjugate of a base may have been written as a quotient, which is no fault.
      need(isseries(v) || !varies(fraction(v)[2]), Str("a denominator hides the linear recurrence of ", name));
      require(!isseries(v) && islinear(v), fails(Str(name, " obeys no linear recurrence"))); listput(~values, v));
    c = relation(Vec(values)); size = ceil(3*size/2));
  r = vecmax(select(a -> a != 0, c, 1)); c = simplify(c[1..r] / c[r]);
  require(vanishes(sum(j = 1, r, c[j] * values[j])), fails("a recurrence is wrong"));
  foreach(c, a, nz(fraction(a)[2])); Polrev(c, 'x));
(islinear(v) = my(p = fraction(v)[1], vs = among(p, Terms)); every(monomials(p, vs), t -> vecsum(t[2]) <= 1));
\\ The coefficients of a relation may hold the parameters, and powers such as m^n.
(relation(values) = my(vs = [v | v <- variables(values), varies(v) || !oneof(meaning(v)[1], ["plain", "power"])], ts, rows, M, K);
  ts = apply(v -> my([p, d] = fraction(v)); [[t[1]/d, t[2]] | t <- monomials(p, vs)], values);
  rows = Set(concat([[t[2] | t <- list] | list <- ts]));
  M = matrix(#rows + 1, #values); for (j = 1, #values, foreach(ts[j], t, M[setsearch(rows, t[2]), j] = t[1]));
  K = matker(M); if (#K, K[, 1], []));

\\ The ratio of the leading terms is the limit.
(similar(n, limit) = local(equation = 0); settle(n, 1, () -> my([left, right] = current[LeftSide..RightSide]);
  throughout(max(current[From], 1), oo, g -> my(c = limit(g));
    bygrowth(!varies(c) && exactly(leadingratio(left(g), right(g)) - nz(c)), fails("the ratio does not have the stated limit")))));
\\ A side is zero, or the ratio tends to 0 or to infinity, or its limit depends on the residue class.
(dissimilar(n) = settle(n, 0, () -> my([left, right] = current[LeftSide..RightSide]); found = 0; limits = List();
  throughout(max(current[From], 1), oo, g -> my(a = left(g), b = right(g), ratio, size);
    if (g == G && (oneof(symbol("ln", -1), within([a, b]))), error("period", 2));
    if (exactly(a) || exactly(b), found = 1; return);
    ratio = leadingratio(a, b); size = growing(ratio);
    if (size == 1, listput(~limits, ratio), found = found || negligible(size) || negligible(1/size)));
  bygrowth(found || some(limits, c -> nonzero(c - limits[1])), fails("the leading terms are proportional"))));
\\ At generation g the sides differ, or one of them has no value.
(counterexample(n, g) = settle(n, 0, () -> afresh();
  require(current[From] <= g && g <= current[To], fails("the counterexample is out of range"));
  my(d = iferr(difference(g), e, Undefined, isundefined(e)));
  require(d === Undefined || !exactly(d), fails("this is no counterexample"));
  need(d === Undefined || if (isseries(d), d != 0 && some(Vec(d), nonzero), nonzero(d)), "this is no counterexample, as far as these tools can tell")));

\\ ---- Cases ----
(freeof(region) = [i | i <- [1..#parameters], region[Values][i] === lowest[i]]);
\\ f, a polynomial in the free parameters of a region, for other values of the parameters.
(specialised(f, region, values) = my(free = freeof(region));
  simplify(substvec(f, [lowest[i] | i <- free], [values[i] | i <- free])));
(inrange(z, r) = (!r[Whole] || isinteger(z)) &&
  (r[Low] == -oo || if (r[LowOpen], positive, nonnegative)(z - r[Low])) &&
  (r[High] == oo || if (r[HighOpen], positive, nonnegative)(r[High] - z)));
\\ Do these values, with the present ranges, lie in the region? Its exceptions are not looked at.
(inside(values, region) = specialised(region[Values], region, values) == values &&
  every(freeof(region), i -> inrange(values[i], region[Ranges][i])));
(isempty(r) = r[Low] > r[High] || (r[Low] == r[High] && (r[LowOpen] || r[HighOpen])));
\\ The part of r above z (side 1) or below it (side -1), and z itself unless open.
(cut(r, side, z, open) = my(end = if (side > 0, Low, High), flag = if (side > 0, LowOpen, HighOpen));
  if (r[Whole], z = side * if (open, floor(side*z) + 1, ceil(side*z)); open = 0);
  if (type(r[end]) == "t_INFINITY" || side*z > side*r[end], r[end] = z; r[flag] = open, z == r[end], r[flag] = r[flag] || open); r);

\\ Do the regions cover these values of the parameters, which have the ranges given? One region may,
\\ if the others cover the zeros of its exceptions. Or a range is cut at an end of a region's.
(covered(regions, values, given) = local(ranges = given, excepted = []);
  my(free = freeof([values]));
  if (some(free, i -> isempty(given[i])), return(1));
  if (some(current[Region][Excepted], e -> specialised(e, current[Region], values) == 0), return(1));
  foreach(free, i, if (given[i][Low] == given[i][High], return(covered(regions, simplify(subst(values, lowest[i], given[i][Low])), given))));
  foreach(regions, region, if (inside(values, region) && every(region[Excepted], e ->
    my(p = specialised(e, region, values)); p != 0 && every(atoms(p), a -> zeroscovered(regions, values, a[1]))), return(1)));
  foreach(free, i, my(r = given[i]); foreach(regions, region,
    foreach(if (oneof(i, freeof(region)), region[Ranges][i][Low..High], [region[Values][i]]), z,
      if (type(z) != "t_INFINITY" && isrational(z) && contains(r, z),
        return(covered(regions, simplify(subst(values, lowest[i], z)), given) && every([-1, 1], side ->
          my(part = given); part[i] = cut(r, side, z, 1); covered(regions, values, part)))))));
  0);
(zeroscovered(regions, values, q) = nonzero(q) || some(freeof([values]), i -> solved(regions, values, q, i)));
\\ Solves q = 0 for parameter i. If the value is a t + b, the range of i confines that of t.
(solved(regions, values, q, i) = my(v = lowest[i], z, r = ranges[i], given = ranges);
  if (poldegree(q, v) != 1 || !isrational(polcoef(q, 1, v)), return(0));
  z = simplify(v - q/polcoef(q, 1, v));
  foreach(freeof([values]), j, if (variables(z) == [lowest[j]] && poldegree(z) == 1, my(a = polcoef(z, 1), b = polcoef(z, 0));
    if (r[Low] > -oo, given[j] = cut(given[j], sign(a), (r[Low] - b)/a, r[LowOpen]));
    if (r[High] < oo, given[j] = cut(given[j], -sign(a), (r[High] - b)/a, r[HighOpen]))));
  covered(regions, simplify(subst(values, v, z)), given));
\\ Is some point of a region in the claim's?
(witnesses(region) = local(ranges = region[Ranges], excepted = []);
  inside(region[Values], current[Region]) && region[Excepted] == [] && every(freeof(region), i -> !isempty(ranges[i])) &&
  every(current[Region][Excepted], e -> nonzero(specialised(e, current[Region], region[Values]))));

\\ Says that claim n is true, or is false, as holds says.
(verdict(n, holds, text) = current = mapget(claims, n);
  my(shows = parts -> my(regions = [p[1] | p <- parts, p[2] == holds]);
    if (holds, covered(regions, current[Region][Values], current[Region][Ranges]), some(regions, witnesses)));
  if (shows([p | p <- current[Parts], !#p[3]]), verified++; print("  verified: ", text),
      shows(current[Parts]), conditional++; print("  holds only under assumptions: ", text);
        foreach(Set(concat([p[3] | p <- current[Parts]])), what, assumptions++; print("    ASSUMED: ", what)),
      current[Obstacle] != "", unfollowed++; print("  NOT FOLLOWED: ", text); print("    ", current[Obstacle]),
      error(fails(if (holds, "the cases do not cover the range", "the counterexample is out of range")))));
(conclude(count, omitted) = require(count > 0, "there is nothing to verify");
  require(verified + conditional + unfollowed == count && #claims == count, "a check is missing");
  print("Checks passed: ", verified, ". Assumptions: ", assumptions, ". Claims without a certificate: ", omitted, ".",
    if (unfollowed, Str(" Not followed: ", unfollowed, "."), ""));
  quit(if (unfollowed, 3, conditional, 2, 0)));
