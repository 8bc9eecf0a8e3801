(** From a user's problem to the model and back, as in docs/files.md. *)

From Seriatim Require Export Seats.

(** A [merit] is a value, or a cost with its sign turned, and may be negative. An agent's [wishes]
    are the items allowed to her, best first. A [capacity] may be 0, and all may be too few. *)
Record problem := { merit : agent -> item -> Q; wishes : agent -> list item; capacity : item -> nat }.

(** The model has [width] columns. Each has some [places], and stands for an item or for nothing. *)
Record layout := { width : nat; places : item -> nat; stands_for : item -> item; shift : Q }.

Section Reduction.
  Variables (n m : nat) (U : problem).
  Let everyone := seq 0 n.
  Let nothing := m.

  Definition well_posed : Prop := forall i, i < n -> NoDup (wishes U i) /\ forall x, In x (wishes U i) ->
    x < m /\ forall y, In y (before x (wishes U i)) -> (merit U i x <= merit U i y)%Q.

  (** A full assignment serves every agent or, if the seats are too few, fills every seat. *)
  Definition pairs_needed : nat := Nat.min n (total (capacity U) (seq 0 m)).
  Definition full_assignment (F : agent -> item) : Prop :=
    (forall i, i < n -> F i = nothing \/ In (F i) (wishes U i)) /\
    (forall j, j < m -> load F everyone j <= capacity U j) /\
    count (fun i => F i <? m) everyone = pairs_needed.
  Definition total_merit (F : agent -> item) : Q :=
    sum (fun i => if F i <? m then merit U i (F i) else 0%Q) everyone.
  Definition best_assignment F : Prop :=
    full_assignment F /\ forall F', full_assignment F' -> (total_merit F' <= total_merit F)%Q.
  (** In the order pi, each agent takes her best allowed item that has a seat left, or nothing. *)
  Definition played (pi : list agent) (F : agent -> item) : Prop := forall i, i < n ->
    F i = hd nothing (filter (fun j => load F (before i pi) j <? capacity U j) (wishes U i)).

  (** An item needs a seat only for each agent whose better items cannot seat everyone. *)
  Definition can_reach j i : bool := mem j (wishes U i) && (total (capacity U) (before j (wishes U i)) <? n).
  Definition seats_that_matter j : nat := Nat.min (capacity U j) (count (can_reach j) everyone).

  (** Without forbidden pairs the shift need only make values valid. With them, one more allowed
      pair outweighs all differences in merit. *)
  Definition large_enough (c : Q) : Prop :=
    (forall i j, i < n -> j < m -> In j (wishes U i)) \/
    exists least most, (times pairs_needed (most - least) < least + c)%Q /\
      forall i j, i < n -> In j (wishes U i) -> (least <= merit U i j <= most)%Q.

  Definition kept (L : layout) j : nat :=
    total (places L) (filter (fun x => stands_for L x =? j) (seq 0 (width L))).

  (** G, with the layout L, is a model of the problem. What is no wish of hers has the last [rank]. *)
  Record models (L : layout) (G : instance) : Prop := {
    model_is_valid : valid_with n (width L) (places L) G;
    columns_are_items : forall x, x < width L -> stands_for L x <= nothing;
    seats_are_kept : forall j, j < m -> seats_that_matter j <= kept L j <= capacity U j;
    nothing_makes_up_the_number : kept L nothing = n - total (kept L) (seq 0 m);
    shift_is_large_enough : large_enough (shift L);
    values_are_shifted : forall i x, i < n -> x < width L -> let j := stands_for L x in
      (value G i x == if mem j (wishes U i) then merit U i j + shift L else 0)%Q;
    rankings_are_kept : forall i x y, i < n -> x < width L -> y < width L ->
      rank (wishes U i) (stands_for L x) < rank (wishes U i) (stands_for L y) ->
      rank (ranking G i) x < rank (ranking G i) y }.

  (** ** The two layouts, where item j keeps [k j] seats *)

  Definition with_nothing (k : item -> nat) : item -> nat := set k nothing (n - total k (seq 0 m)).
  (** A column for each seat, which Algorithm 1 needs. *)
  Definition by_seat k c : layout :=
    let columns := flat_map (fun j => repeat j (with_nothing k j)) (seq 0 (m + 1)) in
    Build_layout (length columns) single (fun x => nth x columns 0) c.
  (** A column for each item that keeps a seat. *)
  Definition by_item k c : layout :=
    let columns := filter (fun j => 1 <=? with_nothing k j) (seq 0 (m + 1)) in
    Build_layout (length columns) (fun x => with_nothing k (nth x columns 0)) (fun x => nth x columns 0) c.

  Record reduction : Prop := {
    reduction_is_exact : forall L G pi, models L G -> (exists F, full_assignment F) ->
      optimal_with n (width L) (places L) G pi ->
      let F i := stands_for L (outcome_with (places L) G pi i) in best_assignment F /\ played pi F;
    both_layouts_are_models : forall k c, 1 <= n ->
      (forall j, j < m -> seats_that_matter j <= k j <= capacity U j) -> large_enough c ->
      (forall i j, i < n -> In j (wishes U i) -> (0 <= merit U i j + c)%Q) ->
      (exists G, models (by_seat k c) G) /\ exists G, models (by_item k c) G }.
End Reduction.
