Require Import Reals Lra Lia.
Local Open Scope R_scope.
Local Set Warnings "-non-full-mutual,-non-recursive".

(* ==== Notation ====
   Values are real numbers. The generation is a natural number, and a parameter is an
   integer (Z) or a real number. Either is read as a real number where one is needed. *)
Notation real := R (only parsing).
Coercion Z.of_nat : nat >-> Z.
Coercion IZR : Z >-> R.

(* a ^ n has a numeral for its exponent, and a ^^ e any integer. *)
Infix "^^" := powerRZ (at level 30, right associativity) : R_scope.
Definition factorial (n : Z) : R := INR (fact (Z.to_nat n)).
Fixpoint choose (a : R) (k : nat) : R :=
  match k with O => 1 | S j => choose a j * (a - j) / S j end.
Definition binomial (a : R) (k : Z) : R := if (k <? 0)%Z then 0 else choose a (Z.to_nat k).
Definition floor (a : R) : R := Int_part a.
Definition ceil (a : R) : R := - floor (- a).
Definition modulo (a b : R) : R := a - b * floor (a / b).

(* A power series is the sequence of its coefficients. *)
Record series := { coeff : nat -> R }.
Declare Scope series_scope.
Bind Scope series_scope with series.
Delimit Scope series_scope with series.

Coercion constant (c : R) : series := {| coeff k := match k with O => c | _ => 0 end |}.
Definition variable : series := {| coeff k := match k with 1%nat => 1 | _ => 0 end |}.
Definition series_add (a b : series) : series := {| coeff k := coeff a k + coeff b k |}.
Definition series_sub (a b : series) : series := {| coeff k := coeff a k - coeff b k |}.
Definition series_neg (a : series) : series := {| coeff k := - coeff a k |}.
(* a(i) b(j) + a(i+1) b(j-1) + ... + a(i+j) b(0) *)
Fixpoint convolution (a b : series) (i j : nat) : R :=
  coeff a i * coeff b j + match j with O => 0 | S j => convolution a b (S i) j end.
Definition series_mul (a b : series) : series := {| coeff k := convolution a b 0 k |}.
Fixpoint series_pow (a : series) (n : nat) : series :=
  match n with O => 1 | S n => series_mul a (series_pow a n) end.
Definition derivative (a : series) : series := {| coeff k := S k * coeff a (S k) |}.
(* a / x^n, if the first n coefficients of a are zero. *)
Definition lowered (a : series) (n : nat) : series := {| coeff k := coeff a (n + k) |}.

(* If a(0) is not zero, then a = a(0) (1 + u), and the binomial series gives the powers of 1 + u. *)
Definition relative (a : series) : series :=
  {| coeff k := match k with O => 0 | _ => coeff a k / coeff a 0 end |}.
Fixpoint binomial_sum (e : R) (u : series) (k j : nat) : R :=
  choose e j * coeff (series_pow u j) k + match j with O => 0 | S j => binomial_sum e u k j end.
Definition series_power (a : series) (e : Z) : series :=
  {| coeff k := coeff a 0 ^^ e * binomial_sum e (relative a) k k |}.
Definition series_sqrt (a : series) : series :=
  {| coeff k := sqrt (coeff a 0) * binomial_sum (1 / 2) (relative a) k k |}.
Definition series_div (a b : series) : series := series_mul a (series_power b (-1)).

Infix "+" := series_add : series_scope.
Infix "-" := series_sub : series_scope.
Notation "- a" := (series_neg a) : series_scope.
Infix "*" := series_mul : series_scope.
Infix "/" := series_div : series_scope.
Infix "^" := series_pow : series_scope.
Infix "^^" := series_power : series_scope.
