(** Items with seats. An item is gone when it is full, and m may be less than n. With [single]
    seats, each [x_with] is the [x] of Model.v. *)

From Seriatim Require Export Model.

Definition single : item -> nat := fun _ => 1.
Definition times (k : nat) (q : Q) : Q := (inject_Z (Z.of_nat k) * q)%Q.
Definition copies (j : item) : list item -> nat := count (fun x => x =? j).
(** How many of the agents A hold item j, and what their items are worth to them. *)
Definition load (M : agent -> item) (A : list agent) j : nat := count (fun i => M i =? j) A.
Definition gain G (M : agent -> item) (A : list agent) : Q := sum (fun i => value G i (M i)) A.

Section Seats.
  Variables (n m : nat) (seats : item -> nat).

  Definition enough_seats : Prop := 1 <= n <= total seats (seq 0 m) /\ forall j, j < m -> 1 <= seats j.
  Definition valid_with G : Prop := enough_seats /\ valid_rows n m G.

  Definition full (picks : list item) : list item := filter (fun j => seats j <=? copies j picks) picks.
  Definition taken_with G (P : list agent) : list item :=
    fold_left (fun picks i => favourite G i (full picks) :: picks) P [].
  Definition pick_with G i (P : list agent) : item := favourite G i (full (taken_with G P)).
  Definition outcome_with G (pi : list agent) (i : agent) : item := pick_with G i (before i pi).

  (** M seats the agents A. *)
  Definition fits (M : agent -> item) (A : list agent) : Prop :=
    (forall i, In i A -> M i < m) /\ forall j, j < m -> load M A j <= seats j.
  Definition heaviest G M A : Prop := fits M A /\ forall N, fits N A -> (gain G N A <= gain G M A)%Q.
  Definition optimal_with G pi : Prop := orders n pi /\ heaviest G (outcome_with G pi) (seq 0 n).

  Definition oracle_with G i P : entry :=
    {| who := i; after := P; took := pick_with G i P; worth := value G i (pick_with G i P) |}.
  Definition gives_with G (e : entry) : Prop :=
    took e = pick_with G (who e) (after e) /\ (worth e == value G (who e) (took e))%Q.

  (** What all seats cost at the prices p. *)
  Definition revenue (p : item -> Q) : Q := sum (fun j => times (seats j) (p j)) (seq 0 m).
  (** Every item with a price is full. *)
  Definition fills (p : item -> Q) M A : Prop := forall j, j < m -> (0 < p j)%Q -> seats j <= load M A j.
End Seats.
