\\ ---- Growth ----
\\ The term of f that dominates for large G.
(lead(f) = need(!isseries(f), "a side has no closed form"); my(q = fraction(f));
  if (vanishes(f), 0, dominant(merged(q[1])) / dominant(merged(q[2]))));
(dominant(f) = my([p, d] = fraction(f), vs = [v | v <- variables(p), varies(v)], ts, top);
  ts = [[t[1], factorback(vs, t[2])] | t <- monomials(p, vs)]; require(#ts, "a side is zero");
  if (varies(d), return(dominant(p) / dominant(d)));
  top = ts[1]; foreach(ts[^1], t, if (negligible(top[2]/t[2]), top = t));
  foreach(ts, t, if (t[2] != top[2] && !negligible(t[2]/top[2]),
    if (!halved && oneof(symbol("ln", -1), within(t[2]/top[2])), error("period", 2));
    assume(Str("tends to 0: ", shown(t[2]/top[2])))));
  nz(top[1]) * top[2] / d);
\\ The part of a single term that varies.
(growing(t) = my([p, d] = fraction(t));
  vecprod([v^(poldegree(p, v) - poldegree(d, v)) | v <- variables(t), varies(v)]));
\\ Does a product of powers of variables tend to 0? Write it as G^k ln(G)^j exp(L).
(negligible(m) = my(lnG = symbol("ln", G), k = valuation(m, G), j = valuation(m, lnG), rest = simplify(m / G^k / lnG^j), L, b);
  if (#among(rest, Powers) != #variables(rest), return(0));
  L = logarithm(rest);
  if (!varies(L/G), b = reduced(exponential(simplify(-2*L/G)) - 1);
    return(if (vanishes(b), k < 0 || (k == 0 && j < 0), positive(b))));
  if (!eventually(() -> reallogs(L)), return(0));
  L += k*lnG; if (L == 0, return(j < 0));
  L = lead(L); my(size = growing(L));
  \\ A power of ln(G) can outweigh only what grows more slowly than a power of G.
  sgn(-L/size) > 0 && negligible(1/size) && (j <= 0 || size == lnG || negligible(lnG/size)));
\\ The leading term of a logarithm, which the constant factor of its argument must not decide.
(leadln(f) = my(L = lead(lnof(f))); require(!varies(L) || negligible(1/growing(L)), "a logarithm tends to 0"); L);
\\ The ratio of the leading terms of two sides.
(leadingratio(left, right) = require(!exactly(left) && !exactly(right), "a side is zero"); reduced(lead(left) / lead(right)));
\\ A check of leading terms is no evidence if it had to assume which terms lead.
(bygrowth(holds, what) = need(holds || #assumed == #premises, "it is not known which term leads"); require(holds, what));
