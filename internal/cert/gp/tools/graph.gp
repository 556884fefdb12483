\\ ---- Graph rules ----
\\ A cell is L - x M, with L the Laplacian and M a diagonal of masses, after Gaussian
\\ elimination of some nodes. What is left is a matrix of conductances and a vector of
\\ masses. The masses are 1 in the Spectrum and the degrees in the Walk. Of the pivots p a cell
\\ keeps the product, and the sum of -p'/p. In the Walk, a load of 1 on each node moves as the
\\ masses do, which gives the sum of the solution of (L - x M) u = M 1. A cell of Totals only counts.
[Spectrum, Walk, Totals] = [1..3];
[Conductance, Mass, Load, Trace, Det, Passage, Inner, Edges, Weight] = [1..9];
(emptycell(n) = [matrix(n, n), vector(n), vector(n), 0, 1, 0, 0, 0, 0]);
\\ No pivot of a connected graph is zero. That is checked wherever the pivot has a formula.
(over(a, p) = if (isunknown(p), unknown, a / if (isseries(x) && !involves(if (isseries(p), pollead(p), p), Terms), nz(p), p)));
(around(C, v) = [u | u <- [1..#C], !(C[u, v] === 0)]);
(eliminate(c, nodes) = if (kind == Totals, c[Inner] += #nodes; return(c));
  while (#nodes, my(C = c[Conductance], i, v, us, w, l, p);
    vecmin([#around(C, u) | u <- nodes], &i); v = nodes[i]; nodes = nodes[^i];
    us = around(C, v); w = c[Mass][v] + (kind == Spectrum); l = c[Load][v] + 1; p = vecsum(C[v,]) - x*w;
    c[Trace] -= over(derivative(p), p);
    if (kind == Spectrum, c[Det] *= p, c[Passage] += over(l*w, p));
    foreach(us, u, my(share = over(C[u, v], p));
      if (!(w === 0), c[Mass][u] += share*w); if (kind == Walk, c[Load][u] += share*l);
      foreach(us, t, if (t < u, C[t, u] = C[u, t] += share * C[t, v])));
    foreach(us, u, C[u, v] = C[v, u] = 0);
    c[Conductance] = C; c[Mass][v] = c[Load][v] = 0);
  c);
(raised(d, count) = if (isunknown(d), unknown, d === 1, 1, pw(d, count)));
\\ Adds count copies of d to c, with node i of d on node onto[i] of c.
(glue(c, d, onto, count) =
  for (i = 1, #onto,
    foreach([Mass, Load], f, if (!(d[f][i] === 0), c[f][onto[i]] += count * d[f][i]));
    foreach(around(d[Conductance], i), j, c[Conductance][onto[i], onto[j]] += count * d[Conductance][i, j]));
  foreach([Trace, Passage, Inner, Edges, Weight], f, c[f] += count * d[f]); c[Det] *= raised(d[Det], count); c);
\\ The cell of H with all weights multiplied by r. For unit masses, r L - x I = r (L - (x/r) I).
(weighed(H, g, r) = my(d = cell(H, g), slowed = f -> if (f === 0 || f === 1, f, dilated(f, 1/r)));
  if (r === 1, return(d));
  bepositive(r);
  if (kind == Spectrum,
    foreach([Conductance, Mass], f, d[f] = apply(slowed, d[f])); d[Trace] = slowed(d[Trace]) / r;
    my(n = total(H, g, Inner)); d[Det] = if (isunknown(d[Det]) || isseries(n), unknown, slowed(d[Det]) * pw(r, n)),
    d[Mass] *= r);
  d[Conductance] *= r; d[Weight] *= r; d);

\\ The items of a rule. Each adds itself to a cell.
(edge(a, b, r = 1) = c -> my(d = emptycell(2)); bepositive(r);
  if (kind == Totals, d[Edges] = 1; d[Weight] = r, d[Conductance] = [0, r; r, 0]);
  if (kind == Walk, d[Mass] = [r, r]);
  glue(c, d, [a, b], 1));
(copied(H, g, onto, r = 1) = c -> glue(c, weighed(H, g, r), onto, 1));
(chained(n, H, g, onto, r = 1) = c -> my(d = weighed(H, g, r), row = d);
  for (i = 2, n, row = eliminate(glue(glue(emptycell(3), row, [1, 3], 1), d, [3, 2], 1), [3])); glue(c, row, onto, 1));
\\ count copies of the items, in each of which the own nodes are new.
(repeated(count, own, items) = c -> my(n = #c[Mass]); benatural(count);
  glue(c, eliminate(assemble(n, items), own), [1..n], count));
(assemble(n, items) = my(c = emptycell(n)); foreach(items, item, c = item(c)); c);

\\ A body is g -> [names of the nodes, those outside repeated parts, items]; the terminals come first.
[Name, Terminals, First, Starts, Rule, Weighted] = [1..6];
(graph(name, terminals, weighted, first, starts, rule) =
  for (k = Spectrum, Totals, mapput(~entries, [name, k], [])); [name, terminals, first, starts, rule, weighted]);
(reduction(body, g, kept) = my([names, nodes, items] = body(g)); eliminate(assemble(#names, items), setminus(nodes, Set(kept))));
(fetch(c, field, place) = if (#place == 0, c[field], #place == 1, c[field][place[1]], c[field][place[1], place[2]]));
(store(c, field, place, v) =
  if (#place == 0, c[field] = v, #place == 1, c[field][place[1]] = v, c[field][place[1], place[2]] = c[field][place[2], place[1]] = v); c);
\\ The entries of the cell on the terminals are sequences. One sequence stands for several
\\ places if they are equal, and a place without one is empty. Each generation checks both.
(entry(name, H, recursive, k, field, places) =
  mapput(~entries, [H[Name], k], concat(mapget(entries, [H[Name], k]), [[name, field, places]])); entrynames = concat(entrynames, [name]);
  my(from = body -> g -> my(c = generation(H, k, body, g), v = fetch(c, field, places[1]));
    foreach(places[^1], place, my(d = tidy(v - fetch(c, field, place)));
      require(if (isseries(d), d == 0, vanishes(d)), Str("the places of ", name, " are not equal")); if (isseries(d), v += d));
    v);
  declare(name, H[First], apply(from, H[Starts]), from(H[Rule]), recursive));
(generation(H, k, body, g) = remembered([H[Name], k, g], () -> local(kind = k);
  my(n = H[Terminals], c = reduction(body, g, [1..n]), rest = c);
  foreach(mapget(entries, [H[Name], k]), e, foreach(e[3], place, rest = store(rest, e[2], place, e[2] == Det)));
  rest[Det] -= 1;
  require(every(concat([concat(Vec(rest[Conductance]))~, rest[Mass], rest[Load], rest[Trace..Weight]]), v -> !isseries(v) && vanishes(v)),
    Str("a place of ", H[Name], " has no sequence"));
  c));
\\ Fractions reduce far faster if the conductances get their indeterminates last.
(cell(H, g) = my(c = emptycell(H[Terminals]));
  foreach(vecsort(mapget(entries, [H[Name], kind]), 2, 4), e,
    foreach(e[3], place, c = store(c, e[2], place, term(e[1], g))));
  c);

\\ [cell, places] with only the given nodes left: terminals by number, and other nodes by name.
(keeping(H, g, k, nodes) = remembered([H[Name], k, g, nodes], () -> local(kind = k);
  if (every(nodes, v -> type(v) == "t_INT"), return([eliminate(cell(H, g), setminus([1..H[Terminals]], Set(nodes))), nodes]));
  my(body = H[Rule], names, kept); g = simplify(g);
  if (#H[Starts], if (type(g) != "t_INT", atleast(g, H[First] + #H[Starts]), g - H[First] < #H[Starts], body = H[Starts][g - H[First] + 1]));
  names = body(g)[1]; kept = [if (type(v) == "t_INT", v, select(name -> name == v, names, 1)[1]) | v <- nodes];
  [reduction(body, g, kept), kept]));
(grounded(H, g, k) = keeping(H, g, k, [1])[1]);
(total(H, g, field) = local(kind = Totals); cell(H, g)[field]);
(nodesof(H, g) = total(H, g, Inner) + H[Terminals]);
(edgesof(H, g) = total(H, g, Edges));
\\ The sum of all masses. Without weights, the degrees sum to twice the edges.
(volume(H, g, k) = if (k == Spectrum, nodesof(H, g), 2 * total(H, g, if (H[Weighted], Weight, Edges))));

\\ With one node left, of mass w, det(L - x M) is -x w times the product of the pivots.
(charpolyof(H, g, removed) = if (#removed, return(keeping(H, g, Spectrum, removed)[1][Det]));
  my(c = grounded(H, g, Spectrum)); -x * (c[Mass][1] + 1) * c[Det]);
(treesof(H, g) = coeff(grounded(H, g, Spectrum)[Det], 0));
(zetaof(H, g, n) = my(c = grounded(H, g, Spectrum), w = c[Mass][1] + 1); coeff(c[Trace] - over(derivative(w), w), n - 1));
\\ With K the inverse of L less one node, R(i,j) = K(i,i) + K(j,j) - 2 K(i,j). So a sum of
\\ resistances times masses needs only the trace of K M, and the sum of the entries of M K M.
(pairs(H, g, k) = my(c = grounded(H, g, k)); volume(H, g, k) * coeff(c[Trace], 0) - coeff(c[Mass][1], 1));
(kirchhoffof(H, g) = pairs(H, g, Spectrum));
(kirchhoff_mulof(H, g) = pairs(H, g, Walk));
(kirchhoff_addof(H, g) = my(unit = grounded(H, g, Spectrum), walk = grounded(H, g, Walk));
  nodesof(H, g) * coeff(walk[Trace], 0) + volume(H, g, Walk) * coeff(unit[Trace], 0) - 2*coeff(walk[Passage], 0));
(p0of(H, g) = -nodesof(H, g) * treesof(H, g));
(p1of(H, g) = treesof(H, g) * kirchhoffof(H, g));
(emfptof(H, g) = volume(H, g, Walk) * kirchhoffof(H, g) / nz(nodesof(H, g) * (nodesof(H, g) - 1)));
(kemenyof(H, g) = if (exactly(volume(H, g, Walk)), 0, pairs(H, g, Walk) / nz(volume(H, g, Walk))));
(resistanceof(H, g, ends) = my([c, v] = keeping(H, g, Spectrum, ends)); over(1, coeff(c[Conductance][v[1], v[2]], 0)));
\\ The coefficient of x^(j-1) in u is the mean of T (T+1) ... (T+j-1) / j!, for the passage time T.
(moment(u, n) = sum(j = 1, n, (-1)^(n - j) * j! * stirling(n, j, 2) * coeff(u, j - 1)));
(mfptof(H, g, ends, n) = my([c, v] = keeping(H, g, Walk, ends), w = c[Mass][v[1]]);
  moment(over(w, c[Conductance][v[1], v[2]] - x*w), n));
(pmfptof(H, g, traps, n) = moment(keeping(H, g, Walk, traps)[1][Passage], n) / nz(nodesof(H, g) - #traps));
