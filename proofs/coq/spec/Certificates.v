(** The rules of docs/certificates.md, written plainly and with no thought of speed. *)

From Seriatim Require Export Learners.

Record certificate :=
  { transcript : list entry; claimed : list agent; utilities : list Q; prices : list Q }.

Inductive rule :=
| Sizes | LegalQueries | ItemsInRange | ValuesNonnegative | AnswersWereFree | ValuesWithinBounds
| NoCycle | IsSequence | Derivable | DualCounts | DualsNonnegative | DualsCover | NoGap.

Fixpoint distinct (l : list nat) : bool :=
  match l with [] => true | x :: rest => negb (mem x rest) && distinct rest end.
Definition nonnegative : list Q -> bool := forallb (Qle_bool 0).

Section Rules.
  Variables (n m : nat) (seats : item -> nat).

  Definition different_agents (l : list agent) : bool := distinct l && forallb (fun i => i <? n) l.

  Fixpoint answers_were_free (K : facts) : bool :=
    match K with [] => true | (e, _) :: earlier =>
      negb (mem (took e) (full seats (fst (derive_along m seats earlier [] (after e))))) &&
      answers_were_free earlier
    end.

  (** Items taken over none of the remaining ones are peeled off; only a cycle survives m passes. *)
  Definition peel (K : facts) i (rest : list item) : list item :=
    filter (fun x => existsb (fun '(e, over) =>
      (who e =? i) && (took e =? x) && existsb (fun y => mem y rest) over) K) rest.
  Definition acyclic K i : bool := if Nat.iter m (peel K i) (seq 0 m) then true else false.

  Definition derived_welfare K pi : Q := sum (fun i =>
    match seen K i (derived_outcome m seats K pi i) with Some v => v | None => 0%Q end) (seq 0 n).

  Definition rules (c : certificate) : list (rule * bool) :=
    let '(Build_certificate T pi u p) := c in
    let K := shown m seats T in
    [(Sizes, (1 <=? n) && (n <=? total seats (seq 0 m)) && forallb (fun j => 1 <=? seats j) (seq 0 m));
     (LegalQueries, forallb (fun e => different_agents (who e :: after e)) T);
     (ItemsInRange, forallb (fun e => took e <? m) T);
     (ValuesNonnegative, forallb (fun e => Qle_bool 0 (worth e)) T);
     (AnswersWereFree, answers_were_free K);
     (* Two different values for one item break this rule too: the lesser bounds the greater. *)
     (ValuesWithinBounds, forallb (fun e => passes (bound K (who e) (took e)) (Qle_bool (worth e))) T);
     (NoCycle, forallb (acyclic K) (seq 0 n));
     (IsSequence, (length pi =? n) && different_agents pi);
     (Derivable, forallb (fun i => derived_outcome m seats K pi i <? m) (seq 0 n));
     (DualCounts, (length u =? n) && (length p =? m));
     (DualsNonnegative, nonnegative u && nonnegative p);
     (DualsCover, forallb (fun i => forallb (fun j =>
        passes (bound K i j) (fun b => Qle_bool b (amount u i + amount p j))) (seq 0 m)) (seq 0 n));
     (NoGap, Qeq_bool (sum (amount u) (seq 0 n) + revenue m seats (amount p)) (derived_welfare K pi))].

  Definition check (c : certificate) : bool := forallb snd (rules c).

  (** A short certificate has no answers. Its sequence and duals are held against the instance itself. *)
  Definition proves_on_table G pi (u : agent -> Q) (p : item -> Q) : Prop :=
    orders n pi /\ (forall i, i < n -> (0 <= u i)%Q) /\ (forall j, j < m -> (0 <= p j)%Q) /\
    (forall i j, i < n -> j < m -> (value G i j <= u i + p j)%Q) /\
    (sum u (seq 0 n) + revenue m seats p == gain G (outcome_with seats G pi) (seq 0 n))%Q.
End Rules.
