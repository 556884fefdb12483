\\ ---- Sequences and induction ----
\\ A model has names for the generation, the series variable and the parameters, and a
\\ function that gives the present values of the parameters.
(model(g, x, names, values) = [index, xname, parameters, setting] = [g, x, names, values]; 
  rules = Map(); entries = Map(); entrynames = []);
\\ A sequence has starting values from generation first on, and then a rule.
(declare(name, first, starts, rule, recursive) = mapput(~rules, name, [first, starts, rule, recursive]); g -> term(name, g));
(recurrence(name, first, starts, rule) = declare(name, first, starts, rule, 1));
(definition(name, first, starts, rule) = declare(name, first, starts, rule, 0));

\\ A range gives each parameter a value or a range of its own, and may except the zeros of polynomials.
(range() = ranges = vector(#parameters, i, reals(-oo, oo, "()")); excepted = []; symbols = List(); meanings = Map();
  bases = List(); enclosures = Map(); positives = []; start = -oo; now = G; symbolically = 0);
(parameter(name, r) = my(i = select(other -> other == name, parameters, 1)[1]); ranges[i] = r; lowest[i]);
\\ A section is a range with statements about the sequences. Series are cut at the given
\\ order, or kept whole if it is oo.
(section(title, order) = print(title); range(); halted = ""; damaged = 0;
  x = if (order == oo, wholex, 'x + O('x^order)); stated = Map(); proved = []; assumed = List(); premises = []; horizon = oo; afresh());
(afresh() = memo = Map(); examined = Map());
(remembered(key, compute) = my(v); if (!mapisdefined(memo, key, &v), v = compute(); mapput(~memo, key, v)); v);

\\ A term at a number comes from plain iteration. A term at now + n comes from its rule
\\ if n is beyond the horizon, and otherwise from what is stated about it. Either
\\ way, start rises to the least G at which that is allowed.
(term(name, g) = g = simplify(g); my([first, starts, rule, recursive] = mapget(rules, name), s);
  remembered([name, g], () ->
    if (type(g) == "t_INT",
      require(g >= first, Str(name, " does not exist at ", g));
      \\ Going up in short steps keeps the stack shallow.
      if (recursive && first > -oo, forstep (h = first + 32, g - 1, 32, iferr(term(name, h), e, break, errname(e) == "e_USER")));
      if (first > -oo && g - first < #starts, starts[g - first + 1](g), rule(g)),
    !recursive || unfolds(g),
      if (first > -oo, atleast(g, first + #starts)); rule(g),
    mapisdefined(stated, name, &s),
      require(oneof(name, proved) || type(simplify(g - now)) == "t_INT", Str(name, " is used before it is proved"));
      atleast(g, s[1]); s[2](g),
    unstated(name))));
(unfolds(g) = my(slope = polcoef(g, 1, G) / polcoef(now, 1, G));
  isrational(g) || (horizon < oo && polcoef(g - slope*now, 0, G) > slope*horizon));
(atleast(g, least) = my(slope = polcoef(g, 1, G));
  require(variables(g) == [G] && poldegree(g) == 1 && slope > 0 && isinteger(g), "an index does not rise with the generation");
  start = max(start, ceil((least - polcoef(g, 0, G)) / slope)));
\\ The entries of a graph have values whatever is stated of them.
(unstated(name) = if (!oneof(name, entrynames), assume(Str(name, " has a value at every generation"))); unknown);

\\ A statement for induction() to prove: name(g) = value(g) for g >= from.
(statement(name, from, value) = mapput(~stated, name, [from, value]));
\\ A statement may leave a term open, or its coefficient k, or all of a whole series, or all but
\\ its constant term. That part is an indeterminate wherever the rule is not unfolded.
(open(name, g, k = -1) = if (!unfolds(g), symbol("term", [name, g, k]), k < 0, term(name, g), coeff(term(name, g), k)));
(openseries(name, g) = if (unfolds(g), term(name, g), symbol("series", [name, g, -1])));
(opentail(name, g) = if (unfolds(g), my(v = term(name, g)); (v - coeff(v, 0))/x, symbol("tail", [name, g, -1])));

\\ Runs a check at the symbolic generation, for all generations from some point on, and
\\ returns that point. If an operation is periodic, it takes each residue class in turn.
(throughout(from, h, check) = my(period = 1, last);
  local(symbolically = 1, halved = 0);
  until (last > -oo,
    last = iferr(vecmax(vector(period, r,
        horizon = h; now = period*G + r - 1; start = ceil((from - r + 1) / period); afresh(); check(now);
        period*(start - 1) + r)),
      e, period *= component(e, 1)[2]; need(period <= 720, "the period is too long"); -oo,
      errname(e) == "e_USER" && component(e, 1)[1] === "period" && component(e, 1)[2] > 1));
  now = G; start = -oo; max(last, from));

\\ Proves the new statements together: the step from all earlier generations, and then
\\ every generation before it by iteration. The step also shows that the rules have values.
\\ Open parts, each [name, k], may be proposed as positive from generation positivefrom
\\ on. Those that fail are dropped, and the others are tried again without them.
\\ All that follows in the section rests on it. It needs every term, though a claim may not.
(induction(proposed) = my(names = [name | name <- Vec(stated), !oneof(name, proved)]);
  my(whole = check -> () -> iferr(check(), e, giveup("a term of a sequence has no value"), isundefined(e)));
  halted = attempt(whole(() -> induct(names, proposed)), whole(() -> dropped = List();
    foreach(names, name, my(least = mapget(stated, name)[1]);
      if (least > -oo, for (g = least, least + Glimpse, holdsat(name, g, Str("the statement fails for ", name, " at ", g))))))));
(induct(names, proposed) = my(from = -oo, before = assumed, last);
  foreach(names, name, from = max(from, mapget(stated, name)[1]));
  if (!#positives, positivefrom = from + 3); positives = concat(positives, proposed);
  until (!#dropped, dropped = List(); assumed = before;
    last = throughout(from, -1, g -> foreach(names, name, holdsat(name, g, Str("the induction step fails for ", name))));
    foreach(names, name, my(first = mapget(rules, name)[1], least = mapget(stated, name)[1]);
      if (first > -oo, for (g = first, least - 1, term(name, g)));
      for (g = least, last - 1, holdsat(name, g, Str("the base case fails for ", name, " at ", g))));
    positives = [p | p <- positives, !oneof(p, dropped)]);
  proved = concat(proved, names); premises = Vec(assumed));
(holdsat(name, g, otherwise) = my(a = term(name, g), b = mapget(stated, name)[2](g));
  if (!agrees(a, b), doubt(a - b, otherwise));
  foreach(positives, p, if (p[1] == name && (!isrational(g) || g >= positivefrom), my(v = open(name, g, p[2]));
    if (isseries(v) || !eventually(() -> positive(v)), listput(~dropped, p)))));

\\ The sum or product of f(k), for numbers k from a to b.
(running(combine, empty, a, b, f) = need(type(simplify(a)) == "t_INT" && type(simplify(b)) == "t_INT", "a bound is no plain integer");
  for (k = simplify(a), simplify(b), empty = combine(empty, f(k))); empty);
(sumof(a, b, f) = running((s, t) -> s + t, 0, a, b, f));
(prodof(a, b, f) = running((s, t) -> s*t, 1, a, b, f));
\\ The coefficients c of a rational function N/D obey D c = N, a linear recurrence beyond the degree of N.
(generating(name, f) = declare(name, 0, [], g -> my([N, D] = wholly(f), lowest = polcoef(D, 0, wholex), n = poldegree(D, wholex));
  if (!isrational(g), atleast(g, max(n, max(poldegree(N, wholex), -1) + 1)));
  (if (isrational(g), polcoef(N, g, wholex)) - sum(j = 1, if (isrational(g), min(n, g), n), polcoef(D, j, wholex) * term(name, g - j))) / nz(lowest), 1);
  g -> if (isrational(g) && simplify(g) < 0, 0*term(name, 0), term(name, g)));
(wholly(f) = local(x = wholex, memo = Map()); my(v = simplify(f(0)), q);
  need(!opaque(v), "a generating function is not rational"); q = fraction(v); q / gcd(q[1], q[2]));
(coeffat(f, k) = need(type(simplify(k)) == "t_INT", "the order of a coefficient is no plain integer");
  my(c = if (simplify(k) < 0, 0*coeff(f, 0), coeff(f, simplify(k)))); if (isunknown(c), blurred = 1); c);
