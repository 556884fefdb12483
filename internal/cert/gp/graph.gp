\\ ---- Graph rules. This part is the same in every certificate that has a graph. ----
\\ A cell is L - x M, with L the Laplacian and M a diagonal of masses, after Gaussian
\\ elimination of some nodes. What is left is a matrix C of conductances and a vector w
\\ of masses, once for unit masses (k = 1) and once for the degrees (k = 2). Of the pivots p
\\ it keeps the product for k = 1 and the sums of p'/p. It also counts eliminated nodes and
\\ edges, and sums the passage times from the eliminated nodes to the others.
[Cond, Mass, Logderiv, Det, Passage, Inner, Edges] = [1..7];
(emptycell(n) = [[matrix(n, n), matrix(n, n)], [vector(n), vector(n)], [0, 0], 1, 0, 0, 0]);
(over(a, p) = if (isseries(p) && p == 0, unknown, a / p));
(around(C, v) = [u | u <- [1..#C], !(C[u, v] === 0)]);
(eliminate(c, nodes) = while (#nodes,
    my(i, v); vecmin([#around(c[Cond][1], u) | u <- nodes], &i); v = nodes[i]; nodes = nodes[^i];
    c[Mass][1][v] += 1; c[Inner] += 1;
    for (k = 1, 2, my(C = c[Cond][k], w = c[Mass][k], us = around(C, v), p = vecsum(C[v,]) - x*w[v]);
      foreach(us, u, my(share = over(C[u, v], p)); if (!(w[v] === 0), w[u] += share * w[v]);
        foreach(us, t, if (t < u, C[t, u] = C[u, t] += share * C[t, v])));
      foreach(us, u, C[u, v] = C[v, u] = 0);
      if (k == 1, c[Det] *= p; c[Passage] += over(coeff(w[v], 0) * coeff(c[Mass][2][v], 0), coeff(p, 0)));
      w[v] = 0; c[Cond][k] = C; c[Mass][k] = w; c[Logderiv][k] += over(derivative(p), p)));
  c);
\\ Adds count copies of d to c, with node i of d on node onto[i] of c.
(glue(c, d, onto, count) =
  for (k = 1, 2, for (i = 1, #onto,
    if (!(d[Mass][k][i] === 0), c[Mass][k][onto[i]] += count * d[Mass][k][i]);
    foreach(around(d[Cond][k], i), j, c[Cond][k][onto[i], onto[j]] += count * d[Cond][k][i, j])));
  foreach([Logderiv, Passage, Inner, Edges], f, c[f] += count * d[f]); c[Det] *= pw(d[Det], count); c);

\\ The items of a rule. Each adds itself to a cell.
(edge(a, b) = c -> glue(c, [[[0, 1; 1, 0], [0, 1; 1, 0]], [[0, 0], [1, 1]], [0, 0], 1, 0, 0, 1], [a, b], 1));
(copied(H, g, onto) = c -> glue(c, cell(H, g), onto, 1));
(chained(n, H, g, onto) = c -> my(d = cell(H, g), row = d);
  for (i = 2, n, row = eliminate(glue(glue(emptycell(3), row, [1, 3], 1), d, [3, 2], 1), [3])); glue(c, row, onto, 1));
\\ count copies of the items, in each of which the own nodes are new.
(repeated(count, own, items) = c -> my(n = #c[Mass][1]); glue(c, eliminate(assemble(n, items), own), [1..n], count));
(assemble(n, items) = my(c = emptycell(n)); foreach(items, item, c = item(c)); c);

\\ The entries of the cell on the terminals are sequences: [name, field, k, i, j].
(entries(t) = my(list = List([["inner", Inner], ["edges", Edges], ["det", Det], ["passage", Passage]]));
  for (k = 1, 2, my(walk = ["", "walk."][k]); listput(~list, [Str(walk, "logderiv"), Logderiv, k]);
    for (i = 1, t, listput(~list, [Str(walk, "mass", i), Mass, k, i]);
      for (j = 1, i - 1, listput(~list, [Str(walk, "conductance", j, "-", i), Cond, k, i, j]))));
  Vec(list));
(entry(c, e) = if (#e == 2, c[e[2]], #e == 3, c[e[2]][e[3]], #e == 4, c[e[2]][e[3]][e[4]], c[e[2]][e[3]][e[4], e[5]]));
(cell(H, g) = my(c = emptycell(H[2]));
  foreach(entries(H[2]), e, my(v = term(Str(H[1], ".", e[1]), g));
    if (#e == 2, c[e[2]] = v, #e == 3, c[e[2]][e[3]] = v, #e == 4, c[e[2]][e[3]][e[4]] = v,
      c[e[2]][e[3]][e[4], e[5]] = c[e[2]][e[3]][e[5], e[4]] = v));
  c);
\\ A body is g -> [number of nodes, nodes outside repeated parts, items]; the terminals come first.
(reduction(body, g, kept) = my([n, nodes, items] = body(g)); eliminate(assemble(n, items), setminus(nodes, kept)));
(graph(name, terminals, recursive, first, starts, rule) =
  foreach(entries(terminals), e,
    my(from = (body -> g -> entry(remembered([name, g], () -> reduction(body, g, [1..terminals])), e)));
    declare(Str(name, ".", e[1]), first, apply(from, starts), from(rule), recursive));
  [name, terminals, first, starts, rule]);

\\ With one node left, det(L - x M) is -x w times the product of the pivots.
(grounded(H, g, kept) = remembered([H[1], g, kept], () -> eliminate(cell(H, g), setminus([1..H[2]], kept))));
(lastmass(c, k) = c[Mass][k][1] + (k == 1));
(minor(H, g, removed) = if (#removed, grounded(H, g, removed)[Det], my(c = grounded(H, g, [1])); -x * lastmass(c, 1) * c[Det]));
\\ The sum of the nonzero eigenvalues to the power -n.
(powersum(H, g, k, n) = my(c = grounded(H, g, [1]), w = lastmass(c, k)); -coeff(c[Logderiv][k] + over(derivative(w), w), n - 1));
(nodesof(H, g) = term(Str(H[1], ".inner"), g) + H[2]);
(edgesof(H, g) = term(Str(H[1], ".edges"), g));
(treesof(H, g) = coeff(minor(H, g, [1]), 0));
(p0of(H, g) = -nodesof(H, g) * treesof(H, g));
(p1of(H, g) = nodesof(H, g) * treesof(H, g) * powersum(H, g, 1, 1));
(kirchhoffof(H, g) = nodesof(H, g) * powersum(H, g, 1, 1));
(emfptof(H, g) = 2 * edgesof(H, g) * powersum(H, g, 1, 1) / nz(nodesof(H, g) - 1));
(kemenyof(H, g) = powersum(H, g, 2, 1));
(meanpassage(c) = c[Passage] / nz(c[Inner]));
(pmfptof(H, g) = meanpassage(grounded(H, g, [1])));
\\ To node v of the statement that gives generation g.
(trapped(H, g, v) = meanpassage(if (v <= H[2], grounded(H, g, [v]),
  reduction(if (type(g) == "t_INT" && H[3] > -oo && g - H[3] < #H[4], H[4][g - H[3] + 1], H[5]), g, [v]))));
