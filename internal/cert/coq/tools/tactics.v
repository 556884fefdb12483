(* ==== Tools for the proofs ====
   Nothing from here to "The models" needs to be read: Coq checks it.

   A proof is a list of facts t == v, where v is a rational function of a few atoms such
   as m and 2 ^^ g. Each follows by putting earlier facts into t, and the field tactic. *)
Notation "a == b" := (@eq R a b) (at level 70, only parsing).

Lemma add_eq a b c d : a == c -> b == d -> a + b == c + d. Proof. congruence. Qed.
Lemma sub_eq a b c d : a == c -> b == d -> a - b == c - d. Proof. congruence. Qed.
Lemma mul_eq a b c d : a == c -> b == d -> a * b == c * d. Proof. congruence. Qed.
Lemma div_eq a b c d : a == c -> b == d -> a / b == c / d. Proof. congruence. Qed.
Lemma neg_eq a c : a == c -> - a == - c. Proof. congruence. Qed.
Lemma inv_eq a c : a == c -> / a == / c. Proof. congruence. Qed.
Lemma pow_eq a c n : a == c -> a ^ n == c ^ n. Proof. congruence. Qed.
Lemma both_eq a b c d : a == c -> b == d -> c == d -> a == b. Proof. congruence. Qed.
Lemma coeff_eq a b k v : a = b -> coeff b k == v -> coeff a k == v. Proof. congruence. Qed.
Lemma successor (n : nat) : S n == n + 1. Proof. rewrite Nat2Z.inj_succ. apply succ_IZR. Qed.
Lemma multiple (p n : nat) : (p * n)%nat == p * n. Proof. rewrite Nat2Z.inj_mul. apply mult_IZR. Qed.
Lemma residue g p : (0 < p)%nat -> exists q r, (r < p)%nat /\ g = (r + p * q)%nat.
Proof. intros. exists (g / p)%nat, (g mod p)%nat. pose proof (Nat.div_mod g p). pose proof (Nat.mod_upper_bound g p). lia. Qed.
Lemma by_value (P : R -> Prop) a v : a == v -> P v -> P a. Proof. congruence. Qed.

Ltac is_ground_integer e := assert_fails (idtac; match e with context [?v] => is_var v end).

(* Solves t == ?v, with what is known about the parts of t put in. *)
Ltac put_in :=
  lazymatch goal with |- ?t == ?v =>
    let it_is u := change (u == v); put_in in
    let by_rule H := refine (eq_trans H _); put_in in
    lazymatch goal with
    | H : t == _ |- _ => exact H
    | _ => lazymatch t with
      | _ + _ => simple eapply add_eq; put_in
      | _ - _ => simple eapply sub_eq; put_in
      | _ * _ => simple eapply mul_eq; put_in
      | _ / _ => simple eapply div_eq; put_in
      | - _ => simple eapply neg_eq; put_in
      | / _ => simple eapply inv_eq; put_in
      | _ ^ _ => simple eapply pow_eq; put_in
      | _ ^^ 0 => it_is 1
      | ?a ^^ Zpos ?p => let n := eval cbv in (Pos.to_nat p) in it_is (a ^ n)
      | ?a ^^ Zneg ?p => let n := eval cbv in (Pos.to_nat p) in it_is (/ a ^ n)
      | 1 ^^ ?e => exact (powerRZ_R1 e)
      | ?a ^^ ?e => tryif is_ground_integer e then (let n := eval cbv in e in it_is (a ^^ n)) else exact (eq_refl t)
      | IZR (?a + ?b) => by_rule (plus_IZR a b)
      | IZR (?a - ?b) => by_rule (minus_IZR a b)
      | IZR (?a * ?b) => by_rule (mult_IZR a b)
      | IZR (- ?a) => by_rule (opp_IZR a)
      | IZR (Z.of_nat ?n) =>
        let numeral := isnatcst n in
        lazymatch constr:((numeral, n)) with
        | (true, _) => let z := eval cbv in (Z.of_nat n) in exact (eq_refl (IZR z))
        | (_, S ?m) => by_rule (successor m)
        | (_, (?p * ?m)%nat) => by_rule (multiple p m)
        | _ => exact (eq_refl t)
        end
      | choose _ O => it_is 1
      | choose ?a (S ?j) => it_is (choose a j * (a - j) / S j)
      | convolution ?a ?b ?i O => it_is (coeff a i * coeff b 0 + 0)
      | convolution ?a ?b ?i (S ?j) => it_is (coeff a i * coeff b (S j) + convolution a b (S i) j)
      | binomial_sum ?e ?u ?k O => it_is (choose e 0 * coeff (u ^ 0) k + 0)
      | binomial_sum ?e ?u ?k (S ?j) => it_is (choose e (S j) * coeff (u ^ S j) k + binomial_sum e u k j)
      | coeff (constant ?c) O => it_is c
      | coeff (constant _) _ => it_is 0
      | coeff variable 1 => it_is 1
      | coeff variable _ => it_is 0
      | coeff (?a + ?b) ?k => it_is (coeff a k + coeff b k)
      | coeff (?a - ?b) ?k => it_is (coeff a k - coeff b k)
      | coeff (- ?a) ?k => it_is (- coeff a k)
      | coeff (?a * ?b) ?k => it_is (convolution a b 0 k)
      | coeff (?a / ?b) ?k => it_is (convolution a (b ^^ (-1)) 0 k)
      | coeff (_ ^ O) ?k => it_is (coeff 1 k)
      | coeff (?a ^ S ?n) ?k => it_is (convolution a (a ^ n) 0 k)
      | coeff (derivative ?a) ?k => it_is (S k * coeff a (S k))
      | coeff (lowered ?a ?n) ?k => let j := eval cbv in (n + k)%nat in it_is (coeff a j)
      | coeff (relative _) O => it_is 0
      | coeff (relative ?a) ?k => it_is (coeff a k / coeff a 0)
      | _ => exact (eq_refl t)
      end
    end
  end.

(* ---- Signs ---- *)
Lemma neg_nonzero a : a <> 0 -> - a <> 0. Proof. lra. Qed.
Lemma div_nonzero a b : a <> 0 -> b <> 0 -> a / b <> 0.
Proof. intros. apply Rmult_integral_contrapositive_currified; auto using Rinv_neq_0_compat. Qed.
Lemma div_nonnegative a b : 0 <= a -> 0 < b -> 0 <= a / b.
Proof. intros. apply Rmult_le_pos; auto using Rlt_le, Rinv_0_lt_compat. Qed.
Lemma positive_nonzero a : 0 < a -> a <> 0. Proof. lra. Qed.
Lemma factor_nonzero a b : a * b <> 0 -> a <> 0. Proof. intros H E. apply H. rewrite E. ring. Qed.
Lemma natural_nonnegative (n : nat) : 0 <= n. Proof. apply IZR_le. lia. Qed.

Ltac assumed := lazymatch goal with |- ?P => lazymatch goal with H : P |- _ => exact H end end.
(* For products of factors that are known not to be zero. *)
Ltac nonzero :=
  lazymatch goal with
  | |- _ /\ _ => split; nonzero
  | |- True => exact I
  | |- ?t <> 0 => first [ assumed | lazymatch t with
    | _ * _ => apply Rmult_integral_contrapositive_currified; nonzero
    | _ / _ => apply div_nonzero; nonzero
    | - _ => apply neg_nonzero; nonzero
    | _ ^ _ => apply pow_nonzero; nonzero
    | IZR _ => apply not_0_IZR; discriminate
    end | match goal with H : ?u <> 0 |- _ => replace t with u by ring; exact H end ]
  end.
(* For sums and products of parts whose signs are known. The last term of a sum is the positive one. *)
Ltac positive :=
  first [ assumed | lazymatch goal with
  | |- 0 < _ + _ => apply Rplus_le_lt_0_compat; positive
  | |- 0 < _ * _ => apply Rmult_lt_0_compat; positive
  | |- 0 < _ / _ => apply Rdiv_lt_0_compat; positive
  | |- 0 < _ ^ _ => apply pow_lt; positive
  | |- 0 < IZR _ => apply IZR_lt; reflexivity
  | H : 0 < ?t |- 0 <= ?t => exact (Rlt_le _ _ H)
  | |- 0 <= _ + _ => apply Rplus_le_le_0_compat; positive
  | |- 0 <= _ * _ => apply Rmult_le_pos; positive
  | |- 0 <= _ / _ => apply div_nonnegative; positive
  | |- 0 <= _ ^ 2 => apply pow2_ge_0
  | |- 0 <= _ ^ _ => apply pow_le; positive
  | |- 0 <= IZR (Z.of_nat _) => apply natural_nonnegative
  | |- 0 <= IZR _ => apply IZR_le; discriminate
  end ].

(* An identity of rational functions, given the squares of up to four atoms. *)
Inductive square (s v : R) : Prop := square_is : s * s == v -> square s v.
Ltac with_squares :=
  lazymatch goal with
  | A : square _ _, B : square _ _, C : square _ _, D : square _ _ |- _ =>
    destruct A as [A], B as [B], C as [C], D as [D]; field [A B C D]
  | A : square _ _, B : square _ _, C : square _ _ |- _ => destruct A as [A], B as [B], C as [C]; field [A B C]
  | A : square _ _, B : square _ _ |- _ => destruct A as [A], B as [B]; field [A B]
  | A : square _ _ |- _ => destruct A as [A]; field [A]
  | |- _ => field
  end; nonzero.
Ltac algebra := lazymatch goal with |- ?a == ?b => tryif constr_eq a b then reflexivity else with_squares end.
Ltac calculate := eapply eq_trans; [ put_in | algebra ].
Ltac equal := eapply both_eq; [ put_in | put_in | algebra ].
Ltac indices := cbv beta iota zeta; cbn [Nat.sub]; rewrite ?Nat.sub_0_r, ?Nat.add_succ_r, ?Nat.add_0_r.
Ltac integers := repeat match goal with H : @eq R _ _ |- _ => clear H end; solve [ lia | nia ].

(* Proves a statement, or a condition of a lemma, from the facts. *)
Ltac finish :=
  lazymatch goal with
  | |- _ /\ _ => split; finish
  | |- _ \/ _ => first [ left; finish | right; integers ]
  | |- True => exact I
  | |- _ == _ => first [ assumed | equal ]
  | |- _ <> 0 => first [ assumed | eapply (by_value (fun v => v <> 0)); [ put_in | cbv beta; nonzero ] ]
  | |- 0 < _ => first [ assumed | eapply (by_value (Rlt 0)); [ put_in | positive ] ]
  | |- 0 <= _ => first [ assumed | eapply (by_value (Rle 0)); [ put_in | positive ] ]
  | |- _ => first [ assumed | integers ]
  end.
(* Proves that t has a sign, or is not zero, as w has or is. *)
Ltac same w :=
  lazymatch goal with
  | |- _ <> 0 => apply (by_value (fun v => v <> 0) _ w); [ equal | nonzero ]
  | |- ?sign 0 _ => apply (by_value (sign 0) _ w); [ equal | positive ]
  end.
(* Proves t == v from an equation t == u, or from one for the series of which t is a coefficient. *)
Ltac follow H :=
  lazymatch type of H with
  | _ == _ => refine (eq_trans H _); indices; calculate
  | @eq series _ _ => apply (coeff_eq _ _ _ _ H); indices; calculate
  | @eq Prop _ _ => rewrite H; indices; finish
  | _ => exact H
  end.
(* Meets the conditions of a lemma, and hands its part n on. *)
Ltac draw H n use :=
  lazymatch type of H with
  | ?A -> _ => let a := fresh in
    assert (a : A) by first [ assumed | lazymatch A with (_ <= _)%nat => solve [ repeat apply le_n_S; apply Nat.le_0_l ] end
                            | lazymatch A with (_ < _)%nat => solve [ repeat (apply le_n || apply le_S) ] end | finish ];
    draw (H a) n use
  | _ /\ _ => lazymatch n with O => draw (proj1 H) n use | S ?m => draw (proj2 H) m use end
  | _ => use H
  end.
Ltac use H := draw H O follow.
Ltac recall H n := draw H n follow.
Ltac restate H n := draw H n ltac:(fun E => generalize E; indices; exact (fun e => e)).
Ltac holds := intros; indices; finish.
Ltac vacuous := intros; exfalso; solve [ lia | lra ].
Ltac arithmetic := solve [ lia | lra ].
(* The generation is p times another, plus r. *)
Ltac by_residue g p r :=
  let q := fresh in
  destruct (residue g p) as (q & r & ? & ->); [ lia | rename q into g ].
(* Puts the conclusion of a claim, at a point of its range, before the goal. *)
Ltac at_point H :=
  lazymatch type of H with
  | ?A -> _ => let a := fresh in assert (a : A) by arithmetic; at_point (H a)
  | _ => generalize H; indices
  end.
Ltac expand :=
  lazymatch goal with
  | |- coeff (?a ^^ ?e) ?k == ?v => change (coeff a 0 ^^ e * binomial_sum e (relative a) k k == v)
  | |- coeff (series_sqrt ?a) ?k == ?v => change (sqrt (coeff a 0) * binomial_sum (1 / 2) (relative a) k k == v)
  end; calculate.
(* From a goal A0 /\ A1 /\ ... -> False to An -> False. *)
Ltac pick n :=
  let H := fresh in
  lazymatch goal with
  | |- _ /\ _ -> _ => lazymatch n with O => intros [H _]; revert H | S ?m => intros [_ H]; revert H; pick m end
  | |- _ => idtac
  end.

(* ---- Powers ---- *)
Lemma power_base a b e : a == b -> a ^^ e == b ^^ e. Proof. congruence. Qed.
Lemma power_exponent a e f : e = f -> a ^^ e == a ^^ f. Proof. congruence. Qed.
Lemma power_natural a e : (0 <= e)%Z -> a ^^ e == a ^ Z.to_nat e.
Proof. intros. now rewrite pow_powerRZ, Z2Nat.id. Qed.
Lemma power_power a e f : (a ^^ e) ^^ f == a ^^ (e * f).
Proof.
  assert (N : forall e (n : nat), (a ^^ e) ^ n == a ^^ (e * n)).
  { assert (P : forall m n : nat, (a ^^ m) ^ n == a ^^ (m * n)).
    { intros. now rewrite <- Nat2Z.inj_mul, <- !pow_powerRZ, pow_mult. }
    intros z n. destruct (Z_le_gt_dec 0 z).
    - replace z with (Z.of_nat (Z.to_nat z)) by lia. apply P.
    - replace z with (- Z.to_nat (- z))%Z by lia. now rewrite Z.mul_opp_l, !powerRZ_neg', pow_inv, P. }
  destruct (Z_le_gt_dec 0 f).
  - rewrite (power_natural _ f), N, Z2Nat.id; easy.
  - replace f with (- Z.to_nat (- f))%Z by lia. now rewrite Z.mul_opp_r, !powerRZ_neg', <- pow_powerRZ, N.
Qed.
Lemma power_product a b n c e : a == b ^^ n * c -> a ^^ e == (b ^^ e) ^^ n * c ^^ e.
Proof. intros ->. now rewrite powerRZ_mult, !power_power, Z.mul_comm. Qed.
Lemma power_sum a e f n r : e = (f * n + r)%Z -> a <> 0 \/ (0 <= f /\ 0 <= n /\ 0 <= r)%Z -> a ^^ e == (a ^^ f) ^^ n * a ^^ r.
Proof.
  intros -> [H | H]; rewrite power_power.
  - now apply powerRZ_add.
  - rewrite !power_natural, Z2Nat.inj_add by nia. apply pow_add.
Qed.
Lemma power_one e : 1 ^^ e == 1. Proof. apply powerRZ_R1. Qed.
Lemma power_zero e : (0 < e)%Z -> 0 ^^ e == 0.
Proof. intros. rewrite power_natural by lia. apply pow_i. lia. Qed.
Lemma power_sign e : square ((-1) ^^ e) 1.
Proof. split. rewrite <- powerRZ_mult. replace (-1 * -1) with 1 by ring. apply power_one. Qed.
Lemma sign_above e : 0 <= (-1) ^^ e - -1. Proof. destruct (power_sign e). nra. Qed.
Lemma sign_below e : 0 <= 1 - (-1) ^^ e. Proof. destruct (power_sign e). nra. Qed.
Lemma power_nonzero a e : a <> 0 -> a ^^ e <> 0. Proof. apply powerRZ_NOR. Qed.
Lemma power_positive a e : 0 < a -> 0 < a ^^ e. Proof. apply powerRZ_lt. Qed.
Lemma power_monotone a b e : 0 <= a -> 0 <= b - a -> (0 <= e)%Z -> 0 <= b ^^ e - a ^^ e.
Proof. intros. rewrite !power_natural by easy. pose proof (pow_incr a b (Z.to_nat e)). lra. Qed.
Lemma power_above a e : 0 <= a - 1 -> (0 <= e)%Z -> 0 <= a ^^ e - 1.
Proof. intros. rewrite <- (power_one e) at 1. apply power_monotone; easy || lra. Qed.
Lemma power_below a e : 0 < a -> 0 <= 1 - a -> (0 <= e)%Z -> 0 <= 1 - a ^^ e.
Proof. intros. rewrite <- (power_one e) at 1. apply power_monotone; easy || lra. Qed.

(* ---- Roots, factorials and the like ---- *)
Lemma root_is a v : 0 <= v -> a == v * v -> sqrt a == v. Proof. intros H ->. now apply sqrt_square. Qed.
Lemma root_square a : 0 <= a -> square (sqrt a) a. Proof. split. now apply sqrt_sqrt. Qed.
Lemma root_positive a : 0 < a -> 0 < sqrt a. Proof. apply sqrt_lt_R0. Qed.
Lemma root_nonnegative a : 0 <= sqrt a. Proof. apply sqrt_pos. Qed.
Lemma root_above a v : 0 <= a - v * v -> 0 <= sqrt a - v.
Proof. intros. pose proof (sqrt_pos a). assert (sqrt a * sqrt a == a) by (apply sqrt_sqrt; nra). nra. Qed.
Lemma root_below a v : 0 <= a -> 0 <= v -> 0 <= v * v - a -> 0 <= v - sqrt a.
Proof. intros. pose proof (sqrt_pos a). assert (sqrt a * sqrt a == a) by now apply sqrt_sqrt. nra. Qed.
Lemma factorial_zero e : e = 0%Z -> factorial e == 1. Proof. now intros ->. Qed.
Lemma factorial_same e f : e = f -> factorial e == factorial f. Proof. congruence. Qed.
Lemma factorial_step e f : e = (f + 1)%Z -> (0 <= f)%Z -> factorial e == (f + 1) * factorial f.
Proof.
  intros -> H. unfold factorial. replace (Z.to_nat (f + 1)) with (S (Z.to_nat f)) by lia.
  now rewrite fact_simpl, mult_INR, S_INR, (INR_IZR_INZ (Z.to_nat f)), Z2Nat.id.
Qed.
Lemma factorial_positive e : 0 < factorial e. Proof. apply INR_fact_lt_0. Qed.
Lemma binomial_small a (e : Z) (k : nat) : e = k -> binomial a e == choose a k.
Proof. intros ->. unfold binomial. rewrite Nat2Z.id. now destruct k. Qed.
Lemma binomial_negative a e : (e < 0)%Z -> binomial a e == 0. Proof. now destruct e. Qed.
Lemma binomial_factorials a e (n : Z) : a == n -> (0 <= e)%Z -> (e <= n)%Z -> binomial a e == factorial n / factorial e / factorial (n - e).
Proof.
  intros -> H. rewrite (binomial_small _ _ (Z.to_nat e)) by lia. generalize (Z2Nat.id e H). generalize (Z.to_nat e). intros k <-. clear H.
  assert (F : forall e, factorial e <> 0) by (intro; apply positive_nonzero, factorial_positive).
  induction k as [| k IH]; intro L; cbn [choose].
  - rewrite Z.sub_0_r, (factorial_zero 0%nat) by easy. now field.
  - rewrite IH, (factorial_step (S k) k), (factorial_step (n - k) (n - S k)), minus_IZR, successor by lia.
    pose proof (natural_nonnegative k). apply IZR_le in L. rewrite successor in L. field. repeat split; auto; lra.
Qed.
Lemma binomial_beyond a e (n : Z) : a == n -> (0 <= n)%Z -> (n < e)%Z -> binomial a e == 0.
Proof.
  intros -> H. intro L. rewrite (binomial_small _ _ (Z.to_nat e)) by lia. assert (K : (n < Z.to_nat e)%Z) by lia.
  induction (Z.to_nat e) as [| k IH]; [ lia | cbn [choose]; unfold Rdiv ].
  destruct (Z.eq_dec n k) as [-> | ?]; [ | rewrite IH by lia ]; ring.
Qed.
Lemma max_left a b : 0 <= a - b -> Rmax a b == a. Proof. intros. apply Rmax_left. lra. Qed.
Lemma max_right a b : 0 <= b - a -> Rmax a b == b. Proof. intros. apply Rmax_right. lra. Qed.
Lemma min_left a b : 0 <= b - a -> Rmin a b == a. Proof. intros. apply Rmin_left. lra. Qed.
Lemma min_right a b : 0 <= a - b -> Rmin a b == b. Proof. intros. apply Rmin_right. lra. Qed.
Lemma abs_same a : 0 <= a -> Rabs a == a. Proof. apply Rabs_pos_eq. Qed.
Lemma abs_opposite a : 0 <= - a -> Rabs a == - a. Proof. intros. apply Rabs_left1. lra. Qed.
Lemma floor_is a (n : Z) c : a == n + c -> 0 <= c -> 0 < 1 - c -> floor a == n.
Proof.
  intros -> ? ?. unfold floor, Int_part. f_equal. rewrite <- (tech_up _ (n + 1)); rewrite ?plus_IZR; lia || lra.
Qed.
Lemma integer_index (n : nat) (z : Z) : Z.of_nat n = z -> n == z. Proof. congruence. Qed.
Lemma integer_nonzero a (z : Z) : a == z -> z <> 0%Z -> a <> 0. Proof. intros ->. apply not_0_IZR. Qed.
Lemma integer_above (z low : Z) : (low <= z)%Z -> 0 <= z - low. Proof. intro H. apply IZR_le in H. lra. Qed.
Lemma difference_zero a b : a == b -> a - b == 0. Proof. lra. Qed.
Lemma zero_difference a b : a - b == 0 -> a == b. Proof. lra. Qed.
Lemma nonzero_difference a b : a - b <> 0 -> a == b -> False. Proof. lra. Qed.
Lemma ceil_is a : ceil a == - floor (- a). Proof. easy. Qed.
Lemma modulo_is a b : modulo a b == a - b * floor (a / b). Proof. easy. Qed.
