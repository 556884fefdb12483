\\ ---- Operations ----
\\ Each checks that it has a value. A series may be known to too low an order for that.
(isunknown(f) = isseries(f) && f == 0);
(doubtful(what) = blurred = 1; assume(Str(what, " has a value, though too little is known of its operand")); unknown);
\\ A series whose first coefficient is not zero in disguise.
(tidy(f) = while (isseries(f) && f != 0 && vanishes(pollead(f)), f -= pollead(f) * 'x^valuation(f, 'x)); f);
(inx(f) = isseries(f) || oneof(wholex, within(f)) || involves(f, ["tail", "series"]));

\\ A divisor.
(nz(f) = f = tidy(f); need(!isunknown(f), "too little is known of a divisor");
  benonzero(if (isseries(f), pollead(f), f)); f);
\\ The sum of c(j) (f/f(0) - 1)^j.
(expansion(f, c) = my(u = nz(f)/pollead(f) - 1);
  if (valuation(f, 'x), if (isconstant(pollead(f)) && nonzero(pollead(f)) && valuation(f, 'x) < 0, error(Undefined));
    giveup("a power or logarithm of a series without a constant term"));
  sum(j = 0, serprec(f, 'x) - 1, c(j) * u^j, O('x^serprec(f, 'x))));
\\ The power b^e. If it is not whole it is the principal one, of which little is known
\\ unless the sign of b is.
(pw(b, e) = b = tidy(b); e = if (isseries(e), e, reduced(e));
  if (type(e) == "t_INT", return(if (e < 0, nz(b), b)^e));
  if (inx(e), return(doubtful("a power")));
  if (isunknown(b), if (!isinteger(e) || !nonnegative(e), return(doubtful("a power")));
    \\ A positive power of O(x^k) is O(x^k) too, though more may be true.
    if (serprec(b, 'x) <= 0, return(unknown));
    blurred = 1; return(if (eventually(() -> positive(e)), b, unknown)));
  \\ For small x > 0, a power of x with a positive coefficient comes out of a root.
  if (isseries(b) && isrational(e), my(v = valuation(b, 'x));
    if (v > 0 && v*e > 0 && isinteger(v*e) && positive(pollead(b)), return('x^(v*e) * pw(b / 'x^v, e))));
  if (isseries(b), return(expansion(b, j -> binomial(e, j)) * pw(pollead(b), e)));
  if (vanishes(b), bepositive(e); return(0));
  if (isinteger(e), if (involves(b, Terms) && nonnegative(e), begeneric(b), nz(b)); return(wholepower(b, e)));
  if (inx(b), return(doubtful("a power")));
  if (e != 1/2, nz(b));
  exponential(e * principal(reduced(b), 0)));
\\ An identity that holds for indeterminate terms holds for the real ones, even where such a
\\ base is zero. It only must not be zero for all values of them.
(begeneric(b) = my(p = fraction(b)[1], vs = [v | v <- variables(p), v == wholex || involves(v, Terms)]);
  if (!some(monomials(p, vs), t -> nonzero(t[1])), nz(b)));
(lnof(f) = f = tidy(f);
  if (isseries(f) && f != 0, expansion(f, j -> if (j, -(-1)^j/j)) + lnof(pollead(f)),
      inx(f), doubtful("a logarithm"), principal(reduced(nz(f)), 1)));
(expof(f) = if (!inx(f), exponential(simplify(f)),
  !isseries(f) || valuation(f, 'x) < 0 || serprec(f, 'x) < 1, doubtful("an exponential"),
  my(head = polcoef(f, 0)); expof(head) * sum(j = 0, serprec(f, 'x) - 1, (f - head)^j / j!, O('x^serprec(f, 'x)))));

\\ A whole series is opaque if its indeterminates may depend on x.
(opaque(f) = isseries(f) || some(variables(f), v -> v != wholex && inx(v)));
(coeff(f, k) =
  if (!isseries(x), my(d = fraction(f)[2]);
    if (opaque(f), return(if (k == 0 && !isseries(f) && !involves(f, ["series"]) && at(d, wholex, 0) != 0,
      nz(at(d, wholex, 0)); at(f, wholex, 0), doubtful("a coefficient"))));
    \\ The expansion divides by the lowest coefficient of the denominator.
    d = tidy(subst(d, x, 'x) + O('x^(poldegree(d, x) + 1))); nz(d);
    f = (subst(fraction(f)[1], x, 'x) + O('x^(k + 1 + valuation(d, 'x)))) / (truncate(d) + O('x^(k + 1 + 2*valuation(d, 'x)))));
  f = tidy(f);
  if (isseries(f) && valuation(f, 'x) < 0, need(f != 0 && nonzero(pollead(f)), "a series may have a pole"); error(Undefined));
  if (serprec(f, 'x) <= k, unknown, simplify(polcoef(f, k, 'x))));
(derivative(f) = if (isseries(x), deriv(f, 'x), opaque(f), unknown, deriv(f, x)));
\\ f with x replaced by c x.
(dilated(f, c) = if (isseries(x), subst(f, 'x, c*'x), opaque(f), unknown, subst(f, x, c*x)));
\\ Is a equal to b, to the full precision with which b is stated?
(agrees(a, b) = my(d = a - b);
  if (!isseries(d), return(vanishes(d)));
  isseries(b) && serprec(b, 'x) > 0 && serprec(d, 'x) >= serprec(b, 'x) && tidy(d) == 0);

(number(f) = need(!inx(f), "a function of numbers is applied to a series, or to something unknown"); simplify(f));
\\ (n + c)! is n! times or over c factors.
(factorialof(f) = f = number(f); benatural(f); my(c = floor(constantterm(f)), n = f - c);
  if (n == 0, return(c!));
  benatural(n); symbol("factorial", simplify(n)) * prod(j = 1, c, n + j) / prod(j = c + 1, 0, n + j));
(binomialof(n, k) = n = number(n); k = number(k);
  if (type(k) == "t_INT", return(if (k >= 0, binomial(n, k))));
  benatural(n);
  if (isinteger(k) && (eventually(() -> positive(k - n)) || eventually(() -> positive(-k))), return(0));
  factorialof(n) / (factorialof(k) * factorialof(n - k)));
(maxof(a, b) = my(d = reduced(number(a - b)));
  if (varies(d) && !eventually(() -> nonnegative(d) || nonnegative(-d)), needsperiod(d));
  if (nonnegative(d), a, nonnegative(-d), b, giveup(Str("the sign of ", shown(d), " is not known"))));
(minof(a, b) = -maxof(-a, -b));
(absof(f) = maxof(f, -f));

\\ Periodic functions of the generation are taken on each residue class: see throughout().
(needsperiod(f) =
  if (some(among(f, ["root"]), v -> varies(v) && oneof(symbol("ln", -1), within(v))), error("period", 2));
  if (type(f) == "t_POL" && variables(f) == [G], error("period", denominator(content(f - constantterm(f))))));
(floorof(f) = f = reduced(number(f)); my(c = constantterm(if (type(f) == "t_RFRAC", wholepart(f), f)));
  if (isinteger(f - c), return(f - c + floor(c)));
  if (isconstant(f), local(bits = 512); my(a = apply(floor, enclosed(f))); if (a[1] == a[2], return(a[1])));
  needsperiod(f); need(isreal(f), "the floor of a number that may not be real");
  symbol("floor", simplify(f - floor(c))) + floor(c));
(ceilof(f) = -floorof(-f));
(modof(a, b) = a - b * floorof(a / nz(b)));
(pi() = symbol("pi", 0));
(cosof(f) = f = number(f); my(q = simplify(f/pi()), c = if (type(q) == "t_RFRAC", 0, constantterm(q)), root = n -> pw(n, 1/2), n);
  if (!isinteger(q - c), needsperiod(q); return(symbol("cos", f)));
  \\ cos(k t) is a Chebyshev polynomial in cos(t).
  n = denominator(c);
  wholepower(-1, q - c) * reduced(polchebyshev(numerator(c) % (2*n), 1,
    if (n == 1, -1, n == 2, 0, n == 3, 1/2, n == 4, root(2)/2, n == 5, (1 + root(5))/4, n == 6, root(3)/2,
        n == 12, (root(6) + root(2))/4, symbol("cos", pi()/n)))));
(sinof(f) = cosof(f - pi()/2));
(equalof(a, b) = my(d = number(a - b));
  if (vanishes(d), 1, need(eventually(() -> nonzero(d)), Str("it is not known whether ", shown(d), " is zero")); 0));
(givenof(a, b) = bezero(b, "a coefficient that has to be zero is not"); a);
