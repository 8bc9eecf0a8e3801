(** The certificate checker, rule by rule, and its soundness. *)

From Seriatim Require Export Knowledge Duality.

Definition legalb n (e : entry) : bool :=
  distinct (who e :: after e) && forallb (fun k => k <? n) (who e :: after e).

(** The least value that agent i answered for j, or while j was surely free. *)
Fixpoint bound (K : facts) i j : option Q :=
  match K with
  | [] => None
  | (e, over) :: earlier =>
    let old := bound earlier i j in
    if (who e =? i) && mem j (took e :: over)
    then match old with
         | Some b => if below b (worth e) then old else Some (worth e)
         | None => Some (worth e)
         end
    else old
  end.

Fixpoint answers_were_free m (K : facts) : bool :=
  match K with
  | [] => true
  | (e, _) :: earlier =>
    negb (mem (took e) (fst (derive_along m earlier [] (after e)))) && answers_were_free m earlier
  end.

(** Items taken over none of the remaining ones are peeled off; only a cycle survives m passes. *)
Definition acyclic m (K : facts) i : bool :=
  let peel rest := filter (fun x => existsb (fun '(e, over) =>
    (who e =? i) && (took e =? x) && existsb (fun y => mem y rest) over) K) rest in
  match Nat.iter m peel (seq 0 m) with [] => true | _ => false end.

Inductive rule :=
| Sizes | LegalQueries | ItemsInRange | ValuesNonnegative | AnswersWereFree | ValuesWithinBounds
| NoCycle | IsSequence | Derivable | DualCounts | DualsNonnegative | DualsCover | NoGap.

Definition rules n m (c : certificate) : list (rule * bool) :=
  let K := shown m (transcript c) in
  let u := utilities c in
  let p := prices c in
  [(Sizes, (1 <=? n) && (n <=? m));
   (LegalQueries, forallb (legalb n) (transcript c));
   (ItemsInRange, forallb (fun e => took e <? m) (transcript c));
   (ValuesNonnegative, nonnegative (map worth (transcript c)));
   (AnswersWereFree, answers_were_free m K);
   (* Two different values for one item break this rule too: the lesser bounds the greater. *)
   (ValuesWithinBounds, forallb (fun e =>
      match bound K (who e) (took e) with Some b => Qle_bool (worth e) b | None => false end) (transcript c));
   (NoCycle, forallb (acyclic m K) (seq 0 n));
   (IsSequence, ordersb n (claimed c));
   (Derivable, derivable n m K (claimed c));
   (DualCounts, (length u =? n) && (length p =? m));
   (DualsNonnegative, nonnegative u && nonnegative p);
   (DualsCover, forallb (fun i => forallb (fun j =>
      match bound K i j with Some b => Qle_bool b (amount u i + amount p j) | None => false end)
      (seq 0 m)) (seq 0 n));
   (NoGap, Qeq_bool (dual_value n m u p) (derived_welfare n m K (claimed c)))].

Definition check n m (c : certificate) : bool := forallb snd (rules n m c).

Lemma legalb_true n e : legalb n e = true -> legal n (who e) (after e).
Proof.
  intros [?%distinct_iff H]%andb_true_iff. split; [easy|]. rewrite forallb_forall in H.
  now intros k ?%H%Nat.ltb_lt.
Qed.

Lemma bound_source K i j b : bound K i j = Some b ->
  exists e over, In (e, over) K /\ In j (took e :: over) /\ who e = i /\ worth e = b.
Proof.
  induction K as [|[e over] K IH]; [easy|]. cbn [bound]. intros H.
  assert (Hcases : bound K i j = Some b \/ (who e =? i) && mem j (took e :: over) = true /\ worth e = b).
  { destruct (_ && _), (bound K i j) as [old|]; try destruct (below old _); intuition congruence. }
  destruct Hcases as [(e' & over' & ? & ?)%IH|[[?%Nat.eqb_eq ?%mem_In]%andb_true_iff ?]].
  - exists e', over'. auto with datatypes.
  - exists e, over. auto with datatypes.
Qed.

Theorem check_sound n m c G : check n m c = true ->
  valid n m G -> Forall (gives G) (transcript c) -> optimal n m G (claimed c).
Proof.
  unfold check, rules. cbn [forallb snd]. rewrite !andb_true_iff, ordersb_iff, Qeq_bool_iff.
  intros (_ & Hlegal & _ & _ & _ & _ & _ & Hpi & Hderivable & _ & [_ Hprices] & Hcover & Hgap & _) HG Hgives.
  assert (HK : @true_facts n m G (shown m (transcript c))).
  { apply (shown_true HG); [|easy]. apply Forall_forall. rewrite forallb_forall in Hlegal.
    auto using legalb_true. }
  split; [easy|]. intros M HM. rewrite <- (derived_welfare_true HG HK _ Hpi Hderivable), <- Hgap.
  apply weak_duality; [easy.. |]. intros i Hi.
  apply all_below with (x := i) in Hcover; [|easy].
  apply all_below with (x := M i) in Hcover; [|now apply HM].
  destruct (bound _ i (M i)) as [b|] eqn:E; [|easy]. apply Qle_bool_iff in Hcover.
  apply bound_source in E as (e & over & Hin & Hj & <- & <-).
  destruct (fact_bounds HG HK e over _ Hin Hj). lra.
Qed.
