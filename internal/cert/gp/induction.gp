\\ ---- Sequences and induction. This part is the same in every certificate. ----
(model() = rules = Map());
\\ A sequence has starting values from generation first on, and then a rule.
(declare(name, first, starts, rule, recursive) = mapput(~rules, name, [first, starts, rule, recursive]); g -> term(name, g));
(recurrence(name, first, starts, rule) = declare(name, first, starts, rule, 1));
(definition(name, first, starts, rule) = declare(name, first, starts, rule, 0));

\\ A section fixes the parameters. Series are cut at the given order, or kept whole if it is oo.
(section(title, order) = print(title);
  x = if (order == oo, wholex, 'x + O('x^order)); stated = Map(); horizon = oo; start = -oo; memo = Map();
  meanings = List(); bases = List(); ranges = List(); excepted = []; assumed = []; nonzeros = List(); positives = List());
(parameter(name, low, high) = listput(~ranges, [low, high, eval(Str("'", name, "_"))]); lowest[#ranges]);
(remembered(key, compute) = my(v); if (!mapisdefined(memo, key, &v), v = compute(); mapput(~memo, key, v)); v);

\\ A term at a number comes from plain iteration. A term at G + n comes from its rule
\\ if n is beyond the horizon, and otherwise from what is stated about it. Either
\\ way, start rises to the least G at which that is allowed.
(term(name, g) = my([first, starts, rule, recursive] = mapget(rules, name), n = simplify(g - G), s);
  remembered([name, g], () ->
    if (type(g) == "t_INT",
      require(g >= first, Str(name, " does not exist at ", g));
      if (first > -oo && g - first < #starts, starts[g - first + 1](g), rule(g)),
    !recursive || n > horizon,
      if (first > -oo, start = max(start, first + #starts - n)); rule(g),
    mapisdefined(stated, name, &s),
      start = max(start, s[1] - n); s[2](g),
    unknown)));
\\ A statement for induction() to prove: name(g) = value(g) for g >= from.
(statement(name, from, value) = mapput(~stated, name, [from, value, 1]));
\\ Nothing is stated of these terms, or of their first coefficients: they are indeterminates.
(arbitrary(name, order) = mapput(~stated, name, [mapget(rules, name)[1], g ->
  if (order == oo, symbol("term", Str(name, "(", g, ")")),
    sum(k = 0, order - 1, symbol("term", Str("coeff(", name, "(", g, "), ", k, ")")) * 'x^k, O('x^order))), 0]));
(symbolic(h, from) = horizon = h; start = from; memo = Map());

\\ Proves all the statements together: the step from all earlier generations, for
\\ G >= start, and then every generation up to start by iteration.
(induction(from) = my(names = [name | name <- Vec(stated), mapget(stated, name)[3]]);
  symbolic(-1, from);
  foreach(names, name, my(s = mapget(stated, name)); start = max(start, s[1]);
    require(agrees(term(name, G), s[2](G)), Str("the induction step fails for ", name)));
  foreach(names, name, my(s = mapget(stated, name));
    for (g = s[1], start - 1, require(agrees(term(name, g), s[2](g)), Str("the base case fails for ", name, " at ", g))));
  sideconditions());

(done(label) = sideconditions(); verified++; print("  verified: ", label));
(exactly(d) = !isseries(d) && vanishes(d));
(compare(label, from, to, left, right) = for (g = from, to, require(exactly(left(g) - right(g)), Str(label, ": the sides differ at ", g))));
\\ The sides are equal for from <= g <= to: identically from start on, and by iteration before.
(identity(label, from, to, symbolicfrom, h, left, right) = symbolic(h, max(from, symbolicfrom));
  require(exactly(left(G) - right(G)), Str(label, ": the sides are not identical"));
  compare(label, from, min(to, start - 1), left, right); done(label));
\\ The difference of the sides is a multiple of the difference a generation earlier.
(inherited(label, from, to, symbolicfrom, h, left, right) = symbolic(h, max(from + 1, symbolicfrom));
  my(d = [left(g) - right(g) | g <- [G, G - 1]]);
  require(!isseries(d[1]) && !isseries(d[2]), Str(label, ": a side is unknown"));
  d = apply(f -> my(q = fraction(f)); q[1] / gcd(q[1], q[2]), d);
  require(!#variables(fraction(d[1] / d[2])[2]), Str(label, ": the induction step fails"));
  compare(label, from, min(to, start - 1), left, right); done(label));
(termwise(label, from, to, left, right) = start = from; compare(label, from, to, left, right); done(label));
\\ A linear recurrence of order r that starts with r zeros stays zero.
(byorder(label, from, linearfrom, order, left, right) =
  assume(Str(label, ": from g = ", linearfrom, " on, the difference obeys a linear recurrence of order at most ", order));
  termwise(label, from, linearfrom + order - 1, left, right));
\\ The ratio of the leading terms is the limit; or it changes from one generation to the next.
(similar(label, from, left, right, limit) = symbolic(oo, from); my(c = limit(G));
  require(!varies(c) && exactly(lead(left(G)) / lead(right(G)) - nz(c)), Str(label, ": the ratio does not have the stated limit")); done(label));
(dissimilar(label, from, left, right) = symbolic(oo, from);
  my(L = logarithm(reduced(lead(left(G)) / lead(right(G))), 0), d = numeric(L)); sample++; d -= numeric(L); sample--;
  require(abs(real(d)) > 1e-30 || abs(exp(I*imag(d)) - 1) > 1e-30, Str(label, ": the leading terms are proportional")); done(label));
\\ At generation g the sides differ, or one of them divides by zero.
(counterexample(label, g, left, right) = start = g;
  my(d = iferr(left(g) - right(g), e, Undefined, errname(e) == "e_USER" && component(e, 1) === [Undefined]));
  require(d === Undefined || (!isseries(d) && somecoefficient(merged(fraction(d)[1]))),
    Str(label, ": this is no counterexample"));
  done(label));
(conclude(count, omitted) = require(count > 0, "there is nothing to verify"); require(verified == count, "a check is missing");
  print("Checks passed: ", count, ". Assumptions: ", assumptions, ". Claims without a certificate: ", omitted, "."); quit(0));
