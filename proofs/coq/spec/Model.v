(** Serial dictatorship. There are n agents and m >= n items, numbered from 0, and values are exact
    rationals: [==] is their equality. *)

From Coq Require Export Bool List Permutation QArith Arith.
Export ListNotations.
Global Open Scope nat_scope.

Notation agent := nat (only parsing).
Notation item := nat (only parsing).

Definition below (a b : Q) : bool := negb (Qle_bool b a).
Definition mem (x : nat) (l : list nat) : bool := existsb (Nat.eqb x) l.
Definition sum (f : nat -> Q) (l : list nat) : Q := fold_right (fun x s => f x + s)%Q 0%Q l.
Definition total (f : nat -> nat) (l : list nat) : nat := list_sum (map f l).
Definition count {A} (p : A -> bool) (l : list A) : nat := length (filter p l).
Definition set {A} (f : nat -> A) (k : nat) (a : A) x : A := if x =? k then a else f x.
Definition amount (l : list Q) (k : nat) : Q := nth k l 0%Q.
(** o is some value, and that passes the test. *)
Definition passes (o : option Q) (test : Q -> bool) := match o with Some v => test v | None => false end.
(** l lists 0, ..., k - 1 in some order. *)
Definition orders (k : nat) (l : list nat) : Prop := Permutation l (seq 0 k).
Fixpoint before (x : nat) (l : list nat) : list nat :=
  match l with [] => [] | y :: rest => if y =? x then [] else y :: before x rest end.

(** A ranking lists the items best first, and breaks the ties between their values. *)
Record instance := { value : agent -> item -> Q; ranking : agent -> list item }.
Definition rank (l : list item) (x : item) : nat := length (before x l).
Definition ranks m (w : item -> Q) (l : list item) : Prop :=
  orders m l /\ forall x y, x < m -> y < m -> (w y < w x)%Q -> rank l x < rank l y.
Definition valid_rows n m G : Prop :=
  forall i, i < n -> ranks m (value G i) (ranking G i) /\ forall j, j < m -> (0 <= value G i j)%Q.
Definition valid n m G : Prop := 1 <= n <= m /\ valid_rows n m G.

Definition without (gone l : list item) := filter (fun x => negb (mem x gone)) l.
Definition favourite G i (gone : list item) : item := hd 0 (without gone (ranking G i)).
Definition taken G (P : list agent) := fold_left (fun gone i => favourite G i gone :: gone) P [].
Definition pick G i (P : list agent) : item := favourite G i (taken G P).
Definition outcome G (pi : list agent) (i : agent) : item := pick G i (before i pi).

Definition matching n m (M : agent -> item) : Prop :=
  (forall i, i < n -> M i < m) /\ forall i k, i < n -> k < n -> M i = M k -> i = k.
Definition weight n G (M : agent -> item) : Q := sum (fun i => value G i (M i)) (seq 0 n).
Definition welfare n G pi : Q := weight n G (outcome G pi).
Definition rank_sum n G (M : agent -> item) := total (fun i => rank (ranking G i) (M i)) (seq 0 n).
Definition optimal n m G pi : Prop :=
  orders n pi /\ forall M, matching n m M -> (weight n G M <= welfare n G pi)%Q.

(** A query with its answer: [who], acting [after] others, [took] an item of this [worth]. *)
Record entry := { who : agent; after : list agent; took : item; worth : Q }.
Definition legal n i (P : list agent) : Prop := NoDup (i :: P) /\ forall k, In k (i :: P) -> k < n.
Definition oracle G i P : entry :=
  {| who := i; after := P; took := pick G i P; worth := value G i (pick G i P) |}.
Definition gives G (e : entry) : Prop :=
  took e = pick G (who e) (after e) /\ (worth e == value G (who e) (took e))%Q.
