\\ ---- Enclosures ----
\\ A real constant lies in an interval [low, high] with rational ends, rounded outward
\\ to a number of bits. No floating-point number is trusted.
(rounded(q) = if (q == 0, 0, my(scale = 2^(bits - exponent(q))); floor(q*scale) / scale));
(hull(list) = [rounded(vecmin(list)), -rounded(-vecmax(list))]);
(times(a, b) = hull([u*v | u <- a; v <- b]));
(inverse(a) = require(a[1]*a[2] > 0, "an enclosure is too wide"); hull([1/a[1], 1/a[2]]));
\\ By Taylor's series, whose tail is less than its last term once |q| <= 1/2.
(expbounds(q) = my(halvings = max(0, exponent(q + (q == 0)) + 3), term = [1, 1], total = term, n = 0);
  q /= 2^halvings;
  until (vecmax(abs(term)) < 2^-bits, n++; term = times(term, [q/n]); total += term);
  total = hull(total + [-1, 1] * 2^-bits);
  for (i = 1, halvings, total = times(total, total)); total);
\\ A guess, checked through the exponential.
(lnbounds(q) = localbitprec(2*bits); my(guess = rounded(bestappr(log(q), 2^bits)), slack = (1 + abs(guess)) / 2^(bits/2));
  require(expbounds(guess - slack)[2] <= q && q <= expbounds(guess + slack)[1], "an enclosure is too wide");
  hull([guess - slack, guess + slack]));
\\ The partial sums of the series for atan(1/n) lie on alternate sides of it.
(atanbounds(n) = my(partial = sum(k = 0, bits/4, (-1)^k / ((2*k + 1) * n^(2*k + 1))));
  hull([partial, partial] + [-1, 1] / n^(bits/2)));
\\ Taylor's series at one end, with Lagrange's remainder. The slope of cos is at most 1.
(cosbounds(a) = my(term = [1, 1], total = [0, 0], n = 0);
  require(abs(a[1]) < 1000, "an enclosure is too wide");
  until (vecmax(abs(term)) < 2^-bits, total += term; n += 2; term = times(term, [-a[1]^2 / (n*(n - 1))]));
  hull(total + [-1, 1] * (2^-bits + a[2] - a[1])));
(enclosed(f) = f = simplify(f); my(total = [0, 0], v);
  if (isrational(f), return([f, f]));
  if (type(f) == "t_RFRAC", return(times(enclosed(component(f, 1)), inverse(enclosed(component(f, 2))))));
  v = variable(f);
  if (!mapisdefined(enclosures, [v, bits]), mapput(~enclosures, [v, bits], enclosedsymbol(v)));
  v = mapget(enclosures, [v, bits]);
  foreach(Vec(f), c, total = times(total, v) + enclosed(c)); total);
(enclosedsymbol(v) = my([kind, of] = meaning(v), a = enclosed(of));
  if (kind == "pi", return(16*atanbounds(5) + times([-4], atanbounds(239))));
  if (kind == "cos", return(cosbounds(a)));
  if (oneof(kind, Powers), return([expbounds(a[1])[1], expbounds(a[2])[2]]));
  require(kind == "ln" && a[1] > 0, "no real enclosure"); [lnbounds(a[1])[1], lnbounds(a[2])[2]]);
\\ The sign of a constant, or 0 if no enclosure shows it.
(constantsign(f) =
  if (isrational(f), return(sign(simplify(f))));
  if (some(within(f), v -> meaning(v) === ["ln", -1]), return(0));
  foreach([64, 256, 1024], precision, local(bits = precision);
    my(a = iferr(enclosed(f), e, [0, 0], errname(e) == "e_USER"));
    if (a[1]*a[2] > 0, return(sign(a[1]))));
  0);
