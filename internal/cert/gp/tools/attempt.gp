\\ ---- Failing and giving up ----
\\ A check fails where something is shown to be wrong, and that ends the script. It gives up where
\\ these tools know too little, or time runs out: then its claim is not verified.
patience = if (getenv("EXACT_GP_SECONDS"), eval(getenv("EXACT_GP_SECONDS")), 600); \\ for the whole script
halted = ""; \\ why nothing more can be proved in this section
damaged = 0; \\ whether a computation was cut short, which may leave its tables in any state
Glimpse = 8; \\ generations that are searched for a fault, where a check has given up
blurred = 0; \\ whether an operation of this check had no known result
(isundefined(e) = errname(e) == "e_USER" && component(e, 1) === [Undefined]);
\\ The algebra looks at the clock as it goes. An alarm, which not every system has and which
\\ PARI does not always survive, is the last resort for a single long operation.
deadline = oo;
\\ A step may take half of the time that is left, so that a slow one leaves some for the rest.
(starttimer() = my(share = max(0, 1000*patience - getabstime()) / 2);
  deadline = getabstime() + share; iferr(alarm(1 + ceil(share/500)), e, ));
(stoptimer() = deadline = oo; iferr(alarm(0), e, ));
(intime() = if (getabstime() >= deadline, error("late")));

\\ Returns "" if the check comes to its end, and otherwise what stopped it.
(hindrance(check) = starttimer(); blurred = 0;
  my(why = iferr(check(); "", e, obstacle(e), obstacle(e) != ""));
  stoptimer(); now = G; start = -oo; why);
(obstacle(e) =
  if (errname(e) == "e_ALARM" || (errname(e) == "e_USER" && component(e, 1) === ["late"]),
        damaged = 1; halted = Str("it takes too long (EXACT_GP_SECONDS allows the script ", patience, " s)"),
      oneof(errname(e), ["e_STACK", "e_MEM", "e_OVERFLOW"]), damaged = 1; halted = "it takes too much memory",
      errname(e) == "e_USER" && component(e, 1)[1] === "given up", component(e, 1)[2], ""));
\\ A case may except every value of a parameter. Then there is nothing to prove, and no witness.
(isvacuous() = some(freeof(region()), i -> isempty(span(lowest[i]))));
\\ Giving up must not hide a plain fault, so then the first generations are tried.
(attempt(check, glimpse) = if (isvacuous(), return("")); my(why = if (halted != "", halted, hindrance(check)));
  if (why != "" && !damaged, afresh(); iferr(hindrance(glimpse), e, print("  ", why); error(e))); why);

\\ d has to be zero. It is certainly not if no relation can hold among its indeterminates.
(bezero(d, otherwise) = if (!exactly(d), doubt(d, otherwise)));
(doubt(d, what) = require(!evident(d), what); giveup(Str(what, ", as far as these tools can tell")));
\\ Series that agree to too low an order are a fault of the proof, unless an operation has lost the rest.
(evident(d) = d = tidy(d); if (isseries(d), return(if (d == 0, !blurred, some(Vec(d), evident))));
  !vanishes(d) && (every(within(d), independent) || (!varies(d) && nonzero(d))));
(independent(v) = my([kind, of] = meaning(v));
  oneof(kind, ["plain", "power"]) || (kind == "ln" && !involves(of, concat(Powers, Functions)) && of != -1 &&
    (!isrational(of) || of < 10^50)));
